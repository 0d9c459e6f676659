"""The critical path of a schedule, and one move of the tabu search on it."""

from dataclasses import dataclass

from dipps_teach.explain import checked, decode, seeded
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, ScheduledOperation, Shop


@checked
def critical_path(schedule: Schedule) -> tuple[ScheduledOperation, ...]:
    """A chain of operations with no slack, in the cell that delivers last.

    Each starts the moment that the one before it frees its job or its machine, so delaying any of
    them delays the delivery.
    """
    used = {bar.cell for bar in schedule.operations}
    cell = max(used, key=lambda cell: schedule.deliveries[cell - 1].arrives)
    bars = [bar for bar in schedule.operations if bar.cell == cell]
    path: list[ScheduledOperation] = []
    for bar in sorted(bars, key=lambda bar: (bar.end, bar.start))[::-1]:
        if not path or (
            bar.end == path[-1].start
            and (bar.job == path[-1].job or bar.machine == path[-1].machine)
        ):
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
def tabu_move(shop: Shop, chromosome: Chromosome, seed: int = 1) -> Move | None:
    """The first move that the tabu search would make, or None if it does not shorten its cell."""
    from dipps_teach.beyond.memetic.arrays import ShopArrays

    arrays = ShopArrays(shop)
    cells = arrays.split(chromosome)
    last = max(cells, key=lambda part: part.arrives)
    moved, _ = arrays.search(last.cell, last.rows, seeded(seed), patience=1, limit=1)
    if moved.moved < 0:
        return None
    cells[last.cell - 1] = moved
    offspring = arrays.join(cells)
    job, _, operation = arrays.nodes[moved.moved]
    before, after = decode(shop, chromosome), decode(shop, offspring)
    old, new = (
        next(bar for bar in schedule.by_job()[job] if bar.operation == operation.id)
        for schedule in (before, after)
    )
    return Move(before, after, old, new, offspring)
