"""The decoding stepper: one frame for each of Steps 1-5 that each gene passes through."""

from itertools import pairwise

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, canvas, chart_height, equation_2
from dipps_teach.drawings.marks import CENTRE, LEFT, RIGHT, WIDTH, Drawing, Film, Points
from dipps_teach.drawings.strip import STRIP, Strip
from dipps_teach.explain import DecodingStep, Trace

TOP = STRIP + 38
CHART_WIDTH, FLOW_HEIGHT = 594, 320

# The flow chart. Its column lists each box with its two lines of text.
Stop = int | str  # a step by its number, or a branch by its name
COLUMN: dict[Stop, tuple[str, str]] = {
    1: ("Step 1", "Take the next gene"),
    2: ("Step 2", "JCT > MCT?"),
    3: ("Step 3", "Any idle area?"),
    4: ("Step 4", "One that holds PT?"),
    "idle area fits": ("start at", "IP"),
    5: ("Step 5", "Any genes left?"),
}
# For each branch that leaves the column: at which step, on which answer, and the start it gives.
EXITS = {
    "machine free": (2, "yes", "JCT"),
    "no idle area": (3, "no", "MCT"),
    "too short": (4, "no", "MCT"),
}


def decoding(shop: dt.Shop, chromosome: dt.Chromosome) -> Film:
    """Steps 1-5 for every gene of a chromosome."""
    trace, strip = dt.trace_decoding(shop, chromosome), Strip(shop, chromosome)
    moments = [(i, now) for i, step in enumerate(trace) for now in step.steps]
    starts = {trace[i].gene.position: n for n, (i, now) in enumerate(moments, 1) if now == 1}
    height = max(FLOW_HEIGHT - 28, chart_height(shop, 240))
    base = canvas(shop, "", TOP + 28 + height)
    Chart(base, (0, TOP + 28, CHART_WIDTH, height), shop, trace.schedule.makespan)

    def go_to(segment: int, position: int) -> str:
        return f"frame {starts[position]}" if segment == 3 and position in starts else ""

    def draw(frame: int) -> Drawing:
        if frame > len(moments):
            step, now, sum_up = None, 0, equation_2(trace.schedule)
            drawing = base.copy(f"No gene is left. Equation (2) adds the trips: {sum_up}.")
            strip.draw(drawing, 0, click=go_to)
            drawing.panels[0].show(trace.schedule)
        else:
            index, now = moments[frame - 1]
            step, earlier = trace[index], trace.steps[:index]
            drawing = base.copy(f"Step {now}. {_sentence(trace, index, now)}")
            done = {each.gene.position for each in earlier}
            strip.draw(drawing, 0, marked=[(3, step.gene.position)], dimmed=done, click=go_to)
            _draw_machine(chart := drawing.panels[0], step, now)
            for each in earlier:
                chart.bar(each.placed, click=go_to(3, each.gene.position))
            if now >= step.steps[-2]:
                chart.bar(step.placed, "focus")
        drawing.paragraph(STRIP + 11, drawing.description)
        _draw_values(drawing, step, now)
        _draw_flow_chart(drawing, TOP + 6, step, now)
        return drawing

    last = len(moments) + 1
    poster = max((n for n, (_, now) in enumerate(moments, 1) if now == 4), default=last)
    return Film("decoding, step by step", draw, last, poster, 900)


def _sentence(trace: Trace, index: int, now: int) -> str:
    step, following = trace[index], trace.steps[index + 1 : index + 2]
    job, cell, operation, machine = trace.schedule.names(step.placed)
    if now == step.steps[-2]:
        return step.sentence
    if now == 1:
        gene = f"The next gene of {cell} is gene {step.gene.position}"
        return f"{gene}: {job}, {operation}, on {machine}, where it takes PT = {step.pt}."
    if now == 2:
        return f"JCT = {step.jct} is not greater than MCT = {step.mct}, so look for idle areas."
    if now == 3:
        return f"{machine} has idle time between JCT = {step.jct} and MCT = {step.mct}."
    mct = "stays" if step.mct_after == step.mct else "becomes"
    more = following and following[0].gene.cell == step.gene.cell
    rest = f"{cell} {'has genes left' if more else 'is finished'}."
    return f"JCT becomes {step.jct_after} and MCT {mct} {step.mct_after}. {rest}"


