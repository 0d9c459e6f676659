"""Calling a learner's function, which may fail, change its arguments or never end."""

import sys
from collections.abc import Callable, Sequence
from copy import deepcopy
from random import Random
from time import monotonic
from typing import Any

from dipps_teach.exercises.answers import same
from dipps_teach.exercises.verdict import Wrong
from dipps_teach.model import Shop, quote

PATIENCE = 2  # seconds for one call


class Endless(BaseException):
    """Ends a function that runs too long. A learner's `except Exception` does not catch it."""


def spell(function: object, arguments: Sequence[object]) -> str:
    """A call, as a learner could type it."""

    def word(value: object) -> str:
        if isinstance(getattr(value, "original", value), Shop):
            return getattr(value, "label", "shop")
        return "rng" if isinstance(value, Random) else repr(value)

    return f"{getattr(function, '__name__', 'f')}({', '.join(map(word, arguments))})"


def call(function: Any, *arguments: Any, unchanged: bool = False) -> Any:
    """Call it on copies of the arguments, which it may have to leave `unchanged`."""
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
        result, fault = function(*copies), ("gave None", "Does every path end in a return?")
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


def agree(
    function: object, reference: Callable[..., object], cases: Sequence[Sequence[Any]], **more: bool
) -> str:
    """Compare a function with a right one on many cases, and report the smallest that fails."""
    for case in sorted(cases, key=lambda case: len(repr(case))):
        if not same(result := call(function, *case, **more), expected := reference(*case)):
            raise Wrong(f"{spell(function, case)}\ngave {result!r}\nbut should give {expected!r}.")
    return f"It passed all {len(cases)} cases."
