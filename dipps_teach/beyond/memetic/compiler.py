"""Compiling with numba where it is installed. Without it the same code runs as plain Python."""

from collections.abc import Callable
from functools import cache
from inspect import isfunction
from typing import Annotated, Any, TypeVar, cast

import numpy as np

njit: Any
try:
    from numba import extending, njit
except ImportError:
    njit = None

Function = TypeVar("Function", bound=Callable[..., object])
Index = Annotated[int, "unsigned"]  # so numba need not check whether it counts from the end

# No counting of references to arrays, which therefore cannot be created in compiled code.
OPTIONS = {"_nrt": False, "forceinline": True, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile a function, with those of its file that it calls, and if possible keep it on disk."""
    if not njit:
        return function
    for helper in filter(isfunction, function.__globals__.values()):
        extending.register_jitable(**OPTIONS)(helper)
    try:
        return cast(Function, njit(function, cache=True, **OPTIONS))
    except RuntimeError:  # numba found no folder that it may write to
        return cast(Function, njit(function, **OPTIONS))


def records(kind: type, count: int) -> Any:
    """Objects of a class whose fields are whole numbers, all 0. For numba they form an array."""
    return np.zeros(count, _layout(kind)) if njit else [kind() for _ in range(count)]


@cache
def _layout(kind: type) -> np.dtype[Any]:
    types = {Index: np.uint32, int: np.int64}
    return np.dtype((np.record, [(f, types[hint]) for f, hint in kind.__annotations__.items()]))
