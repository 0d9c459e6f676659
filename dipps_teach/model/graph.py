"""Process graphs: the ways in which one cell can make one job (section 3.1 of the paper)."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Any, Final, Literal, NoReturn, TypeVar

from dipps_teach.model.errors import InputError, as_tuple, check_type, check_whole, tuple_of
from dipps_teach.model.times import Time, plain

END: Final = "end"
Node = int | Literal["end"]
Cost = TypeVar("Cost", int, float)
Pick = Callable[[Iterable[Cost]], Cost]  # min or max

# Plans are counted at every node, so without a limit the counts alone could fill the memory.
MAX_PLAN_DIGITS = 1000
LISTED_PLANS = 8  # most graphs have no more, and a run asks for them again and again


class FrozenTimes(dict[int, Time]):
    """A dict that refuses changes, because a shop is checked and measured only once."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("A shop cannot be changed; make a new Operation with other times.")

    __setitem__ = __delitem__ = __ior__ = update = setdefault = pop = popitem = clear = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenTimes, (dict(self),)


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
        check_type(f"Operation {self.id}: times", self.times, Mapping, "like {1: 16, 4: 12}")
        times = FrozenTimes((plain(machine), plain(time)) for machine, time in self.times.items())
        edges = as_tuple(f"Operation {self.id}: next", self.next, 'like (2, 3) or ("end",)')
        vars(self).update(id=plain(self.id), times=times, next=edges, name=str(self.name or ""))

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
        start = as_tuple("A route's start", self.start, "like (1,)")
        operations = tuple_of(Operation, "A route's operations", self.operations)
        vars(self).update(start=start, operations=operations)
        vars(self).update(cell=plain(self.cell), transport=plain(self.transport))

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

    def to_end(self, cost: Callable[[Operation], Cost], pick: Pick[Cost] = min) -> dict[Node, Cost]:
        """For each node, the cost of the cheapest way on to the end; with `max`, the dearest."""
        total: dict[Node, Any] = {END: 0}
        for operation in self.backwards:
            total[operation.id] = cost(operation) + pick(total[node] for node in operation.next)
        return total

    def plan_cost(self, cost: Callable[[Operation], Cost], pick: Pick[Cost] = min) -> Cost:
        """The cost of the cheapest plan; with `max`, of the dearest."""
        total = self.to_end(cost, pick)
        return pick(total[node] for node in self.start)

    def cheapest_plan(self, cost: Callable[[Operation], float]) -> list[Operation]:
        """The operations of the cheapest plan."""
        total = self.to_end(cost)
        path: list[Operation] = []
        while (node := min(path[-1].next if path else self.start, key=total.__getitem__)) != END:
            path.append(self.by_id[node])
        return path

    @cached_property
    def longest_plan(self) -> int:
        """The number of operations in the longest plan."""
        return self.plan_cost(lambda operation: 1, max)

    def plan(self, number: int) -> tuple[Operation, ...]:
        """The operations of plan `number`. Plans count from 1, upper edge first."""
        if number in self._first_plans:
            return self._first_plans[number]
        return self._walk(check_whole("The plan", number, 1, self.plan_count) - 1)

    @cached_property
    def _first_plans(self) -> dict[int, tuple[Operation, ...]]:
        return {index + 1: self._walk(index) for index in range(min(LISTED_PLANS, self.plan_count))}

    def _walk(self, to_skip: int) -> tuple[Operation, ...]:
        """Find a plan by counting the plans that come before it, without listing them."""
        path: list[Operation] = []
        edges: tuple[Node, ...] = self.start
        ways = self.ways_to_end
        while True:
            taken = 0
            while to_skip >= ways[edges[taken]]:  # all plans along this edge come before ours
                to_skip -= ways[edges[taken]]
                taken += 1
            if edges[taken] == END:
                return tuple(path)
            path.append(self.by_id[edges[taken]])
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
