"""Every method under one call, so that they can be given the same budget."""

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING

from dipps_teach.beyond import baselines
from dipps_teach.beyond import operators as more
from dipps_teach.ga.cga import cga
from dipps_teach.ga.evolution import Operators, Settings, evolve, run_generations, seeded
from dipps_teach.ga.run import Progress, Run, Search
from dipps_teach.model.errors import InputError, quote
from dipps_teach.model.instance import Instance

if TYPE_CHECKING:
    from dipps_teach.beyond.exact import ExactRun

PAPER_EVALUATIONS = 30 * 800
DEFAULT_SECONDS = 10

IMPROVED = Operators(
    initialise=more.load_aware_chromosome,
    select=more.tournament_selection,
    cross=more.order_crossover,
    mutate=more.any_mutation,
    survive=more.elitism,
)
IMPROVED_SETTINGS = Settings(100, mutation_rate=0.5, generations=None, tolerance=None)
MEMETIC_SETTINGS = replace(IMPROVED_SETTINGS, population=10, crossover_rate=1)


def _improved(search: Search, rng: Random) -> str:
    return run_generations(search, IMPROVED_SETTINGS, IMPROVED, rng)


def _memetic(search: Search, rng: Random) -> str:
    from dipps_teach.beyond.local_search import LocalSearch

    search.evaluate(baselines.dispatch(search.shop))  # an answer, however short the time is
    search.check_limits()
    operators = replace(IMPROVED, survive=more.best_of_both, improve=LocalSearch(search.shop))
    return run_generations(search, MEMETIC_SETTINGS, operators, rng)


SEARCHES: dict[str, Callable[[Search, Random], str]] = {
    "random": baselines.random_search,
    "climb": baselines.hill_climber,
    "greedy": baselines.greedy,
    "improved": _improved,
    "memetic": _memetic,
}
METHODS = ("ega", "cga", *SEARCHES, "exact")


def check_method(method: object, evaluations: int | None) -> None:
    """Refuse an unknown method, or one that cannot keep to this budget."""
    if method not in METHODS:
        raise InputError(f"The method is {quote(method)}; it must be one of {', '.join(METHODS)}.")
    if method == "exact" and evaluations is not None:
        raise InputError(f"evaluations is {evaluations}, but exact counts none; give time_limit.")


def solve(
    shop: Instance,
    method: str = "ega",
    *,
    seed: int = 1,
    evaluations: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Run:
    """Run one of METHODS, within a limit on evaluations, on seconds, or on both.

    "ega" and "cga" also keep the paper's stop rules. With no limit given, "memetic" and "exact"
    take up to 10 seconds, and the others the paper's 24,000 evaluations.
    """
    check_method(method, evaluations)
    if method in ("ega", "cga"):
        papers = evolve if method == "ega" else cga
        return papers(
            shop, seed=seed, evaluations=evaluations, time_limit=time_limit, progress=progress
        )
    if evaluations is None and time_limit is None:
        if method in ("memetic", "exact"):
            time_limit = DEFAULT_SECONDS
        else:
            evaluations = PAPER_EVALUATIONS
    if method == "exact":
        return exact(shop, seed=seed, time_limit=time_limit, progress=progress)
    if method == "memetic":
        from dipps_teach.beyond.workshop import warm_up

        warm_up()
    rng = seeded(seed)
    search = Search(shop, evaluations=evaluations, time_limit=time_limit, progress=progress)
    return search.run(method, lambda: SEARCHES[method](search, rng))


def exact(
    shop: Instance,
    *,
    seed: int = 1,
    time_limit: float | None = DEFAULT_SECONDS,
    workers: int = 8,
    progress: Progress | None = None,
) -> "ExactRun":
    """Solve with CP-SAT. The run also has `bound` and `proved`. None means no time limit."""
    from dipps_teach.beyond.exact import solve_exactly

    return solve_exactly(shop, seed, time_limit, workers, progress)
