"""Writing shops and schedules."""

import json
from pathlib import Path
from typing import Any

from dipps_teach.formats.doubts import UNLIKELY_MACHINE
from dipps_teach.formats.grid import Value, write_csv
from dipps_teach.formats.native import write_json
from dipps_teach.formats.saving import FilePath, ending, save
from dipps_teach.formats.sheet import COLUMNS, DASHES, resembles
from dipps_teach.formats.table import NUMBERED, roots
from dipps_teach.formats.text import name_key
from dipps_teach.formats.workbook import write_xlsx
from dipps_teach.model import END, InputError, Node, Route, Schedule, Shop, quote
from dipps_teach.model.times import plain

ENDINGS = ("json", "csv", "tsv", "xlsx")


def write(item: Shop | Schedule, path: FilePath) -> None:
    """Save a shop or a schedule as .json, .csv, .tsv or .xlsx. A failure leaves the old file."""
    if not isinstance(item, Shop | Schedule):
        raise InputError(f"{quote(item)} cannot be written; give a shop, or a run's .schedule.")
    kind = ending(path, ENDINGS)
    try:
        if kind == "json" and isinstance(item, Schedule):
            content = json.dumps(
                schedule_dict(item), indent=1, ensure_ascii=False, default=plain
            ).encode()
        elif isinstance(item, Shop):
            content = _shop_bytes(item, kind, Path(path).stem)
        else:
            content = _table_bytes(schedule_rows(item), kind)
    except (InputError, UnicodeError) as error:
        raise InputError(f"{path} was not written: {error}") from None
    save(path, content)


def _table_bytes(rows: list[list[Value]], kind: str) -> bytes:
    return write_xlsx(rows) if kind == "xlsx" else write_csv(rows, "," if kind == "csv" else "\t")


def _shop_bytes(shop: Shop, kind: str, stem: str) -> bytes:
    if kind == "json":
        return write_json(shop).encode()
    for label, names in (
        ("job", [job.name for job in shop.jobs]),
        ("cell", [cell.name for cell in shop.cells]),
        *(("machine", list(cell.machines)) for cell in shop.cells),
    ):
        _check_tellable(label, names)
    return _table_bytes(shop_rows(shop, stem), kind)


def _check_tellable(label: str, names: list[str]) -> None:
    """A table ignores case and stray spaces, so it cannot hold names that rely on them."""
    seen: dict[str, str] = {}
    for name in names:
        if name != name.strip() or not name_key(name):
            raise InputError(
                f"a table would trim the {label} {quote(name)}; rename it or use JSON."
            )
        if (other := seen.setdefault(name_key(name), name)) != name:
            raise InputError(
                f"a table cannot tell the {label} {quote(name)} from {quote(other)}; "
                "rename one or use JSON."
            )


def shop_rows(shop: Shop, stem: str) -> list[list[Value]]:
    """The table, under rows that say whatever it alone would lose."""
    machines: dict[str, str] = {}
    for name in (name for cell in shop.cells for name in cell.machines):
        machines.setdefault(name_key(name), name)
    rows: list[list[Value]] = []
    if shop.name not in (stem, ""):
        rows.append(["name", shop.name])
    if shop.source:
        rows.append(["source", shop.source])
    appearing = dict.fromkeys(route.cell for job in shop.jobs for route in job.routes)
    if list(appearing) != list(range(1, len(shop.cells) + 1)) or any(
        cell.machines != tuple(machines.values()) or name_key(cell.name).isdigit()
        for cell in shop.cells
    ):
        rows += [["machines of", cell.name, *cell.machines] for cell in shop.cells]
    rows.append([*COLUMNS, *map(_machine_title, machines.values())])

    column = {key: index for index, key in enumerate(machines, len(COLUMNS))}
    for job in shop.jobs:
        for route in job.routes:
            cell, (titles, references) = shop.cell(route.cell), _operation_titles(route)
            body = [(titles[op.id], op.next, op.times) for op in route.operations]
            if route.start != roots(route.operations):
                body.insert(0, ("start", route.start, {}))
            for index, (title, edges, times) in enumerate(body):
                following = "|".join(references[node] for node in edges)
                row: list[Value] = [job.name, cell.name, title, following]
                row += ["" if index else route.transport, *[""] * len(machines)]
                for machine, time in times.items():
                    row[column[name_key(cell.machines[machine - 1])]] = time
                rows.append(row)
    return rows


def _machine_title(name: str) -> str:
    key = name_key(name)
    doubtful = key.startswith("machine:") or key == "machine" or UNLIKELY_MACHINE.fullmatch(key)
    return f"machine: {name}" if doubtful or resembles(name, COLUMNS) else name


def _operation_titles(route: Route) -> tuple[dict[Node, str], dict[Node, str]]:
    """What each operation is called in its own row, and in another's `next`."""
    keys = {name_key(op.name) for op in route.operations} - {"", "start", END, *DASHES}
    titles: dict[Node, str] = {END: END}
    if len(keys) == len(route.operations) and all(
        op.id == number and "|" not in op.name and not NUMBERED.fullmatch(name_key(op.name))
        and op.name == op.name.strip()
        for number, op in enumerate(route.operations, 1)
    ):  # fmt: skip
        titles |= {op.id: op.name for op in route.operations}
        return titles, titles
    for op in route.operations:
        if op.name != op.name.rstrip():
            raise InputError(f"a table would trim {quote(op.name)}; rename it or use JSON.")
        titles[op.id] = f"{op.id}: {op.name}" if op.name else str(op.id)
    return titles, {node: str(node) for node in titles}


def schedule_rows(schedule: Schedule) -> list[list[Value]]:
    """One row for each operation, in the user's names, with the time its job is delivered."""
    header: list[Value] = ["job", "cell", "operation", "machine", "start", "end", "delivered"]
    return [header] + [
        [*schedule.names(bar), bar.start, bar.end, schedule.deliveries[bar.cell - 1].arrives]
        for bars in schedule.by_job().values()
        for bar in bars
    ]


def schedule_dict(schedule: Schedule) -> dict[str, Any]:
    """A schedule for JSON: numbers for programs, with the user's names beside them."""
    keys = ("job_name", "cell_name", "operation_name", "machine_name")
    return {
        "format": "dipps-schedule/1",
        "shop": schedule.shop.name,
        "makespan": schedule.makespan,
        "deliveries": [trip._asdict() for trip in schedule.deliveries],
        "operations": [
            bar._asdict() | dict(zip(keys, schedule.names(bar), strict=True))
            for bar in schedule.operations
        ],
    }
