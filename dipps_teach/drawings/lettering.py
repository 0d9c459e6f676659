"""How much room text takes, estimated from the letter widths of a plain sans-serif font."""

import re
from functools import lru_cache

EMS = dict.fromkeys("iljtfrI.,:;'|!()[]/ -", 0.3) | dict.fromkeys("mwMW%@", 0.88)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """About how many pixels wide the text is. Arrows and East Asian letters count as square."""
    ems = (EMS.get(c, 1 if c > "\u2020" else 0.68 if c.isupper() else 0.56) for c in text)
    return sum(ems) * size * (1.08 if bold else 1)


def tidy(text: object) -> str:
    """The text on one line, with a time such as 0.16666666666666666 rounded for display."""
    line = " ".join(str(text)[:400].split())
    if not line.isprintable():
        line = "".join(filter(str.isprintable, line))
    return re.sub(r"[0-9]+\.[0-9]{9,}", lambda long: f"{float(long[0]):.5g}", line)


def shorten(text: object, width: float, size: float, bold: bool = False) -> str:
    """The text on one line, cut short with an ellipsis if it is wider than `width`."""
    line = tidy(text)
    while line and (over := text_width(line, size, bold) - width) > 0:
        kept = line[: -max(2, int(over / size))].rstrip()
        line = kept + "…" if kept else ""
    return line
