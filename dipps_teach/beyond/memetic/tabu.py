"""Tabu search inside one cell: the hot loop of the memetic GA.

A solution is a queue of operations on each machine. An operation's *head* is its earliest start,
and its *tail* is the longest chain of work from its start to the end. Head + tail = finish marks
the critical operations. A move takes one of them out of its queue and puts it back elsewhere, on
the same machine or another. The move with the best estimate is made even if it is uphill, and
that operation is then tabu for a while, so that the search cannot slide straight back.

The code keeps to scalar loops over whole numbers, which numba compiles in seconds and plain
Python runs with the same results. Operations count from 0, and index n stands for "none":
its time, head and tail are 0.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., object])

try:
    import numba
except ImportError:
    COMPILED = False
else:
    COMPILED = True

NEVER = 2**62


def compiled(function: Function) -> Function:
    """Compile with numba, if it is there, and keep the result on disk."""
    return cast(Function, numba.njit(cache=True)(function)) if COMPILED else function


class Tables(NamedTuple):
    """A shop as arrays. Node v has the options first_option[v] up to first_option[v + 1]."""

    job: Ints
    first_option: Ints
    machine: Ints  # of an option, counted within its cell
    time: Ints  # of an option


# The solution being changed is one array g, with a column for each operation. These are its rows.
# (Separate arrays would read better, but numba would count references to each on every call.)
OPTION, TIME, HEAD, TAIL, TABU_UNTIL = range(5)
JOB_BEFORE, JOB_AFTER, BEFORE, AFTER = range(5, 9)  # neighbours in the job and on the machine
ORDER, WAITING = 9, 10  # an order in which each operation follows all that it waits for
FIRST = 11  # the first operation on each machine: here a column is a machine
ROWS = 12


@compiled
def next_random(state: int) -> int:
    """Park and Miller's generator, which never overflows, compiled or not."""
    return state * 48271 % 2147483647


@compiled
def time_operations(g: Ints, n: int) -> int:
    """Work out the order, the heads and the tails, and return the finish."""
    count = finish = 0
    for v in range(n):
        g[WAITING, v] = int(g[JOB_BEFORE, v] != n) + int(g[BEFORE, v] != n)
        if g[WAITING, v] == 0:
            g[ORDER, count] = v
            count += 1
    g[WAITING, n] = NEVER
    for i in range(n):
        v = g[ORDER, i]
        a, b = g[JOB_BEFORE, v], g[BEFORE, v]
        g[HEAD, v] = max(g[HEAD, a] + g[TIME, a], g[HEAD, b] + g[TIME, b])
        for w in (g[JOB_AFTER, v], g[AFTER, v]):
            g[WAITING, w] -= 1
            g[ORDER, count] = w
            count += int(g[WAITING, w] == 0)
    for i in range(n - 1, -1, -1):
        v = g[ORDER, i]
        g[TAIL, v] = g[TIME, v] + max(g[TAIL, g[JOB_AFTER, v]], g[TAIL, g[AFTER, v]])
        finish = max(finish, g[TAIL, v])
    return finish


@compiled
def may_wait_for(g: Ints, late: int, early: int, n: int) -> bool:
    """False if `late` certainly does not depend on `early`. A move must not close a cycle."""
    return early != n and late != n and (
        early == late
        or (
            g[HEAD, early] + g[TIME, early] <= g[HEAD, late]
            and g[TAIL, early] - g[TIME, early] >= g[TAIL, late]
        )
    )  # fmt: skip


@compiled
def best_place(g: Ints, v: int, machine: int, time: int, n: int) -> tuple[int, int]:
    """On another machine: the shortest chain through v, and the operation to put v after."""
    previous, following = g[JOB_BEFORE, v], g[JOB_AFTER, v]
    ready, rest = g[HEAD, previous] + g[TIME, previous], g[TAIL, following]
    best, place = NEVER, n
    a, b = n, g[FIRST, machine]
    while not may_wait_for(g, a, following, n):
        estimate = max(ready, g[HEAD, a] + g[TIME, a]) + time + max(rest, g[TAIL, b])
        if estimate < best and not may_wait_for(g, previous, b, n):
            best, place = estimate, a
        if b == n or g[TAIL, b] <= rest:
            break
        a, b = b, g[AFTER, b]
    return best, place


@compiled
def best_shift(g: Ints, v: int, finish: int, n: int) -> tuple[int, int]:
    """The same along v's own machine, where the operations that v passes move too.

    Shuffling the inside of a run of critical operations gains nothing, so v must start at an
    end of its run or land beyond one.
    """
    previous, following = g[JOB_BEFORE, v], g[JOB_AFTER, v]
    ready, rest = g[HEAD, previous] + g[TIME, previous], g[TAIL, following]
    best, place = NEVER, n

    a, passed = g[AFTER, v], 0  # later: v goes after a
    free = g[HEAD, g[BEFORE, v]] + g[TIME, g[BEFORE, v]]
    while a != n and not may_wait_for(g, a, following, n):
        free = max(free, g[HEAD, g[JOB_BEFORE, a]] + g[TIME, g[JOB_BEFORE, a]]) + g[TIME, a]
        passed = max(passed, free + g[TAIL, g[JOB_AFTER, a]])
        estimate = max(passed, max(ready, free) + g[TIME, v] + max(rest, g[TAIL, g[AFTER, a]]))
        if estimate < best and (estimate != finish or ready == g[HEAD, v]):
            best, place = estimate, a
        a = g[AFTER, a]

    b, passed = g[BEFORE, v], 0  # earlier: v goes before b
    left = g[TAIL, g[AFTER, v]]
    while b != n and not may_wait_for(g, previous, b, n):
        left = max(left, g[TAIL, g[JOB_AFTER, b]]) + g[TIME, b]
        passed = max(passed, g[HEAD, g[JOB_BEFORE, b]] + g[TIME, g[JOB_BEFORE, b]] + left)
        b = g[BEFORE, b]
        estimate = max(passed, max(ready, g[HEAD, b] + g[TIME, b]) + g[TIME, v] + max(rest, left))
        if estimate < best and (estimate != finish or rest + g[TIME, v] == g[TAIL, v]):
            best, place = estimate, b
    return best, place


