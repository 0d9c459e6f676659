import pytest
from shops import chain, forks, shop_of

import dipps_teach as dt
from dipps_teach import Operation, Route
from dipps_teach.model.examples import copy_cell


def graph(*edges, start=(1,)):
    return Route(1, 0, start, [Operation(n, {1: 1}, to) for n, to in enumerate(edges, 1)])


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (graph([2], [3], [2, "end"]), r"Job 1 in MC 1: O\d -> O\d -> O\d is a cycle"),
        (graph([1]), "O1 -> O1 is a cycle"),
        (graph([9]), "Job 1 in MC 1, operation O1: next names 9, which is not an operation"),
        (graph(["end"], start=[4]), "start names 4"),
        (graph(["end"], start=["end"]), "start names 'end'"),
        (graph(["end"], start=[]), "start is empty"),
        (graph([]), "next is empty"),
        (graph([2, 2], ["end"]), "next names 2 twice"),
        (graph(["end"], ["end"]), "operation O2: nothing leads to it"),
        (chain({}), "operation O1: no machine can do it"),
        (chain({1: -3}), "operation O1: the time on M1 is -3; it must be a number from 0"),
        (chain({1: float("nan")}), "the time on M1 is nan"),
        (chain({1: "4"}), "the time on M1 is '4'"),
        (chain({1: True}), "the time on M1 is True"),
        (chain({4: 1}), "the machine is 4; it must be a whole number from 1 to 3"),
        (chain({1: 1}, transport=-1), "Job 1 in MC 1: the transport time is -1"),
        (chain({1: 1}, cell=2), "Job 1: the cell of a route is 2; it can only be 1"),
        ([], "Job 1: no cell can make it"),
        ([chain({1: 1}), chain({1: 2})], "two routes in cell 1"),
        (Route(1, 0, [1], [Operation(1, {1: 1})] * 2), "operation 1 is listed twice"),
        (forks(3400), r"over 10\^1000 plans"),
    ],
)
def test_a_bad_job_is_named_with_its_value(job, message):
    with pytest.raises(dt.InputError, match=message):
        shop_of(job)


def test_names_must_differ():
    with pytest.raises(dt.InputError, match="two jobs are called 'A'"):
        dt.Shop("x", [dt.Cell.numbered("C", 1)], [dt.Job("A", [chain({1: 1})])] * 2)


def test_a_shop_needs_a_job():
    with pytest.raises(dt.InputError, match="number of jobs is 0"):
        shop_of()


def test_generator_repeats_with_its_seed_and_has_the_size_asked_for():
    shop = dt.generate(jobs=7, cells=3, machines=4, seed=5)
    assert shop == dt.generate(7, 3, 4, 5)
    assert shop.jobs != dt.generate(7, 3, 4, 6).jobs
    assert (len(shop.jobs), [len(cell.machines) for cell in shop.cells]) == (7, [4, 4, 4])
    assert any(route.plan_count > 1 for job in shop.jobs for route in job.routes)


@pytest.mark.parametrize(
    "size", [{"jobs": 0}, {"cells": 1.5}, {"machines": 10**9}, {"jobs": "many"}]
)
def test_generator_refuses_a_bad_size(size):
    with pytest.raises(dt.InputError, match=str(*size.values())):
        dt.generate(**size)


def test_a_cell_knows_whether_its_machines_have_names():
    assert dt.Cell.numbered("A", 2).is_numbered and not dt.Cell("A", ["M1", "Saw"]).is_numbered


def test_a_copied_cell_gives_each_job_a_route_in_every_copy():
    shop = shop_of(chain({1: 2}))
    assert copy_cell(shop, 1) is shop and copy_cell(shop, 3).job(1).cells == (1, 2, 3)
