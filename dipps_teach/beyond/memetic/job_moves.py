"""The moves that the tabu search cannot make: giving a job another plan or another cell."""

from random import Random

from dipps_teach.beyond.memetic.arrays import CellSearch, ShopArrays
from dipps_teach.model import END, Node

REPLAN = 0.2  # how often a job with several plans stays in its cell and takes another
SWAP = 0.8  # how often a job that changes cells sends another one back
SAMPLES = 6  # changes of cell that are estimated for each one that is tried
NOISE = 0.6  # at a fork, chance can outweigh at most this share of an average operation

Exchange = tuple[CellSearch, int, int]  # a cell, the job that leaves and the one that joins, or 0


def choose_job_move(
    arrays: ShopArrays, cells: list[CellSearch], last: CellSearch, rng: Random
) -> list[Exchange]:
    """A move for a job of the last cell. Any job may go, but most likely one that is critical."""
    jobs = last.jobs + [arrays.job[option] for _, option, slack in last.rows() if slack == 0]
    job, moves = rng.choice(jobs), []
    if arrays.shop.route(job, last.cell).plan_count == 1 or rng.random() > REPLAN:
        for mover in rng.choices(jobs, k=SAMPLES):
            if others := [cell for cell in arrays.shop.jobs[mover - 1].cells if cell != last.cell]:
                target = cells[rng.choice(others) - 1]
                back = rng.choice([0, *target.jobs])
                back = back if rng.random() < SWAP and (back, last.cell) in arrays.work else 0
                moves.append([(target, back, mover), (last, mover, back)])
    if not moves:
        return [(last, job, job)]  # it leaves, and joins again on another plan
    return min(moves, key=lambda move: max(estimate(arrays, *each) for each in move))


def estimate(arrays: ShopArrays, part: CellSearch, leaving: int, joining: int) -> float:
    """When the cell would deliver, if the change in its work spread evenly over its machines."""
    work, cell = arrays.work, part.cell
    jobs = {*part.jobs, joining} - {0, leaving}
    extra = work.get((joining, cell), 0) - work.get((leaving, cell), 0)
    finish = max([part.finish + extra / part.machines, *(work[job, cell] for job in jobs)])
    return finish + max((arrays.trip[job, cell] for job in jobs), default=0)


def exchange(
    arrays: ShopArrays, part: CellSearch, leaving: int, joining: int, rng: Random
) -> CellSearch:
    """The cell without one job, and with another's operations scattered over its time."""
    rows = [(start, option) for start, option, _ in part.rows() if arrays.job[option] != leaving]
    added = quick_plan(arrays, joining, part, rng) if joining else []
    rows += zip(sorted(rng.randint(0, part.finish) for _ in added), added, strict=True)
    rows.sort(key=lambda row: row[0])
    return CellSearch(arrays, part.cell, [option for _, option in rows], rng)


def quick_plan(arrays: ShopArrays, job: int, part: CellSearch, rng: Random) -> list[int]:
    """The options of one of the job's quicker plans, each operation on its quickest machine.

    Chance has a say at each fork, but little if the job's work alone nearly fills the cell's time.
    """
    cell, work, options = part.cell, arrays.work[job, part.cell], []
    route, left = arrays.shop.route(job, cell), arrays.left[job, cell]
    noise = NOISE * min(work, 1 + 2 * abs(part.finish - work)) / route.longest_plan
    edges: tuple[Node, ...] = route.start
    while (node := min(edges, key=lambda node: left[node] + noise * rng.random())) != END:
        op = route.by_id[node]
        options.append(arrays.option[job, cell, op.id, min(op.times, key=op.times.__getitem__)])
        edges = op.next
    return options
