"""Widgets about one step of the GA: decoding, the wheel, the crossover, the mask, a generation."""

import math
from collections.abc import Sequence
from functools import cache
from random import Random

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.drawings import STAGES
from dipps_teach.explain import GenerationTrace, checked
from dipps_teach.explain.decoding import varied_chromosome
from dipps_teach.ga.crossover import last_cut
from dipps_teach.model import check_whole
from dipps_teach.widgets.controls import button, choice_slider, dropdown, row, slider, text_box
from dipps_teach.widgets.player import Player
from dipps_teach.widgets.view import Draw, View


def _gliding(title: str, draw: Draw, *controls: object) -> View:
    """A view of two schedules, with a button that shows the move between them again."""
    view = View(title, draw, row(*controls, button("Replay", lambda: view.image.send("again"))))
    return view.watch(*controls).with_reset()


@checked
def decoding(shop: dt.Shop, chromosome: dt.Chromosome | None = None) -> Player:
    """Step through Steps 1-5 for this chromosome, a ready-made example, or one that you paste."""
    examples = [("As given", chromosome)] if chromosome else []
    examples += [(f"Example {n}", varied_chromosome(shop, Random(n))) for n in (1, 2)]
    example = dropdown("Chromosome", [(name, str(each)) for name, each in examples], 200)
    box = text_box("or paste one", example.value)
    player = Player(drawings.decoding(shop, examples[0][1]), row(example, box))
    ui.dlink((example, "value"), (box, "value"))

    def load() -> None:
        player.load(drawings.decoding(shop, dt.Chromosome.parse(box.value)))

    return player.watch(example).watch(box, then=load).with_reset(load)


@checked
def decoders(shop: dt.Shop, count: int = 20, seed: int = 1) -> View:
    """Semi-active beside active decoding, for each of some random chromosomes."""
    population = dt.random_population(shop, count, Random(seed))
    horizon = max(dt.decode(shop, each, active=False).makespan for each in population)
    which = slider("Random chromosome", 1, count)
    return _gliding(
        "two decoders", lambda: drawings.decoders(shop, population[which.value - 1], horizon), which
    )


@checked
def wheels(shop: dt.Shop, population: Sequence[dt.Chromosome] | None = None, seed: int = 1) -> View:
    """The plain and the shifted wheel, with sliders for EM and for the number of spins."""
    population = population or dt.random_population(shop, 6, Random(seed))
    makespans = [dt.decode(shop, each).makespan for each in population]
    worst, bound = max(makespans), dt.estimated_maximum(shop)
    steps = {math.ceil(worst * factor) for factor in (1.05, 1.1, 1.25, 1.5, 2, 5, 10, 25)}
    em = choice_slider("EM", sorted({worst, bound, *steps}), bound)
    spins = choice_slider("Spins", [0, 1, 2, 3, 10, 30, 100, 300, 1000, 3000, 10_000], 3)

    def draw() -> drawings.Drawing:
        return drawings.wheels(makespans, em.value, spins.value, seed)

    return View("roulette wheels", draw, row(em, spins)).watch(em, spins).with_reset()


@checked
def crossover(shop: dt.Shop, parents: Sequence[dt.Chromosome] | None = None) -> View:
    """Two parents, random ones by default. A slider, or a click between two jobs, sets the cut."""
    parents = parents or dt.random_population(shop, 2, Random(1))
    check_whole("The number of parents", len(parents), 2, 2)
    first, second = parents
    cut = slider("Cut after job", 1, last_cut(first))
    every_cut = (dt.crossover(first, second, n) for n in range(1, min(cut.max, 8) + 1))
    horizon = max(dt.decode(shop, c).makespan for record in every_cut for c in record.offspring)

    def draw() -> drawings.Drawing:
        return drawings.crossover(shop, dt.crossover(first, second, cut.value), horizon)

    return View("crossover", draw, row(cut)).watch(cut).sets(cut=cut).with_reset()


@checked
def mutation(shop: dt.Shop, chromosome: dt.Chromosome | None = None) -> View:
    """The two layers of the mask, whose bits can be clicked, and a slider for another draw."""
    parent = chromosome or dt.random_chromosome(shop, Random(1))
    scheme, job = slider("Scheme", 1, 3), slider("Job", 1, len(shop.jobs))
    draws, horizon = slider("Draw", 1, 20), 1.7 * dt.decode(shop, parent).makespan

    def draw() -> drawings.Drawing:
        record = dt.mutate(shop, parent, dt.Mask(scheme.value, job.value), Random(draws.value))
        return drawings.mutation(shop, record, horizon)

    return _gliding("mutation", draw, scheme, job, draws).sets(scheme=scheme, job=job)


@checked
def generation(shop: dt.Shop, population: int = 8, mutation_rate: float = 0.25) -> View:
    """The first generation of a small population, stage by stage."""
    stage, seed = choice_slider("Stage", STAGES, STAGES[0]), slider("Seed", 1, 20)

    @cache
    def trace(seed: int) -> GenerationTrace:
        parents = dt.random_population(shop, population, rng := Random(seed))
        return dt.trace_generation(shop, parents, rng, mutation_rate=mutation_rate)

    view = View(
        "one generation",
        lambda: drawings.generation(trace(seed.value), stage.index + 1),
        row(stage, seed),
        still=lambda: drawings.generation(trace(seed.value)),
    )
    return view.watch(stage, seed).with_reset()
