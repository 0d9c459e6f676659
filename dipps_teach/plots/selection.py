"""The plain and the shifted roulette wheel, and what spinning them gives."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from random import Random

from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from dipps_teach.explain.operators import Spin, Wheel, wheel
from dipps_teach.model import Time, check_whole
from dipps_teach.plots.pen import RIGHT
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import ACCENT, GREY, INK, LINE, WHITE, faded, ink_on

RADIUS, TABLE, MOST_ROWS = 88, 250, 10


def letter(place: int) -> str:
    """Chromosomes are called A, B, C and so on, to tell them from the numbered jobs."""
    return chr(64 + place) if place <= 26 else f"#{place}"


def shade(place: int) -> str:
    """A chromosome's tint, which is never a job's colour."""
    return faded(ACCENT, (0.85, 0.2, 0.5)[(place - 1) % 3])


@lru_cache(maxsize=8)
def _spins(wheel: Wheel, count: int, seed: int) -> tuple[Counter[int], Spin | None]:
    rng = Random(seed)
    spins = [wheel.spin(rng) for _ in range(count)]
    return Counter(spin.chosen for spin in spins), spins[-1] if spins else None


class WheelsScene(Scene):
    """Both wheels for one population, each above its table."""

    def __init__(self, makespans: Sequence[Time], seed: int) -> None:
        rows = min(len(makespans), MOST_ROWS + 1)
        super().__init__("the plain and the shifted wheel", TABLE + 22 * rows + 40)
        self.makespans, self.seed = makespans, seed

    def paint(self, em: Time, spins: int) -> None:
        """Draw the wheels for this EM, with the outcome of this many spins."""
        check_whole("The number of spins", spins, 0, 1_000_000)
        titles = (
            "Plain wheel: slices follow fitness",
            "Shifted wheel: slices follow fitness − lowest",
        )
        wheels = [wheel(self.makespans, em, shifted=shifted) for shifted in (False, True)]
        scale = 130 / min(1, 1.5 * max(wheels[1].shares))
        for x, title, each in zip((6, WIDTH / 2 + 6), titles, wheels, strict=True):
            counts, last = _spins(each, spins, self.seed)
            self.pen.text(x, 14, title, 14, bold=True)
            self._disc(x + 190, 44 + RADIUS, each, last)
            self._table(
                x, each, [counts[n + 1] / (spins or 1) for n in range(len(each.shares))], scale
            )
        note = f"EM = {em}. Bars: the share of {spins:,} spins won. Black ticks: the slice's share."
        self.pen.text(6, self.height - 14, note + " Arrow: the last spin." * bool(spins), 12, GREY)

    def _disc(self, x: float, y: float, wheel: Wheel, last: Spin | None) -> None:
        def at(turn: float, radius: float) -> tuple[float, float]:
            dx, dy = Affine2D().rotate_deg(360 * turn).transform((0, -radius))
            return x + dx, y + dy

        place_disc, edge = Affine2D().scale(RADIUS).translate(x, y), 0.0
        for place, share in enumerate(wheel.shares, 1):
            if share:
                wedge = Path.wedge(360 * edge - 90, 360 * (edge + share) - 90)
                self.pen.shape(wedge.transformed(place_disc), shade(place), WHITE, 1.5)
            if share > 0.03:
                cx, cy = at(edge + share / 2, 0.74 * RADIUS)
                box = cx - 15, cy - 10, 30, 20
                self.pen.label(box, [letter(place)], 13, ink_on(shade(place)), bold=True)
            edge += share
        if last:
            self.pen.arrow([at(last.pointer, RADIUS + 15), at(last.pointer, RADIUS)], INK, 2.5)

    def _table(self, x: float, wheel: Wheel, won: list[float], scale: float) -> None:
        pen = self.pen
        for column, word in ((90, "makespan"), (150, "fitness"), (206, "share"), (262, "won")):
            pen.text(x + column, TABLE - 4, word, 12, GREY, align=RIGHT)
        pen.line([(x, TABLE + 6), (x + 404, TABLE + 6)], LINE)
        for index, makespan in enumerate(wheel.makespans[:MOST_ROWS]):
            y, share = TABLE + 19 + 22 * index, wheel.shares[index]
            pen.text(x + 2, y, letter(index + 1), 13, bold=True)
            values = makespan, f"{wheel.fitness[index]:.3f}", f"{share:.1%}", f"{won[index]:.1%}"
            for column, value in zip((90, 150, 206, 262), values, strict=True):
                pen.text(x + column, y, value, 13, align=RIGHT)
            pen.box(x + 272, y - 7, min(132, scale * won[index]), 14, faded(ACCENT, 0.5))
            pen.line([(x + 272 + scale * share, y - 9), (x + 272 + scale * share, y + 9)], INK, 2)
        if (more := len(won) - MOST_ROWS) > 0:
            pen.text(x + 2, TABLE + 19 + 22 * MOST_ROWS, f"and {more} more", 12, GREY)


def wheels(makespans: Sequence[Time], em: Time, spins: int = 0, seed: int = 1) -> Picture:
    """The plain and the shifted wheel for a population with these makespans."""
    return WheelsScene(makespans, seed).still(em, spins)
