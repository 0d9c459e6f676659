"""Every solution printed in a lesson passes its check, and a typical wrong answer does not."""

import ast
import re
from itertools import count

import pytest

import dipps_teach as dt
from dipps_teach.course.lessons import lesson_files, load
from dipps_teach.exercises import check, drill
from dipps_teach.exercises.verdict import EXERCISES

LESSONS = {path.stem: load(path).cells for path in lesson_files()}
SOLUTIONS = [
    (lesson, code)
    for lesson, cells in LESSONS.items()
    for cell in cells
    for code in re.findall(r"<details>.*?```python\n(.*?)```", cell.source, re.DOTALL)
]


@pytest.mark.parametrize(("lesson", "code"), SOLUTIONS, ids=[lesson for lesson, _ in SOLUTIONS])
def test_the_printed_solution_is_right(lesson, code):
    sources = [cell.source for cell in LESSONS[lesson] if cell.cell_type == "code"]
    names = {}
    for source in [sources[0], *(each for each in sources if each.startswith("question = "))]:
        exec(source, names)
    *body, last = ast.parse(code).body
    exec(ast.unparse(body), names)
    verdict = eval(ast.unparse(last), names)
    assert verdict.status == "Right", verdict


def test_every_exercise_is_set_and_solved_and_each_lesson_has_two_to_four():
    solved = [name for _, code in SOLUTIONS for name in re.findall(r'check\(\s*"([\w-]+)"', code)]
    assert sorted(solved) == sorted(EXERCISES) == sorted(WRONG)
    for lesson in LESSONS:
        assert 2 <= sum(each == lesson for each, _ in SOLUTIONS) <= 4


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


@pytest.mark.parametrize("name", WRONG)
def test_a_typical_mistake_gets_a_counterexample_and_a_hint(name):
    answer, words = WRONG[name]
    verdict = check(name, answer)
    assert verdict.status == "Not yet" and verdict.hint
    assert words in verdict.message


@pytest.mark.parametrize("name", WRONG)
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
