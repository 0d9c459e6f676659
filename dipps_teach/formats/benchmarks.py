"""Bare numbers under a line of sizes: flexible job shops, job shops and flow shops."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from dipps_teach.formats.draft import FLOW_SHOP, Draft, Entry, Row, name_key, parse_number
from dipps_teach.model.errors import MAX_OPERATIONS, InputError, check_size, check_whole, quote

INSTANCE = re.compile(r"instance (\S*[^\s.])", re.IGNORECASE)  # opens a shop in the OR-Library
TAILLARD = re.compile(r"(nb|number) of jobs", re.IGNORECASE)
NUMERIC = re.compile(r"[0-9][0-9., ]*")
LAYOUTS = {"fjs": "a flexible job shop", "jsp": "a job shop, in pairs of machine and time"}
LAYOUTS |= {"flow": FLOW_SHOP.format("job"), "flow-transposed": FLOW_SHOP.format("machine")}


class Numbers:
    """Hands out the numbers on some lines one by one, and knows which line each came from."""

    def __init__(self, *lines: Row) -> None:
        self.words = ((place, word) for place, words in lines for word in words)
        self.place = lines[0].place

    def word(self, what: str) -> str:
        """The next one, as it is written."""
        self.place, word = next(self.words, (self.place, ""))
        if not word:
            raise InputError(f"{self.place}: {what} is missing; is the file cut short?")
        return word

    def whole(self, what: str, low: int, high: int) -> int:
        """The next one, which must be a whole number in this range."""
        number = parse_number(word := self.word(what))
        return check_whole(f"{self.place}: {what}", word if number is None else number, low, high)

    def pairs(self, what: str, machines: int, count: int = 0) -> Iterator[tuple[str, str]]:
        """An operation: pairs of machine and time, after their count unless that is known."""
        for _ in range(count or self.whole(f"the machine count of {what}", 1, machines)):
            machine = self.whole(f"a machine of {what}", 0, machines)
            yield str(machine), self.word(f"a time of {what}")

    def finish(self, after: str) -> None:
        """No number may be left over."""
        for place, word in self.words:
            raise InputError(f"{place}: {quote(word)} is left over after {after}; check the line.")


def words_of(rows: list[Row]) -> list[Row]:
    """The rows without comments, with each word in a cell of its own."""
    lines = (Row(place, " ".join(cells).partition("#")[0].split()) for place, cells in rows)
    return [line for line in lines if line.cells]


def collection(rows: list[Row]) -> dict[str, list[Row]]:
    """A collection's shops by name, without the prose around them. Taillard's are 1, 2, ..."""
    shops, lines = dict[str, list[Row]](), list[Row]()
    texts = [Row(place, [" ".join(words)]) for place, words in words_of(rows)]
    for row, (_, (below,)) in pairwise([*texts, Row("", [""])]):
        match = INSTANCE.fullmatch(text := row.cells[0])
        if match or (TAILLARD.match(text) and NUMERIC.fullmatch(below)):
            name, lines = (match[1], []) if match else (str(len(shops) + 1), [row])
            if shops.setdefault(name, lines) is not lines:
                raise InputError(f"{row.place}: a second shop is called {quote(name)}.")
        elif (lines or NUMERIC.fullmatch(text)) and not re.match(r"\+\+|EOF|END OF", text):
            lines.append(row)
    return {name: lines for name, lines in shops.items() if lines[1:]}


def read(rows: list[Row], draft: Draft) -> Iterable[Entry] | None:
    """The entries, if the numbers make sense in just one way."""
    lines, named = words_of(rows), [draft.format] if draft.format in LAYOUTS else []
    titles = [line for line in lines[:3] if line.cells[0][0].isalpha()]
    if len(lines := [line for line in lines if line not in titles]) < 2:
        return None
    (_, first), *body = lines
    sizes = [int(key) for key in map(name_key, first[:2]) if re.fullmatch("[1-9][0-9]{0,11}", key)]
    dialects = named or {2: ["fjs", "jsp"], 3: ["fjs"]}.get(len(first), [])
    pairs = [each for each in dialects if each in ("fjs", "jsp") and len(sizes) == 2]
    tried = {each: _jobs(each, body, sizes, ragged=bool(named)) for each in pairs}
    found: dict[str, Iterable[Entry]] = {d: e for d, e in tried.items() if isinstance(e, list)}
    heading = " ".join(word for title in titles for word in title.cells)
    if len(found := found or _flow_shops(lines, sizes, heading, named)) > 1:
        readings = "; ".join(f"{key} for {LAYOUTS[key].split('.')[0]}" for key in found)
        raise InputError(f"its numbers make sense in two ways; name the format: {readings}.")
    for dialect, entries in found.items():
        draft.layout, draft.rows_may_repeat = LAYOUTS[dialect], True
        if dialect in tried:
            number_machines(sizes[1], {e.machine for e in entries}, draft, dialect == "jsp")
        return entries
    for dialect, fault in tried.items():  # a fault is named only if most lines suit the layout
        suit = [isinstance(_jobs(dialect, [line], [1, sizes[1]]), list) for line in body[:20]]
        if named or 2 * sum(suit) >= len(suit):
            advice = " If jobs differ in length, name the format jsp." if dialect == "jsp" else ""
            raise InputError(f"{fault}{advice}")
    return None


def _jobs(dialect: str, body: list[Row], sizes: list[int], ragged: bool = False) -> Any:
    """The entries, or the fault. A line for each job must come out even; more are one stream."""
    (count, machines), stream, entries = sizes, Numbers(*body), []
    one_each, size = len(body) <= count, 0
    try:
        for job, line in enumerate(body[:count], 1):
            numbers = Numbers(line) if one_each else stream
            length = (len(line.cells) + 1) // 2 if ragged and one_each else machines
            if dialect == "fjs":
                length = numbers.whole(f"the operation count of job {job}", 1, MAX_OPERATIONS)
            check_size(1, 1, 0, size := size + length)
            for step in range(1, length + 1):
                pairs = numbers.pairs(f"job {job}, operation {step}", machines, dialect == "jsp")
                entries += [Entry(numbers.place, f"Job {job}", str(step), *pair) for pair in pairs]
            if one_each or job == count:
                numbers.finish(f"the last operation of job {job}")
    except InputError as error:
        return str(error)
    short = f"the header promises {count} jobs but only {len(body)} follow; is the file cut short?"
    return f"{body[-1].place}: {short}" if len(body) < count else entries


def _flow_shops(lines: list[Row], sizes: list[int], heading: str, named: list[str]) -> Any:
    """Each reading as one matrix of times that a line of sizes, or else the format, allows."""
    shape, first = [len(lines) - 1, *{len(line.cells) for line in lines[1:]}], len(lines[0].cells)
    forms = [form for form, way in (("flow", 1), ("flow-transposed", -1)) if sizes == shape[::way]]
    if TAILLARD.search(heading):
        forms = forms[-1:]
    elif re.search(rf"(?i)\bm(achine)? ?{first}$", heading):  # the machines stand above the times
        forms, named = [], named or ["flow"]
    elif 2 < first == shape[1]:  # the first line may be a row of times itself
        forms = []
    rows = lines[1:] if forms else lines
    forms = (named or forms) if len({len(row.cells) for row in rows}) == 1 else []
    return {form: _flow_shop(rows, turned=form != "flow") for form in forms if "flow" in form}


def _flow_shop(rows: list[Row], turned: bool) -> Iterator[Entry]:
    for row, (place, times) in enumerate(rows, 1):
        for column, time in enumerate(times, 1):
            job, machine = (column, str(row)) if turned else (row, str(column))
            yield Entry(place, f"Job {job}", machine, machine, time)


def number_machines(count: int, used: set[str], draft: Draft, from_zero: bool = False) -> None:
    """Files count machines from 0 or from 1. Only the numbers that occur can tell which."""
    check_size(1, 1, count, 0)
    if {"0", str(count)} <= used:
        raise InputError(f"it has both machine 0 and machine {count}, but declares only {count}.")
    first = 0 if "0" in used or (from_zero and str(count) not in used) else 1
    draft.machines = {str(number): str(number) for number in range(first, first + count)}
