"""The exercises of lessons 4 to 7: selection, crossover, mutation and the loop."""

from bisect import bisect
from itertools import accumulate, pairwise
from random import Random
from typing import Any

import dipps_teach as dt
from dipps_teach.exercises.answers import compare_chromosomes, expect
from dipps_teach.exercises.calling import agree, call
from dipps_teach.exercises.contracts import check_draws, mask_fault, mutants
from dipps_teach.exercises.verdict import Wrong, exercise


@exercise("predict-shares")
def _predict_shares(answer: object) -> str:
    """Each slice is as wide as that chromosome's lead over the worst."""
    shares = dt.wheel([130, 140, 170, 160], 500).shares
    expect(
        answer,
        shares,
        ([100 * share for share in shares], "Give shares of 1, not percentages."),
        ([40, 30, 0, 10], "Those are the leads. Now divide each by their total."),
        (sorted(shares, reverse=True), "Keep the order of the four chromosomes."),
        (dt.wheel([130, 140, 170, 160], 500, shifted=False).shares, "That is the plain wheel."),
    )
    return "The leads are 40, 30, 0 and 10, out of 80."


@exercise("shifted-shares")
def _shifted_shares(function: object) -> str:
    """Smaller makespans get more. And what if all of them are equal?"""
    rng = Random(1)
    cases = [[[rng.randint(1, 6) for _ in range(1 + n % 5)]] for n in range(200)]
    return agree(function, lambda makespans: list(dt.wheel(makespans, 10).shares), cases)


@exercise("spin")
def _spin(function: object) -> str:
    """Add the shares up one by one, and stop when the sum passes the pointer."""
    rng, cases = Random(1), []
    for count in [1, 2, 3, 4] * 50:
        edges = [0, *sorted(rng.randint(0, 10) for _ in range(count - 1)), 10]
        cases.append(([(b - a) / 10 for a, b in pairwise(edges)], rng.randrange(5, 100, 10) / 100))
    cases += [([0, 1], 0), ([0.5, 0.5], 0.5)]  # an edge belongs to the slice that starts there
    return agree(function, lambda shares, pointer: bisect([*accumulate(shares)], pointer), cases)


@exercise("predict-offspring")
def _predict_offspring(answer: object) -> str:
    """Keep Parent 2's job digits. Job 3 takes its digits from Parent 1, in order."""
    first = dt.Chromosome.parse("(1)-(1)-(2)---(2)-(1)-(1)---(3,2)-(1,2)-(2,1)-(3,1)-(1,1)-(2,2)")
    second = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,1)-(1,1)-(3,2)")
    one, two = dt.crossover(first, second, cut=2).offspring
    compare_chromosomes(answer, two, one)
    return "Job 3 came over whole: its cell, its plan and both its digits."


@exercise("write-crossover")
def _write_crossover(function: object) -> str:
    """donor.digits(job) lists a job's digits in order. Hand them out one by one."""
    rng, cases = Random(1), []
    for shop in [dt.tiny_shop(), dt.case_study()] * 50:
        cases.append((*dt.random_population(shop, 2, rng), rng.randint(1, len(shop.jobs) - 1)))
    return agree(function, lambda *case: dt.crossover(*case).offspring[0], cases)


@exercise("name-the-mask")
def _name_the_mask(answer: object) -> str:
    """Find the job whose numbers differ, then the deepest thing that changed."""
    expect(
        answer.bits(3) if isinstance(answer, dt.Mask) else answer,
        dt.Mask(scheme=3, job=3).bits(3),
        (dt.Mask(2, 3).bits(3), "Scheme 2 never changes a cell."),
        (dt.Mask(1, 3).bits(3), "Scheme 1 changes only machine digits."),
    )
    return "Only Scheme 3 moves a job to another cell. The plan was drawn afresh and came up 1."


@exercise("write-scheme-2")
def _write_scheme_2(function: object) -> str:
    """Choose the new plan first. Then draw each digit for that plan's operations."""
    for shop, parent, (job,), child, story in mutants(function, with_job=True):
        if fault := mask_fault(shop, parent, child, dt.Mask(2, job)):
            raise Wrong(f"{story}\n{fault}")
    shop, parent = dt.case_study(), dt.paper_chromosome()
    check_draws(shop, [call(function, shop, parent, 1, Random(n)) for n in range(400)], plans=3)
    return "Every offspring was valid, and only the named job changed."


@exercise("count-mutants")
def _count_mutants(answer: object) -> str:
    """The rate is for each chromosome, and generation 1 is not bred."""
    mutants = 30 * 0.05
    expect(
        answer,
        100 * mutants,
        (101 * mutants, "Generation 1 is random, so only 100 generations are bred."),
        (100 * mutants * 22, "The rate is not for each gene."),
    )
    return "That is 1.5 mutants in a generation, and the only source of new material."


@exercise("stop-rule")
def _stop_rule(function: object) -> str:
    """Five differences need six means, and a rise counts as much as a fall."""

    def reference(means: list[float]) -> bool:
        return len(means) > 5 and all(abs(a - b) <= 0.015 for a, b in pairwise(means[-6:]))

    rng, moves = Random(1), [0, 0, 0, 0, 0, 0.01, -0.01, 1, -1]
    walks = (accumulate(rng.choices(moves, k=n % 9), initial=9) for n in range(400))
    cases = [[[round(mean, 2) for mean in walk]] for walk in walks]
    return agree(function, reference, [*cases, [[0, 0.015, 0, 0, 0, 0]]])


@exercise("lose-the-best")
def _lose_the_best(run: Any) -> str:
    """Make it hard for any chromosome to reach the next generation unchanged."""
    if not isinstance(run, dt.Run) or not run.history:
        raise Wrong("Hand in what dt.evolve returns.")
    last = run.history[-1].best
    if last < run.makespan + 10:
        raise Wrong(f"This run found {run.makespan}, and its last generation's best is {last}.")
    return f"It found {run.makespan}, yet the best of its last generation is {last}."
