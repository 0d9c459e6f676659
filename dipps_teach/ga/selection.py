"""The roulette wheel, and fitness by equation (3) (sections 3.2.4 and 3.2.1)."""

from collections.abc import Sequence
from random import Random

from dipps_teach.model import Operation, Shop, Time


def roulette_selection(makespans: Sequence[Time], count: int, rng: Random) -> list[int]:
    """Spin the shifted wheel `count` times, and return list indices into the population.

    F - Fmin is (worst makespan - makespan) / EM for every slice, so EM cancels out.
    """
    worst = max(makespans)
    weights = [worst - makespan for makespan in makespans]
    return rng.choices(range(len(makespans)), weights if any(weights) else None, k=count)


def fitness(makespan: Time, em: Time) -> float:
    """Equation (3): 1 for a makespan of 0, falling to 0 for a makespan of EM."""
    return max(0, 1 - makespan / em) if em else 1.0


def estimated_maximum(shop: Shop) -> Time:
    """EM, a makespan that no decoded schedule exceeds.

    It is the time taken if every job followed its slowest plan on its slowest machines, one job
    after another, and the longest trip came last.
    """

    def slowest(operation: Operation) -> int:
        return shop.to_ticks(max(operation.times.values()))

    work = sum(max(route.plan_cost(slowest, max) for route in job.routes) for job in shop.jobs)
    trip = max(route.transport for job in shop.jobs for route in job.routes)
    return shop.from_ticks(work + shop.to_ticks(trip))
