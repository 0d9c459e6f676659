"""The decoding stepper: one frame for each of Steps 1-5 that each gene passes through."""

import dipps_teach as dt
from dipps_teach.drawings.bars import Chart, add_legend, chart_height, equation_2
from dipps_teach.drawings.flow_chart import FLOW_HEIGHT, FLOW_WIDTH, draw_flow_chart
from dipps_teach.drawings.marks import LEFT, RIGHT, WIDTH, Drawing, Film
from dipps_teach.drawings.strip import STRIP, Strip
from dipps_teach.explain import DecodingStep, Trace

TOP = STRIP + 38
CHART_WIDTH = WIDTH - FLOW_WIDTH - 10


def decoding(shop: dt.Shop, chromosome: dt.Chromosome) -> Film:
    """Steps 1-5 for every gene of a chromosome."""
    trace, strip = dt.trace_decoding(shop, chromosome), Strip(shop, chromosome)
    moments = [(i, now) for i, step in enumerate(trace) for now in step.steps]
    starts = {trace[i].gene.position: n for n, (i, now) in enumerate(moments, 1) if now == 1}
    height = max(FLOW_HEIGHT - 28, chart_height(shop, 240))
    base = Drawing("", TOP + 28 + height)
    Chart(base, (0, TOP + 28, CHART_WIDTH, height), shop, trace.schedule.makespan)
    add_legend(base, shop)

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
            draw_machine(chart := drawing.panels[0], step, now)
            for each in earlier:
                chart.bar(each.placed, click=go_to(3, each.gene.position))
            if now >= step.steps[-2]:
                chart.bar(step.placed, "focus")
        drawing.paragraph(STRIP + 11, drawing.description)
        _draw_values(drawing, step, now)
        draw_flow_chart(drawing, CHART_WIDTH + 6, TOP + 2, step, now)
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


def draw_machine(chart: Chart, step: DecodingStep, now: int) -> None:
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
