"""Questions for marks: four for each student, each with one right answer and its working."""

from dataclasses import replace
from itertools import accumulate
from random import Random
from typing import Any, NamedTuple

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.drawings import questions
from dipps_teach.explain import Trace
from dipps_teach.plots.svg import svg
from dipps_teach.plots.tables import plan_table, table, trace_table

TOPICS = "decoding", "wheel", "crossover", "mutation"
BLANKS = "( )-( )-( )---( )-( )-( )---" + "-".join(["( , )"] * 6)


class Question(NamedTuple):
    """`text` and `working` are HTML. The short `answer` is plain text."""

    text: str
    answer: str
    working: str


class Highest(Random):
    """Dice that always give the highest number allowed, so that a mutation has one answer."""

    def choice(self, options: Any) -> Any:
        return options[-1]

    def randrange(self, start: Any, stop: Any = None, step: Any = 1) -> Any:
        return (start if stop is None else stop) - 1


def draw(rng: Random) -> dict[str, Question]:
    """One student's questions by topic, on the tiny shop with times of their own.

    The decoding always has six bars in both cells, of which just one goes into an idle area.
    """
    while True:
        shop = _retimed(dt.tiny_shop(), rng)
        trace = dt.trace_decoding(shop, dt.random_chromosome(shop, rng))
        filled, cells = sum(step.ip is not None for step in trace), set(trace.chromosome.cells)
        if (len(trace), filled, len(cells)) == (6, 1, 2) and trace.schedule.makespan < 20:
            asked = decoding(shop, trace), wheel(rng), crossover(shop, rng), mutation(shop, rng)
            return dict(zip(TOPICS, asked, strict=True))


def _retimed(shop: dt.Shop, rng: Random) -> dt.Shop:
    def retime(route: dt.Route) -> dt.Route:
        new = (replace(o, times={m: rng.randint(2, 6) for m in o.times}) for o in route.operations)
        return replace(route, operations=tuple(new))

    jobs = (replace(job, routes=tuple(map(retime, job.routes))) for job in shop.jobs)
    return replace(shop, jobs=tuple(jobs))


def decoding(shop: dt.Shop, trace: Trace) -> Question:
    """An empty Gantt grid, with the table of plans that all the questions use."""
    starts = [step.placed.start for step in sorted(trace, key=lambda step: step.gene.position)]
    task = "Draw each gene's bar. The final makespan is ______."
    text = svg(questions.decoding(task, trace, 0, live=False)) + plan_table(shop)
    answer = f"starts {' '.join(map(str, starts))}; makespan {trace.schedule.makespan}"
    return Question(text, answer, trace_table(trace) + svg(drawings.gantt(trace.schedule)))


def wheel(rng: Random) -> Question:
    """Always four different makespans whose leads add up to 50, and a pointer on no edge."""
    while len(set(leads := [0, *rng.sample(range(2, 35), 3)])) < 4 or sum(leads) != 50:
        pass
    rng.shuffle(leads)
    worst, pointer = rng.randint(150, 220), rng.randrange(1, 100, 2) / 100
    makespans = [worst - lead for lead in leads]
    shares = dt.wheel(makespans, worst).shares
    edges = [*accumulate(shares)]
    chosen = next(name for name, edge in zip("ABCD", edges, strict=True) if pointer < edge)
    words = (
        f"<p>Chromosomes A to D have the makespans {', '.join(map(str, makespans))}. Their shares "
        "of the shifted wheel are ______, ______, ______, ______. With the slices laid in that "
        f"order from 0 to 1, a pointer at {pointer} chooses ______.</p>"
    )
    rows = [("Lead over the worst", *leads), ("Slice ends at", *(f"{edge:.2f}" for edge in edges))]
    answer = f"shares {' '.join(f'{share:.0%}' for share in shares)}; chosen {chosen}"
    return Question(words, answer, table(("", *"ABCD"), rows))


def crossover(shop: dt.Shop, rng: Random) -> Question:
    """Always two jobs to swap, where copying digits position by position would go wrong."""
    while True:
        first, second = dt.random_population(shop, 2, rng)
        child = (record := dt.crossover(first, second, 1)).offspring[0]
        pairs = zip(child.genes, second.genes, strict=True)
        misleading = any(job > 1 and digit != other for (job, digit), (_, other) in pairs)
        if misleading and child.cells != first.cells and child.genes != first.genes:
            break
    lines = f"Parent 1     {first}\nParent 2     {second}\n\nOffspring 1  {BLANKS}"
    words = f"<p>Cross these parents with the cut after Job 1.</p><pre>{lines}</pre>"
    return Question(words, str(child), svg(drawings.crossover(shop, record)))


def mutation(shop: dt.Shop, rng: Random) -> Question:
    """Always another plan or cell, and at least one other digit."""
    while True:
        mask = dt.Mask(rng.randint(2, 3), rng.randint(1, 3))
        record = dt.mutate(shop, dt.random_chromosome(shop, rng), mask, Highest())
        if len(segments := {change.segment for change in record.changes}) > 1 and 3 in segments:
            break
    layer1, layer2 = mask.bits(3)
    words = (
        f"<p>Apply the mask with Layer 1 {layer1} and Layer 2 {layer2}. In place of each random "
        "draw, take the highest number that is allowed; for a factitious gene that is 2.</p>"
        f"<pre>Parent       {record.parent}\n\nOffspring    {BLANKS}</pre>"
    )
    return Question(words, str(record.offspring), svg(drawings.mutation(shop, record)))
