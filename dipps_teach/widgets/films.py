"""Widgets that play: a decoding, a schedule in shop time, a run, and a run with its settings."""

from random import Random

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.beyond.critical import tabu_moves
from dipps_teach.explain import checked
from dipps_teach.explain.decoding import varied_chromosome
from dipps_teach.ga import Settings
from dipps_teach.widgets.controls import STRETCHED, dropdown, row, slider
from dipps_teach.widgets.player import Player


@checked
def decoding(shop: dt.Shop, chromosome: dt.Chromosome | None = None) -> Player:
    """Step through Steps 1-5 for this chromosome, a ready-made example, or one that you paste."""
    examples = [("As given", chromosome)] if chromosome else []
    examples += [(f"Example {n}", varied_chromosome(shop, Random(n))) for n in (1, 2)]
    example = dropdown("Chromosome", [(name, str(each)) for name, each in examples], 200)
    box = ui.Text(example.value, description="or paste one", continuous_update=False, **STRETCHED)
    player = Player(drawings.decoding(shop, examples[0][1]), row(example, box))
    ui.dlink((example, "value"), (box, "value"))

    def load() -> None:
        player.load(drawings.decoding(shop, dt.Chromosome.parse(box.value)))

    return player.watch(example).watch(box, then=load).with_reset(load)


@checked
def shop_time(schedule: dt.Schedule) -> Player:
    """Play a schedule back on the factory floor, through delivery."""
    return Player(drawings.shop_time(schedule))


@checked
def evolution(run: dt.Run) -> Player:
    """Play the best schedule of each generation of a run."""
    return Player(drawings.evolution(run))


@checked
def settings(shop: dt.Shop, seed: int = 1) -> Player:
    """Sliders for the EGA's settings. Letting go of one runs the EGA again."""
    sliders = {
        "population": slider("Population", 2, 100, Settings.population),
        "generations": slider("Generations", 10, 800, Settings.generations, step=10),
        "seed": slider("Seed", min(1, seed), max(30, seed), seed),
        "crossover_rate": slider("Crossover rate", 0, 1, Settings.crossover_rate, step=0.05),
        "mutation_rate": slider("Mutation rate", 0, 1, Settings.mutation_rate, step=0.05),
    }
    for control in (controls := list(sliders.values())):
        control.continuous_update = False

    def run() -> drawings.Film:
        return drawings.evolution(dt.evolve(shop, **{name: s.value for name, s in sliders.items()}))

    def run_again() -> None:
        player.load(film := run(), film.frames)

    player = Player(film := run(), row(*controls[:3]), row(*controls[3:]), frame=film.frames)
    return player.watch(*controls, then=run_again).with_reset(run_again)


@checked
def tabu_search(shop: dt.Shop, chromosome: dt.Chromosome, moves: int = 20, seed: int = 1) -> Player:
    """Step through the first moves of the tabu search, in the cell that delivers last."""
    if not (made := tabu_moves(shop, chromosome, moves, seed)):
        raise dt.InputError("No critical operation of this schedule has another place to go to.")
    return Player(drawings.tabu_search(made))
