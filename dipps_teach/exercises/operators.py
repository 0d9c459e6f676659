"""The exercises of lessons 4 to 7: selection, crossover, mutation and the loop."""

from bisect import bisect
from itertools import accumulate, pairwise
from random import Random

import dipps_teach as dt
from dipps_teach.exercises.answers import compare_chromosomes, expect
from dipps_teach.exercises.calling import Cases, call, compared
from dipps_teach.exercises.contracts import check_draws, check_mutation
from dipps_teach.exercises.verdict import Wrong, exercise
from dipps_teach.ga.evolution import converged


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


@compared("shifted-shares", lambda makespans: list(dt.wheel(makespans, 10).shares))
def _shifted_shares(rng: Random) -> Cases:
    """Smaller makespans get more. And what if all of them are equal?"""
    for count in [1, 2, 3, 4, 5] * 40:
        yield [[rng.randint(1, 6) for _ in range(count)]]


@compared("spin", lambda shares, pointer: bisect([*accumulate(shares)], pointer))
def _spin(rng: Random) -> Cases:
    """Add the shares up one by one, and stop when the sum passes the pointer."""
    for count in [1, 2, 3, 4] * 50:
        edges = [0, *sorted(rng.randint(0, 10) for _ in range(count - 1)), 10]
        yield [(b - a) / 10 for a, b in pairwise(edges)], rng.randrange(5, 100, 10) / 100
    yield from [([0, 1], 0), ([0.5, 0.5], 0.5)]  # an edge belongs to the slice that starts there


@exercise("predict-offspring")
def _predict_offspring(answer: object) -> str:
    """Keep Parent 2's job digits. Job 3 takes its digits from Parent 1, in order."""
    first = dt.Chromosome.parse("(1)-(1)-(2)---(2)-(1)-(1)---(3,2)-(1,2)-(2,1)-(3,1)-(1,1)-(2,2)")
    second = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,1)-(1,1)-(3,2)")
    one, two = dt.crossover(first, second, cut=2).offspring
    compare_chromosomes(answer, two, one)
    return "Job 3 came over whole: its cell, its plan and both its digits."


@compared("write-crossover", lambda *case: dt.crossover(*case).offspring[0])
def parents_and_cuts(rng: Random) -> Cases:
    """donor.digits(job) lists a job's digits in order. Hand them out one by one."""
    for shop in [dt.tiny_shop(), dt.case_study()] * 50:
        yield *dt.random_population(shop, 2, rng), rng.randint(1, len(shop.jobs) - 1)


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
    check_mutation(function, scheme=2)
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


@compared("stop-rule", lambda means: converged(means, 0.015))
def _stop_rule(rng: Random) -> Cases:
    """Five differences need six means, and a rise counts as much as a fall."""
    for n in range(400):
        moves = rng.choices([0, 0, 0, 0, 0, 0.01, -0.01, 1, -1], k=n % 9)
        yield [[round(mean, 2) for mean in accumulate(moves, initial=9)]]
    yield [[0, 0.015, 0, 0, 0, 0]]


@exercise("lose-the-best")
def _lose_the_best(run: object) -> str:
    """Make it hard for any chromosome to reach the next generation unchanged."""
    if not isinstance(run, dt.Run) or not run.history:
        raise Wrong("Hand in what dt.evolve returns.")
    last = run.history[-1].best
    if last < run.makespan + 10:
        raise Wrong(f"This run found {run.makespan}, and its last generation's best is {last}.")
    return f"It found {run.makespan}, yet the best of its last generation is {last}."
