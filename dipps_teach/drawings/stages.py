"""One generation taken apart: selection, crossover, mutation."""

from statistics import fmean

from dipps_teach.drawings.bars import job_colour
from dipps_teach.drawings.marks import CENTRE, RIGHT, WIDTH, Drawing
from dipps_teach.drawings.roulette import letter
from dipps_teach.explain import GenerationTrace
from dipps_teach.model import check_whole

STAGES = ("Parents", "Selection", "Crossover", "Mutation")
SENTENCES = (
    "Each row is a chromosome and each block a job. Beside it are its makespan and its slice.",
    "The wheel is spun once for each place. A parent can win several places, or none.",
    "Neighbours pair up and may swap the jobs after a cut. Letters show whose job it was.",
    "Each chromosome may meet a mask, which redraws one job (*). These are the next parents.",
)
COLUMNS = (6, 248, 460, 692)
BLOCKS, TOP = 100, 70


def generation(trace: GenerationTrace, stage: int = 4) -> Drawing:
    """A traced generation, up to stage 1 (parents), 2 (selection), 3 (crossover) or 4."""
    row, jobs = min(34, 420 / len(trace.parents)), len(trace.shop.jobs)
    words = SENTENCES[check_whole("The stage", stage, 1, 4) - 1]
    drawing = Drawing(words, TOP + row * len(trace.parents) + 32)
    drawing.text(6, 14, words, 13)

    def y(place: float) -> float:
        return TOP + row * (place - 0.5)

    def note(x: float, place: float, words: str, align: float = RIGHT) -> None:
        drawing.text(x, y(place), words * (row >= 12), ink="grey", align=align)

    letters = [[letter(place)] * jobs for place in range(1, len(trace.parents) + 1)]
    picked = [trace.parents[pick - 1] for pick in trace.picks]
    populations = trace.parents, picked, trace.crossed, trace.offspring
    for index, (x, members) in enumerate(zip(COLUMNS, populations[:stage], strict=False), 1):
        if index == 1:
            for place, share in enumerate(trace.wheel.shares, 1):
                note(x + 176, place, f"{share:.0%}")
        elif index == 2:
            for place, pick in enumerate(trace.picks, 1):
                ends = (COLUMNS[0] + 182, y(pick)), (x - 4, y(place))
                drawing.arrow(ends, "accent" if stage == 2 else "line")
            letters = [letters[pick - 1].copy() for pick in trace.picks]
        elif index == 3:
            for place in range(1, len(letters), 2):
                record, top, bottom = trace.crossovers.get(place), y(place), y(place + 1)
                bracket = (x - 66, top), (x - 60, top), (x - 60, bottom), (x - 66, bottom)
                drawing.line(bracket, "grey")
                note(x - 55, place + 0.5, f"cut {record.cut}" if record else "copied", align=0)
                if record:
                    first, second, cut = letters[place - 1], letters[place], record.cut
                    first[cut:], second[cut:] = second[cut:], first[cut:]
        else:
            for place, mutation in trace.mutations.items():
                letters[place - 1][mutation.mask.job - 1] = "*"
                note(x - 6, place, f"Scheme {mutation.mask.scheme} →")

        ink, width = "accent" if index == stage else "ink", BLOCKS / jobs
        drawing.text(x, TOP - 18, f"{index}. {STAGES[index - 1]}", 14, ink, bold=True)
        for place, (chromosome, makespan) in enumerate(members, 1):
            for job, name in enumerate(letters[place - 1], 1):
                cell, plan = trace.shop.cell(chromosome.cells[job - 1]), chromosome.plans[job - 1]
                drawing.box(
                    (x + width * (job - 1), y(place) - 0.38 * row, width, 0.76 * row),
                    job_colour(job), "ink" if name == "*" else "paper", name, size=13, bold=True,
                    weight=2.5 if name == "*" else min(1, width / 10), about=f"{name}{job}",
                    tip=f"{trace.shop.job(job).name} of {name}: {cell.name}, Plan {plan}",
                )  # fmt: skip
            drawing.box((x + BLOCKS, y(place) - row / 2, 42, row), "", "", makespan, size=13)
        mean = f"mean {fmean(member.makespan for member in members):.1f}"
        under = min(x + 68, WIDTH - 60), drawing.height - 16
        drawing.text(*under, mean, 13, ink, align=CENTRE, bold=True)
    return drawing
