"""The value of each colour role, on a light and on a dark page."""

from importlib.resources import files

Palette = dict[str, str]

# Okabe and Ito's palette for colour-blind readers, then three of Paul Tol's.
JOBS = "#E69F00 #56B4E9 #009E73 #CC79A7 #F0E442 #0072B2 #D55E00 #999933 #882255 #44AA99"
ROLES = {  # light, dark
    "ink": "#1c1c1c #ececec",
    "grey": "#5f6368 #aeb3b9",
    "line": "#b4b8bd #6a6f75",
    "pale": "#eef0f2 #2b2d31",
    "paper": "#ffffff #111111",
    "accent": "#4b2e9e #b9a4ff",  # whatever is in focus; never a job's colour
    "glow": "#e9e2ff #352b5c",
    "delivery": "#d3d6da #45494f",
    "good": "#0b6b3a #63d297",
    "bad": "#b3261e #ff8f87",
    "orange": "#b35900 #ffab5e",
    "teal": "#006d6f #4fd1d3",
    "wine": "#a3195b #ff8fc0",
    "light": "#ffffff #e4e4e4",  # from Parent 1
    "dark": "#3c4043 #2b2d31",  # from Parent 2
} | {f"job{n}": f"{value} {value}" for n, value in enumerate(JOBS.split(), 1)}


def _palette(theme: int) -> Palette:
    """Each role, and as "on-role" the black or white that can be read on it."""
    palette: Palette = {}
    for role, values in ROLES.items():
        red, green, blue = bytes.fromhex((value := values.split()[theme])[1:])
        bright = 0.299 * red + 0.587 * green + 0.114 * blue > 102
        palette |= {role: value, f"on-{role}": "#000000" if bright else "#ffffff"}
    return palette


LIGHT, DARK = _palette(0), _palette(1)


def resource(name: str) -> str:
    """The text of one of this folder's style sheets, scripts and pages."""
    return (files(__package__) / name).read_text("utf-8")


def _variables(palette: Palette) -> str:
    return "{" + ";".join(f"--{role}:{value}" for role, value in palette.items()) + "}"


ON_A_DARK_PAGE = ":is([data-jp-theme-light=false],.vscode-dark)"
CSS = (
    f".dipps-picture,.dipps-view{_variables(LIGHT)}"
    f"{ON_A_DARK_PAGE} :is(.dipps-picture,.dipps-view){_variables(DARK)}" + resource("picture.css")
)
