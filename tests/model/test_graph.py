import pytest
from hypothesis import given
from shops import chain, forks, shop_of, shops

import dipps_teach as dt


def every_path(route, edges):
    for node in edges:
        if node == "end":
            yield ()
        else:
            yield from ((node, *rest) for rest in every_path(route, route.by_id[node].next))


@given(shops())
def test_plans_are_the_paths_upper_edge_first(shop):
    for route in (route for job in shop.jobs for route in job.routes):
        paths = list(every_path(route, route.start))
        numbers = range(1, route.plan_count + 1)
        assert [tuple(op.id for op in route.plan(k)) for k in numbers] == paths
        assert [route.plan_number(path) for path in paths] == list(numbers)
        assert route.longest_plan == max(map(len, paths))


def test_forty_forks_are_counted_not_listed():
    route = forks(40)
    assert route.plan_count == 2**40
    assert [op.id for op in route.plan(2**40)] == list(range(2, 81, 2))


def test_a_plan_out_of_range_is_refused():
    with pytest.raises(dt.InputError, match=r"plan is 5.*1 to 4"):
        forks(2).plan(5)


def test_search_space_of_a_shop_counted_by_hand():
    shop = shop_of([forks(1), chain({1: 1, 2: 1}, {1: 1}, cell=2)], chain({1: 1, 3: 1}), cells=2)
    assert dt.search_space(shop) == (2, 3, (2 + 2) * 2, 8 * 3)
