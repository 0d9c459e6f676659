"""Endless practice on the tiny shop: each seed gives another question."""

from dataclasses import dataclass
from random import Random
from typing import Any

import dipps_teach as dt
from dipps_teach.exercises.answers import as_chromosome, compare_chromosomes, same, understood
from dipps_teach.exercises.contracts import mask_fault
from dipps_teach.exercises.verdict import Checker, Verdict, Wrong, judge
from dipps_teach.explain import seeded
from dipps_teach.model.errors import check_choice
from dipps_teach.plots.tables import plan_table, text


@dataclass(frozen=True, repr=False)
class Drill:
    """A question. Show it, then `check` an answer; `answer` holds a right one."""

    question: str
    given: dict[str, object]
    answer: object
    hint: str
    checker: Checker
    chromosomes: tuple[dt.Chromosome, ...]
    record: Any  # the trace, crossover or mutation behind the question
    needs_plans: bool = True

    def check(self, answer: object) -> Verdict:
        """Check an answer."""
        return judge(self.checker, answer, self.hint)

    def __repr__(self) -> str:
        return "\n".join([self.question, *(f"{k}: {v}" for k, v in self.given.items())])

    def _repr_html_(self) -> str:
        given = "\n".join(f"{name:<11} {value}" for name, value in self.given.items())
        plans = plan_table(dt.tiny_shop()) if self.needs_plans else ""
        return f"<p>{text(self.question)}</p><pre>{text(given)}</pre>{plans}"


def _decoding(shop: dt.Shop, rng: Random) -> Drill:
    while True:
        trace = dt.trace_decoding(shop, dt.random_chromosome(shop, rng))
        if any(step.idle_areas for step in trace):
            break
    steps = sorted(trace, key=lambda step: step.gene.position)
    answer = [step.placed.start for step in steps] + [trace.schedule.makespan]

    def checker(given: Any) -> str:
        if not isinstance(given := understood(given), list) or len(given) != len(answer):
            raise Wrong(f"Give a list of {len(steps)} start times followed by the makespan.")
        for step, start in zip(steps, given, strict=False):
            if not same(start, step.placed.start):
                job, cell, operation, machine = trace.schedule.names(step.placed)
                raise Wrong(
                    f"Gene {step.gene.position} does not start at {start}. It is {job}, "
                    f"{operation}, on {machine} of {cell}, with JCT = {step.jct}, "
                    f"MCT = {step.mct} and PT = {step.pt}."
                )
        if not same(given[-1], answer[-1]):
            raise Wrong(f"Every start is right, but the makespan is not {given[-1]}.")
        return "Every start, and the makespan too."

    question = (
        "Decode this chromosome. Answer with a list: the start time of each gene from left to "
        "right, leaving out factitious genes, and then the final makespan."
    )
    hint = "Look for idle areas from JCT on. At the end, add each cell's longest trip."
    given: dict[str, object] = {"Chromosome": trace.chromosome}
    return Drill(question, given, answer, hint, checker, (trace.chromosome,), trace)


def _crossover(shop: dt.Shop, rng: Random) -> Drill:
    while True:
        first, second = dt.random_population(shop, 2, rng)
        record = dt.crossover(first, second, cut := rng.randint(1, 2))
        if record.offspring[0].genes != first.genes:
            break

    def checker(answer: object) -> str:
        compare_chromosomes(answer, *record.offspring)
        return f"Offspring 2 would be {record.offspring[1]}."

    question = "Cross these parents. Answer with Offspring 1, as text in the same notation."
    hint = "Job digits stay as in Parent 1. After the cut, a job's k-th gene comes from Parent 2."
    given = {"Parent 1": first, "Parent 2": second, "Cut": f"after Job {cut}"}
    answer = str(record.offspring[0])
    return Drill(question, given, answer, hint, checker, record.parents, record, needs_plans=False)


def _mutation(shop: dt.Shop, rng: Random) -> Drill:
    mask = dt.Mask(rng.randint(1, 3), rng.randint(1, 3))
    while True:
        record = dt.mutate(shop, parent := dt.random_chromosome(shop, rng), mask, rng)
        if record.changes:
            break

    def checker(answer: object) -> str:
        child = as_chromosome(shop, answer)
        if child == parent:
            raise Wrong("Nothing changed.")
        if fault := mask_fault(shop, parent, child, mask):
            raise Wrong(fault)
        return "The mask could well have drawn that."

    question = (
        "Apply this mask, making the random choices yourself, so that something changes. "
        "Answer with the offspring, as text in the same notation."
    )
    hint = "Settle the cell, then the plan, then a digit that fits each operation of that plan."
    layer1, layer2 = mask.bits(len(shop.jobs))
    given = {"Chromosome": parent, "Layer 1": layer1, "Layer 2": layer2}
    return Drill(question, given, str(record.offspring), hint, checker, (parent,), record)


DRILLS = {"decoding": _decoding, "crossover": _crossover, "mutation": _mutation}


def drill(topic: str, seed: int = 1) -> Drill:
    """A question on "decoding", "crossover" or "mutation". The same seed gives the same one."""
    check_choice("The topic", topic, DRILLS)
    return DRILLS[topic](dt.tiny_shop(), seeded(seed))
