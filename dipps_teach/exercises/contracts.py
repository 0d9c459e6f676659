"""What any mutation must honour, whoever wrote it."""

from collections import defaultdict
from random import Random

import dipps_teach as dt
from dipps_teach.exercises.calling import call, spell
from dipps_teach.exercises.verdict import Wrong
from dipps_teach.model.errors import within


def check_mutation(function: object, scheme: int | None = None) -> list[bool]:
    """Run a mutation many times, on the tiny shop first, and say which offspring were new.

    Each must be a chromosome that fits the shop and repeats with the seed. The mutation of one
    `scheme` is also given a job, and must do what that mask allows.
    """
    rng, changed = Random(1), []
    for seed, shop in enumerate([dt.tiny_shop()] * 100 + [dt.case_study()] * 200):
        job = (rng.randint(1, len(shop.jobs)),) if scheme else ()
        case = shop, (parent := dt.random_chromosome(shop, rng)), *job
        child = call(function, *case, Random(seed))
        story = f"In the shop {shop.name}, {spell(function, (*case, rng))}\ngave {child!r}"
        with within(story):
            dt.explain_genes(shop, child)
        if call(function, *case, Random(seed)) != child:
            hint = "Draw only from rng, and not from the random module."
            raise Wrong(f"{story}\nThe same seed then gave something else.", hint)
        if scheme and (fault := mask_fault(shop, parent, child, dt.Mask(scheme, *job))):
            raise Wrong(f"{story}\n{fault}")
        changed.append(child != parent)
    return changed


def check_draws(shop: dt.Shop, drawn: list[dt.Chromosome], plans: int) -> None:
    """Among many draws of Job 1, so many plans must come up, and each operation's every machine."""
    if len({(each.cells[0], each.plans[0]) for each in drawn}) < plans:
        raise Wrong("Every result is valid, but some of Job 1's cells or plans never come up.")
    seen = defaultdict(list)
    for gene in (gene for each in drawn for gene in dt.explain_genes(shop, each)):
        if gene.job == 1 and gene.operation:
            seen[gene.operation].append(gene.digit)
    for operation, digits in seen.items():
        missing = set(range(1, len(operation.machines) + 1)) - set(digits)
        if missing and len(digits) > 12 * len(operation.machines):  # too often to be bad luck
            fault = f"Job 1's {operation.label} never gets digit {max(missing)}"
            hint = "Draw each digit afresh, from 1 to the number of machines, both included."
            raise Wrong(f"Every result is valid, but in the case study {fault}.", hint)


def mask_fault(shop: dt.Shop, parent: dt.Chromosome, child: dt.Chromosome, mask: dt.Mask) -> str:
    """Why a mask cannot have turned the parent into this valid child; empty if it can."""
    if child.order != parent.order:
        return "The job digits changed, and a mask never touches them."
    for job in range(1, len(shop.jobs) + 1):
        old, new = ((c.cells[job - 1], c.plans[job - 1], c.digits(job)) for c in (parent, child))
        moved, replanned = old[0] != new[0], old[1] != new[1]
        has_other_plans = shop.route(job, old[0]).plan_count > 1
        if job != mask.job:
            if old != new:
                return f"Job {job} changed, but the mask names Job {mask.job}."
        elif moved != (mask.scheme == 3 and len(shop.job(job).cells) > 1):
            return f"Scheme {mask.scheme} must {'keep' if moved else 'change'} the job's cell."
        elif mask.scheme < 3 and replanned != (mask.scheme == 2 and has_other_plans):
            return f"Scheme {mask.scheme} must {'keep' if replanned else 'change'} the job's plan."
        elif max(new[2]) > shop.most_machines:
            return f"Even a factitious gene's digit must be from 1 to {shop.most_machines}."
    return ""
