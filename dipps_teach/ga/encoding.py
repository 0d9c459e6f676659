"""Encoding: what a chromosome is, and what its genes mean (sections 3.2.2 and 3.2.3)."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from dipps_teach.model import Operation, Shop, Time
from dipps_teach.model.notation import Notation

Gene = tuple[int, int]  # a job digit and a machine digit


@dataclass(frozen=True, eq=False, repr=False)
class Chromosome(Notation):
    """Three segments: each job's cell, each job's plan, and the genes that order the operations.

    A job's k-th gene stands for the k-th operation of its plan. The gene's machine digit is a
    substituted machine number: 1 for the first machine that can do that operation, and so on.
    """

    cells: tuple[int, ...]
    plans: tuple[int, ...]
    genes: tuple[Gene, ...]

    @property
    def order(self) -> tuple[int, ...]:
        """The job digits of the third segment, left to right."""
        return tuple(job for job, _ in self.genes)

    def digits(self, job: int) -> tuple[int, ...]:
        """The machine digits of one job's genes, left to right."""
        return tuple(digit for owner, digit in self.genes if owner == job)


def random_chromosome(shop: Shop, rng: Random, cells: tuple[int, ...] | None = None) -> Chromosome:
    """Draw the cells (unless they are given), then the plans, the order and the machines."""
    jobs = range(1, len(shop.jobs) + 1)
    if cells is None:
        cells = tuple(rng.choice(job.cells) for job in shop.jobs)
    plans = tuple(rng.randint(1, shop.route(job, cells[job - 1]).plan_count) for job in jobs)
    order = [job for job in jobs for _ in range(shop.jobs[job - 1].gene_count)]
    rng.shuffle(order)
    digits = [iter(random_digits(shop, job, cells[job - 1], plans[job - 1], rng)) for job in jobs]
    return Chromosome(cells, plans, tuple((job, next(digits[job - 1])) for job in order))


def random_digits(shop: Shop, job: int, cell: int, plan: int, rng: Random) -> list[int]:
    """Fresh machine digits for all the genes of one job, factitious ones included."""
    choices = [len(operation.machines) for operation in shop.route(job, cell).plan(plan)]
    choices += [shop.most_machines] * (shop.jobs[job - 1].gene_count - len(choices))
    return [1 + rng.randrange(count) for count in choices]


class GeneMeaning(NamedTuple):
    """What one gene of the third segment stands for."""

    position: int  # in the third segment
    job: int
    digit: int
    cell: int
    rank: int  # this is the job's first gene, or its second, or ...
    operation: Operation | None  # None for a factitious gene
    machine: int | None  # None for a factitious gene, and for a digit that is too large
    time: Time | None

    @property
    def factitious(self) -> bool:
        """Is this a spare gene, left over because the job's plan is not its longest?"""
        return self.operation is None


def read_genes(shop: Shop, chromosome: Chromosome) -> Iterator[GeneMeaning]:
    """For each gene: which operation, which real machine, which time."""
    choices = enumerate(zip(chromosome.cells, chromosome.plans, strict=True), 1)
    plans = {job: shop.route(job, cell).plan(plan) for job, (cell, plan) in choices}
    seen: Counter[int] = Counter()
    for position, (job, digit) in enumerate(chromosome.genes, 1):
        seen[job] += 1
        rank, cell = seen[job], chromosome.cells[job - 1]
        operation = plans[job][rank - 1] if rank <= len(plans[job]) else None
        machine = time = None
        if operation and digit <= len(operation.machines):
            machine = operation.machines[digit - 1]
            time = operation.times[machine]
        yield GeneMeaning(position, job, digit, cell, rank, operation, machine, time)
