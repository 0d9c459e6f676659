"""Pictures of the records: matplotlib figures, animations and HTML tables."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.beyond.critical import Move
from dipps_teach.beyond.experiments import Experiment
from dipps_teach.drawings.bars import Bars
from dipps_teach.explain import checked
from dipps_teach.explain.generation import GenerationTrace
from dipps_teach.explain.operators import Crossover, Mutation
from dipps_teach.model import Time
from dipps_teach.plots.animation import Animation
from dipps_teach.plots.display import picture
from dipps_teach.plots.tables import gene_table, plan_table, source, table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from dipps_teach.plots.figures import Picture

__all__ = ["choices", "factory", "gantt", "plan_table", "process_graph", "shop_time"]  # the problem
__all__ += ["chromosome", "decoders", "decoding", "gene", "gene_table"]  # encoding and decoding
__all__ += ["crossover", "generation", "mutation", "spread", "wheels"]  # the operators
__all__ += ["bands", "boxes", "convergence", "evolution", "move", "orders"]  # runs
__all__ += ["source", "table"]


@checked
def factory(shop: dt.Shop) -> "Picture":
    """The cells, their machines, and each job's transport time to the control centre."""
    return picture(drawings.factory(shop))


@checked
def process_graph(shop: dt.Shop, job: int = 1, cell: int | None = None, plan: int = 1) -> "Picture":
    """One job's graph in one cell (by default its first), with one plan lit."""
    cell = shop.job(job).cells[0] if cell is None else cell
    return picture(drawings.process_graph(shop, (job, cell, plan)))


@checked
def gantt(schedule: dt.Schedule, ax: "Axes | None" = None, *, focus: Bars = ()) -> "Picture":
    """A schedule with its deliveries and its final makespan. Bars in `focus` stand out."""
    box = None
    if ax is not None:  # labels are fitted to the room that the axes really have
        width, height = (float(100 / ax.figure.dpi * side) for side in ax.bbox.size)
        box = 0, 0, width + 56, height + 52
    return picture(drawings.gantt(schedule, focus, box), ax)


@checked
def choices(shop: dt.Shop, chromosome: dt.Chromosome, target: Time | None = None) -> "Picture":
    """A chromosome's Gantt chart under the arithmetic of equation (2)."""
    return picture(drawings.choices(shop, chromosome, target))


@checked
def shop_time(schedule: dt.Schedule) -> Animation:
    """A schedule played back on the factory floor, through delivery."""
    return Animation(drawings.shop_time(schedule))


@checked
def chromosome(shop: dt.Shop, chromosome: dt.Chromosome) -> "Picture":
    """The three segments in the jobs' colours, with the factitious genes in grey."""
    return picture(drawings.chromosome(shop, chromosome))


@checked
def gene(shop: dt.Shop, chromosome: dt.Chromosome, position: int) -> "Picture":
    """What the gene at `position` in the third segment means."""
    return picture(drawings.gene(shop, chromosome, position))


@checked
def decoding(shop: dt.Shop, chromosome: dt.Chromosome) -> Animation:
    """Steps 1-5 for every gene of a chromosome."""
    return Animation(drawings.decoding(shop, chromosome))


@checked
def decoders(shop: dt.Shop, chromosome: dt.Chromosome) -> "Picture":
    """The semi-active and the active schedule of one chromosome."""
    return picture(drawings.decoders(shop, chromosome))


def wheels(makespans: Sequence[Time], em: Time, spins: int = 0, seed: int = 1) -> "Picture":
    """The plain and the shifted wheel for a population with these makespans."""
    return picture(drawings.wheels(makespans, em, spins, seed))


@checked
def crossover(shop: dt.Shop, record: Crossover) -> "Picture":
    """Where each digit of the offspring came from, and what that does to the schedules."""
    return picture(drawings.crossover(shop, record))


@checked
def mutation(shop: dt.Shop, record: Mutation) -> "Picture":
    """What a mutation did to a chromosome and to its schedule."""
    return picture(drawings.mutation(shop, record))


def spread(changes: Mapping[str, Sequence[Time]], ax: "Axes | None" = None) -> "Picture":
    """For each name, a histogram of some changes in makespan, all on one scale."""
    return picture(drawings.spread(changes), ax)


def generation(trace: GenerationTrace, stage: int = 4) -> "Picture":
    """A traced generation, up to stage 1 (parents), 2 (selection), 3 (crossover) or 4."""
    return picture(drawings.generation(trace, stage))


@checked
def convergence(run: dt.Run, ax: "Axes | None" = None) -> "Picture":
    """The best and the mean makespan of each generation, as in the paper's Figure 8."""
    return picture(drawings.convergence(run), ax)


@checked
def evolution(run: dt.Run) -> Animation:
    """The best schedule of each generation, under the best, mean and diversity curves."""
    return Animation(drawings.evolution(run))


def orders(runs: Mapping[str, dt.Run], ax: "Axes | None" = None) -> "Picture":
    """How many different orders of job digits each generation of each run holds."""
    return picture(drawings.orders(runs), ax)


def boxes(result: Experiment, ax: "Axes | None" = None) -> "Picture":
    """A box plot for each method, with a dot for each seed."""
    return picture(drawings.boxes(result), ax)


def bands(result: Experiment, ax: "Axes | None" = None) -> "Picture":
    """The best so far against the budget spent: the median run, and the middle half as a band."""
    return picture(drawings.bands(result), ax)


def move(record: Move) -> "Picture":
    """One move of the tabu search, with the operation that moved outlined."""
    return picture(drawings.move(record))
