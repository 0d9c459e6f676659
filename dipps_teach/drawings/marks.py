"""A drawing is a value: a size, a description, and marks, some of them inside panels.

Positions are pixels from the top left corner, except that a panel has coordinates of its own.
Colours are roles, such as "ink" or "job3"; plots/theme.py gives them their values.
"""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from dipps_teach.drawings.lettering import shorten, text_width, tidy

Point = tuple[float, float]
Points = Sequence[Point]
Box = tuple[float, float, float, float]  # left, top, width, height
Ticks = Sequence[tuple[float, str, bool]]  # where, what it says, and whether in bold

PICTURE_ENDINGS: tuple[str, ...] = ("png", "svg", "pdf", "jpg", "jpeg")
WIDTH = 840
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


class Mark(NamedTuple):
    """A box (two corners), a line or a filled outline, some dots, or a text."""

    kind: str
    points: tuple[Point, ...]
    fill: str = ""
    edge: str = ""
    weight: float = 1
    dashes: tuple[float, ...] = ()
    opacity: float = 1  # of the fill
    text: str = ""  # in a box, its label
    ink: str = "ink"
    size: float = 12
    bold: bool = False
    align: float = CENTRE
    shift: Point = (0, 0)  # of the text, in pixels
    key: str = ""  # the same mark from frame to frame
    origin: Point | None = None  # where it glides in from
    tip: str = ""
    about: str = ""  # the thing that it stands for, then any that it is a part of
    click: str = ""  # what a click on it asks for, such as "gene 7"


class Layer:
    """Collects marks. Later ones lie on top. `style` is any further fields of Mark."""

    marks: list[Mark]
    zoom: Point = 1, 1  # pixels for one unit, across and down

    def box(self, box: Box, fill: str = "", edge: str = "", *labels: object, **style: Any) -> None:
        """A rectangle, with the first of the labels that fits into it, if any does."""
        x, y, width, height = box
        size, room = style.get("size", 12), width * self.zoom[0] - 2
        if labels and height * self.zoom[1] >= size - 1 and room > 4:
            bold = style.get("bold", False)
            fits = (text for text in map(tidy, labels) if text_width(text, size, bold) <= room)
            ink = f"on-{fill}" if fill and style.get("opacity", 1) == 1 else "ink"
            style = {"text": next(fits, ""), "ink": ink} | style
        self.marks.append(Mark("box", ((x, y), (x + width, y + height)), fill, edge, **style))

    def line(self, points: Points, edge: str = "ink", weight: float = 1, **style: Any) -> None:
        """Straight pieces through the points; with a `fill`, the shape inside them."""
        self.marks.append(Mark("line", tuple(points), edge=edge, weight=weight, **style))

    def dots(self, points: Points, fill: str) -> None:
        """A dot at each point."""
        self.marks.append(Mark("dots", tuple(points), fill))

    def text(
        self,
        x: float,
        y: float,
        text: object,
        size: float = 12,
        ink: str = "ink",
        width: float = WIDTH,
        **style: Any,
    ) -> None:
        """One line, centred on y, and shortened to `width` pixels."""
        line, style = shorten(text, width, size, style.get("bold", False)), {"align": LEFT} | style
        self.marks.append(Mark("text", ((x, y),), text=line, ink=ink, size=size, **style))


@dataclass
class Panel(Layer):
    """A pair of axes. Its marks are in their coordinates. Ticks that are None are chosen."""

    frame: Box
    xlim: Point
    ylim: Point  # bottom, top
    xlabel: str = ""
    ylabel: str = ""
    xticks: Ticks | None = None
    yticks: Ticks | None = None
    log: bool = False  # is the x axis logarithmic?
    marks: list[Mark] = field(default_factory=list)

    def __post_init__(self) -> None:
        (left, right), (bottom, top) = self.xlim, self.ylim
        self.zoom = self.frame[2] / (right - left), self.frame[3] / abs(top - bottom)

    def rule(self, x: float, colour: str, weight: float = 1.5, **style: Any) -> None:
        """An upright line through the whole panel."""
        self.line([(x, y) for y in reversed(self.ylim)], colour, weight, **style)


def round_step(span: float, most: float) -> float:
    """The smallest of ... 0.5, 1, 2, 5, 10 ... that cuts a span into at most `most` parts."""
    power: float = 10 ** math.floor(math.log10(span / most))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= span)


@dataclass
class Drawing(Layer):
    """A whole picture, WIDTH pixels wide. Its own marks lie over those of its panels."""

    description: str
    height: float
    panels: list[Any] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    legend: list[Mark] = field(default_factory=list)

    def copy(self, description: str) -> Self:
        """A drawing to go on with: what all frames share is drawn once."""
        new = copy(self)
        new.description, new.panels = description, [*map(copy, self.panels)]
        for layer in (new, *new.panels):
            layer.marks = layer.marks.copy()
        return new

    def arrow(self, points: Points, colour: str = "ink", weight: float = 1) -> None:
        """A line with a head on its last point."""
        (x0, y0), (x, y) = points[-2:]
        length = math.hypot(x - x0, y - y0) or 1
        dx, dy = 3.5 * (x - x0) / length, 3.5 * (y - y0) / length
        self.line([*points[:-1], (x - dx, y - dy)], colour, weight)
        head = (x, y), (x - 2 * dx - dy, y - 2 * dy + dx), (x - 2 * dx + dy, y - 2 * dy - dx)
        self.line(head, "", fill=colour)

    def paragraph(self, y: float, text: str, lines: int = 2) -> float:
        """Text that wraps at the drawing's edge. Returns where the next line would be."""
        rows, room = [""], WIDTH - 16
        for word in map(tidy, text.split()):
            if len(rows) < lines and rows[-1] and text_width(rows[-1] + word, 13) > room:
                rows.append("")
            rows[-1] += f"{word} "
        for row in rows:
            self.text(6, y, row, 13, width=room)
            y += 17
        return y

    def add_legend(self, entries: Sequence[Mark]) -> None:
        """Add rows at the foot. An entry is a box or a line with no points, and a text."""
        self.legend, x = list(entries), float(WIDTH)
        for entry in entries:
            label, sample = shorten(entry.text, 190, 11), 12 if entry.kind == "box" else 26
            if x + (width := sample + 18 + text_width(label, 11)) > WIDTH:
                x, self.height = 44, self.height + 18
            y, half = self.height - 11, 5 * (entry.kind == "box")
            corners = (x, y - half), (x + sample, y + half)
            self.marks.append(entry._replace(points=corners, text=""))
            self.text(x + sample + 4, y, label, 11, about=entry.about)
            x += width


class Film(NamedTuple):
    """Drawings numbered from 1 to `frames`. The poster stands for all where nothing can move."""

    title: str
    draw: Callable[[int], Drawing]
    frames: int
    poster: int
    milliseconds: int
