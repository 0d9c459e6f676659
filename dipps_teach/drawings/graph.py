"""Process graphs, drawn left to right with the upper edges on top."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from dipps_teach.drawings.bars import about, job_colour
from dipps_teach.drawings.lettering import shorten, text_width, tidy
from dipps_teach.drawings.marks import WIDTH, Box, Drawing, Point
from dipps_teach.model import END, Node, Operation, Route, Shop, add
from dipps_teach.model.errors import big_number

START = 0  # the beginning node; operations count from 1
MOST_COLUMNS = 16
Slot = Node | tuple[Node, Node]  # a node, or a place that a long edge passes through
Choice = tuple[int, int, int]  # a job, its cell and its plan
Column = dict[Slot, list[Slot]]  # from the top: each slot, and where it leads in the next column


def layout(route: Route) -> list[Column]:
    """Each column lists what the one before it leads to, upper edges first."""
    after: dict[Node, Sequence[Node]] = {START: route.start, END: ()}
    after |= {operation.id: operation.next for operation in route.operations}
    depth = dict.fromkeys(after, 0)
    for node in (START, *(operation.id for operation in reversed(route.backwards))):
        for successor in after[node]:
            depth[successor] = max(depth[successor], depth[node] + 1)
    columns: list[Column] = [{START: []}]
    for column in range(1, min(depth[END], MOST_COLUMNS) + 1):
        for slot, onward in columns[-1].items():
            edges = [slot] if isinstance(slot, tuple) else [(slot, to) for to in after[slot]]
            onward += [edge[1] if depth[edge[1]] == column else edge for edge in edges]
        columns.append({to: [] for onward in columns[-1].values() for to in onward})
    return columns


def draw_graph(
    drawing: Drawing, box: Box, shop: Shop, choice: Choice, focus: int = 0, click: str = ""
) -> None:
    """A job's graph in one cell, with one plan lit and perhaps one operation outlined."""
    job, cell, plan = choice
    x, y, width, height = box
    route = shop.route(job, cell)
    path: list[Node] = [START, *(operation.id for operation in route.plan(plan)), END]
    lit, columns = set(pairwise(path)), layout(route)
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
        onward = columns[column][slot]
        for index, to in enumerate(onward):
            edge = slot if isinstance(slot, tuple) else to if isinstance(to, tuple) else (slot, to)
            port = y0 + min(8, node_height / len(onward)) * (index - (len(onward) - 1) / 2)
            pieces.append((edge in lit, x0 + half0, port, *places[column + 1, to], to))
    for on_plan, a, port, (x1, y1), half1, to in sorted(pieces, key=lambda piece: piece[0]):
        ink, weight = ("ink", 2.2) if on_plan else ("line", 1.2)
        b = x1 - half1 - (0 if isinstance(to, tuple) else 5)
        turns = ((t, t * t * (3 - 2 * t)) for t in (i / 10 for i in range(11)))
        curve = [(a + t * (b - a), port + eased * (y1 - port)) for t, eased in turns]
        if isinstance(to, tuple):
            drawing.line([*curve, (x1 + half1, y1)], ink, weight)
        else:
            drawing.arrow([*curve, (b + 5, y1)], ink, weight)

    for (column, slot), ((cx, cy), half) in places.items():
        if column in (0, len(columns) - 1):
            word = "start" if slot == START else "end" if slot == END else "…"
            drawing.box((cx - half, cy - 10, 2 * half, 20), "pale", "grey", word, size=11)
        elif not isinstance(slot, tuple):
            frame = cx - half, cy - node_height / 2, 2 * half, node_height
            operation, names = route.by_id[slot], shop.cell(cell).machines
            fill, ink = (job_colour(job), "ink") if slot in path else ("pale", "line")
            _draw_node(drawing, frame, operation, names, fill)
            listed = operation.machines[:12]
            times = ", ".join(f"{names[m - 1]} takes {operation.times[m]}" for m in listed)
            drawing.box(
                frame, "", ink, weight=3 if slot == focus else 1,
                tip=f"{shop.job(job).name}, {operation.label}, in {shop.cell(cell).name}: {times}",
                about=about(job, cell, operation.id), click=click and f"{click} {slot}",
            )  # fmt: skip


def _draw_node(
    drawing: Drawing, frame: Box, operation: Operation, names: Sequence[str], fill: str
) -> None:
    """The operation's label, above its machines and times if there is room for them."""
    x, y, width, height = frame
    head = 16 if height > 40 else height
    drawing.box(frame, fill, opacity=0.15)
    labels = operation.label, operation.label[:7] + "…", operation.id
    wide = width > 30
    drawing.box((x, y, width, head), fill, "", *labels, size=12 if wide else 9, bold=wide)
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
        drawing.text(*at, entry, 11, "grey" if fill == "pale" else "ink")


def spell_plan(shop: Shop, choice: Choice) -> str:
    """A plan's operations in their order, each with its machines and times."""
    job, cell, plan = choice
    names, steps = shop.cell(cell).machines, []
    for op in shop.route(job, cell).plan(plan):
        times = (f"{names[machine - 1]}: {op.times[machine]}" for machine in op.machines)
        steps.append(f"{op.label} ({', '.join(times)})")
    return " → ".join(steps)


def lanes(routes: Iterable[Route]) -> int:
    """How many nodes these graphs have above one another, at most."""
    return max(len(slots) for route in routes for slots in layout(route))


def process_graph(shop: Shop, choice: Choice, room: int = 0) -> Drawing:
    """The graph under a line that spells the plan out, with room for at least `room` lanes."""
    job, cell, plan = choice
    route, names = shop.route(job, cell), f"{shop.job(job).name} in {shop.cell(cell).name}"
    path = " → ".join(operation.label for operation in route.plan(plan)[:40])
    title = f"{names}, Plan {big_number(plan)} of {big_number(route.plan_count)}: {path}"
    drawing = Drawing(title, 62 + 76 * min(6, max(room, lanes([route]))))
    drawing.text(6, 14, title, 14, width=WIDTH - 12, bold=True)
    least = add(*(operation.shortest_time for operation in route.plan(plan)))
    note = f"Nodes list machine:time. On its quickest machines this plan takes {least} in all."
    note += f" Transport to the control centre: {route.transport}."
    drawing.text(6, 35, note, ink="grey")
    draw_graph(drawing, (4, 50, WIDTH - 8, drawing.height - 56), shop, choice, click="node")
    return drawing
