"""Statistical charts: a run over its generations, many runs, and many mutations."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any

import dipps_teach as dt
from dipps_teach.beyond.experiments import Experiment, quartiles
from dipps_teach.drawings.lettering import shorten
from dipps_teach.drawings.marks import WIDTH, Drawing, Mark, Panel, Point, round_step
from dipps_teach.model import Time, check_whole

# Series differ in their dashes as well as their colours.
COLOURS = ("accent", "orange", "teal", "ink", "wine", "grey")
DASHES = ((), (7, 3), (8, 2, 2, 2), (2, 2.5))
LOOKS = [Mark("line", (), "", COLOURS[n % 6], 1.8, DASHES[n % 4]) for n in range(12)]
MEAN = Mark("line", (), edge="grey", weight=1.2, dashes=(1.5, 2), about="mean")
BEST = Mark("line", (), edge="ink", weight=1.6, about="best")
Curves = Mapping[str, list[Point]]


def _around(values: Iterable[float]) -> Point:
    low, *_, high = sorted([*values] * 2)
    margin = 0.05 * (high - low) or 1
    return low - margin, high + margin


def _curves(words: str, curves: Curves, looks: list[Mark] = LOOKS, **axes: Any) -> Drawing:
    """Named curves on one pair of axes, with a legend."""
    xs, ys = zip(*(point for points in curves.values() for point in points), strict=True)
    limits: dict[str, Any] = {"xlim": _around(xs), "ylim": (0, 1.05 * max(ys))}
    panel = Panel((62, 12, WIDTH - 80, 240), **(limits | axes))
    drawing, key = Drawing(words, 288, [panel]), []
    for (name, points), look in zip(curves.items(), cycle(looks)):
        key.append(look._replace(text=str(name)))
        panel.marks.append(look._replace(points=tuple(points), tip=str(name)))
        if len(points) == 1:
            panel.dots(points, look.edge)
    drawing.add_legend(key)
    return drawing


def convergence(run: dt.Run) -> Drawing:
    """The best and the mean makespan of each generation, as in the paper's Figure 8."""
    if not run.history:
        raise dt.InputError(f"A run of {run.method} has no generations to draw; draw its schedule.")
    mean: list[Point] = [(each.number, each.mean) for each in run.history]
    best: list[Point] = [(each.number, each.best) for each in run.history]
    words = f"convergence of {run.method}, best makespan {run.makespan}"
    xlim, ylim = (1, max(2, len(best))), _around(y for _, y in mean + best)
    axes = {"xlim": xlim, "ylim": ylim, "xlabel": "Generation", "ylabel": "Makespan"}
    return _curves(words, {"mean": mean, "best": best}, [MEAN, BEST], **axes)


def _target(result: Experiment) -> str:
    return f"{'optimum' if result.proved else 'lower bound'} {result.reference}"


def boxes(result: Experiment) -> Drawing:
    """A box plot for each method, with a dot for each seed."""
    samples = {name: result.makespans(name) for name in result.runs}
    xlim = _around([result.reference, *(value for each in samples.values() for value in each)])
    panel = Panel((200, 12, WIDTH - 218, 20 + 44 * len(samples)), xlim, (len(samples) - 0.5, -0.8))
    panel.xlabel = "Best makespan of a run (dot: one seed; box: the middle half; bar: the median)"
    panel.yticks = [(row, shorten(name, 190, 11), False) for row, name in enumerate(samples)]
    panel.rule(result.reference, "good", 1.2, dashes=(5, 3))
    panel.text(result.reference, -0.65, _target(result), ink="good", shift=(5, 0))
    for row, (name, values) in enumerate(samples.items()):
        low, middle, high = quartiles(values)
        panel.line([(min(values), row), (max(values), row)], "grey")
        tip = f"{name}: median {middle:g}, middle half {low:g} to {high:g}"
        panel.box((low, row - 0.3, high - low, 0.6), "glow", "grey", tip=tip)
        panel.line([(middle, row - 0.42), (middle, row + 0.42)], "ink", 3)
        for value, count in Counter(values).items():  # equal values stand in a column
            gap = min(0.13, 0.62 / count)
            panel.dots([(value, row + gap * (i - (count - 1) / 2)) for i in range(count)], "accent")
    return Drawing(f"Box plots of {', '.join(map(str, samples))}", panel.frame[3] + 50, [panel])


