"""HTML views. Every value passes through `text`, so a name is never taken for markup."""

import inspect
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from dipps_teach.drawings import job_colour, spell_plan
from dipps_teach.explain import Trace, checked, explain_genes
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop, add
from dipps_teach.model.errors import big_number
from dipps_teach.plots.theme import LIGHT

MOST_ROWS = 60


class Html(str):
    """A string of HTML that a notebook shows as such."""

    def _repr_html_(self) -> str:
        return str(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("<HTML view>")


def text(value: object) -> str:
    """Escape a value, both for HTML and for the MathJax that notebooks run over it."""
    if isinstance(value, Html):
        return value
    return escape(str(value)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def table(header: Sequence[object], rows: Iterable[Sequence[object]], caption: str = "") -> Html:
    """A table of any values. A long one is cut short, and says so."""

    def line(tag: str, values: Sequence[object]) -> str:
        cells = (f'<{tag} style="text-align:left">{text(value)}</{tag}>' for value in values)
        return f"<tr>{''.join(cells)}</tr>"

    rows = list(rows)
    body = "".join(line("td", row) for row in rows[:MOST_ROWS])
    more = f"<p>and {len(rows) - MOST_ROWS:,} more rows</p>" if len(rows) > MOST_ROWS else ""
    return Html(
        f"<p>{text(caption)}</p>" * bool(caption)
        + '<table style="margin-left:0;font-size:13px">'
        + f"<thead>{line('th', header)}</thead><tbody>{body}</tbody></table>{more}"
    )


def chip(job: int, value: object, grey: bool = False) -> Html:
    """A value on its job's colour."""
    role = "pale" if grey else job_colour(job)
    style = f"background:{LIGHT[role]};color:{LIGHT['on-' + role]};padding:1px 5px;margin:1px"
    style += ";display:inline-block;border-radius:3px"
    return Html(f'<span style="{style}">{text(value)}</span>')


def shop_table(shop: Shop) -> Html:
    """Each job's operations, plans and transport time in each cell."""
    rows = []
    for (job, cell), route in shop.routes.items():
        sizes = len(route.operations), big_number(route.plan_count), route.longest_plan
        rows.append((chip(job, shop.job(job).name), shop.cell(cell).name, *sizes, route.transport))
    header = "Job", "Cell", "Operations in its graph", "Plans", "Longest plan", "Transport"
    return table(header, rows, shop.summary)


@checked
def plan_table(shop: Shop) -> Html:
    """Every plan of a small shop with its machines and times: all that decoding by hand needs."""
    rows = []
    for (job, cell), route in shop.routes.items():
        where = chip(job, shop.job(job).name), shop.cell(cell).name
        for plan in range(1, min(route.plan_count, MOST_ROWS + 1) + 1):
            least = add(*(op.shortest_time for op in route.plan(plan)))
            rows.append((*where, plan, spell_plan(shop, (job, cell, plan)), least, route.transport))
    header = "Job", "Cell", "Plan", "Operations (machine: time)", "Least time in all", "Transport"
    return table(header, rows)


def chromosome_table(chromosome: Chromosome) -> Html:
    """The three segments in the jobs' colours."""

    def segment(genes: Iterable[tuple[int, object]]) -> Html:
        chips = [chip(job, value) for job, value in genes]
        return Html("".join(chips[:300]) + " …" * (len(chips) > 300))

    rows = [
        ("cells", segment(enumerate(chromosome.cells, 1))),
        ("plans", segment(enumerate(chromosome.plans, 1))),
        ("genes", segment((job, f"{job},{digit}") for job, digit in chromosome.genes)),
    ]
    return table(("Segment", "Left to right"), rows)


@checked
def gene_table(shop: Shop, chromosome: Chromosome, job: int | None = None) -> Html:
    """What each gene of the third segment stands for; only those of `job`, if one is given."""
    rows = []
    shop.job(1 if job is None else job)  # refuses a job that the shop lacks
    for gene in explain_genes(shop, chromosome):
        cell, meaning = shop.cell(gene.cell), ("none (factitious)", "", "", "")
        if gene.operation and gene.machine:
            names = ", ".join(cell.machines[machine - 1] for machine in gene.operation.machines)
            meaning = gene.operation.label, names, cell.machines[gene.machine - 1], str(gene.time)
        if job in (None, gene.job):
            digits = chip(gene.job, f"{gene.job},{gene.digit}", grey=gene.factitious)
            rows.append((gene.position, digits, *meaning))
    return table(("Position", "Gene", "Operation", "Can run on", "Machine", "Time"), rows)


def trace_table(trace: Trace) -> Html:
    """A decoding, with one row for each gene."""
    rows = []
    for step in trace:
        _, cell, operation, machine = trace.schedule.names(step.placed)
        what = chip(step.gene.job, f"J{step.gene.job} {operation}"), f"{cell}, {machine}"
        steps = "\N{NON-BREAKING HYPHEN}".join(map(str, step.steps))
        rows.append((step.gene.position, *what, step.jct, step.mct, step.pt, steps, step.sentence))
    return table(("Gene", "Operation", "Machine", "JCT", "MCT", "PT", "Steps", "Why"), rows)


def source(*functions: Any) -> object:
    """The real source code of library functions or classes, for a notebook to show."""
    from IPython.display import Markdown

    code = "\n\n".join(map(inspect.getsource, functions))
    return Markdown(f'<div style="zoom:0.85">\n\n```python\n{code}```\n\n</div>')  # so it fits
