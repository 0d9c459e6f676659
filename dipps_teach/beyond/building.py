"""From a list of operations back to a chromosome."""

from collections.abc import Iterable

from dipps_teach.ga.encoding import Chromosome
from dipps_teach.model.instance import Instance

Choice = tuple[int, int, int, int]  # job, cell, operation, real machine


def encode(shop: Instance, choices: Iterable[Choice]) -> Chromosome:
    """The chromosome that makes these choices in this order, with its factitious genes last.

    If the order is that of the start times in some schedule, the chromosome decodes to that
    schedule or to a better one, since decoding starts every operation as early as it can.
    """
    cells = [0] * len(shop.jobs)
    paths: list[list[int]] = [[] for _ in shop.jobs]
    genes = []
    for job, cell, operation, machine in choices:
        cells[job - 1] = cell
        paths[job - 1].append(operation)
        genes.append((job, shop.route(job, cell).by_id[operation].machines.index(machine) + 1))
    plans = []
    for job, (cell, path) in enumerate(zip(cells, paths, strict=True), 1):
        plans.append(shop.route(job, cell).plan_number(tuple(path)))
        genes += [(job, 1)] * (shop.jobs[job - 1].gene_count - len(path))
    return Chromosome(tuple(cells), tuple(plans), tuple(genes))
