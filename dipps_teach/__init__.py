"""Learn how a genetic algorithm schedules a factory.

The algorithm is that of Zhang, Yu, Zhang, Yu and Zhang, "Distributed integration of process
planning and scheduling using an enhanced genetic algorithm" (2015).

What `__all__` names, here and in `plots`, `widgets` and `exercises`, is kept from release to
release. The rest is there to be read, and may move.
"""

import sys
from importlib import import_module
from types import ModuleType

from dipps_teach.beyond.bounds import lower_bound
from dipps_teach.beyond.critical import critical_path, tabu_move
from dipps_teach.beyond.experiments import experiment
from dipps_teach.beyond.methods import exact, solve
from dipps_teach.beyond.operators import (
    elitism,
    load_aware_chromosome,
    machine_mutation,
    one_of,
    order_crossover,
    order_mutation,
    tournament_selection,
)
from dipps_teach.formats.builtin import case_study
from dipps_teach.formats.reading import parse, read
from dipps_teach.formats.writing import write
from dipps_teach.ga.cga import cga
from dipps_teach.ga.crossover import crossover, one_cut_crossover
from dipps_teach.ga.decoding import trace_decoding
from dipps_teach.ga.encoding import Chromosome, explain_genes, random_chromosome, random_population
from dipps_teach.ga.evaluator import decode
from dipps_teach.ga.evolution import Operators, evolve
from dipps_teach.ga.examples import paper_chromosome
from dipps_teach.ga.generation import trace_generation
from dipps_teach.ga.mutation import Mask, mask_mutation, mutate
from dipps_teach.ga.run import Run
from dipps_teach.ga.search_space import search_space
from dipps_teach.ga.selection import estimated_maximum, fitness, roulette_selection, wheel
from dipps_teach.model.errors import InputError
from dipps_teach.model.feasibility import violations
from dipps_teach.model.graph import Operation, Route
from dipps_teach.model.instance import Cell, Instance, Job
from dipps_teach.model.schedule import Schedule, ScheduledOperation
from dipps_teach.model.shops import generate, tiny_shop

__all__ = [
    "Cell",
    "Chromosome",
    "InputError",
    "Instance",
    "Job",
    "Mask",
    "Operation",
    "Operators",
    "Route",
    "Run",
    "Schedule",
    "ScheduledOperation",
    "case_study",
    "cga",
    "critical_path",
    "crossover",
    "decode",
    "elitism",
    "estimated_maximum",
    "evolve",
    "exact",
    "experiment",
    "explain_genes",
    "fitness",
    "generate",
    "load_aware_chromosome",
    "lower_bound",
    "machine_mutation",
    "mask_mutation",
    "mutate",
    "one_cut_crossover",
    "one_of",
    "order_crossover",
    "order_mutation",
    "paper_chromosome",
    "parse",
    "random_chromosome",
    "random_population",
    "read",
    "roulette_selection",
    "search_space",
    "solve",
    "tabu_move",
    "tiny_shop",
    "tournament_selection",
    "trace_decoding",
    "trace_generation",
    "violations",
    "wheel",
    "write",
]


def __getattr__(name: str) -> ModuleType:
    """`dt.plots`, `dt.widgets` and `dt.exercises` are slow to import, so they load on first use."""
    if name in ("plots", "widgets", "exercises"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    import_module("dipps_teach.plots.display").register(_shell)
