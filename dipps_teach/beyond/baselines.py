"""Simple methods that a GA has to beat before it deserves any credit."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest
from random import Random

from dipps_teach.beyond.operators import Choice, any_mutation, encode
from dipps_teach.explain import Search, check_cells, checked
from dipps_teach.ga import Chromosome
from dipps_teach.ga.encoding import random_chromosome
from dipps_teach.model import Node, Operation, Shop, Time


def random_search(search: Search, rng: Random) -> str:
    """Draw chromosomes at random until the budget is spent."""
    while not (reason := search.over()):
        search.evaluate(random_chromosome(search.shop, rng))
        search.report()
    return reason


def hill_climber(search: Search, rng: Random) -> str:
    """Mutate one chromosome, and keep the change unless it is worse."""
    current = search.evaluate(random_chromosome(search.shop, rng))
    while not (reason := search.over()):
        candidate = search.evaluate(any_mutation(search.shop, current.chromosome, rng))
        if candidate.makespan <= current.makespan:
            current = candidate
        search.report()
    return reason


def greedy(search: Search, rng: Random) -> str:
    """One schedule from a dispatching rule, with no search and no randomness."""
    search.evaluate(dispatch(search.shop))
    return "rule applied"


def dispatch(shop: Shop) -> Chromosome:
    """Longest job first, each job joins the cell that would deliver soonest.

    Then the job that is ready first, or among equals has most work left, takes its next
    operation on its quickest plan to the machine that would finish it first.
    """
    offers = {
        job: [(route.plan_cost(_quickest), route) for route in shop.job(job).routes]
        for job in range(1, len(shop.jobs) + 1)
    }
    load: dict[int, float] = defaultdict(int)
    queue: list[tuple[Time, Time, int, int, Iterator[Operation], dict[Node, Time]]] = []
    for job in sorted(offers, key=lambda job: -min(work for work, _ in offers[job])):
        work, route = min(offers[job], key=lambda o: load[o[1].cell] + o[0] + o[1].transport)
        load[route.cell] += work / len(shop.cell(route.cell).machines)
        plan, left = iter(route.cheapest_plan(_quickest)), route.to_end(_quickest)
        heapq.heappush(queue, (0, -work, job, route.cell, plan, left))

    free: dict[tuple[int, int], Time] = defaultdict(int)
    choices: list[Choice] = []
    while queue:
        ready, _, job, cell, plan, left = heapq.heappop(queue)
        if op := next(plan, None):
            end, machine = min((max(ready, free[cell, m]) + t, m) for m, t in op.times.items())
            free[cell, machine] = end
            choices.append((job, cell, op.id, machine))
            heapq.heappush(queue, (end, op.shortest_time - left[op.id], job, cell, plan, left))
    return encode(shop, choices)


@checked
def quickest_chromosome(shop: Shop, cells: Sequence[int]) -> Chromosome:
    """In these cells, each job's shortest plan on its quickest machines. The jobs take turns."""
    check_cells(shop, cells)
    paths = []
    for job, cell in enumerate(cells, 1):
        plan = shop.route(job, cell).cheapest_plan(_quickest)
        paths.append([(job, cell, o.id, min(o.machines, key=o.times.__getitem__)) for o in plan])
    return encode(shop, filter(None, chain(*zip_longest(*paths))))


def _quickest(operation: Operation) -> Time:
    return operation.shortest_time
