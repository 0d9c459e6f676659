"""Lesson 11's workbench: a learner's GA on plain lists, with a stand-in for each missing piece."""

import pickle
from collections.abc import Callable
from copy import copy
from random import Random
from typing import Any, cast

from IPython.display import display

import dipps_teach as dt
from dipps_teach.exercises.verdict import check
from dipps_teach.explain import Search, checked, seeded, summarise
from dipps_teach.explain.fast_decoder import FastDecoder
from dipps_teach.ga import evolution
from dipps_teach.ga.crossover import child, random_cut
from dipps_teach.model.errors import check_choice, check_whole

Lists = tuple[list[int], list[int], list[tuple[int, int]]]  # a chromosome: cells, plans, genes
MOST_PLANS = 1000


class PlainShop(dict[int, dict[int, dict[str, Any]]]):
    """`shop[job][cell]` has the "trip" and the "plans". A plan is a list of {machine: time}."""

    def __init__(self, shop: dt.Shop) -> None:
        self.original, self.decoder = shop, FastDecoder(shop)  # for the stand-ins
        self.label = f"<the {shop.name} shop>"  # for messages
        for (job, cell), route in shop.routes.items():
            plans = {}
            check_whole(f"Job {job}: the number of plans", route.plan_count, 1, MOST_PLANS)
            for k in range(1, route.plan_count + 1):
                plans[k] = [dict(sorted(op.times.items())[::-1]) for op in route.plan(k)]
            self.setdefault(job, {})[cell] = {"trip": route.transport, "plans": plans}

    def __deepcopy__(self, _: object) -> "PlainShop":
        new = copy(self)  # which shares what only the stand-ins use
        new.update(pickle.loads(pickle.dumps(dict(self))))
        return new


def as_lists(chromosome: dt.Chromosome) -> Lists:
    """A chromosome as lesson 11 writes it."""
    return list(chromosome.cells), list(chromosome.plans), list(chromosome.genes)


STAND_INS: dict[str, Callable[..., Any]] = {
    "random_chromosome": lambda shop, rng: as_lists(dt.random_chromosome(shop.original, rng)),
    "decode": lambda shop, lists: shop.decoder.makespan(dt.Chromosome(*lists)),
    "spin": lambda makespans, rng: dt.roulette_selection(makespans, 1, rng)[0],
    "cross": lambda a, b, cut: as_lists(child(dt.Chromosome(*a), dt.Chromosome(*b), cut)),
    "mutate": lambda shop, lists, rng: as_lists(
        dt.mask_mutation(shop.original, dt.Chromosome(*lists), rng)
    ),
}


class Workbench:
    """Holds the six pieces of a learner's GA."""

    @staticmethod
    @checked
    def plain(shop: dt.Shop) -> PlainShop:
        """A shop as plain lists and dictionaries."""
        return PlainShop(shop)

    def __init__(self) -> None:
        self.stand_ins: dict[str, Callable[..., Any]] = STAND_INS | {"evolve": self._loop}
        self.pieces = self.stand_ins.copy()

    def __repr__(self) -> str:
        own = [name for name, piece in self.pieces.items() if piece != self.stand_ins[name]]
        return f"{len(own)} of the 6 pieces are yours: {', '.join(own) or 'none yet'}."

    def fit(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        """Check one piece and show the verdict. Gives it back if it is right, else a stand-in."""
        check_choice("The piece", name, self.pieces)
        display(verdict := check(f"own-{name}", function))
        self.pieces[name] = function if verdict else self.stand_ins[name]
        return self.pieces[name]

    def run(
        self, shop: dt.Shop, *, seed: int = 1, evaluations: int = 3000, time_limit: None = None
    ) -> dt.Run:
        """Run the GA for `evaluations` / 30 generations, as a method that `experiment` takes."""
        search, count = Search(shop), check_whole("evaluations", evaluations, 30) // 30

        def work() -> str:
            populations = self.pieces["evolve"](PlainShop(shop), count, seeded(seed))
            for number, population in enumerate(populations, 1):
                members = [search.evaluate(dt.Chromosome(*lists)) for lists in population]
                search.history.append(summarise(number, members, keep=True))
            return "generation limit"

        return search.run("yours", work)

    def _loop(self, shop: PlainShop, generations: int, rng: Random) -> list[list[Lists]]:
        """The library's loop, around whichever pieces are fitted."""
        draw, decode, spin, cross, mutate = (self.pieces[name] for name in STAND_INS)

        def both(first: Any, second: Any, rng: Random) -> tuple[Any, Any]:
            cut = random_cut(dt.Chromosome(*first), rng)
            return cross(first, second, cut), cross(second, first, cut)

        def score(chromosomes: Any) -> list[evolution.Member]:
            return [evolution.Member(each, decode(shop, each)) for each in chromosomes]

        def select(makespans: Any, count: int, rng: Random) -> list[int]:
            return [spin(makespans, rng) for _ in range(count)]

        parts = dt.Operators(draw, select, both, mutate)
        settings = evolution.Settings(generations=generations, tolerance=None)
        populations = evolution.generations(cast(Any, shop), settings, parts, score, rng)
        return [[cast(Lists, each) for each, _ in members] for members in populations]
