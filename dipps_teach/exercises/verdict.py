"""Checking an answer: the verdict, the list of exercises, and calling a learner's function."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from itertools import zip_longest
from numbers import Real
from random import Random
from typing import Any, Literal

from dipps_teach.explain import explain_genes
from dipps_teach.explain.checks import check_shape
from dipps_teach.ga import Chromosome
from dipps_teach.model import InputError, Shop, quote
from dipps_teach.plots.tables import text
from dipps_teach.plots.theme import LIGHT

Checker = Callable[[Any], str]  # returns a word of praise, or raises Wrong
EXERCISES: dict[str, tuple[Checker, str]] = {}


class Wrong(Exception):
    """The message is the counterexample. A hint given here replaces the exercise's own."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.hint = hint


@dataclass(frozen=True, repr=False)
class Verdict:
    """The outcome of a check. It is true only if the answer is right."""

    status: Literal["Right", "Not yet", "Not attempted"]
    message: str
    hint: str = ""

    def __bool__(self) -> bool:
        return self.status == "Right"

    def __repr__(self) -> str:
        return f"{self.status}. {self.message}" + f"\nHint: {self.hint}" * bool(self.hint)

    def _repr_html_(self) -> str:
        colour = LIGHT[{"Right": "good", "Not yet": "bad", "Not attempted": "line"}[self.status]]
        style = f"border-left:5px solid {colour};padding:4px 10px;white-space:pre-wrap"
        hint = f"\n<b>Hint:</b> {text(self.hint)}" * bool(self.hint)
        return f'<div style="{style}"><b>{self.status}.</b> {text(self.message)}{hint}</div>'


def judge(checker: Checker, answer: object, hint: str) -> Verdict:
    """Run a checker. It never raises for an answer, so Run All goes on."""
    if _blank(answer):
        return Verdict("Not attempted", "Replace the ... with your answer and run the cell again.")
    try:
        return Verdict("Right", checker(answer))
    except (Wrong, InputError) as error:
        return Verdict("Not yet", str(error), getattr(error, "hint", "") or hint)


def _blank(answer: object) -> bool:
    """Is the answer still `...`, or a function whose body is?"""

    def stub() -> None: ...

    code = getattr(answer, "__code__", None)
    if code and code.co_code == stub.__code__.co_code and code.co_consts == (None,):
        return True
    return answer is None or answer is ...


def check(name: str, answer: object) -> Verdict:
    """Check an answer to the exercise of this name."""
    if name not in EXERCISES:
        raise InputError(f"There is no exercise {quote(name)}; there are {', '.join(EXERCISES)}.")
    checker, hint = EXERCISES[name]
    return judge(checker, answer, hint)


def exercise(name: str, hint: str) -> Callable[[Checker], Checker]:
    """Put a checker on the list of exercises."""

    def register(checker: Checker) -> Checker:
        EXERCISES[name] = checker, hint
        return checker

    return register


def same(given: Any, expected: Any, within: float = 1e-3) -> bool:
    """Equal, not minding rounding, a list for a tuple, or "M4" or "O4" for 4."""
    if isinstance(expected, list | tuple):
        if not isinstance(given, Iterable):
            return False
        given = re.findall(r"\w+", given) if isinstance(given, str) else list(given)
        return len(given) == len(expected) and all(
            same(a, b, within) for a, b in zip(given, expected, strict=True)
        )
    if isinstance(given, str) and type(expected) is int:
        return given.strip().upper() in (str(expected), f"M{expected}", f"O{expected}")
    if isinstance(expected, int | float) and isinstance(given, Real):
        return math.isclose(given, expected, rel_tol=0, abs_tol=within)
    return bool(type(given) is type(expected) and given == expected)


def expect(given: object, expected: object, *traps: tuple[object, str]) -> None:
    """For a prediction: a wrong one is not given away, but a well-known mistake is named."""
    if not same(given, expected, within=0.0051):  # two decimals will do
        why = next((why for value, why in traps if same(given, value, within=0.0051)), "")
        raise Wrong(f"It is not {given!r}. {why}".strip())


def spell(function: object, arguments: Sequence[object]) -> str:
    """A call, as a learner could type it."""
    words = (
        "rng" if isinstance(a, Random) else "shop" if isinstance(a, Shop) else repr(a)
        for a in arguments
    )
    return f"{getattr(function, '__name__', 'f')}({', '.join(words)})"


def call(function: Any, *arguments: object) -> Any:
    """Call a learner's function on copies, so that it cannot spoil the case."""
    if not callable(function):
        raise Wrong(f"{quote(function)} is not a function; hand in its name, without brackets.")
    copies = [deepcopy(a) if isinstance(a, list | dict | set) else a for a in arguments]
    try:
        result = function(*copies)
    except Exception as error:
        hint = "Make this call yourself in a new cell, to see which line fails."
        raise Wrong(f"{spell(function, arguments)} raised {error!r}.", hint) from None
    if result is None:
        raise Wrong(f"{spell(function, arguments)} gave None.", "Does every path end in a return?")
    return result


def agree(
    function: object, reference: Callable[..., object], cases: Sequence[Sequence[Any]]
) -> str:
    """Compare a function with a right one on many cases, and report the smallest that fails."""
    for case in sorted(cases, key=lambda case: len(repr(case))):
        if not same(result := call(function, *case), expected := reference(*case)):
            raise Wrong(f"{spell(function, case)}\ngave {result!r}\nbut should give {expected!r}.")
    return f"It passed all {len(cases)} cases."


def as_chromosome(shop: Shop, answer: object) -> Chromosome:
    """A chromosome that fits the shop, given as one or in the paper's notation."""
    chromosome: Any = Chromosome.parse(answer) if isinstance(answer, str) else answer
    explain_genes(shop, chromosome)
    return chromosome  # type: ignore[no-any-return]


def compare_chromosomes(answer: Any, expected: Chromosome) -> None:
    """Say where a chromosome first goes wrong, without giving the right value away."""
    given = Chromosome.parse(answer) if isinstance(answer, str) else answer
    check_shape(given, len(expected.cells))
    for segment, name in enumerate(("cells", "plans", "genes"), 1):
        pairs = zip_longest(getattr(given, name), getattr(expected, name))
        for position, (gene, right) in enumerate(pairs, 1):
            if gene != right:
                fault = "is missing" if gene is None else f"is not {gene}"
                raise Wrong(f"Segment {segment}, gene {position} {fault}; all before it is right.")