@compiled
def choose_move(
    g: Ints, t: Tables, nodes: Ints, finish: int, step: int, seed: int
) -> tuple[int, int, int, int]:
    """Walk one critical path. Returns the operation, its option, its place and the path's size."""
    n, v, ties = len(nodes), len(nodes), 0
    for w in range(n):
        if g[TAIL, w] == finish:
            seed, ties = next_random(seed), ties + 1
            if seed % ties == 0:
                v = w
    best, move, size = NEVER, (n, 0, 0), 0
    while v != n:
        size += 1
        for option in range(t.first_option[nodes[v]], t.first_option[nodes[v] + 1]):
            if option == g[OPTION, v]:
                estimate, place = best_shift(g, v, finish, n)
            else:
                estimate, place = best_place(g, v, t.machine[option], t.time[option], n)
            if estimate == NEVER:
                continue
            if g[TABU_UNTIL, v] > step:
                seed = next_random(seed)
                estimate = NEVER // 2 + seed  # a tabu move is made only if there is no other
            if estimate < best:
                best, ties = estimate, 0
            if estimate == best:
                seed, ties = next_random(seed), ties + 1
                if seed % ties == 0:
                    move = (v, option, place)
        a, b, left = g[JOB_AFTER, v], g[AFTER, v], g[TAIL, v] - g[TIME, v]
        seed = next_random(seed)
        v = a if g[TAIL, a] == left and (g[TAIL, b] != left or seed % 2 == 0) else b
    return move[0], move[1], move[2], size


@compiled
def link(g: Ints, machine: int, a: int, b: int, n: int) -> None:
    """Make b follow a on a machine."""
    if a == n:
        g[FIRST, machine] = b
    else:
        g[AFTER, a] = b
    if b != n:
        g[BEFORE, b] = a


@compiled
def line_up(g: Ints, t: Tables, nodes: Ints) -> None:
    """Make the solution that runs `nodes` in this order with the options `g[OPTION]`."""
    n = len(nodes)
    last_of_job, last_on = np.full(t.job[-1] + 1, n), np.full(g.shape[1], n)
    for v in range(n):
        job, machine = t.job[nodes[v]], t.machine[g[OPTION, v]]
        g[TIME, v] = t.time[g[OPTION, v]]
        g[JOB_BEFORE, v], g[JOB_AFTER, v], g[AFTER, v] = last_of_job[job], n, n
        g[JOB_AFTER, last_of_job[job]] = v
        link(g, machine, last_on[machine], v, n)
        last_of_job[job] = last_on[machine] = v


@compiled
def make_move(g: Ints, t: Tables, nodes: Ints, finish: int, step: int, seed: int) -> int:
    """Make the best move, and return the operation that moved, or n if none can."""
    n = len(nodes)
    v, option, place, size = choose_move(g, t, nodes, finish, step, seed)
    if v != n:
        link(g, t.machine[g[OPTION, v]], g[BEFORE, v], g[AFTER, v], n)
        machine = t.machine[option]
        link(g, machine, v, g[FIRST, machine] if place == n else g[AFTER, place], n)
        link(g, machine, place, v, n)
        g[OPTION, v], g[TIME, v] = option, t.time[option]
        g[TABU_UNTIL, v] = step + 2 + seed // 8 % (2 + size * 3 // 5)
    return v


@compiled
def write_out(g: Ints, nodes: Ints, out: Ints) -> None:
    """The rows of `out` get the solution's nodes, options, heads and tails."""
    for i in range(len(nodes)):
        w = g[ORDER, i]
        out[0, i], out[1, i] = nodes[w], g[OPTION, w]
        out[2, i], out[3, i] = g[HEAD, w], g[TAIL, w]


@compiled
def tabu_search(
    g: Ints, t: Tables, nodes: Ints, out: Ints, patience: int, limit: int, goal: int, seed: int
) -> tuple[int, int]:
    """Write the best solution to `out`, and return its finish and the number of moves made.

    Stops after `patience` moves without a record, after `limit` moves, or at `goal`.
    """
    n, record, record_step, step = len(nodes), NEVER, 0, 0
    while True:
        finish = time_operations(g, n)
        if finish < record:
            record, record_step = finish, step
            write_out(g, nodes, out)
        if record <= goal or step >= limit or step - record_step >= patience:
            return record, step
        step, seed = step + 1, next_random(seed)
        if make_move(g, t, nodes, finish, step, seed) == n:
            return record, step
