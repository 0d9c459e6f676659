"""Writing shops and schedules."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from dipps_teach.formats import builder, draft, headers, native, saving, sheets, workbook
from dipps_teach.formats.draft import name_key
from dipps_teach.model import END, InputError, Node, Route, Schedule, Shop, errors, plain

Rows = list[list[Any]]
ENDINGS: tuple[str, ...] = ("json", "csv", "tsv", "xlsx")


def write(item: Shop | Schedule, path: saving.FilePath) -> None:
    """Save a shop or a schedule as .json, .csv, .tsv or .xlsx. A failure leaves the old file."""
    errors.check_type("what is to be written", item, Shop | Schedule, "a shop or a run's .schedule")
    kind = saving.ending(path, ENDINGS)
    try:
        content = _content(item, kind, Path(path).stem)
    except (InputError, UnicodeError) as error:
        raise InputError(f"{path} was not written: {error}") from None
    saving.save(path, content)


def _content(item: Shop | Schedule, kind: str, stem: str) -> bytes:
    if kind == "json" and isinstance(item, Shop):
        return native.write(item).encode()
    if kind == "json" and isinstance(item, Schedule):
        return json.dumps(schedule_dict(item), indent=1, ensure_ascii=False, default=plain).encode()
    rows = shop_rows(item, stem) if isinstance(item, Shop) else schedule_rows(item)
    return workbook.write(rows) if kind == "xlsx" else sheets.write(rows, tabs=kind == "tsv")


def _check_tellable(names: Iterable[str]) -> None:
    """A table ignores case and stray spaces, so it cannot hold names that rely on them."""
    seen: dict[str, str] = {"": ""}
    for name in names:
        if (other := seen.setdefault(name_key(name), name.strip())) != name:
            raise InputError(f"a table cannot tell {name!r} from {other!r}; rename it or use JSON.")


def shop_rows(shop: Shop, stem: str) -> Rows:
    """The table, under rows that say whatever it alone would lose."""
    _check_tellable(job.name for job in shop.jobs)
    _check_tellable(cell.name for cell in shop.cells)
    machines: dict[str, str] = {}
    for cell in shop.cells:
        _check_tellable(cell.machines)
        machines |= {name_key(m): m for m in cell.machines if name_key(m) not in machines}
    facts = {"name": shop.name if shop.name != stem else "", "source": shop.source}
    rows: Rows = [[key, value] for key, value in facts.items() if value]
    appearing = dict.fromkeys(route.cell for job in shop.jobs for route in job.routes)
    alike = all(cell.machines == tuple(machines.values()) for cell in shop.cells)
    if not alike or [*appearing] != list(range(1, len(shop.cells) + 1)):
        rows += [["machines of", cell.name, *cell.machines] for cell in shop.cells]
    rows.append([*headers.COLUMNS, *map(_machine_title, machines.values())])

    for job, route in ((each, route) for each in shop.jobs for route in each.routes):
        cell, (titles, references) = shop.cell(route.cell), _operation_titles(route)
        body = [(titles[op.id], op.next, op.times) for op in route.operations]
        if route.start != builder.roots(route.operations):
            body.insert(0, ("start", route.start, {}))
        for index, (title, edges, times) in enumerate(body):
            following = "|".join(references[node] for node in edges)
            by_key = {name_key(cell.machines[machine - 1]): time for machine, time in times.items()}
            row = [job.name, cell.name, title, following, "" if index else route.transport]
            rows.append(row + [by_key.get(key, "") for key in machines])
    return rows


def _machine_title(name: str) -> str:
    doubtful = headers.PREFIX.match(name) or headers.resembles(name, {*headers.COLUMNS})
    return f"machine: {name}" if doubtful or headers.role(name) else name


def _operation_titles(route: Route) -> tuple[dict[Node, str], dict[Node, str]]:
    """What each operation is called in its own row, and in another's `next`."""
    names: dict[Node, str] = {op.id: op.name for op in route.operations}
    _check_tellable(name for name in names.values() if name != name.rstrip())
    keys = {name_key(name) for name in names.values() if name == name.strip() and "|" not in name}
    keys -= {"", "start", END, *draft.DASHES, *filter(builder.NUMBERED.fullmatch, keys)}
    if [*names] == list(range(1, len(keys) + 1)):
        return names, names | {END: END}
    titles = {n: f"{n}: {name}" if name else str(n) for n, name in names.items()}
    return titles, {node: str(node) for node in (*names, END)}


def schedule_rows(schedule: Schedule) -> Rows:
    """One row for each operation, in the user's names, with the time its job is delivered."""
    header = ["job", "cell", "operation", "machine", "start", "end", "delivered"]
    arrives = {trip.cell: trip.arrives for trip in schedule.deliveries}
    bars = (bar for bars in schedule.by_job().values() for bar in bars)
    return [header, *([*schedule.names(b), b.start, b.end, arrives[b.cell]] for b in bars)]


def schedule_dict(schedule: Schedule) -> dict[str, Any]:
    """A schedule for JSON: numbers for programs, with the user's names beside them."""
    keys = ("job_name", "cell_name", "operation_name", "machine_name")
    bars = [(bar, zip(keys, schedule.names(bar), strict=True)) for bar in schedule.operations]
    head = {"format": "dipps-schedule/1", "shop": schedule.shop.name, "makespan": schedule.makespan}
    trips = [trip._asdict() for trip in schedule.deliveries]
    return {**head, "deliveries": trips, "operations": [b._asdict() | dict(n) for b, n in bars]}
