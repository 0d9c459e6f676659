"""A matrix of times with a matrix of machines: two sheets, two blocks, or two keys in JSON."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from dipps_teach.formats import headers, table
from dipps_teach.formats.draft import Draft, Entry, Row, name_key, parse_number
from dipps_teach.model import InputError, quote

LABEL = re.compile(rf"({headers.STEP}|o|order)[ _]?[0-9]+", re.IGNORECASE)  # as "Op 3" is
BY_MACHINE = re.compile(r"(?i)(m(achine)? ?[0-9]+ ?)+")


def read(sheets: dict[str, list[Row]], draft: Draft) -> Iterator[Entry] | None:
    """The entries, if titles or contents show which matrix is which."""
    # `skip` is 1 if each row begins with its job. `labels` are any machines that head the times.
    rows, skip, labels = list[Row](), 0, list[str]()
    titled: dict[str, list[Row]] = {"time": [], "machine": [], "": []}
    for title, sheet in sheets.items():
        kind = headers.matrix_role(title)
        for place, cells in sheet:
            words = [*filter(None, cells)] if cells[1:] or title else cells[0].split()
            wordy = not re.search(r"\b[0-9]", line := " ".join(words))
            heads_times = BY_MACHINE.fullmatch(line) and kind == "time" and not titled[kind]
            if headers.certainty(cells) or LABEL.fullmatch(words[-1]) or heads_times:
                skip |= not (LABEL.match(cells[0]) or BY_MACHINE.match(cells[0]))
                labels = re.findall(r"(?i)\bm(?:achine)? ?([0-9]+)", line) or labels
            elif wordy and (headers.matrix_role(line) or not words[1:] or not (rows or kind)):
                kind = headers.matrix_role(line) or kind
            else:
                rows.append(Row(place, words))
                titled[kind].append(rows[-1])
    times, machines = titled["time"], titled["machine"]
    if untitled := not (times and machines and any(map(parse_number, times[0].cells))):
        half, sized = divmod(len(rows), 2)  # a row in front must count the jobs of each half
        times, machines = rows[sized : sized + half], rows[sized + half :]
        first = [*map(name_key, rows[0].cells)] if half > 1 else []
        if not first or first[:-1] == [str(len(rows) - 1)] or (sized and first[0] != str(half)):
            return None
    upper, lower = times[0].cells, machines[0].cells
    if upper == lower == [*map(str, range(len(upper)))]:  # pandas' labels for columns with none
        times, machines = times[1:], machines[1:]
    skip |= upper[0] == lower[0] and upper[0][0].isalpha()
    if untitled:
        sides = [side for side in (times, machines) if _lists_machines(side, skip)]
        if not sides or len(upper) != len(lower) or upper[:skip] != lower[:skip]:
            return None
        if len(sides) == 2:
            raise InputError("title the matrices Times and Machines, or name the format as jsp.")
        times, machines = (times, machines) if sides[0] is machines else (machines, times)
    draft.layout = f"two matrices: machines, and times by {'machine' if labels else 'operation'}"
    return _entries(zip_longest(times, machines, fillvalue=Row("the last job", [])), skip, labels)


def _lists_machines(rows: list[Row], skip: int) -> bool:
    """Does every row name each machine once, by name or by number from 0 or from 1?"""
    first, *others = {tuple(sorted(map(name_key, row.cells[skip:]))) for row in rows}
    return not others and len(set(first)) == len(first) > 1 and counted(set(first))


def counted(words: set[str]) -> bool:
    """Are these names, or the numbers from 0 or from 1 without a gap, as machines would be?"""
    ranges = ({str(first + n) for n in range(len(words))} for first in (0, 1))
    return words in ranges or all(word[:1].isalpha() for word in words)


def _entries(pairs: Iterator[tuple[Row, Row]], skip: int, labels: list[str]) -> Iterator[Entry]:
    for number, ((place, spans), (_, visits)) in enumerate(pairs, 1):
        if len(spans) != len(visits) or spans[:skip] != visits[:skip]:
            raise InputError(f"{place}: times {quote(spans)} do not fit machines {quote(visits)}.")
        job = spans[0] if skip else f"Job {number}"
        by_machine = dict(zip(labels, spans[skip:], strict=False))  # a missing time is refused as ?
        for step, (visit, time) in enumerate(zip(visits[skip:], spans[skip:], strict=True), 1):
            time = by_machine.get(re.sub(r"\D", "", visit), "?") if labels else time
            yield from (Entry(place, job, str(step), m, time) for m in table.choices(visit))
