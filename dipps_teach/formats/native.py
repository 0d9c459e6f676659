"""The native JSON form of a shop."""

from typing import Any

from dipps_teach.model.graph import Operation, Route
from dipps_teach.model.instance import Cell, Instance, Job


def from_dict(data: dict[str, Any]) -> Instance:
    """Build a shop from parsed JSON."""
    cells = [Cell.numbered(cell["name"], cell["machines"]) for cell in data["cells"]]
    jobs = [Job(job["name"], tuple(map(_route, job["routes"]))) for job in data["jobs"]]
    return Instance(data["name"], tuple(cells), tuple(jobs), data.get("source", ""))


def _route(data: dict[str, Any]) -> Route:
    operations = tuple(
        Operation(op["id"], {int(m): time for m, time in op["times"].items()}, op["next"])
        for op in data["operations"]
    )
    return Route(data["cell"], data["transport"], data["start"], operations)
