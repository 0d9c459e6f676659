"""Unfolding one job's AND/OR network into a process graph, in which a plan is a path.

A plan is one distinct order of operations. Orders that leave the same work to do share the rest of
their path, so the graph has a node for each operation and each state of what remains after it.
"""

from collections import Counter
from collections.abc import Container, Iterator
from itertools import chain, product

from dipps_teach.model import END, InputError, Node, errors

# The nodes that a job has come to. With each: how many arrows into it are still to arrive, and
# whether any that did was taken. An operation may come next once it waits for none.
Front = tuple[tuple[int, tuple[int, bool]], ...]
State = frozenset[Front]  # several, while a choice at an OR fork is still open
MAX_EFFORT = 3_000_000  # nodes in all fronts together: this caps both time and memory


class Network:
    """The arrows of all jobs. After a node comes one node out of each of its `forks`."""

    def __init__(self, forks: dict[int, list[list[int]]], operations: Container[int]) -> None:
        self.forks, self.operations, self.effort = forks, operations, 0
        self.arrows_in = Counter(node for lists in forks.values() for node in chain(*lists))
        self.numbers: dict[tuple[int, State], int] = {}  # of each unfolded node within its job

    def unfold(self, start: int) -> list[tuple[int, list[Node]]]:
        """A job's graph. Item n is node n: which node of the network it is, and what may follow."""
        nodes = [(start, frozenset(self._after(((start, (0, True)),), start)))]
        edges: dict[State, list[Node]] = {}
        for _, state in nodes:  # the list grows as new nodes are met
            if state not in edges:
                edges[state] = [END] if () in state else []
                for move in self._moves(state):
                    if self.numbers.setdefault(move, len(nodes)) == len(nodes):
                        nodes.append(move)
                    edges[state].append(self.numbers[move])
        return [(node, edges[state]) for node, state in nodes]

    def _moves(self, state: State) -> list[tuple[int, State]]:
        """Each operation that may come next, with the state that it leaves."""
        moves: dict[int, set[Front]] = {}
        for front in filter(None, state):
            if not (ready := [node for node, (awaited, _) in front if not awaited]):
                raise InputError(f"node {front[0][0]} waits for a cycle, or for another job.")
            for node in ready:
                moves.setdefault(node, set()).update(self._after(front, node))
        return [(node, frozenset(moves[node])) for node in sorted(moves)]

    def _after(self, before: Front, done: int) -> Iterator[Front]:
        """The front once a node is done: one for each choice at the OR forks that this opens.

        Branches that are not taken are walked as well, so that a join does not wait for them.
        """
        stack = [(dict(before), [done])]
        while stack:
            front, passing = stack.pop()
            if not passing:
                yield tuple(sorted(front.items()))
                continue
            forks = self.forks.get(node := passing.pop(), [])
            for chosen in map(set, product(*forks) if front.pop(node)[1] else [()]):
                stack.append((moved := dict(front), free := list(passing)))
                for follower in chain(*forks):
                    awaited, taken = moved.get(follower, (self.arrows_in[follower], False))
                    moved[follower] = awaited - 1, (taken := taken or follower in chosen)
                    if awaited == 1 and not (taken and follower in self.operations):
                        free.append(follower)
                self.effort += 1 + len(moved)
                if len(self.numbers) > errors.MAX_OPERATIONS or self.effort > MAX_EFFORT:
                    advice = f"the limit is {errors.MAX_OPERATIONS:,} nodes. Chain some branches."
                    raise InputError(f"node {done} is part of too many orders to unfold; {advice}")
