"""The GA loop, with the settings and stop rules of section 4.1.

There is only this one loop. The EGA, the CGA and every variant differ in their `Operators`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import NamedTuple

from dipps_teach.ga.crossover import one_cut_crossover
from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.ga.mutation import mask_mutation
from dipps_teach.ga.run import Generation, Member, Progress, Run, Search
from dipps_teach.ga.selection import roulette_selection
from dipps_teach.model.errors import InputError, check_number, check_whole
from dipps_teach.model.instance import Instance
from dipps_teach.model.times import Time

Initialise = Callable[[Instance, Random], Chromosome]
Select = Callable[[Sequence[Time], int, Random], list[int]]
Cross = Callable[[Chromosome, Chromosome, Random], tuple[Chromosome, Chromosome]]
Mutate = Callable[[Instance, Chromosome, Random], Chromosome]
Survive = Callable[[list[Member], list[Member]], list[Member]]
Improve = Callable[[Search, Chromosome, Random], Chromosome]


def replace_all(parents: list[Member], offspring: list[Member]) -> list[Member]:
    """The paper keeps no parent, however good."""
    return offspring


@dataclass(frozen=True)
class Operators:
    """The parts of a GA, each a plain function. The defaults are the paper's EGA."""

    initialise: Initialise = random_chromosome
    select: Select = roulette_selection
    cross: Cross = one_cut_crossover
    mutate: Mutate = mask_mutation
    survive: Survive = replace_all
    improve: Improve | None = None  # a local search, applied to every new chromosome


@dataclass(frozen=True)
class Settings:
    """The numbers that steer a GA. The defaults are the paper's."""

    population: int = 30
    crossover_rate: float = 0.85
    mutation_rate: float = 0.05
    generations: int | None = 800
    tolerance: float | None = 0.015

    def __post_init__(self) -> None:
        check_whole("population", self.population)
        check_number("crossover_rate", self.crossover_rate, 0, 1)
        check_number("mutation_rate", self.mutation_rate, 0, 1)
        if self.generations is not None:
            check_whole("generations", self.generations)
        if self.tolerance is not None:
            check_number("tolerance", self.tolerance)


class Brood(NamedTuple):
    """The next generation's chromosomes, and the list indices of those that each step touched."""

    children: list[Chromosome]
    picks: list[int]
    crossed: list[int]  # the first of each pair
    mutated: list[int]


def breed(
    shop: Instance, members: list[Member], settings: Settings, operators: Operators, rng: Random
) -> Brood:
    """Selection, crossover and mutation: from one generation to the next."""
    picks = operators.select([member.makespan for member in members], len(members), rng)
    children = [members[pick].chromosome for pick in picks]

    pairs = range(0, len(children) - 1, 2)  # in an odd population the last has no partner
    crossed = [i for i in pairs if rng.random() < settings.crossover_rate]
    for i in crossed:
        children[i], children[i + 1] = operators.cross(children[i], children[i + 1], rng)

    mutated = [i for i in range(len(children)) if rng.random() < settings.mutation_rate]
    for i in mutated:
        children[i] = operators.mutate(shop, children[i], rng)
    return Brood(children, picks, crossed, mutated)


def converged(history: Sequence[Generation], tolerance: float) -> bool:
    """Has the mean makespan moved by no more than `tolerance`, five times in a row?"""
    return len(history) > 5 and all(
        round(abs(new.mean - old.mean), 9) <= tolerance for old, new in pairwise(history[-6:])
    )


def run_generations(search: Search, settings: Settings, operators: Operators, rng: Random) -> str:
    """The loop itself. It returns the stop rule that ended it."""

    def admit(chromosome: Chromosome) -> Member:
        search.check_limits()
        if operators.improve:
            chromosome = operators.improve(search, chromosome, rng)
        return search.score(chromosome)

    members = [admit(operators.initialise(search.shop, rng)) for _ in range(settings.population)]
    while True:
        search.record(members)
        search.report(len(search.history) / settings.generations if settings.generations else 0)
        if settings.tolerance is not None and converged(search.history, settings.tolerance):
            return "converged"
        if len(search.history) == settings.generations:
            return "generation limit"
        children = breed(search.shop, members, settings, operators, rng).children
        members = operators.survive(members, [admit(child) for child in children])
        if len(members) != settings.population:
            raise InputError(
                f"select and survive left {len(members)} chromosomes; "
                f"each must return {settings.population}, the size of the population."
            )


def evolve(
    shop: Instance,
    *,
    seed: int = 1,
    population: int = Settings.population,
    crossover_rate: float = Settings.crossover_rate,
    mutation_rate: float = Settings.mutation_rate,
    generations: int | None = Settings.generations,
    tolerance: float | None = Settings.tolerance,
    operators: Operators | None = None,
    evaluations: int | None = None,
    time_limit: float | None = None,
    keep_populations: bool = False,
    progress: Progress | None = None,
) -> Run:
    """Run the paper's EGA, or with other `operators` a variant of it.

    The run ends at generation `generations`, or when the mean makespan stays within `tolerance`;
    None switches either rule off. `evaluations` and `time_limit` (seconds) are further limits.
    Interrupting it returns the best so far.
    """
    settings = Settings(population, crossover_rate, mutation_rate, generations, tolerance)
    rng = seeded(seed)
    search = Search(
        shop,
        evaluations=evaluations,
        time_limit=time_limit,
        progress=progress,
        keep_populations=keep_populations,
    )
    parts = operators or Operators()
    method = "ega" if parts == Operators() else "ga"
    return search.run(method, lambda: run_generations(search, settings, parts, rng))


def seeded(seed: int) -> Random:
    """The one random generator of a run."""
    return Random(check_whole("The seed", seed, 0))
