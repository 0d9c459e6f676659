"""Statistical charts: many runs, many mutations, and what a population loses over time."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from dipps_teach.beyond.experiments import Experiment
from dipps_teach.explain import Run
from dipps_teach.model import InputError, Time
from dipps_teach.plots.lettering import font, shorten
from dipps_teach.plots.scene import WIDTH, Scene, figure_of
from dipps_teach.plots.style import ACCENT, GLOW, GOOD, GREY, INK, PALE, WHITE

# Series differ in their dashes as well as their colours.
COLOURS = (ACCENT, "#B35900", "#006D6F", INK, "#A3195B", GREY)
DASHES = ("-", "--", "-.", ":")
LEGEND_ROOM = 220


def _axes(ax: Axes | None, title: str, height: float, left: float = 62, right: float = 18) -> Axes:
    return ax or Scene(title, height + 50).new_axes(left, 12, WIDTH - left - right, height)


def _legend(ax: Axes, lines: list[Line2D], names: Sequence[str]) -> None:
    labels = [shorten(name, LEGEND_ROOM - 50, 12) for name in names]
    legend = ax.legend(
        lines, labels, loc="upper left", bbox_to_anchor=(1, 1), prop=font(12), frameon=False
    )
    for text in legend.get_texts():
        text.set(parse_math=False, color=INK)


def _boxes(ax: Axes, samples: Mapping[str, Sequence[Time]]) -> None:
    rows = list(range(len(samples)))
    ax.boxplot(
        [np.array(values) for values in samples.values()],
        positions=rows, orientation="horizontal", widths=0.6, whis=(0, 100), patch_artist=True,
        boxprops={"facecolor": GLOW}, medianprops={"color": INK, "linewidth": 2.5},
    )  # fmt: skip
    for row, values in enumerate(samples.values()):
        for value, count in Counter(values).items():  # equal values stand in a column
            offsets = row + min(0.13, 0.8 / count) * (np.arange(count) - (count - 1) / 2)
            ax.plot([value] * count, offsets, "o", color=ACCENT, markersize=4.5, mec=WHITE, mew=0.5)
    names = [shorten(name, 190, 12) for name in samples]
    ax.set_yticks(rows, names, fontproperties=font(12), parse_math=False)
    ax.set_ylim(len(rows) - 0.5, -0.7)
    ax.grid(axis="x", color=PALE)
    ax.set_axisbelow(True)


def _target(result: Experiment) -> str:
    return f"{'optimum' if result.proved else 'lower bound'} {result.reference}"


def boxes(result: Experiment, ax: Axes | None = None) -> Figure:
    """A box plot for each method, with a dot for each seed."""
    ax = _axes(ax, "box plots", 20 + 48 * len(result.runs), left=200)
    _boxes(ax, {name: result.makespans(name) for name in result.runs})
    ax.axvline(result.reference, color=GOOD, linestyle="--", linewidth=1.2)
    ax.text(result.reference, -0.56, f" {_target(result)}", color=GOOD, size=9, va="center")
    ax.set_xlabel("Best makespan of a run (dot: one seed; box: the middle half; bar: the median)")
    ax.xaxis.set_major_locator(MaxNLocator(steps=[1, 2, 5, 10], integer=result.reference > 10))
    return figure_of(ax)


def bands(result: Experiment, ax: Axes | None = None) -> Figure:
    """The best so far against the budget spent: the median run, and the middle half as a band."""
    ax = _axes(ax, "convergence bands", 270, right=LEGEND_ROOM)
    spent = "evaluations" if result.evaluations else "seconds"
    end = result.evaluations or result.time_limit or 1
    grid = np.geomspace(max(1, end / 1000) if result.evaluations else end / 1000, end, 200)
    lines = []
    for runs, colour, dashes in zip(result.runs.values(), cycle(COLOURS), cycle(DASHES)):
        curves = []
        for run in runs:
            moments = [getattr(each, spent) for each in run.improvements]
            values = [np.nan, *(each.makespan for each in run.improvements)]
            curves.append([values[bisect_right(moments, at)] for at in grid[:-1]] + [run.makespan])
        low, middle, high = np.percentile(curves, (25, 50, 75), axis=0)
        ax.fill_between(grid, low, high, color=colour, alpha=0.15, linewidth=0)
        lines += ax.plot(grid, middle, dashes, color=colour, linewidth=1.8)
    lines.append(ax.axhline(result.reference, color=GOOD, linewidth=1))
    _legend(ax, lines, [*result.runs, _target(result)])
    ax.set(
        xscale="log", xlabel=f"{spent.capitalize()} (logarithmic)", ylabel="Best makespan so far"
    )
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    return figure_of(ax)


def spread(changes: Mapping[str, Sequence[Time]], ax: Axes | None = None) -> Figure:
    """For each name, a histogram of some changes in makespan, all on one scale."""
    ax = _axes(ax, "changes in makespan", 230, right=LEGEND_ROOM)
    everything = np.concatenate([np.array(values) for values in changes.values()])
    step = np.diff(MaxNLocator(24).tick_values(everything.min(), everything.max() + 1))[0]
    edges = step * (np.arange(everything.min() // step, everything.max() // step + 3) - 0.5)
    lines = []
    for values, colour, dashes in zip(changes.values(), cycle(COLOURS), cycle(DASHES)):
        shares = np.histogram(values, edges)[0] / len(values)
        lines += ax.plot(edges[1:] - step / 2, shares, dashes, color=colour, marker=".")
    ax.axvline(0, color=GREY, linewidth=0.8)
    _legend(ax, lines, list(changes))
    label = f"Change in makespan, to the nearest {step:g} (left of 0: better)"
    ax.set(xlabel=label, ylabel="Share of mutations", ylim=(0, None))
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return figure_of(ax)


def orders(runs: Mapping[str, Run], ax: Axes | None = None) -> Figure:
    """How many different orders of job digits each generation of each run holds."""
    ax = _axes(ax, "different orders in the population", 220, right=LEGEND_ROOM)
    lines = []
    for (name, run), colour, dashes in zip(runs.items(), cycle(COLOURS), cycle(DASHES)):
        if not run.history or run.history[0].population is None:
            raise InputError(f"The run {name!r} kept no populations; use keep_populations=True.")
        counts = [len({c.order for c in each.population or ()}) for each in run.history]
        lines += ax.plot(range(1, len(counts) + 1), counts, dashes, color=colour, linewidth=1.8)
    _legend(ax, lines, list(runs))
    ax.set(xlabel="Generation", ylabel="Different orders", ylim=(0, None))
    ax.yaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    return figure_of(ax)
