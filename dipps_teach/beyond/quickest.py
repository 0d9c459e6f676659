"""The rule that everyone tries first: each job does what would be best if it were alone."""

from collections.abc import Sequence
from itertools import chain, zip_longest

from dipps_teach.beyond.operators import encode
from dipps_teach.explain import checked
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop, check_whole


@checked
def quickest_chromosome(shop: Shop, cells: Sequence[int]) -> Chromosome:
    """In these cells, each job's shortest plan on its quickest machines. The jobs take turns."""
    check_whole(
        "The length of cells, one for each job,", len(cells), len(shop.jobs), len(shop.jobs)
    )
    paths = []
    for job, cell in enumerate(cells, 1):
        plan = shop.route(job, cell).cheapest_plan(lambda op: op.shortest_time)
        paths.append(
            [(job, cell, op.id, min(op.machines, key=op.times.__getitem__)) for op in plan]
        )
    return encode(shop, filter(None, chain(*zip_longest(*paths))))
