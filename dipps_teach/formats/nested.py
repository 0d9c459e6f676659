"""Other people's JSON, and lists and dictionaries as Python programs hold them."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from dipps_teach.formats import matrices, sheets, table
from dipps_teach.formats.draft import Draft, Entry, Row
from dipps_teach.formats.headers import certainty, matrix_role, role
from dipps_teach.model import InputError, quote

ORDERS = ("machine-time", "time-machine")


def _named(item: Any) -> dict[str, Any]:
    return item if isinstance(item, dict) else {}


def _parts(item: Any) -> list[Any]:
    """What a list or a dictionary holds. A plain value holds nothing."""
    return item if isinstance(item, list) else list(_named(item).values())


def as_sheets(top: Any, draft: Draft) -> dict[str, list[Row]]:
    """Titled matrices, or else a table in any of its forms, as sheets."""
    parts = {key: _parts(value) for key, value in _named(top).items() if _parts(value)}
    grids = {k: v for k, v in parts.items() if matrix_role(k) and isinstance(v[0], list)}
    if "time" not in map(matrix_role, grids):
        grids = {k: rows for k in parts if (rows := _rows(top[k])) and certainty(rows[0]) > 1}
    draft.leave_out(key for key in parts if grids and key not in grids)
    grids = grids or {"": _rows(top)}
    return {k: sheets.make_rows(enumerate(map(_parts, v), 1)) for k, v in grids.items() if v}


def _rows(item: Any) -> list[Any]:
    """The rows of a dictionary of columns, of a list of records, or of a list of rows."""
    lines = _parts(item)
    if not all(map(_parts, lines)) or any(_parts(cell) for line in lines for cell in _parts(line)):
        return []
    if keys := [*_named(item)]:
        return [keys, *map(list, zip_longest(*map(_parts, lines)))] if certainty(keys) else []
    if keys := [*dict.fromkeys(key for line in lines for key in _named(line))][:500]:
        return [keys, *([*map(_named(line).get, keys)] for line in lines)]
    return [[*map(str, line)] for line in lines]


def read(top: Any, draft: Draft) -> list[Entry] | None:
    """The entries of jobs that hold operations that hold machines with their times."""
    entries, unused = list[Entry](), list[str]()
    keys = iter(_named(jobs := _inner(top, "job", unused)))
    for number, job in enumerate(_parts(jobs), 1):
        names = (v for k, v in _named(job).items() if k == "name" or role(k) == "job")
        name = str(next((v for v in names if not _parts(v)), next(keys, f"Job {number}")))
        for step, operation in enumerate(_parts(_inner(job, "operation", unused)) or [job], 1):
            place, pairs = f"job {number}, operation {step}", [*_pairs(operation, unused)]
            if not pairs and not entries:
                return None
            if not pairs:
                raise InputError(f"{place} is {quote(operation)}; give a machine and a time.")
            entries += (Entry(place, name, str(step), *pair) for pair in pairs)
    machines, times = {e.machine for e in entries}, {e.time for e in entries}
    first, second = ((matrices.counted(side), "0" in side) for side in (machines, times))
    if second[0] and second > first and draft.format not in ORDERS:
        raise InputError(f"its pairs make sense both ways; name the format {' or '.join(ORDERS)}.")
    draft.layout = "jobs that list their operations, each a machine and a time or a choice of them"
    draft.leave_out(key for key in unused if key not in ("id", "name"))
    turned = (entry._replace(machine=entry.time, time=entry.machine) for entry in entries)
    return [*turned] if draft.format == "time-machine" else entries


def _inner(item: Any, kind: str, unused: list[str]) -> Any:
    """What an object holds under a key such as "jobs", or as its only list; else the item."""
    keys = [key for key, value in _named(item).items() if _parts(value)]
    lists = {matrix_role(key): _parts(item[key]) for key in keys}
    if kind == "operation" and lists.keys() >= {"machine", "time"}:  # a list of each, side by side
        return [*map(list, zip_longest(lists["machine"], lists["time"]))]
    lone = len(keys) == 1 and isinstance(item[keys[0]], list) and not keys[0][-1:].isdigit()
    for key in keys if lone else (key for key in keys if role(key) == kind):
        unused += (k for k in item if k != key and (k in keys or role(k) == "unused"))
        return item[key]
    return item


def _pairs(item: Any, unused: list[str]) -> Iterator[tuple[str, str]]:
    """An operation's machines with their times."""
    fields = {role(key): str(value) for key, value in reversed(_named(item).items())}
    unused += (key for key in _named(item) if role(key) == "unused")
    if fields.keys() >= {"machine", "time"}:
        yield from ((machine, fields["time"]) for machine in table.choices(fields["machine"]))
    elif any(map(_parts, _parts(item))):
        yield from (pair for each in _parts(item) for pair in _pairs(each, unused))
    elif fields.keys() == {""}:
        yield from ((machine, str(time)) for machine, time in item.items())
    elif isinstance(item, list) and len(item) == 2:
        yield str(item[0]), str(item[1])
