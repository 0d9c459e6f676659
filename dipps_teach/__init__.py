"""Learn how a genetic algorithm schedules a factory.

The algorithm is that of Zhang, Yu, Zhang, Yu and Zhang, "Distributed integration of process
planning and scheduling using an enhanced genetic algorithm" (2015).

What `__all__` names, here and in `plots`, `widgets` and `exercises`, is kept from release to
release. The rest is there to be read, and may move.
"""

import sys
from importlib import import_module
from types import ModuleType

from dipps_teach.beyond.baselines import quickest_chromosome
from dipps_teach.beyond.bounds import lower_bound
from dipps_teach.beyond.critical import critical_path, tabu_move
from dipps_teach.beyond.exact import exact
from dipps_teach.beyond.experiments import experiment
from dipps_teach.beyond.methods import solve
from dipps_teach.beyond.operators import (
    elitism,
    load_aware_chromosome,
    machine_mutation,
    one_of,
    order_crossover,
    order_mutation,
    tournament_selection,
)
from dipps_teach.explain import Run, decode, explain_genes, random_population, trace_decoding
from dipps_teach.explain.encoding import paper_chromosome, random_chromosome, search_space
from dipps_teach.explain.evolution import cga, evolve
from dipps_teach.explain.generation import trace_generation
from dipps_teach.explain.operators import Mask, crossover, fitness, mutate, wheel
from dipps_teach.formats.reading import case_study, parse, read
from dipps_teach.formats.writing import write
from dipps_teach.ga import Chromosome, Operators
from dipps_teach.ga.crossover import one_cut_crossover
from dipps_teach.ga.mutation import mask_mutation
from dipps_teach.ga.selection import estimated_maximum, roulette_selection
from dipps_teach.model import Cell, InputError, Job, Operation, Route, Shop
from dipps_teach.model.examples import crowded_shop, generate, tiny_shop
from dipps_teach.model.feasibility import violations
from dipps_teach.model.schedule import Schedule, ScheduledOperation

Instance = Shop  # its name in the first release

# Shops
__all__ = ["Cell", "InputError", "Instance", "Job", "Operation", "Route", "Shop", "lower_bound"]
__all__ += ["case_study", "crowded_shop", "generate", "parse", "read", "tiny_shop", "write"]
# Chromosomes and their schedules
__all__ += ["Chromosome", "paper_chromosome", "random_chromosome", "random_population"]
__all__ += ["decode", "explain_genes", "search_space", "trace_decoding"]
__all__ += ["Schedule", "ScheduledOperation", "violations"]
# The paper's operators and runs
__all__ += ["Mask", "crossover", "estimated_maximum", "fitness", "mutate", "wheel"]
__all__ += ["Operators", "mask_mutation", "one_cut_crossover", "roulette_selection"]
__all__ += ["Run", "cga", "evolve", "trace_generation"]
# Beyond the paper
__all__ += ["elitism", "load_aware_chromosome", "quickest_chromosome", "tournament_selection"]
__all__ += ["machine_mutation", "one_of", "order_crossover", "order_mutation"]
__all__ += ["critical_path", "exact", "experiment", "solve", "tabu_move"]


def __getattr__(name: str) -> ModuleType:
    """`dt.plots`, `dt.widgets` and `dt.exercises` are slow to import, so they load on first use."""
    if name in ("plots", "widgets", "exercises"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    import_module("dipps_teach.plots.display").register(_shell)
