"""One gene, followed to its node in the graph, its real machine and its bar."""

from dipps_teach.explain import decode, explain_genes
from dipps_teach.ga import Chromosome
from dipps_teach.ga.encoding import GeneMeaning
from dipps_teach.model import Shop, check_whole
from dipps_teach.plots.gantt import Chart, chart_height
from dipps_teach.plots.genes import STRIP, draw_strip, window
from dipps_teach.plots.graph import draw_graph
from dipps_teach.plots.legend import LEGEND, add_legend
from dipps_teach.plots.scene import WIDTH, Picture, Scene
from dipps_teach.plots.style import BAD, GREY, LINE, WHITE, ink_on, job_colour

TOP, SPLIT = STRIP + 44, 390


def describe_gene(shop: Shop, gene: GeneMeaning, plan: int) -> str:
    """What a gene means, in a sentence or two."""
    cell, operation = shop.cell(gene.cell), gene.operation
    lead = (
        f"Gene {gene.position}, ({gene.job},{gene.digit}), is number {gene.rank} among the genes "
        f"of {shop.job(gene.job).name}. In Plan {plan} of {cell.name}, operation number {gene.rank}"
    )
    if operation is None:
        return f"{lead} does not exist, so the gene is factitious and is skipped."
    if gene.machine is None:
        return (
            f"{lead} is {operation.label}. Its machine digits run only from 1 to "
            f"{len(operation.machines)}, so digit {gene.digit} means nothing."
        )
    machine = cell.machines[gene.machine - 1]
    return (
        f"{lead} is {operation.label}. Digit {gene.digit} picks {machine}, which takes {gene.time}."
    )


class GeneScene(Scene):
    """The strip, the graph, the table of machines and the chart, lit up together."""

    def __init__(self, shop: Shop, chromosome: Chromosome) -> None:
        height = max(300, chart_height(shop, most=280))
        super().__init__("what a gene means", TOP + height + LEGEND)
        self.shop = shop
        horizon = 1.25 * decode(shop, chromosome).makespan
        self.chart = Chart.inside(self, (SPLIT, TOP, WIDTH - SPLIT, height), shop, horizon)
        add_legend(self.figure, shop)

    def paint(self, chromosome: Chromosome, position: int) -> None:
        """Light up the gene at `position` in the third segment."""
        shop, pen = self.shop, self.pen
        genes = explain_genes(shop, chromosome, strict=False)
        gene = genes[check_whole("The gene", position, 1, len(genes)) - 1]
        plan, node = chromosome.plans[gene.job - 1], gene.operation.id if gene.operation else None
        marked = [(3, position), (1, gene.job), (2, gene.job)]
        draw_strip(pen, 0, shop, chromosome, marked=marked)
        pen.paragraph(6, STRIP + 14, describe_gene(shop, gene, plan), WIDTH - 12)
        title = f"{shop.job(gene.job).name} in {shop.cell(gene.cell).name}, Plan {plan}"
        pen.text(6, TOP + 12, title, bold=True, width=SPLIT - 12)
        draw_graph(pen, (4, TOP + 26, SPLIT - 14, 170), shop, gene.job, gene.cell, plan, node)
        self._machine_table(gene, TOP + 212)

        broken = [each.position for each in genes if each.operation and not each.machine]
        if broken:
            middle = self.chart.header[-1] / 2
            where = f"in gene{'s' * (len(broken) > 1)} {', '.join(map(str, broken))}."
            lines = ["No schedule: the machine digit is too large", where]
            for line, shift in zip(lines, (-36, -16), strict=True):
                self.chart.pen.text(0, middle, line, 13, BAD, width=330, shift=(20, shift))
        else:
            schedule = decode(shop, chromosome)
            bars = [bar for bar in schedule.by_job()[gene.job] if bar.operation == node]
            self.chart.show(schedule, bars, fade=True)

    def _machine_table(self, gene: GeneMeaning, top: float) -> None:
        if (operation := gene.operation) is None:
            return
        pen, names = self.pen, self.shop.cell(gene.cell).machines
        pen.text(6, top, f"Machines that can do {operation.label}", bold=True, width=SPLIT - 12)
        for row, word in enumerate(("digit", "real machine", "time")):
            pen.text(6, top + 25 + 22 * row, word, colour=GREY)
        digits = window(len(operation.machines), 6, gene.digit)
        width = min(80, (SPLIT - 110) / len(digits))
        for column, digit in enumerate(digits):
            machine = operation.machines[digit - 1]
            fill = job_colour(gene.job) if digit == gene.digit else WHITE
            for row, value in enumerate((digit, names[machine - 1], operation.times[machine])):
                box = 94 + width * column, top + 14 + 22 * row, width, 22
                pen.box(*box, fill, LINE)
                labels = [value, f"{value!s:.4}…"]
                pen.label(box, labels, 12, ink_on(fill), bold=digit == gene.digit)


def gene(shop: Shop, chromosome: Chromosome, position: int) -> Picture:
    """What the gene at `position` in the third segment means."""
    return GeneScene(shop, chromosome).still(chromosome, position)
