"""Widgets about one chromosome: what its genes mean, and how it is decoded."""

from random import Random

import ipywidgets as ui

from dipps_teach.explain import decode, random_population
from dipps_teach.explain.decoding import varied_chromosome
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop
from dipps_teach.plots.decoding import Stepper
from dipps_teach.plots.encoding import GeneScene
from dipps_teach.plots.pairs import DecodersScene
from dipps_teach.widgets.player import Player
from dipps_teach.widgets.problem import RouteControls, with_route
from dipps_teach.widgets.view import View, dropdown, row, slider


def genes(shop: Shop, chromosome: Chromosome | None = None) -> View:
    """Pick a gene to see its node, machine and bar; change its job's cell or plan gene."""
    current = chromosome or varied_chromosome(shop, Random(1))
    scene, route = GeneScene(shop, current), RouteControls(shop)
    position = slider("Gene", 1, len(current.genes))
    route.cell.description, route.plan.description = "Its job's cell", "Its job's plan"
    route.cell.layout.width = "200px"

    def follow_gene() -> None:
        job = current.genes[position.value - 1][0]
        route.show(job, current.cells[job - 1], current.plans[job - 1])

    def reroute() -> None:
        nonlocal current
        route.settle()
        current = with_route(current, *route.values)

    follow_gene()
    controls = row(position, route.cell, route.plan)
    view = View("genes", lambda: scene.png(current, position.value), controls)
    return view.watch(position, then=follow_gene).watch(route.cell, route.plan, then=reroute)


def decoding(shop: Shop, chromosome: Chromosome | None = None) -> Player:
    """Step through Steps 1-5 for this chromosome, a ready-made example, or one that you paste."""
    examples = [("As given", chromosome)] if chromosome else []
    examples += [(f"Example {n}", varied_chromosome(shop, Random(n))) for n in (1, 2)]
    example = dropdown("Chromosome", [(name, str(each)) for name, each in examples], 240)
    box = ui.Text(example.value, continuous_update=False, layout={"flex": "1", "width": "auto"})
    box.placeholder = box.tooltip = "Paste a chromosome and press Enter"
    player = Player(Stepper(shop, examples[0][1]), row(example, box))
    ui.dlink((example, "value"), (box, "value"))
    player.watch(box, then=lambda: player.load(Stepper(shop, Chromosome.parse(box.value))))
    return player


def decoders(shop: Shop, count: int = 20, seed: int = 1) -> View:
    """Semi-active beside active decoding, for each of some random chromosomes."""
    population = random_population(shop, count, Random(seed))
    horizon = max(decode(shop, each, active=False).makespan for each in population)
    scene, which = DecodersScene(shop, horizon), slider("Random chromosome", 1, count)
    view = View("two decoders", lambda: scene.png(population[which.value - 1]), row(which))
    return view.watch(which)