def bands(result: Experiment) -> Drawing:
    """The best so far against the budget spent: the median run, and the middle half as a band."""
    spent = "evaluations" if result.evaluations else "seconds"
    end = max(2, result.evaluations) if result.evaluations else result.time_limit or 1
    first = max(1, end / 1000) if result.evaluations else end / 1000

    def best_by(run: dt.Run, at: float) -> Time:
        found = bisect_right(run.improvements, at, key=lambda each: getattr(each, spent))
        best = run.improvements[found - 1].makespan if found else math.inf
        return run.makespan if at == end else best

    figures = {}
    for name, runs in result.runs.items():
        grid = [first * (end / first) ** (i / 199) for i in range(199)] + [end]
        values = {at: [best_by(run, at) for run in runs] for at in grid}
        figures[name] = [(at, *quartiles(values[at])) for at in grid if max(values[at]) < math.inf]
    curves = {name: [(at, middle) for at, _, middle, _ in rows] for name, rows in figures.items()}
    curves[_target(result)] = [(first, result.reference), (end, result.reference)]
    powers = range(math.ceil(math.log10(first)), math.floor(math.log10(end)) + 1)
    drawing = _curves(
        "The best so far against the budget spent", curves,
        xlim=(first, end), xlabel=f"{spent.capitalize()} (logarithmic)", log=True,
        xticks=[(10**n, f"{10**n:,}", False) for n in powers], ylabel="Best makespan so far",
        ylim=_around([result.reference, *(row[3] for rows in figures.values() for row in rows)]),
    )  # fmt: skip
    for rows, colour in zip(figures.values(), cycle(COLOURS)):
        band = [(at, low) for at, low, _, _ in rows] + [(at, high) for at, _, _, high in rows[::-1]]
        drawing.panels[0].line(band, "", fill=colour, opacity=0.15)
    return drawing


def spread(changes: Mapping[str, Sequence[Time]]) -> Drawing:
    """For each name, a histogram of some changes in makespan, all on one scale."""
    check_whole("The number of changes for a name", min(map(len, changes.values()), default=0))
    everything = [value for values in changes.values() for value in values]
    step = round_step(max(everything) + 1 - min(everything), 24)
    if all(value % 1 == 0 for value in everything):
        step = max(1, step)  # or the bins between whole numbers would make a saw of the curve
    bins = range(round(min(everything) / step) - 1, round(max(everything) / step) + 2)
    curves = {}
    for name, values in changes.items():
        counts = Counter(math.floor(value / step + 0.5) for value in values)
        curves[name] = [(step * n, 100 * counts[n] / len(values)) for n in bins]
    label = f"Change in makespan, to the nearest {step:g} (left of 0: better)"
    drawing = _curves("Changes in makespan", curves, xlabel=label, ylabel="% of mutations")
    drawing.panels[0].rule(0, "grey", 0.8)
    return drawing


def orders(runs: Mapping[str, dt.Run]) -> Drawing:
    """How many different orders of job digits each generation of each run holds."""
    check_whole("The number of runs", len(runs))
    curves: dict[str, list[Point]] = {}
    for name, run in runs.items():
        if not run.history or run.history[0].population is None:
            raise dt.InputError(f"The run {name!r} kept no populations; use keep_populations=True.")
        curves[name] = [(g.number, len({c.order for c in g.population or ()})) for g in run.history]
    words = "Different orders in each generation"
    return _curves(words, curves, xlabel="Generation", ylabel="Different orders")
