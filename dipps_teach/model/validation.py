"""What makes a shop well formed."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from graphlib import CycleError

from dipps_teach.model import errors
from dipps_teach.model.errors import InputError, check_number, check_type, check_whole, quote
from dipps_teach.model.graph import END, Node, Operation, Route
from dipps_teach.model.parts import Cell, Job


class ShopError(InputError):
    """A fault in a job. The numbers let a file reader find the line that it came from."""

    def __init__(self, message: str, job: int = 0, cell: int = 0, operation: int = 0) -> None:
        super().__init__(message)
        self.job, self.cell, self.operation = job, cell, operation


def validate(cells: Sequence[Cell], jobs: Sequence[Job]) -> None:
    """Raise an InputError for the first fault in the shop."""
    _check_kinds(cells, Cell)
    _check_kinds(jobs, Job)
    _check_kinds(routes := [route for job in jobs for route in job.routes], Route)
    _check_kinds(operations := [op for route in routes for op in route.operations], Operation)
    machines = sum(len(cell.machines) for cell in cells)
    errors.check_size(len(jobs), len(cells), machines, len(operations))
    _check_names("The shop", "job", [job.name for job in jobs])
    _check_names("The shop", "cell", [cell.name for cell in cells])
    for cell in cells:
        check_whole(f"{cell.name}: the number of machines", len(cell.machines))
        _check_names(cell.name, "machine", cell.machines)
    for number, job in enumerate(jobs, 1):
        with _at(job.name, number):
            if not job.routes:
                raise InputError("no cell can make it; give it a route in at least one cell.")
            for route in job.routes:
                check_whole("the cell of a route", route.cell, 1, len(cells))
            if (twice := _repeated(route.cell for route in job.routes)) is not None:
                raise InputError(f"it has two routes in cell {twice}; a cell takes one.")
        for route in job.routes:
            _check_route(route, cells[route.cell - 1], job.name, number)


def _check_route(route: Route, cell: Cell, job_name: str, job: int) -> None:
    place = f"{job_name} in {cell.name}"
    with _at(place, job, route.cell):
        check_number("the transport time", route.transport, 0, errors.MAX_TIME)
        for operation in route.operations:
            check_whole("the id of an operation", operation.id, 1, 10**9)
        if (twice := _repeated(operation.id for operation in route.operations)) is not None:
            raise InputError(f"operation {twice} is listed twice; give each its own id.")
        times = {operation.label: operation.times for operation in route.operations}
        for op in route.operations:  # with one name and the same times, nodes are one operation
            if op.times != times[op.label]:
                raise InputError(f"two operations are called {quote(op.label)}; rename one.")
        _check_edges("start", route.start, route, may_end=False)

    reached = {node for operation in route.operations for node in operation.next}
    reached.update(route.start)
    for operation in route.operations:
        with _at(f"{place}, operation {operation.label}", job, route.cell, operation.id):
            _check_operation(operation, cell)
            _check_edges("next", operation.next, route, may_end=True)
    _check_acyclic(route, place, job)
    for operation in route.operations:
        if operation.id not in reached:
            advice = "nothing leads to it; add it to start or to another operation's next."
            message = f"{place}, operation {operation.label}: {advice}"
            raise ShopError(message, job, route.cell, operation.id)
    with _at(place, job, route.cell):
        check_whole("the number of plans", route.plan_count)


def _check_operation(operation: Operation, cell: Cell) -> None:
    if not operation.times:
        raise InputError("no machine can do it; give it a time on at least one machine.")
    for machine, time in operation.times.items():
        check_whole("the machine", machine, 1, len(cell.machines))
        check_number(f"the time on {cell.machines[machine - 1]}", time, 0, errors.MAX_TIME)


def _check_kinds(items: Iterable[object], kind: type) -> None:
    for item in items:
        check_type(f"One of the {kind.__name__.lower()}s", item, kind, f"a dt.{kind.__name__}")


def _check_edges(field: str, edges: tuple[Node, ...], route: Route, may_end: bool) -> None:
    allowed = "an operation of this job in this cell" + (f' or "{END}"' if may_end else "")
    if not edges:
        raise InputError(f"{field} is empty; it must name {allowed}.")
    for node in edges:
        if node not in route.by_id and not (may_end and node == END):
            raise InputError(f"{field} names {quote(node)}, which is not {allowed}.")
    if (twice := _repeated(edges)) is not None:
        raise InputError(f"{field} names {quote(twice)} twice; list each once.")


def _check_acyclic(route: Route, place: str, job: int) -> None:
    try:
        _ = route.backwards
    except CycleError as error:
        cycle = [route.by_id[node] for node in reversed(error.args[1])]
        labels = [operation.label for operation in cycle]
        if len(labels) > 10:
            labels[5:-3] = ["..."]
        message = f"{place}: {' -> '.join(labels)} is a cycle; remove one of these edges."
        raise ShopError(message, job, route.cell, cycle[-2].id) from None


def _check_names(place: str, kind: str, names: Iterable[str]) -> None:
    for number, name in enumerate(names, 1):
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"{place}: {kind} {number} is called {quote(name)}; it needs a name.")
    if (twice := _repeated(names)) is not None:
        raise InputError(f"{place}: two {kind}s are called {quote(twice)}; give each its own name.")


def _repeated(values: Iterable[Hashable]) -> Hashable | None:
    seen = set()
    for value in values:
        if value in seen:
            return value
        seen.add(value)
    return None


@contextmanager
def _at(place: str, job: int, cell: int = 0, operation: int = 0) -> Iterator[None]:
    """Put the place in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise ShopError(f"{place}: {error}", job, cell, operation) from None
