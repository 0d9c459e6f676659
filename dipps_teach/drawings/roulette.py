"""The plain and the shifted roulette wheel, and what spinning them gives."""

import math
from collections import Counter
from collections.abc import Sequence
from random import Random

import dipps_teach as dt
from dipps_teach.drawings.marks import CENTRE, RIGHT, WIDTH, Drawing, Point
from dipps_teach.explain import Spin, Wheel
from dipps_teach.model import Time, check_whole

RADIUS, TABLE, MOST_ROWS = 88, 250, 10
TITLES = "Plain wheel: slices follow fitness", "Shifted wheel: slices follow fitness − lowest"


def letter(place: int) -> str:
    """Chromosomes are called A, B, C and so on, to tell them from the numbered jobs."""
    return chr(64 + place) if place <= 26 else f"#{place}"


def wheels(makespans: Sequence[Time], em: Time, spins: int = 0, seed: int = 1) -> Drawing:
    """The plain and the shifted wheel for a population with these makespans."""
    check_whole("The number of spins", spins, 0, 1_000_000)
    both = [dt.wheel(makespans, em, shifted=shifted) for shifted in (False, True)]
    words = f"The plain and the shifted wheel for EM = {em}, after {spins:,} spins"
    drawing = Drawing(words, TABLE + 22 * min(len(makespans), MOST_ROWS + 1) + 40)
    for x, title, wheel in zip((6, WIDTH / 2 + 6), TITLES, both, strict=True):
        rng = Random(seed)
        results = [wheel.spin(rng) for _ in range(spins)]
        drawing.text(x, 14, title, 14, bold=True)
        _disc(drawing, (x + 190, 44 + RADIUS), wheel, results[-1:])
        _table(drawing, x, wheel, results, scale=130 / min(1, 1.5 * max(both[1].shares)))
    note = f"EM = {em}. Bars: the share of {spins:,} spins won. Ticks: the slice's share."
    drawing.text(6, drawing.height - 14, note + " Arrow: the last spin." * bool(spins), ink="grey")
    return drawing


def _disc(drawing: Drawing, centre: Point, wheel: Wheel, last: list[Spin]) -> None:
    def at(turn: float, radius: float = RADIUS) -> Point:
        angle = math.tau * turn
        return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)

    edge = 0.0
    for place, (makespan, share) in enumerate(zip(wheel.makespans, wheel.shares, strict=True), 1):
        if pieces := math.ceil(90 * share):
            wedge = [centre, *(at(edge + share * i / pieces) for i in range(pieces + 1))]
            style = {"fill": "accent", "opacity": (0.55, 0.18, 0.36)[(place - 1) % 3]}
            tip = f"{letter(place)}: makespan {makespan}, share {share:.1%}"
            drawing.line(wedge, "paper", 1.5, tip=tip, about=letter(place), **style)
        if share > 0.03:
            drawing.text(*at(edge + share / 2, 65), letter(place), 13, align=CENTRE, bold=True)
        edge += share
    for spin in last:
        drawing.arrow([at(spin.pointer, RADIUS + 15), at(spin.pointer)], "ink", 2.5)


def _table(drawing: Drawing, x: float, wheel: Wheel, spins: list[Spin], scale: float) -> None:
    columns = {90: "makespan", 150: "fitness", 206: "share", 262: "won"}
    for column, word in columns.items():
        drawing.text(x + column, TABLE - 4, word, ink="grey", align=RIGHT)
    drawing.line([(x, TABLE + 6), (x + 404, TABLE + 6)], "line")
    wins = Counter(spin.chosen for spin in spins)
    for place, share in enumerate(wheel.shares[:MOST_ROWS], 1):
        y, won = TABLE - 3 + 22 * place, wins[place] / (len(spins) or 1)
        drawing.text(x + 2, y, letter(place), 13, bold=True)
        figures = f"{wheel.fitness[place - 1]:.3f}", f"{share:.1%}", f"{won:.1%}"
        for column, value in zip(columns, (wheel.makespans[place - 1], *figures), strict=True):
            drawing.text(x + column, y, value, 13, align=RIGHT)
        drawing.box((x + 272, y - 7, min(132, scale * won), 14), "accent", opacity=0.5)
        drawing.line([(x + 272 + scale * share, y + dy) for dy in (-9, 9)], "ink", 2)
        drawing.box((x - 2, y - 11, 408, 22), about=letter(place))
    if (more := len(wheel.shares) - MOST_ROWS) > 0:
        drawing.text(x + 2, TABLE + 19 + 22 * MOST_ROWS, f"and {more} more", ink="grey")
