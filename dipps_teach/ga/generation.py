"""One generation of the EGA, with a record of every choice that it made."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from dipps_teach.ga.crossover import Crossover, crossover, random_cut
from dipps_teach.ga.encoding import Chromosome
from dipps_teach.ga.evaluator import decode
from dipps_teach.ga.evolution import Operators, Settings, breed
from dipps_teach.ga.mutation import Mutation, mutate, random_mask
from dipps_teach.ga.run import Member
from dipps_teach.ga.selection import Wheel, estimated_maximum, wheel
from dipps_teach.model.instance import Instance


@dataclass(frozen=True, eq=False, repr=False)
class GenerationTrace:
    """From parents to offspring. Places in a population count from 1."""

    shop: Instance
    parents: tuple[Member, ...]
    wheel: Wheel
    picks: tuple[int, ...]  # the parent that each spin chose
    crossovers: dict[int, Crossover]  # by the place of the first of the pair
    crossed: tuple[Member, ...]  # the population between crossover and mutation
    mutations: dict[int, Mutation]  # by place
    offspring: tuple[Member, ...]


def trace_generation(
    shop: Instance,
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

    def change(shop: Instance, chromosome: Chromosome, rng: Random) -> Chromosome:
        mutations.append(mutate(shop, chromosome, random_mask(shop, rng), rng))
        return mutations[-1].offspring

    def scored(chromosomes: Sequence[Chromosome]) -> tuple[Member, ...]:
        return tuple(Member(each, decode(shop, each).makespan) for each in chromosomes)

    settings = Settings(len(population), crossover_rate, mutation_rate)
    parents = scored(population)
    brood = breed(shop, list(parents), settings, Operators(cross=cross, mutate=change), rng)
    mutated = {i + 1: record for i, record in zip(brood.mutated, mutations, strict=True)}
    unmutated = [
        mutated[place].parent if place in mutated else child
        for place, child in enumerate(brood.children, 1)
    ]
    return GenerationTrace(
        shop=shop,
        parents=parents,
        wheel=wheel([parent.makespan for parent in parents], estimated_maximum(shop)),
        picks=tuple(pick + 1 for pick in brood.picks),
        crossovers={i + 1: record for i, record in zip(brood.crossed, crossovers, strict=True)},
        crossed=scored(unmutated),
        mutations=mutated,
        offspring=scored(brood.children),
    )
