"""What a notebook shows when one of our objects is the last line of a cell."""

from typing import Any

from dipps_teach.beyond.experiments import Experiment
from dipps_teach.explain import Run
from dipps_teach.explain.decoding import Trace
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, Shop
from dipps_teach.plots.evolution import convergence
from dipps_teach.plots.gantt import gantt
from dipps_teach.plots.tables import chromosome_table, shop_table, table, trace_table


def register(shell: Any) -> None:
    """Tell an IPython shell how to show each type."""
    html, png = (shell.display_formatter.formatters[kind] for kind in ("text/html", "image/png"))
    html.for_type(Shop, shop_table)
    html.for_type(Chromosome, chromosome_table)
    html.for_type(Trace, trace_table)
    html.for_type(Experiment, _experiment_table)
    png.for_type(Schedule, lambda schedule: _png(gantt(schedule)))
    png.for_type(Run, lambda run: _png(convergence(run) if run.history else gantt(run.schedule)))


def _experiment_table(result: Experiment) -> str:
    header, *rows = result.table()
    return table(header, rows)


def _png(picture: Any) -> bytes:
    return bytes(picture._repr_png_())
