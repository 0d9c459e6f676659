"""Each check refuses plausible wrong answers, and takes a right one in any clear form."""

from contextlib import suppress
from itertools import accumulate, count, pairwise

import numpy as np
import pytest

import dipps_teach as dt
from dipps_teach.exercises import check, drill
from dipps_teach.exercises.verdict import EXERCISES
from dipps_teach.explain.encoding import with_digits
from dipps_teach.ga.crossover import child


def by_position(keeper, donor, cut):
    genes = [
        k if k[0] <= cut else (k[0], d[1]) for k, d in zip(keeper.genes, donor.genes, strict=True)
    ]
    cells, plans = keeper.cells[:cut] + donor.cells[cut:], keeper.plans[:cut] + donor.plans[cut:]
    return dt.Chromosome(cells, plans, genes)


def no_exact_fit(busy, jct, pt):
    for start, end in busy:
        if jct + pt < start:
            break
        jct = max(jct, end)
    return jct


def shuffle_genes(shop, chromosome, rng):
    genes = rng.sample(chromosome.genes, len(chromosome.genes))
    return dt.Chromosome(chromosome.cells, chromosome.plans, genes)


WRONG = {
    "late-cell": (235, "at the same time"),
    "another-seed": (3, "ends at 129"),
    "plan-order": ([1, 2, 5, 8, 11, 12], "That is Plan 2"),
    "final-makespan": (lambda jobs: max(f + t for _, f, t in jobs), "but should give"),
    "reach-the-optimum": (dt.solve(dt.case_study(), "greedy").best, "too many"),
    "read-a-gene": (("O9", "M2"), "position in a list"),
    "real-machine": (lambda times, digit: list(times)[digit - 1], "but should give"),
    "write-a-chromosome": (
        "(1)-(1)-(2)---(2)-(1)-(2)---(1,2)-(1,1)-(2,2)-(2,1)-(3,2)-(3,1)",
        "machine digit is 2",
    ),
    "predict-start": (8, "not ready"),
    "find-start": (no_exact_fit, "no_exact_fit(["),
    "use-a-gap": ("(1)-(2)-(2)---(1)-(1)-(2)---(1,1)-(1,1)-(2,1)-(2,1)-(3,1)-(3,1)", "Both"),
    "predict-shares": ([50, 37.5, 0, 12.5], "percentages"),
    "shifted-shares": (lambda m: [(max(m) - x) / (len(m) * max(m) - sum(m)) for x in m], "Zero"),
    "spin": (lambda shares, pointer: int(pointer * len(shares)), "but should give"),
    "predict-offspring": (
        "(1)-(1)-(2)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,1)-(1,1)-(3,1)",
        "Segment 3, gene 4",
    ),
    "write-crossover": (by_position, "but should give"),
    "name-the-mask": (((0, 1, 0), (0, 0, 1)), "never changes a cell"),
    "write-scheme-2": (
        lambda shop, c, job, rng: dt.mutate(shop, c, dt.Mask(1, job), rng).offspring,
        "must change the job's plan",
    ),
    "count-mutants": (3300, "not for each gene"),
    "stop-rule": (lambda m: len(m) > 4 and max(m[-5:]) - min(m[-5:]) <= 0.015, "but should give"),
    "lose-the-best": (dt.evolve(dt.case_study(), generations=1), "last generation's best"),
    "best-of-ten": (0.5, "counts twice"),
    "win-rate": (
        lambda a, b: sum(x < y for x in a for y in b) / len(a) / len(b),
        "should give 0.75",
    ),
    "keep-the-best": (lambda p, o, n: sorted(p)[:n] + sorted(o)[:-n], "but should give"),
    "write-a-mutation": (shuffle_genes, "the machine digit is"),
    "mend-the-table": ("job,operation,next,M\nShelf,cut,snad,2\n", "'snad' is not an operation"),
    "write-a-fork": ("job,operation,M\nF,cut,1\nF,weld,1\nF,paint,1\n", "cut-weld-paint"),
}


WRONG |= {
    "critical-chain": ([3, 3, 1, 1], "backwards"),
    "choose-a-move": (lambda moves, tabu, record: min(moves, key=moves.get), "but should give"),
}


def scheme_2_with(digit):
    """Scheme 2 with a rule for each digit, given the old one and the number of machines."""

    def scheme_2(shop, chromosome, job, rng):
        new = dt.mutate(shop, chromosome, dt.Mask(2, job), rng).offspring
        plan = shop.route(job, new.cells[job - 1]).plan(new.plans[job - 1])
        pairs = zip(chromosome.digits(job), plan, strict=False)
        return with_digits(new, job, [digit(old, len(op.times), rng) for old, op in pairs])

    return scheme_2


def leads(makespans):
    return [max(makespans) - each for each in makespans]


