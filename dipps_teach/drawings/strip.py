"""A chromosome as a strip of boxes."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import dipps_teach as dt
from dipps_teach.drawings.bars import about, describe, job_colour
from dipps_teach.drawings.marks import CENTRE, RIGHT, WIDTH, Drawing
from dipps_teach.explain import Origins

STRIP = 66  # pixels, with the captions above and the positions below
STOREY = 18
PARENT_COLOURS = {1: "light", 2: "dark"}
Place = tuple[int, int]  # a segment, and a position in it


def window(count: int, room: int, focus: int) -> range:
    """The page of at most `room` positions, out of 1..count, that holds `focus`."""
    first = max(1, min((focus - 1) // room * room + 1, count - room + 1))
    return range(first, min(count, first + room - 1) + 1)


class Strip:
    """A chromosome, read once to be drawn often. It has no schedule if a digit is too large."""

    def __init__(self, shop: dt.Shop, chromosome: dt.Chromosome, tips: bool = True) -> None:
        self.shop, self.chromosome, self.tips = shop, chromosome, tips  # they would spoil a drill
        self.genes = dt.explain_genes(shop, chromosome, strict=False)
        self.broken = [gene.position for gene in self.genes if gene.operation and not gene.machine]
        self.schedule = dt.Schedule(shop, ()) if self.broken else dt.decode(shop, chromosome)
        self.bars = self.schedule.by_job()

    def meaning(self, segment: int, position: int) -> dict[str, Any]:
        """A gene's tip, and the thing that it stands for."""
        if not self.tips:
            return {"tip": f"Segment {segment}, gene {position}"}
        if segment < 3:
            cell, plan = self.chromosome.cells[position - 1], self.chromosome.plans[position - 1]
            tip = f"{self.shop.job(position).name}: {self.shop.cell(cell).name}, Plan {plan}"
            return {"tip": tip, "about": f"J{position}"}
        _, job, _, cell, rank, operation, *_ = self.genes[position - 1]
        name, lead = self.shop.job(job).name, f"Gene {position}:"
        if operation is None:
            return {"tip": f"{lead} {name}, factitious", "about": f"gene{position} J{job}"}
        words = f"{name}, {operation.label}"
        words = describe(self.shop, self.bars[job][rank - 1]) if self.bars else words
        return {"tip": f"{lead} {words}", "about": about(job, cell, operation.id)}

    def draw(
        self,
        drawing: Drawing,
        top: float,
        title: str = "",
        *,
        marked: Sequence[Place] = (),
        dimmed: Collection[int] = (),
        blank: Collection[Place] = (),
        origins: Origins | None = None,
        captions: bool = True,
        job: int = 0,
        click: Callable[[int, int], str] = lambda *_: "",
    ) -> dict[Place, float]:
        """The three segments. If they are too long, the part around the first marked gene or `job`.

        Places that are `marked` are outlined, and `blank` ones show no value. With `origins`, each
        number takes the shade of the parent that gave it. Returns the left edge of each place.
        """
        genes, count = self.genes, len(self.shop.jobs)
        focus = next((position for segment, position in marked if segment == 3), 1)
        job = job or next((n for segment, n in marked if segment < 3), genes[focus - 1].job)
        jobs = window(count, 6, job)
        room = 38 if count < 10 else 30 if count < 100 else 22
        shown = window(len(genes), room - 2 * len(jobs), focus)
        left, y = 88 if title else 6, top + 16
        width = min(34, (WIDTH - left - 84) / (2 * len(jobs) + len(shown)))
        starts = left, left + len(jobs) * width + 12, left + 2 * len(jobs) * width + 78
        edges = {
            (segment, position): starts[segment - 1] + column * width
            for segment, positions in enumerate((jobs, jobs, shown), 1)
            for column, position in enumerate(positions)
        }
        for (segment, n), x in edges.items():
            colour, spare = job_colour(n if segment < 3 else genes[n - 1].job), False
            style: dict[str, Any] = {"click": click(segment, n)} | self.meaning(segment, n)
            if segment == 3:
                numbers = {2: genes[n - 1].job, 3: genes[n - 1].digit}  # by index in Origins
                style["opacity"], spare = 0.3 if n in dimmed else 1, genes[n - 1].factitious
            else:
                values = self.chromosome.cells if segment == 1 else self.chromosome.plans
                numbers = {segment - 1: values[n - 1]}
            high = len(numbers) * STOREY
            top_edge, look = y + STOREY - high / 2, ("pale" if spare else colour, "paper")
            for storey, (part, value) in enumerate(numbers.items()):
                box = x, top_edge + storey * STOREY, width - 2, STOREY
                look = (PARENT_COLOURS[origins[part][n - 1]], "grey") if origins else look
                if (segment, n) in blank and part != 2:
                    drawing.box(box, "paper", "accent", "?", dashes=(3, 2), **style)
                else:
                    drawing.box(box, *look, value, "…", **style)
            if origins:
                drawing.box((x, top_edge - 5, width - 2, 5), colour)
            if (segment, n) in marked:
                drawing.box((x, top_edge, width - 2, high), "", "ink", weight=2.5)
            if captions and (len(genes) < 100 or n % 2 or segment < 3):
                under = x + width / 2 - 1, top_edge + high + 8
                drawing.text(*under, n if segment == 3 else f"J{n}", 10, "grey", align=CENTRE)

        drawing.text(6, y + STOREY, title, bold=True)
        for storey, word in enumerate(("job", "machine")):
            drawing.text(starts[2] - 5, y + (storey + 0.5) * STOREY, word, 11, "grey", align=RIGHT)
        which = f" ({shown[0]}-{shown[-1]} of {len(genes)})" * (len(shown) < len(genes))
        some = f" ({len(jobs)} of {count})" * (len(jobs) < count)
        spare = not origins and any(gene.factitious for gene in genes)
        notes = "; grey: spare (factitious)" * spare + "; pale: done" * bool(dimmed)
        titles = f"cells{some}", f"plans{some}", f"genes{which}{notes}"
        for x, caption in zip(starts, titles, strict=True):
            drawing.text(x, top + (3 if origins else 7), caption * captions, 11, "grey")
        return edges


def chromosome(shop: dt.Shop, chromosome: dt.Chromosome) -> Drawing:
    """The three segments in the jobs' colours, with the factitious genes in grey."""
    drawing = Drawing(f"The chromosome {chromosome}", STRIP + 6)
    Strip(shop, chromosome).draw(drawing, 2)
    return drawing
