"""From the bytes of a file to text, and from text to numbers, for all readers."""

import codecs
import re
import unicodedata

from dipps_teach.model import InputError, Time, quote

Notices = list[str]  # what a reader had to assume, for `read` to pass on as warnings

MAX_BYTES = 50 * 2**20
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
NUMBER = re.compile(r"[+-]?(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][+-]?[0-9]{1,2})?")


class ReadNotice(UserWarning):
    """A reader had to assume something, or passed something over."""


def decode_text(data: bytes, encoding: str | None, notices: Notices) -> str:
    """Use the given encoding, else the one that the file marks, else UTF-8, else Windows-1252."""
    marked = encoding or next((name for mark, name in MARKS if data.startswith(mark)), None)
    if not marked and 4 * data[:200].count(0) > len(data[:200]):  # UTF-16 without its mark
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked or "utf-8")
    except LookupError:
        raise InputError(f"the encoding {quote(marked)} is unknown; try utf-8 or cp1250.") from None
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        line = data.count(b"\n", 0, start) + 1
        text = data.decode("cp1252", "replace")
        if marked or "\ufffd" in text or not data.decode("utf-8", "ignore").isascii():
            raise InputError(
                f"line {line}: the bytes {data[start : start + 4]!r} are not {marked or 'UTF-8'} "
                "text; save the file as UTF-8, or name its encoding."
            ) from None
        notices.append(
            f"line {line} is not UTF-8, so the file was read as Windows-1252. "
            "If names look wrong, name its encoding, such as cp1250."
        )
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} has a zero byte, so this is not a text file; save it again.")
    return text.removesuffix("\x1a")


def lines_of(text: str) -> list[str]:
    """Split at any system's line ends, and at nothing else."""
    return re.split(r"\r\n|\r|\n", text)


def parse_number(text: str) -> Time | None:
    """4 for "4" or "4.0", 2.5 for "2.5", and None for anything that is no plain number."""
    if not NUMBER.fullmatch(text):
        return None
    value = float(text)
    return int(value) if value.is_integer() else value


def name_key(name: str) -> str:
    """What two spellings of one name share: case, stray spaces and "4.0" for 4 do not count."""
    if name.isascii():
        key = " ".join(name.lower().split())
    else:
        visible = unicodedata.normalize("NFKC", name).replace("\u200b", "").replace("\ufeff", "")
        key = " ".join(visible.casefold().split())
    return whole[1] if (whole := re.fullmatch(r"([0-9]+)[.,]0+", key)) else key
