"""Shops for tests: built by hand, or drawn by Hypothesis."""

from pathlib import Path

import pytest
from hypothesis import strategies as st

import dipps_teach as dt

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
needs_benchmarks = pytest.mark.skipif(
    not (SHARED / "benchmarks").is_dir(), reason="the public benchmark files are not here"
)


def chain(*times, cell=1, transport=0):
    """A route whose operations, given as {machine: time}, follow one another."""
    following = [*((n,) for n in range(2, len(times) + 1)), ("end",)]
    operations = [dt.Operation(n + 1, times[n], following[n]) for n in range(len(times))]
    return dt.Route(cell, transport, (1,), operations)


def shop_of(*jobs, machines=3, cells=1):
    """Each job is a route or a list of routes."""
    return dt.Shop(
        "test",
        [dt.Cell.numbered(f"MC {n}", machines) for n in range(1, cells + 1)],
        [
            dt.Job(f"Job {n}", job if isinstance(job, list) else [job])
            for n, job in enumerate(jobs, 1)
        ],
    )


def in_order(*jobs):
    """The chromosome of a one-cell shop that takes the first plan and machine everywhere."""
    return dt.Chromosome([1] * max(jobs), [1] * max(jobs), [(job, 1) for job in jobs])


def forks(count):
    """A route of `count` two-way forks in a row."""
    operations = [
        dt.Operation(
            2 * level + side,
            {side: side + level % 3},
            (2 * level + 3, 2 * level + 4) if level < count - 1 else ("end",),
        )
        for level in range(count)
        for side in (1, 2)
    ]
    return dt.Route(1, 0, (1, 2), operations)


AWKWARD = ["<b>bold</b>", "$x$ & $\\frac{", "Écrou à œil", "=SUM(A1)"]


def awkward_shop():
    """Names that HTML, mathtext or a spreadsheet would like to interpret."""
    first = dt.Operation(1, {1: 2, 2: 2.5}, (2, 3), AWKWARD[1])
    rest = [dt.Operation(2, {2: 3}, name=AWKWARD[0]), dt.Operation(3, {1: 4}, name=AWKWARD[3])]
    routes = [dt.Route(cell, cell, (1,), [first, *rest]) for cell in (1, 2)]
    cells = [dt.Cell(name, AWKWARD[:2]) for name in AWKWARD[:2]]
    return dt.Shop(AWKWARD[0], cells, [dt.Job(name, routes) for name in AWKWARD])


TIMES = st.one_of(st.integers(1, 6), st.sampled_from([0, 0.1, 0.2, 0.3, 2.5]))


@st.composite
def routes(draw, cell, machines, size, times):
    count = draw(st.integers(1, size))
    edges = {node: [] for node in range(count + 1)}  # node 0 is the beginning node
    for node in range(1, count + 1):
        for parent in draw(st.sets(st.integers(max(0, node - 2), node - 1), min_size=1)):
            edges[parent].append(node)
    operations = []
    for node in range(1, count + 1):
        ends = ["end"] if not edges[node] or draw(st.integers(0, 4)) == 4 else []
        choices = draw(st.dictionaries(st.integers(1, machines), times, min_size=1))
        operations.append(dt.Operation(node, choices, draw(st.permutations(edges[node] + ends))))
    return dt.Route(cell, draw(times), edges[0], operations)


@st.composite
def shops(draw, jobs=5, size=5, times=TIMES):
    cells, machines = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    drawn = [
        [
            draw(routes(cell, machines, size, times))
            for cell in sorted(draw(st.sets(st.integers(1, cells), min_size=1)))
        ]
        for _ in range(draw(st.integers(1, jobs)))
    ]
    return shop_of(*drawn, machines=machines, cells=cells)


seeds = st.integers(0, 10_000)
