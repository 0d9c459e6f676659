"""A run over its generations: the paper's Figure 8, and the same with a moving Gantt chart."""

from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator, PercentFormatter, ScalarFormatter

from dipps_teach.explain import Run, decode
from dipps_teach.explain.generation import Generation
from dipps_teach.model import InputError
from dipps_teach.plots.animation import Animation
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.scene import WIDTH, Scene, figure_of
from dipps_teach.plots.style import ACCENT, GREY, INK

CURVES = 162  # pixels above the chart


def _history(run: Run) -> tuple[Generation, ...]:
    if not run.history:
        raise InputError(f"This run of {run.method} has no generations to draw; draw its schedule.")
    return run.history


def _draw_makespans(ax: Axes, history: tuple[Generation, ...]) -> None:
    numbers, best, mean, *_ = zip(*history, strict=True)
    marker = "o" if len(history) == 1 else ""
    ax.plot(numbers, mean, ":", color=GREY, linewidth=1.2, marker=marker, label="mean")
    ax.plot(numbers, best, color=INK, linewidth=1.4, marker=marker, label="best")
    ax.set(xlabel="Generation", ylabel="Makespan")
    ax.legend(loc="upper right", ncols=2, fontsize=9, frameon=False, borderpad=0, labelcolor=INK)
    ax.set_ylim(top=max(mean) + 0.2 * (max(mean) - min(best) or 1))


def convergence(run: Run, ax: Axes | None = None) -> Figure:
    """The best and the mean makespan of each generation, as in the paper's Figure 8."""
    title = f"convergence of {run.method}, best makespan {run.makespan}"
    ax = ax or Scene(title, 270).new_axes(62, 10, WIDTH - 80, 222)
    _draw_makespans(ax, _history(run))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    return figure_of(ax)


class Evolution(Animation):
    """The curves with a cursor, above the best schedule of the generation at the cursor.

    Most of the change comes early, so the generation axis is logarithmic, and the frames thin out
    along it. Every generation that sets a new record has a frame.
    """

    def __init__(self, run: Run) -> None:
        self.run, history = run, _history(run)
        self.records = list(accumulate((each.best for each in history), min))
        numbers = {round(len(history) ** (i / 60)) for i in range(61)}
        numbers |= {n + 1 for n in range(1, len(history)) if self.records[n] < self.records[n - 1]}
        self.generations = [history[number - 1] for number in sorted(numbers)]
        height = chart_height(run.shop, most=252)
        super().__init__("evolution", CURVES + height + LEGEND, len(numbers), 300)

        self.curves = [self.new_axes(56, 30, 440, 96), self.new_axes(570, 30, 256, 96)]
        _draw_makespans(self.curves[0], history)
        shares = [each.diversity for each in history]
        self.curves[1].plot(range(1, len(history) + 1), shares, color=GREY, linewidth=1)
        self.curves[1].set(xlabel="Generation", ylabel="Diversity", ylim=(0, 1.05))
        self.curves[1].yaxis.set_major_formatter(PercentFormatter(1))
        for ax in self.curves:
            ax.set(xscale="log", xlim=(1, max(2, len(history))))
            ticks = [n for n in (1, 3, 10, 30, 100, 300, 1000, 10**4, 10**5) if n <= len(history)]
            ax.set_xticks(ticks)
            ax.xaxis.set(major_formatter=ScalarFormatter(), minor_locator=NullLocator())
        self.cursors = [self.new_pen(ax) for ax in self.curves]
        horizon = max(each.best for each in self.generations)
        self.chart = Chart.inside(self, (0, CURVES, WIDTH, height), run.shop, horizon)
        add_legend(self.figure, run.shop)

    def paint(self, frame: int) -> None:
        """Draw one generation."""
        number, best, mean, diversity, chromosome, _ = self.generations[frame - 1]
        title = f"Generation {number} of {len(self.run.history)}"
        self.pen.text(6, 13, title, 14, ACCENT, bold=True)
        figures = f"best {best}, mean {mean:.1f}, diversity {diversity:.0%}"
        self.pen.paragraph(226, 13, f"{figures}, best so far {self.records[number - 1]}", 600, 1)
        for ax, pen in zip(self.curves, self.cursors, strict=True):
            pen.line([(number, limit) for limit in ax.get_ylim()], ACCENT, 2)
        self.chart.show(decode(self.run.shop, chromosome))


def evolution(run: Run) -> Animation:
    """The best schedule of each generation, under the best, mean and diversity curves."""
    return Evolution(run)
