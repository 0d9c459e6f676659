"""The exercises of lessons 0 to 3: the problem, encoding and decoding."""

from random import Random

import dipps_teach as dt
from dipps_teach.exercises.answers import as_chromosome, expect, understood
from dipps_teach.exercises.calling import Cases, compared
from dipps_teach.exercises.verdict import Wrong, exercise
from dipps_teach.ga.decoding import find_start


@exercise("another-seed")
def _another_seed(answer: object) -> str:
    """Try a few seeds in a loop, and print each run's makespan."""
    seed = understood(answer)
    makespan = dt.evolve(dt.case_study(), seed=seed).makespan
    if makespan < 135:
        raise Wrong(f"Seed {seed} ends at {makespan}, which is below 135.")
    return f"Seed {seed} ends at {makespan}. The algorithm was the same; only its luck differed."


@exercise("late-cell")
def _late_cell(answer: object) -> str:
    """The final makespan is the later of the two arrivals."""
    traps = (70 + 45 + 90 + 30, "The cells work at the same time."), (90, "Add the trips.")
    expect(answer, max(70 + 45, 90 + 30), *traps, (90 + 45, "Each cell makes its own trip."))
    return "MC 1 delivers at 115 and MC 2 at 120."


@exercise("plan-order")
def _plan_order(answer: object) -> str:
    """Plans 1 and 2 both take the upper edge out of O1. Move the slider to check."""
    route = dt.case_study().route(2, 2)
    plans = [[operation.id for operation in route.plan(k)] for k in range(1, 5)]
    expect(answer, plans[2], *((plan, f"That is Plan {k}.") for k, plan in enumerate(plans, 1)))
    return "The lower edge at the first fork, then the upper edge at the second."


def _last_delivery(jobs: list[tuple[int, int, int]]) -> int:
    cells = [[job for job in jobs if job[0] == cell] for cell, _, _ in jobs]
    return max(max(job[1] for job in cell) + max(job[2] for job in cell) for cell in cells)


@compared("final-makespan", _last_delivery)
def _final_makespan(rng: Random) -> Cases:
    """In each cell, the last job and the longest trip need not be the same job."""
    for count in [1, 2, 3, 4, 5] * 40:
        yield [[(rng.randint(1, 3), rng.randint(1, 9), rng.randint(0, 9)) for _ in range(count)]]


@exercise("reach-the-optimum")
def _reach_the_optimum(answer: object) -> str:
    """A cell pays the longest trip of its jobs. Which jobs suit MC 2?"""
    shop = dt.case_study()
    given, best = as_chromosome(shop, answer), dt.paper_chromosome()
    makespan, optimum = dt.decode(shop, given).makespan, dt.decode(shop, best).makespan
    if makespan > optimum:
        cells_right = given.cells == best.cells
        hint = "The cells are right. Now speed up the job that finishes last." * cells_right
        raise Wrong(f"These choices give {makespan}, which is {makespan - optimum} too many.", hint)
    return f"{makespan}: no schedule of this shop is shorter."


@exercise("read-a-gene")
def _read_a_gene(answer: object) -> str:
    """Count Job 3's genes up to gene 10, then walk that far along its plan."""
    gene = dt.explain_genes(dt.case_study(), dt.paper_chromosome())[9]
    assert gene.operation
    expect(
        answer,
        (gene.operation.id, gene.machine),
        ((gene.operation.id, gene.digit), "The digit is a position in a list, not a machine."),
        ((gene.rank, gene.machine), "It is the job's third operation, but that is not O3."),
    )
    return f"{gene.operation.label} can run on {gene.operation.machines}; the second is M3."


@compared("real-machine", lambda times, digit: sorted(times)[digit - 1])
def _real_machine(rng: Random) -> Cases:
    """Sort the machines first, and remember that digits count from 1."""
    for count in [1, 2, 3, 4] * 25:
        times = {machine: rng.randint(1, 9) for machine in rng.sample(range(1, 9), count)}
        yield times, rng.randint(1, count)


@exercise("write-a-chromosome")
def _write_a_chromosome(answer: object) -> str:
    """Each job has two genes. Look up the digits in the table of plans."""
    shop = dt.tiny_shop()
    schedule = dt.decode(shop, as_chromosome(shop, answer))
    wanted = {1: (1, [(1, 2), (3, 1)]), 2: (1, [(1, 2), (2, 1)]), 3: (2, [(3, 2)])}
    for job, bars in schedule.by_job().items():
        if (bars[0].cell, [(bar.operation, bar.machine) for bar in bars]) != wanted[job]:
            path = " - ".join(f"O{bar.operation}(M{bar.machine})" for bar in bars)
            raise Wrong(f"Your chromosome makes Job {job} in MC {bars[0].cell} as {path}.")
    return f"It is one of many right answers, and its makespan is {schedule.makespan}."


@exercise("predict-start")
def _predict_start(answer: object) -> str:
    """List the idle areas from JCT on, and measure each against PT."""
    expect(
        answer,
        find_start([(5, 8), (12, 14), (20, 23)], 9, 4)[0],
        (0, "The job is not ready before JCT = 9."),
        (8, "The job is not ready before JCT = 9."),
        (9, "From 9 to 12 is only 3 long."),
        (23, "There is an idle area that holds 4 before MCT."),
    )
    return "9 to 12 is too short, and 14 to 20 holds it."


@compared("find-start", lambda *case: find_start(*case)[0])
def _find_start(rng: Random) -> Cases:
    """Keep a candidate start, at first JCT. Move it past each busy stretch that it hits."""
    for count in [0, 1, 2, 3] * 100:
        busy, time = [], 0
        for _ in range(count):
            start = time + rng.randint(0, 4)
            busy.append((start, time := start + rng.randint(1, 3)))
        yield busy, rng.randint(0, time + 1), rng.randint(1, 4)


@exercise("use-a-gap")
def _use_a_gap(answer: object) -> str:
    """Let one job leave a machine idle at the start, and put a short operation last."""
    shop = dt.tiny_shop()
    chromosome = as_chromosome(shop, answer)
    if str(chromosome) == "(1)-(1)-(1)---(1)-(1)-(1)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)":
        raise Wrong("That is the lesson's own example; find another.")
    active, semi = (dt.decode(shop, chromosome, active=flag).makespan for flag in (True, False))
    if active == semi:
        raise Wrong(f"Both decoders give a makespan of {active}.")
    return f"Active decoding gives {active}, and semi-active decoding {semi}."
