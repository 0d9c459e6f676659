"""Reading a shop from a table with one row for each operation."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import count, islice

from dipps_teach.formats.grid import HEADER_ROWS, Row, Value, address, is_header
from dipps_teach.formats.text import Notices, name_key, parse_number
from dipps_teach.model.errors import InputError, check_number, quote
from dipps_teach.model.graph import END, Node, Operation, Route
from dipps_teach.model.instance import Cell, Instance, Job
from dipps_teach.model.times import Time
from dipps_teach.model.validation import MAX_OPERATIONS, MAX_TIME, ShopError, check_size

COLUMNS = ("job", "cell", "operation", "next", "transport")
DASHES = ("-", "–", "—")
MACHINE_PREFIX = re.compile(r"machine:\s*(?=\S)", re.IGNORECASE)
NUMBERED = re.compile(r"([1-9][0-9]{0,8})(?:[.,]0+)?(?:: (.+))?", re.DOTALL)  # "7" or "7: cut"
GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1.234 may be a thousand and more


def resembles(header: str, columns: Iterable[str]) -> str | None:
    """The column that a machine's header may be a misspelling of."""
    key, columns = name_key(header)[:50], list(columns)
    close = get_close_matches(key, columns, 1, 0.75)
    return next((each for each in columns if each in close or key.startswith(f"{each} ")), None)


@dataclass
class Group:
    """The rows of one job in one cell."""

    job: str
    cell: str
    rows: dict[str, Row] = field(default_factory=dict)  # by the key of the operation


