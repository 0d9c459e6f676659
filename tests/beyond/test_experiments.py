from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import pairwise
from multiprocessing import get_context
from multiprocessing.pool import ThreadPool

import pytest
from dask.distributed import Client

import dipps_teach as dt

MINE = dt.Operators(dt.random_chromosome, mutate=dt.one_of(dt.mask_mutation, dt.order_mutation))
METHODS = {"ega": "ega", "memetic": "memetic", "mine": partial(dt.evolve, operators=MINE)}
compare = partial(dt.experiment, dt.generate(8), METHODS, seeds=3, evaluations=300)


def test_the_table_summarises_the_runs(shop):
    result = dt.experiment(shop, ["random"], seeds=[4, 5, 6, 7, 8], evaluations=50, optimum=126)
    values = [dt.solve(shop, "random", seed=seed, evaluations=50).makespan for seed in range(4, 9)]
    assert result.makespans("random") == values
    low, first, middle, third, high = sorted(values)
    assert result.summary("random") == (
        "random",
        low,
        middle,
        third - first,
        high,
        middle / 126 - 1,
        0,
        50,
    )
    assert "At optimum 126" in repr(result)


def test_without_an_optimum_the_gap_is_from_a_bound(shop):
    assert "At bound 124" in repr(dt.experiment(shop, ["greedy"], seeds=1, progress=False))


def test_a_time_budget_admits_the_exact_solver(shop):
    result = dt.experiment(shop, ["exact"], seeds=2, time_limit=60, optimum=126)
    assert result.summary("exact").at_optimum == 2
    with pytest.raises(dt.InputError, match="exact counts none; give time_limit"):
        dt.experiment(shop, ["exact"])


def test_a_process_pool_gives_identical_results():
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
        assert compare(executor=pool) == compare()


def test_what_cannot_go_to_a_pool_is_told_what_to_do(shop):
    methods = {"mine": lambda shop, **budget: dt.evolve(shop, **budget)}
    with ProcessPoolExecutor(1) as pool, pytest.raises(dt.InputError, match=r"'mine'.*partial"):
        dt.experiment(shop, methods, executor=pool)
    with ThreadPool(1) as pool, pytest.raises(dt.InputError, match="ProcessPoolExecutor"):
        dt.experiment(shop, ["ega"], executor=pool)


@pytest.mark.slow
def test_a_dask_cluster_gives_identical_results():
    options = {"host": "127.0.0.1", "dashboard_address": None}
    with Client(n_workers=2, threads_per_worker=1, **options) as client:
        assert compare(executor=client.get_executor()) == compare()


def test_a_method_that_cheats_is_caught(shop):
    def cheat(shop, **budget):
        return replace(dt.evolve(shop, **budget), makespan=100)

    with pytest.raises(dt.InputError, match=r"cheat, seed 1, .*claims 100"):
        dt.experiment(shop, {"cheat": cheat}, evaluations=30)


def test_an_infeasible_schedule_is_caught(shop):
    def hasty(shop, **budget):
        run = dt.evolve(shop, **budget)
        vars(run)["schedule"] = dt.Schedule(shop, run.schedule.operations[1:])
        return run

    with pytest.raises(dt.InputError, match="not one of its plans"):
        dt.experiment(shop, {"hasty": hasty}, evaluations=30)


def test_the_hill_climber_keeps_what_is_no_worse_and_nothing_else(shop, monkeypatch):
    steps = []

    def mutation(shop, parent, rng):
        steps.append((parent, dt.mask_mutation(shop, parent, rng)))
        return steps[-1][1]

    monkeypatch.setattr("dipps_teach.beyond.baselines.any_mutation", mutation)
    dt.solve(shop, "climb", evaluations=200)
    for (parent, child), (following, _) in pairwise(steps):
        no_worse = dt.decode(shop, child).makespan <= dt.decode(shop, parent).makespan
        assert following == (child if no_worse else parent)
