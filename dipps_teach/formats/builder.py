"""The one builder, which makes a shop of the entries of any layout."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any

from dipps_teach.formats.doubts import doubts
from dipps_teach.formats.draft import DASHES, Draft, Entry, Step, name_key
from dipps_teach.model import END, Cell, InputError, Job, Node, Operation, Route, Shop, Time, quote
from dipps_teach.model.errors import check_size

NUMBERED = re.compile(r"([1-9][0-9]{0,8})(?:[.,]0+)?(?:: (.+))?", re.DOTALL)  # "7" or "7: cut"
Key = tuple[str, str]  # of a job and a cell


def build(entries: Iterable[Entry], draft: Draft) -> Shop:
    """The shop. What was understood, and what looks like a slip, joins the draft's notices."""
    groups, trips = _group(entries, draft)
    firsts = [entry for (entry, _), *_ in groups.values()]
    jobs = _in_order((entry.job for entry in firsts), draft)
    machines, cells = _machines(draft.machines, draft), dict(draft.cells)
    numbers = {key: dict(zip(map(name_key, c.machines), count(1))) for key, c in cells.items()}
    for key, name in _in_order((entry.cell for entry in firsts), draft).items():
        cells.setdefault(key, Cell(name, tuple(machines.values())))
        numbers.setdefault(key, dict(zip(machines, count(1))))
        check_size(len(jobs), len(cells), sum(map(len, numbers.values())), 0)
    routes: dict[str, list[Route]] = {job: [] for job in jobs}
    made: list[tuple[str, Operation]] = []  # each with its place in the file
    for (job, cell), steps in groups.items():
        trip, graph = trips.get((job, cell), 0), _graph(steps, numbers[cell], made)
        routes[job].append(Route([*cells].index(cell) + 1, trip, *graph))
    draft.notices[:0] = [f"read as {draft.layout}."] if draft.layout else []
    draft.notices += doubts(groups, trips)
    built = tuple(Job(name, tuple(routes[job])) for job, name in jobs.items())
    try:
        return Shop(draft.name, tuple(cells.values()), built, draft.source)
    except InputError as error:
        places = [place for place, operation in made if operation is error.culprit]
        raise InputError(": ".join([*places, str(error)])) from None


def _group(entries: Iterable[Entry], draft: Draft) -> tuple[dict[Key, list[Step]], dict[Key, Time]]:
    """The operations and the transport time of each job in each cell."""
    steps, trips = dict[tuple[Key, str], Step](), dict[Key, Time]()
    for entry in entries:
        place, job, operation, machine, written, cell, following, trip = entry
        key, what = (name_key(job), name_key(cell)), f"{place}: {job}, operation {operation}"
        if trip is not None and trips.setdefault(key, trip) != trip:
            raise InputError(f"{what}: the transport is {trip}, but was {trips[key]}; keep one.")
        first, times = steps.setdefault((key, name_key(operation)), (entry, {}))
        repeats = first.place != place and not draft.rows_may_repeat
        if repeats or name_key(machine) in times or following not in (None, "", first.next):
            raise InputError(f"{what} repeats or contradicts {first.place}; keep one.")
        time = draft.time(f"{what}: the time on {machine}", written, draft.cannot)
        if time is not None:
            times[name_key(machine)] = time
            draft.machines.setdefault(name_key(machine), machine)
        check_size(1, 1, 0, len(steps) // 2)  # as many again may be start rows
    groups: dict[Key, list[Step]] = {}
    for (key, _), (entry, times) in steps.items():
        if times or entry.next is not None or not draft.layout:
            groups.setdefault(key, []).append((entry, times))
        elif not any("skipped" in notice for notice in draft.notices):
            draft.notices.append(f"{entry.place}: operations with no time are skipped.")
    return groups, trips


def _in_order(names: Iterable[str], draft: Draft) -> dict[str, str]:
    """Each name's first spelling, in order of appearance; or of number, if they are 1 to n."""
    first: dict[str, str] = {}
    for name in names:
        first.setdefault(name_key(name), name)
    numbers = {str(number): str(number) for number in range(1, len(first) + 1)}
    return numbers if numbers.keys() == first.keys() and not draft.as_written else first


def _machines(names: dict[str, str], draft: Draft) -> dict[str, str]:
    """The machines' names by key. Outside our own table, bare numbers become M1, M2 and so on."""
    if not draft.layout or not all(re.fullmatch("m?(0|[1-9][0-9]{0,8})", key) for key in names):
        return names
    keys, shift = sorted(names, key=lambda key: int(key.lstrip("m"))), "0" in names
    draft.layout += "; its machine 0 is called M1" * shift
    return {key: f"M{int(key) + shift}" if key.isdigit() else names[key] for key in keys}


def _identify(steps: list[Step]) -> Iterator[tuple[Step, int, str]]:
    """Each operation with its id and name. A bare name takes a free id; the start row has none."""
    taken = {int(match[1]) for entry, _ in steps if (match := NUMBERED.fullmatch(entry.operation))}
    free = (number for number in count(1) if number not in taken)
    for step in steps:
        if match := NUMBERED.fullmatch(text := step[0].operation):
            yield step, int(match[1]), match[2] or ""
        elif name_key(text) != "start":
            yield step, next(free), text


def _graph(steps: list[Step], machines: dict[str, int], made: list[Any]) -> tuple[Any, Any]:
    """Where one job starts in one cell, and its operations."""
    named, operations = [*_identify(steps)], []
    numbers: list[Node] = [number for _, number, _ in named]
    ids = {str(number): number for (entry, _), number, name in named if name != entry.operation}
    ids |= {name_key(entry.operation): number for (entry, _), number, _ in named}
    for ((entry, times), number, name), below in zip(named, [*numbers[1:], END], strict=False):
        for key in (key for key in times if not key or key not in machines):
            raise InputError(f"{entry.place}: {entry.cell} has no machine called {quote(key)}.")
        edges = (below,) if entry.next is None else _edges(entry, ids)
        by_number = {machines[key]: time for key, time in times.items()}
        operations.append(Operation(number, by_number, edges, name))
        made.append((entry.place, operations[-1]))
    for entry, times in (step for step in steps if name_key(step[0].operation) == "start"):
        if times or not entry.next:
            raise InputError(f"{entry.place}: 'start' takes a next and no times; or rename it.")
        return _edges(entry, ids), operations
    # With no root the graph has a cycle, and starting anywhere lets the model say where.
    return roots(operations) or numbers[:1], operations


def _edges(entry: Entry, ids: dict[str, int]) -> tuple[Node, ...]:
    words = [word.strip() for word in str(entry.next).split("|") if word.strip()]
    for word in words:
        if name_key(word) not in ids and name_key(word) not in (END, *DASHES):
            problem = f"the next {quote(word)} is not an operation of {entry.job} in {entry.cell}"
            advice = f"write one of {', '.join([*ids][:12])} or end, and split several by |."
            raise InputError(f"{entry.place}: {problem}; {advice}")
    return tuple(ids.get(name_key(word), END) for word in words) or (END,)


def roots(operations: Sequence[Operation]) -> tuple[int, ...]:
    """The operations that nothing leads to."""
    reached = {node for operation in operations for node in operation.next}
    return tuple(operation.id for operation in operations if operation.id not in reached)
