"""The double-layer mask and its three mutation schemes (section 3.2.6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from dipps_teach.ga.encoding import Chromosome, explain_genes, random_digits
from dipps_teach.model.errors import InputError, check_whole, quote
from dipps_teach.model.instance import Instance


@dataclass(frozen=True)
class Mask:
    """Layer 1 picks the scheme and Layer 2 the job.

    Scheme 1 redraws the job's machines. Scheme 2 also moves it to another plan, and Scheme 3
    to another cell.
    """

    scheme: int
    job: int

    def __post_init__(self) -> None:
        check_whole("The mask's scheme", self.scheme, 1, 3)
        check_whole("The mask's job", self.job)

    @classmethod
    def from_bits(cls, layer1: Sequence[int], layer2: Sequence[int]) -> "Mask":
        """Read the paper's form of a mask, such as (0, 1, 0) and (0, 0, 0, 1)."""
        if len(layer1) != 3:
            raise InputError(f"Layer 1 is {quote(layer1)}; it must have 3 bits, one a scheme.")
        for layer, bits in enumerate((layer1, layer2), 1):
            if not set(bits) <= {0, 1} or sum(bits) != 1:
                raise InputError(
                    f"Layer {layer} is {quote(bits)}; exactly one bit must be 1 and the rest 0."
                )
        return cls(list(layer1).index(1) + 1, list(layer2).index(1) + 1)

    def bits(self, jobs: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The two layers as bits, for a shop of `jobs` jobs."""
        check_whole("The mask's job", self.job, 1, jobs)
        layer1 = tuple(int(scheme == self.scheme) for scheme in (1, 2, 3))
        return layer1, tuple(int(job == self.job) for job in range(1, jobs + 1))


def apply_mask(shop: Instance, parent: Chromosome, mask: Mask, rng: Random) -> Chromosome:
    """Change one job as the mask says, and nothing else."""
    job, cells, plans = mask.job, list(parent.cells), list(parent.plans)
    cell, plan = cells[job - 1], plans[job - 1]
    if mask.scheme == 3:
        cell = rng.choice([other for other in shop.job(job).cells if other != cell] or [cell])
        plan = rng.randint(1, shop.route(job, cell).plan_count)
    elif mask.scheme == 2 and (count := shop.route(job, cell).plan_count) > 1:
        other = rng.randint(1, count - 1)  # any plan but the present one
        plan = other if other < plan else other + 1
    cells[job - 1], plans[job - 1] = cell, plan
    digits = iter(random_digits(shop, job, cell, plan, rng))
    genes = tuple((job, next(digits)) if gene[0] == job else gene for gene in parent.genes)
    return Chromosome(tuple(cells), tuple(plans), genes)


class Change(NamedTuple):
    """One number that a mutation changed. In segment 3 it is the gene's machine digit."""

    segment: int
    position: int
    before: int
    after: int


@dataclass(frozen=True)
class Mutation:
    """A chromosome before and after a mask was applied to it."""

    parent: Chromosome
    mask: Mask
    offspring: Chromosome

    @property
    def changes(self) -> tuple[Change, ...]:
        """What differs. A digit that was drawn again with the same result is not listed."""
        old, new = (
            (each.cells, each.plans, [digit for _, digit in each.genes])
            for each in (self.parent, self.offspring)
        )
        return tuple(
            Change(segment + 1, position, before, after)
            for segment in range(3)
            for position, (before, after) in enumerate(
                zip(old[segment], new[segment], strict=True), 1
            )
            if before != after
        )


def mutate(shop: Instance, chromosome: Chromosome, mask: Mask, rng: Random) -> Mutation:
    """Apply a mask, and record what changed."""
    explain_genes(shop, chromosome)  # raises if it does not fit the shop
    check_whole("The mask's job", mask.job, 1, len(shop.jobs))
    return Mutation(chromosome, mask, apply_mask(shop, chromosome, mask, rng))


def random_mask(shop: Instance, rng: Random) -> Mask:
    """Any scheme and any job, all equally likely."""
    return Mask(rng.randint(1, 3), rng.randint(1, len(shop.jobs)))


def mask_mutation(shop: Instance, chromosome: Chromosome, rng: Random) -> Chromosome:
    """The mutation as the GA uses it: with a random mask, and keeping only the offspring."""
    return apply_mask(shop, chromosome, random_mask(shop, rng), rng)
