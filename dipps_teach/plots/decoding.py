"""The decoding stepper: one frame for each of Steps 1-5 that each gene passes through."""

from dipps_teach.explain import trace_decoding
from dipps_teach.explain.decoding import DecodingStep
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop
from dipps_teach.plots.animation import Animation
from dipps_teach.plots.choices import equation_2
from dipps_teach.plots.flow_chart import FLOW_HEIGHT, FLOW_WIDTH, draw_flow_chart
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.genes import STRIP, draw_strip
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.pen import LEFT, RIGHT
from dipps_teach.plots.scene import WIDTH
from dipps_teach.plots.style import ACCENT, BAD, GLOW, GOOD, GREY, INK, LINE, WHITE, faded

TOP = STRIP + 42
CHART_WIDTH = WIDTH - FLOW_WIDTH - 10


class Stepper(Animation):
    """The strip, the sentence, the four values, the growing chart and the flow chart."""

    def __init__(self, shop: Shop, chromosome: Chromosome) -> None:
        self.trace = trace_decoding(shop, chromosome)
        self.moments = [(i, now) for i, step in enumerate(self.trace) for now in step.steps]
        height = max(FLOW_HEIGHT - 28, chart_height(shop, most=270))
        frames = len(self.moments) + 1
        super().__init__("decoding, step by step", TOP + 28 + height + LEGEND, frames, 900)
        box = 0, TOP + 28, CHART_WIDTH, height
        self.chart = Chart.inside(self, box, shop, self.trace.schedule.makespan)
        add_legend(self.figure, shop)
        step_4 = [frame for frame, (_, now) in enumerate(self.moments, 1) if now == 4]
        self.poster = step_4[-1] if step_4 else frames

    def paint(self, frame: int) -> None:
        """Draw one moment; the last frame is the finished schedule."""
        trace, pen = self.trace, self.pen
        if frame == self.frames:
            draw_strip(pen, 0, trace.shop, trace.chromosome)
            words = f"No gene is left. Equation (2) adds the trips: {equation_2(trace.schedule)}."
            pen.paragraph(6, STRIP + 13, words, WIDTH - 12)
            self._values(None, 0)
            self.chart.show(trace.schedule)
            draw_flow_chart(pen, CHART_WIDTH + 6, TOP + 2, None, 0)
            return
        index, now = self.moments[frame - 1]
        step, earlier = trace[index], trace.steps[:index]
        done = {each.gene.position for each in earlier}
        marked = [(3, step.gene.position)]
        draw_strip(pen, 0, trace.shop, trace.chromosome, marked=marked, dimmed=done)
        pen.paragraph(6, STRIP + 13, f"Step {now}. {self._sentence(index, now)}", WIDTH - 12)
        self._values(step, now)
        self._machine_row(step, now)
        self._markers(step, now)
        self.chart.bars(each.placed for each in earlier)
        if now >= step.steps[-2]:
            self.chart.bar(step.placed, "focus")
        draw_flow_chart(pen, CHART_WIDTH + 6, TOP + 2, step, now)

    def _sentence(self, index: int, now: int) -> str:
        step, following = self.trace[index], self.trace.steps[index + 1 : index + 2]
        job, cell, operation, machine = self.trace.schedule.names(step.placed)
        if now == step.steps[-2]:
            return step.sentence
        if now == 1:
            return (
                f"The next gene of {cell} is gene {step.gene.position}: {job}, {operation}, "
                f"on {machine}, where it takes PT = {step.pt}."
            )
        if now == 2:
            return f"JCT = {step.jct} is not greater than MCT = {step.mct}, so look for idle areas."
        if now == 3:
            return f"{machine} has idle time between JCT = {step.jct} and MCT = {step.mct}."
        mct = "stays" if step.mct_after == step.mct else "becomes"
        more = following and following[0].gene.cell == step.gene.cell
        return (
            f"JCT becomes {step.jct_after} and MCT {mct} {step.mct_after}. "
            f"{cell} {'has genes left' if more else 'is finished'}."
        )

    def _values(self, step: DecodingStep | None, now: int) -> None:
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
            self.pen.box(*box, WHITE, LINE)
            self.pen.label(box, [f"{name}: {value}", name], 13, bold=True)

    def _machine_row(self, step: DecodingStep, now: int) -> None:
        """Tint the gene's machine, and shade the idle areas once Step 3 has found them."""
        pen, row = self.chart.pen, self.chart.row(step.placed.cell, step.placed.machine)
        pen.box(0, row, self.chart.ax.get_xlim()[1], 1, GLOW)
        for start, end, fits in step.idle_areas if now in (3, 4) else ():
            colour = GREY if now == 3 else GOOD if fits else BAD
            words = ["idle"] if now == 3 else ["fits", "✓"] if fits else ["too short", "✗"]
            pen.box(start, row - 0.08, end - start, 1.16, faded(colour, 0.22), colour, 1.5)
            if now == 4 and fits:
                start = step.placed.end  # the word goes beside the bar
            pen.label((start, row, end - start, 1), words, self.chart.size, colour)

    def _markers(self, step: DecodingStep, now: int) -> None:
        jct, mct = (step.jct_after, step.mct_after) if now == 5 else (step.jct, step.mct)
        pen, row = self.chart.pen, self.chart.row(step.placed.cell, step.placed.machine)
        top = self.chart.row(step.placed.cell)
        marks = [(jct, "JCT", ACCENT, None), (mct, "MCT", INK, (3, 2))]
        marks.sort(key=lambda mark: mark[0])
        for time, _, colour, dashes in marks:
            pen.line([(time, top), (time, row + 1)], colour, 1.5, dashes)
        (early, first, tint, _), (late, second, colour, _) = marks
        label = 0.07 * self.chart.ax.get_xlim()[1]  # about the width of one, in time
        if early >= label or late - early >= label:
            align, shift = (RIGHT, -4) if early >= label else (LEFT, 4)
            pen.text(early, top + 0.5, first, 11, tint, align=align, bold=True, shift=(shift, 0))
        else:
            second = f"{first} {'=' if early == late else '<'} {second}"
        pen.text(late, top + 0.5, second, 11, colour, bold=True, shift=(4, 0))


def decoding(shop: Shop, chromosome: Chromosome) -> Animation:
    """Steps 1-5 for every gene of a chromosome."""
    return Stepper(shop, chromosome)
