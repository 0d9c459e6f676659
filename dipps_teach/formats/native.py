"""The native JSON form of a shop."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from json.decoder import JSONObject  # type: ignore[attr-defined]
from json.scanner import py_make_scanner  # type: ignore[attr-defined]
from typing import Any, NamedTuple

from dipps_teach.formats.text import name_key, parse_number
from dipps_teach.model.errors import InputError, check_whole, quote
from dipps_teach.model.graph import END, Node, Operation, Route
from dipps_teach.model.instance import Cell, Instance, Job
from dipps_teach.model.validation import ShopError, check_size

FORMAT, VERSION = "dipps-instance", 1
DEEPEST = 12  # a shop nests five objects deep


class Object(NamedTuple):
    """A JSON object as it was written: with any repeated keys, and with its place in the text."""

    pairs: list[tuple[str, Any]]
    offset: int

    def __repr__(self) -> str:
        return "{...}"


class Reader:
    """Builds a shop from JSON text. Every error names the line of the object at fault."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.offsets: dict[tuple[int, int, int], int] = {}  # by job, cell and operation
        self.cells: list[Cell] = []
        self.numbers: dict[int, dict[str, int]] = {}  # the machines of cell n; for 0, the cells
        self.operations = 0

    def fault(self, offset: int, message: object) -> InputError:
        """An error at a place in the text."""
        ends = self.text.count("\n", 0, offset) or self.text.count("\r", 0, offset)
        return ShopError(f"line {ends + 1}: {message}")

    def shop(self, default_name: str) -> Instance:
        """The whole file."""
        check_size(1, 1, 0, self.text.count('"times"'))  # refuse a vast shop before parsing it
        top = self._parse()
        if isinstance(top, Object):
            _check_version({name_key(key): value for key, value in top.pairs}.get("format"))
        fields = self._fields(top, 0, "the shop", ("format", "cells", "jobs"), ("name", "source"))
        try:
            name = _name("name", fields.get("name", default_name))
            source = _name("source", fields.get("source", ""))
            cells, jobs = _list("cells", fields["cells"]), _list("jobs", fields["jobs"])
            check_size(len(jobs), len(cells), 0, 0)
        except InputError as error:
            raise self.fault(top.offset, error) from None
        for number, cell in enumerate(cells, 1):
            self.cells.append(self._build(cell, top, f"cell {number}", self._cell, number))
            check_size(1, number, sum(len(each.machines) for each in self.cells), 0)
        built = [self._build(job, top, f"job {n}", self._job, n) for n, job in enumerate(jobs, 1)]
        try:
            return Instance(name, tuple(self.cells), tuple(built), source)
        except ShopError as error:
            place = error.job, error.cell, error.operation
            raise self.fault(self.offsets.get(place, top.offset), error) from None

    def _parse(self) -> Any:
        """The standard parser, with one hook added that notes where each object begins."""
        depth = 0

        def parse_object(
            at: tuple[str, int], strict: bool, scan: Any, *_: Any
        ) -> tuple[Object, int]:
            nonlocal depth
            if (depth := depth + 1) > DEEPEST:
                raise RecursionError
            pairs, end = JSONObject(at, strict, scan, None, list)
            depth -= 1
            return Object(pairs, at[1]), end

        decoder: Any = json.JSONDecoder()
        decoder.parse_object = parse_object
        decoder.scan_once = py_make_scanner(decoder)
        try:
            return decoder.decode(self.text)
        except json.JSONDecodeError as error:
            cut_short = error.msg.startswith("Unterminated")
            rest = "" if cut_short else self.text[error.pos : error.pos + 20].strip()
            found = f"at {quote(rest)}" if rest else "at the end: is the file cut short?"
            advice = " Check the commas, quotes and brackets there." * bool(rest)
            message = f"not valid JSON ({error.msg.removesuffix(' at')}) {found}{'.' * bool(rest)}"
            raise self.fault(error.pos, message + advice) from None
        except RecursionError:
            raise InputError("the JSON is nested far deeper than any shop; is it one?") from None
        except ValueError:
            raise InputError("the JSON holds a number with thousands of digits.") from None

    def _fields(
        self, item: Any, offset: int, what: str, required: Sequence[str], optional: Sequence[str]
    ) -> dict[str, Any]:
        if not isinstance(item, Object):
            raise self.fault(offset, f"{what} is {quote(item)}; it must be an object in {{ }}.")
        allowed, fields = [*required, *optional], {}
        for written, value in item.pairs:
            if (key := name_key(written)) in allowed and key not in fields:
                fields[key] = value
                continue
            if key in fields:
                problem = f"has the key {quote(written)} twice; keep one."
            else:
                guess = "".join(
                    f" Did you mean {k!r}?" for k in get_close_matches(key[:50], allowed, 1)
                )
                problem = f"has the unknown key {quote(written)}; use {', '.join(allowed)}.{guess}"
            at = max(item.offset, self.text.find(json.dumps(written), item.offset))
            raise self.fault(at, f"{what} {problem}")
        for key in required:
            if fields.get(key) is None:
                raise self.fault(item.offset, f"{what} needs the key {key!r}.")
        return {key: value for key, value in fields.items() if value is not None}

    def _build(
        self, item: Any, parent: Object, what: str, make: Callable[..., Any], *more: Any
    ) -> Any:
        """Check an object's keys, make something of it, and locate any error in doing so."""
        fields = self._fields(item, parent.offset, what, *KEYS[make.__name__])
        try:
            return make(fields, item, what, *more)
        except ShopError:
            raise  # located already
        except InputError as error:
            raise self.fault(item.offset, f"{what}: {error}") from None

    def _cell(self, fields: dict[str, Any], item: Object, what: str, number: int) -> Cell:
        name, machines = _name("name", fields.get("name", f"MC {number}")), fields["machines"]
        if isinstance(machines, list):
            cell = Cell(name, tuple(_name("a machine", machine) for machine in machines))
        else:
            cell = Cell.numbered(name, _number(machines))
        self.numbers.setdefault(0, {})[name_key(name)] = number
        self.numbers[number] = {name_key(each): n for n, each in enumerate(cell.machines, 1)}
        return cell

    def _job(self, fields: dict[str, Any], item: Object, what: str, job: int) -> Job:
        self.offsets[job, 0, 0] = item.offset
        routes = [
            self._build(route, item, f"{what}, route {n}", self._route, job)
            for n, route in enumerate(_list("routes", fields["routes"]), 1)
        ]
        return Job(_name("name", fields.get("name", f"Job {job}")), tuple(routes))

    def _route(self, fields: dict[str, Any], item: Object, what: str, job: int) -> Route:
        cell = self._refer("cell", fields["cell"], 0, len(self.cells))
        self.offsets[job, cell, 0] = item.offset
        items = _list("operations", fields["operations"])
        self.operations += len(items)
        check_size(1, 1, 0, self.operations)
        operations = [
            self._build(each, item, f"{what}, operation {n}", self._operation, job, cell)
            for n, each in enumerate(items, 1)
        ]
        start: Any = _edges("start", fields["start"])
        return Route(cell, _number(fields.get("transport", 0)), start, tuple(operations))

    def _operation(
        self, fields: dict[str, Any], item: Object, what: str, job: int, cell: int
    ) -> Operation:
        number = check_whole("id", _number(fields["id"]))
        self.offsets[job, cell, number] = item.offset
        if not isinstance(fields["times"], Object):
            raise InputError(
                f'times is {quote(fields["times"])}; write it like {{"1": 16, "4": 12}}.'
            )
        times = {}
        for key, time in fields["times"].pairs:
            machine = self._refer("machine", key, cell, len(self.cells[cell - 1].machines))
            if machine in times:
                raise InputError(f"times has the machine {quote(key)} twice; keep one.")
            times[machine] = _number(time)
        name = _name("name", fields.get("name", ""))
        return Operation(number, times, _edges("next", fields["next"]), name)

    def _refer(self, kind: str, value: Any, scope: int, count: int) -> int:
        """A cell or machine, given by its number or, failing that, by its name."""
        number = _number(value)
        if isinstance(number, str):
            number = self.numbers[scope].get(name_key(number), number)
        return check_whole(f"the {kind}, unless it is one's name,", number, 1, count)


KEYS = {  # the required and the optional keys of each kind of object
    "_cell": (("machines",), ("name",)),
    "_job": (("routes",), ("name",)),
    "_route": (("cell", "start", "operations"), ("transport",)),
    "_operation": (("id", "times", "next"), ("name",)),
}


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


def read_json(text: str, default_name: str) -> Instance:
    """The shop in a JSON text."""
    return Reader(text).shop(default_name)


def write_json(shop: Instance) -> str:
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
