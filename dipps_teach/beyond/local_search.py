"""The memetic GA's local search: tabu search in the critical cell, and moving jobs out of it."""

import math
from collections.abc import Iterator
from random import Random
from time import perf_counter

import numpy as np

from dipps_teach.beyond.bounds import lower_bound
from dipps_teach.beyond.tabu import Ints
from dipps_teach.beyond.workshop import CellPlan, Workshop
from dipps_teach.ga.encoding import Chromosome
from dipps_teach.ga.run import Search, Stop
from dipps_teach.model.instance import Instance

# A tabu search gives up after this many moves without a record, for each operation in its cell.
POLISH, REPAIR = 10, 3
TRIES = 200  # job moves without a record, before the chromosome goes back to the GA
SAMPLES = 6  # job moves that are estimated for each one that is tried
SLACK = 0.3  # a job move may exceed the record by this much, divided by the number of jobs
REMEMBERED = 500_000  # operations in all remembered cells together


class LocalSearch:
    """An `improve` operator for one shop. Each tabu move counts as one evaluation."""

    def __init__(self, shop: Instance) -> None:
        self.shop, self.workshop = shop, Workshop(shop)
        self.bound = lower_bound(shop)
        self.goal = shop.to_ticks(self.bound) // self.workshop.unit
        self.can_reroute = any(len(j.routes) > 1 or j.routes[0].plan_count > 1 for j in shop.jobs)
        self.pace = math.inf  # seconds for one move, for each operation in the cell
        self.remembered: dict[tuple[int, tuple[int, ...]], CellPlan] = {}

    def __call__(self, search: Search, chromosome: Chromosome, rng: Random) -> Chromosome:
        """Polish whichever cell delivers last, and once it is polished, move one of its jobs."""
        if search.best and search.best.makespan <= self.bound:
            raise Stop("proved optimal")
        self.search, self.rng = search, rng
        cells = self.workshop.split(chromosome)
        best, record, tries = cells.copy(), max(map(_arrival, cells)), 0
        polished: set[int] = set()
        try:
            while self._moves_left(1) and record > self.goal:
                search.report()
                last = max(cells, key=_arrival)
                if last.cell not in polished:
                    polished.add(last.cell)
                    cells[last.cell - 1] = self._tabu(last.cell, last.rows, POLISH)
                elif self.can_reroute and (tries := tries + 1) <= TRIES:
                    ceiling = record * (1 + SLACK / len(self.shop.jobs))
                    for changed in self._reroute(cells, last, ceiling):
                        cells[changed.cell - 1] = changed
                        polished.discard(changed.cell)
                else:
                    break
                if (makespan := max(map(_arrival, cells))) < record:
                    tries = 0
                if makespan <= record:
                    best, record = cells.copy(), makespan
        except KeyboardInterrupt:
            search.score(self.workshop.join(best))  # on a large shop this is minutes of work
            raise
        return self.workshop.join(best)

    def _moves_left(self, operations: int) -> int:
        """Compiled code cannot read a clock, so half the time left is turned into moves."""
        search = self.search
        moves = min(10**9, search.max_evaluations - search.evaluations - 1)
        if (seconds := search.time_limit - search.seconds) < math.inf:
            moves = min(moves, 1 + seconds / 2 / (self.pace * operations)) if seconds > 0 else 0
        return max(0, int(moves))

    def _tabu(self, cell: int, rows: Ints, patience: int) -> CellPlan:
        size, began = max(1, rows.shape[1]), perf_counter()
        limit = min(self._moves_left(size), 10**8 // size)  # a second or so: Ctrl-C waits for it
        plan, moves = self.workshop.search(cell, rows, self.rng, patience * size, limit, self.goal)
        self.search.evaluations += moves
        if moves > 20 or self.pace == math.inf:
            self.pace = (perf_counter() - began) / (moves + 1) / size
        return plan

    def _reroute(self, cells: list[CellPlan], last: CellPlan, ceiling: float) -> list[CellPlan]:
        """Give a job of the critical cell another plan or cell, perhaps in exchange for another.

        Returns the cells that changed, or nothing if one of them would deliver after `ceiling`.
        """
        job, target, other = min(
            self._candidates(cells, last), key=lambda move: self._estimate(last, *move)
        )
        if target is last:
            trials = [(last, job, job)]
        else:
            trials = [(target, other, job), (last, job, other)]
        changed = []
        for plan, leaving, joining in trials:
            new = self._tabu(plan.cell, self._exchange(plan, leaving, joining), REPAIR)
            changed.append(new if target is last else self._remember(new))
            if changed[-1].arrives > ceiling:
                return []
        return changed

    def _remember(self, plan: CellPlan) -> CellPlan:
        """The best schedule yet of these jobs in this cell: a quick repair is often unlucky."""
        if len(self.remembered) * plan.rows.shape[1] > REMEMBERED:
            self.remembered.clear()
        key = plan.cell, plan.jobs
        self.remembered[key] = min(plan, self.remembered.get(key, plan), key=_arrival)
        return self.remembered[key]

    def _candidates(
        self, cells: list[CellPlan], last: CellPlan
    ) -> Iterator[tuple[int, CellPlan, int]]:
        """Random moves: a job on the critical path, where it goes, and who comes back (0: none)."""
        rng, (nodes, _, heads, tails) = self.rng, last.rows
        critical = self.workshop.tables.job[nodes[heads + tails == last.finish]].tolist()
        critical.append(max(last.jobs, key=lambda job: self.workshop.trip[job, last.cell]))
        job = rng.choice(critical)
        if self.shop.route(job, last.cell).plan_count > 1 and rng.random() < 0.2:
            yield job, last, 0
            return
        for _ in range(SAMPLES):
            job = rng.choice(critical)
            others = [cell for cell in self.shop.jobs[job - 1].cells if cell != last.cell]
            target = cells[rng.choice(others or [last.cell]) - 1]
            other = rng.choice((0, *target.jobs)) if rng.random() < 0.8 else 0
            yield job, target, other if (other, last.cell) in self.workshop.work else 0

    def _estimate(self, last: CellPlan, job: int, target: CellPlan, other: int) -> float:
        """When the later of the two cells would deliver, if work spread evenly over machines."""
        if target is last:
            return last.arrives
        work, trip, times = self.workshop.work, self.workshop.trip, []
        for plan, leaving, joining in ((target, other, job), (last, job, other)):
            cell = plan.cell
            jobs = [each for each in (*plan.jobs, joining) if each not in (0, leaving)]
            extra = work.get((joining, cell), 0) - work.get((leaving, cell), 0)
            finish = plan.finish + extra / len(self.shop.cells[cell - 1].machines)
            longest = max([finish, *(work[each, cell] for each in jobs)])
            times.append(longest + max((trip[each, cell] for each in jobs), default=0))
        return max(times)

    def _exchange(self, plan: CellPlan, leaving: int, joining: int) -> Ints:
        """The cell without one job, and with another's operations spread over its time."""
        shop, workshop, rng = self.shop, self.workshop, self.rng
        rows = plan.rows[:3, workshop.tables.job[plan.rows[0]] != leaving]
        if not joining:
            return rows
        route, noise = shop.route(joining, plan.cell), 0.6 if leaving == joining else 0.15
        added = []
        for operation in route.cheapest_plan(
            lambda op: op.shortest_time * rng.uniform(1 - noise, 1 + noise)
        ):
            v = workshop.index[joining, plan.cell, operation.id]
            times = [operation.times[machine] for machine in operation.machines]
            added.append([v, workshop.tables.first_option[v] + times.index(min(times)), 0])
        for column, start in zip(added, sorted(rng.random() for _ in added), strict=True):
            column[2] = int(start * plan.finish)
        rows = np.concatenate([rows, np.array(added, np.int64).T], axis=1)
        return rows[:, np.argsort(rows[2], kind="stable")]


def _arrival(plan: CellPlan) -> int:
    return plan.arrives
