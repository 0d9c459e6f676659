"""AND/OR networks in the .ipps format, unfolded into process graphs in which a plan is a path.

A plan is one distinct order of operations. Orders that leave the same work to do share the rest of
their path, so the graph has a node for each operation and each state of what remains after it.
"""

import re
from collections import Counter
from collections.abc import Container, Iterator
from itertools import chain, product

from dipps_teach.formats import benchmarks
from dipps_teach.formats.draft import Draft, Entry, Row
from dipps_teach.model import END, InputError, Node, errors, quote

FORK = re.compile(r"\( ?[0-9]{1,9}(?:[ ,]+[0-9]{1,9})* ?\)|[0-9]{1,9}\b")  # "(19,22)" or "7"
# The nodes that a job has come to. With each: how many arrows into it are still to arrive, and
# whether any that did was taken. An operation may come next once it waits for none.
Front = tuple[tuple[int, tuple[int, bool]], ...]
State = frozenset[Front]  # several, while a choice at an OR fork is still open
MAX_EFFORT = 3_000_000  # nodes in all fronts together: this caps both time and memory


def read(rows: list[Row], draft: Draft) -> Iterator[Entry]:
    """The entries of the unfolded graphs. An operation is called after its node, as O19 is."""
    header, *lines = benchmarks.words_of(rows)
    sizes = benchmarks.Numbers(header)
    jobs, machines, nodes = (sizes.whole(n, 1, 10**6) for n in ("jobs", "machines", "nodes"))
    sections: dict[str, dict[int, Row]] = {"out": {}, "in": {}, "info": {}}
    for place, (first, *words) in lines:
        if first.lower() in sections:
            section = sections[first.lower()]
        elif section is not sections["in"]:  # which tells nothing that `out` does not
            node = benchmarks.Numbers(Row(place, [first])).whole("the node", 0, nodes - 1)
            if section.setdefault(node, line := Row(place, words)) is not line or not words:
                raise InputError(f"{place}: node {node} needs one line here, that says it all.")
    info, times = sections["info"], dict[int, list[tuple[str, str]]]()
    kinds = {node: line.cells[0].lower() for node, line in info.items()}
    starts = sorted(node for node in info if kinds[node] == "start")
    if (len(starts), len(info)) != (jobs, nodes):
        found = f"info has {len(starts)} starts and {len(info)} nodes; is the file cut short?"
        raise InputError(f"{header.place} promises {jobs} jobs and {nodes} nodes, but {found}")
    forks = {node: _forks(line, nodes) for node, line in sections["out"].items()}
    reached = (network := Network(forks, times)).arrows_in
    for node, line in info.items():
        if (node in reached, node in forks) != (kinds[node] != "start", kinds[node] != "end"):
            raise InputError(f"{line.place}: node {node} is on no path from a start to an end.")
        if kinds[node] not in ("start", "end", "supernode"):
            times[node] = [*(numbers := benchmarks.Numbers(line)).pairs(f"node {node}", machines)]
            numbers.finish(f"the times of node {node}")
    benchmarks.number_machines(machines, {m for pairs in times.values() for m, _ in pairs}, draft)
    draft.layout = "an AND/OR network, in which each order of a job's operations is a plan"
    for job, graph in enumerate([*map(network.unfold, starts)], 1):
        for number, (node, edges) in enumerate(graph):
            name, following = f"{number}: O{node}" if number else "start", "|".join(map(str, edges))
            for pair in times.get(node, [("", "")]):
                yield Entry(info[node].place, f"Job {job}", name, *pair, next=following)


def _forks(line: Row, nodes: int) -> list[list[int]]:
    text = " ".join(line.cells)
    forks = [[*map(int, re.findall("[0-9]+", fork))] for fork in FORK.findall(text)]
    if FORK.sub("", text).strip() or max(map(max, forks)) >= nodes:
        raise InputError(f"{line.place}: {quote(text)} must be nodes below {nodes}, like 2 (3,5).")
    return forks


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
