"""The record that any search leaves."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from dipps_teach.explain.decoding import decode
from dipps_teach.explain.generation import Generation
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, Shop, Time


class Improvement(NamedTuple):
    """A moment at which the best makespan so far fell."""

    evaluations: int
    seconds: float
    makespan: Time


@dataclass(frozen=True, repr=False)
class Run:
    """What a search found, how it got there, and why it stopped."""

    shop: Shop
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
        effort = f"{self.evaluations:,} evaluations ({self.stopped})"
        return f"<Run of {self.method}: makespan {self.makespan} after {effort}>"
