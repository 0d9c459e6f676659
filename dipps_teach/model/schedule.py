"""Schedules, and their makespan: equations (1) and (2) of the paper."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from dipps_teach.model.errors import as_tuple
from dipps_teach.model.shop import Shop
from dipps_teach.model.times import Time, add


class ScheduledOperation(NamedTuple):
    """One bar of a Gantt chart. `machine` is the real machine, not a substituted number."""

    job: int
    cell: int
    operation: int
    machine: int
    start: Time
    end: Time


class Delivery(NamedTuple):
    """The one trip that takes all of a cell's jobs to the control centre."""

    cell: int
    leaves: Time
    transport: Time
    arrives: Time


@dataclass(frozen=True, repr=False)
class Schedule:
    """Where and when each operation runs. Each job's operations are listed in their order."""

    shop: Shop
    operations: tuple[ScheduledOperation, ...]

    def __post_init__(self) -> None:
        rows = as_tuple("A schedule's operations", self.operations, "a list of ScheduledOperations")
        vars(self)["operations"] = tuple(map(ScheduledOperation._make, rows))

    @cached_property
    def deliveries(self) -> tuple[Delivery, ...]:
        """Each cell's trip. A cell with no jobs counts 0."""
        finish: list[Time] = [0] * len(self.shop.cells)
        transport = finish.copy()
        for job, cell, _, _, _, end in self.operations:
            finish[cell - 1] = max(finish[cell - 1], end)  # equation (1)
            transport[cell - 1] = max(transport[cell - 1], self.shop.route(job, cell).transport)
        trips = enumerate(zip(finish, transport, strict=True), 1)
        return tuple(Delivery(cell, at, trip, add(at, trip)) for cell, (at, trip) in trips)

    @property
    def makespan(self) -> Time:
        """The final makespan, equation (2): the time at which the last delivery arrives."""
        return max(delivery.arrives for delivery in self.deliveries)

    def by_job(self) -> dict[int, list[ScheduledOperation]]:
        """The operations of each job, in their order."""
        jobs: dict[int, list[ScheduledOperation]] = {}
        for operation in self.operations:
            jobs.setdefault(operation.job, []).append(operation)
        return dict(sorted(jobs.items()))

    def names(self, bar: ScheduledOperation) -> tuple[str, str, str, str]:
        """The names of a scheduled operation's job, cell, operation and machine."""
        cell = self.shop.cell(bar.cell)
        operation = self.shop.route(bar.job, bar.cell).by_id[bar.operation]
        machine = cell.machines[bar.machine - 1]
        return self.shop.job(bar.job).name, cell.name, operation.label, machine

    def __repr__(self) -> str:
        return f"<Schedule of {self.shop.name!r}: makespan {self.makespan}>"

    def __str__(self) -> str:
        """The schedule in the form of the paper's Table 2, with each cell's delivery."""
        rows: dict[int, list[str]] = {delivery.cell: [] for delivery in self.deliveries}
        width = max(len(job.name) for job in self.shop.jobs)
        for job, bars in self.by_job().items():
            path = " - ".join(f"{op}({machine})" for *_, op, machine in map(self.names, bars))
            rows[bars[0].cell].append(f"  {self.shop.job(job).name:<{width}}  {path}")
        lines = []
        for cell, leaves, transport, arrives in self.deliveries:
            trip = f"finished at {leaves} + transport {transport} = delivered at {arrives}"
            lines += [f"{self.shop.cell(cell).name}: {trip if rows[cell] else 'no jobs'}"]
            lines += rows[cell]
        return "\n".join([*lines, f"Final makespan: {self.makespan}"])
