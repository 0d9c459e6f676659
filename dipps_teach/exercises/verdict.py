"""Checking an answer: the verdict, and the list of exercises."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from dipps_teach.model.errors import InputError, check_choice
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
    check_choice("The exercise", name, EXERCISES)
    checker, hint = EXERCISES[name]
    return judge(checker, answer, hint)


def exercise(name: str) -> Callable[[Checker], Checker]:
    """Put a checker on the list of exercises. Its docstring is the hint for a wrong answer."""

    def register(checker: Checker) -> Checker:
        EXERCISES[name] = checker, checker.__doc__ or ""
        return checker

    return register
