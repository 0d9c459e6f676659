"""Calling a learner's function, which may fail, change its arguments or never end."""

import sys
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from random import Random
from time import monotonic
from typing import Any

from dipps_teach.exercises.answers import listed, same
from dipps_teach.exercises.verdict import EXERCISES, Wrong
from dipps_teach.model import Shop, quote

PATIENCE = 2  # seconds for one call
Function = Callable[..., Any]
Cases = Iterator[Sequence[Any]]  # the arguments of each call


class Endless(BaseException):
    """Ends a function that runs too long. A learner's `except Exception` does not catch it."""


def spell(function: object, arguments: Sequence[object]) -> str:
    """A call, as a learner could type it."""

    def word(value: object) -> str:
        if isinstance(getattr(value, "original", value), Shop):
            return getattr(value, "label", "shop")
        return "rng" if isinstance(value, Random) else repr(value)

    return f"{getattr(function, '__name__', 'f')}({', '.join(map(word, arguments))})"


def call(function: Any, *arguments: Any, unchanged: bool = False, read: Any = None) -> Any:
    """Call it on copies of the arguments, which it may have to leave `unchanged`.

    If `read` is given, the result goes through it under the same watch: a generator runs only then.
    """
    if not callable(function):
        raise Wrong(f"{quote(function)} is not a function; hand in its name, without brackets.")
    copies = [deepcopy(a) if isinstance(a, list | dict | tuple) else a for a in arguments]
    deadline, tracer, result = monotonic() + PATIENCE, sys.gettrace(), None

    def watch(frame: Any, *_: object) -> Any:
        """Python calls this between lines. Unlike a signal or a thread, it works everywhere."""
        if monotonic() > deadline:
            raise Endless
        return None if frame.f_globals.get("__name__", "").startswith("dipps_teach") else watch

    try:
        sys.settrace(watch)
        result = read(function(*copies)) if read else function(*copies)
        fault = "gave None", "Does every path end in a return?"
    except Endless:
        fault = f"was stopped after {PATIENCE} seconds", "Is there a loop that never ends?"
    except Exception as error:
        fault = f"raised {error!r}", "Make this call yourself, to see which line fails."
    finally:
        sys.settrace(tracer)
    if result is not None and unchanged and copies != list(arguments):
        fault = "changed an argument", "Others still need it. Change a copy, such as list(genes)."
    elif result is not None:
        return result
    raise Wrong(f"{spell(function, arguments)} {fault[0]}.", fault[1])


def compared(name: str, reference: Function, read: Function = listed, **more: bool) -> Function:
    """List an exercise whose answer is a function that must agree with `reference`.

    The decorated function yields the cases, and its docstring is the hint. Of the cases that
    fail, the smallest is reported.
    """

    def register(draw: Callable[[Random], Cases]) -> Function:
        def checker(function: object) -> str:
            cases = sorted(draw(Random(1)), key=lambda case: len(repr(case)))
            for case in cases:
                result, right = call(function, *case, read=read, **more), reference(*case)
                if not same(result, right):
                    story = f"{spell(function, case)}\ngave {result!r}"
                    raise Wrong(f"{story}\nbut should give {right!r}.")
            return f"It passed all {len(cases)} cases."

        EXERCISES[name] = checker, draw.__doc__ or ""
        return draw

    return register
