import os
import subprocess
import sys
from itertools import pairwise, permutations, product
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from ortools.sat.python.cp_model import CpSolver
from shops import chain, in_order, seeds, shop_of, shops

import dipps_teach as dt

SEARCHES = ["ega", "random", "climb", "greedy", "improved", "memetic"]


def exhaustive(shop):
    """The best of every cell, plan, machine and order, with no use of idle areas."""
    options = [
        [
            (route.cell, plan, digits + (1,) * (job.gene_count - len(digits)))
            for route in job.routes
            for plan in range(1, route.plan_count + 1)
            for digits in product(*(range(1, len(op.times) + 1) for op in route.plan(plan)))
        ]
        for job in shop.jobs
    ]
    digits = [n for n, job in enumerate(shop.jobs) for _ in range(job.gene_count)]
    makespans = set()
    for choice, order in product(product(*options), set(permutations(digits))):
        cells, plans, left = zip(*choice, strict=True)
        left = list(map(iter, left))
        chromosome = dt.Chromosome(cells, plans, [(n + 1, next(left[n])) for n in order])
        makespans.add(dt.decode(shop, chromosome, active=False).makespan)
    return min(makespans)


@settings(max_examples=120)
@given(shops(jobs=3, size=3))
def test_exact_agrees_with_exhaustive_search(shop):
    assume(len(shop.jobs) > 1 and dt.search_space(shop).orders <= 1500)
    run = dt.exact(shop, workers=1)
    assert run.proved
    assert dt.lower_bound(shop) <= run.bound == run.makespan == exhaustive(shop)
    assert dt.violations(run.schedule) == []


def test_exact_proves_the_case_study_and_the_papers_cga_assignment(shop):
    assert (dt.exact(shop).makespan, dt.exact(shop).stopped) == (126, "proved optimal")
    fixed = [
        dt.Job(job.name, [shop.route(n, 1 if n == 2 else 2)]) for n, job in enumerate(shop.jobs, 1)
    ]
    run = dt.exact(dt.Shop("fixed", shop.cells, fixed), time_limit=None)
    assert (run.makespan, run.proved) == (138, True)


def test_exact_has_a_schedule_and_a_bound_however_short_the_time():
    shop = dt.generate(50)
    run = dt.exact(shop, time_limit=0.001)
    assert (run.stopped, run.proved, run.bound) == ("time limit", False, dt.lower_bound(shop))
    assert dt.violations(run.schedule) == []


IN_HALVES = chain({1: 1.5, 2: 2}, {3: 0.5}), chain({1: 1, 2: 4.5}, {3: 1})


@pytest.mark.parametrize("shop", [dt.case_study(), shop_of(*IN_HALVES * 2)])
def test_exact_hands_the_solver_the_greedy_schedule_as_a_hint(monkeypatch, shop):
    """Held to its hint, the solver can only give that schedule back, though there are better."""
    greedy, solve = dt.solve(shop, "greedy"), CpSolver.solve
    assert dt.exact(shop, workers=1).makespan < greedy.makespan

    def held_to_the_hint(solver, model):
        solver.parameters.fix_variables_to_their_hinted_value = True
        return solve(solver, model)

    monkeypatch.setattr(CpSolver, "solve", held_to_the_hint)
    assert dt.exact(shop, workers=1).makespan == greedy.makespan


@pytest.mark.parametrize("trips", [(10**7, 10**7), (10**7, 10**7 + 1), (10**7, 0), (10**12, 3)])
def test_exact_takes_long_trips_beside_fine_times(trips):
    job = [
        chain({1: 0.333333333333, 2: 2}, {1: 1}, cell=cell, transport=trip)
        for cell, trip in enumerate(trips, 1)
    ]
    shop = shop_of(job, job, [chain({1: 1, 2: 1.5}, transport=10**7)], machines=2, cells=2)
    run = dt.exact(shop, workers=1)
    assert run.proved and run.makespan == pytest.approx(exhaustive(shop), rel=1e-15)


