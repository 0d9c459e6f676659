"""One generation of the EGA: in figures, and with a record of every choice that it made."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from statistics import fmean
from typing import NamedTuple

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.decoding import decode
from dipps_teach.explain.operators import Crossover, Mask, Mutation, Wheel, crossover, mutate, wheel
from dipps_teach.ga import Chromosome
from dipps_teach.ga.crossover import random_cut
from dipps_teach.ga.evolution import Member, Operators, Settings, breed
from dipps_teach.ga.mutation import random_mask
from dipps_teach.ga.selection import estimated_maximum
from dipps_teach.model import Shop, Time, check_number, check_whole


class Generation(NamedTuple):
    """One generation in figures. Generation 1 is the random one."""

    number: int
    best: Time
    mean: float
    diversity: float  # different chromosomes, as a share of the population
    best_chromosome: Chromosome
    population: tuple[Chromosome, ...] | None  # only with keep_populations=True


def summarise(number: int, members: Sequence[Member], keep: bool) -> Generation:
    """The figures of a population, and if `keep`, the population too."""
    chromosomes, makespans = zip(*members, strict=True)
    best, diversity = min(makespans), len(set(chromosomes)) / len(members)
    winner, kept = chromosomes[makespans.index(best)], chromosomes if keep else None
    return Generation(number, best, fmean(makespans), diversity, winner, kept)


def check_settings(settings: Settings) -> None:
    """Refuse numbers that cannot steer a GA."""
    check_whole("population", settings.population)
    check_number("crossover_rate", settings.crossover_rate, 0, 1)
    check_number("mutation_rate", settings.mutation_rate, 0, 1)
    if settings.generations is not None:
        check_whole("generations", settings.generations)
    if settings.tolerance is not None:
        check_number("tolerance", settings.tolerance)


@dataclass(frozen=True, eq=False, repr=False)
class GenerationTrace:
    """From parents to offspring. Places in a population count from 1."""

    shop: Shop
    parents: tuple[Member, ...]
    wheel: Wheel
    picks: tuple[int, ...]  # the parent that each spin chose
    crossovers: dict[int, Crossover]  # by the place of the first of the pair
    crossed: tuple[Member, ...]  # the population between crossover and mutation
    mutations: dict[int, Mutation]  # by place
    offspring: tuple[Member, ...]


@checked
def trace_generation(
    shop: Shop,
    population: Sequence[Chromosome],
    rng: Random,
    *,
    crossover_rate: float = Settings.crossover_rate,
    mutation_rate: float = Settings.mutation_rate,
) -> GenerationTrace:
    """Breed as `evolve` does, with operators that keep their records."""
    crossovers: list[Crossover] = []
    mutations: list[Mutation] = []

    def cross(first: Chromosome, second: Chromosome, rng: Random) -> tuple[Chromosome, Chromosome]:
        crossovers.append(crossover(first, second, random_cut(first, rng)))
        return crossovers[-1].offspring

    def change(shop: Shop, chromosome: Chromosome, rng: Random) -> Chromosome:
        mutations.append(mutate(shop, chromosome, Mask(**vars(random_mask(shop, rng))), rng))
        return mutations[-1].offspring

    def scored(chromosomes: Sequence[Chromosome]) -> tuple[Member, ...]:
        return tuple(Member(each, decode(shop, each).makespan) for each in chromosomes)

    check_settings(settings := Settings(len(population), crossover_rate, mutation_rate))
    parents = scored(population)
    brood = breed(shop, list(parents), settings, Operators(cross=cross, mutate=change), rng)
    mutated = {i + 1: record for i, record in zip(brood.mutated, mutations, strict=True)}
    children = enumerate(brood.children, 1)
    crossed = scored([mutated[n].parent if n in mutated else child for n, child in children])
    pairs = {i + 1: record for i, record in zip(brood.crossed, crossovers, strict=True)}
    picks, offspring = tuple(pick + 1 for pick in brood.picks), scored(brood.children)
    slices = wheel([parent.makespan for parent in parents], estimated_maximum(shop))
    return GenerationTrace(shop, parents, slices, picks, pairs, crossed, mutated, offspring)
