"""A drill as a series of moves on its picture. The library's own records judge each move."""

from dataclasses import replace
from typing import Any

import dipps_teach as dt
from dipps_teach.drawings import Drawing, questions
from dipps_teach.exercises.contracts import mask_fault
from dipps_teach.explain import check_fit, with_digits, with_route

Move = tuple[int, ...]
SHOP = dt.tiny_shop()
DONE = "That is all of it."


class Decoding:
    """A move is a cell, a machine and a start time. The last is the makespan."""

    def __init__(self, trace: Any) -> None:
        self.trace = trace
        self.model: list[Move] = [(s.placed.cell, s.placed.machine, s.placed.start) for s in trace]
        self.model.append((trace.schedule.makespan,))

    def draw(self, moves: list[Move]) -> Drawing:
        """The picture after these moves."""
        genes = (step.gene.position for step in self.trace)
        prompts = [f"Click the square in which gene {n}'s bar starts." for n in genes]
        prompts += ["No gene is left. What is the final makespan?", DONE]
        return questions.decoding(prompts[len(moves)], self.trace, len(moves))

    def fault(self, moves: list[Move], move: Move) -> str:
        """What is wrong with the next move; empty if nothing is."""
        if move == self.model[len(moves)]:
            return ""
        if len(moves) == len(self.trace):
            ends = " and ".join(str(trip.leaves) for trip in self.trace.schedule.deliveries)
            return f"Equation (2): the cells finish at {ends}. Add each one's longest trip."
        (cell, machine, start), step = move, self.trace[len(moves)]
        gene, right = step.gene, step.placed
        if cell != gene.cell:
            return f"Segment 1 puts Job {gene.job} in MC {gene.cell}, which has its own machines."
        if machine != right.machine:
            listed = ", ".join(f"M{each}" for each in gene.operation.machines)
            return (
                f"Job {gene.job}'s gene number {gene.rank} stands for {gene.operation.label}. "
                f"Digit {gene.digit} is a position in the list of its machines: {listed}."
            )
        if start < step.jct:
            return f"The job is not ready: its previous operation ends at JCT = {step.jct}."
        for bar in (each.placed for each in self.trace.steps[: len(moves)]):
            if (bar.cell, bar.machine) == (cell, machine) and bar.start - step.pt < start < bar.end:
                return f"PT = {step.pt} would run into the booking from {bar.start} to {bar.end}."
        return "It can start earlier. " + {
            "machine free": f"Step 2: JCT is greater than MCT = {step.mct}, so start at JCT.",
            "idle area fits": f"Step 4: an idle area from JCT on holds PT = {step.pt}.",
        }.get(step.branch, "Steps 3 and 4: no idle area holds it, so start at MCT.")


class Crossover:
    """A move is a gene of a parent: which parent, which segment, which position."""

    def __init__(self, record: Any) -> None:
        self.record, self.places = record, questions.places(child := record.offspring[0])
        self.model: list[Move] = [(1, 3, 1)]
        for segment, position in self.places:
            job = position if segment < 3 else child.order[position - 1]
            parent = record.origins[0].cells[job - 1]
            rank = questions.places(child, job).index((segment, position))
            self.model.append((parent, *questions.places(record.parents[parent - 1], job)[rank]))

    def draw(self, moves: list[Move]) -> Drawing:
        """The picture after these moves."""
        prompts = ["Click the parent whose job digits, and so whose order, Offspring 1 keeps."]
        for segment, n in self.places:
            what = (f"Job {n}'s cell", f"Job {n}'s plan", f"gene {n}'s machine digit")[segment - 1]
            prompts.append(f"Click the gene of a parent that gives {what}.")
        return questions.crossover([*prompts, DONE][len(moves)], SHOP, self.record, len(moves))

    def fault(self, moves: list[Move], move: Move) -> str:
        """What is wrong with the next move; empty if nothing is."""
        parent, segment, position = right = self.model[len(moves)]
        if not moves:
            return "That would make Offspring 2." * (move[0] != parent)
        job = position if segment < 3 else self.record.parents[parent - 1].order[position - 1]
        if move[0] != parent:
            side = "before" if parent == 1 else "after"
            return f"Job {job} comes {side} the cut, so it comes whole from Parent {parent}."
        if move[1] == segment == 3 and move != right:
            rank = self.record.parents[parent - 1].order[:position].count(job)
            return f"Count by job, not by position: this is number {rank} of Job {job}'s genes."
        elsewhere = f"That is the right parent, but look for Job {job} in segment {segment}."
        return "" if move == right else elsewhere


class Mutation:
    """A move is a number: the job, then its cell, its plan and each of its digits."""

    def __init__(self, record: Any) -> None:
        job, child = record.mask.job, record.offspring
        numbers = job, child.cells[job - 1], child.plans[job - 1], *child.digits(job)
        self.record, self.job = record, job
        self.model: list[Move] = [(number,) for number in numbers]

    def _offspring(self, moves: list[Move]) -> dt.Chromosome:
        """What these moves make. Whatever they have not chosen yet is sure to be allowed."""
        _, cell, plan, *digits = (number for (number,) in [*moves, *self.model[len(moves) : 3]])
        return with_digits(with_route(self.record.parent, self.job, cell, plan), self.job, digits)

    def draw(self, moves: list[Move]) -> Drawing:
        """The picture after these moves."""
        prompts = [
            "Which job does the mask name?",
            "You are the dice. Choose a cell that the mask allows.",
            "Choose a plan that the mask allows.",
            *["Draw a digit for the outlined gene."] * 2,
            DONE,
        ]
        record = replace(self.record, offspring=self._offspring(moves))
        return questions.mutation(prompts[len(moves)], SHOP, record, len(moves))

    def fault(self, moves: list[Move], move: Move) -> str:
        """What is wrong with the next move; empty if nothing is."""
        if not moves:
            rule = "Layer 1 picks the scheme. The place of the 1 in Layer 2 is the job."
            return "" if move == self.model[0] else rule
        child = self._offspring([*moves, move])
        try:
            if fault := mask_fault(SHOP, self.record.parent, child, self.record.mask):
                return fault
            check_fit(SHOP, child)
        except dt.InputError as error:
            return str(error)
        return ""
