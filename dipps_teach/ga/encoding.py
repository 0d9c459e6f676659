"""Encoding: what a chromosome is, and what its genes mean (sections 3.2.2 and 3.2.3)."""

import re
from collections import Counter
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from dipps_teach.model.errors import InputError, check_type, check_whole, quote
from dipps_teach.model.graph import Operation
from dipps_teach.model.instance import Instance, check_shop
from dipps_teach.model.times import Time

Gene = tuple[int, int]  # a job digit and a machine digit


@dataclass(frozen=True, slots=True, repr=False)
class Chromosome:
    """Three segments: each job's cell, each job's plan, and the genes that order the operations.

    A job's k-th gene stands for the k-th operation of its plan. The gene's machine digit is a
    substituted machine number: 1 for the first machine that can do that operation, and so on.
    """

    cells: tuple[int, ...]
    plans: tuple[int, ...]
    genes: tuple[Gene, ...]
    _hash: int = field(init=False, compare=False)  # kept, since a run looks it up so often

    def __post_init__(self) -> None:
        try:  # lists are welcome, but only tuples can be hashed
            object.__setattr__(self, "cells", tuple(self.cells))
            object.__setattr__(self, "plans", tuple(self.plans))
            object.__setattr__(self, "genes", tuple(map(tuple, self.genes)))
            object.__setattr__(self, "_hash", hash((self.cells, self.plans, self.genes)))
        except TypeError:
            given = ", ".join(map(quote, (self.cells, self.plans, self.genes)))
            raise InputError(
                f"The segments are {given}; they must be a list of cells, a list of plans "
                "and a list of (job, machine) pairs."
            ) from None

    def __hash__(self) -> int:
        return self._hash

    @classmethod
    def parse(cls, text: str) -> "Chromosome":
        """Read the paper's notation, such as "(1)-(2)---(1)-(1)---(2,1)-(1,2)"."""
        segments = re.split(r"-{3}|—", text.strip().removesuffix("."))
        if len(segments) != 3:
            raise InputError(
                f"The chromosome {quote(text)} needs 3 segments joined by '---', as in "
                f"(1)-(2)---(1)-(1)---(2,1)-(1,2), but it has {len(segments)}."
            )
        cells, plans, genes = (_parse_segment(n, part) for n, part in enumerate(segments, 1))
        return cls(
            tuple(cell for (cell,) in cells),
            tuple(plan for (plan,) in plans),
            tuple((job, digit) for job, digit in genes),
        )

    def __str__(self) -> str:
        cells = "-".join(f"({cell})" for cell in self.cells)
        plans = "-".join(f"({plan})" for plan in self.plans)
        genes = "-".join(f"({job},{digit})" for job, digit in self.genes)
        return f"{cells}---{plans}---{genes}"

    def __repr__(self) -> str:
        return f"Chromosome.parse('{self}')"

    @property
    def order(self) -> tuple[int, ...]:
        """The job digits of the third segment, left to right."""
        return tuple(job for job, _ in self.genes)

    def digits(self, job: int) -> tuple[int, ...]:
        """The machine digits of one job's genes, left to right."""
        return tuple(digit for owner, digit in self.genes if owner == job)


def _parse_segment(segment: int, text: str) -> list[tuple[int, ...]]:
    number = r"\s*(\d{1,1100})\s*"
    pattern, example = (f"{number},{number}", "(4,3)") if segment == 3 else (number, "(2)")
    genes = []
    for position, gene in enumerate(text.split("-"), 1):
        if not (match := re.fullmatch(rf"\({pattern}\)", gene.strip())):
            place = f"Segment {segment}, gene {position}"
            raise InputError(f"{place} is {quote(gene.strip())}; it must look like {example}.")
        genes.append(tuple(map(int, match.groups())))
    return genes


class GeneMeaning(NamedTuple):
    """What one gene of the third segment stands for."""

    position: int  # in the third segment
    job: int
    digit: int
    cell: int
    rank: int  # this is the job's first gene, or its second, or ...
    operation: Operation | None  # None for a factitious gene
    machine: int | None  # None for a factitious gene, and for a digit that is out of range
    time: Time | None

    @property
    def factitious(self) -> bool:
        """Is this a spare gene, left over because the job's plan is not its longest?"""
        return self.operation is None


