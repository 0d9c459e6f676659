"""A drawing as SVG, in plain Python. Text stays text, and colours follow the page's theme."""

import math
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from typing import Any

from dipps_teach.drawings.lettering import text_width
from dipps_teach.drawings.marks import CENTRE, RIGHT, WIDTH, Drawing, Mark, Point, Ticks, round_step
from dipps_teach.plots.theme import CSS

Scale = tuple[float, float, float, float, bool]  # factor and offset for x, the same for y, and log
PIXELS: Scale = 1, 0, 1, 0, False
CLASSES = "dipps-picture tex2jax_ignore mathjax_ignore"  # a name with $ in it is no formula
MOST_POINTS = 4000


def svg(drawing: Drawing) -> str:
    """One element that needs nothing else, for a page or a file."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{CLASSES}" role="img" '
        f'aria-label="{escape(drawing.description)}" viewBox="0 0 {WIDTH} {drawing.height:g}" '
        f'style="width:100%;max-width:{WIDTH}px"><style>{CSS}</style>{"".join(elements(drawing))}</svg>'
    )


def reel(drawings: list[Drawing], first: int = 1) -> dict[str, Any]:
    """Frames for picture.js. An element that several frames share is listed once, in the pool."""
    pool: dict[str, int] = {}
    frames = [
        (each.height, each.description, [pool.setdefault(e, len(pool)) for e in elements(each)])
        for each in drawings
    ]
    return {"width": WIDTH, "first": first, "frames": frames, "pool": list(pool)}


def elements(drawing: Drawing) -> Iterator[str]:
    """The markup of each mark, from the bottom up."""
    for panel in drawing.panels:
        x, y, width, height = panel.frame
        left, right = map(math.log if panel.log else float, panel.xlim)
        across, down = width / (right - left), height / (panel.ylim[0] - panel.ylim[1])
        scale = across, x - across * left, down, y - down * panel.ylim[1], panel.log
        xticks = _round_ticks(panel.xlim, width / 60) if panel.xticks is None else panel.xticks
        yticks = _round_ticks(panel.ylim, height / 26) if panel.yticks is None else panel.yticks
        yield _axes(scale, panel.frame, tuple(xticks), tuple(yticks), panel.xlabel, panel.ylabel)
        yield from (_element(mark, scale) for mark in panel.marks)
    yield from (_element(m, PIXELS) for m in drawing.marks if m.text or m.kind != "text")


def _round_ticks(limits: Point, most: float) -> Ticks:
    low, high = sorted(limits)
    step = round_step(high - low, max(2, most))
    step = max(1, step) if high - low > 3 else step
    values = (step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1))
    return [(value, f"{value:.10g}", False) for value in values]


@lru_cache(maxsize=64)
def _axes(scale: Scale, frame: Any, xticks: Ticks, yticks: Ticks, xlabel: str, ylabel: str) -> str:
    (x, y, width, height), axes = frame, Drawing("", 0)
    for value, label, _ in xticks:
        at, _ = _place((value, 0), scale)
        axes.line([(at, y), (at, y + height)], "pale")
        axes.text(at, y + height + 10, label, 11, align=CENTRE)
    for value, label, bold in yticks:
        axes.text(x - 5, _place((1, value), scale)[1], label, 11, align=RIGHT, bold=bold)
    axes.line([(x, y), (x, y + height), (x + width, y + height)], "line")
    axes.text(x + width / 2, y + height + 24, xlabel, align=CENTRE)
    left = x - 14 - max((text_width(label, 11) for _, label, _ in yticks), default=0)
    upright = _element(Mark("text", ((-y - height / 2, left),), text=ylabel), PIXELS)
    markup = "".join(_element(mark, PIXELS) for mark in axes.marks)
    return f'<g>{markup}<g transform="rotate(-90)">{upright}</g></g>'


def _place(point: Point, scale: Scale) -> Point:
    x = math.log(point[0]) if scale[4] else point[0]
    return round(scale[0] * x + scale[1], 1), round(scale[2] * point[1] + scale[3], 1)


@lru_cache(maxsize=8192)
def _element(mark: Mark, scale: Scale) -> str:
    points = [_place(each, scale) for each in mark.points[:: 1 + len(mark.points) // MOST_POINTS]]
    (x, y), shape = points[0], ""
    paint = f'fill="var(--{mark.fill})"' if mark.fill else 'fill="none"'
    paint += f' fill-opacity="{mark.opacity}"' * (mark.opacity < 1)
    paint += f' stroke="var(--{mark.edge})" stroke-width="{mark.weight:g}"' * bool(mark.edge)
    paint += f' stroke-dasharray="{" ".join(map(str, mark.dashes))}"' * bool(mark.dashes)
    data = {"key": mark.key, "about": mark.about, "click": mark.click}
    if mark.origin:
        from_x, from_y = _place(mark.origin, scale)
        data["from"] = f"{from_x - x:.1f} {from_y - y:.1f}"
    if mark.kind == "box":
        (left, right), (top, bottom) = map(sorted, zip(*points, strict=True))
        size = f'width="{max(0.1, right - left):.1f}" height="{bottom - top:.1f}"'
        shape = f'<rect x="{left:g}" y="{top:g}" {size} {paint}/>'
        x, y = (left + right) / 2, (top + bottom) / 2
    elif mark.kind == "line":
        shape = f'<path d="M{" ".join(f"{x:g},{y:g}" for x, y in points)}" {paint}/>'
    elif mark.kind == "dots":
        shape = "".join(f'<circle cx="{x:g}" cy="{y:g}" r="3" {paint}/>' for x, y in points)
    if mark.text:
        at = f'x="{x + mark.shift[0]:.1f}" y="{y + mark.shift[1] + 0.36 * mark.size:.1f}"'
        look = f'font-size="{mark.size}" fill="var(--{mark.ink})"'
        look += ' font-weight="bold"' * mark.bold
        anchor = ("start", "middle", "end")[round(2 * mark.align)]
        shape += f'<text {at} {look} text-anchor="{anchor}">{escape(mark.text)}</text>'
    attributes = "".join(f' data-{name}="{escape(value)}"' for name, value in data.items() if value)
    if mark.tip or mark.about or mark.click:
        attributes += f' pointer-events="{"all" if mark.kind == "box" else "painted"}"'
    return f"<g{attributes}>{shape}{f'<title>{escape(mark.tip)}</title>' * bool(mark.tip)}</g>"
