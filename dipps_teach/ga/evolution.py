"""The GA loop, with the settings and stop rules of section 4.1.

There is only this one loop. The EGA, the CGA and every variant differ in their `Operators`.
The numbers in the comments are the six points of lesson 7.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from statistics import fmean
from typing import NamedTuple

from dipps_teach.ga.crossover import one_cut_crossover
from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.ga.mutation import mask_mutation
from dipps_teach.ga.selection import roulette_selection
from dipps_teach.model import Shop, Time


def generations(
    shop: Shop, settings: Settings, operators: Operators, score: Score, rng: Random
) -> Iterator[list[Member]]:
    """Each generation in turn. `score` decodes chromosomes, and pairs each with its makespan."""
    drawn = (operators.initialise(shop, rng) for _ in range(settings.population))  # 1. Draw
    members = score(drawn)  # 2. Decode
    means = []
    while True:
        yield members
        means.append(fmean([member.makespan for member in members]))
        if len(means) == settings.generations or converged(means, settings.tolerance):
            return
        children = breed(shop, members, settings, operators, rng).children  # 3, 4 and 5
        members = operators.survive(members, score(children))  # 6. Replace, and 2 again


def breed(
    shop: Shop, members: list[Member], settings: Settings, operators: Operators, rng: Random
) -> Brood:
    """From one generation to the chromosomes of the next."""
    # 3. Select
    picks = operators.select([member.makespan for member in members], len(members), rng)
    children = [members[pick].chromosome for pick in picks]
    # 4. Cross. In an odd population the last has no partner.
    pairs = range(0, len(children) - 1, 2)
    crossed = [i for i in pairs if rng.random() < settings.crossover_rate]
    for i in crossed:
        children[i], children[i + 1] = operators.cross(children[i], children[i + 1], rng)
    # 5. Mutate
    mutated = [i for i in range(len(children)) if rng.random() < settings.mutation_rate]
    for i in mutated:
        children[i] = operators.mutate(shop, children[i], rng)
    return Brood(children, picks, crossed, mutated)


def converged(means: Sequence[float], tolerance: float | None) -> bool:
    """Has the mean makespan moved by no more than `tolerance`, five times in a row?"""
    if tolerance is None or len(means) < 6:
        return False
    return all(round(abs(new - old), 9) <= tolerance for old, new in pairwise(means[-6:]))


def replace_all(parents: list[Member], offspring: list[Member]) -> list[Member]:
    """The paper keeps no parent, however good."""
    return offspring


@dataclass(frozen=True)
class Settings:
    """The numbers that steer a GA. The defaults are the paper's; None switches a stop rule off."""

    population: int = 30
    crossover_rate: float = 0.85
    mutation_rate: float = 0.05
    generations: int | None = 800
    tolerance: float | None = 0.015


@dataclass(frozen=True)
class Operators:
    """The parts of a GA, each a plain function. The defaults are the paper's EGA."""

    initialise: Callable[[Shop, Random], Chromosome] = random_chromosome
    select: Callable[[Sequence[Time], int, Random], list[int]] = roulette_selection
    cross: Cross = one_cut_crossover
    mutate: Mutate = mask_mutation
    survive: Callable[[list[Member], list[Member]], list[Member]] = replace_all
    improve: Callable[..., Chromosome] | None = None  # not the paper's: `score` polishes with it


class Member(NamedTuple):
    """A chromosome of a population, with its makespan."""

    chromosome: Chromosome
    makespan: Time


class Brood(NamedTuple):
    """The next generation's chromosomes, and the list indices of those that each step touched."""

    children: list[Chromosome]
    picks: list[int]
    crossed: list[int]  # the first of each pair
    mutated: list[int]


Score = Callable[[Iterable[Chromosome]], list[Member]]
Cross = Callable[[Chromosome, Chromosome, Random], tuple[Chromosome, Chromosome]]
Mutate = Callable[[Shop, Chromosome, Random], Chromosome]
