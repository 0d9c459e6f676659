"""Gantt charts: a panel for each cell, a row for each machine, a bar for each operation."""

from collections.abc import Collection, Iterable
from itertools import accumulate
from typing import Literal

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from dipps_teach.model.instance import Instance
from dipps_teach.model.schedule import Delivery, Schedule, ScheduledOperation
from dipps_teach.model.times import Time
from dipps_teach.plots.lettering import font, shorten, text_width
from dipps_teach.plots.pen import CENTRE, Pen
from dipps_teach.plots.scene import WIDTH, Scene, figure_of
from dipps_teach.plots.style import (
    GREY,
    INK,
    JOB_COLOURS,
    PALE,
    WHITE,
    faded,
    ink_on,
    job_colour,
    job_label,
)  # fmt: skip

Look = Literal["normal", "faded", "focus"]

ABOVE, BELOW, LEGEND = 20, 32, 22  # pixels for the makespan's label, the time axis, the legend
DELIVERY = "#d3d6da"


def chart_height(shop: Instance, most: float = 340, row: float = 28) -> float:
    """Pixels for a chart with its axis: `row` for each row, unless that comes to over `most`."""
    return ABOVE + min(most, row * sum(len(cell.machines) + 1 for cell in shop.cells)) + BELOW


class Chart:
    """The rows and time axis of a Gantt chart, and a pen to draw on them.

    Each cell has a header row, which also carries its delivery, above the rows of its machines.
    """

    def __init__(self, ax: Axes, pen: Pen, shop: Instance, horizon: float) -> None:
        self.ax, self.pen, self.shop = ax, pen, shop
        self.header = [0, *accumulate(len(cell.machines) + 1 for cell in shop.cells)]
        rows = self.header[-1]
        self.row_pixels = ax.bbox.height / rows
        self.size = 11 if self.row_pixels >= 14 else 9
        ax.set(xlim=(0, 1.03 * horizon or 1), ylim=(rows, 0), xlabel="Time")
        ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=horizon > 3))
        ax.grid(axis="x", color=PALE)
        ax.set_axisbelow(True)
        self._label_rows()

    @classmethod
    def inside(
        cls, scene: Scene, box: tuple[float, float, float, float], shop: Instance, horizon: float
    ) -> "Chart":
        """A chart that fills a rectangle of a scene, labels included."""
        x, y, width, height = box
        names = {name for cell in shop.cells for name in (cell.name, *cell.machines[:60])}
        left = 12 + min(110, max(text_width(name[:40], 11, True) for name in names))
        ax = scene.new_axes(x + left, y + ABOVE, width - left - 14, height - ABOVE - BELOW)
        return cls(ax, scene.new_pen(ax), shop, horizon)

    def _label_rows(self) -> None:
        labels: dict[float, tuple[str, bool]] = {}
        for top, cell in zip(self.header, self.shop.cells, strict=False):
            self.ax.axhspan(top, top + 1, color=PALE, linewidth=0)
            rows = [(cell.name, True), *((name, False) for name in cell.machines)]
            labels.update(enumerate(rows, top))
        shown: dict[float, tuple[str, bool]] = {}
        for row in sorted(labels, key=lambda row: not labels[row][1]):  # cells come first
            if all(abs(row + 0.5 - other) * self.row_pixels >= self.size for other in shown):
                shown[row + 0.5] = labels[row]
        self.ax.set_yticks(list(shown))
        texts = [shorten(name, 110, self.size, bold) for name, bold in shown.values()]
        ticks = self.ax.set_yticklabels(texts, parse_math=False)
        for tick, (_, bold) in zip(ticks, shown.values(), strict=True):
            tick.set_fontproperties(font(self.size, bold))
        self.ax.tick_params(axis="y", length=0, pad=4)

    def row(self, cell: int, machine: int = 0) -> int:
        """The top edge of a machine's row. Machine 0 is the cell's header."""
        return self.header[cell - 1] + machine

    def make_room(self, time: Time) -> None:
        """Widen the time axis if it must be. It never shrinks, so frames stay comparable."""
        if time > self.ax.get_xlim()[1]:
            self.ax.set_xlim(0, 1.2 * time)

    def bar(self, bar: ScheduledOperation, look: Look = "normal") -> None:
        """One operation, labelled if there is room."""
        job, _, operation, _ = Schedule(self.shop, ()).names(bar)
        short = f"J{bar.job} {operation}"
        labels = [short] if job == f"Job {bar.job}" else [f"{job} {operation}", short]
        self.block(self.row(bar.cell, bar.machine), bar, [*labels, f"J{bar.job}"], look)

    def block(self, row: int, bar: ScheduledOperation, labels: list[str], look: Look) -> None:
        """An operation's rectangle, in any row."""
        colour = faded(job_colour(bar.job)) if look == "faded" else job_colour(bar.job)
        box = bar.start, row + 0.06, bar.end - bar.start, 0.88
        if look == "focus" or bar.start == bar.end:
            self.pen.box(*box, colour, INK, 2.5)
        else:
            self.pen.box(*box, colour, WHITE if self.row_pixels > 6 else None, 0.8)
        self.pen.label(box, labels, self.size, GREY if look == "faded" else ink_on(colour))

    def delivery(self, trip: Delivery, row: int | None = None) -> None:
        """A cell's trip to the control centre."""
        if trip.transport:
            top = self.row(trip.cell) if row is None else row
            box = trip.leaves, top + 0.06, trip.transport, 0.88
            self.pen.box(*box, DELIVERY, GREY, dashes=(2, 1.5))
            labels = [f"delivery {trip.transport} →", f"{trip.transport} →", "→"]
            self.pen.label(box, labels, self.size)

    def makespan(self, time: Time) -> None:
        """A line through all rows, with the value above it."""
        self.pen.line([(time, 0), (time, self.ax.get_ylim()[0])], INK, 1.5)
        align = max(CENTRE, time / self.ax.get_xlim()[1])
        self.pen.text(time, 0, f"makespan {time}", align=align, bold=True, shift=(0, -9))

    def show(
        self, schedule: Schedule, focus: Collection[ScheduledOperation] = (), fade: bool = False
    ) -> None:
        """A whole schedule. Bars in `focus` are outlined, and with `fade` the rest step back."""
        self.make_room(schedule.makespan)
        focus = set(focus)
        self.bars((bar for bar in schedule.operations if bar not in focus), fade)
        for trip in schedule.deliveries:
            self.delivery(trip)
        self.makespan(schedule.makespan)
        for bar in sorted(focus):
            self.bar(bar, "focus")

    def bars(self, bars: Iterable[ScheduledOperation], fade: bool = False) -> None:
        """Several operations."""
        for bar in bars:
            self.bar(bar, "faded" if fade else "normal")


