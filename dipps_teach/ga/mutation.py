"""The double-layer mask and its three mutation schemes (section 3.2.6)."""

from dataclasses import dataclass
from random import Random

from dipps_teach.ga.encoding import Chromosome, random_digits
from dipps_teach.model import Shop


@dataclass(frozen=True)
class Mask:
    """Layer 1 picks the scheme and Layer 2 the job.

    Scheme 1 redraws the job's machines. Scheme 2 also moves it to another plan, and Scheme 3
    to another cell.
    """

    scheme: int
    job: int


def mask_mutation(shop: Shop, chromosome: Chromosome, rng: Random) -> Chromosome:
    """Draw a mask, and apply it."""
    return apply_mask(shop, chromosome, random_mask(shop, rng), rng)


def random_mask(shop: Shop, rng: Random) -> Mask:
    """Any scheme and any job, all equally likely."""
    return Mask(rng.randint(1, 3), rng.randint(1, len(shop.jobs)))


def apply_mask(shop: Shop, parent: Chromosome, mask: Mask, rng: Random) -> Chromosome:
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
