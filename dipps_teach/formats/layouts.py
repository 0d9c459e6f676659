"""Which layout some sheets have. Each needs evidence of its own; none is the default."""

from collections.abc import Iterable

from dipps_teach.formats import benchmarks, headers, matrices, networks, table, workbook
from dipps_teach.formats.draft import Draft, Entry, Row, name_key
from dipps_teach.model import InputError, quote

UNKNOWN = """it is in no layout that is known. Known are: a table of job, operation, machine, time;
one of job, operation and a column for each machine; a flow shop of job and the machines; matrices
titled Times and Machines; jobs as lists of (machine, time); our JSON; .ipps; and bare numbers, for
which you can name the format: fjs, jsp, flow (a row for each job) or flow-transposed."""


def read(sheets: dict[str, list[Row]], name: str | None, draft: Draft) -> Iterable[Entry] | None:
    """The entries in the one sheet, or the two, that hold the shop."""
    if not (sheets := {title: rows for title, rows in sheets.items() if rows}):
        raise InputError("it is empty; a shop needs at least one job.")
    shops = {title: rows for title, rows in sheets.items() if _certainty(rows) > 1}
    if not shops and len(sheets) > 1 and not name and (both := matrices.read(sheets, draft)):
        return both
    shops = shops or {title: rows for title, rows in sheets.items() if _certainty(rows)}
    named = {} if shops or len(sheets) > 1 else benchmarks.collection(*sheets.values())
    title = pick(shops := shops or named or sheets, name)
    draft.name = draft.name if not named else f"{draft.name}-{title}" if title.isdigit() else title
    for place, cells in (rows := shops[title]):
        for cell in (cell for cell in cells if cell.startswith(workbook.UNSOLVED)):
            raise InputError(f"{place}: a formula{cell[1:]}")
    if [line.cells for line in benchmarks.words_of(rows[:50])[1:2]] in ([["out"]], [["OUT"]]):
        return networks.read(rows, draft)
    is_open = _certainty(rows) < 2 and draft.format not in benchmarks.LAYOUTS
    if is_open and (both := matrices.read({"": rows}, draft)):
        return both
    return table.read(rows, draft) if _certainty(rows) else benchmarks.read(rows, draft)


def _certainty(rows: list[Row]) -> int:
    return max(headers.certainty(row.cells) for row in rows[: headers.HEADER_ROWS])


def pick(titles: Iterable[str], name: str | None) -> str:
    """The only shop, or the one that the user names."""
    wanted = [t for t in titles if name is None or name_key(t) == name_key(str(name))]
    if len(wanted) != 1:
        found = "several shops" if name is None else f"no shop called {quote(name)}"
        listed = ", ".join([*titles][:200]) or "it has just one, so give none"
        raise InputError(f"it holds {found}; pick one by name: {listed}.")
    return wanted[0]
