"""The bookkeeping of a search: its budget, the best so far, and the record that it leaves."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from time import perf_counter
from typing import NamedTuple

from dipps_teach.ga.encoding import Chromosome, explain_genes
from dipps_teach.ga.evaluator import Evaluator, decode
from dipps_teach.model.errors import check_number, check_type, check_whole
from dipps_teach.model.instance import Instance, check_shop
from dipps_teach.model.schedule import Schedule
from dipps_teach.model.times import Time

Progress = Callable[[float, Time], object]  # told the share of the work done, and the best so far

CACHED_GENES = 200_000  # what the cache of makespans may hold, whatever the size of the shop


class Member(NamedTuple):
    """A chromosome of a population, with its makespan."""

    chromosome: Chromosome
    makespan: Time


class Generation(NamedTuple):
    """One generation in figures. Generation 1 is the random one."""

    number: int
    best: Time
    mean: float
    diversity: float  # different chromosomes, as a share of the population
    best_chromosome: Chromosome
    population: tuple[Chromosome, ...] | None  # only with keep_populations=True


class Improvement(NamedTuple):
    """A moment at which the best makespan so far fell."""

    evaluations: int
    seconds: float
    makespan: Time


@dataclass(frozen=True, repr=False)
class Run:
    """What a search found, how it got there, and why it stopped."""

    shop: Instance
    method: str
    best: Chromosome
    makespan: Time
    stopped: str  # "converged", "generation limit", "evaluation limit", "time limit", ...
    evaluations: int
    history: tuple[Generation, ...]
    improvements: tuple[Improvement, ...] = field(compare=False)
    seconds: float = field(compare=False)

    @cached_property
    def schedule(self) -> Schedule:
        """The best chromosome, decoded."""
        return decode(self.shop, self.best)

    def __repr__(self) -> str:
        return (
            f"<Run of {self.method}: makespan {self.makespan} "
            f"after {self.evaluations:,} evaluations ({self.stopped})>"
        )


class Stop(Exception):
    """Ends a search from wherever it is. The message is the reason."""


def _member(evaluator: Evaluator, chromosome: Chromosome) -> Member:
    return Member(chromosome, evaluator.makespan(chromosome))


class Search:
    """Evaluates chromosomes for any method, within the limits, and remembers the best.

    Every chromosome handed in counts as one evaluation, also if it was seen before.
    """

    def __init__(
        self,
        shop: Instance,
        *,
        evaluations: int | None = None,
        time_limit: float | None = None,
        progress: Progress | None = None,
        keep_populations: bool = False,
    ) -> None:
        self.started = perf_counter()
        check_shop(shop)
        check_type("progress", progress or print, Callable, "a function of (share done, best)")
        self.max_evaluations = self.time_limit = math.inf
        if evaluations is not None:
            self.max_evaluations = check_whole("The limit on evaluations", evaluations)
        if time_limit is not None:
            self.time_limit = check_number("The time limit in seconds", time_limit, 0.001)
        self.shop, self.progress, self.keep_populations = shop, progress, keep_populations
        self.evaluator = Evaluator(shop)
        # A population soon fills up with copies, so most makespans have been worked out before.
        size = max(64, CACHED_GENES // len(self.evaluator.job_digits))
        self._member = lru_cache(size)(partial(_member, self.evaluator))
        self.evaluations = 0
        self.best: Member | None = None
        self.history: list[Generation] = []
        self.improvements: list[Improvement] = []

    @property
    def seconds(self) -> float:
        """The time since the search began."""
        return perf_counter() - self.started

    def check_limits(self) -> None:
        """Stop if a limit is reached, though never before there is a result."""
        if self.evaluations >= self.max_evaluations and self.best:
            raise Stop("evaluation limit")
        if perf_counter() - self.started >= self.time_limit and self.best:
            raise Stop("time limit")

    def evaluate(self, chromosome: Chromosome) -> Member:
        """Spend one evaluation on a chromosome, if the limits allow it."""
        self.check_limits()
        return self.score(chromosome)

    def score(self, chromosome: Chromosome) -> Member:
        """The same whatever the limits, for a result that has been paid for already."""
        try:
            member = self._member(chromosome)
        except (LookupError, AttributeError, TypeError, ValueError):
            explain_genes(self.shop, chromosome)  # an operator broke it: this says where
            raise
        self.evaluations += 1
        if self.best is None or member.makespan < self.best.makespan:
            self.best = member
            self.improvements.append(Improvement(self.evaluations, self.seconds, member.makespan))
        return member

    def record(self, members: Sequence[Member]) -> None:
        """Add a generation to the history."""
        chromosomes, makespans = zip(*members, strict=True)
        best = members[makespans.index(min(makespans))]
        self.history.append(
            Generation(
                number=len(self.history) + 1,
                best=best.makespan,
                mean=math.fsum(makespans) / len(members),
                diversity=len(set(chromosomes)) / len(members),
                best_chromosome=best.chromosome,
                population=chromosomes if self.keep_populations else None,
            )
        )

    def report(self, done: float = 0) -> None:
        """Tell `progress` how far the search is, by the method's own count or by a limit."""
        if self.progress and self.best:
            spent = max(self.evaluations / self.max_evaluations, self.seconds / self.time_limit)
            self.progress(min(1, max(done, spent)), self.best.makespan)

    def run(self, method: str, work: Callable[[], str]) -> Run:
        """Call `work`, which returns why it stopped. An interruption keeps the best so far."""
        try:
            stopped = work()
        except Stop as stop:
            stopped = str(stop)
        except KeyboardInterrupt:
            if self.best is None:
                raise
            stopped = "interrupted"
        assert self.best is not None
        explain_genes(self.shop, self.best.chromosome)  # a broken chromosome must not win
        return Run(
            shop=self.shop,
            method=method,
            best=self.best.chromosome,
            makespan=self.best.makespan,
            stopped=stopped,
            evaluations=self.evaluations,
            history=tuple(self.history),
            improvements=tuple(self.improvements),
            seconds=self.seconds,
        )
