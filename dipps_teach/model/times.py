"""Exact times.

People see ordinary numbers: 4 or 2.5. But as floats 0.1 + 0.2 > 0.3, which would keep an operation
out of a gap that holds it exactly. So times are made `exact` before they are added, and `plain`
again before anyone sees them.
"""

from fractions import Fraction
from functools import lru_cache

Time = int | float
Exact = int | Fraction


@lru_cache(maxsize=4096)
def exact(time: Time) -> Exact:
    """The number as it was written: 0.1 becomes one tenth."""
    return int(time) if time == int(time) else Fraction(str(time))


def plain(time: Exact) -> Time:
    """An int if the time is whole, and the nearest float otherwise."""
    return int(time) if time.denominator == 1 else float(time)


def add(first: Time, second: Time) -> Time:
    """The sum of two times, without rounding error."""
    return plain(exact(first) + exact(second))
