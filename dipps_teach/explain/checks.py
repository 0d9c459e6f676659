"""The checks of seeds and chromosomes that public calls share."""

from collections import Counter
from collections.abc import Sized
from random import Random

from dipps_teach.ga import Chromosome, read_genes
from dipps_teach.model import InputError, Shop, check_type, check_whole, errors, quote


def seeded(seed: int) -> Random:
    """The one random generator of a run."""
    return Random(check_whole("The seed", seed, 0))


def check_cells(shop: Shop, cells: Sized) -> None:
    """Cells that a user chooses come one for each job."""
    jobs = len(shop.jobs)
    check_whole("The length of cells, one for each job,", len(cells), jobs, jobs)


def check_shape(chromosome: Chromosome, jobs: int | None = None) -> None:
    """Check what needs no shop: one cell and one plan for each job, and genes of two digits."""
    check_type("The chromosome", chromosome, Chromosome, "a dt.Chromosome")
    jobs = jobs or len(chromosome.cells)
    for segment, genes in enumerate((chromosome.cells, chromosome.plans), 1):
        if len(genes) != jobs:
            wanted = f"it must be {jobs}, one gene a job"
            raise InputError(f"Segment {segment} has length {len(genes)}; {wanted}.")
        for position, value in enumerate(genes, 1):
            check_whole(f"Segment {segment}, gene {position}", value)
    for position, gene in enumerate(chromosome.genes, 1):
        place = f"Segment 3, gene {position}"
        if len(gene) != 2:
            raise InputError(f"{place}: it is {quote(gene)}; it must be a (job, machine) pair.")
        check_whole(f"{place}: the job digit", gene[0], 1, jobs)
        check_whole(f"{place}: the machine digit", gene[1])


def check_fit(shop: Shop, chromosome: Chromosome, strict: bool = True) -> None:
    """Say where a chromosome does not fit a shop. Only if `strict` is a large digit a fault."""
    check_shape(chromosome, len(shop.jobs))
    counts = Counter(chromosome.order)
    for number, job in enumerate(shop.jobs, 1):
        if counts[number] != job.gene_count:
            raise InputError(
                f"Segment 3: the number of genes of {job.name} is {counts[number]}; it must be "
                f"{job.gene_count}, one for each operation of its longest plan."
            )
        cell, plan = chromosome.cells[number - 1], chromosome.plans[number - 1]
        with errors.within(f"Segment 1, gene {number}"):
            route = shop.route(number, cell)
        place = f"Segment 2, gene {number} (the plan of {job.name} in {shop.cell(cell).name})"
        check_whole(place, plan, 1, route.plan_count)
    for gene in read_genes(shop, chromosome) if strict else ():
        if (op := gene.operation) and not gene.machine:
            place = f"Segment 3, gene {gene.position} ({shop.job(gene.job).name}, {op.label})"
            check_whole(f"{place}: the machine digit", gene.digit, 1, len(op.machines))
