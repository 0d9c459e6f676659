"""A chromosome as a strip of boxes."""

from collections.abc import Collection, Sequence

from dipps_teach.explain import explain_genes
from dipps_teach.explain.operators import Origins
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop
from dipps_teach.plots.pen import CENTRE, RIGHT, Pen
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import GREY, INK, PALE, WHITE, faded, ink_on, job_colour

STRIP = 66  # pixels, with the captions above and the positions below
STOREY = 18
PARENT_COLOURS = {1: WHITE, 2: "#3c4043"}


def window(count: int, room: int, focus: int) -> range:
    """The page of at most `room` positions, out of 1..count, that holds `focus`."""
    first = max(1, min((focus - 1) // room * room + 1, count - room + 1))
    return range(first, min(count, first + room - 1) + 1)


def draw_strip(
    pen: Pen,
    top: float,
    shop: Shop,
    chromosome: Chromosome,
    *,
    title: str = "",
    marked: Sequence[tuple[int, int]] = (),
    dimmed: Collection[int] = (),
    origins: Origins | None = None,
    captions: bool = True,
) -> None:
    """The three segments. If they are too long, the part around the first marked gene.

    `marked` holds (segment, position) pairs to outline; `dimmed`, positions in segment 3.
    With `origins`, each number takes the shade of the parent that gave it.
    """
    genes = explain_genes(shop, chromosome, strict=False)
    gene_focus = next((position for segment, position in marked if segment == 3), 1)
    job_focus = next((job for segment, job in marked if segment < 3), genes[gene_focus - 1].job)
    jobs = window(len(shop.jobs), 6, job_focus if marked else 1)
    boxes = 38 if len(shop.jobs) < 10 else 30 if len(shop.jobs) < 100 else 22
    shown = window(len(genes), boxes - 2 * len(jobs), gene_focus)
    left = 88 if title else 6
    width = min(34, (WIDTH - left - 84) / (2 * len(jobs) + len(shown)))
    starts = [left, left + len(jobs) * width + 12, left + 2 * len(jobs) * width + 78]
    y = top + 16
    pen.text(6, y + STOREY, title, bold=True)

    def box(x: float, y: float, value: int, fill: str, parent: int, ink: str = "") -> None:
        fill = PARENT_COLOURS[parent] if parent else fill
        pen.box(x, y, width - 2, STOREY, fill, GREY if parent else WHITE)
        pen.label((x, y, width - 2, STOREY), [value, "…"], 12, ink or ink_on(fill))

    for segment, values in enumerate((chromosome.cells, chromosome.plans)):
        for column, job in enumerate(jobs):
            x, colour = starts[segment] + column * width, job_colour(job)
            parent = origins[segment][job - 1] if origins else 0
            box(x, y + STOREY / 2, values[job - 1], colour, parent)
            if origins:
                pen.box(x, y + STOREY / 2 - 5, width - 2, 5, colour)
            if (segment + 1, job) in marked:
                pen.box(x, y + STOREY / 2, width - 2, STOREY, None, INK, 2.5)
            if captions:
                pen.label((x - 2, y + 1.5 * STOREY, width + 2, 16), [f"J{job}"], 10, GREY)

    pen.text(starts[2] - 5, y + 0.5 * STOREY, "job", 11, GREY, align=RIGHT)
    pen.text(starts[2] - 5, y + 1.5 * STOREY, "machine", 11, GREY, align=RIGHT)
    for column, position in enumerate(shown):
        gene, x = genes[position - 1], starts[2] + column * width
        colour, quiet = job_colour(gene.job), position in dimmed
        fill = PALE if gene.factitious else faded(colour) if quiet else colour
        ink = GREY if (gene.factitious or quiet) and not origins else ""
        parents = [part[position - 1] for part in origins[2:]] if origins else [0, 0]
        box(x, y, gene.job, fill, parents[0], ink)
        box(x, y + STOREY, gene.digit, fill, parents[1], ink)
        if origins:
            pen.box(x, y - 5, width - 2, 5, colour)
        if (3, position) in marked:
            pen.box(x, y, width - 2, 2 * STOREY, None, INK, 2.5)
        if captions and (len(genes) < 100 or column % 2 == 0):
            pen.text(x + width / 2 - 1, y + 2 * STOREY + 8, position, 10, GREY, align=CENTRE)

    if captions:
        part = f" ({shown[0]}-{shown[-1]} of {len(genes)})" if len(shown) < len(genes) else ""
        some = f" ({len(jobs)} of {len(shop.jobs)})" * (len(jobs) < len(shop.jobs))
        spare = not origins and any(gene.factitious for gene in genes)
        grey = "; grey: spare (factitious)" * spare + "; pale: done" * bool(dimmed)
        for x, caption in zip(
            starts, (f"cells{some}", f"plans{some}", f"genes{part}{grey}"), strict=True
        ):
            pen.text(x, top + (3 if origins else 7), caption, 11, GREY)


def chromosome(shop: Shop, chromosome: Chromosome) -> Picture:
    """The three segments in the jobs' colours, with the factitious genes in grey."""
    scene = Scene("a chromosome", STRIP + 6)
    draw_strip(scene.pen, 2, shop, chromosome)
    return scene.figure
