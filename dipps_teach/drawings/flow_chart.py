"""The flow chart of Steps 1-5, with the way that one gene has come."""

from dipps_teach.drawings.marks import CENTRE, Drawing, Points
from dipps_teach.explain import DecodingStep

FLOW_WIDTH, FLOW_HEIGHT = 236, 320
QUESTIONS = {
    1: "Take the next gene",
    2: "JCT > MCT?",
    3: "Any idle area?",
    4: "One that holds PT?",
    5: "Any genes left?",
}
# For each question: the answer that ends the search, the start it gives, and its branch.
EXITS = {
    2: ("yes", "JCT", "machine free"),
    3: ("no", "MCT", "no idle area"),
    4: ("no", "MCT", "too short"),
}


def draw_flow_chart(
    drawing: Drawing, x: float, y: float, step: DecodingStep | None, now: int
) -> None:
    """`now` is the step to light; the steps before it on the gene's way are tinted."""
    passed = [number for number in step.steps if number <= now] if step else []
    branch = step.branch if step and now >= step.steps[-2] else None
    tops = {1: y + 4, 2: y + 58, 3: y + 116, 4: y + 174, 5: y + 280}
    first, last = tops[1] + 17, tops[5] + 17
    left, middle, right, rail = x + 12, x + 75, x + 138, x + FLOW_WIDTH - 4

    def arrow(points: Points, taken: bool) -> None:
        drawing.arrow(points, "accent" if taken else "line", 2 if taken else 1)

    def start_box(x: float, y: float, width: float, time: str, taken: bool) -> None:
        edge, ink = ("accent", "ink") if taken else ("line", "grey")
        drawing.box((x, y, width, 34), "glow" * taken, edge, weight=1 + taken)
        drawing.text(x + width / 2, y + 10, "start at", 11, ink, align=CENTRE)
        drawing.text(x + width / 2, y + 24, time, 12, ink, align=CENTRE, bold=True)

    for number, top in tops.items():
        fill = "accent" if number == now else "glow" if number in passed else "paper"
        ink = "on-accent" if number == now else "ink"
        drawing.box((left, top, right - left, 34), fill, "accent" if number in passed else "line")
        drawing.text(middle, top + 10, f"Step {number}", 11, ink, align=CENTRE, bold=True)
        drawing.text(middle, top + 24, QUESTIONS[number], 12, ink, align=CENTRE)
    for number in (1, 2, 3):
        arrow([(middle, tops[number] + 34), (middle, tops[number + 1])], number + 1 in passed)
    for number, (answer, time, name) in sorted(EXITS.items(), key=lambda e: e[1][2] == branch):
        level = tops[number] + 17
        arrow([(right, level), (right + 28, level)], branch == name)
        drawing.text(right + 13, level - 10, answer, 11, "grey", align=CENTRE)
        drawing.text(middle + 7, level + 26, "no" if answer == "yes" else "yes", 11, "grey")
        start_box(right + 28, tops[number], 54, time, branch == name)
        to_step_5 = [(right + 82, level), (rail, level), (rail, last), (right, last)]
        arrow(to_step_5, branch == name and now == 5)
    fits = branch == "idle area fits"
    arrow([(middle, tops[4] + 34), (middle, y + 230)], fits)
    start_box(middle - 35, y + 230, 70, "IP", fits)
    arrow([(middle, y + 264), (middle, tops[5])], fits and now == 5)
    arrow([(left, last), (x, last), (x, first), (left, first)], False)
    drawing.text(x + 3, tops[5] - 9, "yes", 11, "grey")
