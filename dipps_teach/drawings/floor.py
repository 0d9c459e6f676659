"""The factory floor: the cells, the control centre, and a schedule played back on them."""

import math

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, about, canvas, chart_height, describe, job_colour
from dipps_teach.drawings.lettering import shorten
from dipps_teach.drawings.marks import WIDTH, Drawing, Film, round_step

MOST_CELLS = 5
ROAD = 450, 740  # where it leaves a cell and where it reaches the control centre


def _draw_floor(
    drawing: Drawing, lane: float, shop: dt.Shop, running: list[dt.ScheduledOperation]
) -> list[float]:
    """The cells with their machines, the roads and the centre. Returns the height of each road."""
    roads, working = [], {(bar.cell, bar.machine): bar for bar in running}
    for number, cell in enumerate(shop.cells[:MOST_CELLS], 1):
        roads.append(y := 26 + lane * (number - 0.5))
        drawing.box((6, y - lane / 2 + 2, ROAD[0] - 6, lane - 4), "pale", "line")
        drawing.text(12, y, cell.name, width=62, bold=True)
        width = min(70, (ROAD[0] - 82) / len(cell.machines))
        for machine, name in enumerate(cell.machines, 1):
            box = 78 + width * (machine - 1), y - 13, 0.92 * width, 26
            if bar := working.get((number, machine)):
                thing = {"tip": describe(shop, bar), "about": about(*bar[:3])}
                drawing.box(box, job_colour(bar.job), "grey", f"J{bar.job}", bold=True, **thing)
            else:
                label = shorten(name, box[2] - 3, 12) if width > 34 else name
                drawing.box(box, "paper", "grey", label, machine, ink="grey", tip=name)
        drawing.arrow([(ROAD[0], y), (ROAD[1], y)], "grey", 1.5)
    centre = ROAD[1], 28, WIDTH - ROAD[1] - 6, lane * len(roads) - 4
    drawing.box(centre, "pale", "line", "Control centre")
    return roads


def _left_out(shop: dt.Shop) -> str:
    count = len(shop.cells)
    return f" The floor shows {MOST_CELLS} of the {count} cells." if count > MOST_CELLS else ""


def factory(shop: dt.Shop) -> Drawing:
    """The cells, their machines, and each job's transport time to the control centre."""
    words = "Each cell sends its finished jobs to the centre." + _left_out(shop)
    drawing = canvas(shop, words, 30 + 62 * len(shop.cells[:MOST_CELLS]), delivery=False)
    drawing.text(6, 12, words, 13)
    for cell, y in enumerate(_draw_floor(drawing, 62, shop, []), 1):
        jobs = [n for n, job in enumerate(shop.jobs, 1) if cell in job.cells]
        drawing.text(ROAD[0] + 10, y + 12, "transport time of each job", 11, "grey")
        for index, job in enumerate(jobs[:5]):
            box, time = (ROAD[0] + 10 + 53 * index, y - 24, 50, 19), shop.route(job, cell).transport
            thing = {"about": f"J{job}", "tip": f"{shop.job(job).name} travels for {time}"}
            drawing.box(box, job_colour(job), "", f"J{job}: {time}", f"J{job}", **thing)
        drawing.text(ROAD[1] - 14, y - 14, "…" * (len(jobs) > 5))
    return drawing


def shop_time(schedule: dt.Schedule) -> Film:
    """A schedule played back on the factory floor, through delivery."""
    shop, end = schedule.shop, schedule.makespan
    tick = round_step(end, 80) if end else 1
    times = [round(tick * i, 12) for i in range(math.ceil(end / tick))] + [end]
    top, height = 28 + 38 * len(shop.cells[:MOST_CELLS]), chart_height(shop, 270)
    cells = [bars[0].cell for bars in schedule.by_job().values()]
    base = canvas(shop, "", top + height)
    Chart(base, (0, top, WIDTH, height), shop, end)

    def draw(frame: int) -> Drawing:
        now = times[frame - 1]
        running = [bar for bar in schedule.operations if bar.start <= now < bar.end]
        done = sum(now >= schedule.deliveries[cell - 1].arrives for cell in cells)
        status = f"Machines at work: {len(running)}. Jobs delivered: {done} of {len(cells)}."
        drawing = base.copy(f"Time {now:g}. {status}")
        drawing.text(6, 13, f"Time {now:g}", 14, "accent", bold=True)
        drawing.text(130, 13, status + _left_out(shop), 13)
        roads = _draw_floor(drawing, 38, shop, running)
        for trip, y in zip(schedule.deliveries, roads, strict=False):
            if trip.cell in cells:
                arrived, left = now >= trip.arrives, now >= trip.leaves
                share = 1 if arrived else (now - trip.leaves) / trip.transport if left else 0
                box = ROAD[0] + 4 + share * (ROAD[1] - ROAD[0] - 94), y - 11, 82, 22
                word = "delivered" if arrived else "on its way" if left else "waiting"
                drawing.box(box, "delivery" if left else "paper", "grey", word, key=f"van {y}")
        (chart,) = drawing.panels
        chart.show(schedule, running, [bar for bar in schedule.operations if bar.start > now])
        chart.rule(now, "accent", 2, key="now")
        return drawing

    return Film("a schedule in shop time", draw, len(times), 1 + 2 * len(times) // 3, 150)
