"""Tables with a header: a column for each machine, the long table, and the flow shop."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from dipps_teach.formats import headers
from dipps_teach.formats.draft import FLOW_SHOP, GROUPED, Draft, Entry, Row, name_key
from dipps_teach.model import END, Cell, InputError, quote


def read(rows: list[Row], draft: Draft) -> Iterator[Entry]:
    """The entries below the best header."""
    top = max(rows[: headers.HEADER_ROWS], key=lambda row: headers.certainty(row.cells))
    _read_preamble(rows[: rows.index(top)], draft)
    if not (body := rows[rows.index(top) + 1 :]):
        raise InputError(f"{top.place}: no operations follow the header; add a row.")
    top, body = _unpaired(top, body)
    named, machines = headers.sort_columns(top, body, draft)
    timed = {*machines, named.get("time"), named.get("transport")}
    texts = {text for row in body for column, text in enumerate(row.cells) if column in timed}
    marks = {".", ","} & {sign for text in texts if not GROUPED.fullmatch(text) for sign in text}
    draft.decimal_marks = "".join(marks) or draft.decimal_marks  # those that are beyond doubt
    draft.machines = {name_key(name): name for name in machines.values()}
    draft.rows_may_repeat = not machines or "operation" not in named
    if not machines:
        rule = "repeated rows are alternatives" if "operation" in named else "each row is the next"
        draft.layout = f"a long table of operations, in which {rule}"
    turned = headers.role(top.cells[0]) == "machine" or re.match(r"(?i)j(ob)?.?\d", top.cells[-1])
    if flow := machines and "operation" not in named:
        draft.layout = FLOW_SHOP.format("machine" if turned else "job")
        draft.machines = {} if turned else draft.machines
    for entry, cells in _entries(top, body, named, draft):
        times = [(machines[c], text) for c, text in enumerate(cells) if text and c in machines]
        for machine, time in times or [(each, entry.time) for each in choices(entry.machine)]:
            job, machine = (machine, entry.job) if flow and turned else (entry.job, machine)
            operation = machine if flow else entry.operation
            yield entry._replace(job=job, operation=operation, machine=machine, time=time)


def _unpaired(top: Row, body: list[Row]) -> tuple[Row, list[Row]]:
    """Columns in pairs, such as M1, T1, M2, T2, as the rows of a long table."""
    stems = (re.sub(r"(op|operation|step)?[ _]?[0-9]+", "", name_key(t)) for t in top.cells)
    roles = [{"m": "machine", "t": "time"}.get(stem) or headers.role(stem) for stem in stems]
    order = sorted(range(len(roles)), key=lambda c: re.sub(r"\D", "", top.cells[c]).zfill(9))
    machines, times = ([c for c in order if roles[c] == kind] for kind in ("machine", "time"))
    if "operation" in roles or not len(machines) == len(times) > 1:
        return top, body
    rest = [column for column, role in enumerate(roles) if role not in ("machine", "time")]
    views = [(*rest, *pair) for pair in zip(machines, times, strict=True)]
    rows = (Row(at, ["".join(row[c : c + 1]) for c in view]) for at, row in body for view in views)
    header = Row(top.place, [*(top.cells[column] for column in rest), "machine", "time"])
    return header, [row for row in rows if any(row.cells[-2:])]


def choices(machines: str) -> list[str]:
    """The machines in a cell such as "M1|M2" or "[0, 2]". A word for nothing is no name."""
    names = (name.strip(" '[]") for name in re.split(r"[|,;]|(?<=[0-9])/", machines))
    return ["" if name.lower() in ("-", "n/a", "nan", "none") else name for name in names]


def _entries(top: Row, body: list[Row], named: dict[str, int], draft: Draft) -> Iterator[Any]:
    """Each row's cells, and what they say by role. A blank job or cell is the one above."""
    records = [{kind: "".join(row.cells[c : c + 1]) for kind, c in named.items()} for row in body]
    job, counts = "", Counter[tuple[str, str]]()
    cell = "" if any(record.get("cell") for record in records) else "MC 1"
    for (place, cells), record in zip(body, records, strict=True):
        for column, text in enumerate(cells[1:], 1):  # the first may be pandas' index
            if text and not any(top.cells[column : column + 1]):
                raise InputError(f"{place}: {quote(text)} stands under no header; add one.")
        job, cell = record["job"] or job, record.get("cell") or cell
        counts[key := (name_key(job), name_key(cell))] += 1
        record = {"operation": str(counts[key])} | record | {"job": job, "cell": cell}
        for kind in ("job", "cell", "operation"):
            if name_key(record[kind]) in ("", END if kind == "operation" else ""):
                raise InputError(f"{place}: the {kind} is {record[kind]!r}; give it a name.")
        trip = draft.time(f"{place}: the transport", record.pop("transport", "0"))
        yield Entry(place, **record, transport=trip), cells


def _read_preamble(rows: list[Row], draft: Draft) -> None:
    """The rows above the header: the shop's name, notes, and any cells that are declared."""
    for place, cells in rows:
        word, *rest = filter(None, cells)
        if name_key(word) == "name" and len(rest) == 1:
            draft.name = rest[0]
        elif name_key(word) == "machines of" and rest[1:] and name_key(rest[0]) not in draft.cells:
            draft.cells[name_key(rest[0])] = Cell(rest[0], tuple(rest[1:]))
        else:
            note = " ".join(rest if name_key(word) == "source" else [word, *rest])
            draft.source += "\n" * bool(draft.source) + note
            if len(rest) > 2 or name_key(word) == "machines of":
                draft.notices.append(f"{place} is above the header, so it is taken for a note.")