def explain_genes(
    shop: Instance, chromosome: Chromosome, *, strict: bool = True
) -> tuple[GeneMeaning, ...]:
    """For each gene: which operation, which real machine, which time.

    A chromosome that does not fit the shop raises an InputError. With `strict=False`, a machine
    digit that is too large is let through, and its gene has no machine.
    """
    plans = _checked_plans(shop, chromosome)
    seen: Counter[int] = Counter()
    meanings = []
    for position, (job, digit) in enumerate(chromosome.genes, 1):
        seen[job] += 1
        rank, plan, cell = seen[job], plans[job - 1], chromosome.cells[job - 1]
        operation = plan[rank - 1] if rank <= len(plan) else None
        machine = time = None
        if operation and digit <= len(operation.machines):
            machine = operation.machines[digit - 1]
            time = operation.times[machine]
        elif operation and strict:
            place = f"Segment 3, gene {position} ({shop.job(job).name}, {operation.label})"
            check_whole(f"{place}: the machine digit", digit, 1, len(operation.machines))
        meanings.append(GeneMeaning(position, job, digit, cell, rank, operation, machine, time))
    return tuple(meanings)


def _checked_plans(shop: Instance, chromosome: Chromosome) -> list[tuple[Operation, ...]]:
    """Each job's plan, once the three segments are known to have the shape that the shop needs."""
    check_shop(shop)
    check_shape(chromosome, len(shop.jobs))
    counts = Counter(chromosome.order)
    plans = []
    for number, job in enumerate(shop.jobs, 1):
        if counts[number] != job.gene_count:
            raise InputError(
                f"Segment 3: the number of genes of {job.name} is {counts[number]}; it must be "
                f"{job.gene_count}, one for each operation of its longest plan."
            )
        cell, plan = chromosome.cells[number - 1], chromosome.plans[number - 1]
        try:
            route = shop.route(number, cell)
        except InputError as error:
            raise InputError(f"Segment 1, gene {number}: {error}") from None
        place = f"Segment 2, gene {number} (the plan of {job.name} in {shop.cell(cell).name})"
        plans.append(route.plan(check_whole(place, plan, 1, route.plan_count)))
    return plans


def check_shape(chromosome: Chromosome, jobs: int | None = None) -> None:
    """Check what needs no shop: one cell and one plan for each job, and genes of two digits."""
    check_type("The chromosome", chromosome, Chromosome, "a dt.Chromosome")
    jobs = jobs or len(chromosome.cells)
    for segment, genes in enumerate((chromosome.cells, chromosome.plans), 1):
        if len(genes) != jobs:
            raise InputError(
                f"Segment {segment} has length {len(genes)}; it must be {jobs}, one gene a job."
            )
        for position, value in enumerate(genes, 1):
            check_whole(f"Segment {segment}, gene {position}", value)
    for position, gene in enumerate(chromosome.genes, 1):
        place = f"Segment 3, gene {position}"
        if len(gene) != 2:
            raise InputError(f"{place} is {quote(gene)}; it must be a (job, machine) pair.")
        check_whole(f"{place}: the job digit", gene[0], 1, jobs)
        check_whole(f"{place}: the machine digit", gene[1])


def random_digits(shop: Instance, job: int, cell: int, plan: int, rng: Random) -> list[int]:
    """Fresh machine digits for all the genes of one job, factitious ones included."""
    choices = [len(operation.machines) for operation in shop.route(job, cell).plan(plan)]
    choices += [shop.most_machines] * (shop.jobs[job - 1].gene_count - len(choices))
    return [1 + rng.randrange(count) for count in choices]


def random_chromosome(
    shop: Instance, rng: Random, cells: tuple[int, ...] | None = None
) -> Chromosome:
    """Draw the cells (unless they are given), then the plans, the order and the machines."""
    check_type("rng", rng, Random, "a generator, such as random.Random(1)")
    jobs = range(1, len(shop.jobs) + 1)
    cells = cells or tuple(rng.choice(job.cells) for job in shop.jobs)
    plans = tuple(rng.randint(1, shop.route(job, cells[job - 1]).plan_count) for job in jobs)
    order = [job for job in jobs for _ in range(shop.jobs[job - 1].gene_count)]
    rng.shuffle(order)
    digits = [iter(random_digits(shop, job, cells[job - 1], plans[job - 1], rng)) for job in jobs]
    return Chromosome(cells, plans, tuple((job, next(digits[job - 1])) for job in order))


def random_population(shop: Instance, size: int, rng: Random) -> list[Chromosome]:
    """The initial population of section 3.2.3."""
    return [random_chromosome(shop, rng) for _ in range(check_whole("The population size", size))]
