"""Checks of a learner's answers, drills, and the workbench for a GA of one's own."""

from collections.abc import Iterator
from contextlib import contextmanager

from IPython.display import display

from dipps_teach.exercises import beyond, operators, pieces, problem  # each lists its exercises
from dipps_teach.exercises.drills import drill
from dipps_teach.exercises.own_ga import Workbench
from dipps_teach.exercises.trainer import Practice
from dipps_teach.exercises.verdict import check
from dipps_teach.model.errors import MissingExtra
from dipps_teach.plots.tables import Html

__all__ = ["Workbench", "check", "drill", "if_available", "practice", "predict"]

# While the fold is shut, this style hides the cell's later outputs, in JupyterLab and the export.
FOLD = """<style>
:is(.jp-OutputArea-child, .output_area):has(.dipps-fold:not([open])) ~ * {display: none !important}
</style><label>My prediction: <input style="width:50%"></label>
<details class="dipps-fold"><summary style="cursor:pointer">Show the result</summary></details>"""


def practice(topic: str, seed: int = 1) -> Practice:
    """Carry out "decoding", "crossover" or "mutation" on the picture, question after question."""
    return Practice(topic, seed)


def predict() -> None:
    """Ask for a prediction, and hide the rest of this cell's output until the learner asks."""
    display(Html(FOLD))


@contextmanager
def if_available() -> Iterator[None]:
    """Where this Python lacks what the block needs, say so in place of an error, and go on."""
    try:
        yield
    except MissingExtra as error:
        print(f"Skipped. {error}")
