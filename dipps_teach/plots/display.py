"""What a notebook shows for a drawing, and for one of our records on the last line of a cell."""

import base64
import os
from importlib.util import find_spec
from io import BytesIO
from typing import TYPE_CHECKING, Any, cast

import dipps_teach as dt
from dipps_teach.beyond.experiments import Experiment
from dipps_teach.drawings import PICTURE_ENDINGS, Drawing, convergence, gantt
from dipps_teach.explain import Trace
from dipps_teach.formats.saving import FilePath, ending, save
from dipps_teach.model.errors import MissingExtra
from dipps_teach.plots.svg import svg
from dipps_teach.plots.tables import chromosome_table, shop_table, table, trace_table

if TYPE_CHECKING:
    from dipps_teach.plots.figures import Picture

# Set while the lessons are run: to "stills" for the committed notebooks, "pages" for the export.
OUTPUT = "DIPPS_TEACH_OUTPUT"


def has_matplotlib() -> bool:
    """A browser's Python has none."""
    try:
        return find_spec("matplotlib") is not None
    except ImportError:
        return False


def figure_of(drawing: Drawing) -> "Picture":
    """The drawing as a matplotlib figure, for what only that can do."""
    if not has_matplotlib():
        raise MissingExtra("This Python has no matplotlib, so it saves only .svg and .html files.")
    from dipps_teach.plots.figures import new_figure

    return new_figure(drawing)


class Sketch:
    """What `dt.plots` gives where there is no matplotlib: a drawing that shows itself."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing

    def __repr__(self) -> str:
        return f"<Picture: {self.drawing.description}>"

    def _repr_html_(self) -> str:
        return svg(self.drawing)

    def save(self, path: FilePath) -> None:
        """Save as SVG; the other kinds need matplotlib."""
        if ending(path, PICTURE_ENDINGS) != "svg":
            figure_of(self.drawing)  # says what is missing
        save(path, svg(self.drawing).encode())


def picture(drawing: Drawing, ax: Any = None) -> "Picture":
    """A drawing as `dt.plots` returns it."""
    if ax is None:
        return figure_of(drawing) if has_matplotlib() else cast("Picture", Sketch(drawing))
    from dipps_teach.plots.figures import draw_on

    return draw_on(ax, drawing)


def bundle(drawing: Drawing | None, figure: Any = None) -> tuple[dict[str, Any], dict[str, Any]]:
    """A notebook's output and its metadata: SVG for now, and a sharp PNG for saved copies."""
    data, mode = {}, os.environ.get(OUTPUT)
    if drawing and mode != "stills":
        data["text/html"] = svg(drawing)
    if drawing and (mode == "pages" or not has_matplotlib()):
        return data, {}
    from PIL import Image

    from dipps_teach.plots.figures import encode

    image = Image.open(BytesIO(encode(figure or figure_of(drawing), "png", sharpness=2)))  # type: ignore[arg-type]
    image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(file := BytesIO(), "png")
    data["image/png"] = base64.b64encode(file.getvalue()).decode()
    return data, {"image/png": {"width": image.width // 2}}


def register(shell: Any) -> None:
    """Tell an IPython shell how to show each type."""
    html = shell.display_formatter.formatters["text/html"].for_type
    html(dt.Shop, shop_table)
    html(dt.Chromosome, chromosome_table)
    html(Trace, trace_table)
    html(Experiment, lambda result: table(result.table()[0], result.table()[1:]))
    drawn = shell.display_formatter.mimebundle_formatter.for_type
    drawn(dt.Schedule, lambda schedule: bundle(gantt(schedule)))
    drawn(dt.Run, lambda run: bundle(convergence(run) if run.history else gantt(run.schedule)))
