"""Learn how a genetic algorithm schedules a factory.

The algorithm is that of Zhang, Yu, Zhang, Yu and Zhang, "Distributed integration of process
planning and scheduling using an enhanced genetic algorithm" (2015).
"""

from dipps_teach.formats.builtin import case_study
from dipps_teach.ga.cga import cga
from dipps_teach.ga.crossover import crossover, one_cut_crossover
from dipps_teach.ga.decoding import trace_decoding
from dipps_teach.ga.encoding import Chromosome, explain_genes, random_chromosome, random_population
from dipps_teach.ga.evaluator import decode
from dipps_teach.ga.evolution import Operators, evolve
from dipps_teach.ga.generation import trace_generation
from dipps_teach.ga.search_space import search_space
from dipps_teach.ga.mutation import Mask, mask_mutation, mutate
from dipps_teach.ga.examples import paper_chromosome
from dipps_teach.ga.run import Run
from dipps_teach.ga.selection import estimated_maximum, fitness, roulette_selection, wheel
from dipps_teach.model.errors import InputError
from dipps_teach.model.feasibility import violations
from dipps_teach.model.graph import Operation, Route
from dipps_teach.model.instance import Cell, Instance, Job
from dipps_teach.model.schedule import Schedule, ScheduledOperation
from dipps_teach.model.shops import generate, tiny_shop
