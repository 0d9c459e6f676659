"""How many chromosomes a shop has."""

import math
from typing import NamedTuple

from dipps_teach.model.graph import END, Node, Route
from dipps_teach.model.instance import Instance


class SearchSpace(NamedTuple):
    """Each count includes the choices before it. Digits of factitious genes are not counted."""

    cells: int
    plans: int
    machines: int
    orders: int


def search_space(shop: Instance) -> SearchSpace:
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
