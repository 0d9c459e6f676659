"""Chromosomes as people hand them in and read them: lists, arrays and the paper's notation."""

import re
from itertools import chain
from typing import Any, Self

from dipps_teach.model.errors import InputError, quote
from dipps_teach.model.times import plain

UNSEGMENTED = re.compile(r"((?:\(\d+\)\(\d+\))+)((?:\(\d+,\d+\))+)")


class Notation:
    """All of a `Chromosome` that is no part of the algorithm."""

    cells: tuple[int, ...]
    plans: tuple[int, ...]
    genes: tuple[tuple[int, int], ...]
    _hash: int

    def __post_init__(self) -> None:
        segments: Any = self.cells, self.plans, self.genes
        try:
            vars(self)["_hash"] = _hash_if_plain(*segments)
        except (TypeError, ValueError):  # lists, arrays, numpy's numbers, or a mistake
            try:
                parts = chain(segments[:2], self.genes)
                cells, plans, *genes = (tuple(map(_whole, part)) for part in parts)
                plainly = {"cells": cells, "plans": plans, "genes": tuple(genes)}
                vars(self).update(plainly, _hash=hash(tuple(plainly.values())))
            except TypeError:
                raise InputError(
                    f"The segments are {', '.join(map(quote, segments))}; they must be a list of "
                    "cells, a list of plans and a list of (job, machine) pairs."
                ) from None

    def __hash__(self) -> int:
        return self._hash  # kept, since a run looks it up so often

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Notation) and self.__dict__ == other.__dict__

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read the paper's notation, such as "(1)-(2)---(1)-(1)---(2,1)-(1,2)", with any dashes."""
        text = re.sub("[–−‑]", "-", str(text).strip().removesuffix("."))
        segments = re.split(r"-{3}|—", text)
        if len(segments) != 3 and (found := UNSEGMENTED.fullmatch(re.sub(r"[\s—-]", "", text))):
            singles = re.findall(r"\(\d+\)", found[1])  # as many cells as plans
            half = len(singles) // 2
            segments = ["".join(singles[:half]), "".join(singles[half:]), found[2]]
        if len(segments) != 3:
            raise InputError(
                f"The chromosome {quote(text)} needs 3 segments joined by '---', as in "
                f"(1)-(2)---(1)-(1)---(2,1)-(1,2), but it has {len(segments)}."
            )
        cells, plans, genes = (_parse_segment(n, part) for n, part in enumerate(segments, 1))
        return cls(chain(*cells), chain(*plans), genes)  # type: ignore[call-arg]

    def __str__(self) -> str:
        segments = self.cells, self.plans, (",".join(map(str, gene)) for gene in self.genes)
        return "---".join("-".join(f"({gene})" for gene in segment) for segment in segments)

    def __repr__(self) -> str:
        return f"Chromosome.parse('{self}')"


def _whole(value: Any) -> Any:
    """6.0 and True equal 6 and 1, in a cache too, so they must become the same digits."""
    value = plain(value)
    return int(value) if isinstance(value, float | int) and value % 1 == 0 else value


def _hash_if_plain(cells: Any, plans: Any, genes: Any) -> int:
    """The quick way in, for tuples of Python's own ints, which is what operators make."""
    if not type(cells) is type(plans) is type(genes) is tuple:
        raise TypeError
    for job, digit in genes:
        if type(job) is not int or type(digit) is not int:
            raise TypeError
    for number in cells + plans:
        if type(number) is not int:
            raise TypeError
    return hash((cells, plans, genes))


def _parse_segment(segment: int, text: str) -> list[tuple[int, ...]]:
    number = r"\s*(\d{1,1100})\s*"
    pattern, example = (f"{number},{number}", "(4,3)") if segment == 3 else (number, "(2)")
    genes = []
    for position, gene in enumerate(re.split(r"-|(?<=\))\s*(?=\()", text), 1):
        if not (match := re.fullmatch(rf"\({pattern}\)", gene.strip())):
            place = f"Segment {segment}, gene {position}"
            raise InputError(f"{place} is {quote(gene.strip())}; it must look like {example}.")
        genes.append(tuple(map(int, match.groups())))
    return genes
