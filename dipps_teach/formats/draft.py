"""What every layout is turned into: rows of job, cell, operation, machine and time."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from dipps_teach.model import Cell, InputError, Time, errors

DASHES = ("-", "–", "—")
CANNOT = (*DASHES, "", "x", "×", "n/a", "#n/a", "na", "nan", "none", "inf", "infinity", "∞")
NUMBER = re.compile(r"[+-]?(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][+-]?[0-9]{1,3})?")
GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1.234 may be a thousand and more
OVERTAKING = "they may overtake each other here, so published permutation results differ"
FLOW_SHOP = "a flow shop with a row for each {}. All jobs visit the machines in turn; " + OVERTAKING


def parse_number(text: str) -> Time | None:
    """4 for "4" or "4.0", 2.5 for "2.5", and None for anything that is no plain number."""
    value = float(text) if NUMBER.fullmatch(text) else None
    return int(value) if value is not None and value.is_integer() else value


@lru_cache(4096)
def name_key(name: str) -> str:
    """What two spellings of one name share: case, stray spaces and "4.0" for 4 do not count."""
    visible = unicodedata.normalize("NFKC", name).replace("\u200b", "").replace("\ufeff", "")
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", " ".join(visible.casefold().split()))


class Row(NamedTuple):
    """A line of a file that is not blank."""

    place: str
    cells: list[str]


class Entry(NamedTuple):
    """One machine's time for one operation. With no `next`, operations follow as they appear."""

    place: str
    job: str
    operation: str
    machine: str = ""
    time: str = ""
    cell: str = "MC 1"
    next: str | None = None
    transport: Time | None = 0


@dataclass
class Draft:
    """The options of one reading, and what is known of the shop apart from its entries."""

    name: str
    format: str | None
    cannot: float | None
    source: str = ""
    layout: str = ""  # in words for the user; our own table needs none
    decimal_marks: str = "."
    as_written: bool = False  # is the file just as `write` makes them?
    rows_may_repeat: bool = False  # may several lines give the machines of one operation?
    machines: dict[str, str] = field(default_factory=dict)  # their names, by key
    cells: dict[str, Cell] = field(default_factory=dict)  # any that list their own machines
    notices: list[str] = field(default_factory=list)

    def time(self, place: str, text: str, cannot: float | None = None) -> Time | None:
        """A text as a time, or None if it says "cannot"."""
        if (match := GROUPED.fullmatch(text)) and match[1] not in self.decimal_marks:
            raise InputError(f"{place} is {text}: ambiguous. Drop its mark, or write {text}0.")
        number = parse_number(text.replace(",", "."))
        if text.lower() in CANNOT or (number is not None and number in (-1, cannot)):
            return None
        errors.check_number(place, text if number is None else number, 0, errors.MAX_TIME)
        return number

    def leave_out(self, titles: Iterable[str]) -> None:
        """Say which columns or keys are passed over."""
        if listed := ", ".join(list(map(errors.quote, dict.fromkeys(titles)))[:30]):
            self.notices.append(f"left out, because the model does not use them: {listed}.")


Step = tuple[Entry, dict[str, Time]]  # an operation's first entry, and its time on each machine
