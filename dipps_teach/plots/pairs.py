"""Two schedules side by side on one time scale: two decoders, or before and after a change."""

from collections.abc import Collection, Sequence

from dipps_teach.beyond.critical import Move
from dipps_teach.explain import decode
from dipps_teach.explain.operators import Mutation
from dipps_teach.ga import Chromosome
from dipps_teach.model import Schedule, ScheduledOperation, Shop, Time
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.genes import STRIP, draw_strip
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.scene import WIDTH, Picture, Scene


class PairScene(Scene):
    """Room for a heading of `top` pixels, then two charts."""

    def __init__(self, title: str, shop: Shop, horizon: float, top: float = 26) -> None:
        height = chart_height(shop, most=max(250, 330 - top))
        super().__init__(title, top + 16 + height + LEGEND)
        self.shop, self.top = shop, top
        self.charts = [
            Chart.inside(self, (x, top + 16, WIDTH / 2, height), shop, horizon)
            for x in (0, WIDTH / 2)
        ]
        add_legend(self.figure, shop)

    def show(
        self, schedules: dict[str, Schedule], focus: Sequence[Collection[ScheduledOperation]]
    ) -> None:
        """Draw two titled schedules, each with its own bars outlined."""
        longest = max(schedule.makespan for schedule in schedules.values())
        for side, (title, schedule) in enumerate(schedules.items()):
            self.pen.text(6 + side * WIDTH / 2, self.top + 9, title, 13, bold=True)
            self.charts[side].make_room(longest)
            self.charts[side].show(schedule, focus[side])


class DecodersScene(PairScene):
    """One chromosome under the semi-active and the active decoder."""

    def __init__(self, shop: Shop, horizon: Time) -> None:
        super().__init__("semi-active beside active decoding", shop, horizon)

    def paint(self, chromosome: Chromosome) -> None:
        """Outline the bars that the two decoders place differently."""
        semi, active = (decode(self.shop, chromosome, active=flag) for flag in (False, True))
        first, second = set(semi.operations), set(active.operations)
        count = len(first - second)
        words = (
            f"The active decoder starts {count} operation{'s' * (count != 1)} earlier (outlined)."
        )
        self.pen.text(6, 12, words, 13)
        self.show({"Semi-active": semi, "Active": active}, [first - second, second - first])


def decoders(shop: Shop, chromosome: Chromosome) -> Picture:
    """The semi-active and the active schedule of one chromosome."""
    return DecodersScene(shop, decode(shop, chromosome, active=False).makespan).still(chromosome)


class MutationScene(PairScene):
    """The chromosome and its schedule, before and after a mask."""

    def __init__(self, shop: Shop, horizon: float) -> None:
        super().__init__("a mutation", shop, horizon, top=24 + STRIP + 44)

    def paint(self, record: Mutation) -> None:
        """Outline the genes that changed, and the bars of the job that the mask names."""
        shop, mask = self.shop, record.mask
        also = ("", "moves it to another plan and ", "moves it to another cell, draws a plan and ")
        job, count = shop.job(mask.job).name, len(record.changes)
        words = f"Scheme {mask.scheme} on {job} {also[mask.scheme - 1]}draws its machines afresh."
        changed = f"{count} number{'s' * (count != 1)} changed (outlined)."
        self.pen.text(6, 12, f"{words} {changed}", 13, width=WIDTH - 12)
        marked = [(change.segment, change.position) for change in record.changes]
        draw_strip(self.pen, 24, shop, record.parent, title="Before", marked=marked)
        draw_strip(
            self.pen, 76, shop, record.offspring, title="After", marked=marked, captions=False
        )
        schedules = {"Before": decode(shop, record.parent), "After": decode(shop, record.offspring)}
        self.show(schedules, [each.by_job()[mask.job] for each in schedules.values()])


def mutation(shop: Shop, record: Mutation) -> Picture:
    """What a mutation did to a chromosome and to its schedule."""
    horizon = max(decode(shop, each).makespan for each in (record.parent, record.offspring))
    return MutationScene(shop, horizon).still(record)


def move(record: Move) -> Picture:
    """One move of the tabu search, with the operation that moved outlined."""
    horizon = max(record.before.makespan, record.after.makespan)
    scene = PairScene("a tabu move", record.before.shop, horizon)
    job, cell, operation, old = record.before.names(record.old)
    *_, new = record.after.names(record.new)
    where = f"from {old} to {new}" if old != new else f"to another place in the queue of {old}"
    scene.pen.text(6, 12, f"In {cell}, {operation} of {job} moves {where}.", 13, width=WIDTH - 12)
    scene.show({"Before": record.before, "After": record.after}, [[record.old], [record.new]])
    return scene.figure
