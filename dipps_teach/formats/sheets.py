"""Sheets of rows, whatever they hold: from xlsx, CSV, Markdown or plain lines, and to CSV."""

import csv
import re
from collections.abc import Iterable
from io import StringIO
from itertools import dropwhile, islice, pairwise

from dipps_teach.formats import headers, workbook
from dipps_teach.formats.draft import Row
from dipps_teach.model import InputError

Lines = Iterable[tuple[int, list[str]]]  # each line's number and fields
MAX_ROWS = 600_000  # an operation may take several
RISKY = re.compile(r"'*[=+\-@\t\r].|'*[=+@]", re.DOTALL)  # a spreadsheet would run it as a formula
RULE = re.compile(r"(?=.*(--|==|:-))[-=+|:\s]+|```.*\s*")  # Markdown's rules and fences
# Ways to find the fields of a pasted line: two spaces apart; one apart; after the blank corner
# above pandas' index; and with "Job 1" or "Machine ID" held together.
SPACED = (r"\S+(?: \S+)*", r"\S+", r"^\s|\S+", r"(?i)(?:job|machine) \d+\b|\S+(?: id| time)?")


def read_sheets(content: str | bytes) -> dict[str, list[Row]]:
    """A workbook's sheets by title, or a text as the sheet "". A plain line is a single cell."""
    if isinstance(content, bytes):
        return {title: make_rows(enumerate(rows, 1)) for title, rows in workbook.read(content)}
    return {"": make_rows(_fields(content))}


def make_rows(lines: Iterable[tuple[int, Iterable[object]]]) -> list[Row]:
    """Numbered lines of any values as trimmed text, without blank rows or a blank left margin."""
    rows = []
    for number, values in lines:
        if any(cells := ["" if value is None else str(value).strip() for value in values]):
            rows.append(Row(f"line {number}", cells))
        if len(rows) > MAX_ROWS:
            raise InputError(f"line {number} is beyond the limit of {MAX_ROWS:,} rows.")
    margin = min((row.cells.index(next(filter(None, row.cells))) for row in rows), default=0)
    return [Row(place, cells[margin:]) for place, cells in rows] if margin else rows


def separator(content: str) -> str:
    """The one under which a text has a header, or else one that most lines have, or else ""."""
    lines = _opening(content)

    def evidence(mark: str) -> tuple[int, int]:
        rows = [line.split(mark) for line in lines if mark in line]
        return max(map(headers.certainty, rows), default=0), len(rows)

    header, count = evidence(best := max("\t;,|", key=evidence))
    return best if header > 1 or 2 * count > len(lines) else ""


def _opening(content: str) -> list[str]:
    lines = filter(str.strip, StringIO(content[:1_000_000].replace('"', ""), newline=None))
    return [line for line in islice(lines, headers.HEADER_ROWS) if not RULE.fullmatch(line)]


def _fields(content: str) -> Lines:
    content = re.sub(r"(?i)^sep=.", "", content)  # Excel's own note of the separator
    if (mark := separator(content)) not in ("", "|"):
        return _even(_csv(content, mark), cut=not content.rstrip(" ").endswith(("\n", "\r")))
    pattern = r"(?:^|\|)((?:\\.|[^|])*)" if mark else _spacing(_opening(content))
    lines = enumerate(StringIO(content, newline=None), 1)
    split = ((n, re.findall(pattern, line)) for n, line in lines if not RULE.fullmatch(line))
    fields = ((n, [word.replace("\\|", "|") for word in words]) for n, words in split)
    return _even(fields, spaced=True) if pattern in SPACED else fields


def _spacing(lines: list[str]) -> str:
    """The pattern that gives a header with rows of its own length; failing that, whole lines."""
    for pattern in SPACED:
        rows = [[field.strip() for field in re.findall(pattern, line)] for line in lines]
        for header, below in pairwise(rows[:20]):
            even = len(header) == len(below) == len(rows[-1])
            if even and headers.certainty(header) and header[-1][:1].isalpha():
                return pattern
    return r"\S+" if lines and headers.certainty(lines[0].split()[:2]) else ".+"


def _csv(content: str, mark: str) -> Lines:
    reader = csv.reader(StringIO(content, newline=""), delimiter=mark, skipinitialspace=True)
    line, unbalanced = 1, content.count('"') % 2
    try:
        for fields in reader:
            if reader.line_num > line and unbalanced:
                raise csv.Error("a quotation mark is never closed")
            yield line, [f[1:] if f.startswith("'") and RISKY.match(f) else f for f in fields]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: {error}; check the quotation marks there.") from None


def _even(lines: Lines, spaced: bool = False, cut: bool = False) -> Lines:
    """An odd count of fields is the only sign of a shifted column or a file that was cut off."""
    lines = list(islice((line for line in lines if "".join(line[1]).strip()), MAX_ROWS + 1))
    table = list(dropwhile(lambda line: headers.certainty(line[1]) < (1 if spaced else 2), lines))
    widths = [len(fields) for _, fields in table]
    uneven = len(set(widths if spaced else widths[1:])) > 1  # all rows may end in a separator
    for number, fields in table if uneven else ():
        found = f"line {number} has {(width := len(fields))} fields but the header has {widths[0]}"
        if spaced and width != widths[0] and re.search("[0-9]", "".join(fields)):
            raise InputError(f"{found}; write - in empty cells, or put commas between columns.")
        if width > widths[0]:
            raise InputError(f'{found}; remove a separator, or quote a decimal comma: "6,5".')
        if cut and number == table[-1][0] and width < min(widths[:-1]):
            raise InputError(f"{found}; is the file cut short? If not, end it with a line break.")
    return lines


def write(rows: Iterable[Iterable[object]], tabs: bool = False) -> bytes:
    """Excel looks for the mark of UTF-8. An apostrophe keeps "=SUM(A1)" from being run."""
    writer = csv.writer(file := StringIO(), delimiter="\t" if tabs else ",")
    for row in rows:
        writer.writerow(f"'{c}" if isinstance(c, str) and RISKY.match(c) else c for c in row)
    return file.getvalue().encode("utf-8-sig")
