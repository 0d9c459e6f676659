"""AND/OR networks, held against a listing of their orders that shares nothing with the reader."""

import subprocess
import sys
from itertools import count, permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import NETWORK
from shops import SHARED, needs_benchmarks

import dipps_teach as dt

pytestmark = pytest.mark.filterwarnings("ignore:.*read as an AND/OR network")


def orders(route):
    plans = (route.plan(number) for number in range(1, route.plan_count + 1))
    return sorted(tuple(operation.label for operation in plan) for plan in plans)


def ipps(out, operations):
    """One job from node 0 to the node after the last in `out`."""
    kinds = ["start", *("1 1 5" if n in operations else "supernode" for n in range(1, len(out)))]
    lines = [f"1 1 {len(out) + 1}", "out"]
    for node, forks in out.items():
        words = (str(f[0]) if len(f) == 1 else f"({','.join(map(str, f))})" for f in forks)
        lines.append(f"{node} {' '.join(words)}")
    return "\n".join([*lines, "info", *(f"{n} {k}" for n, k in enumerate([*kinds, "end"]))])


def test_and_gives_every_order_and_or_gives_one_branch():
    route = dt.parse(NETWORK).route(1, 1)
    assert orders(route) == [
        ("O1", "O3", "O5"), ("O1", "O4", "O5"), ("O3", "O1", "O5"), ("O4", "O1", "O5")
    ]  # fmt: skip
    assert len(route.operations) == 7  # all four orders share their last node
    assert {op.label: op.times for op in route.operations} == {
        "O1": {1: 4}, "O3": {1: 3, 2: 5}, "O4": {2: 9}, "O5": {2: 1}
    }  # fmt: skip


BLOCKS = st.recursive(
    st.sampled_from(["work", "work", "nothing"]),
    lambda inner: st.tuples(
        st.sampled_from(["then", "and", "or"]), st.lists(inner, min_size=2, max_size=3)
    ),
    max_leaves=6,
)


def lay_out(block, node, after, out, operations, numbers):
    """Draw a block from `node` to `after`, and return the set of its orders."""
    if isinstance(block, str):
        out[node] = [[after]]
        operations.update([node] if block == "work" else [])
        return {(f"O{node}",) if block == "work" else ()}
    kind, parts = block
    heads = [next(numbers) for _ in parts]
    tails = [*heads[1:], after] if kind == "then" else [after] * len(parts)
    out[node] = {"then": [heads[:1]], "and": [[head] for head in heads], "or": [heads]}[kind]
    sets = [
        lay_out(*part, out, operations, numbers) for part in zip(parts, heads, tails, strict=True)
    ]
    if kind == "or":
        return set().union(*sets)
    if kind == "then":
        return {sum(choice, ()) for choice in product(*sets)}
    return {
        order
        for choice in product(*sets)
        for order in permutations(sum(choice, ()))
        if all(tuple(name for name in order if name in part) == part for part in choice)
    }


@settings(max_examples=300)
@given(BLOCKS)
def test_each_distinct_order_is_a_plan_exactly_once(block):
    out, operations = {0: [[1]]}, {2}
    expected = lay_out(block, 1, 2, out, operations, count(3))
    out[2] = [[len(out) + 1]]
    route = dt.parse(ipps(out, operations)).route(1, 1)
    assert orders(route) == sorted((*order, "O2") for order in expected)


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_an_unfolded_shop_is_written_and_scheduled_with_its_own_names(tmp_path, kind):
    shop = dt.parse(NETWORK)
    dt.write(shop, tmp_path / f"x.{kind}")
    assert dt.read(tmp_path / f"x.{kind}") == shop
    schedule = dt.solve(shop, "greedy").schedule
    assert {schedule.names(bar)[2] for bar in schedule.operations} == {"O1", "O3", "O5"}


def test_nodes_share_a_name_only_if_they_share_their_times():
    with pytest.raises(dt.InputError, match="two operations are called 'cut'"):
        dt.parse("job,operation,Saw\nA,1: cut,3\nA,2: cut,4\n")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("6 end\n", "", "line 1 promises 1 jobs and 7 nodes, but info has 1 starts and 6 nodes"),
        ("2 (3,4)", "2 (3,4", r"line 5: '\(3,4' must be nodes below 7"),
        ("2 (3,4)", "2 (3,9)", r"line 5: '\(3,9\)' must be nodes below 7"),
        ("2 (3,4)", "2 3", "line 16: node 4 is on no path"),
        ("3 5\n4 5\n", "4 5\n", "line 14: node 3 is on no path"),
        ("5 6\n", "5 6 1\n", "node 1 waits for a cycle"),
        ("1 5\n", "1 5\n1 3\n", "line 5: node 1 needs one line"),
        ("4 1 2 9", "4 1 3 9", "line 16: a machine of node 4 is 3"),
        ("4 1 2 9", "4 1 2 9 1 4", "line 16: '1' is left over after the times of node 4"),
        ("4 1 2 9", "4 1 2 soon", "line 16: .*'soon'"),
    ],
)
def test_a_bad_network_gets_one_located_message(old, new, message):
    with pytest.raises(dt.InputError, match=message):
        dt.parse(NETWORK.replace(old, new))


def test_a_long_row_of_forks_stays_as_small_as_it_is():
    out = {}
    for node in range(0, 1500, 3):
        out |= {node: [[node + 1, node + 2]], node + 1: [[node + 3]], node + 2: [[node + 3]]}
    route = dt.parse(ipps(out, {node for node in out if node % 3})).route(1, 1)
    assert (len(route.operations), route.plan_count) == (1000, 2**500)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is set the Linux way")
def test_a_network_that_would_unfold_too_far_is_refused_within_a_cap_on_memory(tmp_path):
    out = {0: [[node] for node in range(1, 41)]} | {node: [[41]] for node in range(1, 41)}
    (tmp_path / "x.ipps").write_text(ipps(out, range(1, 41)))
    code = "import resource as r, dipps_teach as dt; r.setrlimit(r.RLIMIT_AS, (2**29, 2**29))\n"
    code += f"dt.read({str(tmp_path / 'x.ipps')!r})"
    error = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "too many orders to unfold; the limit is 200,000 nodes" in error


@needs_benchmarks
def test_kims_problems():
    for number, optimum in {"04": 306, "12": 318, "24": 427}.items():  # the last has every job
        shop = dt.read(SHARED / f"benchmarks/kim/problem{number}.ipps")
        assert dt.lower_bound(shop) == optimum  # each optimum is the length of the longest job
    assert sum(1 for _ in shop.operations()) == 12_355
    assert max(job.routes[0].plan_count for job in shop.jobs) == 4_073_869_800
