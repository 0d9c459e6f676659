"""A schedule with equation (2) written out, for choosing cells, plans and machines by hand."""

from dipps_teach.explain import decode
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, Shop, Time
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.pen import RIGHT
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import GOOD, GREY


def equation_2(schedule: Schedule) -> str:
    """The final makespan as a sum that a reader can follow."""
    terms = [f"{trip.leaves} + {trip.transport}" for trip in schedule.deliveries]
    return f"max({', '.join(terms if len(terms) < 6 else [*terms[:5], '…'])}) = {schedule.makespan}"


class ChoicesScene(Scene):
    """The schedule of any chromosome, with one job in front and a target to reach."""

    def __init__(self, shop: Shop, horizon: Time, target: Time | None) -> None:
        height = chart_height(shop, most=300)
        super().__init__("a schedule and equation (2)", 26 + height + LEGEND)
        self.shop, self.target = shop, target
        self.chart = Chart.inside(self, (0, 26, WIDTH, height), shop, horizon)
        add_legend(self.figure, shop)

    def paint(self, chromosome: Chromosome, job: int | None) -> None:
        """Draw the schedule, with the bars of `job` outlined."""
        schedule = decode(self.shop, chromosome)
        self.pen.text(6, 13, f"Equation (2):  {equation_2(schedule)}", 14, bold=True, width=620)
        if 0 < schedule.makespan < 0.6 * self.chart.ax.get_xlim()[1]:  # first tries are far off
            self.chart.ax.set_xlim(0, 1.3 * schedule.makespan)
        if self.target is not None:
            reached = schedule.makespan <= self.target
            verdict = f"Target {self.target}" + (" reached!" if reached else " (dashed line)")
            self.pen.text(WIDTH - 8, 13, verdict, 13, GOOD if reached else GREY, align=RIGHT)
            if not reached:
                line = [(self.target, 0), (self.target, self.chart.header[-1])]
                self.chart.pen.line(line, GOOD, 1.5, dashes=(4, 3))
        self.chart.show(schedule, [bar for bar in schedule.operations if bar.job == job])


def choices(shop: Shop, chromosome: Chromosome, target: Time | None = None) -> Picture:
    """A chromosome's Gantt chart under the arithmetic of equation (2)."""
    return ChoicesScene(shop, decode(shop, chromosome).makespan, target).still(chromosome, None)
