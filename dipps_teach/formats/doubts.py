"""Things in a file that are allowed, but are often not what was meant. Each gives a notice."""

import re
import unicodedata
from collections.abc import Container, Iterator
from itertools import islice, pairwise

from dipps_teach.formats.draft import DASHES, Entry, Step, name_key


def doubts(routes: dict[tuple[str, str], list[Step]], trips: Container[object]) -> Iterator[str]:
    """What a careful reader would ask the file's author. Both arguments go by job and cell."""
    steps = [step for route in routes.values() for step in route]
    entries = [entry for entry, _ in steps]
    yield from _fillers(steps)
    firsts = {next(iter(times.values()), 0) for _, times in steps}
    choices = {len(times) for _, times in steps} if entries and not entries[0].next else {0}
    if len(steps) == len(routes) > 1 and len(choices) == 1 < max(choices):
        yield "each job needs just one machine; if it is a flow shop, delete the operation column."
    elif choices == {2} and len(steps) > 3 and firsts <= {*range(len(steps) // 2 + 1)}:
        yield "both columns are read as machines. If one lists them, call the two machine and time."
    yield from islice((doubt for route in routes.values() for doubt in _order(route)), 2)
    for key, ((entry, _), *_) in routes.items():
        if key not in trips:
            yield f"{entry.place}: {entry.job} in {entry.cell} has no transport time, so it is 0."
    yield from _names("job", {entry.job: entry for entry in entries})
    yield from _names("cell", {entry.cell: entry for entry in entries})
    for place, job, operation, _, _, cell, *_ in entries:
        for name in {"total", "sum", '"', *DASHES} & {*map(name_key, (job, operation, cell))}:
            yield f"{place}: {name!r} is read as a name. Delete a total; leave a ditto blank."


def _fillers(steps: list[Step]) -> Iterator[str]:
    """Zero, a row of nines and a round number far above the rest often stand for "cannot"."""
    places = {time: entry.place for entry, times in steps[::-1] for time in times.values()}
    *_, second, largest = 0, 0, *sorted(places)
    for time, place in places.items():
        if re.fullmatch("0|9{3,}" + "|10{3,}" * (time == largest > 10 * second > 0), str(time)):
            advice = f"If it means that a machine cannot, give cannot={time} or --cannot {time}."
            yield f"{place}: a time of {time} is kept as a time. {advice}"


def _order(route: list[Step]) -> Iterator[str]:
    """Numbers that run against the rows, and an empty next that splits a job in two."""
    reached = {name_key(word) for entry, _ in route for word in (entry.next or "").split("|")}
    for (upper, _), (lower, _) in pairwise(route):
        one, two = (re.fullmatch(r"(\D*)([0-9]{1,9})", e.operation) for e in (upper, lower))
        both = f"{upper.job} has {upper.operation!r} and then {lower.operation!r}"
        if upper.next is None and one and two and one[1] == two[1] and int(one[2]) > int(two[2]):
            yield f"{lower.place}: {both}. The order of the rows counts, not that of the numbers."
        if upper.next == "" and name_key(lower.operation.split(":")[0]) not in reached:
            yield f"{upper.place}: next is empty, so {both} as two plans. Fill it in, or write end."


def _names(kind: str, entries: dict[str, Entry]) -> Iterator[str]:
    """Names that differ only in accents, punctuation or swapped letters."""
    first: dict[tuple[str, ...], str] = {}
    for name, entry in entries.items():
        letters = sorted(filter(str.isalpha, unicodedata.normalize("NFKD", name_key(name))))
        other = first.setdefault((*letters, *re.findall("[0-9]+", name)), name)
        if name_key(other) != name_key(name) and len(letters) > 3:
            yield f"{entry.place}: {name!r} and {other!r} are read as two {kind}s."
