"""Widgets in which a job's cell, plan and machines are chosen."""

from os import PathLike
from pathlib import Path
from random import Random

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.drawings import lanes
from dipps_teach.explain import checked
from dipps_teach.explain.decoding import varied_chromosome
from dipps_teach.explain.encoding import plan_through, with_digits, with_route
from dipps_teach.formats.saving import FilePath, save
from dipps_teach.model import Time, check_type
from dipps_teach.widgets.controls import LARGEST, dropdown, row, slider
from dipps_teach.widgets.view import View


class RouteControls:
    """A job, one of its cells and one of its plans there. Each limits the next."""

    def __init__(self, shop: dt.Shop) -> None:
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
        self.plan.value = plan  # the slider keeps it within bounds

    def follow(self, chromosome: dt.Chromosome, job: int) -> None:
        """Show what a chromosome has for a job."""
        self.show(job, chromosome.cells[job - 1], chromosome.plans[job - 1])

    def settle(self, node: int = 0) -> None:
        """Take the nearest cell and plan that the job allows; through `node`, if one is given."""
        job, cell, plan = self.values
        if node:
            plan = plan_through(self.shop.route(job, cell), node, near=plan)
        self.show(job, cell, plan)


@checked
def plans(shop: dt.Shop) -> View:
    """Each job's process graph in each cell. A slider, or a click on a node, lights up a plan."""
    route, room = RouteControls(shop), lanes(r for job in shop.jobs[:20] for r in job.routes)
    controls = route.job, route.cell, route.plan
    view = View(
        "process plans", lambda: drawings.process_graph(shop, route.values, room), row(*controls)
    )
    view.clicks["node"] = route.settle
    return view.watch(*controls, then=route.settle).with_reset(lambda: route.show(1, 1, 1))


@checked
def genes(shop: dt.Shop, chromosome: dt.Chromosome | None = None) -> View:
    """Pick a gene to see its node, machine and bar; change its job's cell or plan gene."""
    current = given = chromosome or varied_chromosome(shop, Random(1))
    route, horizon = RouteControls(shop), 1.25 * dt.decode(shop, given).makespan
    position = slider("Gene", 1, len(given.genes))
    route.cell.description, route.plan.description = "Its job's cell", "Its job's plan"

    def select(gene: int, chromosome: dt.Chromosome | None = None) -> None:
        nonlocal current
        current, position.value = chromosome or current, gene
        route.follow(current, current.order[gene - 1])

    def select_bar(job: int, rank: int) -> None:
        select([n for n, owner in enumerate(current.order, 1) if owner == job][rank - 1])

    def reroute() -> None:
        route.settle()
        select(position.value, with_route(current, *route.values))

    select(1)
    controls = row(position, route.cell, route.plan)
    view = View("genes", lambda: drawings.gene(shop, current, position.value, horizon), controls)
    view.clicks, view.spare = {"gene": select, "bar": select_bar}, [route.job]
    view.watch(position, then=lambda: select(position.value))
    return view.watch(route.cell, route.plan, then=reroute).with_reset(lambda: select(1, given))


class ByHand(View):
    """Choose each job's cell, plan and machines. `chromosome` holds the choices so far."""

    chromosome: dt.Chromosome
    rank: int  # which of the job's bars has been picked up; 0 if none

    def __init__(self, shop: dt.Shop, target: Time | None, keep: FilePath | None) -> None:
        turns = range(max(job.gene_count for job in shop.jobs))
        genes = [(n, 1) for k in turns for n, job in enumerate(shop.jobs, 1) if k < job.gene_count]
        cells = tuple(job.cells[0] for job in shop.jobs)
        blank = dt.Chromosome(cells, (1,) * len(cells), tuple(genes))
        self.shop, self.target, self.route = shop, target, RouteControls(shop)
        self.horizon = dt.decode(shop, blank).makespan
        self.machines = [dropdown("", [], 132) for _ in turns]
        self.keep, self.kept = keep, blank
        if keep and Path(keep).exists():
            try:
                self.kept = dt.Chromosome.parse(Path(keep).read_text("utf-8", "replace"))
                dt.decode(shop, self.kept)
            except (dt.InputError, OSError) as error:
                raise dt.InputError(f"{keep} holds no choices for this shop. {error}") from None
        self._show(self.kept, 1)
        rows = row(self.route.job, self.route.cell, self.route.plan), row(*self.machines)
        super().__init__("a schedule by hand", self._draw, *rows)
        self.watch(self.route.job, then=lambda: self._show(self.chromosome, self.route.job.value))
        self.watch(self.route.cell, self.route.plan, then=self._reroute)
        self.watch(*self.machines, then=self._take_machines)
        self.with_reset(lambda: self._show(blank, 1))
        self.clicks["node"] = self._reroute
        self.clicks["drag"] = lambda job, rank: self._show(self.chromosome, job, rank)
        self.clicks["digit"] = self._take_machines

    def _draw(self) -> drawings.Drawing:
        if self.keep and self.chromosome != self.kept:
            save(self.keep, str(self.chromosome).encode())
            self.kept = self.chromosome
        self.horizon = max(self.horizon, dt.decode(self.shop, self.chromosome).makespan)
        job, rank, horizon = self.route.job.value, self.rank, self.horizon
        return drawings.choices(self.shop, self.chromosome, self.target, job, rank, horizon)

    def _reroute(self, node: int = 0) -> None:
        """Operations that the old plan had too keep their machines."""
        self.route.settle(node)
        job, cell, plan = self.route.values
        genes = (each for each in dt.explain_genes(self.shop, self.chromosome) if each.job == job)
        kept = {(each.cell, each.operation): each.digit for each in genes}
        digits = [kept.get((cell, op), 1) for op in self.shop.route(job, cell).plan(plan)]
        self._show(with_digits(with_route(self.chromosome, job, cell, plan), job, digits), job)

    def _take_machines(self, digit: int = 0) -> None:
        if digit:
            self.machines[self.rank - 1].value = digit
        job, digits = self.route.job.value, [box.value or 1 for box in self.machines]
        self.chromosome, self.rank = with_digits(self.chromosome, job, digits), 0

    def _show(self, chromosome: dt.Chromosome, job: int, rank: int = 0) -> None:
        """Put one job's choices on the controls."""
        genes = [each for each in dt.explain_genes(self.shop, chromosome) if each.job == job]
        self.chromosome, self.rank, names = chromosome, rank, self.shop.cell(genes[0].cell).machines
        self.route.follow(chromosome, job)
        for k, box in enumerate(self.machines):
            op = genes[k].operation if k < len(genes) else None
            labels = op and [f"{op.label} on {names[m - 1]} ({op.times[m]})" for m in op.machines]
            box.options = [(label, digit) for digit, label in enumerate(labels or (), 1)]
            box.value, box.layout.display = (genes[k].digit, None) if op else (None, "none")
            box.tooltip = f"Machine of operation {k + 1}"


@checked
def by_hand(shop: dt.Shop, target: Time | None = None, keep: FilePath | None = None) -> ByHand:
    """Choose cells, plans and machines under equation (2). The file `keep` remembers them."""
    check_type("keep", keep or "", str | PathLike, "the name of a file")
    return ByHand(shop, target, keep)
