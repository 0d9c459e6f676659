"""Process graphs, drawn left to right with the upper edges on top."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from matplotlib.path import Path

from dipps_teach.model import END, Node, Operation, Route, Shop
from dipps_teach.model.errors import big_number
from dipps_teach.plots.lettering import shorten, text_width, tidy
from dipps_teach.plots.pen import Pen, Point
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import GREY, INK, LINE, PALE, WHITE, faded, ink_on, job_colour

START = 0  # the beginning node; operations count from 1
MOST_COLUMNS = 16
Slot = Node | tuple[Node, Node]  # a node, or a place that a long edge passes through


class Layout:
    """The columns of a process graph, each listed from the top."""

    def __init__(self, route: Route) -> None:
        self.edges: dict[Node, Sequence[Node]] = {START: route.start, END: ()}
        self.edges |= {operation.id: operation.next for operation in route.operations}
        self.depth: dict[Node, int] = dict.fromkeys(self.edges, 0)
        for node in (START, *(operation.id for operation in reversed(route.backwards))):
            for successor in self.edges[node]:
                self.depth[successor] = max(self.depth[successor], self.depth[node] + 1)

    @cached_property
    def columns(self) -> list[list[Slot]]:
        """Each column lists what the one before it leads to, upper edges first."""
        columns: list[list[Slot]] = [[START]]
        while len(columns) <= min(self.depth[END], MOST_COLUMNS):
            slots = (to for slot in columns[-1] for to in self.onward(slot, len(columns)))
            columns.append(list(dict.fromkeys(slots)))
        return columns

    def onward(self, slot: Slot, column: int) -> list[Slot]:
        """Where the edges from a slot arrive in the next column."""
        edges = [slot] if isinstance(slot, tuple) else [(slot, to) for to in self.edges[slot]]
        return [edge[1] if self.depth[edge[1]] == column else edge for edge in edges]


def draw_graph(
    pen: Pen,
    box: tuple[float, float, float, float],
    shop: Shop,
    job: int,
    cell: int,
    plan: int,
    focus: int | None = None,
) -> None:
    """A job's graph in one cell, with one plan lit and perhaps one operation outlined."""
    x, y, width, height = box
    route = shop.route(job, cell)
    layout, colour = Layout(route), job_colour(job)
    path: list[Node] = [START, *(operation.id for operation in route.plan(plan)), END]
    lit, columns = set(pairwise(path)), layout.columns
    step = (width - 80) / max(1, len(columns) - 2)
    node_width = min(130, 0.78 * step)
    node_height = min(64 if node_width > 70 else 26, 0.88 * height / max(map(len, columns)))
    places: dict[tuple[int, Slot], tuple[Point, float]] = {}  # centre, and half the width
    for column, slots in enumerate(columns):
        middle = min(x + width - 18, max(x + 18, x + 40 + step * (column - 0.5)))
        half = 17 if column in (0, len(columns) - 1) else node_width / 2
        gap = min(height / len(slots), node_height + 26)
        for index, slot in enumerate(slots):
            centre = middle, y + height / 2 + gap * (index - (len(slots) - 1) / 2)
            places[column, slot] = centre, half

    pieces = []  # one for each gap between columns that an edge crosses
    for (column, slot), ((x0, y0), half0) in places.items():
        onward = layout.onward(slot, column + 1) if column + 1 < len(columns) else []
        for index, to in enumerate(onward):
            edge = slot if isinstance(slot, tuple) else to if isinstance(to, tuple) else (slot, to)
            port = y0 + min(8, node_height / len(onward)) * (index - (len(onward) - 1) / 2)
            pieces.append((edge in lit, x0 + half0, port, *places[column + 1, to], to))
    for on_plan, a, port, (x1, y1), half1, to in sorted(pieces, key=lambda piece: piece[0]):
        ink, weight = (INK, 2.2) if on_plan else (LINE, 1.2)
        b = x1 - half1 - (0 if isinstance(to, tuple) else 5)
        curve = [(a, port), ((a + b) / 2, port), ((a + b) / 2, y1), (b, y1)]
        pen.shape(Path(curve, [Path.MOVETO, *[Path.CURVE4] * 3]), None, ink, weight)
        if isinstance(to, tuple):
            pen.line([(b, y1), (x1 + half1, y1)], ink, weight)
        else:
            pen.arrow([(b - 3, y1), (b + 5, y1)], ink, weight)

    for (column, slot), ((cx, cy), half) in places.items():
        if column in (0, len(columns) - 1):
            word = "start" if slot == START else "end" if slot == END else "…"
            pen.box(cx - half, cy - 10, 2 * half, 20, PALE, GREY)
            pen.label((cx - half, cy - 10, 2 * half, 20), [word], 11)
        elif not isinstance(slot, tuple):
            frame = cx - half, cy - node_height / 2, 2 * half, node_height
            fill = colour if slot in path else PALE
            _draw_node(pen, frame, route.by_id[slot], shop.cell(cell).machines, fill)
            pen.box(*frame, None, INK if slot in path else LINE, 3 if slot == focus else 1)


