import pytest
from shops import chain, shop_of

import dipps_teach as dt

SHOP = shop_of(
    [chain({1: 3}, {2: 2}, transport=1), chain({1: 3}, {2: 2}, cell=2)],
    chain({1: 1, 3: 1}, transport=7),
    cells=2,
)
GOOD = [(1, 1, 1, 1, 0, 3), (1, 1, 2, 2, 3, 5), (2, 1, 1, 1, 3, 4)]


def schedule(bars):
    return dt.Schedule(SHOP, tuple(dt.ScheduledOperation(*bar) for bar in bars))


def test_a_cell_waits_for_its_last_job_and_takes_its_longest_trip():
    assert schedule(GOOD).deliveries == ((1, 5, 7, 12), (2, 0, 0, 0))
    assert schedule(GOOD).makespan == 12
    assert "MC 2: no jobs" in str(schedule(GOOD))


def test_a_feasible_schedule_has_no_violations():
    assert dt.violations(schedule(GOOD)) == []


@pytest.mark.parametrize(
    ("index", "bar", "rule", "words"),
    [
        (1, (1, 2, 2, 2, 3, 5), "one cell (4)", "Job 1 is in cells [1, 2]"),
        (2, (2, 2, 1, 1, 3, 4), "one cell (4)", "it needs one of [1]"),
        (2, None, "one cell (4)", "Job 2 is in cells []"),
        (2, (2, 1, 1, 1, 2, 3), "machine overlap (5)", "M1 of cell 1"),
        (1, (1, 1, 2, 2, 2, 4), "job order (6)", "starts at 2, before job 1 O1 ends at 3"),
        (0, (1, 1, 1, 1, -1, 2), "time zero (7)", "starts at -1"),
        (1, None, "process plan", "Job 1 runs [1]"),
        (1, (1, 1, 7, 2, 3, 5), "process plan", "Job 1 runs [1, 7]"),
        (2, (2, 1, 1, 2, 0, 1), "eligible machine", "cannot run on M2"),
        (1, (1, 1, 2, 2, 3, 4), "processing time", "takes 2"),
        (3, (9, 1, 1, 3, 0, 1), "known job", "no job 9"),
    ],
)
def test_each_broken_rule_is_named(index, bar, rule, words):
    (violation,) = dt.violations(schedule(GOOD[:index] + [bar] * bool(bar) + GOOD[index + 1 :]))
    assert violation.rule == rule
    assert words in violation.message


def test_a_long_bar_is_seen_to_overlap_each_short_one_inside_it():
    shop = shop_of(chain({1: 9}), chain({1: 1}), chain({1: 1}))
    bars = [(1, 1, 1, 1, 0, 9), (2, 1, 1, 1, 1, 2), (3, 1, 1, 1, 5, 6)]
    found = dt.violations(dt.Schedule(shop, tuple(dt.ScheduledOperation(*bar) for bar in bars)))
    assert [each.rule for each in found] == ["machine overlap (5)"] * 2