SHELF = "job,operation,transport,Saw\nShelf,cut,{},2\nShelf,sand,,{}\nShelf,{},,1\n"
FRAME = (
    "job,operation,next,M\nF,cut,{},1\nF,weld,{},1\nF,drill,bolt,1\nF,bolt,paint,1\nF,paint,,1\n"
)
MORE_WRONG = {
    "late-cell": [115, 90, 135, "121"],
    "another-seed": [1, "3", 2.5],
    "plan-order": [[1, 3, 6, 9, 11], [1, 3, 6, 9, 11, 12, 12], [12, 11, 9, 6, 3, 1]],
    "final-makespan": [
        lambda jobs: max(f for _, f, _ in jobs) + max(t for _, _, t in jobs),
        lambda jobs: max(f for _, f, _ in jobs),
    ],
    "reach-the-optimum": [126, dt.quickest_chromosome(dt.case_study(), (1, 1, 2, 1))],
    "read-a-gene": [("O3", "M3"), ("M3", "O9"), "O9"],
    "real-machine": [
        lambda t, d: sorted(t, key=t.get)[d - 1],
        lambda t, d: d,
        lambda t, d: sorted(t)[d],
    ],
    "write-a-chromosome": [
        "(1)-(1)-(2)---(1)-(1)-(2)---(1,2)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)",
        "(1)-(1)-(2)---(2)-(1)-(2)---(1,2)-(1,1)-(2,2)-(2,1)-(3,1)",
    ],
    "predict-start": [9, 23, 18, 0],
    "find-start": [
        lambda busy, jct, pt: max([jct, *(end for _, end in busy)]),
        lambda b, jct, pt: jct,
    ],
    "use-a-gap": ["(1)-(1)-(1)---(1)-(1)-(1)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)", "(1)-(1)"],
    "predict-shares": [[0.5, 0.375, 0.125, 0], [0.25] * 4, [0.5, 0.375, 0.125]],
    "shifted-shares": [
        leads,
        lambda m: [each / sum(m) for each in m],
        lambda m: [x / (sum(leads(m)) or 1) for x in leads(m)],
    ],
    "spin": [
        lambda shares, p: next(
            i for i, edge in enumerate(accumulate(shares)) if p <= edge and shares[i]
        ),
        lambda shares, p: next(i for i, edge in enumerate(accumulate(shares), 1) if p < edge),
    ],
    "predict-offspring": [
        "(1)-(1)-(1)---(2)-(1)-(1)---(3,1)-(1,2)-(2,1)-(3,2)-(1,1)-(2,2)",
        "(1)-(1)-(1)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,2)-(1,1)-(3,1)",
    ],
    "write-crossover": [
        lambda a, b, cut: a,
        lambda a, b, cut: child(b, a, cut),
        lambda a, b, cut: child(a, b, cut - 1),
    ],
    "name-the-mask": [((0, 0, 1), (1, 0, 0)), ((1, 0, 0), (0, 0, 1)), (3, 1)],
    "write-scheme-2": [
        scheme_2_with(lambda old, count, rng: min(old, count)),
        scheme_2_with(lambda old, count, rng: rng.randint(1, max(1, count - 1))),
        scheme_2_with(lambda old, count, rng: old if old <= count else rng.randint(1, count)),
        scheme_2_with(lambda old, count, rng: 1),
    ],
    "count-mutants": [151.5, 1.5, 5],
    "stop-rule": [
        lambda m: len(m) > 5 and all(b - a <= 0.015 for a, b in pairwise(m[-6:])),
        lambda m: len(m) > 5 and all(abs(b - a) < 0.015 for a, b in pairwise(m[-6:])),
        lambda m: all(abs(b - a) <= 0.015 for a, b in pairwise(m[-6:])),
    ],
    "lose-the-best": [126, dt.solve(dt.case_study(), "greedy")],
    "best-of-ten": [0.6, 40, "50%", 0.05],
    "win-rate": [
        lambda a, b: sum(x <= y for x in a for y in b) / len(a) / len(b),
        lambda a, b: sum((x > y) + (x == y) / 2 for x in a for y in b) / len(a) / len(b),
    ],
    "keep-the-best": [lambda p, o, n: sorted(p + o)[: len(o)], lambda p, o, n: p[:n] + o[n:]],
    "write-a-mutation": [lambda shop, c, rng: c, lambda shop, c, rng: list(c.genes)],
    "mend-the-table": [
        SHELF.format(0, 3.5, "oil"),
        SHELF.format(5, 3, "oil"),
        SHELF.format(5, 3.5, "wax"),
    ],
    "write-a-fork": [FRAME.format("weld", "drill"), FRAME.format("weld|drill", "bolt")],
    "critical-chain": [[1, 3], [1, 1, 2, 3], [2, 2, 3]],
    "choose-a-move": [
        lambda moves, tabu, record: min((m for m in moves if m not in tabu), key=moves.get),
        lambda moves, tabu, r: min(
            (m for m in moves if m not in tabu or moves[m] <= r), key=moves.get
        ),
    ],
}


def test_every_check_is_tried():
    assert set(WRONG) == set(MORE_WRONG) == {name for name in EXERCISES if "own-" not in name}
    assert check("write-scheme-2", scheme_2_with(lambda old, count, rng: rng.randint(1, count)))
    assert check("mend-the-table", SHELF.format(5, 3.5, "oil"))
    assert check("write-a-fork", FRAME.format("weld|drill", "paint"))


