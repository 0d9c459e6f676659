"""Reading a shop from a table with one row for each operation."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count, islice, pairwise
from typing import Any

from dipps_teach.formats.doubts import doubts
from dipps_teach.formats.grid import Row, address
from dipps_teach.formats.sheet import DASHES, Sheet
from dipps_teach.formats.text import Notices, name_key
from dipps_teach.model import END, Cell, InputError, Job, Node, Operation, Route, Shop, Time, quote
from dipps_teach.model.errors import check_size
from dipps_teach.model.validation import ShopError

NUMBERED = re.compile(r"([1-9][0-9]{0,8})(?:[.,]0+)?(?:: (.+))?", re.DOTALL)  # "7" or "7: cut"


def read_table(
    rows: Iterable[Row], default_name: str, notices: Notices, semicolons: bool = False
) -> Shop:
    """The shop in some rows. In a file split by semicolons, "1.234" is not taken on trust."""
    sheet = Sheet(rows, semicolons)
    name, source, cells = _preamble(sheet, notices)
    groups, machines = _groups(sheet), tuple(sheet.machines.values())
    jobs = _in_order(group.job for group in groups.values())
    for key, cell in _in_order(group.cell for group in groups.values()).items():
        cells.setdefault(key, Cell(cell, machines))
    check_size(len(jobs), len(cells), sum(len(cell.machines) for cell in cells.values()), 0)

    job_numbers, cell_numbers = (dict(zip(keys, count(1))) for keys in (jobs, cells))
    places = {key: dict(zip(map(name_key, c.machines), count(1))) for key, c in cells.items()}
    routes: dict[str, list[Route]] = {key: [] for key in jobs}
    lines: dict[tuple[int, int, int], int] = {}  # by job, cell and operation
    for (job, cell), group in groups.items():
        routes[job].append(group.route(cell_numbers[cell], places[cell], notices))
        lines |= {(job_numbers[job], cell_numbers[cell], op): n for op, n in group.lines.items()}
    built = tuple(Job(jobs[key], tuple(routes[key])) for key in jobs)
    try:
        shop = Shop(name or default_name, tuple(cells.values()), built, source)
    except ShopError as error:
        line = lines.get((error.job, error.cell, error.operation), sheet.header.number)
        raise InputError(f"line {line}: {error}") from None
    notices += doubts(sheet)
    return shop


def _preamble(sheet: Sheet, notices: Notices) -> tuple[str, str, dict[str, Cell]]:
    """The rows above the header: the shop's name, notes, and any cells that are declared."""
    name, notes, cells = "", [], {}
    for row in sheet.above:
        word, *rest = map(str, row.cells.values())
        if name_key(word) == "name" and len(rest) == 1:
            name = rest[0]
        elif name_key(word) == "machines of" and len(rest) > 1:
            if name_key(rest[0]) in cells:
                raise InputError(f"line {row.number}: {quote(rest[0])} is declared twice.")
            cells[name_key(rest[0])] = Cell(rest[0], tuple(rest[1:]))
        else:
            notes.append(" ".join(rest if name_key(word) == "source" else [word, *rest]))
            if len(rest) > 2:
                notices.append(f"line {row.number} is above the header, so it is taken for a note.")
    return name, "\n".join(notes), cells


def _groups(sheet: Sheet) -> dict[tuple[str, str], "Group"]:
    """Sort the rows by job and cell. A blank job or cell is the one above it."""
    groups: dict[tuple[str, str], Group] = {}
    job, cell = "", "" if any(sheet.text(row, "cell") for row in sheet.rows) else "MC 1"
    for row in sheet.rows:
        for column in row.cells.keys() - sheet.header.cells.keys():
            raise sheet.fault(row, column, "stands under no header; add one, or clear the cell.")
        job, cell = sheet.text(row, "job") or job, sheet.text(row, "cell") or cell
        operation = sheet.key(row, "operation")
        for name, value in (("job", job), ("cell", cell), ("operation", operation)):
            if not name_key(value):
                place = address(row.number, sheet.columns[name])
                raise InputError(f"{place}: the {name} is empty; fill it in or delete the row.")
        if operation == END:
            raise sheet.fault(row, "operation", "ends a job; use another name.")
        group = groups.setdefault((name_key(job), name_key(cell)), Group(sheet, job, cell))
        if (first := group.rows.setdefault(operation, row)) is not row:
            problem = f"of {job} in {cell} is on line {first.number} too; rename or delete one."
            raise sheet.fault(row, "operation", problem)
    return groups


