"""The colours and short labels that all pictures share."""

from functools import cache

from matplotlib.colors import to_hex, to_rgb

from dipps_teach.model import Shop

INK, GREY, LINE, PALE, WHITE = "#1c1c1c", "#5f6368", "#b4b8bd", "#eef0f2", "#ffffff"
ACCENT, GLOW = "#4b2e9e", "#e9e2ff"  # whatever is in focus; never a job's colour
DELIVERY = "#d3d6da"
GOOD, BAD = "#0b6b3a", "#b3261e"

# Okabe and Ito's palette for colour-blind readers, then three of Paul Tol's.
JOB_COLOURS = (
    "#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#F0E442",
    "#0072B2", "#D55E00", "#999933", "#882255", "#44AA99",
)  # fmt: skip


def job_colour(job: int) -> str:
    """A job has this colour in every picture. With many jobs the colours repeat."""
    return JOB_COLOURS[(job - 1) % len(JOB_COLOURS)]


@cache
def ink_on(colour: str) -> str:
    """Dark or white text, whichever can be read on this colour."""
    red, green, blue = to_rgb(colour)
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 0.4 else WHITE


@cache
def faded(colour: str, strength: float = 0.3) -> str:
    """The colour mixed with white."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))


def job_label(shop: Shop, job: int) -> str:
    """The job's name, with the number that its bars and genes carry."""
    name = shop.job(job).name
    return name if name == f"Job {job}" else f"J{job} {name}"
