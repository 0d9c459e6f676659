"""Process graphs: the ways in which one cell can make one job (section 3.1 of the paper)."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Final, Literal

from dipps_teach.model.errors import InputError, check_whole
from dipps_teach.model.times import Time

END: Final = "end"
Node = int | Literal["end"]

# Plans are counted at every node, so without a limit the counts alone could fill the memory.
MAX_PLAN_DIGITS = 1000


@dataclass(frozen=True)
class Operation:
    """A node of a process graph.

    `times` maps each machine that can do the operation to the time it takes there.
    `next` lists the operations that may follow, upper edge first; a plan takes just one of them.
    """

    id: int
    times: Mapping[int, Time]
    next: tuple[Node, ...] = (END,)
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "next", tuple(self.next))

    @property
    def label(self) -> str:
        """Its name, or "O4" for operation 4 if it has none."""
        return self.name or f"O{self.id}"

    @property
    def shortest_time(self) -> Time:
        """Its time on its quickest machine."""
        return min(self.times.values())

    @cached_property
    def machines(self) -> tuple[int, ...]:
        """The eligible machines, ascending: substituted machine number 1 is the first of them."""
        return tuple(sorted(self.times))


@dataclass(frozen=True)
class Route:
    """One job in one cell: its process graph, and its transport time to the control centre."""

    cell: int
    transport: Time
    start: tuple[int, ...]
    operations: tuple[Operation, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "start", tuple(self.start))
        object.__setattr__(self, "operations", tuple(self.operations))

    @cached_property
    def by_id(self) -> dict[Node, Operation]:
        """The operations, looked up by their number."""
        return {operation.id: operation for operation in self.operations}

    @cached_property
    def backwards(self) -> tuple[Operation, ...]:
        """The operations, each one after all that can follow it."""
        successors = {node: operation.next for node, operation in self.by_id.items()}
        order = TopologicalSorter(successors).static_order()
        return tuple(self.by_id[node] for node in order if node != END)

    @cached_property
    def ways_to_end(self) -> dict[Node, int]:
        """For each node, how many paths lead from it to the ending node."""
        ways: dict[Node, int] = {END: 1}
        too_many = 10**MAX_PLAN_DIGITS
        for operation in self.backwards:
            ways[operation.id] = sum(ways[node] for node in operation.next)
            if ways[operation.id] > too_many:
                raise InputError(f"the graph has over 10^{MAX_PLAN_DIGITS} plans, the limit.")
        return ways

    @cached_property
    def plan_count(self) -> int:
        """How many process plans there are: one for each path from start to end."""
        return sum(self.ways_to_end[node] for node in self.start)

    @cached_property
    def longest_plan(self) -> int:
        """The number of operations in the longest plan."""
        length: dict[Node, int] = {END: 0}
        for operation in self.backwards:
            length[operation.id] = 1 + max(length[node] for node in operation.next)
        return max(length[node] for node in self.start)

    def plan(self, number: int) -> tuple[Operation, ...]:
        """The operations of plan `number`. Plans count from 1, upper edge first."""
        to_skip = check_whole("The plan", number, 1, self.plan_count) - 1
        path: list[Operation] = []
        edges: tuple[Node, ...] = self.start
        while True:
            for node in edges:  # pass over each upper edge whose plans all come before ours
                if to_skip < self.ways_to_end[node]:
                    break
                to_skip -= self.ways_to_end[node]
            if node == END:
                return tuple(path)
            path.append(self.by_id[node])
            edges = path[-1].next

    def plan_number(self, path: tuple[int, ...]) -> int:
        """The number of the plan that runs through these operations: the inverse of `plan`."""
        number = 1
        edges: tuple[Node, ...] = self.start
        for node in (*path, END):
            if node not in edges:
                raise InputError(f"{path} is no plan: {node!r} comes where one of {edges} must.")
            number += sum(self.ways_to_end[upper] for upper in edges[: edges.index(node)])
            edges = self.by_id[node].next if node != END else ()
        return number