@dataclass
class Group:
    """The rows of one job in one cell."""

    sheet: Sheet
    job: str
    cell: str
    rows: dict[str, Row] = field(default_factory=dict)  # by the key of the operation
    lines: dict[int, int] = field(default_factory=dict)  # by operation; 0 for the whole route

    def route(self, cell: int, machines: dict[str, int], notices: Notices) -> Route:
        """The process graph that the rows describe."""
        sheet, transport = self.sheet, self._transport(notices)
        self.lines[0] = next(iter(self.rows.values())).number
        start_row, rows = self.rows.pop("start", None), list(self.rows.values())
        if start_row and (self._times(start_row, machines) or not sheet.text(start_row, "next")):
            advice = "give it a next and no times, or rename it."
            raise sheet.fault(
                start_row, "operation", f"only points to the first operations: {advice}"
            )

        names = _identify([sheet.text(row, "operation") for row in rows])
        numbers: list[Node] = [number for number, _, _ in names]
        ids: dict[str, Node] = {str(number): number for number, _, written in names if written}
        ids |= zip(self.rows, numbers, strict=True)
        operations = []
        for row, (number, name, _), below in zip(rows, names, [*numbers[1:], END], strict=False):
            following = self._edges(row, ids) if "next" in sheet.columns else (below,)
            operations.append(Operation(number, self._times(row, machines), following, name))
            self.lines[number] = row.number

        # With no root the graph has a cycle, and starting anywhere lets the model say where.
        start: Any = self._edges(start_row, ids) if start_row else roots(operations) or numbers[:1]
        for (row, upper), (_, lower) in pairwise(zip(rows, operations, strict=True)):
            if not sheet.text(row, "next") and not start_row and lower.id in start:
                notices.append(
                    f"line {row.number}: next is empty, so {self.job} may end with "
                    f"{quote(upper.label)} or begin with {quote(lower.label)}. Fill it in, or "
                    "write end if that is meant."
                )
                break
        return Route(cell, transport, start, tuple(operations))

    def _times(self, row: Row, machines: dict[str, int]) -> dict[int, Time]:
        sheet, times = self.sheet, {}
        for column in row.cells:
            if column in sheet.machines and (time := sheet.time(row, column)) is not None:
                if (key := name_key(sheet.machines[column])) not in machines:
                    problem = f"is a time on {sheet.machines[column]}, which {self.cell} lacks"
                    raise sheet.fault(row, column, f"{problem}; add it to its 'machines of' row.")
                times[machines[key]] = time
        return times

    def _edges(self, row: Row, ids: dict[str, Node]) -> tuple[Node, ...]:
        sheet, edges = self.sheet, []
        for word in filter(str.strip, sheet.text(row, "next").split("|")):
            if (key := name_key(word)) not in ids and key not in (END, *DASHES):
                known = [sheet.text(each, "operation") for each in islice(self.rows.values(), 12)]
                raise InputError(
                    f"{address(row.number, sheet.columns['next'])}: {quote(word.strip())} is not "
                    f"an operation of {self.job} in {self.cell}; write one of {', '.join(known)} "
                    "or end, and split several by |."
                )
            edges.append(ids.get(key, END))
        return tuple(edges) or (END,)

    def _transport(self, notices: Notices) -> Time:
        column, first = self.sheet.columns.get("transport", -1), None
        where = f"{self.job} in {self.cell}"
        for row in self.rows.values():
            if (time := self.sheet.time(row, column)) is not None:
                first = first or (time, row.number)
                if time != first[0]:
                    problem = f"is a second transport time for {where}; line {first[1]} says"
                    raise self.sheet.fault(row, column, f"{problem} {first[0]}. Keep one.")
        if first is None and column >= 0:
            notices.append(f"line {row.number}: {where} has no transport time, so it is 0.")
        return first[0] if first else 0


def roots(operations: Iterable[Operation]) -> tuple[int, ...]:
    """The operations that nothing leads to."""
    operations = list(operations)
    reached = {node for operation in operations for node in operation.next}
    return tuple(operation.id for operation in operations if operation.id not in reached)


def _identify(texts: list[str]) -> list[tuple[int, str, bool]]:
    """Each operation's id and name, and whether the id was written. A bare name takes a free id."""
    matches = [NUMBERED.fullmatch(text) for text in texts]
    taken = {int(match[1]) for match in matches if match}
    free = (number for number in count(1) if number not in taken)
    return [
        (int(match[1]), match[2] or "", True) if match else (next(free), text, False)
        for text, match in zip(texts, matches, strict=True)
    ]


def _in_order(names: Iterable[str]) -> dict[str, str]:
    """Each name's first spelling, in order of appearance; or of number, if they are 1 to n."""
    first: dict[str, str] = {}
    for name in names:
        first.setdefault(name_key(name), name)
    numbers = [str(number) for number in range(1, len(first) + 1)]
    if set(numbers) == set(first):
        return dict(zip(numbers, numbers, strict=True))
    return first
