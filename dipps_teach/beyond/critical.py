"""The critical path of a schedule, and the moves of the tabu search on it."""

from dataclasses import dataclass, replace

from dipps_teach.explain import checked, decode, seeded
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, ScheduledOperation, Shop, check_whole


@checked
def critical_path(schedule: Schedule) -> tuple[ScheduledOperation, ...]:
    """A chain of operations with no slack, in the cell that delivers last.

    Each starts the moment that the one before it frees its job or its machine, so delaying any of
    them delays the delivery.
    """
    check_whole("The number of operations in the schedule", len(schedule.operations))
    used = {bar.cell for bar in schedule.operations}
    cell = max(used, key=lambda cell: schedule.deliveries[cell - 1].arrives)
    bars = [bar for bar in schedule.operations if bar.cell == cell]
    bars.sort(key=lambda bar: (bar.end, bar.start))
    path = [bars.pop()]
    for bar in reversed(bars):
        later = path[-1]
        if bar.end == later.start and (bar.job == later.job or bar.machine == later.machine):
            path.append(bar)
    return tuple(reversed(path))


@dataclass(frozen=True)
class Move:
    """One critical operation, before and after the tabu search moved it."""

    before: Schedule
    after: Schedule
    old: ScheduledOperation
    new: ScheduledOperation
    offspring: Chromosome


@checked
def tabu_moves(shop: Shop, chromosome: Chromosome, count: int = 20, seed: int = 1) -> list[Move]:
    """The first moves of the tabu search in the cell that delivers last, uphill ones included.

    Each `after` is the search's own schedule: its `offspring`, decoded with `active=False`. There
    are fewer than `count` moves if the search finds no operation to move.
    """
    from dipps_teach.beyond.memetic import arrays, tabu

    check_whole("The count", count, 0, 10_000)  # each move keeps a whole schedule
    before, tables = decode(shop, chromosome), arrays.ShopArrays(shop)
    cells = tables.split(chromosome, seeded(seed))
    last = max(cells, key=lambda part: part.arrives)
    moves: list[Move] = []
    while len(moves) < count and last.run(1, patience=count):
        tabu.write_down(last.graph)  # also if it is no record
        offspring = tables.join(cells)
        after = decode(shop, offspring, active=False)
        moved = tables.choices[last.graph.state.moved]
        moves.append(Move(before, after, _bar(before, moved), _bar(after, moved), offspring))
        before = after
    return moves


@checked
def tabu_move(shop: Shop, chromosome: Chromosome, seed: int = 1) -> Move | None:
    """The first move that the tabu search would make, or None if it does not shorten its cell."""
    for move in tabu_moves(shop, chromosome, 1, seed):
        cell = move.old.cell - 1
        if move.after.deliveries[cell].leaves < move.before.deliveries[cell].leaves:
            after = decode(shop, move.offspring)  # which may fill idle areas too
            return replace(move, after=after, new=_bar(after, move.new[:4]))
    return None


def _bar(schedule: Schedule, choice: tuple[int, ...]) -> ScheduledOperation:
    return next(bar for bar in schedule.operations if bar[:3] == choice[:3])
