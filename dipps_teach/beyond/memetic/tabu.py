"""Tabu search inside one cell: the hot loop of the memetic GA.

A solution is a queue of operations on each machine. An operation waits for the one before it in
its job, and for the one before it in its queue. The longest chain of such waits is a *critical
path*, whose length is the finish. A *block* is a stretch of that path on one machine.

A move takes one operation of a critical path out of its queue, and puts it back elsewhere in its
block or on another machine. The move with the best estimate is made even if it is uphill. Undoing
it is then tabu for a while, unless that promises a new record.

numba compiles this file, so it keeps to loops over numbers. It must stay one file, because numba's
cache overlooks edits to any other. `+ 0` turns an Index into the same type as other whole numbers.
"""

from typing import NamedTuple

import numpy as np

from dipps_teach.beyond.memetic.compiler import Index

Ints = np.typing.NDArray[np.integer]
Offer = tuple[int, int]  # an estimate and a place

NEVER = 2**62
JOB, MACHINE, TIME, FIRST, STOP = range(5)  # the columns of `Graph.options`
TABU_SIZE = 512  # in a larger cell, operations share the rows and columns of `Graph.tabu`
THRIFT = 0.1  # what a move pays, beside its estimate, for each tick of work that it adds


class Op:
    """An operation, on the machine that its option names."""

    time: int = 0
    load: int = 0  # of a machine's dummy: the work in its queue
    option: Index = 0
    rank: Index = 0  # its place in `Graph.order`


class Side:
    """What lies before an operation, or what lies after it."""

    chain: int = 0  # the longest chain of work on this side, with the operation's own time
    job: Index = 0  # the neighbour in its job
    machine: Index = 0  # the neighbour in its machine's queue


class State:
    """How far a search has come."""

    seed: int = 0
    step: int = 0
    moved: int = 0  # the option that the last move gave its operation
    finish: int = 0
    record: int = 0
    record_step: int = 0


class Graph(NamedTuple):
    """All that a search works on. The real operations are numbered from `first`.

    Lower numbers are dummies, which take no time: 0 stands for "nobody", and m closes the queue
    of machine m to a ring. So `after[m].machine` is the first operation on that machine.
    """

    before: list[Side]
    after: list[Side]
    ops: list[Op]
    first: int
    options: Ints  # a row for each option; those of the same operation are FIRST up to STOP
    order: Ints  # the operations, each after all that it waits for
    spare: Ints  # room for notes
    tabu: Ints  # [v, w]: until this step, v may not pass operation w, or move to machine w
    best: Ints  # the record's solution: see `write_down`
    state: State


def tabu_search(g: Graph, moves: int, patience: int, goal: int) -> int:
    """Go on for at most `moves` moves, and return how many were made.

    The search is over after `patience` moves without a record, or once the record is at `goal`.
    """
    state = g.state
    for made in range(moves):
        if state.record <= goal or state.step - state.record_step >= patience:
            return made
        path, (v, option, place) = choose_move(g, state.record)
        if not v:  # every move is tabu, so let any pass
            path, (v, option, place) = choose_move(g, NEVER)
        if not v:
            return made
        state.step, state.moved = state.step + 1, option
        spread = 10 if option == g.ops[v].option else 0.8 * path  # chance breaks up cycles
        forbid_return(g, v, tenure=3 + int(random(g) * spread))
        make_move(g, v, option, place)
        if state.finish < state.record:
            state.record, state.record_step = state.finish, state.step
            write_down(g)
    return moves


def forbid_return(g: Graph, v: int, tenure: int) -> None:
    """Once v has moved, it may not pass its old neighbours again, or come back to its machine."""
    for w in (g.before[v].machine + 0, g.after[v].machine + 0, g.options[g.ops[v].option, MACHINE]):
        a, b = v % TABU_SIZE, w % TABU_SIZE
        g.tabu[a, b] = g.tabu[b, a] = g.state.step + tenure