def add_legend(owner: Figure | Axes, shop: Instance, delivery: bool = True) -> None:
    """The jobs' colours, in one row at the foot of a figure or under a user's axes."""
    count = min(len(shop.jobs), len(JOB_COLOURS))
    labels = [job_label(shop, job) for job in range(1, count + 1)]
    if len(shop.jobs) > count:
        sharing = (range(job, len(shop.jobs) + 1, count) for job in range(1, count + 1))
        labels = ["J" + ", ".join(map(str, jobs[:2])) + "…" * (len(jobs) > 2) for jobs in sharing]
    handles = [Patch(color=job_colour(job)) for job in range(1, count + 1)]
    handles += [Patch(facecolor=DELIVERY, edgecolor=GREY, linewidth=0.6)] * delivery
    room = (WIDTH - 110) / count - 20
    legend = owner.legend(
        handles,
        [shorten(label, room, 11) for label in labels] + ["delivery"] * delivery,
        loc="lower center" if isinstance(owner, Figure) else "upper center",
        bbox_to_anchor=(0.5, 0 if isinstance(owner, Figure) else -0.12),
        ncols=len(handles), prop=font(11), labelcolor=INK, frameon=False,
        handlelength=1, handletextpad=0.35, columnspacing=0.8, borderaxespad=0,
    )  # fmt: skip
    for text in legend.get_texts():
        text.set_parse_math(False)


def gantt(
    schedule: Schedule, ax: Axes | None = None, *, focus: Collection[ScheduledOperation] = ()
) -> Figure:
    """A schedule with its deliveries and its final makespan. Bars in `focus` stand out."""
    shop = schedule.shop
    if ax is None:
        height = chart_height(shop, most=1100, row=28 if len(shop.cells[0].machines) < 6 else 19)
        scene = Scene(f"Gantt chart, makespan {schedule.makespan}", height + LEGEND)
        chart = Chart.inside(scene, (0, 0, WIDTH, height), shop, schedule.makespan)
        add_legend(scene.figure, shop)
    else:
        ax.add_artist(pen := Pen())
        chart = Chart(ax, pen, shop, schedule.makespan)
        add_legend(ax, shop)
    chart.show(schedule, focus, fade=bool(focus))
    return figure_of(chart.ax)
