"""Chromosomes: drawing them, reading their genes, and counting how many there are."""

import math
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.checks import check_cells, check_fit
from dipps_teach.ga import Chromosome, encoding
from dipps_teach.model import END, Node, Route, Shop, check_whole


@checked
def random_chromosome(shop: Shop, rng: Random, cells: tuple[int, ...] | None = None) -> Chromosome:
    """Draw the cells (unless they are given), then the plans, the order and the machines."""
    if cells:
        check_cells(shop, cells)
    return encoding.random_chromosome(shop, rng, cells or None)


@checked
def random_population(shop: Shop, size: int, rng: Random) -> list[Chromosome]:
    """The initial population of section 3.2.3."""
    places = range(check_whole("The population size", size))
    return [encoding.random_chromosome(shop, rng) for _ in places]


@checked
def explain_genes(
    shop: Shop, chromosome: Chromosome, *, strict: bool = True
) -> tuple[encoding.GeneMeaning, ...]:
    """For each gene: which operation, which real machine, which time.

    A chromosome that does not fit the shop raises an InputError. With `strict=False`, a machine
    digit that is too large is let through, and its gene has no machine.
    """
    check_fit(shop, chromosome, strict)
    return tuple(encoding.read_genes(shop, chromosome))


def with_route(chromosome: Chromosome, job: int, cell: int, plan: int) -> Chromosome:
    """The same third segment, under another cell and plan gene for one job."""
    cells, plans = list(chromosome.cells), list(chromosome.plans)
    cells[job - 1], plans[job - 1] = cell, plan
    return Chromosome(tuple(cells), tuple(plans), chromosome.genes)


def with_digits(chromosome: Chromosome, job: int, digits: Iterable[int]) -> Chromosome:
    """The same with other machine digits for one job. Where they run out, the digit is 1."""
    new = iter(digits)
    genes = tuple((job, next(new, 1)) if gene[0] == job else gene for gene in chromosome.genes)
    return Chromosome(chromosome.cells, chromosome.plans, genes)


def plan_through(route: Route, node: int, near: int) -> int:
    """The plan through a node that has the fewest operations which plan `near` lacks."""
    costs = {op.id: 0 for op in route.plan(near)} | {node: -len(route.operations)}
    path = route.cheapest_plan(lambda operation: costs.get(operation.id, 1))
    return route.plan_number(tuple(operation.id for operation in path))


def paper_chromosome() -> Chromosome:
    """The best chromosome of section 4.1. In the case study it gives the paper's Table 2."""
    return Chromosome.parse(
        "(1)-(2)-(2)-(1)---(4)-(1)-(2)-(2)---(4,3)-(1,3)-(2,1)-(2,1)-(2,1)-(3,3)-(2,2)-(3,3)-"
        "(2,3)-(3,2)-(4,4)-(3,4)-(4,3)-(3,2)-(4,4)-(1,4)-(1,5)-(1,1)-(1,4)-(2,4)-(3,3)-(4,3)"
    )


class SearchSpace(NamedTuple):
    """Each count includes the choices before it. Digits of factitious genes are not counted."""

    cells: int
    plans: int
    machines: int
    orders: int


@checked
def search_space(shop: Shop) -> SearchSpace:
    """The ways to choose the cells; also the plans; also the machines; also the order of genes."""
    cells = math.prod(len(job.cells) for job in shop.jobs)
    plans = math.prod(sum(route.plan_count for route in job.routes) for job in shop.jobs)
    machines = math.prod(sum(map(_machine_choices, job.routes)) for job in shop.jobs)
    orders, placed = 1, 0
    for job in shop.jobs:
        placed += job.gene_count
        orders *= math.comb(placed, job.gene_count)
    return SearchSpace(cells, plans, machines, machines * orders)


def _machine_choices(route: Route) -> int:
    ways: dict[Node, int] = {END: 1}
    for operation in route.backwards:
        ways[operation.id] = len(operation.times) * sum(ways[node] for node in operation.next)
    return sum(ways[node] for node in route.start)
