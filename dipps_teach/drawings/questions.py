"""A drill's question, as far as it has been answered. What can be clicked is the next move."""

from collections.abc import Sequence

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, chart_height, job_colour
from dipps_teach.drawings.graph import Choice, spell_plan
from dipps_teach.drawings.marks import WIDTH, Drawing
from dipps_teach.drawings.offspring import all_from
from dipps_teach.drawings.strip import STRIP, Place, Strip
from dipps_teach.explain import Crossover, Mutation, Trace

TOP = 24  # under the prompt


def ask(prompt: str, height: float) -> Drawing:
    """A drawing that starts with what to do next."""
    drawing = Drawing(prompt, TOP + height)
    drawing.text(6, 11, prompt, 14, "accent", WIDTH - 12, bold=True)
    return drawing


def list_plans(drawing: Drawing, shop: dt.Shop, plans: Sequence[Choice]) -> None:
    """Add a line for each (job, cell, plan), with its machines and times."""
    for job, cell, plan in plans:
        y, trip = drawing.height + 10, shop.route(job, cell).transport
        title = f"Job {job} in MC {cell}, Plan {plan}"
        drawing.box((6, y - 8, 170, 17), job_colour(job), "", title)
        drawing.text(186, y, f"{spell_plan(shop, (job, cell, plan))}; trip {trip}", 13)
        drawing.height += 20


def offer(drawing: Drawing, label: str, values: range) -> None:
    """Add a row of numbers to choose from, if there are any."""
    y, width = drawing.height + 6, min(44, (WIDTH - 96) / (len(values) or 1))
    drawing.text(6, y + 13, label * bool(values), 13, bold=True)
    for column, value in enumerate(values):
        box, tip = (90 + column * width, y, width - 3, 26), f"{label} {value}"
        drawing.box(box, "glow", "accent", value, size=13, click=f"move {value}", tip=tip)
    drawing.height += 36


def decoding(prompt: str, trace: Trace, done: int, live: bool = True) -> Drawing:
    """The chromosome, its plans, and a grid with the first `done` bars. Then the makespan."""
    shop, chromosome, steps = trace.shop, trace.chromosome, trace.steps
    drawing, end = ask(prompt, STRIP + 4), max(20, int(trace.schedule.makespan) // 5 * 5 + 5)
    marked = [(3, step.gene.position) for step in steps[done : done + live]]
    dimmed = {step.gene.position for step in steps[:done]}
    Strip(shop, chromosome, tips=False).draw(drawing, TOP, marked=marked, dimmed=dimmed)
    plans = zip(range(1, 99), chromosome.cells, chromosome.plans, strict=False)
    list_plans(drawing, shop, [*plans] * live)  # on paper, the sheet lists all plans
    chart = Chart(drawing, (0, drawing.height, WIDTH, chart_height(shop, 200)), shop, end)
    chart.xticks = [(time, str(time), False) for time in range(end + 1)]
    drawing.height += chart_height(shop, 200)
    for cell, top in enumerate(chart.header[:-1] if done < len(steps) else (), 1):
        for machine, name in enumerate(shop.cell(cell).machines, 1):
            for time in range(end):
                click, tip = f"move {cell} {machine} {time}", f"{name} of MC {cell}, from {time}"
                chart.box((time, top + machine, 1, 1), "", "line", weight=0.4, click=click, tip=tip)
    if done > len(steps):
        chart.show(trace.schedule)
    for step in steps[:done] if done <= len(steps) else ():
        chart.bar(step.placed, "focus" if step is steps[done - 1] else "normal")
    offer(drawing, "Makespan", range(1, end + 1) if done == len(steps) else range(0))
    return drawing


def places(chromosome: dt.Chromosome, job: int = 0) -> list[Place]:
    """The places of all genes, or of one job's, in the order in which they are filled."""
    owners = *[range(1, len(chromosome.cells) + 1)] * 2, chromosome.order
    return [
        (segment, position)
        for segment, jobs in enumerate(owners, 1)
        for position, owner in enumerate(jobs, 1)
        if job in (0, owner)
    ]


def crossover(prompt: str, shop: dt.Shop, record: Crossover, done: int) -> Drawing:
    """Both parents, and Offspring 1: first nothing, then its job digits, then gene by gene."""
    drawing, blank = ask(prompt, 3 * STRIP + 48), places(record.offspring[0])[max(0, done - 1) :]
    drawing.text(6, TOP + 8, f"The cut is after Job {record.cut}.", 13)
    for n, parent in enumerate(record.parents, 1):
        Strip(shop, parent, tips=False).draw(
            drawing, TOP + (STRIP + 8) * n - 50, f"Parent {n}", origins=all_from(n, parent),
            click=f"move {n} {{}} {{}}".format if blank else lambda *_: "",
        )  # fmt: skip
    if done:
        Strip(shop, record.offspring[0], tips=False).draw(
            drawing, TOP + 2 * STRIP + 46, "Offspring 1", origins=record.origins[0],
            blank=blank, marked=blank[:1]
        )  # fmt: skip
    return drawing


def mutation(prompt: str, shop: dt.Shop, record: Mutation, done: int) -> Drawing:
    """The mask as bits, the parent, and its offspring with the job's genes drawn one by one."""
    drawing, job = ask(prompt, 2 * STRIP + 30), record.mask.job
    for layer, bits in enumerate(record.mask.bits(len(shop.jobs)), 1):
        drawing.text(200 * layer - 194, TOP + 12, f"Layer {layer}", bold=True)
        for column, bit in enumerate(bits):
            box = 200 * layer - 112 + 30 * column, TOP + 2, 28, 20
            drawing.box(box, "accent" if bit else "pale", "line", bit)
    Strip(shop, record.parent, tips=False).draw(drawing, TOP + 28, "Parent")
    blank = places(record.parent, job)[max(0, done - 1) :]
    if done:
        offspring = Strip(shop, record.offspring, tips=False)
        offspring.draw(drawing, TOP + STRIP + 28, "Offspring", blank=blank, marked=blank[:1])
    label = "Job" if not done else ("Cell", "Plan", "Digit")[blank[0][0] - 1] if blank else ""
    offer(drawing, label, range(1, {"": 0, "Cell": len(shop.cells)}.get(label, 3) + 1))
    for (owner, cell), route in shop.routes.items():
        list_plans(drawing, shop, [(owner, cell, k + 1) for k in range(route.plan_count)])
    return drawing
