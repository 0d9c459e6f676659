"""A shop: the manufacturing cells, and the jobs that they are to make."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from dipps_teach.model.errors import InputError, check_type, check_whole, quote
from dipps_teach.model.graph import Operation, Route
from dipps_teach.model.times import Time, exact
from dipps_teach.model.validation import MAX_MACHINES, check_instance


@dataclass(frozen=True)
class Cell:
    """A manufacturing cell (MC) and the names of its machines. Machine 1 is the first name."""

    name: str
    machines: tuple[str, ...]

    def __post_init__(self) -> None:
        wanted = "a list of names; for a count, use Cell.numbered"
        check_type(f"{self.name}: machines", self.machines, tuple | list, wanted)
        object.__setattr__(self, "machines", tuple(self.machines))

    @classmethod
    def numbered(cls, name: str, count: int) -> "Cell":
        """A cell whose machines are called M1, M2 and so on."""
        count = check_whole(f"{name}: the number of machines", count, 1, MAX_MACHINES)
        return cls(name, tuple(f"M{number}" for number in range(1, count + 1)))

    @property
    def is_numbered(self) -> bool:
        """Are its machines just called M1, M2 and so on?"""
        return all(name == f"M{number}" for number, name in enumerate(self.machines, 1))


@dataclass(frozen=True)
class Job:
    """Something to make, with one route for each cell that can make it."""

    name: str
    routes: tuple[Route, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "routes", tuple(self.routes))

    @cached_property
    def cells(self) -> tuple[int, ...]:
        """The cells that can make this job, ascending."""
        return tuple(sorted(route.cell for route in self.routes))

    @cached_property
    def gene_count(self) -> int:
        """Its genes in the third segment: as many as its longest plan in any cell needs."""
        return max(route.longest_plan for route in self.routes)


@dataclass(frozen=True, repr=False)
class Instance:
    """A whole scheduling problem, checked when it is made. Jobs and cells count from 1.

    Two shops are equal if their cells and jobs are, whatever their `name` and `source`.
    """

    name: str = field(compare=False)
    cells: tuple[Cell, ...]
    jobs: tuple[Job, ...]
    source: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "cells", tuple(self.cells))
        object.__setattr__(self, "jobs", tuple(self.jobs))
        check_instance(self)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: jobs {len(self.jobs)}, cells {len(self.cells)}>"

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
        if (job, cell) not in self._routes:
            name, cells = self.job(job).name, ", ".join(map(str, self.job(job).cells))
            raise InputError(f"{name} cannot be made in cell {quote(cell)}; it can in: {cells}.")
        return self._routes[job, cell]

    @cached_property
    def _routes(self) -> dict[tuple[int, int], Route]:
        return {
            (number, route.cell): route
            for number, job in enumerate(self.jobs, 1)
            for route in job.routes
        }

    def operations(self) -> Iterator[Operation]:
        """Every node of every process graph."""
        for route in self._routes.values():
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
        times.update(route.transport for route in self._routes.values())
        return math.lcm(*(exact(time).denominator for time in times))

    def to_ticks(self, time: Time) -> int:
        """One of this shop's times as a whole number, for arithmetic that is quick and exact."""
        return int(exact(time) * self.ticks_per_unit)

    def from_ticks(self, ticks: int) -> Time:
        """The inverse of `to_ticks`."""
        if ticks % self.ticks_per_unit == 0:
            return ticks // self.ticks_per_unit
        return ticks / self.ticks_per_unit


def check_shop(shop: object) -> None:
    """Refuse a file's name, say, in place of the shop in it."""
    check_type("The shop", shop, Instance, "an Instance, as dt.case_study() or dt.read(path) gives")
