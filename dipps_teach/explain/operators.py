"""The three operators with their working shown: a wheel, a crossover and a mutation as records."""

import math
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from random import Random
from typing import NamedTuple

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.checks import check_fit, check_shape
from dipps_teach.ga import Chromosome, mutation, selection
from dipps_teach.ga.crossover import child, last_cut, random_cut
from dipps_teach.model import InputError, Shop, Time, check_number, check_whole, quote


@checked
def fitness(makespan: Time, em: Time) -> float:
    """Equation (3): 1 for a makespan of 0, falling to 0 for a makespan of EM."""
    check_number("The makespan", makespan)
    if not math.isclose(check_number("EM", em), makespan):
        check_number(f"EM, for a makespan of {makespan},", em, low=makespan)
    return selection.fitness(makespan, em)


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


@checked
def wheel(makespans: Sequence[Time], em: Time, *, shifted: bool = True) -> Wheel:
    """The paper's shifted wheel, or with `shifted=False` the plain one."""
    if not makespans:
        raise InputError("The list of makespans is empty; a wheel needs at least one.")
    values = tuple(fitness(makespan, em) for makespan in makespans)
    lowest = min(values) if shifted else 0
    weights = [value - lowest for value in values]
    total = math.fsum(weights)
    shares = tuple(weight / total if total else 1 / len(weights) for weight in weights)
    return Wheel(tuple(makespans), values, shares)


class Origins(NamedTuple):
    """Which parent, 1 or 2, gave each number in one offspring."""

    cells: tuple[int, ...]
    plans: tuple[int, ...]
    job_digits: tuple[int, ...]
    machine_digits: tuple[int, ...]


@dataclass(frozen=True)
class Crossover:
    """Two parents, the cut, and their two offspring."""

    parents: tuple[Chromosome, Chromosome]
    cut: int
    offspring: tuple[Chromosome, Chromosome]

    @property
    def origins(self) -> tuple[Origins, Origins]:
        """Where each gene and digit of the two offspring came from."""
        return self._origins(keeper=1, donor=2), self._origins(keeper=2, donor=1)

    def _origins(self, keeper: int, donor: int) -> Origins:
        parent = self.parents[keeper - 1]
        by_job = (keeper,) * self.cut + (donor,) * (len(parent.cells) - self.cut)
        digits = tuple(by_job[job - 1] for job in parent.order)
        return Origins(by_job, by_job, (keeper,) * len(parent.genes), digits)


def crossover(parent1: Chromosome, parent2: Chromosome, cut: int) -> Crossover:
    """Cut after job `cut`, and swap everything about the later jobs except their order."""
    check_shape(parent1)
    check_shape(parent2, len(parent1.cells))
    first, second = Counter(parent1.order), Counter(parent2.order)
    for job in first | second:
        if first[job] != second[job]:
            fault = f"Job {job} has {first[job]} genes in parent 1 but {second[job]} in parent 2"
            raise InputError(f"{fault}; the parents must come from the same shop.")
    cut = check_whole("The cut", cut, 1, last_cut(parent1))
    offspring = child(parent1, parent2, cut), child(parent2, parent1, cut)
    return Crossover((parent1, parent2), cut, offspring)


_known_child = lru_cache(128)(child)


def cached_crossover(
    parent1: Chromosome, parent2: Chromosome, rng: Random
) -> tuple[Chromosome, Chromosome]:
    """`one_cut_crossover` with a cache: late in a run, the same few parents meet again."""
    cut = random_cut(parent1, rng)
    if parent1 is parent2:  # there is nothing to swap
        return parent1, parent2
    return _known_child(parent1, parent2, cut), _known_child(parent2, parent1, cut)


@dataclass(frozen=True)
class Mask(mutation.Mask):
    """A scheme from 1 to 3 and a job, which can also be read and written as two layers of bits."""

    def __post_init__(self) -> None:
        vars(self)["scheme"] = check_whole("The mask's scheme", self.scheme, 1, 3)
        vars(self)["job"] = check_whole("The mask's job", self.job)

    @classmethod
    def from_bits(cls, layer1: Sequence[int], layer2: Sequence[int]) -> "Mask":
        """Read the paper's form of a mask, such as (0, 1, 0) and (0, 0, 0, 1)."""
        if len(layer1) != 3:
            raise InputError(f"Layer 1 is {quote(layer1)}; it must have 3 bits, one a scheme.")
        for layer, bits in enumerate((layer1, layer2), 1):
            if not set(bits) <= {0, 1} or sum(bits) != 1:
                wanted = "exactly one bit must be 1 and the rest 0"
                raise InputError(f"Layer {layer} is {quote(bits)}; {wanted}.")
        return cls(list(layer1).index(1) + 1, list(layer2).index(1) + 1)

    def bits(self, jobs: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The two layers as bits, for a shop of `jobs` jobs."""
        check_whole("The mask's job", self.job, 1, jobs)
        layer1 = tuple(int(scheme == self.scheme) for scheme in (1, 2, 3))
        return layer1, tuple(int(job == self.job) for job in range(1, jobs + 1))


class Change(NamedTuple):
    """One number that a mutation changed. In segment 3 it is the gene's machine digit."""

    segment: int
    position: int
    before: int
    after: int


@dataclass(frozen=True)
class Mutation:
    """A chromosome before and after a mask was applied to it."""

    parent: Chromosome
    mask: Mask
    offspring: Chromosome

    @property
    def changes(self) -> tuple[Change, ...]:
        """What differs. A digit that was drawn again with the same result is not listed."""
        both = self.parent, self.offspring
        old, new = ((c.cells, c.plans, [digit for _, digit in c.genes]) for c in both)
        return tuple(
            Change(segment, position, before, after)
            for segment, parts in enumerate(zip(old, new, strict=True), 1)
            for position, (before, after) in enumerate(zip(*parts, strict=True), 1)
            if before != after
        )


@checked
def mutate(shop: Shop, chromosome: Chromosome, mask: Mask, rng: Random) -> Mutation:
    """Apply a mask, and record what changed."""
    check_fit(shop, chromosome)
    check_whole("The mask's job", mask.job, 1, len(shop.jobs))
    return Mutation(chromosome, mask, mutation.apply_mask(shop, chromosome, mask, rng))
