"""A picture that can be redrawn quickly for another state.

Axes, ticks and legends are slow to draw, so a scene draws them once and keeps the pixels.
For each state it restores those pixels and draws only its pens.
"""

from collections.abc import Hashable
from functools import lru_cache
from io import BytesIO
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D
from PIL import Image

from dipps_teach.formats.saving import PICTURE_ENDINGS, FilePath, ending, save
from dipps_teach.plots.lettering import DPI
from dipps_teach.plots.pen import Pen
from dipps_teach.plots.style import INK, LINE, WHITE

WIDTH = 840  # fits JupyterLab in a 1280-pixel window with the file browser open
CACHED_FRAMES = 128


class Picture(Figure):
    """A matplotlib figure that pyplot knows nothing of, so it neither leaks nor shows twice."""

    def __repr__(self) -> str:
        return f"<Picture: {self.get_label()}>"

    def _repr_png_(self) -> bytes:
        return self._encode("png")

    def save(self, path: FilePath) -> None:
        """Save as PNG, SVG, PDF or JPEG, as the name's ending says."""
        save(path, self._encode(ending(path, PICTURE_ENDINGS)))

    def _encode(self, kind: str) -> bytes:
        self.savefig(file := BytesIO(), format=kind, dpi=DPI, facecolor=WHITE)
        return file.getvalue()


def figure_of(ax: Axes) -> Figure:
    """The whole figure that the axes belong to."""
    figure = ax.figure.figure
    assert isinstance(figure, Figure)
    return figure


class Scene:
    """Subclasses build what never changes in `__init__`, and draw a state in `paint`.

    Positions are pixels from the top left corner.
    """

    def __init__(self, title: str, height: float) -> None:
        self.title, self.height = title, round(height)
        self.figure = Picture((WIDTH / DPI, self.height / DPI), DPI, facecolor=WHITE, label=title)
        self.canvas = FigureCanvasAgg(self.figure)
        self.pens: list[Pen] = []
        self.pen = self.new_pen()
        self.png = lru_cache(CACHED_FRAMES)(self.fresh_png)
        self._background: Any = None
        self._limits: list[Any] = []

    def paint(self, *args: Any, **kwargs: Any) -> None:
        """Draw one state with the pens."""

    def new_axes(self, x: float, y: float, width: float, height: float) -> Axes:
        """Ordinary matplotlib axes in this rectangle."""
        bottom = 1 - (y + height) / self.height
        ax = self.figure.add_axes((x / WIDTH, bottom, width / WIDTH, height / self.height))
        ax.set_facecolor(WHITE)
        ax.spines[["top", "right"]].set_visible(False)
        ax.spines[["left", "bottom"]].set_color(LINE)
        ax.tick_params(labelsize=8.5, length=2, pad=2, color=LINE, labelcolor=INK)
        for label in (ax.xaxis.label, ax.yaxis.label):
            label.set(size=9, color=INK)
        ax.xaxis.labelpad = 1
        return ax

    def new_pen(self, ax: Axes | None = None) -> Pen:
        """A pen that is wiped before each state. It works in pixels, or in the data of `ax`."""
        pen = Pen()
        pixels = Affine2D().scale(1 / WIDTH, -1 / self.height).translate(0, 1)
        pen.set_transform(ax.transData if ax else pixels + self.figure.transFigure)
        self.figure.add_artist(pen)
        self.pens.append(pen)
        return pen

    def still(self, *state: Any) -> Picture:
        """The figure in one state."""
        for pen in self.pens:
            pen.marks.clear()
        self.paint(*state)
        return self.figure

    def image(self, *state: Any) -> Image.Image:
        """The pixels of one state."""
        self.still(*state)
        limits = [(ax.get_xlim(), ax.get_ylim()) for ax in self.figure.axes]
        if self._background is None or limits != self._limits:
            self._draw_background()
            self._limits = limits
            self.png.cache_clear()
        self.canvas.restore_region(self._background)
        for pen in self.pens:
            pen.draw(self.canvas.get_renderer())
        size = self.canvas.get_width_height()
        return Image.frombytes("RGB", size, self.canvas.buffer_rgba(), "raw", "RGBX")

    def fresh_png(self, *state: Hashable) -> bytes:
        """One state as a PNG. `png` is the same with a cache of the frames seen last."""
        self.image(*state).save(file := BytesIO(), "png", compress_level=1)
        return file.getvalue()

    def _draw_background(self) -> None:
        for pen in self.pens:
            pen.set_visible(False)
        self.canvas.draw()
        self._background = self.canvas.copy_from_bbox(self.figure.bbox)
        for pen in self.pens:
            pen.set_visible(True)
