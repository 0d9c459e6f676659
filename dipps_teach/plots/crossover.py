"""Two parents, two offspring, and their four schedules."""

from dipps_teach.explain import decode
from dipps_teach.explain.operators import Crossover, Origins
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, Shop
from dipps_teach.plots.gantt import Chart
from dipps_teach.plots.genes import PARENT_COLOURS, draw_strip
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.pen import RIGHT
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import GREY, ink_on

NAMES = ("Parent 1", "Parent 2", "Offspring 1", "Offspring 2")
TOP, ROWS = 246, 72


class JobChart(Chart):
    """A Gantt chart with a row for each job, since it is whole jobs that a crossover hands on."""

    def _label_rows(self) -> None:
        jobs = len(self.shop.jobs)
        self.row_pixels, self.size = ROWS / jobs, 11
        self.ax.set(ylim=(jobs, 0), yticks=[])

    def show_jobs(self, schedule: Schedule) -> None:
        """Each job's bars, named by their machines, and then its cell's delivery."""
        for job, bars in schedule.by_job().items():
            _, cell, _, _ = schedule.names(bars[0])
            if self.row_pixels >= 11:
                name = f"J{job} {cell}"
                self.pen.text(0, job - 0.5, name, 11, align=RIGHT, width=64, shift=(-5, 0))
            for bar in bars:
                self.block(job - 1, bar, [schedule.names(bar)[3]], "normal")
            self.delivery(schedule.deliveries[bars[0].cell - 1], row=job - 1)
        self.makespan(schedule.makespan)


def _all_from(parent: int, chromosome: Chromosome) -> Origins:
    jobs, genes = (parent,) * len(chromosome.cells), (parent,) * len(chromosome.genes)
    return Origins(jobs, jobs, genes, genes)


class CrossoverScene(Scene):
    """Four strips shaded by origin, above four charts."""

    def __init__(self, shop: Shop, horizon: float) -> None:
        super().__init__("a crossover", TOP + 2 * ROWS + 86 + LEGEND)
        self.shop, self.charts = shop, []
        for index in range(4):
            row, column = divmod(index, 2)
            ax = self.new_axes(74 + column * WIDTH / 2, TOP + 18 + row * (ROWS + 36), 334, ROWS)
            self.charts.append(JobChart(ax, self.new_pen(ax), shop, horizon))
            ax.set_xlabel("Time" if row else "")
        add_legend(self.figure, shop)

    def paint(self, record: Crossover) -> None:
        """Draw one crossover."""
        pen, chromosomes = self.pen, (*record.parents, *record.offspring)
        kept = "Job 1 stays" if record.cut == 1 else f"Jobs 1-{record.cut} stay"
        pen.text(6, 12, f"Cut {record.cut}: {kept}; the later jobs are swapped.", 13, bold=True)
        for parent, colour in PARENT_COLOURS.items():
            box = WIDTH - 330 + 108 * parent, 3, 102, 18
            pen.box(*box, colour, GREY)
            pen.label(box, [f"from Parent {parent}"], 12, ink_on(colour))
        origins = (_all_from(1, chromosomes[0]), _all_from(2, chromosomes[1]), *record.origins)
        schedules = [decode(self.shop, each) for each in chromosomes]
        for index, (name, y) in enumerate(zip(NAMES, (30, 88, 140, 186), strict=True)):
            draw_strip(
                pen, y, self.shop, chromosomes[index],
                title=name, origins=origins[index], captions=index == 0,
            )  # fmt: skip
            row, column = divmod(index, 2)
            pen.text(6 + column * WIDTH / 2, TOP + 9 + row * (ROWS + 36), name, bold=True)
            self.charts[index].make_room(max(each.makespan for each in schedules))
            self.charts[index].show_jobs(schedules[index])


def crossover(shop: Shop, record: Crossover) -> Picture:
    """Where each digit of the offspring came from, and what that does to the schedules."""
    horizon = max(decode(shop, each).makespan for each in (*record.parents, *record.offspring))
    return CrossoverScene(shop, horizon).still(record)