@pytest.mark.parametrize("name", WRONG)
def test_plausible_mistakes_get_a_counterexample_and_a_hint(name):
    answer, words = WRONG[name]
    assert words in check(name, answer).message
    for each in (answer, *MORE_WRONG[name]):
        verdict = check(name, each)
        assert verdict.status == "Not yet" and verdict.hint, each


def test_an_endless_loop_gets_a_verdict(monkeypatch):
    def stubborn(shares, pointer):
        while True:
            with suppress(Exception):
                pointer += 0

    monkeypatch.setattr("dipps_teach.exercises.calling.PATIENCE", 0.05)
    assert "never ends" in check("spin", stubborn).hint


def test_a_generator_is_run_under_the_same_watch_as_its_function(monkeypatch):
    def no_ties(makespans):
        return (lead / sum(leads(makespans)) for lead in leads(makespans))

    def right(makespans):
        yield from dt.wheel(makespans, 10).shares

    assert "ZeroDivisionError" in check("shifted-shares", no_ties).message
    assert check("shifted-shares", right)
    monkeypatch.setattr("dipps_teach.exercises.calling.PATIENCE", 0.05)
    assert "never ends" in check("shifted-shares", lambda m: (n for n in count() if n < 0)).hint


@pytest.mark.parametrize(
    ("name", "answer", "example"),
    [
        ("late-cell", "two hours", "12 or 0.5"),
        ("late-cell", [120], "12 or 0.5"),
        ("predict-shares", {130: 0.5}, "[1, 2]"),
        ("name-the-mask", "scheme 3, job 3", "((1, 0, 0), (0, 1, 0))"),
    ],
)
def test_a_form_that_is_not_understood_is_named_as_the_trouble(name, answer, example):
    verdict = check(name, answer)
    assert "form" in verdict.message and example in verdict.hint


@pytest.mark.parametrize("name", EXERCISES)
def test_no_answer_and_nonsense_never_raise(name):
    assert check(name, ...).status == "Not attempted"
    for nonsense in ("<b>x", -1.5, [[]], {}, object(), lambda *_: "x", lambda: 1 / 0):
        verdict = check(name, nonsense)
        assert verdict.status == "Not yet"
        assert "<b>x" not in verdict._repr_html_()


def test_an_empty_function_is_told_from_one_that_forgets_to_return():
    def empty(*_): ...

    def forgetful(*arguments):
        len(arguments)

    for name in ("spin", "write-a-mutation"):
        assert check(name, empty).status == "Not attempted"
        assert "return" in check(name, forgetful).hint


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("predict-shares", (0.5, 0.38, 0, 0.12)),
        ("read-a-gene", "o9, m3"),
        ("read-a-gene", [9, 3]),
        ("name-the-mask", dt.Mask(3, 3)),
        ("best-of-ten", 0.4),
        ("best-of-ten", "40 %"),
        ("count-mutants", "150"),
        ("count-mutants", np.float32(150)),
        ("another-seed", "2"),
        ("plan-order", "O1 → O3 → O6 → O9 → O11 → O12"),
        ("predict-shares", ["50%", "37.5%", "0%", "12.5%"]),
        ("predict-shares", np.array([4, 3, 0, 1]) / 8),
        ("name-the-mask", "((0,0,1),(0,0,1))"),
        ("stop-rule", lambda m: len(m) > 5 and np.all(np.abs(np.diff(m[-6:])) <= 0.015)),
        ("predict-offspring", "(1)–(1)–(2)–––(1)–(1)–(1)–––(2,2)–(2,1)–(1,1)–(3,2)–(1,1)–(3,1)"),
        ("predict-offspring", "(1)–(1)–(2)–(1)–(1)–(1)–(2,2)–(2,1)–(1,1)–(3,2)–(1,1)–(3,1)"),
        ("predict-offspring", "(1)(1)(2) (1)(1)(1) (2,2)(2,1)(1,1)(3,2)(1,1)(3,1)"),
        (
            "predict-offspring",
            "(1) (1) (2) --- (1) (1) (1) --- (2,2) (2,1) (1,1) (3,2) (1,1) (3,1)",
        ),
    ],
)
def test_a_right_answer_in_another_form_is_accepted(name, answer):
    assert check(name, answer)


def test_a_mutation_must_change_something_and_draw_only_from_its_generator():
    from random import Random

    seeds = count()
    assert "only 0%" in check("write-a-mutation", lambda shop, c, rng: c).message
    verdict = check("write-a-mutation", lambda s, c, _: dt.mask_mutation(s, c, Random(next(seeds))))
    assert "Draw only from rng" in verdict.hint


@pytest.mark.parametrize("topic", ["decoding", "crossover", "mutation"])
def test_drills_repeat_vary_and_tell_right_from_wrong(topic):
    questions = [drill(topic, seed) for seed in range(40)]
    assert len(set(map(repr, questions))) >= 38
    assert repr(drill(topic, 7)) == repr(questions[7])
    for question in questions:
        assert question.check(question.answer)
        wrong = [t + 1 for t in question.answer] if topic == "decoding" else question.chromosomes[0]
        assert question.check(wrong).status == "Not yet"
