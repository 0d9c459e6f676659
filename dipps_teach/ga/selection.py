"""Fitness, equation (3), and the roulette wheel (sections 3.2.1 and 3.2.4)."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from random import Random
from typing import NamedTuple

from dipps_teach.model.errors import InputError, check_number
from dipps_teach.model.graph import Operation
from dipps_teach.model.instance import Instance
from dipps_teach.model.times import Time


def estimated_maximum(shop: Instance) -> Time:
    """EM, a makespan that no decoded schedule exceeds.

    It is the time taken if every job followed its slowest plan on its slowest machines, one job
    after another, and the longest trip came last.
    """

    def slowest(operation: Operation) -> int:
        return shop.to_ticks(max(operation.times.values()))

    work = sum(max(route.plan_cost(slowest, max) for route in job.routes) for job in shop.jobs)
    trip = max(route.transport for job in shop.jobs for route in job.routes)
    return shop.from_ticks(work + shop.to_ticks(trip))


def fitness(makespan: Time, em: Time) -> float:
    """Equation (3): 1 for a makespan of 0, falling to 0 for a makespan of EM."""
    check_number("The makespan", makespan)
    if not math.isclose(check_number("EM", em), makespan):
        check_number(f"EM, for a makespan of {makespan},", em, low=makespan)
    return max(0, 1 - makespan / em) if em else 1.0


class Spin(NamedTuple):
    """Where the pointer stopped, from 0 to 1, and the chromosome there, counting from 1."""

    pointer: float
    chosen: int


@dataclass(frozen=True)
class Wheel:
    """A roulette wheel with one slice for each chromosome. The shares add up to 1."""

    makespans: tuple[Time, ...]
    fitness: tuple[float, ...]
    shares: tuple[float, ...]

    def spin(self, rng: Random) -> Spin:
        """Choose one chromosome, each with the chance that its share gives it."""
        pointer, edges = rng.random(), list(accumulate(self.shares))
        return Spin(pointer, bisect(edges, pointer * edges[-1]) + 1)


def wheel(makespans: Sequence[Time], em: Time, *, shifted: bool = True) -> Wheel:
    """The paper's shifted wheel, or with `shifted=False` the plain one."""
    if len(makespans) == 0:
        raise InputError("The list of makespans is empty; a wheel needs at least one.")
    values = tuple(fitness(makespan, em) for makespan in makespans)
    lowest = min(values) if shifted else 0
    weights = [value - lowest for value in values]
    total = math.fsum(weights)
    shares = tuple(weight / total if total else 1 / len(weights) for weight in weights)
    return Wheel(tuple(makespans), values, shares)


def roulette_selection(makespans: Sequence[Time], count: int, rng: Random) -> list[int]:
    """Spin the shifted wheel `count` times, and return list indices into the population.

    F - Fmin is (worst makespan - makespan) / EM for every slice, so EM cancels out.
    """
    worst = max(makespans)
    weights = [worst - makespan for makespan in makespans]
    return rng.choices(range(len(makespans)), weights if any(weights) else None, k=count)
