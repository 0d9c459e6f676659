"""One generation taken apart: selection, crossover, mutation."""

from collections.abc import Sequence
from statistics import fmean

from dipps_teach.explain.generation import GenerationTrace
from dipps_teach.ga.evolution import Member
from dipps_teach.model import check_whole
from dipps_teach.plots.pen import CENTRE, RIGHT
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.selection import letter
from dipps_teach.plots.style import ACCENT, GREY, INK, LINE, WHITE, ink_on, job_colour

STAGES = ("Parents", "Selection", "Crossover", "Mutation")
SENTENCES = (
    "Each row is a chromosome and each block a job. Beside it are its makespan and its slice.",
    "The wheel is spun once for each place. A parent can win several places, or none.",
    "Neighbours pair up and may swap the jobs after a cut. Letters show whose job it was.",
    "Each chromosome may meet a mask, which redraws one job (*). These are the next parents.",
)
COLUMNS = (6, 248, 460, 692)
BLOCKS, TOP = 100, 70


class GenerationScene(Scene):
    """Four columns of chromosomes, which appear one stage at a time."""

    def __init__(self, population: int) -> None:
        self.row = min(34, 420 / population)
        super().__init__("one generation", TOP + self.row * population + 32)

    def paint(self, trace: GenerationTrace, stage: int) -> None:
        """Draw stages 1 to `stage`."""
        check_whole("The stage", stage, 1, 4)
        jobs = len(trace.shop.jobs)
        self.pen.text(6, 14, SENTENCES[stage - 1], 13)
        letters = [[letter(place)] * jobs for place in range(1, len(trace.parents) + 1)]
        self._column(0, trace.parents, letters, stage)
        for place, share in enumerate(trace.wheel.shares, 1):
            self._note(COLUMNS[0] + 176, place, f"{share:.0%}", RIGHT)
        if stage >= 2:
            for place, pick in enumerate(trace.picks, 1):
                ends = [(COLUMNS[0] + 182, self._y(pick)), (COLUMNS[1] - 4, self._y(place))]
                self.pen.arrow(ends, ACCENT if stage == 2 else LINE)
            letters = [letters[pick - 1].copy() for pick in trace.picks]
            self._column(1, [trace.parents[pick - 1] for pick in trace.picks], letters, stage)
        if stage >= 3:
            for place in range(1, len(letters), 2):
                record, x = trace.crossovers.get(place), COLUMNS[2] - 66
                top, bottom = self._y(place), self._y(place + 1)
                self.pen.line([(x, top), (x + 6, top), (x + 6, bottom), (x, bottom)], GREY)
                self._note(x + 11, place + 0.5, f"cut {record.cut}" if record else "copied")
                if record:
                    first, second, cut = letters[place - 1], letters[place], record.cut
                    first[cut:], second[cut:] = second[cut:], first[cut:]
            self._column(2, trace.crossed, letters, stage)
        if stage == 4:
            for place, mutation in trace.mutations.items():
                letters[place - 1][mutation.mask.job - 1] = "*"
                words = f"Scheme {mutation.mask.scheme} →"
                self._note(COLUMNS[3] - 6, place, words, RIGHT)
            self._column(3, trace.offspring, letters, stage)

    def _y(self, place: float) -> float:
        return TOP + self.row * (place - 0.5)

    def _note(self, x: float, place: float, words: object, align: float = 0) -> None:
        if self.row >= 12:
            self.pen.text(x, self._y(place), words, 12, GREY, align=align)

    def _column(
        self, index: int, members: Sequence[Member], letters: list[list[str]], stage: int
    ) -> None:
        pen, x, width = self.pen, COLUMNS[index], BLOCKS / len(letters[0])
        ink = ACCENT if index == stage - 1 else INK
        pen.text(x, TOP - 18, f"{index + 1}  {STAGES[index]}", 14, ink, bold=True)
        for place, member in enumerate(members, 1):
            for job, name in enumerate(letters[place - 1], 1):
                box = (
                    x + width * (job - 1),
                    self._y(place) - 0.38 * self.row,
                    width,
                    0.76 * self.row,
                )
                edge, weight = (INK, 2.5) if name == "*" else (WHITE, min(1, width / 10))
                pen.box(*box, job_colour(job), edge, weight)
                pen.label(box, [name], 13, ink_on(job_colour(job)), bold=True)
            box = x + BLOCKS, self._y(place) - self.row / 2, 42, self.row
            pen.label(box, [member.makespan], 13)
        mean = f"mean {fmean(member.makespan for member in members):.1f}"
        pen.text(min(x + 68, WIDTH - 60), self.height - 16, mean, 13, ink, align=CENTRE, bold=True)


def generation(trace: GenerationTrace, stage: int = 4) -> Picture:
    """A traced generation, up to stage 1 (parents), 2 (selection), 3 (crossover) or 4."""
    return GenerationScene(len(trace.parents)).still(trace, stage)
