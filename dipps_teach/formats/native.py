"""The native JSON form of a shop."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

from dipps_teach.formats.text import name_key, parse_number
from dipps_teach.model import (
    END,
    Cell,
    InputError,
    Job,
    Node,
    Operation,
    Route,
    Shop,
    check_whole,
    quote,
)
from dipps_teach.model.errors import check_size

FORMAT, VERSION = "dipps-instance", 1


class Object(tuple[tuple[str, Any], ...]):
    """A JSON object as its pairs, so that a repeated key is seen."""

    def __repr__(self) -> str:
        return "{...}"


def read_json(text: str, default_name: str) -> Shop:
    """The shop in a JSON text. An error names the way to the object at fault."""
    check_size(1, 1, 0, text.count('"times"'))  # refuse a vast shop before parsing it
    top = load(text)
    if isinstance(top, Object):
        _check_version({name_key(key): value for key, value in top}.get("format"))
    with _inside("the shop", top, "format cells jobs", "name source") as fields:
        name = _name("name", fields.get("name", default_name))
        source = _name("source", fields.get("source", ""))
        cell_items, job_items = _list("cells", fields["cells"]), _list("jobs", fields["jobs"])
        check_size(len(job_items), len(cell_items), 0, 0)
    cells: list[Cell] = []
    for number, item in enumerate(cell_items, 1):
        cells.append(_cell(item, number))
        check_size(1, number, sum(len(cell.machines) for cell in cells), 0)
    names = [_numbering([cell.name for cell in cells]), *(_numbering(c.machines) for c in cells)]
    jobs = [_job(item, number, names) for number, item in enumerate(job_items, 1)]
    return Shop(name, tuple(cells), tuple(jobs), source)


def load(text: str) -> Any:
    """Any JSON document."""
    try:
        return json.loads(text, object_pairs_hook=Object)
    except json.JSONDecodeError as error:
        line = max(text.count(end, 0, error.pos) for end in "\n\r") + 1
        rest = text[error.pos : error.pos + 20].strip()
        found = f"at {quote(rest)}. Check the commas, quotes and brackets there."
        if error.msg.startswith("Unterminated") or not rest:
            found = "at the end: is the file cut short?"
        fault = error.msg.removesuffix(" at")
        raise InputError(f"line {line}: not valid JSON ({fault}) {found}") from None
    except RecursionError:
        raise InputError("the JSON is nested far deeper than any shop; is it one?") from None
    except ValueError:
        raise InputError("the JSON holds a number with thousands of digits.") from None


@contextmanager
def _inside(place: str, item: Any, required: str, optional: str) -> Iterator[dict[str, Any]]:
    """An object's fields, once its keys are right. Any error about them is given its place."""
    if not isinstance(item, Object):
        raise InputError(f"{place} is {quote(item)}; it must be an object in {{ }}.")
    allowed, fields = f"{required} {optional}".split(), {}
    for written, value in item:
        if (key := name_key(written)) in fields:
            raise InputError(f"{place} has the key {quote(written)} twice; keep one.")
        if key not in allowed:
            guess = "".join(
                f" Did you mean {k!r}?" for k in get_close_matches(key[:50], allowed, 1)
            )
            advice = f"use {', '.join(allowed)}.{guess}"
            raise InputError(f"{place} has the unknown key {quote(written)}; {advice}")
        fields[key] = value
    for key in required.split():
        if fields.get(key) is None:
            raise InputError(f"{place} needs the key {key!r}.")
    try:
        yield {key: value for key, value in fields.items() if value is not None}
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _cell(item: Any, number: int) -> Cell:
    with _inside(f"cell {number}", item, "machines", "name") as fields:
        name, machines = _name("name", fields.get("name", f"MC {number}")), fields["machines"]
        if isinstance(machines, list):
            return Cell(name, tuple(_name("a machine", machine) for machine in machines))
        return Cell.numbered(name, _number(machines))


Numbering = tuple[int, dict[str, int]]  # how many there are, and the number of each name


def _numbering(names: Any) -> Numbering:
    return len(names), {name_key(name): number for number, name in enumerate(names, 1)}


def _job(item: Any, number: int, names: list[Numbering]) -> Job:
    """`names` numbers the cells, and after them each cell's machines."""
    with _inside(f"job {number}", item, "routes", "name") as fields:
        items = enumerate(_list("routes", fields["routes"]), 1)
        routes = tuple(_route(each, n, names) for n, each in items)
        return Job(_name("name", fields.get("name", f"Job {number}")), routes)


