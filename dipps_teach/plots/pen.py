"""Boxes, lines and labels, drawn as a single matplotlib artist.

A frame has a few hundred of these marks. As separate artists they would be far slower to draw.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from dipps_teach.plots.lettering import DPI, draw_text, shorten, text_width, tidy, wrap
from dipps_teach.plots.style import INK

Point = tuple[float, float]
Mark = Callable[[RendererBase, Transform], None]

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


class Pen(Artist):
    """Collects marks, and draws them in the order in which they were made."""

    zorder = 10

    def __init__(self) -> None:
        super().__init__()
        self.marks: list[Mark] = []

    def draw(self, renderer: RendererBase) -> None:
        """Matplotlib calls this to draw the artist."""
        if not self.get_visible():
            return
        transform = self.get_transform()
        if transform.is_affine:
            transform = Affine2D(transform.get_affine().get_matrix())  # quicker than a chain
        for mark in self.marks:
            mark(renderer, transform)

    def shape(
        self,
        path: Path,
        fill: str | None = None,
        edge: str | None = None,
        weight: float = 1,
        dashes: tuple[float, float] | None = None,
    ) -> None:
        """Any outline, filled or not."""
        self.marks.append(partial(_draw_shape, path, fill, edge, weight, dashes))

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: str | None = None,
        edge: str | None = None,
        weight: float = 1,
        dashes: tuple[float, float] | None = None,
    ) -> None:
        """A rectangle, from its top left corner."""
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        self.shape(Path(corners, closed=True), fill, edge, weight, dashes)

    def line(
        self,
        points: Sequence[Point],
        colour: str = INK,
        weight: float = 1,
        dashes: tuple[float, float] | None = None,
    ) -> None:
        """Straight pieces through the points."""
        self.shape(Path(points), None, colour, weight, dashes)

    def arrow(self, points: Sequence[Point], colour: str = INK, weight: float = 1) -> None:
        """A line with a head on its last point. For pens that work in pixels."""
        (x0, y0), (x, y) = points[-2:]
        length = math.hypot(x - x0, y - y0) or 1
        dx, dy = 3.5 * (x - x0) / length, 3.5 * (y - y0) / length
        self.line([*points[:-1], (x - dx, y - dy)], colour, weight)
        head = [(x, y), (x - 2 * dx - dy, y - 2 * dy + dx), (x - 2 * dx + dy, y - 2 * dy - dx)]
        self.shape(Path([*head, (x, y)], closed=True), colour)

    def text(
        self,
        x: float,
        y: float,
        text: object,
        size: float = 12,
        colour: str = INK,
        *,
        align: float = LEFT,
        bold: bool = False,
        width: float | None = None,
        shift: Point = (0, 0),
    ) -> None:
        """One line, centred on y, shortened to `width` pixels and moved by `shift` pixels."""
        line = shorten(str(text), width, size, bold) if width else tidy(text)
        self.marks.append(partial(_draw_label, (x, y), [line], size, bold, colour, align, shift))

    def label(
        self,
        box: tuple[float, float, float, float],
        choices: Sequence[object],
        size: float = 12,
        colour: str = INK,
        bold: bool = False,
    ) -> None:
        """The first of the choices that fits into the box, in its middle; or none of them."""
        x, y, width, height = box
        texts = [tidy(choice) for choice in choices]
        centre = x + width / 2, y + height / 2
        draw = partial(_draw_label, centre, texts, size, bold, colour, CENTRE, (0, 0))
        self.marks.append(partial(draw, corner=(x, y)))

    def paragraph(
        self, x: float, y: float, text: str, width: float, lines: int = 2, size: float = 13
    ) -> None:
        """Text that wraps. For pens that work in pixels."""
        for offset, line, word in wrap(text, width, size, lines):
            self.text(x + offset, y + 1.35 * size * line, word, size)


def _draw_shape(
    path: Path,
    fill: str | None,
    edge: str | None,
    weight: float,
    dashes: tuple[float, float] | None,
    renderer: RendererBase,
    transform: Transform,
) -> None:
    context = renderer.new_gc()
    context.set_foreground(edge or "none")
    context.set_linewidth(weight * 72 / DPI if edge else 0)
    context.set_dashes(0, dashes)
    path = transform.transform_path_non_affine(path)
    renderer.draw_path(context, path, transform.get_affine(), to_rgba(fill) if fill else None)
    context.restore()


def _draw_label(
    at: Point,
    choices: list[str],
    size: float,
    bold: bool,
    colour: str,
    align: float,
    shift: Point,
    renderer: RendererBase,
    transform: Transform,
    corner: Point | None = None,
) -> None:
    scale = float(renderer.points_to_pixels(72 / DPI))  # type: ignore[arg-type]
    (across, _, x0), (_, up, y0), _ = transform.get_matrix().tolist()  # linear axes only
    x, y = x0 + across * at[0], y0 + up * at[1]
    room = math.inf
    if corner is not None:
        room = 2 * abs(across * (at[0] - corner[0])) / scale
        height = 2 * abs(up * (at[1] - corner[1])) / scale
        if height < size - 1 or room < size / 2:
            return
    for text in choices:
        if text and (width := text_width(text, size, bold)) <= room - 2:
            left = x + scale * (shift[0] - align * width)
            draw_text(
                renderer, left, y - scale * (shift[1] + 0.37 * size), text, size, bold, colour
            )
            return
