"""The public calls around `ga/`: they check their arguments, and return a record of each step."""

from dipps_teach.explain.arguments import checked
from dipps_teach.explain.checks import check_cells, check_fit, check_shape, seeded
from dipps_teach.explain.decoding import DecodingStep, Trace, decode, trace_decoding
from dipps_teach.explain.encoding import explain_genes, random_population, with_digits, with_route
from dipps_teach.explain.generation import GenerationTrace, summarise, trace_generation
from dipps_teach.explain.operators import Crossover, Mask, Mutation, Origins, Spin, Wheel
from dipps_teach.explain.run import Run
from dipps_teach.explain.search import Progress, Search
