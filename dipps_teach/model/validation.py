"""What makes a shop well formed."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from graphlib import CycleError

from dipps_teach.model import errors
from dipps_teach.model.errors import InputError, check_number, check_whole, quote, within
from dipps_teach.model.graph import END, Node, Operation, Route
from dipps_teach.model.parts import Cell, Job


def validate(cells: Sequence[Cell], jobs: Sequence[Job]) -> None:
    """Raise an InputError for the first fault in the shop."""
    machines = sum(len(cell.machines) for cell in cells)
    operations = sum(len(route.operations) for job in jobs for route in job.routes)
    errors.check_size(len(jobs), len(cells), machines, operations)
    _check_names("The shop", "job", [job.name for job in jobs])
    _check_names("The shop", "cell", [cell.name for cell in cells])
    for cell in cells:
        check_whole(f"{cell.name}: the number of machines", len(cell.machines))
        _check_names(cell.name, "machine", cell.machines)
    for job in jobs:
        if not job.routes:
            raise InputError(f"{job.name}: no cell can make it; give it a route in some cell.")
        for route in job.routes:
            check_whole(f"{job.name}: the cell of a route", route.cell, 1, len(cells))
            cell = cells[route.cell - 1]
            _check_route(f"{job.name} in {cell.name}", route, cell)
        for twice in _repeated(job.cells):
            raise InputError(f"{job.name}: it has two routes in cell {twice}; a cell takes one.")


def _check_route(place: str, route: Route, cell: Cell) -> None:
    with within(place):
        check_number("the transport time", route.transport, 0, errors.MAX_TIME)
        ids = [check_whole("the id of an operation", op.id, 1, 10**9) for op in route.operations]
        for twice in _repeated(ids):
            raise InputError(f"operation {twice} is listed twice; give each its own id.")
        times = {operation.label: operation.times for operation in route.operations}
        for op in route.operations:  # with one name and the same times, nodes are one operation
            if op.times != times[op.label]:
                raise InputError(f"two operations are called {quote(op.label)}; rename one.")
        _check_edges("start", route.start, route, may_end=False)
    for operation in route.operations:
        with within(f"{place}, operation {operation.label}", operation):
            _check_times(operation, cell)
            _check_edges("next", operation.next, route, may_end=True)
    _check_paths(place, route)


def _check_times(operation: Operation, cell: Cell) -> None:
    if not operation.times:
        raise InputError("no machine can do it; give it a time on at least one machine.")
    for machine, time in operation.times.items():
        check_whole("the machine", machine, 1, len(cell.machines))
        check_number(f"the time on {cell.machines[machine - 1]}", time, 0, errors.MAX_TIME)


def _check_edges(field: str, edges: tuple[Node, ...], route: Route, may_end: bool) -> None:
    allowed = "an operation of this job in this cell" + (f' or "{END}"' if may_end else "")
    if not edges:
        raise InputError(f"{field} is empty; it must name {allowed}.")
    for node in edges:
        if node not in route.by_id and not (may_end and node == END):
            raise InputError(f"{field} names {quote(node)}, which is not {allowed}.")
    for twice in _repeated(edges):
        raise InputError(f"{field} names {quote(twice)} twice; list each once.")


def _check_paths(place: str, route: Route) -> None:
    """The plans can be counted, so there is no cycle; and each operation is on one of them."""
    try:
        with within(place):
            check_whole("the number of plans", route.plan_count)
    except CycleError as error:
        cycle = [route.by_id[node] for node in reversed(error.args[1])]
        labels = [operation.label for operation in cycle]
        if len(labels) > 10:
            labels[5:-3] = ["..."]
        with within(place, cycle[-2]):
            raise InputError(f"{' -> '.join(labels)} is a cycle; remove one edge.") from None
    reached = set(route.start).union(*(operation.next for operation in route.operations))
    for operation in route.operations:
        if operation.id not in reached:
            with within(f"{place}, operation {operation.label}", operation):
                raise InputError("nothing leads to it; add it to start or to another's next.")


def _check_names(place: str, kind: str, names: Sequence[str]) -> None:
    for number, name in enumerate(names, 1):
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"{place}: {kind} {number} is called {quote(name)}; it needs a name.")
    for twice in _repeated(names):
        raise InputError(f"{place}: two {kind}s are called {quote(twice)}; give each its own name.")


def _repeated(values: Iterable[Hashable]) -> list[Hashable]:
    return [value for value, count in Counter(values).items() if count > 1]
