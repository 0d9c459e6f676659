"""Exact times.

People see ordinary numbers: 4 or 2.5. But as floats 0.1 + 0.2 > 0.3, which would keep an operation
out of a gap that holds it exactly. So all arithmetic is done in whole *ticks*. If every time is a
number of tenths, a tick is one tenth; if every time is whole, a tick is just the unit of time.
"""

import math
from collections.abc import Iterable
from decimal import Decimal
from numbers import Integral, Rational, Real
from typing import Any

Time = int | float


def _as_written(time: Time) -> tuple[int, int]:
    """The numerator and the denominator: 0.1 is one tenth, not the float nearest to that."""
    return (time, 1) if type(time) is int else Decimal(str(plain(time))).as_integer_ratio()


def ticks_per_unit(times: Iterable[Time]) -> int:
    """The smallest factor that makes all these times whole: 2 if there are only halves."""
    return math.lcm(*(_as_written(time)[1] for time in times))


def to_ticks(time: Time, per_unit: int) -> int:
    """A time as a whole number."""
    numerator, denominator = _as_written(time)
    return numerator * per_unit // denominator


def from_ticks(ticks: int, per_unit: int) -> Time:
    """An int if the time is whole, and the nearest float otherwise."""
    return ticks // per_unit if ticks % per_unit == 0 else ticks / per_unit


def add(*times: Time) -> Time:
    """The sum of any times, without rounding error."""
    per_unit = ticks_per_unit(times)
    return from_ticks(sum(to_ticks(time, per_unit) for time in times), per_unit)


def plain(value: Any) -> Any:
    """Any kind of number, such as numpy's, as Python's own int or float. The rest as it is."""
    if type(value) in (int, float, bool, str) or not isinstance(value, Real | Decimal):
        return value
    if isinstance(value, Integral):
        return int(value)
    return float(value if isinstance(value, Rational) else str(value))  # a float32 0.1 stays 0.1
