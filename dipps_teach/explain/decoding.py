"""A decoding, narrated gene by gene."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.checks import check_fit
from dipps_teach.explain.encoding import random_population
from dipps_teach.ga import Chromosome, GeneMeaning, decoding
from dipps_teach.ga.decoding import IdleArea
from dipps_teach.model import Schedule, ScheduledOperation, Shop, Time

STEPS = {
    "machine free": (1, 2, 5),
    "no idle area": (1, 2, 3, 5),
    "idle area fits": (1, 2, 3, 4, 5),
    "too short": (1, 2, 3, 4, 5),
    "semi-active": (1, 2, 5),
}


@checked
def decode(shop: Shop, chromosome: Chromosome, *, active: bool = True) -> Schedule:
    """The schedule that a chromosome stands for. `active=False` gives the semi-active one."""
    check_fit(shop, chromosome)
    return decoding.decode(shop, chromosome, active=active)


@dataclass(frozen=True)
class DecodingStep:
    """How one gene was placed. `jct` and `mct` are the values before it."""

    gene: GeneMeaning
    placed: ScheduledOperation
    branch: str
    jct: Time
    mct: Time
    pt: Time
    idle_areas: tuple[IdleArea, ...]

    @property
    def steps(self) -> tuple[int, ...]:
        """Which of Steps 1-5 the gene passed through."""
        return STEPS[self.branch]

    @property
    def ip(self) -> Time | None:
        """The idle point, if the operation went into an idle area."""
        return self.placed.start if self.branch == "idle area fits" else None

    @property
    def jct_after(self) -> Time:
        """The job is free again when this operation ends."""
        return self.placed.end

    @property
    def mct_after(self) -> Time:
        """So is the machine, unless the operation went into an idle area."""
        return max(self.mct, self.placed.end)

    @property
    def sentence(self) -> str:
        """What happened and why, in plain words."""
        jct, mct, pt = f"JCT = {self.jct}", f"MCT = {self.mct}", f"PT = {self.pt}"
        areas = "; ".join(area.reason for area in self.idle_areas)
        why = {
            "machine free": f"The machine is free ({mct}) before the job is ready ({jct})",
            "no idle area": f"The machine has no idle time between {jct} and {mct}",
            "idle area fits": f"An idle area holds {pt} ({areas})",
            "too short": f"No idle area holds {pt} ({areas})",
            "semi-active": f"Semi-active decoding takes the later of {jct} and {mct}",
        }[self.branch]
        return f"{why}, so the operation runs from {self.placed.start} to {self.placed.end}."


@dataclass(frozen=True)
class Trace(Sequence[DecodingStep]):
    """A whole decoding: a sequence with one step for each gene that is not factitious."""

    shop: Shop
    chromosome: Chromosome
    steps: tuple[DecodingStep, ...]

    def __getitem__(self, index: int) -> DecodingStep:  # type: ignore[override]
        return self.steps[index]

    def __len__(self) -> int:
        return len(self.steps)

    def __repr__(self) -> str:
        return f"<Trace of {len(self)} genes: makespan {self.schedule.makespan}>"

    @cached_property
    def schedule(self) -> Schedule:
        """The schedule that the steps built."""
        return Schedule(self.shop, tuple(step.placed for step in self.steps))


@checked
def trace_decoding(shop: Shop, chromosome: Chromosome, *, active: bool = True) -> Trace:
    """Decode cell by cell, and record every step. `active=False` never uses an idle area."""
    check_fit(shop, chromosome)
    steps, time = [], shop.from_ticks
    for gene, placed, branch, jct, mct, pt, seen in decoding.book_genes(shop, chromosome, active):
        areas = tuple(IdleArea(time(int(start)), time(int(end)), fits) for start, end, fits in seen)
        steps.append(DecodingStep(gene, placed, branch, time(jct), time(mct), time(pt), areas))
    return Trace(shop, chromosome, tuple(steps))


def varied_chromosome(shop: Shop, rng: Random) -> Chromosome:
    """Of some random chromosomes, the best of those whose decoding takes the most branches."""

    def appeal(chromosome: Chromosome) -> tuple[int, float]:
        trace = trace_decoding(shop, chromosome)
        return len({step.branch for step in trace}), -trace.schedule.makespan

    size = max(1, 3000 // sum(job.gene_count for job in shop.jobs))
    return max(random_population(shop, size, rng), key=appeal)
