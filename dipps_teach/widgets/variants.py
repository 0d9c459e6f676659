"""Tick-boxes for the ingredients of a better GA, and a box plot of every mix that was tried."""

from dataclasses import replace
from typing import Any

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.beyond.experiments import INGREDIENTS, variant
from dipps_teach.explain import checked
from dipps_teach.ga import Mutate
from dipps_teach.widgets.controls import button, row
from dipps_teach.widgets.view import View

MOST_ROWS = 8
BUDGET: dict[str, Any] = {"seeds": 8, "evaluations": 2400, "progress": False}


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

    def run() -> None:
        tried[1:] = [*tried[1:], measure()][1 - MOST_ROWS :]

    def forget() -> None:
        del tried[1:]

    def draw() -> drawings.Drawing:
        runs = {title: runs for result in tried for title, runs in result.runs.items()}
        return drawings.boxes(replace(tried[0], runs=runs))

    tried = [measure()]
    view = View("ingredients", draw, row(*boxes, button("Run this mix", lambda: view.do(run))))
    return view.watch(*boxes).with_reset(forget)
