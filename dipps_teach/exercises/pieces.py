"""The exercises of lesson 11: each piece of a learner's own GA, checked alone."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from random import Random
from statistics import fmean
from typing import Any

import dipps_teach as dt
from dipps_teach.exercises.answers import as_chromosome
from dipps_teach.exercises.calling import Cases, call, compared, spell
from dipps_teach.exercises.contracts import check_draws, mask_fault
from dipps_teach.exercises.operators import parents_and_cuts
from dipps_teach.exercises.own_ga import STAND_INS, PlainShop, as_lists
from dipps_teach.exercises.verdict import Wrong, exercise
from dipps_teach.ga.crossover import child
from dipps_teach.model.errors import within

TINY, CROWDED, CASE = dt.tiny_shop(), dt.crowded_shop(), dt.case_study()
PLAIN = {shop.name: PlainShop(shop) for shop in (TINY, CROWDED, CASE)}


def _chromosome(shop: dt.Shop, lists: Any, story: str) -> dt.Chromosome:
    """What a piece gave, if that is a chromosome of the shop."""
    if not isinstance(lists, tuple | list) or len(lists) != 3:
        raise Wrong(f"{story} gave {lists!r}.", "A chromosome is three lists: cells, plans, genes.")
    with within(f"In the shop {shop.name}, {story} gave {lists!r}"):
        return as_chromosome(shop, lists)


def _made(function: object, shop: dt.Shop, *more: Any) -> dt.Chromosome:
    given = PLAIN[shop.name], *more
    return _chromosome(shop, call(function, *given, unchanged=True), spell(function, given))


@exercise("own-random_chromosome")
def _random_chromosome(function: object) -> str:
    """Shuffle only the job digits. Then give each job's k-th gene its k-th digit."""
    for shop in (TINY, CASE):
        drawn = [_made(function, shop, Random(seed)) for seed in range(600)]
        if _made(function, shop, Random(0)) != drawn[0]:
            raise Wrong("The same seed gave two chromosomes.", "Draw only from rng.")
        if len({each.order for each in drawn}) < 50:
            raise Wrong("Every result is valid, but the order of the job digits is not shuffled.")
    check_draws(CASE, drawn, plans=7)
    return "All were valid, and every cell, plan and machine came up."


@compared("own-decode", STAND_INS["decode"], unchanged=True)
def _decode(rng: Random) -> Cases:
    """dt.trace_decoding(shop, dt.Chromosome(*chromosome)) shows our working."""
    for shop in [TINY] * 150 + [CROWDED, CASE] * 40:
        yield PLAIN[shop.name], as_lists(dt.random_chromosome(shop, rng))


@exercise("own-spin")
def _spin(function: object) -> str:
    """A slice is as wide as the lead over the worst. If all tie, all are equal."""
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


@compared("own-cross", STAND_INS["cross"], unchanged=True)
def _cross(rng: Random) -> Cases:
    """A job after the cut takes its k-th digit from its k-th gene in the donor."""
    for keeper, donor, cut in parents_and_cuts(rng):
        yield as_lists(keeper), as_lists(donor), cut


@exercise("own-mutate")
def _mutate(function: object) -> str:
    """Settle the job's cell, then its plan, then draw all its digits afresh."""
    cases = (TINY, dt.random_chromosome(TINY, Random(2)), 300), (CASE, dt.paper_chromosome(), 1500)
    for shop, parent, count in cases:
        masks = [dt.Mask(*each) for each in product((1, 2, 3), range(1, len(shop.jobs) + 1))]
        drawn = [_made(function, shop, as_lists(parent), Random(seed)) for seed in range(count)]
        used = set()
        for each in set(drawn) - {parent}:
            if not (fitting := {m for m in masks if not mask_fault(shop, parent, each, m)}):
                hint = "Change one job only, and no job digit."
                raise Wrong(f"No mask turns\n{as_lists(parent)}\ninto\n{as_lists(each)}.", hint)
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


def _pairing(fit: set[dt.Chromosome], offspring: list[dt.Chromosome]) -> Iterator[str]:
    """What each offspring is: a copy, a mutant, or a cross, with its cut and its sibling."""
    crosses: dict[dt.Chromosome, list[tuple[int, dt.Chromosome]]] = defaultdict(list)
    for a, b, cut in product(fit, fit, range(1, len(CROWDED.jobs))):
        crosses[child(a, b, cut)].append((cut, child(b, a, cut)))
    for each in offspring:
        yield "copy" if each in fit else "cross" if each in crosses else "mutant"
        if each not in fit and each in crosses:
            yield from (f"cut {cut}" for cut, _ in crosses[each][:1])
            yield "sibling" * any(other in offspring for _, other in crosses[each])


@exercise("own-evolve")
def _evolve(function: object) -> str:
    """Follow the six points of lesson 7, and keep every generation in a list."""
    count, gain, shop = Counter[str](), 0.0, PLAIN[CROWDED.name]
    for seed in range(24):
        history = call(function, shop, length := 2 if seed else 9, Random(seed), unchanged=True)
        history = history if isinstance(history, list) else []
        if [isinstance(each, list) and len(each) for each in history] != [30] * length:
            raise Wrong("It must give one list for each generation, each of 30 chromosomes.")
        populations = [[_chromosome(CROWDED, each, "the loop") for each in p] for p in history]
        for parents, offspring in pairwise(populations):
            times, later = ([*map(shop.decoder.makespan, p)] for p in (parents, offspring))
            fit = {each for each, time in zip(parents, times, strict=True) if time < max(times)}
            if fit and not {each.order for each in offspring} <= {each.order for each in fit}:
                fault = "An offspring descends from no parent that the wheel could choose."
                raise Wrong(fault, "Spin for parents in the last generation; then replace them.")
            if seed:  # in a first generation all parents differ, so each offspring can be traced
                count.update(_pairing(fit, offspring))
                gain += fmean(times) - fmean(later)
    if not 15 < count["mutant"] < 60:
        raise Wrong(f"{count['mutant']} of 690 offspring are mutants, not about 35.")
    if count["sibling"] < 0.8 * count["cross"]:
        raise Wrong("Cross both ways at one cut, from the same two parents: (a, b) and (b, a).")
    if not 470 < count["cross"] < 610:
        hint = "Check the rate, and that no cut follows the last job."
        raise Wrong(f"{count['cross']} of 690 offspring are crosses, not about 530.", hint)
    if not all(count[f"cut {cut}"] for cut in range(1, 6)):
        raise Wrong("Some cuts never come up.")
    if gain < 0:
        raise Wrong("The mean makespan does not fall. Does the wheel get the right makespans?")
    return "It selects, crosses and mutates at the paper's rates. You have written the EGA."
