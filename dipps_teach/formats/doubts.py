"""Things in a table that are allowed, but are more often slips. Each gives a notice."""

import re
import unicodedata
from collections.abc import Iterator

from dipps_teach.formats.grid import address
from dipps_teach.formats.sheet import DASHES, Sheet
from dipps_teach.formats.text import name_key
from dipps_teach.model import quote

UNLIKELY_MACHINE = re.compile(
    r"(#|no\.?|nr\.?|id|step|sequence|order|quantity|qty|amount|total|sum|priority|deadline"
    r"|due|due date|cost|price|delivery|workshop|factory|site|time|duration)( \(.*\))?"
)


def doubts(sheet: Sheet) -> Iterator[str]:
    """What a careful reader would ask the table's author."""
    for column in sheet.machines:
        title = str(sheet.header.cells[column])
        if UNLIKELY_MACHINE.fullmatch(name_key(title)):
            yield (
                f"{address(sheet.header.number, column)}: {quote(title)} is read as a machine. "
                f"If it is none, delete the column; if it is, write 'machine: {title}'."
            )
    yield from _zeros_for_blanks(sheet)
    yield from _names(sheet, "job")
    yield from _names(sheet, "cell")
    for row in sheet.rows:
        if {sheet.key(row, "job"), sheet.key(row, "operation")} & {"total", "sum"}:
            yield f"line {row.number} is read as an operation. If it is a total, delete it."


def _zeros_for_blanks(sheet: Sheet) -> Iterator[str]:
    rows = [row for row in sheet.rows if sheet.key(row, "operation") != "start"]
    if len(sheet.machines) > 1 and all(row.cells.keys() >= sheet.machines.keys() for row in rows):
        times = [[sheet.time(row, column) for column in sheet.machines] for row in rows]
        mixed = [row for row, each in zip(rows, times, strict=True) if 0 in each and any(each)]
        if len(mixed) > 1:
            yield (
                f"line {mixed[0].number}: a time of 0 means that the machine does it instantly. "
                "Where a machine cannot do an operation, leave the cell empty."
            )


def _names(sheet: Sheet, column: str) -> Iterator[str]:
    """Names that differ only in accents, punctuation or swapped letters, and ditto marks."""
    first: dict[tuple[str, str], str] = {}
    for key, row in {sheet.key(row, column): row for row in sheet.rows}.items():
        name, plain = sheet.text(row, column), unicodedata.normalize("NFKD", key)
        letters = "".join(sorted(filter(str.isalpha, plain)))
        other = first.setdefault((letters, " ".join(re.findall("[0-9]+", plain))), name)
        if key in (*DASHES, '"'):
            yield f"line {row.number}: {name} is read as a {column}; a blank means the one above."
        elif other != name and len(letters) > 3:
            yield f"line {row.number}: {quote(name)} and {quote(other)} are read as two {column}s."
