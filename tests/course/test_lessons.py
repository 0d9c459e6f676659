"""Each printed solution is right, and each result that the prose quotes is what the code gives."""

import re
from dataclasses import replace
from itertools import pairwise
from random import Random
from statistics import mean
from types import SimpleNamespace

import pytest
from lessons import CELLS, SOLUTIONS, run, variables
from shops import chain

import dipps_teach as dt
from dipps_teach.beyond.critical import tabu_moves
from dipps_teach.beyond.experiments import INGREDIENTS, variant
from dipps_teach.exercises.verdict import EXERCISES


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def after(lesson, *quotes):
    """The lesson's variables, provided that its prose still says these things."""
    prose = " ".join(" ".join(cell.source for cell in CELLS[lesson]).split())
    assert [quote for quote in quotes if quote not in prose] == []
    return SimpleNamespace(**variables(lesson))


def medians(result):
    return {name: result.summary(name).median for name in result.runs}


@pytest.mark.parametrize("lesson", [each for each in CELLS if each != "11"])
def test_the_printed_solutions_are_right(lesson):
    assert 2 <= len(SOLUTIONS[lesson]) <= 4
    for code in SOLUTIONS[lesson]:
        verdict = run(code, variables(lesson).copy())
        assert verdict.status == "Right", verdict


def test_every_exercise_is_set_and_solved():
    code = "".join(code for codes in SOLUTIONS.values() for code in codes)
    solved = re.findall(r'check\(\s*"([\w-]+)"', code)
    assert sorted(solved + ["own-" + name for name in re.findall(r'fit\("(\w+)', code)]) == sorted(
        EXERCISES
    )


@pytest.mark.parametrize("lesson", CELLS)
def test_no_lesson_asserts_and_each_prediction_is_followed_by_a_fold(lesson):
    cells = CELLS[lesson]
    assert not [
        c for c in cells if c.cell_type == "code" and re.search(r"^\s*assert ", c.source, re.M)
    ]
    for cell, following in pairwise(cells):
        if "**Predict" in cell.source:
            assert "predict()" in following.source, cell.source


def test_lesson_0():
    v = after("00", "stuck near 30", "The GA gets 39")
    assert (v.score(v.guess), v.score(v.best)) == (30, 39) and v.setbacks > 0


def test_lesson_1():
    v = after("01", "it gives 126 at the first try", "The rule needs 148", "down to 141", "is 118")
    assert dt.decode(v.shop, dt.quickest_chromosome(v.shop, (1, 2, 2, 1))).makespan == 126
    assert dt.decode(v.crowded, v.by_rule).makespan == 148

    def by_rule(route):
        plan = route.cheapest_plan(lambda op: op.shortest_time)
        times = [{min(op.machines, key=op.times.get): op.shortest_time} for op in plan]
        return chain(*times, cell=route.cell, transport=route.transport)

    jobs = [dt.Job(job.name, map(by_rule, job.routes)) for job in v.crowded.jobs]
    runs = [dt.exact(shop, time_limit=None) for shop in (v.crowded, replace(v.crowded, jobs=jobs))]
    assert [(each.makespan, each.proved) for each in runs] == [(118, True), (141, True)]


def test_lesson_3():
    v = after("03", "Just one gene uses an idle area", "It is never longer")
    assert sum(step.ip is not None for step in dt.trace_decoding(v.shop, v.best)) == 1
    assert min(v.gains) == 0 < min(v.gains[n - 1] for n in (6, 8, 12))


def test_lessons_5_and_6():
    v = after("05", "One offspring is far better than both parents")
    family = *v.parents, *dt.crossover(*v.parents, 2).offspring
    first, second, *offspring = (dt.decode(v.shop, each).makespan for each in family)
    assert min(offspring) + 20 < min(first, second) and max(first, second) + 20 < max(offspring)
    v = after("06", "say it gives 2", "Scheme 1 stays close to 0")
    assert v.record.offspring.digits(1) == (2, 1)
    sizes = [mean(map(abs, each)) for each in v.measure(v.good * 20, Random(1)).values()]
    assert sizes == sorted(sizes)


def test_lesson_7():
    v = after(
        "07", "about a tenth shorter", "wins most of that back", "restless run found the best"
    )
    crossing, without, mutating = v.medians.values()
    assert 0.08 < 1 - crossing / without < 0.12 and crossing < mutating < (crossing + without) / 2
    assert min(v.rows, key=lambda row: row[1])[0] == "mutation rate 1"


def test_lesson_8():
    v = after("08", "It is not behind at all", "Both favour the EGA", "the hill climber beats it")
    assert 0 <= v.cga.makespan - v.ega.makespan < 139 - 126
    assert v.cga.evaluations < v.ega.evaluations
    ega, random = medians(v.result).values()
    assert 0 <= ega - random < v.result.summary("ega").spread
    ega, as_many, per_job = medians(v.fairer).values()
    assert per_job < ega < as_many
    ega, random, climb, greedy = medians(v.race).values()
    assert greedy < climb < ega < random
    for shop in (v.crowded, v.large):
        runs = [v.ega_per_job(shop, seed, 6000, None).makespan for seed in (1, 2, 3)]
        assert mean(runs) > dt.solve(shop, "greedy").makespan


def test_lesson_9():
    v = after("09", "The load-aware start, by far", "A, B and C come close", "It does, though")
    assert len({c.order for c in v.runs["the paper's operators"].history[-1].population}) == 1
    parts = dict(zip("ABCDEFG", INGREDIENTS.values(), strict=True))
    mixes = {
        mix: variant([parts[c] for c in mix])
        for mix in ("", *parts, "AB", "ABC", "ABCD", "ABCDEFG")
    }
    m = medians(result := dt.experiment(v.crowded, mixes, seeds=8, evaluations=2400))
    assert m["C"] + 10 < min(m[each] for each in "ABDEFG"), result
    assert m[""] - m["AB"] > (m[""] - m["A"]) + (m[""] - m["B"]), result
    assert m["ABCD"] >= m["ABC"] and abs(m["ABC"] - m["ABCDEFG"]) <= 2, result
    *rivals, improved = medians(v.final).values()
    assert 118 < improved < min(rivals)


def test_lesson_12():
    v = after("12", "Every memetic run beats every run of the improved GA", "the first step back")
    assert v.final.summary("memetic").worst < v.final.summary("improved").best
    times = [move.after.makespan for move in tabu_moves(v.one_cell, v.rough.best, 25)]
    back = next(n for n in range(1, 25) if times[n] > times[n - 1])
    assert min(times[back:]) < min(times[:back])


@pytest.mark.slow
def test_the_optimum_of_the_shop_of_20_jobs():
    after("08", "Its optimum is 127")
    assert dt.exact(dt.generate(20, 3, 6, seed=1), time_limit=None).makespan == 127