def _draw_node(
    pen: Pen,
    frame: tuple[float, float, float, float],
    operation: Operation,
    names: Sequence[str],
    fill: str,
) -> None:
    """The operation's label, above its machines and times if there is room for them."""
    x, y, width, height = frame
    head = 16 if height > 40 else height
    pen.box(*frame, WHITE if fill == PALE else faded(fill, 0.15))
    pen.box(x, y, width, head, fill)
    labels = [operation.label, operation.label[:7] + "…", operation.id]
    pen.label((x, y, width, head), labels, 12 if width > 30 else 9, ink_on(fill), bold=width > 30)
    if not (rows := int((height - head - 2) // 13)) > 0:
        return
    entries = []
    for machine in operation.machines[: 2 * rows + 1]:  # a long name gives way; a time never does
        time = tidy(f":{operation.times[machine]}")
        entries.append(shorten(names[machine - 1], 0.92 * width - text_width(time, 11), 11) + time)
    across = 2 if width >= 2 * (4 + max(text_width(entry, 11) for entry in entries[:6])) else 1
    if len(entries) > rows * across:
        entries[rows * across - 1 :] = [f"+{len(operation.times) - rows * across + 1}"]
    for index, entry in enumerate(entries):
        row, column = divmod(index, across)
        at = x + width / 24 + column * width / across, y + head + 9 + 14 * row
        pen.text(*at, entry, 11, GREY if fill == PALE else INK)


class PlanScene(Scene):
    """Any job's graph in any cell, with plan k lit."""

    def __init__(self, shop: Shop, routes: Sequence[Route] = ()) -> None:
        routes = routes or [route for job in shop.jobs[:20] for route in job.routes]
        lanes = max(len(slots) for route in routes for slots in Layout(route).columns)
        super().__init__("a process graph", 62 + 76 * min(lanes, 6))
        self.shop = shop

    def paint(self, job: int, cell: int, plan: int) -> None:
        """Draw the graph under a line that spells the plan out."""
        shop, route = self.shop, self.shop.route(job, cell)
        names = f"{shop.job(job).name} in {shop.cell(cell).name}"
        path = " → ".join(operation.label for operation in route.plan(plan)[:40])
        title = f"{names}, Plan {big_number(plan)} of {big_number(route.plan_count)}:  {path}"
        self.pen.text(6, 14, title, 14, bold=True, width=WIDTH - 12)
        note = f"Each node lists machine:time. Transport to the control centre: {route.transport}."
        self.pen.text(6, 35, note, colour=GREY)
        draw_graph(self.pen, (4, 50, WIDTH - 8, self.height - 56), shop, job, cell, plan)


def process_graph(shop: Shop, job: int = 1, cell: int | None = None, plan: int = 1) -> Picture:
    """One job's graph in one cell (by default its first), with one plan lit."""
    cell = shop.job(job).cells[0] if cell is None else cell
    return PlanScene(shop, [shop.route(job, cell)]).still(job, cell, plan)
