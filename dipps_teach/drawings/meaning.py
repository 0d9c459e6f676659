"""What a chromosome's choices come to: one gene in four views, and one job under equation (2)."""

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, about, canvas, chart_height, equation_2, job_colour
from dipps_teach.drawings.graph import draw_graph
from dipps_teach.drawings.marks import RIGHT, WIDTH, Drawing
from dipps_teach.drawings.strip import STRIP, Strip, window
from dipps_teach.ga import GeneMeaning
from dipps_teach.model import Time, check_whole

TOP, SPLIT = STRIP + 40, 390


def describe_gene(shop: dt.Shop, gene: GeneMeaning, plan: int) -> str:
    """What a gene means, in a sentence or two."""
    cell, operation = shop.cell(gene.cell), gene.operation
    lead = (
        f"Gene {gene.position}, ({gene.job},{gene.digit}), is number {gene.rank} among the genes "
        f"of {shop.job(gene.job).name}. In Plan {plan} of {cell.name}, operation number {gene.rank}"
    )
    if operation is None:
        return f"{lead} does not exist, so the gene is factitious and is skipped."
    lead += f" is {operation.label}."
    if gene.machine is None:
        digits = f"Its machine digits run only from 1 to {len(operation.machines)}"
        return f"{lead} {digits}, so digit {gene.digit} means nothing."
    machine = cell.machines[gene.machine - 1]
    return f"{lead} Digit {gene.digit} picks {machine}, which takes {gene.time}."


def gene(shop: dt.Shop, chromosome: dt.Chromosome, position: int, horizon: float = 0) -> Drawing:
    """What the gene at `position` in the third segment means, lit up in four views."""
    strip, height = Strip(shop, chromosome), max(296, chart_height(shop, 250))
    gene = strip.genes[check_whole("The gene", position, 1, len(strip.genes)) - 1]
    plan, node = chromosome.plans[gene.job - 1], gene.operation.id if gene.operation else 0
    drawing = canvas(shop, describe_gene(shop, gene, plan), TOP + height)
    marked = [(3, position), (1, gene.job), (2, gene.job)]
    strip.draw(drawing, 0, marked=marked, click=lambda segment, n: f"gene {n}" * (segment == 3))
    drawing.paragraph(STRIP + 12, drawing.description)
    title = f"{shop.job(gene.job).name} in {shop.cell(gene.cell).name}, Plan {plan}"
    drawing.text(6, TOP + 12, title, width=SPLIT - 12, bold=True)
    draw_graph(drawing, (4, TOP + 26, SPLIT - 14, 170), shop, (gene.job, gene.cell, plan), node)
    _machine_table(drawing, shop, gene, TOP + 212)

    schedule, box = strip.schedule, (SPLIT, TOP, WIDTH - SPLIT, height)
    chart = Chart(drawing, box, shop, max(horizon, schedule.makespan))
    if strip.broken:
        where = f"in gene{'s' * (len(strip.broken) > 1)} {', '.join(map(str, strip.broken))}."
        for line, up in (("No schedule: the machine digit is too large", -36), (where, -16)):
            chart.text(0, chart.ylim[0] / 2, line, 13, "bad", 330, shift=(20, up))
    else:
        focus = strip.bars[gene.job][gene.rank - 1 : gene.rank]
        chart.show(schedule, focus, schedule.operations, click="bar")
    return drawing


def _machine_table(drawing: Drawing, shop: dt.Shop, gene: GeneMeaning, top: float) -> None:
    if (operation := gene.operation) is None:
        return
    drawing.text(6, top, f"Machines that can do {operation.label}", width=SPLIT - 12, bold=True)
    for row, word in enumerate(("digit", "real machine", "time")):
        drawing.text(6, top + 25 + 22 * row, word, ink="grey")
    digits, names = window(len(operation.machines), 6, gene.digit), shop.cell(gene.cell).machines
    width = min(80, (SPLIT - 110) / len(digits))
    for column, digit in enumerate(digits):
        machine, chosen = operation.machines[digit - 1], digit == gene.digit
        fill = job_colour(gene.job) * chosen
        thing = about(gene.job, gene.cell, operation.id) * chosen
        for row, value in enumerate((digit, names[machine - 1], operation.times[machine])):
            box = 94 + width * column, top + 14 + 22 * row, width, 22
            drawing.box(box, fill, "line", value, f"{value!s:.4}…", about=thing, tip=str(value))


def choices(
    shop: dt.Shop,
    chromosome: dt.Chromosome,
    target: Time | None = None,
    job: int = 0,
    rank: int = 0,
    horizon: float = 0,
) -> Drawing:
    """A schedule under equation (2), with `job`'s graph, and the machines for its bar `rank`."""
    schedule, top, height = dt.decode(shop, chromosome), 122 if job else 24, chart_height(shop, 252)
    drawing = canvas(shop, f"Equation (2): {equation_2(schedule)}", top + height)
    drawing.text(6, 12, drawing.description, 14, width=620, bold=True)
    chart = Chart(drawing, (0, top, WIDTH, height), shop, max(horizon, schedule.makespan))
    if target is not None:
        reached = schedule.makespan <= target
        verdict = f"Target {target}" + (" reached!" if reached else " (dashed line)")
        drawing.text(WIDTH - 8, 12, verdict, 13, "good" if reached else "grey", align=RIGHT)
        chart.rule(target, "good", dashes=(4, 3))
    bars = schedule.by_job().get(job, [])
    if job:
        route = job, bars[0].cell, chromosome.plans[job - 1]
        draw_graph(drawing, (4, 26, WIDTH - 8, 94), shop, route, click="node")
    chart.show(schedule, bars, click="drag")
    for bar in bars[rank - 1 : rank]:
        operation = shop.route(job, bar.cell).by_id[bar.operation]
        for digit, machine in enumerate(operation.machines, 1):
            row = chart.row(bar._replace(machine=machine))
            words = f"{operation.label} takes {operation.times[machine]} here"
            box = 0, row + 0.06, chart.xlim[1], 0.88
            chart.box(box, "accent", opacity=0.15, click=f"digit {digit}", tip=words)
            chart.text(chart.xlim[1], row + 0.5, words, chart.size, align=RIGHT, shift=(-30, 0))
    return drawing
