"""The errors that a user can cause, and the checks of single values, and the size limits."""

import math
import reprlib
import sys
from collections.abc import Collection, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

from dipps_teach.model.times import plain

MAX_JOBS = 2_000
MAX_CELLS = 1_000
MAX_MACHINES = 10_000  # in all cells together
MAX_OPERATIONS = 200_000  # in all process graphs together
MAX_TIME = 1e12


class InputError(ValueError):
    """Input that cannot be used. The message gives the place, the value and what is allowed."""

    culprit: object = None  # a faulty operation, by which a file reader finds its line


@contextmanager
def within(place: str, culprit: object = None) -> Iterator[None]:
    """Put the place in front of any InputError that is raised inside."""
    try:
        yield
    except InputError as error:
        error.args, error.culprit = (f"{place}: {error}",), error.culprit or culprit
        raise


def quote(value: object) -> str:
    """A value as a message shows it, cut short if it is long."""
    if isinstance(value, int) and abs(value) >= 10**30:
        return big_number(value)
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:57] + "...")
    return reprlib.repr(value)


def big_number(count: int) -> str:
    """A count in full while a reader can take it in, and as a power of ten after that."""
    return f"{count:,}" if abs(count) < 10**30 else f"about {Decimal(count):.1e}"


def check_type(place: str, value: object, kind: Any, wanted: str) -> None:
    """Refuse a value of the wrong kind, such as a run where its schedule was meant."""
    if not isinstance(value, kind):
        raise InputError(f"{place} is {quote(value)}; it must be {wanted}.")


def as_tuple(place: str, values: Any, wanted: str) -> tuple[Any, ...]:
    """A list, an array or a range as a tuple, with any numbers in it as Python's own."""
    check_type(place, values, () if isinstance(values, str) else Iterable, wanted)
    return tuple(map(plain, values))


def tuple_of(kind: type, place: str, values: Any) -> tuple[Any, ...]:
    """The parts of a shop, such as its Jobs, as a tuple."""
    for item in (items := as_tuple(place, values, f"a list of {kind.__name__}s")):
        check_type(f"One of the {kind.__name__.lower()}s", item, kind, f"a dt.{kind.__name__}")
    return items


def check_choice(place: str, value: object, options: Collection[Any]) -> None:
    """Refuse a word that is none of the options, and name the one that may have been meant."""
    if not isinstance(value, Hashable) or value not in options:
        close = get_close_matches(str(value)[:60], words := [*map(str, options)], 1)
        listed = ", ".join(words[:50]) + ", ..." * (len(words) > 50)
        meant = f" Did you mean {close[0]!r}?" if close else ""
        raise InputError(f"{place} is {quote(value)}; it must be one of {listed}.{meant}")


def check_whole(place: str, value: object, low: int = 1, high: int | None = None) -> int:
    """Return `value` if it is a whole number from `low` to `high`."""
    if type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool)):
        number = int(value)
        if low <= number and (high is None or number <= high):
            return number
    if low == high:
        raise InputError(f"{place} is {quote(value)}; it can only be {low}.")
    allowed = f"of {low} or more" if high is None else f"from {low} to {big_number(high)}"
    raise InputError(f"{place} is {quote(value)}; it must be a whole number {allowed}.")


def check_number(place: str, value: object, low: float = 0, high: float = math.inf) -> float:
    """Return `value` if it is a finite number from `low` to `high`."""
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        with suppress(OverflowError):
            if math.isfinite(number := float(value)) and low <= number <= high:
                return number
    allowed = f"of {low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
    raise InputError(f"{place} is {quote(value)}; it must be a number {allowed}.")


def check_size(jobs: int, cells: int, machines: int, operations: int) -> None:
    """Refuse a shop that is empty or beyond the limits. Call it before building a large one."""
    check_whole("The number of jobs", jobs, 1, MAX_JOBS)
    check_whole("The number of cells", cells, 1, MAX_CELLS)
    check_whole("The number of machines in all cells", machines, 0, MAX_MACHINES)
    check_whole("The number of operations in all jobs", operations, 0, MAX_OPERATIONS)


class MissingExtra(ImportError):
    """A call needs a package from the optional extra."""


INSTALL = (
    "A browser cannot have it; run the course on your own computer for this part."
    if sys.platform == "emscripten"
    else 'Run pip install numba ortools, or in the project\'s folder pip install ".[solvers]".'
)