def _draw_values(drawing: Drawing, step: DecodingStep | None, now: int) -> None:
    values = dict.fromkeys(("JCT", "MCT", "PT", "IP"), "–")
    if step:
        values |= {"JCT": str(step.jct), "MCT": str(step.mct), "PT": str(step.pt)}
        if now >= 4 and step.ip is not None:
            values["IP"] = str(step.ip)
        if now == 5:
            values["JCT"] += f" → {step.jct_after}"
            values["MCT"] += f" → {step.mct_after}"
    for column, (name, value) in enumerate(values.items()):
        box = 6 + 146 * column, TOP + 2, 140, 23
        drawing.box(box, "", "line", f"{name}: {value}", name, size=13, bold=True)


def _draw_flow_chart(drawing: Drawing, y: float, step: DecodingStep | None, now: int) -> None:
    """At the drawing's right edge. `now` is the step to light; the way to it is tinted."""
    passed: list[Stop] = [number for number in step.steps if number <= now] if step else []
    if step and now >= step.steps[-2]:
        passed.append(step.branch)
    levels = {stop: y + 17 + 55 * row for row, stop in enumerate(COLUMN)}
    first, last = levels[1], levels[5]
    back, left, middle, right, rail = (WIDTH - x for x in (240, 228, 165, 102, 8))

    def box(stop: Stop, x: float, y: float, width: float, heading: str, words: str) -> None:
        fill = "accent" if stop == now else "glow" if stop in passed else "paper"
        ink = "on-accent" if stop == now else "ink"
        edge = "accent" if stop in passed else "line"
        drawing.box((x - width / 2, y - 17, width, 34), fill, edge)
        drawing.text(x, y - 7, heading, 11, ink, align=CENTRE, bold=True)
        drawing.text(x, y + 7, words, 12, ink, align=CENTRE)

    def arrow(source: Stop, target: Stop, points: Points) -> None:
        taken = source in passed and target in passed
        drawing.arrow(points, "accent" if taken else "line", 2 if taken else 1)

    for stop, words in COLUMN.items():
        box(stop, middle, levels[stop], right - left, *words)
    for upper, lower in pairwise(COLUMN):
        arrow(upper, lower, [(middle, levels[upper] + 17), (middle, levels[lower] - 17)])
    for branch in sorted(EXITS, key=passed.count):  # the one that is taken lies on top
        number, answer, time = EXITS[branch]
        level = levels[number]
        arrow(number, branch, [(right, level), (right + 28, level)])
        drawing.text(right + 13, level - 10, answer, 11, "grey", align=CENTRE)
        drawing.text(middle + 7, level + 26, "no" if answer == "yes" else "yes", 11, "grey")
        box(branch, right + 55, level, 54, "start at", time)
        arrow(branch, 5, [(right + 82, level), (rail, level), (rail, last), (right, last)])
    drawing.arrow([(left, last), (back, last), (back, first), (left, first)], "line")
    drawing.text(back + 3, last - 26, "yes", 11, "grey")


def _draw_machine(chart: Chart, step: DecodingStep, now: int) -> None:
    """Tint the gene's machine, mark JCT and MCT, and shade the idle areas that Step 3 finds."""
    row, top = chart.row(step.placed), chart.header[step.placed.cell - 1]
    chart.box((0, row, chart.xlim[1], 1), "glow")
    for area in step.idle_areas if now in (3, 4) else ():
        start, end, fits = area
        colour = "grey" if now == 3 else "good" if fits else "bad"
        words = ["idle"] if now == 3 else ["fits", "✓"] if fits else ["too short", "✗"]
        box = start, row - 0.08, end - start, 1.16
        chart.box(box, colour, colour, weight=1.5, opacity=0.22, tip=f"Idle: {start} to {end}")
        start = step.placed.end if now == 4 and fits else start  # the word goes beside the bar
        chart.box((start, row, end - start, 1), "", "", *words, size=chart.size, ink=colour)

    jct, mct = (step.jct_after, step.mct_after) if now == 5 else (step.jct, step.mct)
    marks = sorted([(jct, "JCT", "accent", ()), (mct, "MCT", "ink", (3, 2))])
    for time, name, colour, dashes in marks:
        chart.line([(time, top), (time, row + 1)], colour, 1.5, dashes=dashes, key=name)
    (early, first, tint, _), (late, second, colour, _) = marks
    label = 36 / chart.zoom[0]  # the width of one, in time
    if early >= label or late - early >= label:
        align, shift = (RIGHT, -4) if early >= label else (LEFT, 4)
        chart.text(early, top + 0.5, first, 11, tint, align=align, bold=True, shift=(shift, 0))
    else:
        second = f"{first} {'=' if early == late else '<'} {second}"
    chart.text(late, top + 0.5, second, 11, colour, bold=True, shift=(4, 0))
