"""What the titles of columns, sheets and keys mean, in their usual spellings."""

import re
from functools import lru_cache

from dipps_teach.formats.text import name_key

COLUMNS = ("job", "cell", "operation", "next", "transport")  # as `write` gives them
HEADER_ROWS = 1_100  # how far down the header may stand: each of 1,000 cells may have a row above
PADDING = r"\b(id|no|nr|num|number|name|code|idx|index|list|data|required|eligible|used|std)\b"
UNIT = r"(?<= )(in )?(min|minute|h|hr|hour|s|sec|second|day)$"
STEP = "(operation|op|task|step|process)"
# A role and its spellings. Of two columns with one role, the one that matches further up has it.
SPELLINGS = (
    ("", "machine:.*"),
    ("job", "job( machine)?"),
    ("job", "(work |production )?order|lot|batch|routing|route|part|product|item"),
    ("operation", f"({STEP} )?(sequence|seq|position|step)|{STEP} order"),
    ("operation", f"{STEP}|activity|activitie|stage"),
    ("cell", "cell|factory|plant|site|workshop"),
    ("next", f"next( {STEP})?"),
    ("transport", "transport( time)?"),
    ("machine", f"({STEP} )?machine( job| type| group)?|resource|work ?(center|centre|station)"),
    ("time", f"({STEP}|processing|proc|p|run|cycle|machining|machine)? ?(time|duration|dur)"),
    ("time", "processing|pt|minute|hour|time (taken|needed)|standard time"),
    ("unused", "(.* )?(date|remark|note|comment|description|quantity|qty|cost|price|priority)"),
    ("unused", "(set ?up|due|total|unnamed|predecessor|successor|deadline)([ :].*)?|finish time|"),
    ("unused", "(release|arrival|ready|start|end|completion|delivery|changeover)( time)?"),
    ("unused", "weight|amount|sum|demand|(batch|lot) size|customer|operator|worker"),
)


@lru_cache(4096)
def meaning(title: str) -> tuple[int, str]:
    """How far up a title matches, and its role, which is "" for a name such as Lathe."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\(.*\)|\[.*\]|(?!:.)[\W_]", " ", title[:100])
    singular = re.sub(r"(?<=\w[^\Ws])s\b", "", name_key(spaced))
    bare = name_key(re.sub(f"{PADDING}|{UNIT}", "", singular))
    found = ((n, role) for n, (role, words) in enumerate(SPELLINGS) if re.fullmatch(words, bare))
    return next(found, (len(SPELLINGS), ""))


def role(title: str) -> str:
    """What a title says that its column holds: "machine" for `Machine ID` and for `resources`."""
    return meaning(title)[1]


def matrix_role(title: str) -> str:
    """What a title says that a matrix holds: "time", "machine" or nothing."""
    if re.search("of jobs|set.?up|due|release|transport|cost", key := name_key(title)):
        return ""
    if re.search("time|dur|processing|minutes|hours", key):
        return "time"
    return "machine" if re.search("machine|rout|seq|order", key) else ""


def certainty(titles: list[str]) -> int:
    """How surely a row is a header: 3 in our words, 2 in others, 1 by its corner alone."""
    if len(titles) < 2 or name_key(titles[0]) == "machines of":
        return 0
    roles = [*map(role, titles[:50])]
    if "job" in roles and ("operation" in roles or {"machine", "time"} <= set(roles)):
        return 2 + ({"job", "operation"} <= set(map(name_key, titles)))
    labels = not titles[1][:1].isdigit() or titles[1:3] in (["0", "1"], ["1", "2"])
    corner = roles[0] == "machine" if titles[0] else labels
    return int(len(titles) > 2 and (corner or "job" in roles))
