"""A drawing as a matplotlib figure of ordinary artists. A panel becomes a real Axes."""

from functools import cache, partial
from io import BytesIO
from typing import Any

from matplotlib import rcParams, style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon, Rectangle
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, Transform, offset_copy

from dipps_teach.drawings import PICTURE_ENDINGS, WIDTH, Drawing, Mark, Panel
from dipps_teach.formats.saving import FilePath, ending, save
from dipps_teach.model import check_type
from dipps_teach.plots.display import bundle
from dipps_teach.plots.theme import DARK, LIGHT, Palette

DPI = 100  # a drawing's pixels are at this resolution
POINTS = 72 / DPI
NARROWER = 0.88  # matplotlib's font is wider than the one that the marks were fitted for
BELOW: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.14), "ncols": 5, "frameon": False}
ROUND_NUMBERS: Any = {"steps": [1, 2, 5, 10], "integer": True, "min_n_ticks": 3}
ABOUT_THE_FILE = r"^(svg|pdf|ps|pgf)\.|^savefig\.(dpi|format|transparent)$"
FALLBACKS = ("Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "Arial Unicode MS")


class Picture(Figure):
    """A figure that pyplot knows nothing of, so it neither leaks nor shows twice."""

    drawing: Drawing

    def __repr__(self) -> str:
        return f"<Picture: {self.get_label()}>"

    def _repr_png_(self) -> bytes:
        return encode(self, "png")

    def _repr_mimebundle_(self, **_: object) -> Any:
        """A notebook gets the drawing's SVG too, unless the figure was changed since."""
        return bundle(None if self.stale else self.drawing, self)

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        """As in matplotlib, but of the user's rcParams only those about the file count."""
        kept: Any = rcParams.find_all(ABOUT_THE_FILE)
        with style.context(["default", kept]):
            changed = self.stale
            super().savefig(*args, **kwargs)
            self.stale = changed

    def save(self, path: FilePath) -> None:
        """Save as PNG, SVG, PDF or JPEG, as the name's ending says."""
        save(path, encode(self, ending(path, PICTURE_ENDINGS)))

    def show(self, warn: bool = True) -> None:
        """Hand the figure to pyplot, and show it there."""
        from matplotlib import pyplot

        if self.canvas.manager is None:
            adopt: Any = lambda *_, **__: self  # noqa: E731
            pyplot.figure(FigureClass=adopt)
        pyplot.show()


def encode(figure: Figure, kind: str, sharpness: int = 1) -> bytes:
    """The figure as a file of this kind."""
    figure.savefig(file := BytesIO(), format=kind, dpi=sharpness * DPI, transparent=False)
    return file.getvalue()


def new_figure(drawing: Drawing) -> Picture:
    """A figure of the drawing's own size and colours."""
    height = round(drawing.height)
    with style.context("default"):
        figure = Picture((WIDTH / DPI, height / DPI), DPI, label=drawing.description)
        FigureCanvasAgg(figure)
        for panel in drawing.panels:
            x, y, wide, high = panel.frame
            ax = figure.add_axes((x / WIDTH, 1 - (y + high) / height, wide / WIDTH, high / height))
            ax.spines[["top", "right"]].set_visible(False)
            ax.spines[["left", "bottom"]].set_color(LIGHT["line"])
            ax.tick_params(labelsize=7.5, length=0, pad=3)
            _draw_panel(ax, panel, LIGHT, size=8, labelpad=1)
            ax.set_xlim(panel.xlim, auto=None)
            ax.set_ylim(panel.ylim, auto=None)
        pixels = Affine2D().scale(1 / WIDTH, -1 / height).translate(0, 1) + figure.transFigure
        _draw_marks(figure, drawing.marks, pixels, LIGHT)
    figure.drawing, figure.stale = drawing, False
    return figure


def draw_on(ax: Axes, drawing: Drawing) -> Picture:
    """The drawing's one panel on a user's axes, with its legend under them."""
    check_type("ax", ax, Axes, "one Axes, as plt.subplots() gives")
    palette = LIGHT if sum(to_rgb(ax.get_facecolor())) > 1.2 else DARK
    _draw_panel(ax, drawing.panels[0], palette)
    if drawing.legend:
        samples = [_shape(m._replace(points=((0, 0), (1, 1))), palette) for m in drawing.legend]
        for text in ax.legend(samples, [m.text for m in drawing.legend], **BELOW).get_texts():
            text.set(**_font(12))
    figure: Any = ax.figure.figure
    if not hasattr(figure, "save"):
        figure.save = partial(Picture.save, figure)
    return figure  # type: ignore[no-any-return]


def _draw_panel(ax: Axes, panel: Panel, palette: Palette, **label: Any) -> None:
    ax.set(xscale="log" if panel.log else ax.get_xscale(), axisbelow=True)
    ax.update_datalim([*zip(panel.xlim, panel.ylim, strict=True)])
    if panel.yticks is None:  # curves, beside which a user may plot more
        ax.autoscale_view()
    else:
        ax.set(xlim=panel.xlim, ylim=panel.ylim)
    ax.set_xlabel(panel.xlabel, **label)
    ax.set_ylabel(panel.ylabel, **label)
    ax.grid(axis="x", color=palette["pale"])
    ax.minorticks_off()
    for axis, ticks in ((ax.xaxis, panel.xticks), (ax.yaxis, panel.yticks)):
        if ticks is not None:
            axis.set_ticks([at for at, _, _ in ticks], [words for _, words, _ in ticks])
            for text, (_, _, bold) in zip(axis.get_ticklabels(), ticks, strict=True):
                text.set(**_font(11, bold))
        elif axis.get_scale() == "linear":
            axis.set_major_locator(MaxNLocator("auto", **ROUND_NUMBERS))
    _draw_marks(ax, panel.marks, ax.transData, palette)


def _draw_marks(owner: Any, marks: list[Mark], transform: Transform, palette: Palette) -> None:
    for order, mark in enumerate(marks):
        placing = {"zorder": 3 + order / len(marks), "gid": mark.key or None}
        if mark.fill or mark.edge:
            owner.add_artist(_shape(mark, palette)).set(transform=transform, **placing)
        if mark.text:
            (x0, y0), (x1, y1), (right, down) = mark.points[0], mark.points[-1], mark.shift
            text = Text((x0 + x1) / 2, (y0 + y1) / 2, mark.text, **_font(mark.size, mark.bold))
            figure, down = owner.figure.figure, down + 0.36 * mark.size
            text.set(transform=offset_copy(transform, figure, right / DPI, -down / DPI))
            side, colour = ("left", "center", "right")[round(2 * mark.align)], palette[mark.ink]
            owner.add_artist(text).set(color=colour, ha=side, clip_on=mark.kind == "box", **placing)


def _shape(mark: Mark, palette: Palette) -> Any:
    dashes = (0, [length / mark.weight for length in mark.dashes]) if mark.dashes else "-"
    look: dict[str, Any] = {"linewidth": mark.weight * POINTS, "linestyle": dashes}
    xs, ys = zip(*mark.points, strict=True)
    if mark.kind == "dots":
        return Line2D(xs, ys, color=palette[mark.fill], ls="", marker="o", ms=3.5)
    if mark.kind == "line" and not mark.fill:
        return Line2D(xs, ys, color=palette[mark.edge], label=mark.about, **look)
    look["facecolor"] = to_rgba(palette[mark.fill], mark.opacity) if mark.fill else "none"
    look["edgecolor"] = palette.get(mark.edge, "none")
    if mark.kind == "box":
        return Rectangle(mark.points[0], xs[1] - xs[0], ys[1] - ys[0], **look)
    return Polygon(mark.points, **look)


@cache
def _font(size: float, bold: bool = False) -> dict[str, Any]:
    """Matplotlib's own font, backed by any installed one with more scripts. "$x$" is literal."""
    installed = {entry.name for entry in fontManager.ttflist}
    family = ["DejaVu Sans", *(name for name in FALLBACKS if name in installed)]
    weight, points = "bold" if bold else "normal", size * POINTS * NARROWER
    literal = {"parse_math": False, "usetex": False}
    return {"family": family, "size": points, "weight": weight} | literal
