"""Comparing a learner's answer with the right one, whatever form it comes in."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, zip_longest
from typing import Any

import dipps_teach as dt
from dipps_teach.exercises.verdict import Wrong
from dipps_teach.explain import check_fit, check_shape
from dipps_teach.model import plain, quote


def listed(answer: Any) -> Any:
    """A generator as a list; anything else as it is."""
    return [*islice(answer, 10_000)] if isinstance(answer, Iterator) else answer


def understood(answer: Any) -> Any:
    """The plain value that an answer stands for: "50%" is 0.5, "O4, M2" is [4, 2], and so on."""
    if hasattr(answer, "tolist"):  # numpy's
        return answer.tolist()
    if isinstance(answer, str):
        words = re.sub(r"(?i)\b[MO](?=\d)", "", re.sub(r"(?<=\d)\s*%", "e-2", answer.strip()))
        for attempt in (words, ",".join(re.findall(r"[^\s,;→>–-]+", words))):
            with suppress(ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
                return understood(ast.literal_eval(attempt))
    elif isinstance(answer, list | tuple | range | Iterator):
        return [*map(understood, islice(answer, 10_000))]
    return plain(answer)


def same(given: Any, expected: Any, within: float = 1e-3) -> bool:
    """Equal, not minding rounding or the form."""
    given, expected = understood(given), understood(expected)
    if isinstance(expected, list) and isinstance(given, list):
        pairs = zip(given, expected, strict=False)
        return len(given) == len(expected) and all(same(a, b, within) for a, b in pairs)
    if isinstance(expected, int | float) and isinstance(given, int | float):
        return expected - within <= given <= expected + within
    return bool(type(given) is type(expected) and given == expected)


def _form(value: Any) -> str:
    """Such as "a list of numbers"."""
    if isinstance(value, list):
        return "a list of " + " and ".join(sorted({_form(each)[2:] for each in value}))
    return "a number" if isinstance(value, int | float) else "a thing"


def expect(given: object, expected: object, *traps: tuple[object, str]) -> None:
    """For a prediction: a wrong one is not given away, but a well-known mistake is named."""
    if same(given, expected, within=0.0051):  # two decimals will do
        return
    if _form(understood(given)) != (form := _form(understood(expected))):
        example = ("12 or 0.5", "[1, 2]", "((1, 0, 0), (0, 1, 0))")[form.count("list")]
        raise Wrong(f"The form of {quote(given)} is the trouble.", f"Write it like {example}.")
    why = next((why for value, why in traps if same(given, value, within=0.0051)), "")
    raise Wrong(f"It is not {given!r}. {why}".strip())


def _read(answer: Any) -> dt.Chromosome:
    """A chromosome may be handed in as one, in the paper's notation, or as its three segments."""
    if isinstance(answer, list | tuple) and len(answer) == 3:
        return dt.Chromosome(*answer)
    return answer if isinstance(answer, dt.Chromosome) else dt.Chromosome.parse(answer)


def as_chromosome(shop: dt.Shop, answer: object) -> dt.Chromosome:
    """A chromosome that fits the shop."""
    check_fit(shop, chromosome := _read(answer))
    return chromosome


def compare_chromosomes(answer: Any, expected: dt.Chromosome, other: dt.Chromosome) -> None:
    """Say where an offspring first goes wrong, without giving the right value away."""
    if (given := _read(answer)) == other != expected:
        raise Wrong("That is the other offspring. Each keeps the order of its own parent.")
    check_shape(given, len(expected.cells))
    for segment, name in enumerate(("cells", "plans", "genes"), 1):
        pairs = zip_longest(getattr(given, name), getattr(expected, name))
        for position, (gene, right) in enumerate(pairs, 1):
            if gene != right:
                fault = "is missing" if gene is None else f"is not {gene}"
                raise Wrong(f"Segment {segment}, gene {position} {fault}; all before it is right.")
