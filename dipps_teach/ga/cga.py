"""The conventional GA of section 4.2: one short run for every way to give the jobs to cells."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random

from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.ga.evolution import Operators
from dipps_teach.ga.mutation import Mask, apply_mask
from dipps_teach.model import Shop


def short_runs(shop: Shop) -> Iterator[tuple[tuple[int, ...], Operators]]:
    """Each assignment of jobs to cells, with operators for the GA loop that never leave it."""
    for cells in product(*(job.cells for job in shop.jobs)):
        in_these_cells = partial(random_chromosome, cells=cells)
        yield cells, Operators(initialise=in_these_cells, mutate=scheme1_mutation)


def scheme1_mutation(shop: Shop, chromosome: Chromosome, rng: Random) -> Chromosome:
    """The CGA's only mutation: new machines for one job."""
    return apply_mask(shop, chromosome, Mask(1, rng.randint(1, len(shop.jobs))), rng)
