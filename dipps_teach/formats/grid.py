"""Rows and columns, to and from CSV, TSV and xlsx. What they mean is `table.py`'s business."""

import csv
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO, StringIO
from itertools import islice
from typing import Any, NamedTuple

from dipps_teach.formats.text import MAX_BYTES, name_key
from dipps_teach.model.errors import InputError, quote
from dipps_teach.model.times import Time
from dipps_teach.model.validation import MAX_CELLS, MAX_OPERATIONS

Value = str | Time
HEADER_ROWS = MAX_CELLS + 100  # how far down the header may stand: each cell may have a row above
RISKY = re.compile(r"'*[=+\-@\t\r].|'*[=+@]", re.DOTALL)  # a spreadsheet would run it as a formula
CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # xlsx cannot hold these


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


def read_xlsx(data: bytes, sheet: str | None) -> list[Row]:
    """The rows of the sheet that has a header, or of the named one."""
    import openpyxl

    try:
        with zipfile.ZipFile(BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            has_formulas = _inspect(archive)
            values = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True)
            title = _choose_sheet(values, sheet)
            formulas = None
            if has_formulas:
                formulas = openpyxl.load_workbook(BytesIO(data), read_only=True)[title]
                formulas.reset_dimensions()
            return list(_sheet_rows(values[title], formulas))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside the library
        reason = quote(f"{type(error).__name__}: {error}")
        raise InputError(f"it is not a sound xlsx workbook ({reason}); save it again.") from None


def _inspect(archive: zipfile.ZipFile) -> bool:
    """Refuse what would swell in memory, and tell whether the workbook has formulas.

    Zipfile stops at the size that a part declares, so the declared sizes can be trusted.
    """
    if (size := sum(part.file_size for part in archive.infolist())) > MAX_BYTES:
        raise InputError(f"it unpacks to {size >> 20:,} MB; the limit is {MAX_BYTES >> 20} MB.")
    if "[Content_Types].xml" not in archive.namelist():
        raise InputError("it is a zip file but no xlsx workbook; save it as xlsx or CSV.")
    has_formulas = False
    for part in archive.infolist():
        with archive.open(part) as file:
            content = file.read(part.file_size + 1).replace(b"\0", b"")
        if b"<!ENTITY" in content:
            raise InputError(f"{part.filename} declares XML entities, as no spreadsheet does.")
        if content.count(b"</row>") > 2 * MAX_OPERATIONS:
            raise InputError(f"a sheet is too long; the limit is {MAX_OPERATIONS:,} operations.")
        has_formulas |= re.search(rb"[<:]f[ >/]", content) is not None
    return has_formulas


def _choose_sheet(book: Any, name: str | None) -> str:
    titles = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
        if any(map(is_header, sheet.iter_rows(max_row=HEADER_ROWS, values_only=True))):
            titles.append(sheet.title)
    matches = [title for title in titles if name is None or name_key(title) == name_key(name)]
    if titles and len(matches) != 1:
        found = "several sheets" if name is None else f"no sheet called {quote(name)}"
        raise InputError(f"it has {found} with a shop; pick one by name: {', '.join(titles)}.")
    return str(matches[0] if matches else book.worksheets[0].title)


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    seen, sources = 0, formulas.rows if formulas else iter(())
    for number, row in enumerate(values.rows, 1):
        written = next(sources, row)
        if (seen := seen + len(row)) > MAX_BYTES or number > 2**20:
            raise InputError(f"line {number}: the sheet spans too many cells; delete stray ones.")
        cells: dict[int, Value] = {}
        for column, (cell, source) in enumerate(zip(row, written, strict=True)):
            value = cell.value
            if value is None and source.data_type == "f" and cell.data_type == "n":
                problem = f"the formula {quote(source.value)} has no stored result"
                raise InputError(f"{address(number, column)}: {problem}; open and save the file.")
            if type(value) in (int, float):
                cells[column] = int(value) if value % 1 == 0 else value
            elif value is not None and str(value).strip():
                cells[column] = str(value).strip()
        if cells:
            yield Row(number, cells)


def write_xlsx(rows: Iterable[Sequence[Value]]) -> bytes:
    """A workbook in which every text is stored as text, never as a formula."""
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str) and CONTROL.search(value):
                raise InputError(f"xlsx cannot hold the control character in {quote(value)}.")
            if value != "":
                cell = sheet.cell(number, column, value)
                cell.data_type = "s" if isinstance(value, str) else "n"
    book.save(file := BytesIO())
    return file.getvalue()
