"""What titles mean, in their usual spellings, and so which column of a table holds what."""

import re
from difflib import get_close_matches
from functools import lru_cache

from dipps_teach.formats.draft import CANNOT, Draft, Row, name_key, parse_number
from dipps_teach.model import InputError, quote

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
PREFIX = re.compile(r"^machine:\s*(?=\S)", re.IGNORECASE)  # "machine: Time" is a machine
TIMED = re.compile(r"(?i)(?<![a-z])(time|dur|duration|dauer|zeit|tiempo|tempo)s?(?![a-z])")
ADVICE = "Give each row one machine and one time, or give each machine a column, 'machine: NAME'."
NEVER_WRITTEN = re.compile(r"machine|(time|duration|quantity|priority|due date)( \(.*\))?")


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


def sort_columns(
    header: Row, body: list[Row], draft: Draft
) -> tuple[dict[str, int], dict[int, str]]:
    """The column of each role, and the name of the machine in each column of times."""
    titles = {column: title for column, title in enumerate(header.cells) if title}
    draft.as_written = _as_written(header, body)
    # Columns that match further up come later here, and so have the last word.
    ranked = sorted(titles, key=lambda column: meaning(titles[column]))[::-1]
    named = {role(titles[c]): c for c in ranked if c < 5 or not draft.as_written}
    long = {"job", "machine", "time"} <= named.keys()
    named = {kind: named[kind] for kind in named.keys() & {*COLUMNS, *["machine", "time"] * long}}
    named = named if "job" in named else {"job": 0}  # labels down the side, under any corner
    others = {column: title for column, title in titles.items() if column not in named.values()}
    found = {} if long else _machines(others, body, draft)
    draft.leave_out(title for column, title in others.items() if column not in found)
    for column, (title, text) in enumerate(zip(header.cells, body[0].cells, strict=False)):
        if found and column == named.get("cell") and parse_number(text) and title.lower() != "cell":
            draft.notices.append(f"{title!r} is the cell. For a machine, write 'machine: {title}'.")
    bare = [title for title in found.values() if not PREFIX.match(title) and not draft.as_written]
    place = f"{header.place} is {quote(', '.join(titles.values()))}"
    for title in bare:
        if meant := resembles(title, set(COLUMNS) - set(named)):
            raise InputError(f"{place}; for {title!r} write {meant!r}, or else 'machine: {title}'.")
    if len(set(map(name_key, titles.values()))) < len(titles):
        raise InputError(f"{place}; two columns have one title. {ADVICE}")
    mixed = any(role(t) or TIMED.search(t) for t in bare) and not all(map(TIMED.search, bare))
    if not (long or found) or (mixed and len(found) > 1):
        raise InputError(f"{place}, which does not show where the times are. {ADVICE}")
    return named, {column: PREFIX.sub("", title) for column, title in found.items()}


def _machines(others: dict[int, str], body: list[Row], draft: Draft) -> dict[int, str]:
    """A machine has a title that means nothing else, above something other than mere words."""
    cells = {cell for row in body for cell in enumerate(row.cells) if cell[1].lower() not in CANNOT}
    words = {c for c, _ in cells} - {c for c, text in cells if re.match(r"[-+.]?[0-9]", text)}
    found = {c: t for c, t in others.items() if draft.as_written or role(t) in ("machine", "time")}
    found = {c: t for c, t in others.items() if c in found or not (role(t) or c in words)}
    for title in filter(role, found.values()):
        draft.notices.append(f"{quote(title)} is read as a machine. If it is none, delete it.")
    return found


def resembles(title: str, columns: set[str]) -> str | None:
    """The column that a machine's title may be a misspelling of."""
    key = name_key(title)[:50]
    close = [each for each in columns if re.match(f"{each}[ _]", key)]
    return min(close + get_close_matches(key, columns, 1, 0.75), default=None)


def _as_written(header: Row, body: list[Row]) -> bool:
    """Could `write` have made this table? Then its machines may be called anything."""
    titles, rows = [*map(name_key, header.cells)], [row.cells for row in body]
    if tuple(header.cells[:5]) != COLUMNS or any(map(NEVER_WRITTEN.fullmatch, titles)):
        return False
    filled = len({tuple(row[:3]) for row in rows if row[3:] and all(row[:4])}) == len(rows)
    one_trip = len({tuple(row[:2]) for row in rows}) == sum(any(row[4:5]) for row in rows)
    numbers = all(parse_number(text) is not None for row in rows for text in row[4:] if text)
    return filled and one_trip and numbers
