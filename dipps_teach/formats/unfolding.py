"""Unfolding one job's AND/OR network into a process graph, in which a plan is a path.

A plan is one distinct order of operations. Orders that leave the same work to do share the rest of
their path, so the graph has a node for each operation and each state of what remains after it.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import chain, product

from dipps_teach.model import END, InputError, Node
from dipps_teach.model.errors import MAX_OPERATIONS

Forks = Mapping[int, list[list[int]]]  # after a node comes one node out of each of its lists
Front = dict[int, tuple[int, bool]]  # by node: the arrows it still waits for; was any of them taken?
State = frozenset[tuple[tuple[int, tuple[int, bool]], ...]]  # each front that the job may be at
MAX_EFFORT = 15 * MAX_OPERATIONS  # nodes in all fronts together: this caps both time and memory


class Network:
    """The arrows of all jobs. Nodes that are not `operations` take no work."""

    def __init__(self, forks: Forks, operations: Collection[int]) -> None:
        self.forks, self.operations, self.size, self.effort = forks, operations, 0, 0
        self.arrows_in = Counter(node for lists in forks.values() for node in chain(*lists))

    def unfold(self, start: int) -> list[tuple[int, list[Node]]]:
        """A job's graph. Item n is node n: which node of the network it is, and what may follow."""
        nodes = [(start, frozenset(self._after({start: (0, True)}, start)))]
        numbers: dict[tuple[int, State], int] = {}
        edges: dict[State, list[Node]] = {}
        for _, state in nodes:  # the list grows as new nodes are met
            if state not in edges:
                edges[state] = [END] if () in state else []
                for move in self._moves(state):
                    if numbers.setdefault(move, len(nodes)) == len(nodes):
                        nodes.append(move)
                        self.size += 1
                    edges[state].append(numbers[move])
        return [(node, edges[state]) for node, state in nodes]

    def _moves(self, state: State) -> list[tuple[int, State]]:
        """Each operation that may come next, with the state that it leaves."""
        fronts: dict[int, State] = {}
        for front in state:
            for node in (node for node, (awaited, _) in front if not awaited):
                fronts[node] = fronts.get(node, frozenset()).union(self._after(dict(front), node))
        return sorted(fronts.items())

    def _after(self, front: Front, done: int) -> Iterator[tuple[tuple[int, tuple[int, bool]], ...]]:
        """The front once a node is done: one for each choice at the OR forks that this opens.

        Branches that are not taken are walked as well, so that a join does not wait for them.
        """
        stack = [(front, [done])]
        while stack:
            front, passing = stack.pop()
            if not passing:
                yield tuple(sorted(front.items()))
                continue
            lists = self.forks.get(node := passing.pop(), [])
            for chosen in map(set, product(*lists) if front.pop(node)[1] else [()]):
                stack.append((moved := dict(front), free := list(passing)))
                for follower in chain(*lists):
                    awaited, taken = moved.get(follower, (self.arrows_in[follower], False))
                    moved[follower] = awaited - 1, (taken := taken or follower in chosen)
                    if awaited == 1 and not (taken and follower in self.operations):
                        free.append(follower)
                self.effort += 1 + len(moved)
                if self.size > MAX_OPERATIONS or self.effort > MAX_EFFORT:
                    raise InputError(
                        "it allows too many orders to unfold within the limit of "
                        f"{MAX_OPERATIONS:,} operations; put some parallel branches in a row."
                    )
