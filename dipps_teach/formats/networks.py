"""AND/OR networks in the .ipps format."""

import re

from dipps_teach.formats.benchmarks import Numbers, content_lines
from dipps_teach.formats.unfolding import Network
from dipps_teach.model import Cell, Job, Operation, Route, Shop, Time


def read_network(text: str, stem: str) -> Shop:
    """The shop in the sections `out` and `info`."""
    header, *lines = content_lines(text)
    machines, section, starts = int(header.text.split()[1]), "", []
    forks: dict[int, list[list[int]]] = {}
    times: dict[int, dict[int, Time]] = {}
    for line in lines:
        node, *words = re.findall(r"\(.*?\)|\S+", line.text)
        if not words:
            section = node
        elif section == "out":
            forks[int(node)] = [[*map(int, re.findall("[0-9]+", word))] for word in words]
        elif section == "info" and words == ["start"]:
            starts.append(int(node))
        elif section == "info" and words[0].isdigit():
            numbers = Numbers([line])
            number = numbers.whole("the node", 0, 10**9)
            times[number] = {
                numbers.whole("a machine", 1, machines): numbers.time("a time")
                for _ in range(numbers.whole("the machine count", 1, machines))
            }
    network, jobs = Network(forks, times), []
    for number, start in enumerate(starts, 1):
        (_, first), *nodes = network.unfold(start)
        operations = [
            Operation(n, times[node], tuple(edges), f"O{node}")
            for n, (node, edges) in enumerate(nodes, 1)
        ]
        route = Route(1, 0, tuple(map(int, first)), tuple(operations))
        jobs.append(Job(f"Job {number}", (route,)))
    return Shop(stem, (Cell.numbered("MC 1", machines),), tuple(jobs))
