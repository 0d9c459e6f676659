"""AND/OR networks in the .ipps format."""

import re
from collections.abc import Iterator

from dipps_teach.formats import benchmarks, unfolding
from dipps_teach.formats.draft import Draft, Entry, Row
from dipps_teach.model import InputError, quote

FORK = re.compile(r"\( ?[0-9]{1,9}(?:[ ,]+[0-9]{1,9})* ?\)|[0-9]{1,9}\b")  # "(19,22)" or "7"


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
    reached = (network := unfolding.Network(forks, times)).arrows_in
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
