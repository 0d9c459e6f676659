"""From the bytes of a file to text, and from text to a document of lists and dictionaries."""

import ast
import json
import re
from contextlib import suppress
from typing import Any

from dipps_teach.model import InputError, quote

MAX_BYTES = 50 * 2**20
MARKS = {b"\xff\xfe\0\0": 32, b"\0\0\xfe\xff": 32, b"\xff\xfe": 16, b"\xfe\xff": 16, b"\xef\xbb": 8}
# How a document begins, perhaps after comments and "jobs =".
OPENING = re.compile(r"""(?:\s|#.*)*+(?:\w+ *= *)?(?=[\[{(](?:\s|#.*)*+[\[{("'\]}0-9])""")
MAX_LITERAL = 4 * 2**20  # Python's parser needs a hundred times the size of its text


def decode(data: bytes, encoding: str | None, notices: list[str]) -> str:
    """Use the given encoding, else the one that the file marks, else UTF-8, else Windows-1252."""
    marked = encoding or next((f"utf-{n}" for m, n in MARKS.items() if data.startswith(m)), None)
    if not marked and 4 * data[:200].count(0) > len(data[:200]):  # UTF-16 without its mark
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked or "utf-8")
    except LookupError:
        raise InputError(f"the encoding {quote(marked)} is unknown; try utf-8 or cp1250.") from None
    except UnicodeError as error:
        start, text = getattr(error, "start", 0), data.decode("cp1252", "replace")
        line, advice = data.count(b"\n", 0, start) + 1, "name its encoding, such as cp1250."
        if marked or "\ufffd" in text or not data.decode("utf-8", "ignore").isascii():
            found = f"the bytes {data[start : start + 4]!r} are not {marked or 'UTF-8'} text"
            raise InputError(f"line {line}: {found}; save it as UTF-8, or {advice}") from None
        notices.append(f"line {line} is not UTF-8, so Windows-1252 is assumed; or {advice}")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} has a zero byte, so this is not a text file; save it again.")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def load(text: str) -> Any:
    """A document of lists and dictionaries: JSON, or the same as it is typed in Python."""
    try:
        top = json.loads(text, object_pairs_hook=_object)
        json.dumps(top, ensure_ascii=False).encode()  # half a character would fail when printed
    except json.JSONDecodeError as error:
        if (start := OPENING.match(text)) and len(text) < MAX_LITERAL and "dipps-" not in text:
            with suppress(SyntaxError, ValueError, TypeError, MemoryError):
                return load(json.dumps(ast.literal_eval(text[start.end() :])))
        rest = "" if "Unterminated" in error.msg else text[error.pos : error.pos + 20].strip()
        found = f"{quote(rest)}; check the commas and brackets." if rest else "the end; cut short?"
        raise InputError(f"line {error.lineno}: not valid JSON ({error.msg}) at {found}") from None
    except ValueError:
        raise InputError("it holds a number with thousands of digits, or broken text.") from None
    return top


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key is kept, with a space after it, so that it is refused where it stands."""
    fields: dict[str, Any] = {}
    for key, value in pairs:
        fields[f"{key} " if key in fields else key] = value
    return fields
