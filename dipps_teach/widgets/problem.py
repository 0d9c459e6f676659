"""Widgets about the problem itself: plans, choices by hand, and a schedule in shop time."""

from typing import Any

import ipywidgets as ui

from dipps_teach.explain import checked, decode
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, Shop, Time
from dipps_teach.plots.choices import ChoicesScene
from dipps_teach.plots.factory import ShopTime
from dipps_teach.plots.graph import PlanScene
from dipps_teach.widgets.player import Player
from dipps_teach.widgets.view import LARGEST, View, dropdown, row, slider


class RouteControls:
    """A job, one of its cells and one of its plans there. Each limits the next."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.job = dropdown("Job", [(job.name, n) for n, job in enumerate(shop.jobs, 1)])
        self.cell, self.plan = dropdown("Cell", []), slider("Plan", 1, 1)
        self.show(1, shop.job(1).cells[0], 1)

    @property
    def values(self) -> tuple[int, int, int]:
        """The job, the cell and the plan."""
        return self.job.value, self.cell.value, self.plan.value

    def show(self, job: int, cell: int, plan: int) -> None:
        """Set the controls to these values, or to the nearest that exist."""
        cells = self.shop.job(job).cells
        self.job.value = job
        self.cell.options = [(self.shop.cell(each).name, each) for each in cells]
        self.cell.value = cell if cell in cells else cells[0]
        self.plan.max = min(LARGEST, self.shop.route(job, self.cell.value).plan_count)
        self.plan.value = min(plan, self.plan.max)

    def settle(self) -> None:
        """Bring the cell and the plan back within what the job allows."""
        self.show(*self.values)


def with_route(chromosome: Chromosome, job: int, cell: int, plan: int) -> Chromosome:
    """The same third segment, under another cell and plan gene for one job."""
    cells, plans = list(chromosome.cells), list(chromosome.plans)
    cells[job - 1], plans[job - 1] = cell, plan
    return Chromosome(tuple(cells), tuple(plans), chromosome.genes)


def plans(shop: Shop) -> View:
    """Each job's process graph in each cell, with a slider that lights up plan k."""
    scene, route = PlanScene(shop), RouteControls(shop)
    controls = route.job, route.cell, route.plan
    view = View("process plans", lambda: scene.png(*route.values), row(*controls))
    return view.watch(*controls, then=route.settle)


class ByHand(View):
    """Choose each job's cell, plan and machines. `chromosome` holds the choices so far."""

    def __init__(self, shop: Shop, target: Time | None) -> None:
        self.shop, self.route = shop, RouteControls(shop)
        turns = range(max(job.gene_count for job in shop.jobs))
        genes = [(n, 1) for k in turns for n, job in enumerate(shop.jobs, 1) if k < job.gene_count]
        cells = tuple(job.cells[0] for job in shop.jobs)
        self.chromosome = Chromosome(cells, (1,) * len(cells), tuple(genes))
        self.machines = [dropdown("", [], 132) for _ in turns]
        self._show_machines()
        scene = ChoicesScene(shop, decode(shop, self.chromosome).makespan, target)
        super().__init__(
            "a schedule by hand",
            lambda: scene.fresh_png(self.chromosome, self.route.job.value),
            row(self.route.job, self.route.cell, self.route.plan),
            ui.HBox(self.machines, layout={"overflow": "auto hidden", "flex": "none"}),
        )
        self.watch(self.route.job, then=self._switch_job)
        self.watch(self.route.cell, self.route.plan, then=self._reroute)
        self.watch(*self.machines, then=self._take_machines)

    def _switch_job(self) -> None:
        job = self.route.job.value
        self.route.show(job, self.chromosome.cells[job - 1], self.chromosome.plans[job - 1])
        self._show_machines()

    def _reroute(self) -> None:
        self.route.settle()
        self.chromosome = with_route(self.chromosome, *self.route.values)
        self._set_digits([1] * len(self.machines))
        self._show_machines()

    def _take_machines(self) -> None:
        self._set_digits([box.value or 1 for box in self.machines])

    def _set_digits(self, digits: list[int]) -> None:
        job, old, new = self.route.job.value, self.chromosome, iter(digits)
        genes = tuple((job, next(new)) if gene[0] == job else gene for gene in old.genes)
        self.chromosome = Chromosome(old.cells, old.plans, genes)

    def _show_machines(self) -> None:
        job, cell, plan = self.route.values
        operations, names = self.shop.route(job, cell).plan(plan), self.shop.cell(cell).machines
        digits = self.chromosome.digits(job)
        for index, box in enumerate(self.machines):
            options: list[tuple[str, Any]] = []
            if index < len(operations):
                op = operations[index]
                labels = (f"{op.label} on {names[m - 1]} ({op.times[m]})" for m in op.machines)
                options = [(label, digit) for digit, label in enumerate(labels, 1)]
            box.options, box.layout.display = options, None if options else "none"
            box.value = digits[index] if options else None


def by_hand(shop: Shop, target: Time | None = None) -> ByHand:
    """Choose cells, plans and machines, and watch the Gantt chart and equation (2) respond."""
    return ByHand(shop, target)


@checked
def shop_time(schedule: Schedule) -> Player:
    """Play a schedule back on the factory floor, through delivery."""
    return Player(ShopTime(schedule))
