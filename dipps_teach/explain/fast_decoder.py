"""The decoder that searches use: the start times of Steps 1-5, found faster and with no record.

Cells share nothing, so one pass over the genes serves them all. Times are whole ticks. A property
test holds it equal to the paper's decoder in ga/decoding.py.
"""

from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate

from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop, Time

Choices = dict[int, tuple[int, int]]  # machine digit -> (machine, counted over all cells; PT)
# A machine's idle areas, earliest first. Each is (end, start), so that bisecting the list finds
# the first area that ends late enough.
Gaps = list[tuple[int, int]]


class FastDecoder:
    """Makespans for one shop. What is wrong with a bad chromosome, `decode` can tell."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.machines_before = [0, *accumulate(len(cell.machines) for cell in shop.cells)]
        self.shortest = shop.to_ticks(shop.shortest_time)
        self.gene_count = sum(job.gene_count for job in shop.jobs)
        self.plan = lru_cache(32 * len(shop.jobs))(self._plan)

    def makespan(self, chromosome: Chromosome) -> Time:
        """Equation (2)."""
        if len(chromosome.genes) != self.gene_count:  # else a job with too many fails in `place`
            raise ValueError("There are too many genes or too few.")
        return self.shop.from_ticks(self.place(chromosome)[0])

    def place(self, chromosome: Chromosome) -> tuple[int, list[int]]:
        """The makespan, and the start of each gene that is not factitious, all in ticks."""
        jobs = range(1, len(chromosome.cells) + 1)
        plans = list(map(self.plan, jobs, chromosome.cells, chromosome.plans))
        to_do = [[], *[operations.copy() for _, operations in plans]]  # by job, from 1
        job_ready = [0] * len(to_do)
        machine_ready = [0] * self.machines_before[-1]
        gaps: list[Gaps] = [[] for _ in machine_ready]
        starts = []
        shortest = self.shortest
        for job, digit in chromosome.genes:
            choices = to_do[job].pop()
            if not choices:
                continue  # a factitious gene
            machine, pt = choices[digit]
            start, mct = job_ready[job], machine_ready[machine]
            if start >= mct:
                if start - mct >= shortest:  # nothing could use a shorter gap
                    gaps[machine].append((start, mct))
                machine_ready[machine] = start + pt
            elif gaps[machine] and (ip := _fill(gaps[machine], start, pt, shortest)) is not None:
                start = ip
            else:
                if shortest == 0:  # an operation of no length could go between the two
                    gaps[machine].append((mct, mct))
                start = mct
                machine_ready[machine] = start + pt
            job_ready[job] = start + pt
            starts.append(start)

        finish, trip = [0] * len(self.machines_before), [0] * len(self.machines_before)
        for cell, ready, (transport, _) in zip(chromosome.cells, job_ready[1:], plans, strict=True):
            if ready > finish[cell]:
                finish[cell] = ready
            if transport > trip[cell]:
                trip[cell] = transport
        return max(map(sum, zip(finish, trip, strict=True))), starts

    def _plan(self, job: int, cell: int, plan: int) -> tuple[int, list[Choices]]:
        """The trip, and each gene's choices, last gene first. A factitious gene has none."""
        route, ticks = self.shop.route(job, cell), self.shop.to_ticks
        first = self.machines_before[cell - 1] - 1
        genes = [
            {digit: (first + m, ticks(op.times[m])) for digit, m in enumerate(op.machines, 1)}
            for op in route.plan(plan)
        ]
        genes += [{}] * (self.shop.jobs[job - 1].gene_count - len(genes))
        return ticks(route.transport), genes[::-1]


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
