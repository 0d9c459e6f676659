"""Reading a shop from a file, a text or Python data."""

import json
import os
import warnings
from pathlib import Path
from typing import Any

from dipps_teach.formats import builder, layouts, native, nested, sheets, text, workbook
from dipps_teach.formats.draft import Draft
from dipps_teach.model import InputError, Shop, errors, examples, plain

FORMATS = ("json", "csv", "tsv", "xlsx", "fjs", "jsp", "flow", "flow-transposed", *nested.ORDERS)
MOST_NOTICES = 8


class ReadNotice(UserWarning):
    """What a reader understood, had to assume, or passed over."""


def case_study() -> Shop:
    """The paper's example of 2 cells and 4 jobs. Its processing times are a reconstruction."""
    return read(Path(__file__).with_name("data") / "case-study.json")


def read(
    path: Any,
    *,
    format: str | None = None,
    name: str | None = None,
    cells: int | None = None,
    encoding: str | None = None,
    cannot: float | None = None,
) -> Shop:
    """Read a shop from a table (CSV, xlsx, text), JSON, a benchmark file or an AND/OR network.

    `path` may also be an open file, a DataFrame, nested lists or a dictionary.
    `format` is one of FORMATS, for content that could be either of two. `name` picks a shop from
    a collection or a sheet from a workbook. `cells` copies a one-cell shop into that many cells.
    `encoding` names a text file's code page. `cannot` is a number, such as 9999, that stands where
    a machine cannot do an operation. What was understood and assumed is told in warnings.
    """
    given = (Path(path), str(path)) if isinstance(path, str | os.PathLike) else (path, "my shop")
    return parse(*given, format=format, name=name, cells=cells, encoding=encoding, cannot=cannot)


def parse(
    content: Any,
    title: str = "my shop",
    *,
    format: str | None = None,
    name: str | None = None,
    cells: int | None = None,
    encoding: str | None = None,
    cannot: float | None = None,
) -> Shop:
    """Like `read`, but a text is the shop itself, as are an upload's bytes."""
    draft = Draft(Path(title).stem.encode(errors="replace").decode(), format, cannot)
    try:
        errors.check_choice("the format", "csv" if format is None else format, FORMATS)
        errors.check_number("cannot", 0 if cannot is None else cannot, low=-1e12)
        shop = _shop(_bytes_or_text(content), name, encoding, draft)
        shop = shop if cells is None else examples.copy_cell(shop, cells)
    except (InputError, RecursionError) as error:
        problem = error if isinstance(error, InputError) else "it is nested far deeper than a shop."
        passed_over = "".join(f" These were {n}" for n in draft.notices if n.startswith("left out"))
        raise InputError(f"{title}: {problem}{passed_over}") from None
    more = [f"and {len(draft.notices) - MOST_NOTICES:,} more notices."]
    for notice in draft.notices[:MOST_NOTICES] + more * (len(draft.notices) > MOST_NOTICES):
        warnings.warn(f"{title}: {notice}", ReadNotice, stacklevel=2)
    return shop


def _bytes_or_text(given: Any) -> Any:
    """Whatever was handed in, as a file would hold it."""
    try:
        if isinstance(given, Path):
            with given.open("rb") as file:
                return file.read(min(given.stat().st_size or text.MAX_BYTES, text.MAX_BYTES) + 1)
        given = given.to_csv() if hasattr(given, "to_csv") else given  # a DataFrame
        if hasattr(given, "read"):
            return given.read(text.MAX_BYTES + 1)
        given = bytes(given) if isinstance(given, bytearray | memoryview) else given
        return given if isinstance(given, str | bytes) else json.dumps(_data(given), default=str)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"it cannot be read: {getattr(error, 'strerror', 0) or error}.") from None


def _data(value: Any) -> Any:
    """Arrays, generators and numpy's numbers as JSON would hold them."""
    if isinstance(value, dict):
        return {plain(key): _data(each) for key, each in value.items()}
    many = hasattr(value, "__iter__") and not isinstance(value, str)
    return [*map(_data, value)] if many else plain(value)


def _shop(content: bytes | str, name: str | None, encoding: str | None, draft: Draft) -> Shop:
    if len(content) > text.MAX_BYTES:
        raise InputError(f"it is larger than the limit of {text.MAX_BYTES >> 20} MB.")
    if isinstance(content, bytes) and not content.startswith(workbook.MARKS):
        content = text.decode(content, encoding, draft.notices)
    typed = (content := content.lstrip("\ufeff")) if isinstance(content, str) else ""
    if text.OPENING.match(typed) or draft.format == "json":
        layouts.pick([""], name)
        if native.is_native(top := text.load(typed)):
            return native.read(top, draft.name, draft.cannot)
        grids = nested.as_sheets(top, draft)
        entries = layouts.read(grids, None, draft) if grids else nested.read(top, draft)
    else:
        draft.decimal_marks = "" if sheets.separator(typed) == ";" else "."
        entries = layouts.read(sheets.read_sheets(content), name, draft)
    if not entries:
        raise InputError(layouts.UNKNOWN.replace("\n", " "))
    return builder.build(entries, draft)
