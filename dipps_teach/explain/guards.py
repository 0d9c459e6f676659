"""Students write operators. A guard around each says what is wrong with one, in its own terms."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from dipps_teach.explain.checks import check_fit
from dipps_teach.explain.search import Search
from dipps_teach.ga import Chromosome, Member, Operators
from dipps_teach.model import InputError, check_number, check_whole, quote

CONTRACTS = {  # the arguments of each part, and what it must return
    "initialise": ("shop, rng", "a chromosome of the shop"),
    "select": ("makespans, count, rng", "a list of `count` indices into the population"),
    "cross": ("parent1, parent2, rng", "two chromosomes of the shop"),
    "mutate": ("shop, chromosome, rng", "a chromosome of the shop"),
    "survive": ("parents, offspring", "a list of (chromosome, makespan), as long as `parents`"),
    "improve": ("search, chromosome, rng", "a chromosome of the shop"),
}


def guarded(operators: Operators, search: Search) -> Operators:
    """The same operators, with a guard around each that is not the paper's."""
    own = (part for part in CONTRACTS if getattr(operators, part) is not getattr(Operators, part))
    return replace(operators, **{part: _guard(part, operators, search) for part in own})


def _guard(part: str, operators: Operators, search: Search) -> Callable[..., Any]:
    function, (arguments, wanted) = getattr(operators, part), CONTRACTS[part]
    name = f"The operator {part}={getattr(function, '__name__', None) or quote(function)}"
    try:
        inspect.signature(function).bind(*arguments.split())
    except TypeError:
        raise InputError(f"{name} must be a function of ({arguments}), giving {wanted}.") from None
    except ValueError:
        pass  # a compiled function may not tell its signature
    ours = str(getattr(function, "__module__", "")).startswith("dipps_teach.")
    fitting = partial(_fitting, search, ours)

    def call(*given: Any) -> Any:
        try:
            result = function(*given)
        except Exception as error:  # its own traceback is the best help
            error.add_note(f"{name} raised this. It is called with ({arguments}).")
            raise
        try:
            return _accept(part, result, given, operators, fitting)
        except InputError as error:
            fault = f"{name} gave {quote(result)}; it must give {wanted}."
            raise InputError(f"{fault} {error}") from None

    return call


def _accept(part: str, result: Any, given: Any, operators: Operators, fitting: Any) -> Any:
    """An operator's result, in the form that the loop takes."""
    if part == "select":  # a `survive` of one's own may make up for another number of offspring
        size = given[1]
        picks = _items(result, size if operators.survive is Operators.survive else None)
        for pick in picks:
            if type(pick) is not int or not -size <= pick < size:
                check_whole("An index", pick, 0, size - 1)
        return picks
    if part == "cross":
        if type(result) is tuple and len(result) == 2 and result[0] is given[0] is result[1]:
            return result  # the usual case late in a run: two copies of one parent
        return tuple(map(fitting, _items(result, 2)))
    if part == "survive":
        members = _items(result, len(given[0]))
        return [each if type(each) is Member else _member(each, fitting) for each in members]
    return fitting(result)


def _items(result: Any, count: int | None) -> list[Any]:
    if not hasattr(result, "__iter__"):
        raise InputError(f"{quote(result)} is not a list or a tuple.")
    if len(items := list(result)) != count and count is not None:
        raise InputError(f"There are {len(items)} items where {count} belong.")
    return items


def _member(pair: Any, fitting: Any) -> Member:
    chromosome, makespan = _items(pair, 2)
    fitting(chromosome)
    check_number("The makespan", makespan)
    return Member(chromosome, makespan)


def _fitting(search: Search, trusted: bool, chromosome: Any) -> Any:
    """The quick way to check a chromosome is to decode it, which the search will need anyway."""
    if trusted and isinstance(chromosome, Chromosome):
        return chromosome
    try:
        return search.member(chromosome).chromosome
    except (AttributeError, LookupError, TypeError, ValueError):
        pass
    check_fit(search.shop, chromosome)  # the slow way, which says where
    return chromosome
