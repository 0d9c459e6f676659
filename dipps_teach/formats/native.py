"""The native JSON form of a shop."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from dipps_teach.formats.draft import name_key, parse_number
from dipps_teach.model import Cell, InputError, Job, Operation, Route, Shop, errors, quote

FORMAT = "dipps-instance/1"
LISTS = ("cells", "jobs", "routes", "operations", "start", "next")
KINDS: dict[str, Any] = dict.fromkeys(LISTS, (list, "a list in [ ]"))
KINDS |= dict.fromkeys(("name", "source"), (str | int, "text in quotes"))
KINDS |= {"times": (dict, 'like {"1": 16, "4": 12}')}


def is_native(top: Any) -> bool:
    """Does a JSON document claim to be ours, or have our keys?"""
    fields = {name_key(key): value for key, value in top.items()} if isinstance(top, dict) else {}
    found = name_key(str(fields.get("format", FORMAT * ("cells" in fields))))
    if found.startswith("dipps-") and found != FORMAT:
        advice = "give the file of a shop, or upgrade dipps-teach if the number is higher."
        raise InputError(f"the format is {quote(found)}, but this release reads {FORMAT}; {advice}")
    return found == FORMAT


def read(top: Any, default_name: str, cannot: float | None) -> Shop:
    """The shop in a JSON document. An error names the way to the object at fault."""
    shop = _fields("the shop", top, "format cells jobs", "name source")
    cells: list[Cell] = []
    for number, item in enumerate(shop["cells"], 1):
        cell = _fields(f"cell {number}", item, "machines", "name")
        name, machines = str(cell.get("name", f"MC {number}")), cell["machines"]
        if not isinstance(machines, list):
            machines = Cell.numbered(name, _number(machines)).machines
        cells.append(Cell(name, tuple(str(m) if type(m) is int else m for m in machines)))
        errors.check_size(len(shop["jobs"]), number, sum(len(cell.machines) for cell in cells), 0)
    jobs, names = [], [_numbering(cell.name for cell in cells)]
    names += (_numbering(cell.machines) for cell in cells)
    for number, item in enumerate(shop["jobs"], 1):
        job = _fields(f"job {number}", item, "routes", "name")
        items = enumerate(job["routes"], 1)
        routes = (_route(f"job {number}: route {n}", each, names, cannot) for n, each in items)
        jobs.append(Job(str(job.get("name", f"Job {number}")), tuple(routes)))
    name, source = str(shop.get("name", default_name)), str(shop.get("source", ""))
    return Shop(name, tuple(cells), tuple(jobs), source)


def _route(place: str, item: Any, names: list[dict[str, int]], cannot: float | None) -> Route:
    """`names` numbers the cells, and after them each cell's machines."""
    route = _fields(place, item, "cell start operations", "transport")
    cell, operations = _refer(f"{place}: the cell", route["cell"], names[0]), []
    for number, each in enumerate(route["operations"], 1):
        operation = _fields(at := f"{place}: operation {number}", each, "id times next", "name")
        pairs, machines = operation["times"].items(), names[cell]
        times = {_refer(f"{at}: a machine", key, machines): _number(time) for key, time in pairs}
        if len(times) < len(pairs):
            raise InputError(f"{at}: times has a machine twice in {quote(dict(pairs))}; keep one.")
        times = {machine: t for machine, t in times.items() if cannot is None or t != cannot}
        edges, name = _edges(operation["next"]), str(operation.get("name", ""))
        operations.append(Operation(_number(operation["id"]), times, edges, name))
    return Route(cell, _number(route.get("transport", 0)), _edges(route["start"]), (*operations,))


def _fields(place: str, item: Any, required: str, optional: str) -> dict[str, Any]:
    """An object's fields, once their keys and kinds are right."""
    errors.check_type(place, item, dict, "an object in { }")
    allowed, fields = f"{required} {optional}".split(), dict[str, Any]()
    for written, value in item.items():
        if (key := name_key(written)) in fields:
            raise InputError(f"{place} has the key {quote(written.strip())} twice; keep one.")
        errors.check_choice(f"{place}: a key", key, allowed)
        if value is not None:
            errors.check_type(f"{place}: {key}", value, *KINDS.get(key, (object, "")))
            fields[key] = value
    for key in sorted(set(required.split()) - set(fields)):
        raise InputError(f"{place} needs the key {key!r}.")
    return fields


def _numbering(names: Iterable[object]) -> dict[str, int]:
    """A cell or machine is given by its number or, failing that, by its name."""
    numbers = list(enumerate(names, 1))
    return {name_key(str(name)): n for n, name in numbers} | {str(n): n for n, _ in numbers}


def _refer(place: str, value: Any, numbering: dict[str, int]) -> int:
    errors.check_choice(place, key := name_key(str(value)), numbering)
    return numbering[key]


def _number(value: Any) -> Any:
    """4.0 and "4" as 4. Anything that is no number is left for the model to refuse."""
    if isinstance(value, str) and (number := parse_number(value.strip())) is not None:
        return number
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _edges(nodes: list[Any]) -> tuple[Any, ...]:
    """As numbers and END. The model refuses anything else, and says where it stands."""
    return tuple(_number(name_key(str(node))) for node in nodes)


def write(shop: Shop) -> str:
    """The JSON text of a shop, whose keys are the model's fields, with a line for each object."""
    text = json.dumps({"format": FORMAT} | asdict(shop), ensure_ascii=False)
    for depth, opening in enumerate(('{"name":', '{"cell":', '{"id":'), 1):
        text = text.replace(opening, f"\n{'  ' * depth}{opening}")
    return text.replace(" \n", "\n").replace(', "name": ""}', "}") + "\n"
