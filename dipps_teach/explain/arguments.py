"""`@checked` holds the arguments of a public call to their annotations."""

import inspect
import random
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import reduce, wraps
from operator import or_
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin

from dipps_teach.model import Time, check_type, errors, plain

Function = TypeVar("Function", bound=Callable[..., Any])
WANTED = {  # what a message asks for, by the name of the kind. No other kind is checked.
    "int": "a whole number",
    "float": "a number",
    "int | float": "a number",
    "Callable": "a function",
    "Mapping": "a dictionary, with a name for each entry",
    "Random": "a generator, such as random.Random(1)",
    "Shop": "a Shop, as dt.case_study() or dt.read(path) gives",
    "Chromosome": "a dt.Chromosome",
    "Schedule": "a Schedule, such as run.schedule",
    "ScheduledOperation": "one of a schedule's operations",
    "Mask": "like dt.Mask(scheme=2, job=1)",
    "Operators": "like dt.Operators(mutate=my_mutation)",
    "Run": "a Run, as dt.evolve(shop) gives",
    "Crossover": "what dt.crossover gives",
    "Mutation": "what dt.mutate gives",
    "GenerationTrace": "what dt.trace_generation gives",
    "Experiment": "what dt.experiment gives",
    "Move": "a move that dt.tabu_move found",
}


def checked(function: Function) -> Function:
    """Refuse a value of the wrong kind. Arrays and generators become tuples of plain numbers."""
    hints = {name: each.annotation for name, each in inspect.signature(function).parameters.items()}

    def accept(name: str, value: Any) -> Any:
        return _accept(f"The {name}", plain(value), hints.get(name, Any))

    @wraps(function)
    def call(*values: Any, **named: Any) -> Any:
        values = *map(accept, hints, values), *values[len(hints) :]
        return function(*values, **{name: accept(name, named[name]) for name in named})

    return cast(Function, call)


def _accept(place: str, value: Any, hint: Any) -> Any:
    if isinstance(hint, UnionType) and NoneType in get_args(hint):
        if value is None or value is False:  # as in progress=False
            return value
        hint = reduce(or_, (each for each in get_args(hint) if each is not NoneType))
    kind = hint if isinstance(hint, UnionType) else get_origin(hint) or hint
    wanted = WANTED.get(getattr(kind, "__name__", str(kind)))
    if wanted and value is not random:  # the module serves as a generator
        check_type(place, value, Time if kind in (int, float) else kind, wanted)
    if kind in (Sequence, Collection, Iterable, tuple):
        items = enumerate(errors.as_tuple(place, value, "a list, even if there is just one"))
        return tuple(_accept(f"{place}[{n}]", each, get_args(hint)[0]) for n, each in items)
    if kind is Mapping:
        return {key: _accept(f"{place}[{key!r}]", value[key], get_args(hint)[1]) for key in value}
    return value
