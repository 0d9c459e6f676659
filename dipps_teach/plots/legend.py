"""The legend that tells which job has which colour."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from dipps_teach.model import Shop
from dipps_teach.plots.lettering import font, shorten
from dipps_teach.plots.scene import WIDTH
from dipps_teach.plots.style import DELIVERY, GREY, INK, JOB_COLOURS, job_colour, job_label

LEGEND = 22  # pixels for a legend of one row


def legend_rows(shop: Shop) -> int:
    """How many rows it takes to name every job, if they have names and are not too many."""
    named = any(job.name != f"Job {number}" for number, job in enumerate(shop.jobs, 1))
    return math.ceil((len(shop.jobs) + 1) / 5) if named and 5 < len(shop.jobs) <= 40 else 1


def add_legend(owner: Figure | Axes, shop: Shop, rows: int = 1, delivery: bool = True) -> None:
    """At the foot of a figure, or under a user's axes. One row has one entry for each colour."""
    count = len(shop.jobs) if rows > 1 else min(len(shop.jobs), len(JOB_COLOURS))
    labels = [job_label(shop, job) for job in range(1, count + 1)]
    if len(shop.jobs) > count:
        sharing = (range(job, len(shop.jobs) + 1, count) for job in range(1, count + 1))
        labels = ["J" + ", ".join(map(str, jobs[:2])) + "…" * (len(jobs) > 2) for jobs in sharing]
    handles = [Patch(color=job_colour(job)) for job in range(1, count + 1)]
    handles += [Patch(facecolor=DELIVERY, edgecolor=GREY, linewidth=0.6)] * delivery
    columns = math.ceil(len(handles) / rows)
    room = WIDTH / columns - 28 if rows > 1 else (WIDTH - 110) / count - 20
    legend = owner.legend(
        handles,
        [shorten(label, room, 11) for label in labels] + ["delivery"] * delivery,
        loc="lower center" if isinstance(owner, Figure) else "upper center",
        bbox_to_anchor=(0.5, 0 if isinstance(owner, Figure) else -0.12),
        ncols=columns, prop=font(11), labelcolor=INK, frameon=False,
        handlelength=1, handletextpad=0.35, columnspacing=0.8, borderaxespad=0,
    )  # fmt: skip
    for text in legend.get_texts():
        text.set_parse_math(False)