def to_beat(g: Graph, v: int, w: int, best: int, record: int) -> int:
    """For v to pass w or move to it, the estimate must beat the best; if tabu, the record too."""
    return min(best, record) if g.tabu[v % TABU_SIZE, w % TABU_SIZE] > g.state.step else best


def choose_move(g: Graph, record: int) -> tuple[int, tuple[int, int, int]]:
    """Walk a random critical path. Returns its number of operations, and the best move on it.

    A move is an operation (0 if none may move), its new option, and whom it is to follow.
    """
    mirror = Graph(g.after, g.before, *g[2:])  # the same with time running backwards
    v, path, best, move = 0, 0, float(NEVER), (0, 0, 0)
    for machine in range(1, g.first):
        if by_machine(g.after, machine) == g.state.finish and (not v or random(g) < 0.5):
            v = g.after[machine].machine
    while v >= g.first:
        op, path = g.ops[v], path + 1
        for option in range(g.options[op.option, FIRST], g.options[op.option, STOP]):
            extra = THRIFT * (g.options[option, TIME] - op.time)
            if option == op.option:
                estimate, a = shift(g, mirror, v, int(best) + 1, record)  # later, behind a
                estimate, b = shift(mirror, g, v, estimate, record)  # or earlier, in front of b
                place = g.before[b].machine if b else a
            else:
                estimate, place = transfer(g, mirror, v, option, int(best - extra) + 1, record)
            score = estimate + extra + random(g) if place else best  # chance settles a tie
            if score < best:
                best, move = score, (v, option, place)
        lead = by_job(g.after, v) - by_machine(g.after, v)
        v = g.after[v].job if lead > 0 or (lead == 0 and random(g) < 0.5) else g.after[v].machine
    return path, move


def transfer(g: Graph, mirror: Graph, v: int, option: int, best: int, record: int) -> Offer:
    """On another machine: the shortest chain through v, and whom v follows to get it.

    That place is 0 if no chain is shorter than `best`.
    """
    a, time = g.options[option, MACHINE], g.options[option, TIME]
    ready, rest = by_job(g.before, v), by_job(g.after, v)
    best, place = to_beat(g, v, a, best, record), 0
    hopeless = max(ready + rest, g.ops[a].load) + time >= best
    while not hopeless and may_follow(g, v, a):
        b = g.after[a].machine
        estimate = max(ready, g.before[a].chain) + time + max(rest, g.after[b].chain)
        if estimate < best and may_follow(mirror, v, b):
            best, place = estimate, a
        if g.after[b].chain <= rest:  # from here on, v only starts later
            break
        a = b
    return best, place


def shift(g: Graph, mirror: Graph, v: int, best: int, record: int) -> Offer:
    """Let v pass one operation after another, and estimate the chains through them and v.

    Shuffling the inside of a block gains nothing, so v must leave its start or reach its end.
    Where the whole path starts or ends, that gains nothing either.
    """
    free, passed, limit, a, place = by_machine(g.before, v), 0, best, v, 0
    while passed < limit and not ends_block(g, a):
        a = g.after[a].machine
        if a < g.first or not may_follow(g, v, a):
            break
        limit = to_beat(g, v, a, limit, record)
        free = max(free, by_job(g.before, a)) + g.ops[a].time  # when a would end
        passed = max(passed, free + by_job(g.after, a))
        rest = max(by_job(g.after, v), by_machine(g.after, a))
        estimate = max(passed, max(by_job(g.before, v), free) + g.ops[v].time + rest)
        if estimate < limit and (ends_block(mirror, v) or ends_block(g, a)):
            best, limit, place = estimate, estimate, a
    return best, place


def ends_block(g: Graph, v: int) -> bool:
    """Does the critical path go on from v to another machine?"""
    return by_machine(g.after, v) < by_job(g.after, v)


def may_follow(g: Graph, v: int, a: int) -> bool:
    """Is it certain that a does not wait for v's job? Otherwise v behind a could close a cycle."""
    w = g.after[v].job
    too_soon = g.before[a].chain - g.ops[a].time < g.before[w].chain
    too_long = g.after[a].chain > g.after[w].chain - g.ops[w].time
    return (min(a, w) < g.first) | ((a != w) & (too_soon | too_long))


