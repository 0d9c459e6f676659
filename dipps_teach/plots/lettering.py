"""Measuring and drawing text. It is always literal: "$x$" is never taken for mathematics."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties, fontManager

DPI = 100  # all sizes are pixels at this resolution
FALLBACKS = ("Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "Arial Unicode MS")


@cache
def font(size: float, bold: bool = False) -> FontProperties:
    """Matplotlib's own font, backed by any installed one that has more scripts."""
    installed = {entry.name for entry in fontManager.ttflist}
    family = ["DejaVu Sans", *(name for name in FALLBACKS if name in installed)]
    return FontProperties(family=family, size=size * 72 / DPI, weight="bold" if bold else "normal")


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False, dpi: float = DPI) -> float:
    """How many pixels wide the text is."""
    renderer = RendererAgg(1, 1, dpi)
    return float(renderer.get_text_width_height_descent(text, font(size, bold), False)[0])


def tidy(text: object) -> str:
    """The text on one line, with a time such as 0.16666666666666666 rounded for display."""
    line = " ".join(str(text)[:400].split())
    return re.sub(r"[0-9]+\.[0-9]{9,}", lambda long: f"{float(long[0]):.5g}", line)


def shorten(text: str, width: float, size: float, bold: bool = False) -> str:
    """The text on one line, cut short with an ellipsis if it is wider than `width`."""
    text = tidy(text)
    while text and (over := text_width(text, size, bold) - width) > 0:
        kept = text[: -max(2, int(over / size))].rstrip()
        text = kept + "…" if kept else ""
    return text


def wrap(text: str, width: float, size: float, lines: int) -> Iterator[tuple[float, int, str]]:
    """Each word with its offset and its line. What does not fit into `lines` becomes an ellipsis.

    Words are placed one by one because, unlike whole sentences, they recur from frame to frame.
    """
    x, line = 0.0, 0
    for word in text.split():
        word = shorten(word, width - size, size)
        advance = text_width(f"|{word} |", size) - text_width("||", size)
        if x + advance > width:
            if line == lines - 1:
                yield x, line, "…"
                return
            x, line = 0, line + 1
        yield x, line, word
        x += advance


def draw_text(
    renderer: RendererBase, x: float, y: float, text: str, size: float, bold: bool, colour: str
) -> None:
    """Draw text whose baseline starts at (x, y), in the renderer's own units."""
    context = renderer.new_gc()
    if isinstance(renderer, RendererAgg):
        stamp, margin = _stamp(text, size, bold, colour, renderer.dpi)
        renderer.draw_image(context, round(x) - margin, round(y) - margin, stamp)
    else:
        context.set_foreground(colour)
        y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
        renderer.draw_text(context, x, y, text, font(size, bold), 0)
    context.restore()


@lru_cache(maxsize=1024)
def _stamp(text: str, size: float, bold: bool, colour: str, dpi: float) -> tuple[Any, int]:
    """The text as a small image. Setting type is most of a frame's cost, so it is done once."""
    margin = round(0.4 * size * dpi / DPI)
    width, height = int(text_width(text, size, bold, dpi)) + 3 * margin, 4 * margin
    renderer = RendererAgg(width, height, dpi)
    context = renderer.new_gc()
    context.set_foreground(colour)
    renderer.draw_text(context, margin, height - margin, text, font(size, bold), 0)
    return np.asarray(renderer.buffer_rgba())[::-1].copy(), margin
