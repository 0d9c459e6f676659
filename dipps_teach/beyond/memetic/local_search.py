"""The memetic GA's `improve` operator: tabu search in the last cell, and moving jobs out of it."""

from random import Random

from dipps_teach.beyond.memetic.arrays import CellSearch, ShopArrays
from dipps_teach.beyond.memetic.job_moves import choose_job_move, exchange
from dipps_teach.explain import Search
from dipps_teach.ga import Chromosome

# A tabu search gives up after this many moves without a record, for each operation in its cell:
# on a new chromosome, on a job move that is being tried, and on one that has been accepted.
POLISH, REPAIR, SETTLE = 30, 3, 8
TRIES = 20  # job moves without a record, for each job, before the chromosome goes back to the GA
SETBACK = 0.04  # the mean setback that a job move may cause, as a share of makespan / jobs
STRIDE = 40_000  # moves times operations between two looks at the clock


def improve(arrays: ShopArrays, search: Search, chromosome: Chromosome, rng: Random) -> Chromosome:
    """Polish the chromosome's schedule. Then move a job and polish again, as long as that pays."""
    best = cells = arrays.split(chromosome, rng)
    jobs, tries = len(search.shop.jobs), 0
    most_tries = TRIES * jobs if arrays.can_reroute else 0
    try:
        record = polish(search, cells, POLISH)
        while tries < most_tries and record > arrays.goal and moves_left(search):
            tries, trial, last = tries + 1, cells.copy(), max(cells, key=lambda part: part.arrives)
            ceiling = last.arrives * (1 + SETBACK / jobs * rng.expovariate(1))
            for part, leaving, joining in choose_job_move(arrays, cells, last, rng):
                trial[part.cell - 1] = changed = exchange(arrays, part, leaving, joining, rng)
                if polish(search, [changed], REPAIR) > ceiling:
                    break
            else:
                cells = trial
                if (makespan := polish(search, cells, SETTLE)) < record:
                    best, record, tries = cells, makespan, 0
    except KeyboardInterrupt:
        search.evaluate(arrays.join(best))  # on a large shop this is minutes of work
        raise
    return arrays.join(best)


def polish(search: Search, cells: list[CellSearch], patience: int) -> int:
    """Search on in whichever cell delivers last, until that one gives up. Returns its arrival."""
    while True:
        last = max(cells, key=lambda part: part.arrives)
        stride = min(1 + STRIDE // (1 + last.size), moves_left(search))
        if not (moves := last.run(stride, patience)):
            return last.arrives
        search.evaluations += moves
        search.report()


def moves_left(search: Search) -> int:
    """Each move counts as an evaluation, and one is kept for the improved chromosome."""
    left = min(STRIDE, search.max_evaluations - search.evaluations - 1)
    return 0 if search.spent() else int(left)
