"""Gantt charts: a panel for each cell, a row for each machine, a bar for each operation."""

from collections.abc import Collection, Iterable
from itertools import accumulate
from typing import Literal

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dipps_teach.explain import checked
from dipps_teach.model import Schedule, ScheduledOperation, Shop, Time
from dipps_teach.model.schedule import Delivery
from dipps_teach.plots.legend import LEGEND, add_legend, legend_rows
from dipps_teach.plots.lettering import font, shorten, text_width
from dipps_teach.plots.pen import CENTRE, Pen
from dipps_teach.plots.scene import WIDTH, Scene, figure_of
from dipps_teach.plots.style import DELIVERY, GREY, INK, PALE, WHITE, faded, ink_on, job_colour

Look = Literal["normal", "faded", "focus"]

ABOVE, BELOW = 20, 32  # pixels for the makespan's label and for the time axis


def chart_height(shop: Shop, most: float = 340, row: float = 28) -> float:
    """Pixels for a chart with its axis: `row` for each row, unless that comes to over `most`."""
    return ABOVE + min(most, row * sum(len(cell.machines) + 1 for cell in shop.cells)) + BELOW


class Chart:
    """The rows and time axis of a Gantt chart, and a pen to draw on them.

    Each cell has a header row, which also carries its delivery, above the rows of its machines.
    """

    def __init__(self, ax: Axes, pen: Pen, shop: Shop, horizon: float) -> None:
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
        cls, scene: Scene, box: tuple[float, float, float, float], shop: Shop, horizon: float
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
            roomy = self.row_pixels > 6 and box[2] > self.ax.get_xlim()[1] / 200
            self.pen.box(*box, colour, WHITE if roomy else colour, 0.8 if roomy else 0.3)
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


@checked
def gantt(
    schedule: Schedule, ax: Axes | None = None, *, focus: Collection[ScheduledOperation] = ()
) -> Figure:
    """A schedule with its deliveries and its final makespan. Bars in `focus` stand out."""
    shop, rows = schedule.shop, legend_rows(schedule.shop)
    if ax is None:
        height = chart_height(shop, most=1100, row=28 if len(shop.cells[0].machines) < 6 else 19)
        scene = Scene(
            f"Gantt chart, makespan {schedule.makespan}", height + LEGEND + 19 * (rows - 1)
        )
        chart = Chart.inside(scene, (0, 0, WIDTH, height), shop, schedule.makespan)
        add_legend(scene.figure, shop, rows)
    else:
        ax.add_artist(pen := Pen())
        chart = Chart(ax, pen, shop, schedule.makespan)
        add_legend(ax, shop, rows)
    chart.show(schedule, focus, fade=bool(focus))
    return figure_of(chart.ax)
