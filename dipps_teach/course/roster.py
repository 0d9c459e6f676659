"""A class list, as a learning platform exports it or as a teacher types it."""

import re
import warnings
from pathlib import Path
from typing import NamedTuple

from dipps_teach.formats import sheets, text, workbook
from dipps_teach.formats.draft import Row
from dipps_teach.model import InputError, check_whole, errors, quote

TITLES = {
    "first": r"(first|given|fore) ?names?|first|vorname|prénom|nombre",
    "last": r"(last|family|sur) ?name|last|nachname|nom|apellidos?",
    "name": r"((full|student|students|pupil|display) ?)?names?|students?|pupils?|姓名",
    "id": r"(student|sis user|user)? ?(id|id number|number|no)|username|e ?mail( address)?",
}
NO_STUDENT = re.compile(r"points possible|student, test|test student|```")  # Canvas adds these
MOST_STUDENTS = 2000


class Student(NamedTuple):
    """`id` tells namesakes apart on paper; it is empty if the list has none."""

    name: str
    id: str


def read_roster(path: Path) -> list[Student]:
    """The students of the first sheet that has a column of names, or else one from each line."""
    notices: list[str] = []
    with errors.within(str(path)):
        with path.open("rb") as file:
            data = file.read(text.MAX_BYTES)
        content = data if data.startswith(workbook.MARKS) else text.decode(data, None, notices)
        books = [*sheets.read_sheets(content).values()]
        students = next(filter(None, map(_under_header, books)), None)
        students = _without_header(books[0]) if students is None else students
        check_whole("the number of students", len(students), 1, MOST_STUDENTS)
    for notice in notices:
        warnings.warn(f"{path}: {notice}", stacklevel=2)
    return students


def _columns(row: Row) -> dict[str, int]:
    titles = [" ".join(re.findall(r"[^\W_]+", cell.lower())) for cell in row.cells]
    found = ((k, n) for n, t in enumerate(titles) for k in TITLES if re.fullmatch(TITLES[k], t))
    return dict(reversed([*found]))  # of two columns of one kind, the first


def _under_header(rows: list[Row]) -> list[Student] | None:
    for index, columns in enumerate(map(_columns, rows[:20])):
        if parts := [kind for kind in ("first", "last", "name") if kind in columns][:2]:
            students = []
            for place, cells in rows[index + 1 :]:
                cell = dict(enumerate(cells))
                name = " ".join(" ".join(cell.get(columns[kind], "") for kind in parts).split())
                if not name:
                    warnings.warn(f"{place} has no name, so it gets no sheet.", stacklevel=2)
                elif not NO_STUDENT.fullmatch(name.lower()):
                    students.append(Student(name, cell.get(columns.get("id", -1), "")))
            return students
    return None


def _without_header(rows: list[Row]) -> list[Student]:
    """A line such as "Doe, Jane" is one name. Anything more needs a header to be understood."""
    for place, cells in rows:
        words = [*filter(None, cells)]
        if _columns(Row(place, cells)).keys() - {"id"}:
            return []  # a header, with nobody under it
        if len(words) > 2 or not all(re.search(r"[^\W\d]", w) and "@" not in w for w in words):
            advice = "put a row of titles on top, with Name, or First name and Last name"
            raise InputError(f"{place} is {quote(', '.join(words))}, which is no name; {advice}.")
    return [Student(", ".join(filter(None, cells)), "") for _, cells in rows]
