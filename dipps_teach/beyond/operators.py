"""Further ingredients for the one GA loop. Each is a plain function for `Operators`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import fsum
from random import Random

from dipps_teach.ga import Chromosome, Gene, Member, Mutate
from dipps_teach.ga.mutation import mask_mutation
from dipps_teach.model import Operation, Route, Shop, Time, check_type, check_whole

Choice = tuple[int, int, int, int]  # job, cell, operation, real machine
Loads = defaultdict[tuple[int, int], Time]  # (cell, machine) -> the work given to it so far


def elitism(parents: list[Member], offspring: list[Member]) -> list[Member]:
    """The best parent takes the place of the worst offspring."""
    best = min(parents, key=lambda pair: pair[1])  # each is (chromosome, makespan)
    worst = max(range(len(offspring)), key=lambda i: offspring[i][1])
    return [*offspring[:worst], best, *offspring[worst + 1 :]]


def tournament_selection(makespans: Sequence[Time], count: int, rng: Random) -> list[int]:
    """For each place, draw two chromosomes and take the better."""
    first, second = (rng.choices(range(len(makespans)), k=count) for _ in range(2))
    return [a if makespans[a] <= makespans[b] else b for a, b in zip(first, second, strict=True)]


def order_mutation(shop: Shop, chromosome: Chromosome, rng: Random) -> Chromosome:
    """Swap two job digits. Each job keeps its machine digits, in their order."""
    genes = list(chromosome.genes)
    order = [job for job, _ in genes]
    i, j = rng.randrange(len(order)), rng.randrange(len(order))
    order[i], order[j] = order[j], order[i]
    waiting: dict[int, list[Gene]] = defaultdict(list)
    for gene in reversed(genes):
        waiting[gene[0]].append(gene)
    return replace(chromosome, genes=tuple(waiting[job].pop() for job in order))


def machine_mutation(shop: Shop, chromosome: Chromosome, rng: Random) -> Chromosome:
    """Move a single operation to another of its machines, if it has one."""
    job = rng.randint(1, len(shop.jobs))
    plan = shop.route(job, chromosome.cells[job - 1]).plan(chromosome.plans[job - 1])
    k = rng.randrange(len(plan))
    genes = list(chromosome.genes)
    i = [i for i, gene in enumerate(genes) if gene[0] == job][k]
    others = [digit for digit in range(1, len(plan[k].machines) + 1) if digit != genes[i][1]]
    genes[i] = job, rng.choice(others or [1])
    return replace(chromosome, genes=tuple(genes))


def order_crossover(
    parent1: Chromosome, parent2: Chromosome, rng: Random
) -> tuple[Chromosome, Chromosome]:
    """Some jobs keep their places; the rest fill the gaps in the other parent's order.

    Each job comes whole from one parent, so its operations stay in their order of precedence.
    """
    stays = [rng.random() < 0.5 for _ in parent1.cells]

    def child(keeper: Chromosome, donor: Chromosome) -> Chromosome:
        donated = (gene for gene in donor.genes if not stays[gene[0] - 1])
        sources = [keeper if stay else donor for stay in stays]
        return Chromosome(
            tuple(source.cells[i] for i, source in enumerate(sources)),
            tuple(source.plans[i] for i, source in enumerate(sources)),
            tuple(gene if stays[gene[0] - 1] else next(donated) for gene in keeper.genes),
        )

    return child(parent1, parent2), child(parent2, parent1)


def one_of(*mutations: Mutate) -> Mutate:
    """A mutation that applies one of these, drawn at random."""
    check_whole("The number of mutations in one_of", len(mutations))
    for mutation in mutations:
        check_type("A mutation in one_of", mutation, Callable, "a function; list them one by one")
    return partial(_apply_one, mutations)  # unlike a lambda, this can go to another process


def _apply_one(
    mutations: Sequence[Mutate], shop: Shop, chromosome: Chromosome, rng: Random
) -> Chromosome:
    return rng.choice(mutations)(shop, chromosome, rng)


any_mutation = one_of(mask_mutation, order_mutation, machine_mutation)


def load_aware_chromosome(shop: Shop, rng: Random) -> Chromosome:
    """Take the jobs in random order, and give each the route that is quick and least loaded."""
    loads: Loads = defaultdict(int)
    to_do: dict[int, list[Choice]] = {}
    for job in rng.sample(range(1, len(shop.jobs) + 1), len(shop.jobs)):
        offers = [(*_cheapest(route, loads), route.cell) for route in shop.job(job).routes]
        _, path, cell = min(offers, key=lambda offer: offer[0])
        for operation, machine in path:
            loads[cell, machine] += operation.times[machine]
        to_do[job] = [(job, cell, operation.id, machine) for operation, machine in reversed(path)]
    order = [job for job, choices in to_do.items() for _ in choices]
    rng.shuffle(order)
    return encode(shop, (to_do[job].pop() for job in order))


def _cheapest(route: Route, loads: Loads) -> tuple[float, list[tuple[Operation, int]]]:
    """The cheapest plan and machines, where time costs more on a loaded machine or a far cell."""

    def price(operation: Operation, machine: int) -> float:
        time = operation.times[machine]
        return time * (time + loads[route.cell, machine] + route.transport)

    plan = route.cheapest_plan(lambda op: min(price(op, machine) for machine in op.machines))
    path = [(op, min(op.machines, key=partial(price, op))) for op in plan]
    return fsum(price(*choice) for choice in path), path


def encode(shop: Shop, choices: Iterable[Choice]) -> Chromosome:
    """The chromosome that makes these choices in this order, with its factitious genes last.

    If the order is that of the start times in some schedule, the chromosome decodes to that
    schedule or to a better one, since decoding starts every operation as early as it can.
    """
    paths: dict[tuple[int, int], list[int]] = defaultdict(list)  # by job and cell
    cells, plans, genes = [], [], []
    for job, cell, operation, machine in choices:
        paths[job, cell].append(operation)
        genes.append((job, shop.route(job, cell).by_id[operation].machines.index(machine) + 1))
    for (job, cell), path in sorted(paths.items()):
        cells.append(cell)
        plans.append(shop.route(job, cell).plan_number(tuple(path)))
        genes += [(job, 1)] * (shop.jobs[job - 1].gene_count - len(path))
    return Chromosome(tuple(cells), tuple(plans), tuple(genes))
