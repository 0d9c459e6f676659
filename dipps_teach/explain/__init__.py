"""The public calls around `ga/`: they check their arguments, and return a record of each step."""

from dipps_teach.explain.checks import checked, seeded
from dipps_teach.explain.decoding import decode, trace_decoding
from dipps_teach.explain.encoding import explain_genes, random_population
from dipps_teach.explain.run import Run
