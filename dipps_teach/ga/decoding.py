"""Decoding, Steps 1-5 of section 3.2.2, followed to the letter.

JCT is when the job's previous operation ends, MCT when the machine's last operation ends,
PT the processing time, and IP the start of the first idle area that can hold the operation.
They are counted in whole ticks, so that no rounding decides a fit: see model/times.py.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from dipps_teach.ga.encoding import Chromosome, GeneMeaning, read_genes
from dipps_teach.model import Schedule, ScheduledOperation, Shop, Time, add

Busy = list[tuple[int, int]]  # a machine's diary: (start, end) pairs, earliest first


def decode(shop: Shop, chromosome: Chromosome, *, active: bool = True) -> Schedule:
    """The schedule that a chromosome stands for. `active=False` gives the semi-active one."""
    return Schedule(shop, tuple(each.placed for each in book_genes(shop, chromosome, active)))


def book_genes(shop: Shop, chromosome: Chromosome, active: bool) -> Iterator[Booking]:
    """Cell by cell and from left to right, each gene books its machine."""
    job_ready: dict[int, int] = defaultdict(int)
    diaries: dict[tuple[int, int], Busy] = defaultdict(list)
    for gene in sorted(read_genes(shop, chromosome), key=lambda gene: gene.cell):  # Step 1
        if gene.operation is None or gene.machine is None:
            continue  # a factitious gene
        busy = diaries[gene.cell, gene.machine]
        jct, mct = job_ready[gene.job], busy[-1][1] if busy else 0
        pt = shop.to_ticks(gene.operation.times[gene.machine])
        if active:
            start, branch, areas = find_start(busy, jct, pt)  # Steps 2-4
        else:
            start, branch, areas = max(jct, mct), "semi-active", []
        job_ready[gene.job] = start + pt  # Step 5
        insort(busy, (start, start + pt))

        where = gene.job, gene.cell, gene.operation.id, gene.machine
        placed = ScheduledOperation(*where, shop.from_ticks(start), shop.from_ticks(start + pt))
        yield Booking(gene, placed, branch, jct, mct, pt, areas)


def find_start(busy: Busy, jct: int, pt: int) -> tuple[int, str, list[IdleArea]]:
    """Steps 2 to 4: when the operation starts, which way that was decided, and the areas seen."""
    mct = busy[-1][1] if busy else 0
    if jct > mct:  # Step 2: the machine is free before the job is ready
        return jct, "machine free", []
    seen = []
    for start, end in idle_areas(busy, jct, pt) if jct < mct else []:  # Step 3: any idle area?
        seen.append(IdleArea(start, end, fits=end - start >= pt))
        if seen[-1].fits:  # Step 4: take the first that holds PT
            return start, "idle area fits", seen
    return mct, "too short" if seen else "no idle area", seen  # join the end of the queue


def idle_areas(busy: Busy, jct: int, pt: int) -> Iterator[tuple[int, int]]:
    """The machine's idle stretches from JCT to MCT, earliest first."""
    free_from = jct
    for start, end in busy[max(0, bisect_left(busy, (jct,)) - 1) :]:  # skip what is long past
        if free_from < start or (free_from == start and pt == 0):  # PT = 0 needs no room
            yield free_from, start
        free_from = max(free_from, end)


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


class Booking(NamedTuple):
    """Where one gene went, and the values that decided it."""

    gene: GeneMeaning
    placed: ScheduledOperation
    branch: str
    jct: int
    mct: int
    pt: int
    idle_areas: list[IdleArea]
