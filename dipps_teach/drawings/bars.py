"""Gantt charts: a panel for each cell, a row for each machine, a bar for each operation."""

from collections.abc import Collection
from itertools import accumulate
from typing import Any

from dipps_teach.drawings.lettering import shorten, text_width
from dipps_teach.drawings.marks import CENTRE, WIDTH, Box, Drawing, Mark, Panel
from dipps_teach.model import Delivery, Schedule, ScheduledOperation, Shop, add

Bars = Collection[ScheduledOperation]
ABOVE, BELOW = 20, 32  # pixels for the makespan's label and for the time axis
COLOURS = 10


def job_colour(job: int) -> str:
    """A job has this colour in every picture. With many jobs the colours repeat."""
    return f"job{(job - 1) % COLOURS + 1}"


def about(job: int, cell: int, operation: int) -> str:
    """What the bar, the gene and the node of one operation have in common."""
    return f"J{job}C{cell}O{operation} J{job}"


def describe(shop: Shop, bar: ScheduledOperation) -> str:
    """A scheduled operation in words."""
    job, cell, operation, machine = Schedule(shop, ()).names(bar)
    times = f"{bar.start} to {bar.end} (takes {add(bar.end, -bar.start)})"
    return f"{job}, {operation}, on {machine} of {cell}: {times}"


def equation_2(schedule: Schedule) -> str:
    """The final makespan as a sum that a reader can follow."""
    terms = [f"{trip.leaves} + {trip.transport}" for trip in schedule.deliveries]
    return f"max({', '.join(terms if len(terms) < 6 else [*terms[:5], '…'])}) = {schedule.makespan}"


def canvas(shop: Shop, description: str, height: float, delivery: bool = True) -> Drawing:
    """An empty drawing above a legend. Many jobs, or ones with only numbers, share an entry."""
    drawing = Drawing(description, height)
    jobs = enumerate(shop.jobs, 1)
    names = {n: job.name if job.name == f"Job {n}" else f"J{n} {job.name}" for n, job in jobs}
    if len(names) > (COLOURS if names[1] == "Job 1" else 40):
        alike = {n: range(n, len(names) + 1, COLOURS) for n in range(1, COLOURS + 1)}
        names = {n: "J" + ", ".join(map(str, r[:2])) + "…" * (len(r) > 2) for n, r in alike.items()}
    entries = [Mark("box", (), job_colour(n), text=names[n], about=f"J{n}") for n in names]
    drawing.add_legend(entries + [Mark("box", (), "delivery", "grey", text="delivery")] * delivery)
    return drawing


def chart_height(shop: Shop, most: float, row: float = 28) -> float:
    """Pixels for a chart with its axis: `row` for each row, unless that comes to over `most`."""
    return ABOVE + min(most, row * sum(len(cell.machines) + 1 for cell in shop.cells)) + BELOW


