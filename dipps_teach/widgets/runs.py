"""Widgets about whole runs: of the shop, the GA, its variants and the tabu search."""

from collections import deque
from dataclasses import replace
from typing import Any

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.beyond.critical import tabu_moves
from dipps_teach.beyond.experiments import INGREDIENTS, variant
from dipps_teach.explain import checked
from dipps_teach.ga import Mutate, Settings
from dipps_teach.widgets.controls import button, row, slider
from dipps_teach.widgets.player import Player
from dipps_teach.widgets.view import View

MOST_MIXES = 7  # shown under the paper's EGA; older ones make way
BUDGET: dict[str, Any] = {"seeds": 8, "evaluations": 2400, "progress": False}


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


@checked
def ingredients(shop: dt.Shop, mutation: Mutate | None = None, **budget: Any) -> View:
    """Tick ingredients, and perhaps a `mutation`, and run them. `budget` is for `experiment`."""
    offered = INGREDIENTS | ({"your mutation": ("mutate", mutation)} if mutation else {})
    look, budget = {"indent": False, "layout": {"width": "170px"}}, BUDGET | budget
    letters = zip("ABCDEFGH", offered, strict=False)
    boxes = [ui.Checkbox(description=f"{letter}: {name}", **look) for letter, name in letters]

    def measure() -> Any:
        pairs = zip(boxes, offered.values(), strict=True)
        ticked = {box.description[0]: each for box, each in pairs if box.value}
        title = " + ".join(ticked) or "the paper's EGA"
        return dt.experiment(shop, {title: variant([*ticked.values()])}, **budget)

    def draw() -> drawings.Drawing:
        runs = {title: runs for result in (paper, *tried) for title, runs in result.runs.items()}
        return drawings.boxes(replace(paper, runs=runs))

    paper, tried = measure(), deque[Any](maxlen=MOST_MIXES)
    run = button("Run this mix", lambda: view.do(lambda: tried.append(measure())))
    view = View("ingredients", draw, row(*boxes, run))
    return view.watch(*boxes).with_reset(tried.clear)
