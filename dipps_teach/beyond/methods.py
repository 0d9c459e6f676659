"""Every method under one call, so that they can be given the same budget."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

from dipps_teach.beyond import baselines
from dipps_teach.beyond import operators as more
from dipps_teach.beyond.bounds import lower_bound
from dipps_teach.beyond.exact import DEFAULT_SECONDS, exact
from dipps_teach.explain import Progress, Run, Search, checked, seeded
from dipps_teach.explain.evolution import cga, evolve, follow
from dipps_teach.ga import Operators, Settings
from dipps_teach.model import InputError, Shop, Time, errors

PAPER_EVALUATIONS = 30 * 800

IMPROVED = Operators(
    initialise=more.load_aware_chromosome,
    select=more.tournament_selection,
    cross=more.order_crossover,
    mutate=more.any_mutation,
    survive=more.elitism,
)
IMPROVED_SETTINGS = Settings(100, mutation_rate=0.5, generations=None, tolerance=None)
MEMETIC_SETTINGS = replace(IMPROVED_SETTINGS, population=8, crossover_rate=1)


def _memetic(search: Search, rng: Random) -> str:
    from dipps_teach.beyond.memetic import arrays, local_search, population

    search.evaluate(baselines.dispatch(search.shop))  # an answer, however short the time is
    search.bound = lower_bound(search.shop)
    if search.over():
        return search.over()
    tables = arrays.ShopArrays(search.shop, goal=max(search.bound, search.target))
    improve, survive = partial(local_search.improve, tables), partial(population.keep_apart, search)
    operators = replace(IMPROVED, survive=survive, improve=improve)
    return follow(search, MEMETIC_SETTINGS, operators, rng)


SEARCHES: dict[str, Callable[[Search, Random], str]] = {
    "random": baselines.random_search,
    "climb": baselines.hill_climber,
    "greedy": baselines.greedy,
    "improved": lambda search, rng: follow(search, IMPROVED_SETTINGS, IMPROVED, rng),
    "memetic": _memetic,
}
METHODS = ("ega", "cga", *SEARCHES, "exact")


def check_method(method: object, evaluations: int | None) -> None:
    """Refuse an unknown method, or one that cannot keep to this budget."""
    errors.check_choice("The method", method, METHODS)
    if method == "exact" and evaluations is not None:
        raise InputError(f"evaluations is {evaluations}, but exact counts none; give time_limit.")


@checked
def solve(
    shop: Shop,
    method: str = "ega",
    *,
    seed: int = 1,
    target: Time | None = None,
    evaluations: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Run:
    """Run one of METHODS, within a limit on evaluations, on seconds, or on both.

    "ega" and "cga" also keep the paper's stop rules. With no limit given, "memetic" and "exact"
    take up to 10 seconds, and the others the paper's 24,000 evaluations. Any method stops once it
    has a makespan of `target` or less.
    """
    check_method(method, evaluations)
    if method in ("ega", "cga"):
        papers = partial(evolve if method == "ega" else cga, shop, seed=seed, progress=progress)
        return papers(target=target, evaluations=evaluations, time_limit=time_limit)
    if evaluations is None and time_limit is None:
        if method in ("memetic", "exact"):
            time_limit = DEFAULT_SECONDS
        else:
            evaluations = PAPER_EVALUATIONS
    if method == "exact":
        return exact(shop, seed=seed, target=target, time_limit=time_limit, progress=progress)
    if method == "memetic":
        from dipps_teach.beyond.memetic.arrays import warm_up

        warm_up()
    rng = seeded(seed)
    search = Search(shop, evaluations, time_limit, target, progress)
    return search.run(method, lambda: SEARCHES[method](search, rng))
