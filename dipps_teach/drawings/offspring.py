"""Two parents, two offspring, and their four schedules."""

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, canvas
from dipps_teach.drawings.marks import CENTRE, WIDTH, Drawing
from dipps_teach.drawings.strip import PARENT_COLOURS, Strip
from dipps_teach.explain import Crossover, Origins

NAMES = ("Parent 1", "Parent 2", "Offspring 1", "Offspring 2")
TOP, HEIGHT = 244, 116


class JobChart(Chart):
    """A Gantt chart with a row for each job, since it is whole jobs that a crossover hands on."""

    def __init__(self, drawing: Drawing, x: float, y: float, strip: Strip, horizon: float) -> None:
        self.cells = strip.chromosome.cells
        super().__init__(drawing, (x, y, WIDTH / 2, HEIGHT), strip.shop, horizon)

    def _rows(self) -> list[tuple[str, bool]]:
        return [(f"J{n} {self.shop.cell(c).name}", False) for n, c in enumerate(self.cells, 1)]

    def row(self, bar: dt.ScheduledOperation) -> int:
        """Its job's row."""
        return bar.job - 1

    def labels(self, bar: dt.ScheduledOperation) -> list[object]:
        """Its machine."""
        return [self.shop.cell(bar.cell).machines[bar.machine - 1]]

    def trips(self, schedule: dt.Schedule) -> None:
        """Each job's row ends with its cell's delivery."""
        for row, cell in enumerate(self.cells):
            self.delivery(schedule.deliveries[cell - 1], row)


def all_from(parent: int, chromosome: dt.Chromosome) -> Origins:
    """The origins of a parent itself."""
    jobs, genes = (parent,) * len(chromosome.cells), (parent,) * len(chromosome.genes)
    return Origins(jobs, jobs, genes, genes)


def crossover(shop: dt.Shop, record: Crossover, horizon: float = 0) -> Drawing:
    """Where each digit of the offspring came from, and what that does to the schedules."""
    strips, cut = [Strip(shop, each) for each in (*record.parents, *record.offspring)], record.cut
    kept = "Job 1 stays" if cut == 1 else f"Jobs 1-{cut} stay"
    words = f"Cut {cut}: {kept}; the later jobs are swapped."
    drawing = canvas(shop, words, TOP + 2 * HEIGHT - 12)
    drawing.text(6, 12, words, 13, bold=True)
    for parent, colour in PARENT_COLOURS.items():
        left = WIDTH - 330 + 108 * parent
        drawing.box((left, 3, 102, 18), colour, "grey", f"from Parent {parent}")
    origins = *map(all_from, (1, 2), record.parents), *record.origins
    horizon = max(horizon, *(strip.schedule.makespan for strip in strips))
    for index, (name, strip, top) in enumerate(zip(NAMES, strips, (30, 88, 140, 186), strict=True)):
        edges = strip.draw(drawing, top, name, origins=origins[index], captions=not index, job=cut)
        x, y = index % 2 * WIDTH / 2, TOP + index // 2 * (HEIGHT - 12)
        drawing.text(x + 6, y + 10, name, bold=True)
        chart = JobChart(drawing, x, y, strip, horizon)
        chart.xlabel *= index // 2
        chart.show(strip.schedule)
    for (segment, job), x in edges.items():
        if segment < 3 and job > 1:  # the gap in front of this job
            if job == cut + 1:
                drawing.line([(x - 1, 46), (x - 1, 236)], "accent", 2.5, key=f"cut {segment}")
            drawing.text(x - 1, 96, "✂", 13, "accent" if job == cut + 1 else "grey", align=CENTRE)
            gap = x - 7, 46, 12, 190
            drawing.box(gap, click=f"cut {job - 1}", tip=f"Cut after job {job - 1}")
    return drawing