def _route(item: Any, number: int, names: list[Numbering]) -> Route:
    with _inside(f"route {number}", item, "cell start operations", "transport") as fields:
        cell = _refer("cell", fields["cell"], names[0])
        items = enumerate(_list("operations", fields["operations"]), 1)
        operations = tuple(_operation(each, n, names[cell]) for n, each in items)
        start: Any = _edges("start", fields["start"])
        return Route(cell, _number(fields.get("transport", 0)), start, operations)


def _operation(item: Any, number: int, machines: Numbering) -> Operation:
    with _inside(f"operation {number}", item, "id times next", "name") as fields:
        if not isinstance(pairs := fields["times"], Object):
            raise InputError(f'times is {quote(pairs)}; write it like {{"1": 16, "4": 12}}.')
        times = {}
        for key, time in pairs:
            if (machine := _refer("machine", key, machines)) in times:
                raise InputError(f"times has the machine {quote(key)} twice; keep one.")
            times[machine] = _number(time)
        name, following = _name("name", fields.get("name", "")), _edges("next", fields["next"])
        return Operation(check_whole("id", _number(fields["id"])), times, following, name)


def _refer(kind: str, value: Any, numbering: Numbering) -> int:
    """A cell or machine, given by its number or, failing that, by its name."""
    (count, by_name), number = numbering, _number(value)
    if isinstance(number, str):
        number = by_name.get(name_key(number), number)
    return check_whole(f"the {kind}, unless it is one's name,", number, 1, count)


def _check_version(value: object) -> None:
    match = re.fullmatch(rf"{FORMAT}/([1-9][0-9]{{0,8}})", name_key(str(value)))
    if str(value).startswith("dipps-schedule"):
        raise InputError("it holds a schedule; give the file of the shop instead.")
    if not match:
        found = "missing" if value is None else quote(value)
        raise InputError(f'the key format is {found}; a shop has "format": "{FORMAT}/{VERSION}".')
    if int(match[1]) > VERSION:
        raise InputError(
            f"the format is {quote(value)}, but this release reads up to {FORMAT}/{VERSION}; "
            "upgrade dipps-teach."
        )


def _number(value: Any) -> Any:
    """4.0 and "4" as 4. Anything that is no number is left for the model to refuse."""
    if isinstance(value, str) and (number := parse_number(value.strip())) is not None:
        return number
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _name(key: str, value: object) -> str:
    if type(value) not in (str, int) or re.search("[\ud800-\udfff]", str(value)):
        raise InputError(f"{key} is {quote(value)}; it must be text in quotes.")
    return str(value)


def _list(key: str, value: object) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{key} is {quote(value)}; it must be a list in [ ].")
    return value


def _edges(key: str, value: object) -> tuple[Node, ...]:
    return tuple(
        END
        if isinstance(node, str) and name_key(node) == END
        else check_whole(f'an entry of {key}, unless it is "{END}",', _number(node))
        for node in _list(key, value)
    )


def write_json(shop: Shop) -> str:
    """The JSON text of a shop, with one line for each operation."""

    def line(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    def block(head: Mapping[str, object], key: str, items: list[str]) -> str:
        body = ",\n".join(items).replace("\n", "\n  ")
        return f'{line(head)[:-1]}, "{key}": [\n  {body}\n]}}'

    def route_text(route: Route) -> str:
        operations = [
            {"id": op.id, **({"name": op.name} if op.name else {})}
            | {"times": {str(m): op.times[m] for m in op.machines}, "next": op.next}
            for op in route.operations
        ]
        head = {"cell": route.cell, "transport": route.transport, "start": route.start}
        return block(head, "operations", [*map(line, operations)])

    cells = [
        {"name": cell.name, "machines": len(cell.machines) if cell.is_numbered else cell.machines}
        for cell in shop.cells
    ]
    head: dict[str, object] = {"format": f"{FORMAT}/{VERSION}", "name": shop.name}
    head |= ({"source": shop.source} if shop.source else {}) | {"cells": cells}
    jobs = [
        block({"name": job.name}, "routes", [*map(route_text, job.routes)]) for job in shop.jobs
    ]
    return block(head, "jobs", jobs) + "\n"
