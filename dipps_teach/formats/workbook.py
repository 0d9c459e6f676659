"""The values in an xlsx workbook, read and written."""

import re
import warnings
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from dipps_teach.formats.text import MAX_BYTES
from dipps_teach.model import InputError, quote

MARKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # of a zip file; of an old or a locked workbook
UNSOLVED = "= has no stored result; open and save the file: "  # stands in for such a formula


def read(data: bytes) -> list[tuple[str, list[list[Any]]]]:
    """Each sheet's title and rows. A formula counts as its stored result."""
    from openpyxl import load_workbook

    try:
        with ZipFile(file := BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            _inspect(archive)
            books = (load_workbook(file, True, data_only=only).worksheets for only in (True, False))
            return [(pair[0].title, _rows(archive, *pair)) for pair in zip(*books, strict=True)]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside the library
        advice = "save it, or an old .xls or a locked workbook, again as plain xlsx or CSV."
        raise InputError(f"it is no sound xlsx workbook ({quote(str(error))}); {advice}") from None


def _inspect(archive: ZipFile) -> None:
    """Refuse what would swell in memory. Zipfile stops at the size that a part declares."""
    if (size := sum(part.file_size for part in archive.infolist())) > MAX_BYTES:
        raise InputError(f"it unpacks to {size >> 20:,} MB; the limit is {MAX_BYTES >> 20} MB.")
    for part in archive.infolist():
        if b"<!ENTITY" in archive.open(part).read(part.file_size + 1).replace(b"\0", b""):
            raise InputError(f"{part.filename} declares XML entities, as no spreadsheet does.")


def _rows(archive: ZipFile, values: Any, written: Any) -> list[list[Any]]:
    xml, rows, size = archive.read(values._worksheet_path), [], 0
    for sheet in values, written:
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    formulas = written.values if re.search(rb"[<:]f[ >/]", xml) else iter(())
    for row in values.rows:
        if (size := size + len(row) + 50) > MAX_BYTES:
            raise InputError(f"{values.title!r} spans too many cells; delete the stray ones.")
        rows.append([cell.value for cell in row])
        for column, formula in enumerate(next(formulas, ())):
            if formula and (row[column].value, row[column].data_type) == (None, "n"):
                rows[-1][column] = f"{UNSOLVED}{formula}"
    _fill_merged(rows, xml)
    return rows


def _fill_merged(rows: list[list[Any]], xml: bytes) -> None:
    """A merged cell's value counts for every cell that it covers, unless it is a lone title."""
    from openpyxl.utils import range_boundaries

    covered = 0
    for area in re.findall(rb"mergeCell\s+ref=[\"']([A-Z0-9:]+)", xml):
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(area.decode()))
        if (covered := covered + (bottom - top + 1) * right) > MAX_BYTES // 4:
            raise InputError(f"the merged cells {area.decode()} cover too much; unmerge them.")
        block = [row for row in rows[top - 1 : bottom] if len(row) - row.count(None) > 1]
        for row in block if rows[top - 1 : top] == block[:1] else ():
            row += [None] * (right - len(row))
            row[left - 1 : right] = [block[0][left - 1]] * (right - left + 1)


def write(rows: list[list[Any]]) -> bytes:
    """Every text is stored as text, never as a formula."""
    import openpyxl

    book = openpyxl.Workbook()
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str) and re.search("[\0-\b\v\f\x0e-\x1f\ufffe\uffff]", value):
                raise InputError(f"xlsx cannot hold the control character in {quote(value)}.")
            if value != "":
                cell = book.worksheets[0].cell(number, column, value)
                cell.data_type = "s" if isinstance(value, str) else "n"
    book.save(file := BytesIO())
    return file.getvalue()
