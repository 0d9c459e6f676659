"""Several methods, many seeds, one budget."""

import pickle
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from math import isclose
from multiprocessing.pool import Pool
from statistics import median, quantiles
from typing import Any, NamedTuple

from dipps_teach.beyond import operators as more
from dipps_teach.beyond.bounds import lower_bound
from dipps_teach.beyond.methods import PAPER_EVALUATIONS, check_method, solve
from dipps_teach.beyond.progress import progress_bar
from dipps_teach.explain import Run, checked
from dipps_teach.explain.evolution import evolve
from dipps_teach.explain.guards import explain_failure
from dipps_teach.ga import Operators
from dipps_teach.model import InputError, Shop, Time, check_number, check_whole, errors, quote
from dipps_teach.model.feasibility import violations

# The name of a method, or anything called like method(shop, seed=, evaluations=, time_limit=).
Method = str | Callable[..., Run]

INGREDIENTS: dict[str, tuple[str, Any]] = {  # what each of lesson 9's ingredients sets or adds
    "more mutation": ("mutation_rate", 0.5),
    "elitism": ("survive", more.elitism),
    "load-aware start": ("initialise", more.load_aware_chromosome),
    "order mutation": ("mutate", more.order_mutation),
    "machine mutation": ("mutate", more.machine_mutation),
    "tournament": ("select", more.tournament_selection),
    "order crossover": ("cross", more.order_crossover),
}


def variant(ingredients: Sequence[tuple[str, Any]]) -> Method:
    """The EGA with some ingredients, using its whole budget. Mutations join the paper's."""
    parts = dict(ingredients)
    if mutations := [each for part, each in ingredients if part == "mutate"]:
        parts["mutate"] = more.one_of(Operators.mutate, *mutations)
    rate = parts.pop("mutation_rate", 0.05)
    return partial(evolve, operators=Operators(**parts), mutation_rate=rate, tolerance=None)


def quartiles(values: Sequence[Time]) -> list[float]:
    """The lower quartile, the median and the upper quartile, of however few values."""
    return quantiles([*values] * 2 if len(values) == 1 else values, method="inclusive")


class Summary(NamedTuple):
    """One method over all its seeds."""

    method: str
    best: Time
    median: float
    spread: float  # from the lower quartile to the upper
    worst: Time
    gap: float  # how far the median is above the optimum or bound, as a share of it
    at_optimum: int  # runs that reached the optimum or bound
    evaluations: float  # the median number used


@dataclass(frozen=True, repr=False)
class Experiment:
    """Each method's runs, in the order of the seeds. The runs' `history` is dropped."""

    shop: Shop
    runs: dict[str, tuple[Run, ...]]
    reference: Time  # the optimum if `proved`, and otherwise a lower bound
    proved: bool
    evaluations: int | None
    time_limit: float | None

    def makespans(self, method: str) -> list[Time]:
        """One method's result for each seed."""
        errors.check_choice("The method", method, self.runs)
        return [run.makespan for run in self.runs[method]]

    def summary(self, method: str) -> Summary:
        """One row of the table."""
        values = self.makespans(method)
        low, middle, high = quartiles(values)
        gap = middle / self.reference - 1 if self.reference else float("inf") if middle else 0
        hits = sum(value <= self.reference for value in values)
        used = median(run.evaluations for run in self.runs[method])
        return Summary(method, min(values), middle, high - low, max(values), gap, hits, used)

    def table(self) -> list[tuple[str, ...]]:
        """The header and one row for each method, as text."""
        target = f"{'optimum' if self.proved else 'bound'} {self.reference}"
        header = "Method", "Best", "Median", "Spread", "Worst", "Gap", f"At {target}", "Evaluations"
        rows: list[tuple[str, ...]] = [header]
        for method, runs in self.runs.items():
            row = self.summary(method)
            times = (f"{value:.10g}" for value in row[1:5])
            hits = f"{row.at_optimum} of {len(runs)}"
            rows.append((str(method), *times, f"{row.gap:.1%}", hits, f"{row.evaluations:,.0f}"))
        return rows

    def __repr__(self) -> str:
        rows = self.table()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


