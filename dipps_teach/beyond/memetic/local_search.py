"""The memetic GA's local search: tabu search in the critical cell, and moving jobs out of it."""

import math
from collections.abc import Iterator
from random import Random
from time import perf_counter

import numpy as np

from dipps_teach.beyond.bounds import bound_in_ticks
from dipps_teach.beyond.memetic.arrays import CellSchedule, ShopArrays
from dipps_teach.beyond.memetic.tabu import Ints
from dipps_teach.explain.search import Search
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop, Time

# A tabu search gives up after this many moves without a record, for each operation in its cell.
POLISH, REPAIR = 10, 3
TRIES = 200  # job moves without a record, before the chromosome goes back to the GA
SAMPLES = 6  # job moves that are estimated for each one that is tried
SLACK = 0.3  # a job move may exceed the record by this much, divided by the number of jobs
REMEMBERED = 500_000  # operations in all remembered cells together


class LocalSearch:
    """An `improve` operator for one shop. Each tabu move counts as one evaluation."""

    def __init__(self, shop: Shop, target: Time = 0) -> None:
        self.shop, self.arrays = shop, ShopArrays(shop)
        self.goal = max(bound_in_ticks(shop), shop.to_ticks(target)) // self.arrays.unit
        self.can_reroute = any(len(j.routes) > 1 or j.routes[0].plan_count > 1 for j in shop.jobs)
        self.pace = math.inf  # seconds for one move, for each operation in the cell
        self.remembered: dict[tuple[int, tuple[int, ...]], CellSchedule] = {}

    def __call__(self, search: Search, chromosome: Chromosome, rng: Random) -> Chromosome:
        """Polish whichever cell delivers last, and once it is polished, move one of its jobs."""
        self.search, self.rng = search, rng
        cells = self.arrays.split(chromosome)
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
            search.evaluate(self.arrays.join(best))  # on a large shop this is minutes of work
            raise
        return self.arrays.join(best)

    def _moves_left(self, operations: int) -> int:
        """Compiled code cannot read a clock, so half the time left is turned into moves."""
        search = self.search
        moves = min(10**9, search.max_evaluations - search.evaluations - 1)
        if (seconds := search.time_limit - search.seconds) < math.inf:
            moves = min(moves, 1 + seconds / 2 / (self.pace * operations)) if seconds > 0 else 0
        return max(0, int(moves))

    def _tabu(self, cell: int, rows: Ints, patience: int) -> CellSchedule:
        size, began = max(1, rows.shape[1]), perf_counter()
        limit = min(self._moves_left(size), 10**8 // size)  # a second or so: Ctrl-C waits for it
        part, moves = self.arrays.search(cell, rows, self.rng, patience * size, limit, self.goal)
        self.search.evaluations += moves
        if moves > 20 or self.pace == math.inf:
            self.pace = (perf_counter() - began) / (moves + 1) / size
        return part

    def _reroute(
        self, cells: list[CellSchedule], last: CellSchedule, ceiling: float
    ) -> list[CellSchedule]:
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
        for part, leaving, joining in trials:
            new = self._tabu(part.cell, self._exchange(part, leaving, joining), REPAIR)
            changed.append(new if target is last else self._remember(new))
            if changed[-1].arrives > ceiling:
                return []
        return changed

    def _remember(self, part: CellSchedule) -> CellSchedule:
        """The best schedule yet of these jobs in this cell: a quick repair is often unlucky."""
        if len(self.remembered) * part.rows.shape[1] > REMEMBERED:
            self.remembered.clear()
        key = part.cell, part.jobs
        self.remembered[key] = min(part, self.remembered.get(key, part), key=_arrival)
        return self.remembered[key]

    def _candidates(
        self, cells: list[CellSchedule], last: CellSchedule
    ) -> Iterator[tuple[int, CellSchedule, int]]:
        """Random moves: a job on the critical path, where it goes, and who comes back (0: none)."""
        rng, (nodes, _, heads, tails) = self.rng, last.rows
        critical = self.arrays.tables.job[nodes[heads + tails == last.finish]].tolist()
        critical.append(max(last.jobs, key=lambda job: self.arrays.trip[job, last.cell]))
        job = rng.choice(critical)
        if self.shop.route(job, last.cell).plan_count > 1 and rng.random() < 0.2:
            yield job, last, 0
            return
        for _ in range(SAMPLES):
            job = rng.choice(critical)
            others = [cell for cell in self.shop.jobs[job - 1].cells if cell != last.cell]
            target = cells[rng.choice(others or [last.cell]) - 1]
            other = rng.choice((0, *target.jobs)) if rng.random() < 0.8 else 0
            yield job, target, other if (other, last.cell) in self.arrays.work else 0

    def _estimate(self, last: CellSchedule, job: int, target: CellSchedule, other: int) -> float:
        """When the later of the two cells would deliver, if work spread evenly over machines."""
        if target is last:
            return last.arrives
        work, trip, times = self.arrays.work, self.arrays.trip, []
        for part, leaving, joining in ((target, other, job), (last, job, other)):
            cell = part.cell
            jobs = [each for each in (*part.jobs, joining) if each not in (0, leaving)]
            extra = work.get((joining, cell), 0) - work.get((leaving, cell), 0)
            finish = part.finish + extra / len(self.shop.cells[cell - 1].machines)
            longest = max([finish, *(work[each, cell] for each in jobs)])
            times.append(longest + max((trip[each, cell] for each in jobs), default=0))
        return max(times)

    def _exchange(self, part: CellSchedule, leaving: int, joining: int) -> Ints:
        """The cell without one job, and with another's operations spread over its time."""
        shop, arrays, rng = self.shop, self.arrays, self.rng
        rows = part.rows[:3, arrays.tables.job[part.rows[0]] != leaving]
        if not joining:
            return rows
        route, noise = shop.route(joining, part.cell), 0.6 if leaving == joining else 0.15
        added = []
        for operation in route.cheapest_plan(
            lambda op: op.shortest_time * rng.uniform(1 - noise, 1 + noise)
        ):
            v = arrays.index[joining, part.cell, operation.id]
            times = [operation.times[machine] for machine in operation.machines]
            added.append([v, arrays.tables.first_option[v] + times.index(min(times)), 0])
        for column, start in zip(added, sorted(rng.random() for _ in added), strict=True):
            column[2] = int(start * part.finish)
        rows = np.concatenate([rows, np.array(added, np.int64).T], axis=1)
        return rows[:, np.argsort(rows[2], kind="stable")]


def _arrival(part: CellSchedule) -> int:
    return part.arrives
