"""A run over its generations: the paper's Figure 8, and the same with a moving Gantt chart."""

from itertools import accumulate, pairwise

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, add_legend, chart_height
from dipps_teach.drawings.marks import WIDTH, Box, Drawing, Film, Mark, Panel

CURVES = 156  # pixels above the chart
CURVE_KEY = (
    Mark("line", (), edge="grey", weight=1.2, dashes=(1.5, 2), text="mean"),
    Mark("line", (), edge="ink", weight=1.6, text="best"),
)


def _makespans(run: dt.Run, box: Box) -> Panel:
    if not run.history:
        raise dt.InputError(f"A run of {run.method} has no generations to draw; draw its schedule.")
    numbers, best, mean, *_ = zip(*run.history, strict=True)
    margin = 0.06 * (max(mean) - min(best)) or 1
    limits = (1, max(2, len(numbers))), (min(best) - margin, max(mean) + margin)
    panel = Panel(box, *limits, "Generation", "Makespan")
    for values, look in zip((mean, best), CURVE_KEY, strict=True):
        points = list(zip(numbers, values, strict=True))
        panel.line(points, look.edge, look.weight, dashes=look.dashes, about=look.text)
        if len(points) == 1:
            panel.dots(points, look.edge)
    return panel


def convergence(run: dt.Run) -> Drawing:
    """The best and the mean makespan of each generation, as in the paper's Figure 8."""
    words = f"convergence of {run.method}, best makespan {run.makespan}"
    drawing = Drawing(words, 264, [_makespans(run, (62, 10, WIDTH - 80, 220))])
    drawing.add_legend(CURVE_KEY)
    return drawing


def evolution(run: dt.Run) -> Film:
    """The best schedule of each generation, under the best, mean and diversity curves.

    Most of the change comes early, so the generation axis is logarithmic, and the frames thin out
    along it. Every generation that sets a new record has a frame.
    """
    makespans, history = _makespans(run, (56, 30, 440, 90)), run.history
    records = list(accumulate((each.best for each in history), min))
    chosen = {round(len(history) ** (i / 60)) for i in range(61)}
    numbers = sorted(chosen | {n for n, (a, b) in enumerate(pairwise(records), 2) if b < a})

    diversity = Panel((570, 30, 256, 90), makespans.xlim, (0, 1.05), "Generation", "Diversity")
    diversity.yticks = [(share, f"{share:.0%}", False) for share in (0, 0.5, 1)]
    diversity.line([(each.number, each.diversity) for each in history], "grey")
    between = [1, *((a * b) ** 0.5 for a, b in pairwise(numbers)), makespans.xlim[1]]
    for panel in (makespans, diversity):
        ticks = (n for n in (1, 3, 10, 30, 100, 300, 1000, 10**4, 10**5) if n <= len(history))
        panel.log, panel.xticks = True, [(n, str(n), False) for n in ticks]
        panel.xlabel += " (logarithmic)"
        for frame, (left, right) in enumerate(pairwise(between), 1):
            box = left, panel.ylim[0], right - left, panel.ylim[1] - panel.ylim[0]
            panel.box(box, click=f"frame {frame}", tip=f"Go to generation {numbers[frame - 1]}")
    base = Drawing("", CURVES + (height := chart_height(run.shop, 236)), [makespans, diversity])
    for x, look in zip((370, 440), CURVE_KEY, strict=True):
        base.line([(x, 38), (x + 22, 38)], look.edge, look.weight, dashes=look.dashes)
        base.text(x + 26, 38, look.text, 11)
    Chart(base, (0, CURVES, WIDTH, height), run.shop, max(history[n - 1].best for n in numbers))
    add_legend(base, run.shop)

    def draw(frame: int) -> Drawing:
        number, best, mean, share, chromosome, _ = history[numbers[frame - 1] - 1]
        title = f"Generation {number} of {len(history)}"
        figures = f"best {best}, mean {mean:.1f}, diversity {share:.0%}"
        figures += f", best so far {records[number - 1]}"
        drawing = base.copy(f"{title}: {figures}")
        drawing.text(6, 13, title, 14, "accent", bold=True)
        drawing.text(226, 13, figures, 13)
        *curves, chart = drawing.panels
        for panel in curves:
            panel.line([(number, limit) for limit in panel.ylim], "accent", 2, key=panel.ylabel)
        chart.show(dt.decode(run.shop, chromosome))
        return drawing

    return Film("evolution", draw, len(numbers), len(numbers), 400)