@checked
def experiment(
    shop: Shop,
    methods: Sequence[str] | Mapping[str, Method],
    *,
    seeds: int | Iterable[int] = 20,
    evaluations: int | None = None,
    time_limit: float | None = None,
    optimum: Time | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Experiment:
    """Give every method the same budget on every seed, and check each schedule.

    `seeds=20` means seeds 1 to 20. The budget is 24,000 evaluations unless one is given. Gaps are
    measured from `optimum`, or else from a lower bound. Runs go to `executor` if there is one;
    under a budget of evaluations the results are the same wherever they run.
    """
    names = errors.as_tuple("methods", methods, "a list such as ['ega', 'random']")
    check_whole("The number of methods", len(names))
    if evaluations is None and time_limit is None:
        evaluations = PAPER_EVALUATIONS
    for method in methods.values() if isinstance(methods, Mapping) else names:
        if not callable(method):
            check_method(method, evaluations)
    named = dict(methods) if isinstance(methods, Mapping) else {name: name for name in names}
    _check_executor(executor, named)
    seeds = [*(seeds if isinstance(seeds, Iterable) else range(1, check_whole("seeds", seeds) + 1))]
    check_whole("The number of seeds", len(seeds))
    bound = lower_bound(shop)
    if optimum is not None:
        check_number("optimum", optimum, bound)

    tasks = [(name, method, seed) for name, method in named.items() for seed in seeds]
    one_run = partial(_checked_run, shop, {"evaluations": evaluations, "time_limit": time_limit})
    runs: dict[str, tuple[Run, ...]] = dict.fromkeys(named, ())
    with progress_bar("experiment", enabled=progress) as report:
        results = (executor.map if executor else map)(one_run, *zip(*tasks, strict=True))
        for done, run in enumerate(results, 1):
            runs[run.method] += (replace(run, shop=shop),)
            report(done / len(tasks), None)

    best = min(run.makespan for each in runs.values() for run in each)
    if optimum is not None and best < optimum:
        warnings.warn(f"optimum is {optimum}, but a run reached {best}; using that.", stacklevel=2)
    reference = bound if optimum is None else min(optimum, best)
    proved = best == bound or reference == optimum
    return Experiment(shop, runs, reference, proved, evaluations, time_limit)


def _check_executor(executor: object, methods: Mapping[str, Method]) -> None:
    if isinstance(executor, Pool | type) or not (executor is None or hasattr(executor, "map")):
        raise InputError(
            f"executor is {quote(executor)}; give a concurrent.futures.ProcessPoolExecutor(), or "
            "for Dask, client.get_executor()."
        )
    for name, method in methods.items() if isinstance(executor, ProcessPoolExecutor) else ():
        try:
            pickle.dumps(method)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise InputError(
                f"The method {quote(name)} cannot go to another process ({error}). In place of a "
                "lambda or an inner function, use functools.partial or a def at the top of a "
                "module; or leave out the executor."
            ) from None


def _checked_run(shop: Shop, budget: dict[str, Any], name: str, method: Method, seed: int) -> Run:
    call = method if callable(method) else partial(solve, method=method)
    try:
        run = call(shop, seed=seed, **budget)
    except Exception as error:
        arguments = "shop, seed=, evaluations=, time_limit="
        explain_failure(error, f"The method {name}", arguments, "a Run")
        raise
    if not hasattr(run, "schedule"):
        raise InputError(f"The result of {name} is {quote(run)}; it must be a Run.")
    if run.stopped == "interrupted":
        raise KeyboardInterrupt  # half a run must not be counted as a whole one
    problems = [violation.message for violation in violations(run.schedule)]
    if run.schedule.shop != shop:
        problems.append(f"It is for another shop, {run.schedule.shop.name}.")
    if not isclose(run.schedule.makespan, run.makespan):
        problems.append(f"It claims {run.makespan} but takes {run.schedule.makespan}.")
    if problems:
        raise InputError(f"{name}, seed {seed}, gave an unsound schedule. {problems[0]}")
    fields = run.makespan, run.stopped, run.evaluations, (), run.improvements, run.seconds
    return Run(shop, name, run.best, *fields)
