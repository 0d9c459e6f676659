"""A run over its generations: the paper's Figure 8 above a moving Gantt chart."""

from dataclasses import replace
from itertools import accumulate, pairwise

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, canvas, chart_height
from dipps_teach.drawings.charts import BEST, MEAN, convergence
from dipps_teach.drawings.marks import WIDTH, Drawing, Film, Panel

CURVES = 156  # pixels above the chart


def evolution(run: dt.Run) -> Film:
    """The best schedule of each generation, under the best, mean and diversity curves.

    Most of the change comes early, so the generation axis is logarithmic, and the frames thin out
    along it. Every generation that sets a new record has a frame.
    """
    makespans, history = replace(convergence(run).panels[0], frame=(56, 30, 440, 90)), run.history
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
    base = canvas(run.shop, "", CURVES + (height := chart_height(run.shop, 236)))
    base.panels = [makespans, diversity]
    for x, look in ((370, MEAN), (440, BEST)):
        base.line([(x, 38), (x + 22, 38)], look.edge, look.weight, dashes=look.dashes)
        base.text(x + 26, 38, look.about, 11)
    Chart(base, (0, CURVES, WIDTH, height), run.shop, max(history[n - 1].best for n in numbers))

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
            panel.rule(number, "accent", 2, key=panel.ylabel)
        chart.show(dt.decode(run.shop, chromosome))
        return drawing

    return Film("evolution", draw, len(numbers), len(numbers), 400)
