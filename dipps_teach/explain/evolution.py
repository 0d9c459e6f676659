"""Whole runs of the EGA and the CGA, within limits and with their history."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from typing import NamedTuple

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.checks import check_fit, seeded
from dipps_teach.explain.encoding import random_chromosome
from dipps_teach.explain.generation import Generation, check_settings, summarise
from dipps_teach.explain.guards import guarded
from dipps_teach.explain.operators import cached_crossover
from dipps_teach.explain.run import Run
from dipps_teach.explain.search import Progress, Search
from dipps_teach.ga import Chromosome, evolution
from dipps_teach.ga.cga import short_runs
from dipps_teach.ga.evolution import Member, Operators, Settings, converged
from dipps_teach.model import InputError, Shop, Time, check_whole
from dipps_teach.model.errors import big_number, within


@checked
def evolve(
    shop: Shop,
    *,
    seed: int = 1,
    population: int = Settings.population,
    crossover_rate: float = Settings.crossover_rate,
    mutation_rate: float = Settings.mutation_rate,
    generations: int | None = Settings.generations,
    tolerance: float | None = Settings.tolerance,
    operators: Operators | None = None,
    start: Iterable[Chromosome] = (),
    target: Time | None = None,
    evaluations: int | None = None,
    time_limit: float | None = None,
    keep_populations: bool = False,
    progress: Progress | None = None,
) -> Run:
    """Run the paper's EGA, or with other `operators` a variant of it.

    The chromosomes in `start` join the first generation. The run ends at generation `generations`,
    or when the mean makespan stays within `tolerance`; None switches either rule off. It also ends
    with the generation that reaches `target`. `evaluations` and `time_limit` (seconds) are further
    limits. Interrupting it returns the best so far.
    """
    settings = Settings(population, crossover_rate, mutation_rate, generations, tolerance)
    check_settings(settings)
    rng, search = seeded(seed), Search(shop, evaluations, time_limit, target, progress)
    parts = operators or Operators()
    if parts.initialise is random_chromosome:  # which only wraps the paper's
        parts = replace(parts, initialise=Operators.initialise)
    method, parts = "ega" if parts == Operators() else "ga", guarded(parts, search)

    waiting, draw = list(start), parts.initialise
    check_whole("The number of chromosomes in start", len(waiting), 0, population)
    for index, chromosome in enumerate(waiting):
        with within(f"start[{index}]"):
            check_fit(shop, chromosome)
    parts = replace(parts, initialise=lambda *given: waiting.pop(0) if waiting else draw(*given))
    run = search.run(method, lambda: follow(search, settings, parts, rng, keep_populations))
    check_fit(shop, run.best)  # a broken chromosome must not win
    return run


def follow(
    search: Search, settings: Settings, operators: Operators, rng: Random, keep: bool = False
) -> str:
    """Record the GA loop's generations until it ends or the search is over, and say which."""

    def survive(parents: list[Member], offspring: list[Member]) -> list[Member]:
        return offspring if search.cut_short else operators.survive(parents, offspring)

    cross = cached_crossover if operators.cross is Operators.cross else operators.cross
    parts = replace(operators, cross=cross, survive=survive)
    score, history = partial(search.score, operators.improve, rng), search.history
    for members in evolution.generations(search.shop, settings, parts, score, rng):
        if search.cut_short:  # by a limit, so these are not a whole generation
            return search.over()
        history.append(summarise(len(history) + 1, members, keep))
        search.report(len(history) / settings.generations if settings.generations else 0)
        if reason := search.reached():
            return reason
    means = [generation.mean for generation in history]
    return "converged" if converged(means, settings.tolerance) else "generation limit"


class Assignment(NamedTuple):
    """One of the CGA's short runs: each job's cell, and what the GA made of that."""

    cells: tuple[int, ...]
    makespan: Time
    history: tuple[Generation, ...]


@dataclass(frozen=True, repr=False)
class CgaRun(Run):
    """A Run whose `history` is that of the winning assignment, as in the paper's Figure 9."""

    assignments: tuple[Assignment, ...]


@checked
def cga(
    shop: Shop,
    *,
    seed: int = 1,
    generations: int = 40,
    max_assignments: int = 1024,
    target: Time | None = None,
    evaluations: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> CgaRun:
    """Run the CGA. The limits on evaluations and time cover all its short runs together."""
    count = math.prod(len(job.cells) for job in shop.jobs)  # N^I, if any cell can make any job
    if count > check_whole("max_assignments", max_assignments):
        raise InputError(
            f"The CGA needs one run for each way to give the jobs to cells, and this shop has "
            f"{big_number(count)} ways; the limit is {max_assignments:,}. Use the EGA instead."
        )
    check_settings(settings := Settings(generations=generations))
    rng, search = seeded(seed), Search(shop, evaluations, time_limit, target)
    histories: dict[tuple[int, ...], list[Generation]] = {}

    def try_every_assignment() -> str:
        for cells, operators in short_runs(shop):
            search.history = histories[cells] = []
            if (reason := follow(search, settings, operators, rng)) == search.over():
                return reason
            if progress and search.best:
                progress(len(histories) / count, search.best.makespan)
        return "all assignments tried"

    run = search.run("cga", try_every_assignment)
    done = tuple(
        Assignment(cells, min(generation.best for generation in history), tuple(history))
        for cells, history in histories.items()
        if history
    )
    return CgaRun(**vars(replace(run, history=tuple(histories[run.best.cells]))), assignments=done)
