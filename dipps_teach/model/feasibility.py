"""Does a schedule obey the paper's constraints?

This check shares no code with the decoders, so that a fault in them cannot hide itself.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from dipps_teach.model.errors import InputError, check_type
from dipps_teach.model.graph import END
from dipps_teach.model.schedule import Schedule, ScheduledOperation
from dipps_teach.model.shop import Shop


class Violation(NamedTuple):
    """A broken rule, and where it is broken."""

    rule: str
    message: str


def violations(schedule: Schedule) -> list[Violation]:
    """Every rule that the schedule breaks. A feasible schedule gives an empty list."""
    check_type("The schedule", schedule, Schedule, "a Schedule, such as run.schedule")
    shop, jobs = schedule.shop, schedule.by_job()
    unknown = (number for number in jobs if not 1 <= number <= len(shop.jobs))
    found = [Violation("known job", f"The shop has no job {number}.") for number in unknown]
    for number, job in enumerate(shop.jobs, 1):
        bars = jobs.get(number, [])
        cells = sorted({bar.cell for bar in bars})
        if len(cells) != 1 or cells[0] not in job.cells:
            message = f"{job.name} is in cells {cells}; it needs one of {list(job.cells)}."
            found.append(Violation("one cell (4)", message))
        else:
            found += _job_violations(shop, bars)
    return found + list(_machine_violations(schedule))


def _job_violations(shop: Shop, bars: list[ScheduledOperation]) -> Iterator[Violation]:
    job, route = shop.job(bars[0].job).name, shop.route(*bars[0][:2])
    bars = sorted(bars, key=lambda bar: (bar.start, bar.end))
    path = [bar.operation for bar in bars]
    edges = {(op.id, node) for op in route.operations for node in op.next}
    if path[0] not in route.start or not edges.issuperset(pairwise([*path, END])):
        yield Violation("process plan", f"{job} runs {path}, which is not one of its plans.")
    for bar in bars:
        operation, name = route.by_id.get(bar.operation), f"{job} {_label(shop, bar)}"
        if bar.start < 0:
            yield Violation("time zero (7)", f"{name} starts at {bar.start}, before time 0.")
        if operation is None:
            continue
        if bar.machine not in operation.times:
            yield Violation("eligible machine", f"{name} cannot run on M{bar.machine}.")
        elif not math.isclose(bar.start + operation.times[bar.machine], bar.end, rel_tol=1e-14):
            took = f"runs from {bar.start} to {bar.end} but takes {operation.times[bar.machine]}"
            yield Violation("processing time", f"{name} {took} on M{bar.machine}.")
    for before, after in pairwise(bars):
        if after.start < before.end:
            yield Violation("job order (6)", f"{job}: {_clash(shop, before, after)}")


def _machine_violations(schedule: Schedule) -> Iterator[Violation]:
    queues = defaultdict(list)
    for bar in sorted(schedule.operations, key=lambda bar: (bar.start, bar.end)):
        queues[bar.cell, bar.machine].append(bar)
    for (cell, machine), (running, *rest) in queues.items():
        for bar in rest:
            if bar.start < running.end:
                message = f"M{machine} of cell {cell}: {_clash(schedule.shop, running, bar)}"
                yield Violation("machine overlap (5)", message)
            running = max(running, bar, key=lambda bar: bar.end)


def _label(shop: Shop, bar: ScheduledOperation) -> str:
    """The operation's name, if the shop has such an operation."""
    try:
        return shop.route(bar.job, bar.cell).by_id[bar.operation].label
    except (InputError, KeyError):
        return f"O{bar.operation}"


def _clash(shop: Shop, first: ScheduledOperation, second: ScheduledOperation) -> str:
    one, two = (f"job {bar.job} {_label(shop, bar)}" for bar in (first, second))
    return f"{two} starts at {second.start}, before {one} ends at {first.end}."