class Reader:
    """Builds a shop from rows. Every error names the line, and the cell where there is one."""

    def __init__(self, rows: Iterable[Row], notices: Notices, semicolons: bool) -> None:
        self.notices = notices
        self.above: list[Row] = []
        for row in islice(rows := iter(rows), HEADER_ROWS):
            if is_header(row.cells.values()):
                break
            self.above.append(row)
        else:
            first = self.above[0] if self.above else Row(1, {})
            raise InputError(
                f"line {first.number} is {quote(', '.join(map(str, first.cells.values())))}, and "
                "no row is a header: a table needs columns called job and operation."
            )
        self.header = row
        self._read_header()
        self.rows = list(islice(rows, 2 * MAX_OPERATIONS + 1))  # each route may have a start row
        check_size(1, 1, len(self.machines), sum(self._key(row) != "start" for row in self.rows))
        if not self.rows:
            raise InputError(f"line {row.number}: no operations follow the header; add a row.")
        self.decimal_marks = self._decimal_marks() or ("" if semicolons else ".")
        self.lines: dict[tuple[int, int, int], int] = {}  # by job, cell and operation

    def _read_header(self) -> None:
        self.columns: dict[str, int] = {}
        self.machines: dict[int, str] = {}
        seen = set()
        for column, value in self.header.cells.items():
            title = str(value)
            if (key := name_key(title)) in COLUMNS:
                self.columns[key] = column
            else:
                prefix = MACHINE_PREFIX.match(title)
                self.machines[column] = title[prefix.end() if prefix else 0 :]
                key = f"machine {name_key(self.machines[column])}"
            if key in seen:
                raise self._fault(self.header, column, "is a second column of that name; keep one.")
            seen.add(key)
        check_size(1, 1, len(self.machines), 0)
        for column in self.machines:
            title = str(self.header.cells[column])
            if meant := resembles(title, set(COLUMNS) - set(self.columns)):
                advice = f"if it is a machine, write 'machine: {title}'."
                raise self._fault(
                    self.header, column, f"looks like {meant!r}: write that, or {advice}"
                )
        if not self.machines:
            raise InputError(f"line {self.header.number}: add a column of times for each machine.")

    def _fault(self, row: Row, column: int, problem: str) -> InputError:
        value = quote(row.cells.get(column, ""))
        return InputError(f"{address(row.number, column)}: {value} {problem}")

    def _text(self, row: Row, column: str) -> str:
        return str(row.cells.get(self.columns.get(column, -1), ""))

    def _key(self, row: Row) -> str:
        return name_key(self._text(row, "operation"))

    def _decimal_marks(self) -> str:
        """The marks that some time in the table shows beyond doubt to be decimal ones."""
        columns = {*self.machines, self.columns.get("transport")}
        texts = {str(v) for row in self.rows for c, v in row.cells.items() if c in columns}
        plain = "".join(text for text in texts if not GROUPED.fullmatch(text))
        return "".join(mark for mark in ".," if mark in plain)

    def _time(self, row: Row, column: int) -> Time | None:
        value: Value | None = row.cells.get(column)
        if value is None or value in DASHES:
            return None
        if isinstance(value, str):
            if (match := GROUPED.fullmatch(value)) and match[1] != self.decimal_marks:
                digits = value.replace(match[1], "")
                raise self._fault(row, column, f"is ambiguous; write {digits} or {value}0.")
            if (value := parse_number(value.replace(",", "."))) is None:
                title = quote(self.header.cells[column])
                advice = "give a number such as 4 or 2.5, or leave it empty."
                if column in self.machines:
                    advice += f" Every column other than {', '.join(COLUMNS)} is a machine."
                raise self._fault(row, column, f"in the column {title} is not a time; {advice}")
        check_number(f"{address(row.number, column)}: the time", value, 0, MAX_TIME)
        return value

    def _groups(self) -> dict[tuple[str, str], Group]:
        """Sort the rows by job and cell. A blank job or cell is the one above it."""
        groups: dict[tuple[str, str], Group] = {}
        job, cell = "", "" if any(self._text(row, "cell") for row in self.rows) else "MC 1"
        for row in self.rows:
            for column in row.cells.keys() - self.header.cells.keys():
                raise self._fault(
                    row, column, "stands under no header; add one, or clear the cell."
                )
            job, cell = self._text(row, "job") or job, self._text(row, "cell") or cell
            for name, value in (("job", job), ("cell", cell), ("operation", self._key(row))):
                if not name_key(value):
                    place = address(row.number, self.columns[name])
                    raise InputError(f"{place}: the {name} is empty; fill it in or delete the row.")
            group = groups.setdefault((name_key(job), name_key(cell)), Group(job, cell))
            if (first := group.rows.setdefault(self._key(row), row)) is not row:
                problem = f"of {job} in {cell} is on line {first.number} too; rename or delete one."
                raise self._fault(row, self.columns["operation"], problem)
        return groups

    def shop(self, name: str) -> Instance:
        """The whole table. Rows above the header may name the shop and each cell's machines."""
        notes, cells = [], {}
        for row in self.above:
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
                    self.notices.append(
                        f"line {row.number} is above the header, so it was taken for a note."
                    )

        groups, machines = self._groups(), tuple(self.machines.values())
        job_names = _in_order(group.job for group in groups.values())
        for key, cell in _in_order(group.cell for group in groups.values()).items():
            cells.setdefault(key, Cell(cell, machines))
        check_size(len(job_names), len(cells), sum(len(c.machines) for c in cells.values()), 0)
        job_numbers, cell_numbers = (dict(zip(keys, count(1))) for keys in (job_names, cells))
        places = {key: dict(zip(map(name_key, c.machines), count(1))) for key, c in cells.items()}
        routes: dict[str, list[Route]] = {key: [] for key in job_names}
        for (job, cell), group in groups.items():
            routes[job].append(
                self._route(group, job_numbers[job], cell_numbers[cell], places[cell])
            )
        jobs = tuple(Job(job_names[key], tuple(routes[key])) for key in job_names)
        try:
            return Instance(name, tuple(cells.values()), jobs, "\n".join(notes))
        except ShopError as error:
            line = self.lines.get((error.job, error.cell, error.operation), self.header.number)
            raise InputError(f"line {line}: {error}") from None

    def _route(self, group: Group, job: int, cell: int, machines: dict[str, int]) -> Route:
        transport = self._transport(group)
        self.lines[job, cell, 0] = next(iter(group.rows.values())).number
        start_row = group.rows.pop("start", None)
        names = _identify([self._text(row, "operation") for row in group.rows.values()])
        ids: dict[str, Node] = {str(number): number for number, _, given in names if given}
        ids |= {key: number for key, (number, _, _) in zip(group.rows, names, strict=True)}
        operations = []
        for index, (row, (number, name, _)) in enumerate(
            zip(group.rows.values(), names, strict=True)
        ):
            if self._key(row) == END:
                raise self._fault(row, self.columns["operation"], "ends a job; use another name.")
            self.lines[job, cell, number] = row.number
            following: tuple[Node, ...] = (names[index + 1][0] if index + 1 < len(names) else END,)
            if "next" in self.columns:
                following = self._edges(row, group, ids)
            operations.append(Operation(number, self._times(row, group, machines), following, name))

        if start_row and (
            self._times(start_row, group, machines) or not self._text(start_row, "next")
        ):
            advice = (
                "only points to the first operations: give it a next and no times, or rename it."
            )
            raise self._fault(start_row, self.columns["operation"], advice)
        start = self._edges(start_row, group, ids) if start_row else roots(operations)
        for op in operations if len(operations) > 1 and not start_row else ():
            if op.next == (END,) and op.id in start:
                self.notices.append(
                    f"line {self.lines[job, cell, op.id]}: nothing leads to or from "
                    f"{quote(op.label)}, so it alone makes {group.job}. If not, fill in next."
                )
                break
        # With no root the graph has a cycle, and starting anywhere lets the model say where.
        return Route(cell, transport, start or (operations[0].id,), tuple(operations))  # type: ignore[arg-type]

    def _times(self, row: Row, group: Group, machines: dict[str, int]) -> dict[int, Time]:
        times = {}
        for column in row.cells:
            if column in self.machines and (time := self._time(row, column)) is not None:
                if (key := name_key(self.machines[column])) not in machines:
                    problem = f"is a time on {self.machines[column]}, which {group.cell} lacks"
                    raise self._fault(row, column, f"{problem}; add it to its 'machines of' row.")
                times[machines[key]] = time
        return times

    def _edges(self, row: Row, group: Group, ids: dict[str, Node]) -> tuple[Node, ...]:
        edges = []
        for word in filter(str.strip, self._text(row, "next").split("|")):
            if (key := name_key(word)) not in ids and key not in (END, *DASHES):
                known = [self._text(each, "operation") for each in islice(group.rows.values(), 12)]
                raise InputError(
                    f"{address(row.number, self.columns['next'])}: {quote(word.strip())} is not an "
                    f"operation of {group.job} in {group.cell}; write one of {', '.join(known)} "
                    "or end, and split several by |."
                )
            edges.append(ids.get(key, END))
        return tuple(edges) or (END,)

    def _transport(self, group: Group) -> Time:
        column, first = self.columns.get("transport", -1), None
        for row in group.rows.values():
            if (time := self._time(row, column)) is not None:
                first = first or (time, row.number)
                if time != first[0]:
                    problem = f"is a second transport time for {group.job} in {group.cell}"
                    raise self._fault(
                        row, column, f"{problem}; line {first[1]} says {first[0]}. Keep one."
                    )
        if first is None and column >= 0:
            self.notices.append(
                f"line {row.number}: {group.job} in {group.cell} has no transport time, so it is 0."
            )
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


def read_table(
    rows: Iterable[Row], default_name: str, notices: Notices, semicolons: bool = False
) -> Instance:
    """The shop in some rows. In a file split by semicolons, "1.234" is not taken on trust."""
    return Reader(rows, notices, semicolons).shop(default_name)
