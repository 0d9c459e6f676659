"""Students write operators. A guard around each says what is wrong with one, in its own terms."""

from collections.abc import Callable
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

from dipps_teach.explain.checks import check_fit
from dipps_teach.explain.search import Search
from dipps_teach.ga import Chromosome, Member, Operators
from dipps_teach.model import InputError, check_number, check_type, check_whole, quote

WHOLE: Any = int, Integral  # int comes first, because it is quick to test for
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
    ours = str(getattr(function, "__module__", "")).startswith("dipps_teach.")
    any_count = operators.survive is not Operators.survive  # it may restore the population's size

    def accept(result: Any, given: Any) -> Any:
        """The result in the form that the loop takes."""
        if part == "select":
            size = given[1]
            return _indices(_items(result, None if any_count else size), size)
        if part == "survive":
            parents, offspring = given
            known, members = set(map(id, parents + offspring)), _items(result, len(parents))
            return [each if id(each) in known else _member(search, each) for each in members]
        if part != "cross":
            return _fitting(search, ours, result)
        if type(result) is tuple and len(result) == 2 and result[0] is given[0] is result[1]:
            return result  # the usual case late in a run: two copies of one parent
        return tuple(_fitting(search, ours, each) for each in _items(result, 2))

    def call(*given: Any) -> Any:
        lent = map(list, given) if part == "survive" else given  # it may change its lists
        try:
            result = function(*lent)
        except Exception as error:
            explain_failure(error, name, arguments, wanted)
            raise
        try:
            return accept(result, given)
        except InputError as error:
            fault = f"{name} gave {quote(result)}; it must give {wanted}."
            raise InputError(f"{fault} {error}") from None

    return call


def explain_failure(error: Exception, name: str, arguments: str, wanted: str) -> None:
    """If a user's function could not even be called, say how it must be. Else just name it."""
    if isinstance(error, TypeError) and error.__traceback__ and not error.__traceback__.tb_next:
        raise InputError(f"{name} must be a function of ({arguments}), giving {wanted}.") from None
    error.add_note(f"{name} raised this. It is called with ({arguments}).")


def _indices(picks: list[Any], size: int) -> list[Any]:
    for pick in picks:
        if not (isinstance(pick, WHOLE) and -size <= pick < size):
            check_whole("An index", pick, 0, size - 1)
    return picks


def _items(result: Any, count: int | None) -> list[Any]:
    if not hasattr(result, "__iter__"):
        raise InputError(f"{quote(result)} is not a list or a tuple.")
    if len(items := list(result)) != count and count is not None:
        raise InputError(f"There are {len(items)} items where {count} belong.")
    return items


def _member(search: Search, pair: Any) -> Member:
    """The makespan may be of the student's own making. A newcomer's true one may be the best."""
    chromosome, makespan = _items(pair, 2)
    search.evaluate(_fitting(search, False, chromosome), cost=0)
    check_type("The makespan", makespan, Real, "a number")
    if type(pair) is not Member:  # a Member may also carry a penalty, such as infinity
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
