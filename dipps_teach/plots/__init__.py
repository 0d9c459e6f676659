"""Pictures of the records: matplotlib figures, animations and HTML tables."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.beyond.experiments import Experiment
from dipps_teach.drawings import Bars
from dipps_teach.explain import checked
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


Given = ParamSpec("Given")
Shown = TypeVar("Shown")


def _public(draw: Callable[Given, Any], render: Callable[[Any], Shown]) -> Callable[Given, Shown]:
    """A function of `drawings/` as a call that checks its arguments and renders the result."""
    named_alike = wraps(draw, assigned=("__name__", "__qualname__", "__doc__"))
    return checked(named_alike(lambda *given, **named: render(draw(*given, **named))))


factory = _public(drawings.factory, picture)
chromosome = _public(drawings.chromosome, picture)
gene = _public(drawings.gene, picture)
decoders = _public(drawings.decoders, picture)
wheels = _public(drawings.wheels, picture)
crossover = _public(drawings.crossover, picture)
mutation = _public(drawings.mutation, picture)
generation = _public(drawings.generation, picture)
move = _public(drawings.move, picture)
shop_time = _public(drawings.shop_time, Animation)
decoding = _public(drawings.decoding, Animation)
evolution = _public(drawings.evolution, Animation)


@checked
def process_graph(shop: dt.Shop, job: int = 1, cell: int | None = None, plan: int = 1) -> "Picture":
    """One job's graph in one cell (by default its first), with one plan lit."""
    cell = shop.job(job).cells[0] if cell is None else cell
    return picture(drawings.process_graph(shop, (job, cell, plan)))


@checked
def gantt(schedule: dt.Schedule, ax: "Axes | None" = None, *, focus: Bars = ()) -> "Picture":
    """A schedule with its deliveries and its final makespan. Bars in `focus` stand out."""
    box = None
    if ax is not None and hasattr(ax, "get_xlim"):  # labels are fitted to the room that it has
        width, height = (float(100 / ax.figure.dpi * side) for side in ax.bbox.size)
        box = 0, 0, width + 56, height + 52
    return picture(drawings.gantt(schedule, focus, box), ax)


@checked
def choices(shop: dt.Shop, chromosome: dt.Chromosome, target: Time | None = None) -> "Picture":
    """A chromosome's Gantt chart under the arithmetic of equation (2)."""
    return picture(drawings.choices(shop, chromosome, target))


@checked
def spread(changes: Mapping[str, Sequence[Time]], ax: "Axes | None" = None) -> "Picture":
    """For each name, a histogram of some changes in makespan, all on one scale."""
    return picture(drawings.spread(changes), ax)


@checked
def convergence(run: dt.Run, ax: "Axes | None" = None) -> "Picture":
    """The best and the mean makespan of each generation, as in the paper's Figure 8."""
    return picture(drawings.convergence(run), ax)


@checked
def orders(runs: Mapping[str, dt.Run], ax: "Axes | None" = None) -> "Picture":
    """How many different orders of job digits each generation of each run holds."""
    return picture(drawings.orders(runs), ax)


@checked
def boxes(result: Experiment, ax: "Axes | None" = None) -> "Picture":
    """A box plot for each method, with a dot for each seed."""
    return picture(drawings.boxes(result), ax)


@checked
def bands(result: Experiment, ax: "Axes | None" = None) -> "Picture":
    """The best so far against the budget spent: the median run, and the middle half as a band."""
    return picture(drawings.bands(result), ax)
