"""A table's header, and what its single cells say."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice

from dipps_teach.formats.grid import HEADER_ROWS, Row, Value, address, is_header
from dipps_teach.formats.text import name_key, parse_number
from dipps_teach.model import InputError, Time, check_number, quote
from dipps_teach.model.errors import MAX_OPERATIONS, MAX_TIME, check_size

COLUMNS = ("job", "cell", "operation", "next", "transport")
DASHES = ("-", "–", "—")
MACHINE_PREFIX = re.compile(r"machine:\s*(?=\S)", re.IGNORECASE)
GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1.234 may be a thousand and more


def resembles(header: str, columns: Iterable[str]) -> str | None:
    """The column that a machine's header may be a misspelling of."""
    key, columns = name_key(header)[:50], sorted(columns)
    close = get_close_matches(key, columns, 1, 0.75)
    return next((each for each in columns if each in close or re.match(f"{each}[ _]", key)), None)


class Sheet:
    """The rows above the header, the header and the rows below it."""

    def __init__(self, rows: Iterable[Row], semicolons: bool) -> None:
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
        check_size(1, 1, 0, sum(self.key(row, "operation") != "start" for row in self.rows))
        if not self.rows:
            raise InputError(f"line {row.number}: no operations follow the header; add a row.")
        self.decimal_marks = self._decimal_marks() or ("" if semicolons else ".")

    def _read_header(self) -> None:
        self.columns: dict[str, int] = {}
        self.machines: dict[int, str] = {}
        titles: dict[str, int] = {}
        for column, value in self.header.cells.items():
            title = str(value)
            if (key := name_key(title)) in COLUMNS:
                self.columns[key] = column
            else:
                prefix = MACHINE_PREFIX.match(title)
                self.machines[column] = title[prefix.end() if prefix else 0 :]
                key = f"machine {name_key(self.machines[column])}"
            if titles.setdefault(key, column) != column:
                raise self.fault(self.header, column, "is a second column of that name; keep one.")
        check_size(1, 1, len(self.machines), 0)
        if not self.machines:
            raise InputError(f"line {self.header.number}: add a column of times for each machine.")
        for column in self.machines:
            title = str(self.header.cells[column])
            if meant := resembles(title, set(COLUMNS) - set(self.columns)):
                advice = f"write that, or if it is a machine, write 'machine: {title}'."
                raise self.fault(self.header, column, f"looks like {meant!r}: {advice}")
            if name_key(title) == "machine" and len(self.machines) > 1:
                advice = "instead give each machine a column of its own, holding its times."
                raise self.fault(self.header, column, f"seems to list machines; {advice}")

    def fault(self, row: Row, column: int | str, problem: str) -> InputError:
        """An error that gives a cell's address and value."""
        column = self.columns[column] if isinstance(column, str) else column
        value = quote(row.cells.get(column, ""))
        return InputError(f"{address(row.number, column)}: {value} {problem}")

    def text(self, row: Row, column: str) -> str:
        """What a row has in one of COLUMNS; empty if the column is absent."""
        return str(row.cells.get(self.columns.get(column, -1), ""))

    def key(self, row: Row, column: str) -> str:
        """The same, in the form in which names are compared."""
        return name_key(self.text(row, column))

    def time(self, row: Row, column: int) -> Time | None:
        """A cell as a time, or None if it is empty or a dash."""
        value: Value | None = row.cells.get(column)
        if value is None or value in DASHES:
            return None
        if isinstance(value, str):
            if (match := GROUPED.fullmatch(value)) and match[1] != self.decimal_marks:
                digits = value.replace(match[1], "")
                raise self.fault(row, column, f"is ambiguous; write {digits} or {value}0.")
            if (value := parse_number(value.replace(",", "."))) is None:
                title = quote(self.header.cells[column])
                advice = "give a plain number such as 4 or 2.5, with no unit or clock format."
                if column in self.machines:
                    advice += f" Every column other than {', '.join(COLUMNS)} is a machine."
                raise self.fault(row, column, f"in the column {title} is not a time; {advice}")
        check_number(f"{address(row.number, column)}: the time", value, 0, MAX_TIME)
        return value

    def _decimal_marks(self) -> str:
        """The marks that some time in the table shows beyond doubt to be decimal ones."""
        columns = {*self.machines, self.columns.get("transport")}
        texts = {str(v) for row in self.rows for c, v in row.cells.items() if c in columns}
        plain = "".join(text for text in texts if not GROUPED.fullmatch(text))
        return "".join(mark for mark in ".," if mark in plain)
