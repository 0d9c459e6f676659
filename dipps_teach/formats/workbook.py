"""Rows and columns, to and from xlsx."""

import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from typing import Any

from dipps_teach.formats.grid import HEADER_ROWS, Row, Value, address, is_header
from dipps_teach.formats.text import MAX_BYTES, name_key
from dipps_teach.model import InputError, quote
from dipps_teach.model.errors import MAX_OPERATIONS

CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # xlsx cannot hold these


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
            rows = list(_sheet_rows(values[title], formulas))
            # A read-only sheet does not list its merged cells, so look in its XML.
            _fill_merged(rows, archive.read(values[title]._worksheet_path))  # type: ignore[attr-defined]
            return rows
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


def _fill_merged(rows: list[Row], xml: bytes) -> None:
    """Below the header, a merged cell's value counts for every cell that it covers."""
    from openpyxl.worksheet.cell_range import CellRange

    header = next((row for row in rows if is_header(row.cells.values())), Row(0, {}))
    cells = {row.number: row.cells for row in rows if row.number > header.number}
    covered = 0
    for reference in re.findall(rb"mergeCell\s+ref=[\"']([A-Z0-9:]+)", xml):
        area = CellRange(reference.decode())
        if (value := cells.get(area.min_row, {}).get(area.min_col - 1)) is not None:
            if (
                covered := covered + area.size["rows"] * area.size["columns"]
            ) > 10 * MAX_OPERATIONS:
                raise InputError(f"the merged cells {area} cover too much; unmerge them.")
            for row, column in area.cells:
                if row in cells and column - 1 in header.cells:
                    cells[row][column - 1] = value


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
