"""Makespans that no schedule can beat."""

from collections import Counter

from dipps_teach.explain import checked
from dipps_teach.model import Route, Shop, Time


def least_work(shop: Shop, route: Route) -> int:
    """The ticks that a job needs on its quickest plan and machines, if it never waits."""
    return route.plan_cost(lambda operation: shop.to_ticks(operation.shortest_time))


@checked
def lower_bound(shop: Shop) -> Time:
    """A makespan that no schedule can beat."""
    return shop.from_ticks(bound_in_ticks(shop))


def bound_in_ticks(shop: Shop) -> int:
    """The largest of three bounds.

    Longest job: some job needs this long, with its trip, even with the shop to itself.
    Workload: even spread evenly over all machines, the work and the shortest trip take this long.
    Busiest machine: it has this much work that can go nowhere else.
    """
    longest = work = 0
    unavoidable: Counter[tuple[int, int]] = Counter()
    for job in shop.jobs:
        needs = [(least_work(shop, route), shop.to_ticks(route.transport)) for route in job.routes]
        longest = max(longest, min(map(sum, needs)))
        work += min(needs)[0]
        route = job.routes[0]
        if len(job.routes) == 1 and route.plan_count == 1:
            for operation in route.operations:
                if len(operation.times) == 1:
                    ((machine, time),) = operation.times.items()
                    unavoidable[route.cell, machine] += shop.to_ticks(time)
    machines = sum(len(cell.machines) for cell in shop.cells)
    load = max([-(-work // machines), *unavoidable.values()])
    trip = min(shop.to_ticks(route.transport) for route in shop.routes.values())
    return max(longest, load + trip)
