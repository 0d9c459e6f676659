"""Decoding, Steps 1-5 of section 3.2.2, followed to the letter and narrated.

JCT is when the job's previous operation ends, MCT when the machine's last operation ends,
PT the processing time, and IP the start of the first idle area that can hold the operation.
"""

from bisect import insort
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from dipps_teach.ga.encoding import Chromosome, GeneMeaning, explain_genes
from dipps_teach.model.instance import Instance
from dipps_teach.model.schedule import Schedule, ScheduledOperation
from dipps_teach.model.times import Exact, Time, add, exact, plain

Branch = Literal["machine free", "no idle area", "idle area fits", "too short", "semi-active"]
Busy = list[tuple[Exact, Exact]]  # when a machine works: (start, end) pairs, earliest first

STEPS: dict[Branch, tuple[int, ...]] = {
    "machine free": (1, 2, 5),
    "no idle area": (1, 2, 3, 5),
    "idle area fits": (1, 2, 3, 4, 5),
    "too short": (1, 2, 3, 4, 5),
    "semi-active": (1, 2, 5),
}


class IdleArea(NamedTuple):
    """A stretch, at or after JCT, in which the machine has nothing to do."""

    start: Time
    end: Time
    fits: bool

    @property
    def reason(self) -> str:
        """Why the operation does or does not fit."""
        verdict = "long enough" if self.fits else "too short"
        return f"{self.start} to {self.end} lasts {add(self.end, -self.start)}, {verdict}"


def find_start(busy: Busy, jct: Exact, pt: Exact) -> tuple[Exact, Branch, list[IdleArea]]:
    """Steps 2 to 4: when the operation starts, which way that was decided, and the areas seen."""
    mct = busy[-1][1] if busy else 0
    if jct > mct:  # Step 2: the machine is free before the job is ready
        return jct, "machine free", []
    idle = idle_between(busy, jct, pt) if jct < mct else []
    if not idle:  # Step 3: no idle area, so join the end of the queue
        return mct, "no idle area", []
    seen = []
    for start, end in idle:  # Step 4: take the first idle area that holds PT
        seen.append(IdleArea(plain(start), plain(end), fits=end - start >= pt))
        if seen[-1].fits:
            return start, "idle area fits", seen
    return mct, "too short", seen


def idle_between(busy: Busy, jct: Exact, pt: Exact) -> list[tuple[Exact, Exact]]:
    """The machine's idle areas from JCT to MCT, earliest first."""
    idle, free_from = [], jct
    for start, end in busy:
        if free_from < start or (free_from == start and pt == 0):  # PT = 0 needs no room
            idle.append((free_from, start))
        free_from = max(free_from, end)
    return idle


@dataclass(frozen=True)
class DecodingStep:
    """How one gene was placed. `jct` and `mct` are the values before it."""

    gene: GeneMeaning
    placed: ScheduledOperation
    branch: Branch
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

    shop: Instance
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


def trace_decoding(shop: Instance, chromosome: Chromosome, *, active: bool = True) -> Trace:
    """Decode cell by cell, and record every step. `active=False` never uses an idle area."""
    job_ready: dict[int, Exact] = defaultdict(int)
    machines: dict[tuple[int, int], Busy] = defaultdict(list)
    steps = []
    for gene in sorted(explain_genes(shop, chromosome), key=lambda gene: gene.cell):  # Step 1
        if gene.operation is None or gene.machine is None:
            continue  # a factitious gene
        busy = machines[gene.cell, gene.machine]
        jct, mct = job_ready[gene.job], busy[-1][1] if busy else 0
        pt = exact(gene.operation.times[gene.machine])
        if active:
            start, branch, areas = find_start(busy, jct, pt)  # Steps 2-4
        else:
            start, branch, areas = max(jct, mct), "semi-active", []
        end = job_ready[gene.job] = start + pt
        insort(busy, (start, end))
        where = gene.job, gene.cell, gene.operation.id, gene.machine
        bar = ScheduledOperation(*where, plain(start), plain(end))
        before = plain(jct), plain(mct), plain(pt)
        steps.append(DecodingStep(gene, bar, branch, *before, tuple(areas)))
    return Trace(shop, chromosome, tuple(steps))  # Step 5 found no gene left
