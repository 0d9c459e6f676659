"""Widgets about the whole algorithm: one generation, one run, and a run's settings."""

from functools import cache
from random import Random

from dipps_teach.explain import Run, random_population
from dipps_teach.explain.evolution import evolve
from dipps_teach.explain.generation import GenerationTrace, trace_generation
from dipps_teach.ga.evolution import Settings
from dipps_teach.model import Shop
from dipps_teach.plots.evolution import Evolution
from dipps_teach.plots.generation import STAGES, GenerationScene
from dipps_teach.widgets.player import Player
from dipps_teach.widgets.view import View, choice_slider, rate_slider, row, slider


def generation(shop: Shop, population: int = 8, mutation_rate: float = 0.25) -> View:
    """The first generation of a small population, stage by stage."""
    scene = GenerationScene(population)
    stage, seed = choice_slider("Stage", STAGES, STAGES[0]), slider("Seed", 1, 20)

    @cache
    def trace(seed: int) -> GenerationTrace:
        rng = Random(seed)
        parents = random_population(shop, population, rng)
        return trace_generation(shop, parents, rng, mutation_rate=mutation_rate)

    view = View(
        "one generation",
        lambda: scene.png(trace(seed.value), stage.index + 1),
        row(stage, seed),
        still=lambda: scene.png(trace(seed.value), len(STAGES)),
    )
    return view.watch(stage, seed)


def evolution(run: Run) -> Player:
    """Play the best schedule of each generation of a run."""
    return Player(Evolution(run))


def settings(shop: Shop, seed: int = 1) -> Player:
    """Sliders for the EGA's settings. Letting go of one runs the EGA again."""
    paper, on_release = Settings(), {"continuous_update": False}
    sliders = {
        "population": choice_slider("Population", [2, 5, 10, 20, 30, 50, 100], 30, **on_release),
        "generations": choice_slider(
            "Generations", [10, 25, 50, 100, 200, 400, 800], 800, **on_release
        ),
        "seed": slider("Seed", min(1, seed), max(30, seed), seed, **on_release),
        "crossover_rate": rate_slider("Crossover rate", paper.crossover_rate, **on_release),
        "mutation_rate": rate_slider("Mutation rate", paper.mutation_rate, **on_release),
    }

    def run() -> Evolution:
        return Evolution(evolve(shop, **{name: each.value for name, each in sliders.items()}))

    def run_again() -> None:
        animation = run()
        player.load(animation, animation.frames)

    controls = list(sliders.values())
    player = Player(run(), row(*controls[:3]), row(*controls[3:]))
    player.slider.value = player.play.value = player.animation.frames
    player.watch(*controls, then=run_again)
    return player
