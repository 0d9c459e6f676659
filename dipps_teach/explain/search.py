"""The bookkeeping of any search: its limits, its cache, its progress and the best so far."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from random import Random
from time import perf_counter

from dipps_teach.explain.fast_decoder import FastDecoder
from dipps_teach.explain.generation import Generation
from dipps_teach.explain.run import Improvement, Run
from dipps_teach.ga import Chromosome, Member
from dipps_teach.model import Shop, Time, check_number, check_whole

Progress = Callable[[float, Time], object]  # told the share of the work done, and the best so far

CACHED_GENES = 200_000  # what the cache of makespans may hold, whatever the size of the shop


class Search:
    """Evaluates chromosomes for any method, and says when the method must stop.

    Every chromosome handed in counts as one evaluation, also if it was seen before.
    """

    def __init__(
        self,
        shop: Shop,
        evaluations: int | None = None,
        time_limit: float | None = None,
        target: Time | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.started = perf_counter()
        self.max_evaluations = self.time_limit = math.inf
        if evaluations is not None:
            self.max_evaluations = check_whole("The limit on evaluations", evaluations)
        if time_limit is not None:
            self.time_limit = check_number("The time limit in seconds", time_limit, 0.001)
        self.target = -1 if target is None else check_number("The target", target)
        self.bound: Time = -1  # a method that knows a lower bound sets it, to stop there
        self.shop, self.progress = shop, progress
        self.decoder = decoder = FastDecoder(shop)  # the cache must not keep `self` alive
        # A population soon fills up with copies, so most makespans have been worked out before.
        size = max(64, CACHED_GENES // decoder.gene_count)
        self.member = lru_cache(size)(lambda each: Member(each, decoder.makespan(each)))
        self.evaluations, self.cut_short = 0, False
        self.best: Member | None = None
        self.history: list[Generation] = []
        self.improvements: list[Improvement] = []

    @property
    def seconds(self) -> float:
        """The time since the search began."""
        return perf_counter() - self.started

    def spent(self) -> str:
        """The limit that has been reached, if any. None counts before there is a result."""
        if self.evaluations >= self.max_evaluations and self.best:
            return "evaluation limit"
        if perf_counter() - self.started >= self.time_limit and self.best:
            return "time limit"
        return ""

    def reached(self) -> str:
        """Why nothing better is needed; empty if it is."""
        if self.best is None or self.best.makespan > max(self.bound, self.target):
            return ""
        return "proved optimal" if self.best.makespan <= self.bound else "target reached"

    def over(self) -> str:
        """Why the search must stop; empty while it may go on."""
        return self.reached() or self.spent()

    def evaluate(self, chromosome: Chromosome, cost: int = 1) -> Member:
        """Spend an evaluation on a chromosome."""
        member = self.member(chromosome)
        self.evaluations += cost
        if self.best is None or member.makespan < self.best.makespan:
            self.best = member
            self.improvements.append(Improvement(self.evaluations, self.seconds, member.makespan))
        return member

    def score(
        self, improve: Callable[..., Chromosome] | None, rng: Random, batch: Iterable[Chromosome]
    ) -> list[Member]:
        """Evaluate as many as the limits allow, each after any local search has improved it.

        A generation is finished even if it reaches the target, unless a local search makes it slow.
        """
        members, stop = [], self.over if improve else self.spent
        limited = improve or min(self.max_evaluations, self.time_limit) < math.inf
        for chromosome in batch:
            if limited and stop():
                self.cut_short = True
                break
            members.append(self.evaluate(improve(self, chromosome, rng) if improve else chromosome))
        return members

    def report(self, done: float = 0) -> None:
        """Tell `progress` how far the search is, by the method's own count or by a limit."""
        if self.progress and self.best:
            spent = max(self.evaluations / self.max_evaluations, self.seconds / self.time_limit)
            self.progress(min(1, max(done, spent)), self.best.makespan)

    def run(self, method: str, work: Callable[[], str]) -> Run:
        """Call `work`, which returns why it stopped. An interruption keeps the best so far."""
        try:
            stopped = work()
        except KeyboardInterrupt:
            if self.best is None:
                raise
            stopped = "interrupted"
        assert self.best is not None
        records = tuple(self.history), tuple(self.improvements)
        return Run(self.shop, method, *self.best, stopped, self.evaluations, *records, self.seconds)