class Chart(Panel):
    """Each cell has a header row, which also carries its delivery, above its machines' rows."""

    def __init__(self, drawing: Drawing, box: Box, shop: Shop, horizon: float) -> None:
        self.shop, self.name = shop, f"chart {len(drawing.panels) + 1}"
        self.header = [0, *accumulate(len(cell.machines) + 1 for cell in shop.cells)]
        rows, (x, y, width, height) = self._rows(), box
        left = 12 + min(110, max(text_width(name[:40], 11, True) for name, _ in rows[:200]))
        frame = x + left, y + ABOVE, width - left - 14, height - ABOVE - BELOW
        super().__init__(frame, (0, 1.03 * horizon or 1), (len(rows), 0), "Time")
        self.size = 11 if self.zoom[1] >= 13 else 9
        self.yticks = []
        for row in sorted(range(len(rows)), key=lambda row: not rows[row][1]):  # cells come first
            name, is_cell = rows[row]
            if all(abs(row + 0.5 - at) * self.zoom[1] >= self.size for at, _, _ in self.yticks):
                self.yticks.append((row + 0.5, shorten(name, 110, 11, is_cell), is_cell))
            if is_cell:
                self.box((0, row, self.xlim[1], 1), "pale")
        drawing.panels.append(self)

    def _rows(self) -> list[tuple[str, bool]]:
        """Each row's name, and whether it is a cell's header."""
        cells = (enumerate((cell.name, *cell.machines)) for cell in self.shop.cells)
        return [(name, index == 0) for rows in cells for index, name in rows]

    def row(self, bar: ScheduledOperation) -> int:
        """The top edge of an operation's row."""
        return self.header[bar.cell - 1] + bar.machine

    def labels(self, bar: ScheduledOperation) -> list[object]:
        """What a bar may say, longest first."""
        job, _, operation, _ = Schedule(self.shop, ()).names(bar)
        named = [f"{job} {operation}"] * (job != f"Job {bar.job}")
        return [*named, f"J{bar.job} {operation}", f"J{bar.job}", bar.job]

    def bar(self, bar: ScheduledOperation, look: str = "normal", **style: Any) -> None:
        """One operation: "normal", "faded" or in "focus"."""
        box = bar.start, self.row(bar) + 0.06, bar.end - bar.start, 0.88
        edge, weight = "paper" * (self.zoom[1] > 6 and box[2] * self.zoom[0] > 4), 0.8
        if look == "focus" or bar.start == bar.end:
            edge, weight = "ink", 2.5
        style |= {"tip": describe(self.shop, bar), "about": about(*bar[:3]), "size": self.size}
        style |= {"weight": weight, "opacity": 0.3 if look == "faded" else 1}
        self.box(box, job_colour(bar.job), edge, *self.labels(bar), **style)

    def delivery(self, trip: Delivery, row: int) -> None:
        """A cell's trip to the control centre."""
        if trip.transport:
            box, words = (trip.leaves, row + 0.06, trip.transport, 0.88), f"{trip.transport} →"
            tip = f"{self.shop.cell(trip.cell).name} delivers: {trip.leaves} to {trip.arrives}"
            style = {"dashes": (2, 1.5), "size": self.size, "key": f"{self.name} trip {row}"}
            self.box(box, "delivery", "grey", f"delivery {words}", words, "→", tip=tip, **style)

    def trips(self, schedule: Schedule) -> None:
        """Every delivery."""
        for trip in schedule.deliveries:
            self.delivery(trip, self.header[trip.cell - 1])

    def show(
        self,
        schedule: Schedule,
        focus: Bars = (),
        faded: Bars = (),
        before: Schedule | None = None,
        click: str = "",
    ) -> None:
        """A whole schedule. A job's k-th bar keeps its key, and glides in from any `before`."""
        self.trips(schedule)
        time, key = schedule.makespan, f"{self.name} makespan"
        self.rule(time, "ink", key=key)
        side = max(CENTRE, time / self.xlim[1])
        self.text(time, 0, f"makespan {time}", bold=True, align=side, shift=(0, -9), key=f"{key}.")
        focus, faded, earlier = set(focus), set(faded), before.by_job() if before else {}
        ranked = [each for bars in schedule.by_job().values() for each in enumerate(bars, 1)]
        for rank, bar in sorted(ranked, key=lambda each: each[1] in focus):
            old = earlier.get(bar.job, [bar] * rank)[:rank][-1]
            self.bar(
                bar,
                "focus" if bar in focus else "faded" if bar in faded else "normal",
                key=f"{self.name} J{bar.job} {rank}",
                origin=None if old == bar else (old.start, self.row(old) + 0.06),
                click=click and f"{click} {bar.job} {rank}",
            )


def gantt(schedule: Schedule, focus: Bars = (), box: Box | None = None) -> Drawing:
    """A schedule with its deliveries and its final makespan. Bars in `focus` stand out."""
    shop = schedule.shop
    row = 28 if len(shop.cells[0].machines) < 6 else 19
    box = box or (0, 0, WIDTH, chart_height(shop, 1100, row))
    drawing = canvas(shop, f"Gantt chart, makespan {schedule.makespan}", box[3])
    chart = Chart(drawing, box, shop, schedule.makespan)
    chart.show(schedule, focus, schedule.operations if focus else ())
    return drawing
