"""Two schedules side by side on one time scale: two decoders, or before and after a change."""

from collections.abc import Sequence

import dipps_teach as dt
from dipps_teach.beyond.critical import Move
from dipps_teach.drawings.bars import Bars, Chart, canvas, chart_height
from dipps_teach.drawings.marks import WIDTH, Drawing, Film
from dipps_teach.drawings.strip import Strip
from dipps_teach.explain import Mutation


def _pair(
    words: str, schedules: dict[str, dt.Schedule], focus: Sequence[Bars], end: float, top: int = 26
) -> Drawing:
    """A sentence, room down to `top`, and two charts. The second's bars glide from the first's."""
    first, second = schedules.values()
    height, horizon = chart_height(first.shop, 234), max(end, first.makespan, second.makespan)
    drawing = canvas(first.shop, words, top + 14 + height)
    drawing.text(6, 12, words, 13, width=WIDTH - 16)
    for side, (title, schedule) in enumerate(schedules.items()):
        drawing.text(6 + side * WIDTH / 2, top + 9, title, 13, bold=True)
        chart = Chart(drawing, (side * WIDTH / 2, top + 14, WIDTH / 2, height), first.shop, horizon)
        chart.show(schedule, focus[side], before=first)
    return drawing


def decoders(shop: dt.Shop, chromosome: dt.Chromosome, horizon: float = 0) -> Drawing:
    """The semi-active and the active schedule, with the bars that differ outlined."""
    semi, active = (dt.decode(shop, chromosome, active=flag) for flag in (False, True))
    first, second = set(semi.operations), set(active.operations)
    count = len(first - second)
    words = f"The active decoder starts {count} operation{'s' * (count != 1)} earlier (outlined)."
    schedules = {"Semi-active": semi, "Active": active}
    return _pair(words, schedules, [first - second, second - first], horizon)


def draw_mask(drawing: Drawing, y: float, mask: dt.Mask, jobs: int) -> None:
    """The two layers of bits. Of a long second layer, the part around its 1."""
    first = max(1, min(mask.job - 2, jobs - 5))
    shown = range(first, min(jobs, first + 5) + 1)
    layers = ("scheme", 6, range(1, 4), 82), ("job", 336, shown, 72)
    for layer, (kind, x, numbers, width) in enumerate(layers, 1):
        drawing.text(x, y + 11, f"Layer {layer}", bold=True)
        for column, n in enumerate(numbers):
            bit, box = int(n == getattr(mask, kind)), (x + 52 + column * width, y, width - 4, 22)
            labels = f"{kind.title()} {n}: {bit}", f"{n}: {bit}"
            drawing.box(box, "accent" if bit else "pale", "line", *labels, click=f"{kind} {n}")


def mutation(shop: dt.Shop, record: Mutation, horizon: float = 0) -> Drawing:
    """The mask, the genes that it changed, and the bars of the job that it names."""
    mask, count = record.mask, len(record.changes)
    also = ("", "moves it to another plan and ", "moves it to another cell, draws a plan and ")
    words = (
        f"Scheme {mask.scheme} on {shop.job(mask.job).name} {also[mask.scheme - 1]}draws its "
        f"machines afresh. {count} number{'s' * (count != 1)} changed (outlined)."
    )
    before, after = Strip(shop, record.parent), Strip(shop, record.offspring)
    schedules = {"Before": before.schedule, "After": after.schedule}
    drawing = _pair(words, schedules, [before.bars[mask.job], after.bars[mask.job]], horizon, 158)
    draw_mask(drawing, 25, mask, len(shop.jobs))
    marked = [(change.segment, change.position) for change in record.changes]
    before.draw(drawing, 50, "Before", marked=marked, job=mask.job)
    after.draw(drawing, 102, "After", marked=marked, job=mask.job, captions=False)
    return drawing


def _what_moved(record: Move) -> str:
    job, cell, operation, old = record.before.names(record.old)
    *_, new = record.after.names(record.new)
    where = f"from {old} to {new}" if old != new else f"to another place in the queue of {old}"
    return f"In {cell}, {operation} of {job} moves {where}."


def move(record: Move) -> Drawing:
    """One move of the tabu search, with the operation that moved outlined."""
    schedules = {"Before": record.before, "After": record.after}
    return _pair(_what_moved(record), schedules, [[record.old], [record.new]], 0)


def tabu_search(moves: Sequence[Move]) -> Film:
    """Each move in turn: the critical path before it, and the operation that it moved."""
    times = [moves[0].before.makespan, *(each.after.makespan for each in moves)]

    def draw(number: int) -> Drawing:
        record, (*_, before, after) = moves[number - 1], (so_far := times[: number + 1])
        verdict = "better" if after < before else "a step back" if after > before else "no change"
        words = f"Move {number}: {_what_moved(record)} From {before} to {after}: {verdict}."
        schedules = {"Before, with a critical path": record.before, "After": record.after}
        focus = dt.critical_path(record.before), [record.new]
        drawing = _pair(words, schedules, focus, max(times), 46)
        story = " → ".join(map(str, so_far[-14:]))
        drawing.text(6, 32, f"Best so far {min(so_far)}. Makespans: {story}", 12, "grey")
        return drawing

    return Film("tabu search", draw, len(moves), 1, 2000)
