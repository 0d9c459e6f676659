"""The fast decoder. It builds the schedule of Steps 1-5 without recording how.

Cells share nothing, so one pass over the genes serves them all. Times are whole ticks.
"""

from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate

from dipps_teach.ga.encoding import Chromosome, explain_genes
from dipps_teach.model.instance import Instance
from dipps_teach.model.schedule import Schedule, ScheduledOperation
from dipps_teach.model.times import Time

Choices = dict[int, tuple[int, int]]  # machine digit -> (machine, counted over all cells; PT)
# A machine's idle areas, earliest first. Each is (end, start), so that bisecting the list finds
# the first area that ends late enough.
Gaps = list[tuple[int, int]]


class Evaluator:
    """Makespans for one shop. What is wrong with a bad chromosome, `decode` can tell."""

    def __init__(self, shop: Instance, *, active: bool = True) -> None:
        self.shop, self.active = shop, active
        self.machines_before = [0, *accumulate(len(cell.machines) for cell in shop.cells)]
        self.shortest = shop.to_ticks(shop.shortest_time)
        self.job_digits = [n for n, job in enumerate(shop.jobs, 1) for _ in range(job.gene_count)]
        self.plan = lru_cache(32 * len(shop.jobs))(self._plan)

    def makespan(self, chromosome: Chromosome) -> Time:
        """Equation (2)."""
        if sorted([job for job, _ in chromosome.genes]) != self.job_digits:
            raise ValueError("Some job has too many genes or too few.")
        return self.shop.from_ticks(self.place(chromosome)[0])

    def place(self, chromosome: Chromosome) -> tuple[int, list[int]]:
        """The makespan, and the start of each gene that is not factitious, all in ticks."""
        jobs = range(1, len(chromosome.cells) + 1)
        plans = list(map(self.plan, jobs, chromosome.cells, chromosome.plans))
        to_do = [iter(operations) for _, operations in plans]
        job_ready = [0] * len(jobs)
        machine_ready = [0] * self.machines_before[-1]
        gaps: list[Gaps] = [[] for _ in machine_ready]
        starts = []
        shortest, active = self.shortest, self.active
        for job, digit in chromosome.genes:
            choices = next(to_do[job - 1], None)
            if choices is None:
                continue  # a factitious gene
            machine, pt = choices[digit]
            start, mct = job_ready[job - 1], machine_ready[machine]
            if start >= mct:
                if active and start - mct >= shortest:  # nothing could use a shorter gap
                    gaps[machine].append((start, mct))
                machine_ready[machine] = start + pt
            elif gaps[machine] and (ip := _fill(gaps[machine], start, pt, shortest)) is not None:
                start = ip
            else:
                if active and shortest == 0:  # an operation of no length could go between the two
                    gaps[machine].append((mct, mct))
                start = mct
                machine_ready[machine] = start + pt
            job_ready[job - 1] = start + pt
            starts.append(start)

        finish, trip = [0] * len(self.machines_before), [0] * len(self.machines_before)
        for cell, ready, (transport, _) in zip(chromosome.cells, job_ready, plans, strict=True):
            if ready > finish[cell]:
                finish[cell] = ready
            if transport > trip[cell]:
                trip[cell] = transport
        return max(map(sum, zip(finish, trip, strict=True))), starts

    def _plan(self, job: int, cell: int, plan: int) -> tuple[int, list[Choices]]:
        route, ticks = self.shop.route(job, cell), self.shop.to_ticks
        first = self.machines_before[cell - 1] - 1
        return ticks(route.transport), [
            {
                digit: (first + machine, ticks(operation.times[machine]))
                for digit, machine in enumerate(operation.machines, 1)
            }
            for operation in route.plan(plan)
        ]


def _fill(gaps: Gaps, jct: int, pt: int, shortest: int) -> int | None:
    """Put the operation into the first gap that holds it, and return IP, if there is one."""
    for index in range(bisect_left(gaps, (jct + pt,)), len(gaps)):
        end, start = gaps[index]
        if start + pt <= end:
            ip = max(start, jct)
            left_over = ((ip, start), (end, ip + pt))
            gaps[index : index + 1] = [gap for gap in left_over if gap[0] - gap[1] >= shortest]
            return ip
    return None


def decode(shop: Instance, chromosome: Chromosome, *, active: bool = True) -> Schedule:
    """The schedule that a chromosome stands for. `active=False` gives the semi-active one."""
    genes = explain_genes(shop, chromosome)
    starts = iter(Evaluator(shop, active=active).place(chromosome)[1])
    bars = []
    for gene in genes:
        if gene.operation is not None and gene.machine is not None:
            start = next(starts)
            end = start + shop.to_ticks(gene.operation.times[gene.machine])
            place = gene.job, gene.cell, gene.operation.id, gene.machine
            bars.append(ScheduledOperation(*place, shop.from_ticks(start), shop.from_ticks(end)))
    return Schedule(shop, tuple(sorted(bars, key=lambda bar: bar.cell)))