def by_job(side: list[Side], v: int) -> int:
    """The longest chain on this side of v that runs through its neighbour in the job."""
    return side[side[v].job].chain


def by_machine(side: list[Side], v: int) -> int:
    """The same through its neighbour on the machine."""
    return side[side[v].machine].chain


def make_move(g: Graph, v: int, option: int, place: int) -> None:
    """Move v, and work out again only the chains that this can change."""
    a, b = g.before[v].machine, g.after[v].machine
    g.after[a].machine, g.before[b].machine = b, a
    g.ops[g.options[g.ops[v].option, MACHINE]].load -= g.ops[v].time
    insert(g, v, option, place)
    rank, b = g.ops[v].rank, g.after[v].machine
    low, high = min(rank, g.ops[b].rank) if b >= g.first else rank, max(rank, g.ops[place].rank)
    reorder(g, low, high)
    measure(g, low, high)


def insert(g: Graph, v: int, option: int, place: int) -> None:
    """Give v this option, and put it into the queue behind `place`."""
    g.ops[v].option, g.ops[v].time = option, g.options[option, TIME]
    g.ops[g.options[option, MACHINE]].load += g.ops[v].time
    g.before[v].machine, g.after[v].machine = place, g.after[place].machine
    g.after[place].machine = g.before[g.after[v].machine].machine = v


def reorder(g: Graph, low: int, high: int) -> None:
    """Mend the order, now that rank `low` waits for rank `high`.

    All between them that wait for `high`, directly or not, are held back and put behind it.
    """
    held = 0
    for rank, v in enumerate(g.order[low : high + 1], low):
        if max(g.ops[g.before[v].job].rank, g.ops[g.before[v].machine].rank) >= high:
            g.spare[held], g.ops[v].rank = v, high
            held += 1
        else:
            g.order[rank - held], g.ops[v].rank = v, rank - held
    for rank, v in enumerate(g.spare[:held], high + 1 - held):
        g.order[rank], g.ops[v].rank = v, rank


def measure(g: Graph, low: int, high: int) -> None:
    """Work out the chains before from rank `low` on, those after up to `high`, and the finish."""
    for side, order in ((g.before, g.order[low::1]), (g.after, g.order[high : g.first - 1 : -1])):
        for v in order:
            side[v].chain = max(by_job(side, v), by_machine(side, v)) + g.ops[v].time
    g.state.finish = 0
    for machine in range(1, g.first):
        g.state.finish = max(g.state.finish, by_machine(g.before, machine))


def line_up(g: Graph, options: Ints, seed: int) -> None:
    """Begin with the solution that takes these options in this order."""
    for machine in range(1, g.first):
        g.before[machine].machine = g.after[machine].machine = machine
    for v, option in enumerate(options, g.first):
        job = g.options[option, JOB]
        g.before[v].job, g.spare[job] = g.spare[job], v  # the job's last operation so far
        g.after[g.before[v].job].job = g.order[v] = g.ops[v].rank = v
        insert(g, v, option, g.before[g.options[option, MACHINE]].machine + 0)
    measure(g, g.first, len(g.ops) - 1)
    g.state.record, g.state.seed = g.state.finish, seed
    write_down(g)


def write_down(g: Graph) -> None:
    """Copy the solution to `best`. A row is an operation's start, its option and its slack."""
    for row, v in enumerate(g.order[g.first :]):
        start = g.before[v].chain - g.ops[v].time
        g.best[row, 0], g.best[row, 1] = start, g.ops[v].option
        g.best[row, 2] = g.state.finish - start - g.after[v].chain


def random(g: Graph) -> float:
    """Park and Miller's generator, which gives the same numbers compiled or not."""
    g.state.seed = g.state.seed * 48271 % 2147483647
    return g.state.seed / 2147483647
