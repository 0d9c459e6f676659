"""Rows and columns, to and from CSV and TSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import islice
from typing import NamedTuple

from dipps_teach.formats.text import name_key
from dipps_teach.model import InputError, Time
from dipps_teach.model.errors import MAX_CELLS

Value = str | Time
HEADER_ROWS = MAX_CELLS + 100  # how far down the header may stand: each cell may have a row above
RISKY = re.compile(r"'*[=+\-@\t\r].|'*[=+@]", re.DOTALL)  # a spreadsheet would run it as a formula


class Row(NamedTuple):
    """The cells of one row that are not blank, by column from 0."""

    number: int
    cells: dict[int, Value]


def address(row: int, column: int) -> str:
    """A cell as a spreadsheet calls it, such as "line 3, cell F3"."""
    letters = ""
    while column >= 0:
        letters, column = chr(65 + column % 26) + letters, column // 26 - 1
    return f"line {row}, cell {letters}{row}"


def is_header(cells: Iterable[object]) -> bool:
    """The header is the first row that names the two required columns."""
    return {"job", "operation"} <= {name_key(str(cell)) for cell in cells}


def find_delimiter(text: str) -> str | None:
    """The separator under which the text has a header, if any."""
    for line in islice(StringIO(text[:1_000_000], newline=None), HEADER_ROWS):
        for delimiter in ",;\t":
            if is_header(cell.strip().strip('"') for cell in line.split(delimiter)):
                return delimiter
    return None


def read_csv(text: str, delimiter: str) -> Iterator[Row]:
    """The rows of a CSV or TSV text."""
    if text[:4].lower() == "sep=":  # Excel's own note of the separator
        text = re.sub(r"[^\r\n]*", "", text, count=1)
    reader = csv.reader(StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    line, unbalanced = 1, text.count('"') % 2
    widths: dict[int, int] = {}  # the number of fields on each line, from the header on
    try:
        for fields in reader:
            if reader.line_num > line and unbalanced:
                raise csv.Error("a quotation mark is never closed")
            cells = {i: field.strip() for i, field in enumerate(fields) if field.strip()}
            if cells:
                if widths or is_header(fields):
                    widths[line] = len(fields)
                yield Row(line, {i: _unguard(cell) for i, cell in cells.items()})
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: {error}; check the quotation marks there.") from None
    _check_widths(widths, ends_cleanly=text.rstrip(" ").endswith(("\n", "\r")))


def _check_widths(widths: dict[int, int], ends_cleanly: bool) -> None:
    """An odd count of fields is the only sign of a shifted column or a file that was cut off."""
    if len(widths) < 2:
        return
    header, *body = widths.values()
    for line, width in widths.items():
        if width > header and len(set(body)) > 1:
            raise InputError(
                f"line {line} has {width} fields but the header has {header}; remove the extra "
                "separator, and put a number with a decimal comma in quotation marks."
            )
    if not ends_cleanly and width < header <= min(body[:-1], default=header):
        raise InputError(
            f"line {line} stops after {width} of {header} fields; is the file cut short? "
            "If not, end the line with a line break."
        )


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and RISKY.match(cell) else cell


def write_csv(rows: Iterable[Sequence[Value]], delimiter: str) -> bytes:
    """UTF-8 with the mark that Excel looks for. An apostrophe keeps "=SUM(A1)" from being run."""
    writer = csv.writer(file := StringIO(), delimiter=delimiter)
    for row in rows:
        writer.writerow(f"'{c}" if isinstance(c, str) and RISKY.match(c) else c for c in row)
    return file.getvalue().encode("utf-8-sig")
