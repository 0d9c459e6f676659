"""A shop: the manufacturing cells, and the jobs that they are to make."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from dipps_teach.model.errors import InputError, check_whole, quote, tuple_of
from dipps_teach.model.graph import Operation, Route
from dipps_teach.model.parts import Cell, Job
from dipps_teach.model.times import Time, from_ticks, ticks_per_unit, to_ticks
from dipps_teach.model.validation import validate


@dataclass(frozen=True, repr=False)
class Shop:
    """A whole scheduling problem, checked when it is made. Jobs and cells count from 1.

    Two shops are equal if their cells and jobs are, whatever their `name` and `source`.
    """

    name: str = field(compare=False)
    cells: tuple[Cell, ...]
    jobs: tuple[Job, ...]
    source: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        vars(self)["cells"] = tuple_of(Cell, "A shop's cells", self.cells)
        vars(self)["jobs"] = tuple_of(Job, "A shop's jobs", self.jobs)
        validate(self.cells, self.jobs)

    def __repr__(self) -> str:
        return f"<Shop {self.name!r}: jobs {len(self.jobs)}, cells {len(self.cells)}>"

    @property
    def summary(self) -> str:
        """One line from which to see whether a file was read as it was meant."""

        def listed(kind: str, names: list[str]) -> str:
            return f"{kind} ({len(names)}): {', '.join(names[:12])}{', ...' * (len(names) > 12)}."

        machines = dict.fromkeys(name for cell in self.cells for name in cell.machines)
        jobs, cells = [job.name for job in self.jobs], [cell.name for cell in self.cells]
        parts = listed("Jobs", jobs), listed("Cells", cells), listed("Machines", [*machines])
        return " ".join((f"{self.name}.", *parts))

    def job(self, number: int) -> Job:
        """Job `number`."""
        return self.jobs[check_whole("The job", number, 1, len(self.jobs)) - 1]

    def cell(self, number: int) -> Cell:
        """Cell `number`."""
        return self.cells[check_whole("The cell", number, 1, len(self.cells)) - 1]

    def route(self, job: int, cell: int) -> Route:
        """The process graph and transport time of a job in a cell."""
        if (route := self.routes.get((job, cell))) is None:
            name, cells = self.job(job).name, ", ".join(map(str, self.job(job).cells))
            raise InputError(f"{name} cannot be made in cell {quote(cell)}; it can in: {cells}.")
        return route

    @cached_property
    def routes(self) -> Mapping[tuple[int, int], Route]:
        """Every route, by the numbers of its job and its cell."""
        jobs = enumerate(self.jobs, 1)
        return {(number, route.cell): route for number, job in jobs for route in job.routes}

    def operations(self) -> Iterator[Operation]:
        """Every node of every process graph."""
        for route in self.routes.values():
            yield from route.operations

    @cached_property
    def most_machines(self) -> int:
        """The largest choice of machines that any operation has."""
        return max(len(operation.times) for operation in self.operations())

    @cached_property
    def shortest_time(self) -> Time:
        """The shortest processing time in the shop."""
        return min(operation.shortest_time for operation in self.operations())

    @cached_property
    def ticks_per_unit(self) -> int:
        """The smallest factor that makes every time whole: 2 if the shop has only halves."""
        times = {time for operation in self.operations() for time in operation.times.values()}
        return ticks_per_unit(times | {route.transport for route in self.routes.values()})

    def to_ticks(self, time: Time) -> int:
        """One of this shop's times as a whole number, for arithmetic that is quick and exact."""
        return to_ticks(time, self.ticks_per_unit)

    def from_ticks(self, ticks: int) -> Time:
        """The inverse of `to_ticks`."""
        return from_ticks(ticks, self.ticks_per_unit)
