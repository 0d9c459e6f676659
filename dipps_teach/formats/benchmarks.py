"""Flexible job shop and job shop benchmark files, alone or in collections."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from dipps_teach.formats.text import Notices, lines_of, name_key, parse_number
from dipps_teach.model import (
    END,
    Cell,
    InputError,
    Job,
    Operation,
    Route,
    Shop,
    Time,
    check_number,
    check_whole,
    quote,
)
from dipps_teach.model.errors import MAX_JOBS, MAX_MACHINES, MAX_OPERATIONS, MAX_TIME

Jobs = list[list[dict[int, Time]]]  # for each job and operation, machine -> time
INSTANCE = re.compile(r"instance\s+(\S+)", re.IGNORECASE)  # opens a shop in the OR-Library layout
TAILLARD = re.compile(r"(nb|number)\s+of\s+jobs", re.IGNORECASE)


class Line(NamedTuple):
    """A line that is neither blank nor a comment."""

    number: int
    text: str

    @property
    def numeric(self) -> bool:
        """Does it hold only numbers?"""
        return re.fullmatch(r"[0-9.,+\-eE\s]*[0-9][.\s]*", self.text[:200]) is not None


class Numbers:
    """Hands out the numbers on some lines one by one, and knows which line each came from."""

    def __init__(self, lines: list[Line]) -> None:
        self.words = ((n, word[0]) for n, text in lines for word in re.finditer(r"\S+", text))
        self.line = lines[0].number if lines else 1

    def _next(self, what: str) -> object:
        self.line, word = next(self.words, (self.line, ""))
        if not word:
            raise InputError(f"line {self.line}: {what} is missing; is the file cut short?")
        number = parse_number(word)
        return word if number is None else number

    def whole(self, what: str, low: int, high: int) -> int:
        """The next number, which must be a whole one in this range."""
        value = self._next(what)
        return check_whole(f"line {self.line}: {what}", value, low, high)

    def time(self, what: str) -> Time:
        """The next number, as a time."""
        value = self._next(what)
        time = check_number(f"line {self.line}: {what}", value, 0, MAX_TIME)
        return int(time) if time.is_integer() else time

    def finish(self, after: str) -> None:
        """No number may be left over."""
        for line, word in self.words:
            raise InputError(
                f"line {line}: {quote(word)} is left over after {after}; "
                "a count may be too small, or the line damaged."
            )


def content_lines(text: str) -> list[Line]:
    """The lines that say something, with their numbers."""
    lines = (line.partition("#")[0].strip() for line in lines_of(text))
    return [Line(number, line) for number, line in enumerate(lines, 1) if line]


def looks_like_benchmark(text: str) -> bool:
    """Does the text open with a line of numbers, or with the heading of a collection?"""
    lines = content_lines(text[:100_000])
    return any(
        (line.numeric and len(line.text.split(None, 2)) > 1 and index < 3)
        or INSTANCE.fullmatch(line.text)
        or TAILLARD.match(line.text)
        for index, line in enumerate(lines)
    )


def read_benchmark(
    text: str, stem: str, dialect: str | None, name: str | None, notices: Notices
) -> Shop:
    """One shop. `dialect` is "fjs" or "jsp" where the numbers could be either."""
    lines = content_lines(text)
    shops = dict(_collection(lines, dialect))
    if not shops:
        if name is not None:
            raise InputError(
                f"the name {quote(name)} picks from a collection, and this is one shop."
            )
        while lines and lines[0].text[0].isalpha() and any(line.numeric for line in lines[1:3]):
            notices.append(
                f"line {lines[0].number}, {quote(lines.pop(0).text)}, was taken for a title."
            )
        return _instance(stem, *_single(lines, dialect))
    matches = [each for each in shops if name is None or name_key(each) == name_key(name)]
    if len(matches) != 1:
        found = "several shops" if name is None else f"no shop called {quote(name)}"
        listed = ", ".join(list(shops)[:200]) + ", ..." * (len(shops) > 200)
        raise InputError(f"it holds {found}; pick one by name: {listed}.")
    title = f"{stem}-{matches[0]}" if matches[0].isdigit() else matches[0]
    return _instance(title, *shops[matches[0]]())


def _collection(
    lines: list[Line], dialect: str | None
) -> Iterator[tuple[str, Callable[[], tuple[int, Jobs]]]]:
    """Each shop's name, and a call that reads it. Taillard's shops are called 1, 2, ..."""
    starts = [
        i for i, (_, text) in enumerate(lines) if INSTANCE.fullmatch(text) or TAILLARD.match(text)
    ]
    seen = set()
    for place, (start, end) in enumerate(zip(starts, [*starts[1:], len(lines)], strict=False), 1):
        heading, body = lines[start], lines[start + 1 : end]
        if not (match := INSTANCE.fullmatch(heading.text)):
            yield str(place), partial(_taillard, [heading, *body])
            continue
        if name_key(match[1]) in seen:
            raise InputError(f"line {heading.number}: a second shop is called {quote(match[1])}.")
        seen.add(name_key(match[1]))
        first = next((i for i, line in enumerate(body) if line.numeric), len(body))
        rules = (i for i in range(first, len(body)) if re.match(r"\+\+|EOF|END OF", body[i].text))
        yield match[1], partial(_single, body[first : next(rules, None)] or [heading], dialect)


def _header(line: Line) -> tuple[int, int, list[str]]:
    numbers = Numbers([line])
    jobs = numbers.whole("the number of jobs", 1, MAX_JOBS)
    machines = numbers.whole("the number of machines", 1, MAX_MACHINES)
    return jobs, machines, line.text.split(None, 9)[2:]


def _single(lines: list[Line], dialect: str | None) -> tuple[int, Jobs]:
    """One shop with a header line: try both layouts, and insist that just one makes sense."""
    if not lines:
        raise InputError("there are no numbers in it; it must start with 'jobs machines'.")
    header, body = lines[0], lines[1:]
    count, machines, more = _header(header)
    if len(more) > 1 or (more and parse_number(more[0].replace(",", ".")) is None):
        expected = "'jobs machines', and perhaps the mean flexibility"
        raise InputError(f"line {header.number} is {quote(header.text)}; it must be {expected}.")
    if dialect == "fjs" or (more and not dialect):
        return machines, _jobs(_flexible_job, header, body, count, machines)
    if dialect == "jsp":  # only when told do we believe that jobs differ in length
        return machines, _jobs(_plain_job, header, body, count, machines, any_length=True)

    found, errors = [], []
    for reader in (_flexible_job, _plain_job):
        try:
            found.append(_jobs(reader, header, body, count, machines))
        except InputError as error:
            errors.append(error)
    if len(found) == 2:
        raise InputError(
            "its numbers make sense both as a flexible job shop and as a job shop; "
            "name the format, fjs or jsp."
        )
    if not found:  # report for the likelier layout: a job shop has a pair for each machine
        full = sum(len(line.text.split(None, 2 * machines)) == 2 * machines for line in body)
        if 2 * full >= len(body):
            raise InputError(f"{errors[1]} If jobs differ in length, name the format jsp.")
        raise errors[0]
    return machines, found[0]


def _jobs(
    reader: Callable[[Numbers, str, int, int], list[dict[int, Time]]],
    header: Line,
    body: list[Line],
    count: int,
    machines: int,
    any_length: bool = False,
) -> Jobs:
    """With one line for each job, each line must come out even. More lines are read as a stream."""
    one_each = len(body) <= count
    stream, jobs, operations = Numbers(body), [], 0
    for job, line in enumerate(body[:count], 1):
        numbers = Numbers([line]) if one_each else stream
        pairs = machines
        if any_length and one_each:
            pairs = (len(line.text.split(None, 2 * MAX_OPERATIONS)) + 1) // 2
        jobs.append(reader(numbers, f"job {job}", machines, pairs))
        if one_each or job == count:
            numbers.finish(f"the last operation of job {job}")
        operations += len(jobs[-1])
        check_whole(f"line {numbers.line}: the number of operations", operations, 1, MAX_OPERATIONS)
    if len(jobs) < count:
        raise InputError(
            f"line {(body or [header])[-1].number}: the header promises {count} jobs but "
            f"only {len(body)} follow; is the file cut short?"
        )
    return _count_from_one(jobs, machines, header, zero=reader is _plain_job)


def _flexible_job(numbers: Numbers, job: str, machines: int, pairs: int) -> list[dict[int, Time]]:
    operations = []
    for index in range(1, 1 + numbers.whole(f"the operation count of {job}", 1, MAX_OPERATIONS)):
        what, times = f"{job}, operation {index}", {}
        for _ in range(numbers.whole(f"the machine count of {what}", 1, machines)):
            machine = numbers.whole(f"a machine of {what}", 0, machines)
            if machine in times:
                raise InputError(f"line {numbers.line}: {what} lists machine {machine} twice.")
            times[machine] = numbers.time(f"a time of {what}")
        operations.append(times)
    return operations


def _plain_job(numbers: Numbers, job: str, machines: int, pairs: int) -> list[dict[int, Time]]:
    return [
        {numbers.whole(f"a machine of {job}", 0, machines): numbers.time(f"a time of {job}")}
        for _ in range(pairs)
    ]


def _taillard(lines: list[Line]) -> tuple[int, Jobs]:
    """A heading, a line of sizes and seeds, then a matrix of times and one of machines."""
    titles = [name_key(line.text).rstrip(": ") for line in lines]
    if titles[2:3] != ["times"] or "machines" not in titles:
        raise InputError(
            f"line {lines[-1].number}: the shop at line {lines[0].number} needs a line of sizes, "
            "then 'Times' and 'Machines', each with its matrix; is the file cut short?"
        )
    count, machines, _ = _header(lines[1])
    check_whole(f"line {lines[1].number}: jobs x machines", count * machines, 1, MAX_OPERATIONS)
    split = titles.index("machines")
    for title, rows in ((lines[2], lines[3:split]), (lines[split], lines[split + 1 :])):
        if len(rows) != count:
            found = f"{quote(title.text)} has {len(rows)} rows"
            raise InputError(f"line {title.number}: {found}; it needs {count}, one for each job.")
    jobs = []
    for job in range(1, count + 1):
        times, places = Numbers([lines[2 + job]]), Numbers([lines[split + job]])
        jobs.append(
            [
                {places.whole(f"a machine of job {job}", 0, machines): times.time("a time")}
                for _ in range(machines)
            ]
        )
        times.finish(f"the times of job {job}")
        places.finish(f"the machines of job {job}")
    return machines, _count_from_one(jobs, machines, lines[1], zero=False)


def _count_from_one(jobs: Jobs, machines: int, header: Line, zero: bool) -> Jobs:
    """Files count machines from 0 or from 1. Only the numbers that occur can tell which."""
    used = {machine for job in jobs for times in job for machine in times}
    if {0, machines} <= used:
        raise InputError(
            f"line {header.number} declares {machines} machines, but both machine 0 and machine "
            f"{machines} occur; count them from 0 or from 1 throughout."
        )
    if 0 in used or (zero and machines not in used):
        return [[{m + 1: time for m, time in times.items()} for times in job] for job in jobs]
    return jobs


def _instance(name: str, machines: int, jobs: Jobs) -> Shop:
    built = []
    for number, job in enumerate(jobs, 1):
        operations = [
            Operation(n, times, (n + 1,) if n < len(job) else (END,))
            for n, times in enumerate(job, 1)
        ]
        built.append(Job(f"Job {number}", (Route(1, 0, (1,), tuple(operations)),)))
    return Shop(name, (Cell.numbered("MC 1", machines),), tuple(built))
