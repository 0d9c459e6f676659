"""The conventional GA of section 4.2: one short run for every way to give the jobs to cells."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from random import Random
from typing import NamedTuple

from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.ga.evolution import Operators, Settings, run_generations, seeded
from dipps_teach.ga.mutation import Mask, apply_mask
from dipps_teach.ga.run import Generation, Progress, Run, Search
from dipps_teach.model.errors import InputError, big_number, check_whole
from dipps_teach.model.instance import Instance, check_shop
from dipps_teach.model.times import Time


class Assignment(NamedTuple):
    """One of the CGA's short runs: each job's cell, and what the GA made of that."""

    cells: tuple[int, ...]
    makespan: Time
    history: tuple[Generation, ...]


@dataclass(frozen=True, repr=False)
class CgaRun(Run):
    """A Run whose `history` is that of the winning assignment, as in the paper's Figure 9."""

    assignments: tuple[Assignment, ...]


def scheme1_mutation(shop: Instance, chromosome: Chromosome, rng: Random) -> Chromosome:
    """The CGA's only mutation: new machines for one job."""
    return apply_mask(shop, chromosome, Mask(1, rng.randint(1, len(shop.jobs))), rng)


def cga(
    shop: Instance,
    *,
    seed: int = 1,
    generations: int = 40,
    max_assignments: int = 1024,
    evaluations: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> CgaRun:
    """Run the CGA. The limits on evaluations and time cover all its short runs together."""
    check_shop(shop)
    count = math.prod(len(job.cells) for job in shop.jobs)  # N^I, if any cell can make any job
    if count > check_whole("max_assignments", max_assignments):
        raise InputError(
            f"The CGA needs one run for each way to give the jobs to cells, and this shop has "
            f"{big_number(count)} ways; the limit is {max_assignments:,}. Use the EGA instead."
        )
    rng, settings = seeded(seed), Settings(generations=generations)
    search = Search(shop, evaluations=evaluations, time_limit=time_limit)
    done: list[Assignment] = []

    def try_every_assignment() -> str:
        for cells in product(*(job.cells for job in shop.jobs)):
            in_these_cells = partial(random_chromosome, cells=cells)
            operators = Operators(initialise=in_these_cells, mutate=scheme1_mutation)
            search.history = []
            try:
                run_generations(search, settings, operators, rng)
            finally:
                if search.history:
                    best = min(generation.best for generation in search.history)
                    done.append(Assignment(cells, best, tuple(search.history)))
            if progress:
                progress(len(done) / count, min(each.makespan for each in done))
        return "all assignments tried"

    run = search.run("cga", try_every_assignment)
    history = next((each.history for each in done if each.cells == run.best.cells), ())
    fields = vars(replace(run, history=history))
    return CgaRun(**fields, assignments=tuple(done))
