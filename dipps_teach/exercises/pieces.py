"""The exercises of lesson 11: each piece of a learner's own GA, checked alone."""

from collections import Counter
from itertools import pairwise, product
from random import Random
from statistics import fmean
from typing import Any

import dipps_teach as dt
from dipps_teach.exercises.calling import agree, call, spell
from dipps_teach.exercises.contracts import check_draws, mask_fault
from dipps_teach.exercises.own_ga import STAND_INS, PlainShop, as_lists
from dipps_teach.exercises.verdict import Wrong, exercise
from dipps_teach.ga.crossover import child

TINY, CROWDED, CASE = dt.tiny_shop(), dt.crowded_shop(), dt.case_study()


def _chromosome(shop: dt.Shop, lists: Any, story: str) -> dt.Chromosome:
    """What a piece gave, if that is a chromosome of the shop."""
    if not isinstance(lists, tuple | list) or len(lists) != 3:
        raise Wrong(
            f"{story} gave {lists!r}.", "A chromosome is three lists: (cells, plans, genes)."
        )
    try:
        dt.explain_genes(shop, chromosome := dt.Chromosome(*lists))
    except dt.InputError as error:
        raise Wrong(f"In the shop {shop.name}, {story} gave {lists!r}.\n{error}") from None
    return chromosome


def _made(function: object, shop: dt.Shop, *more: Any) -> dt.Chromosome:
    given = PlainShop(shop), *more
    return _chromosome(shop, call(function, *given, unchanged=True), spell(function, given))


@exercise("own-random_chromosome", "Draw cells, then plans, then the order, and digits last.")
def _random_chromosome(function: object) -> str:
    for shop in (TINY, CASE):
        drawn = [_made(function, shop, Random(seed)) for seed in range(600)]
        if _made(function, shop, Random(0)) != drawn[0]:
            raise Wrong("The same seed gave two chromosomes.", "Draw only from rng.")
        if len({each.order for each in drawn}) < 50:
            raise Wrong("Every result is valid, but the order of the job digits is not shuffled.")
    check_draws(CASE, drawn, plans=7)
    return "All were valid, and every cell, plan and machine came up."


@exercise(
    "own-decode", "Compare with dt.trace_decoding(dt.tiny_shop(), dt.Chromosome(*chromosome))."
)
def _decode(function: object) -> str:
    rng, shops = Random(1), [TINY] * 150 + [CROWDED, CASE] * 40
    cases = [(PlainShop(shop), as_lists(dt.random_chromosome(shop, rng))) for shop in shops]
    return agree(function, STAND_INS["decode"], cases, unchanged=True)


@exercise("own-spin", "A slice is as wide as the lead over the worst. If all tie, all are equal.")
def _spin(function: object) -> str:
    for makespans in ([140, 200, 160], [7, 7, 7, 7], [131, 132, 133, 130], [9]):
        rng, shares = Random(1), list(dt.wheel(makespans, 999).shares)
        wins = Counter(str(call(function, makespans, rng, unchanged=True)) for _ in range(4000))
        won = [wins.pop(str(index), 0) / 4000 for index in range(len(makespans))]
        if wins:
            raise Wrong(f"For {makespans} it gave {min(wins)}.", "Return one position, from 0.")
        if any(abs(a - b) > 0.035 or (a and not b) for a, b in zip(won, shares, strict=True)):
            found, wanted = ([f"{share:.0%}" for share in each] for each in (won, shares))
            raise Wrong(f"For {makespans} the positions won {found}; their shares are {wanted}.")
    return "In 16,000 spins, each slice won about its share."


@exercise("own-cross", "A job after the cut takes its k-th digit from its k-th gene in the donor.")
def _cross(function: object) -> str:
    rng = Random(1)
    cases = [
        (*map(as_lists, dt.random_population(shop, 2, rng)), rng.randint(1, len(shop.jobs) - 1))
        for shop in [TINY, CASE] * 50
    ]
    return agree(function, STAND_INS["cross"], cases, unchanged=True)


@exercise("own-mutate", "Settle the job's cell, then its plan, then draw all its digits afresh.")
def _mutate(function: object) -> str:
    for shop, parent in (
        (TINY, dt.random_chromosome(TINY, Random(2))),
        (CASE, dt.paper_chromosome()),
    ):
        masks, used = (
            [dt.Mask(*each) for each in product((1, 2, 3), range(1, len(shop.jobs) + 1))],
            set(),
        )
        drawn = [
            _made(function, shop, as_lists(parent), Random(seed))
            for seed in range(2500 if shop is CASE else 300)
        ]
        for each in set(drawn) - {parent}:
            if not (fitting := {m for m in masks if not mask_fault(shop, parent, each, m)}):
                raise Wrong(
                    f"No mask turns\n{as_lists(parent)}\ninto\n{as_lists(each)}.",
                    "Change one job only, and no job digit.",
                )
            used |= fitting
    if unused := [mask for mask in masks if mask not in used]:
        raise Wrong(f"Scheme {unused[0].scheme} on Job {unused[0].job} never came up.")
    moved = sum(each.cells != parent.cells for each in drawn)
    replanned = sum(each.cells == parent.cells and each.plans != parent.plans for each in drawn)
    if min(moved, replanned) < 0.29 * len(drawn):
        rule = "Scheme 2 must take another plan, and Scheme 3 must take another cell"
        raise Wrong(f"{rule}: a third of all calls each. Some of yours keep the old one.")
    check_draws(CASE, [each for each in drawn if each.digits(1) != parent.digits(1)], plans=7)
    return "Every offspring was one that a mask can make, and every mask came up."


@exercise("own-evolve", "Follow the six points of lesson 7, and keep every generation in a list.")
def _evolve(function: object) -> str:
    kinds: Counter[str] = Counter()
    for seed in range(8):
        history = call(function, PlainShop(CROWDED), 6, Random(seed), unchanged=True)
        if (
            not isinstance(history, list)
            or [len(p) if isinstance(p, list) else 0 for p in history] != [30] * 6
        ):
            raise Wrong("For 6 generations it must give a list of 6 lists, each of 30 chromosomes.")
        populations = [[_chromosome(CROWDED, each, "the loop") for each in p] for p in history]
        times = [[dt.decode(CROWDED, each).makespan for each in p] for p in populations]
        kinds["gain"] += round(fmean(times[0]) - fmean(times[-1]))
        for (parents, makespans), (offspring, _) in pairwise(zip(populations, times, strict=True)):
            fit = {
                each for each, time in zip(parents, makespans, strict=True) if time < max(makespans)
            }
            crossed = {child(a, b, cut) for a, b in product(fit, fit) for cut in range(1, 6)}
            for each in offspring:
                kinds["copies" if each in fit else "crossed" if each in crossed else "new"] += 1
                if fit and each.order not in {parent.order for parent in fit}:
                    raise Wrong(
                        "An offspring descends from no parent that the wheel could choose.",
                        "Spin for parents in the last generation, and then replace them all.",
                    )
    if not 500 < kinds["crossed"] < 1100:
        raise Wrong(
            f"{kinds['crossed']} of 1,200 offspring are crosses; at a rate of 0.85, most should be."
        )
    if not 30 < kinds["new"] < 100:
        raise Wrong(
            f"{kinds['new']} of 1,200 offspring are mutants; at a rate of 0.05, about 60 should be."
        )
    if kinds["gain"] < 8 * 25:
        raise Wrong(
            "The mean makespan hardly falls.",
            "Breed from the newest generation, with its own makespans.",
        )
    return "It selects, crosses and mutates at the paper's rates. You have written the EGA."
