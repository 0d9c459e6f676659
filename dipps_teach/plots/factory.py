"""The factory floor: the cells, the control centre, and a schedule played back on them."""

import math

from dipps_teach.explain import checked
from dipps_teach.model import Schedule, Shop
from dipps_teach.plots.animation import Animation
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.lettering import shorten
from dipps_teach.plots.pen import CENTRE, Pen
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import (
    ACCENT,
    DELIVERY,
    GREY,
    INK,
    LINE,
    PALE,
    WHITE,
    ink_on,
    job_colour,
)

MOST_CELLS = 5
ROAD = 450, 740  # where it leaves a cell and where it reaches the control centre


def _draw_floor(
    pen: Pen, top: float, lane: float, shop: Shop, working: dict[tuple[int, int], int]
) -> list[float]:
    """The cells with their machines, the roads and the centre. Returns the height of each road."""
    roads = []
    for number, cell in enumerate(shop.cells[:MOST_CELLS], 1):
        y = top + lane * (number - 0.5)
        pen.box(6, y - lane / 2 + 2, ROAD[0] - 6, lane - 4, PALE, LINE)
        pen.text(12, y, cell.name, bold=True, width=62)
        width = min(70, (ROAD[0] - 82) / len(cell.machines))
        for machine, name in enumerate(cell.machines, 1):
            box = 78 + width * (machine - 1), y - 13, 0.92 * width, 26
            job = working.get((number, machine))
            fill = job_colour(job) if job else WHITE
            pen.box(*box, fill, GREY)
            labels = (
                [f"J{job}"]
                if job
                else [shorten(name, 0.92 * width - 3, 12) if width > 34 else name, machine]
            )
            pen.label(box, labels, 12, ink_on(fill) if job else GREY, bold=bool(job))
        pen.arrow([(ROAD[0], y), (ROAD[1], y)], GREY, 1.5)
        roads.append(y)
    height = lane * len(roads)
    pen.box(ROAD[1], top + 2, WIDTH - ROAD[1] - 6, height - 4, PALE, LINE)
    for word, shift in (("Control", -8), ("centre", 8)):
        pen.text((ROAD[1] + WIDTH - 6) / 2, top + height / 2 + shift, word, align=CENTRE, bold=True)
    return roads


def _left_out(shop: Shop) -> str:
    count = len(shop.cells)
    return f" The floor shows {MOST_CELLS} of the {count} cells." if count > MOST_CELLS else ""


def factory(shop: Shop) -> Picture:
    """The cells, their machines, and each job's transport time to the control centre."""
    height = 30 + 62 * len(shop.cells[:MOST_CELLS]) + LEGEND
    scene = Scene("the cells and the control centre", height)
    add_legend(scene.figure, shop, delivery=False)
    scene.pen.text(6, 12, "Each cell sends its finished jobs to the centre." + _left_out(shop), 13)
    for cell, y in enumerate(_draw_floor(scene.pen, 26, 62, shop, {}), 1):
        jobs = [n for n, job in enumerate(shop.jobs, 1) if cell in job.cells]
        scene.pen.text(ROAD[0] + 10, y + 12, "transport time of each job", 11, GREY)
        for index, job in enumerate(jobs[:5]):
            box = ROAD[0] + 10 + 53 * index, y - 24, 50, 19
            scene.pen.box(*box, job_colour(job))
            time = shop.route(job, cell).transport
            scene.pen.label(box, [f"J{job}: {time}", f"J{job}"], 12, ink_on(job_colour(job)))
        if len(jobs) > 5:
            scene.pen.text(ROAD[1] - 14, y - 14, "…")
    return scene.figure


class ShopTime(Animation):
    """A schedule as the shop lives it, from time 0 until the last delivery arrives."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, shop, end = schedule, schedule.shop, schedule.makespan
        tick = 10.0 ** math.floor(math.log10(end / 20)) if end else 1
        tick *= next(factor for factor in (1, 2, 5) if end / (tick * factor) <= 80)
        self.times = [round(tick * i, 12) for i in range(math.ceil(end / tick))] + [end]
        top = 28 + 38 * len(shop.cells[:MOST_CELLS])
        height = chart_height(shop, most=290)
        super().__init__("a schedule in shop time", top + height + LEGEND, len(self.times), 150)
        self.chart = Chart.inside(self, (0, top, WIDTH, height), shop, end)
        add_legend(self.figure, shop)
        self.poster = 1 + 2 * self.frames // 3

    def paint(self, frame: int) -> None:
        """Draw the floor and the chart at one moment."""
        now, schedule, pen = self.times[frame - 1], self.schedule, self.pen
        running = [bar for bar in schedule.operations if bar.start <= now < bar.end]
        working = {(bar.cell, bar.machine): bar.job for bar in running}
        roads = _draw_floor(pen, 26, 38, schedule.shop, working)
        jobs = {trip.cell: 0 for trip in schedule.deliveries}
        for first, *_ in schedule.by_job().values():
            jobs[first.cell] += 1
        for trip, y in zip(schedule.deliveries, roads, strict=False):
            if jobs[trip.cell]:
                arrived, left = now >= trip.arrives, now >= trip.leaves
                share = 1 if arrived else (now - trip.leaves) / trip.transport if left else 0
                box = ROAD[0] + 4 + share * (ROAD[1] - ROAD[0] - 94), y - 11, 82, 22
                pen.box(*box, DELIVERY if left else WHITE, INK if left else GREY)
                pen.label(box, ["delivered" if arrived else "on its way" if left else "waiting"])
        done = sum(jobs[trip.cell] for trip in schedule.deliveries if now >= trip.arrives)
        pen.text(6, 13, f"Time {now:g}", 14, ACCENT, bold=True)
        status = (
            f"Machines at work: {len(running)}. Jobs delivered: {done} of {sum(jobs.values())}."
        )
        pen.paragraph(130, 13, status + _left_out(schedule.shop), WIDTH - 136, lines=1)

        self.chart.show(schedule, fade=True)
        self.chart.bars(bar for bar in schedule.operations if bar.end <= now)
        for bar in running:
            self.chart.bar(bar, "focus")
        self.chart.pen.line([(now, 0), (now, self.chart.header[-1])], ACCENT, 2)


@checked
def shop_time(schedule: Schedule) -> Animation:
    """A schedule played back on the factory floor, through delivery."""
    return ShopTime(schedule)