@pytest.mark.parametrize(
    "method", ["ega", "cga", "random", "climb", "improved", "memetic", "exact"]
)
def test_every_method_stops_at_its_target(method):
    shop = dt.generate(7, 2, 2)
    target = dt.solve(shop, "greedy").makespan - 1 if method in ("memetic", "exact") else 420
    run = dt.solve(shop, method, target=target)
    assert run.stopped == "target reached" and run.makespan <= target
    assert run.evaluations < 2000
    assert getattr(run, "bound", 0) <= dt.lower_bound(shop)


def test_exact_can_be_interrupted():
    def interrupt(done, best):
        raise KeyboardInterrupt

    assert dt.exact(dt.generate(30), time_limit=None, progress=interrupt).stopped == "interrupted"


def test_each_lower_bound():
    assert dt.lower_bound(shop_of(chain({1: 4, 2: 9}, {2: 3}, transport=2))) == 9
    assert dt.lower_bound(shop_of(*[chain({1: 3, 2: 3}, transport=1)] * 5, machines=2)) == 9
    assert dt.lower_bound(shop_of(*[chain({1: 3})] * 5)) == 15


@pytest.mark.parametrize("method", SEARCHES)
@settings(max_examples=60)
@given(shop=shops(), seed=seeds, budget=st.sampled_from([1, 2, 150, 400]))
def test_every_method_is_feasible_repeatable_and_within_budget(method, shop, seed, budget):
    run = dt.solve(shop, method, seed=seed, evaluations=budget)
    assert dt.violations(run.schedule) == []
    assert (
        dt.lower_bound(shop) <= run.makespan == dt.trace_decoding(shop, run.best).schedule.makespan
    )
    assert run.evaluations <= budget
    assert run == dt.solve(shop, method, seed=seed, evaluations=budget)


def test_the_methods_rank_as_lesson_9_says():
    shop = dt.generate(20)
    ranked = ["memetic", "improved", "greedy", "random"]
    makespans = [dt.solve(shop, method, evaluations=3000).makespan for method in ranked]
    assert all(a < b for a, b in pairwise(makespans))


def test_times_with_many_digits_suit_memetic_and_are_refused_by_exact():
    shop = shop_of(*[chain({1: 1e-3 / 3, 2: 900}, {1: 700, 2: 800})] * 4, machines=2)
    assert dt.solve(shop, "memetic", evaluations=500).makespan == pytest.approx(1600, abs=0.01)
    with pytest.raises(dt.InputError, match="round them"):
        dt.exact(shop)


@given(shops(), seeds)
def test_a_critical_path_runs_without_a_break_to_the_last_delivery(shop, seed):
    schedule = dt.decode(shop, dt.random_chromosome(shop, Random(seed)))
    path = dt.critical_path(schedule)
    trip = schedule.deliveries[path[0].cell - 1]
    assert (path[0].start, path[-1].end, trip.arrives) == (0, trip.leaves, schedule.makespan)
    for a, b in pairwise(path):
        assert a.end == b.start and (a.job == b.job or a.machine == b.machine)


def test_a_tabu_move_worked_by_hand():
    shop = shop_of(chain({1: 4}), chain({1: 3, 2: 5}))
    move = dt.tabu_move(shop, in_order(1, 2))
    assert (move.old, move.new) == ((2, 1, 1, 1, 4, 7), (2, 1, 1, 2, 0, 5))
    assert dt.tabu_move(shop, move.offspring) is None


def test_an_unknown_method_lists_the_known_ones(shop):
    with pytest.raises(dt.InputError, match=r"'magic'.*ega, cga, random"):
        dt.solve(shop, "magic")


WITHOUT_EXTRA = """
import sys
sys.modules["numba"] = sys.modules["ortools"] = None
import dipps_teach as dt
for _ in range(2):
    print(dt.solve(dt.generate(6), "memetic", evaluations=400).best)
dt.exact(dt.case_study())
"""


def test_without_the_extra_memetic_gives_the_same_result_and_exact_says_what_to_install():
    environment = os.environ | {"PYTHONWARNINGS": "always"}
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_EXTRA], capture_output=True, text=True, env=environment
    )
    assert (
        done.stdout.split() == [str(dt.solve(dt.generate(6), "memetic", evaluations=400).best)] * 2
    )
    assert done.stderr.count("runs uncompiled") == 1
    assert "needs OR-Tools" in done.stderr.splitlines()[-1]
    assert '".[solvers]"' in done.stderr.splitlines()[-1]
