"""Reading a shop from any format, told apart by content."""

import re
import warnings
from importlib.resources import files
from itertools import islice
from pathlib import Path

from dipps_teach.formats.benchmarks import looks_like_benchmark, read_benchmark
from dipps_teach.formats.grid import find_delimiter, read_csv
from dipps_teach.formats.native import read_json
from dipps_teach.formats.networks import read_network
from dipps_teach.formats.saving import FilePath
from dipps_teach.formats.table import read_table
from dipps_teach.formats.text import MAX_BYTES, Notices, ReadNotice, decode_text, lines_of
from dipps_teach.formats.workbook import read_xlsx
from dipps_teach.model import InputError, Shop, quote
from dipps_teach.model.examples import copy_cell

FORMATS = ("json", "csv", "tsv", "xlsx", "fjs", "jsp")
MOST_NOTICES = 5


def case_study() -> Shop:
    """The paper's example of 2 cells and 4 jobs. Its processing times are a reconstruction."""
    return read_json((files(__package__) / "data" / "case-study.json").read_text("utf-8"), "")


def read(
    path: FilePath,
    *,
    format: str | None = None,
    name: str | None = None,
    cells: int | None = None,
    encoding: str | None = None,
) -> Shop:
    """Read a shop from JSON, a table (CSV, TSV, xlsx) or a benchmark file.

    `format` is one of FORMATS, for content that could be either of two. `name` picks a shop from
    a collection or a sheet from a workbook. `cells` copies a one-cell shop into that many cells.
    `encoding` names a text file's code page. Whatever has to be assumed is told in a warning.
    """
    try:
        with Path(path).open("rb") as file:
            megabytes = iter(lambda: file.read(2**20), b"")
            content = b"".join(islice(megabytes, (MAX_BYTES >> 20) + 1))
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {getattr(error, 'strerror', error)}.") from None
    return parse(content, str(path), format=format, name=name, cells=cells, encoding=encoding)


def parse(
    content: str | bytes,
    title: str = "my shop",
    *,
    format: str | None = None,
    name: str | None = None,
    cells: int | None = None,
    encoding: str | None = None,
) -> Shop:
    """Like `read`, for text typed into a cell or the bytes of an upload. Messages say `title`."""
    notices: Notices = []
    try:
        if format not in (None, *FORMATS):
            raise InputError(f"the format is {quote(format)}; use one of {', '.join(FORMATS)}.")
        if len(content) > MAX_BYTES:
            raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MB.")
        stem = Path(title).stem.encode(errors="replace").decode()
        shop = _parse(content, stem, format, name, encoding, notices)
        shop = shop if cells is None else copy_cell(shop, cells)
    except InputError as error:
        raise InputError(f"{title}: {error}") from None
    if len(notices) > MOST_NOTICES + 1:
        notices[MOST_NOTICES:] = [f"and {len(notices) - MOST_NOTICES:,} more notices."]
    for notice in notices:
        warnings.warn(f"{title}: {notice}", ReadNotice, stacklevel=2)
    return shop


def _parse(
    content: str | bytes,
    stem: str,
    format: str | None,
    name: str | None,
    encoding: str | None,
    notices: Notices,
) -> Shop:
    if isinstance(content, bytes):
        if format == "xlsx" or content.startswith(b"PK\x03\x04"):
            return read_table(read_xlsx(content, name), stem, notices)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(
                "it is an old .xls or a locked workbook; save it as plain xlsx or CSV."
            )
        content = decode_text(content, encoding, notices)
    text = content.lstrip("\ufeff")
    if not text.strip():
        raise InputError("it is empty; a shop needs at least one job.")

    if re.search(r"^out\s*$", text, re.MULTILINE) and not find_delimiter(text):
        return read_network(text, stem)
    delimiter = find_delimiter(text)
    if format is None:
        if re.match(r'\s*(\{\s*["}\']|\[\s*[\[{"\]0-9])', text) or (
            text.lstrip()[0] in "{[" and not delimiter
        ):
            format = "json"
        elif not delimiter and not looks_like_benchmark(text):
            number, line = next((n, s) for n, s in enumerate(lines_of(text), 1) if s.strip())
            raise InputError(
                f"line {number} is {quote(line)}, which starts no format that is known. A table "
                "needs columns called job and operation, split by commas, semicolons or tabs; "
                "JSON starts with {; a benchmark file starts with two numbers."
            )
    if format in ("fjs", "jsp") or not (format or delimiter):
        return read_benchmark(text, stem, format, name, notices)
    if name is not None:
        raise InputError(f"the name {quote(name)} picks from a collection, and this is one shop.")
    if format == "json":
        return read_json(text, stem)
    delimiter = delimiter or ("\t" if format == "tsv" else ",")
    return read_table(read_csv(text, delimiter), stem, notices, semicolons=delimiter == ";")
