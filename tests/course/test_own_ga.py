"""Lesson 11: its printed solutions, the same with one slip each, and the stand-ins."""

import pytest
from lessons import SOLUTIONS, run

import dipps_teach as dt
from dipps_teach.exercises import Workbench

CODE = dict(zip(Workbench().pieces, SOLUTIONS["11"], strict=True))


def fitted(*codes):
    names = {"bench": (bench := Workbench()), **bench.pieces}
    run(CODE["random_chromosome"].partition("def random_chromosome")[0], names)  # the helper
    for code in codes:
        run(code, names)
    return bench


def test_the_solutions_are_a_whole_ega_of_about_80_lines_with_no_library_call():
    bench, shop = fitted(*CODE.values()), dt.crowded_shop()
    assert repr(bench).startswith("6 of the 6")
    lines = [line for code in CODE.values() for line in code.splitlines()[:-1] if line.strip()]
    assert 60 < len(lines) < 90 and "dt." not in "".join(lines)
    result = dt.experiment(
        shop, {"own": bench.run, "ega": "ega", "random": "random"}, seeds=10, evaluations=1800
    )
    own, ega, random = (result.summary(name).median for name in result.runs)
    assert abs(own - ega) < result.summary("ega").spread and max(own, ega) < random


@pytest.mark.parametrize("name", CODE)
def test_each_piece_passes_alone_and_runs_among_stand_ins(name):
    bench = fitted(CODE[name])
    assert repr(bench) == f"1 of the 6 pieces are yours: {name}."
    run = bench.run(dt.case_study(), evaluations=300)
    assert len(run.history) == 10 and run.history[-1].mean < run.history[0].mean


@pytest.mark.parametrize(
    ("name", "right", "wrong", "words"),
    [
        ("random_chromosome", "rng.shuffle(order)", "pass", "not shuffled"),
        (
            "random_chromosome",
            "randint(1, len(times))",
            "randint(1, max(1, len(times) - 1))",
            "never gets",
        ),
        ("random_chromosome", "randint(1, len(times))", "choice(list(times))", "machine digit"),
        ("random_chromosome", "rng.choice(list(shop[job]))", "1", "never come up"),
        ("random_chromosome", " + [1] * (count - len(digits))", "", "number of genes"),
        ("decode", "<= begin", "< begin", "but should give"),
        ("decode", "(cells[job - 1], machine)", "machine", "but should give"),
        ("decode", "in sorted(busy)", "in busy", "but should give"),
        ("decode", " + trip)", ")", "but should give"),
        ("decode", "done[job] += 1", "operations.pop(0)", "changed an argument"),
        ("spin", "max(makespans) - makespan", "makespan - min(makespans)", "their shares are"),
        ("spin", "max(makespans) - makespan", "1 / makespan", "their shares are"),
        ("spin", "max(makespans) - makespan", "max(makespans) - makespan + 1", "their shares are"),
        ("spin", "rng.randint(0, len(makespans) - 1)", "0", "their shares are"),
        ("spin", "return position", "return makespans[position]", "one position"),
        ("cross", "job <= cut", "job < cut", "but should give"),
        ("cross", "pop(0)", "pop()", "but should give"),
        ("cross", "keeper[1][:cut] + donor[1][cut:]", "keeper[1]", "but should give"),
        (
            "mutate",
            "list(chromosome[0]), list(chromosome[1])",
            "chromosome[:2]",
            "changed an argument",
        ),
        ("mutate", "rng.randint(1, 3)", "rng.randint(1, 2)", "Scheme 3 on Job 1 never"),
        ("mutate", "rng.randint(1, 3)", "rng.randint(2, 3)", "Scheme 1"),
        ("mutate", " if other != cell", "", "Scheme 3 must"),
        ("mutate", " if other != plan", "", "Scheme 2 must"),
        ("mutate", "rng.choice(list(shop))", "1", "on Job 2 never"),
        (
            "evolve",
            "history[-1][spin(makespans, rng)]",
            "rng.choice(history[-1])",
            "no parent that",
        ),
        ("evolve", "history[-1]", "history[0]", "no parent that"),
        ("evolve", "< 0.85", "< 0.15", "are crosses"),
        ("evolve", "< 0.05", "< 0", "are mutants"),
        ("evolve", "< 0.05", "< 0.5", "are"),
        ("evolve", "< generations", "<= generations", "one list for each"),
        ("evolve", "cross(second, first, cut)", "cross(first, second, cut)", "both ways"),
        (
            "evolve",
            "cross(second, first, cut)",
            "cross(second, first, rng.randint(1, 5))",
            "both ways",
        ),
        ("evolve", "rng.randint(1, len(shop) - 1)", "2", "Some cuts never"),
        ("evolve", "len(shop) - 1", "len(shop)", "no cut follows the last job"),
        ("decode", "sorted(times)", "list(times)", "but should give"),
    ],
)
def test_a_slip_is_named_and_a_stand_in_takes_over(name, right, wrong, words, monkeypatch):
    monkeypatch.setattr("dipps_teach.exercises.own_ga.display", (shown := []).append)
    assert right in CODE[name]
    bench = fitted(CODE[name].replace(right, wrong))
    assert repr(bench).startswith("0 of the 6")
    assert words in repr(shown[-1])
