"""Widgets about the three operators: the wheel, the crossover and the mask."""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

import ipywidgets as ui

from dipps_teach.explain import decode, random_population
from dipps_teach.explain import operators as crossing
from dipps_teach.explain.operators import Mask, mutate
from dipps_teach.ga import Chromosome
from dipps_teach.ga.crossover import last_cut
from dipps_teach.ga.encoding import random_chromosome
from dipps_teach.ga.selection import estimated_maximum
from dipps_teach.model import Shop
from dipps_teach.plots.crossover import CrossoverScene
from dipps_teach.plots.pairs import MutationScene
from dipps_teach.plots.selection import WheelsScene
from dipps_teach.widgets.view import View, choice_slider, row, slider


def wheels(shop: Shop, population: Sequence[Chromosome] | None = None, seed: int = 1) -> View:
    """The plain and the shifted wheel, with sliders for EM and for the number of spins."""
    population = population or random_population(shop, 6, Random(seed))
    makespans = [decode(shop, each).makespan for each in population]
    worst, bound = max(makespans), estimated_maximum(shop)
    steps = {math.ceil(worst * factor) for factor in (1.05, 1.1, 1.25, 1.5, 2, 5, 10, 25)}
    em = choice_slider("EM", sorted({worst, bound, *steps}), bound)
    spins = choice_slider("Spins", [0, 1, 2, 3, 10, 30, 100, 300, 1000, 3000, 10_000], 3)
    scene = WheelsScene(makespans, seed)
    view = View("roulette wheels", lambda: scene.png(em.value, spins.value), row(em, spins))
    return view.watch(em, spins)


def crossover(shop: Shop, parents: Sequence[Chromosome] | None = None) -> View:
    """A slider for the cut between two parents, random ones by default."""
    first, second = parents or random_population(shop, 2, Random(1))
    cut = slider("Cut after job", 1, last_cut(first))
    every_cut = (crossing.crossover(first, second, n) for n in range(1, min(cut.max, 8) + 1))
    family = {first, second, *(child for record in every_cut for child in record.offspring)}
    scene = CrossoverScene(shop, max(decode(shop, each).makespan for each in family))

    def draw() -> bytes:
        return scene.png(crossing.crossover(first, second, cut.value))

    return View("crossover", draw, row(cut)).watch(cut)


def _layer(names: list[str]) -> Any:
    """A row of bits, of which exactly one is 1. Its value counts from 1."""
    bits = ui.ToggleButtons(layout={"flex": "none"})
    bits.style.button_width = "104px"
    bits.options = [(f"{name}: {int(n == 1)}", n) for n, name in enumerate(names, 1)]
    bits.value = 1

    def relabel(change: Any) -> None:
        # Setting `options` would reset the value, so only what the buttons say is changed.
        labels = (f"{name}: {int(n == change.new)}" for n, name in enumerate(names, 1))
        bits.set_trait("_options_labels", tuple(labels))

    bits.observe(relabel, "value")
    return bits


def mutation(shop: Shop, chromosome: Chromosome | None = None) -> View:
    """The two layers of the mask as buttons, and a slider for another random draw."""
    parent = chromosome or random_chromosome(shop, Random(1))
    scheme = _layer([f"Scheme {n}" for n in (1, 2, 3)])
    jobs, draws = len(shop.jobs), slider("Draw", 1, 20)
    names = [f"Job {n}" for n in range(1, jobs + 1)]
    job = _layer(names) if jobs <= 7 else slider("The 1 is at job", 1, jobs)
    scene = MutationScene(shop, 1.7 * decode(shop, parent).makespan)

    def draw() -> bytes:
        return scene.png(mutate(shop, parent, Mask(scheme.value, job.value), Random(draws.value)))

    layers = row(ui.Label("Layer 1"), scheme, draws), row(ui.Label("Layer 2"), job)
    return View("mutation", draw, *layers).watch(scheme, job, draws)
