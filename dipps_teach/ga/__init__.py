"""The paper and nothing else: one file for each part of its sections 3.2 and 4.

Read them in this order: encoding, decoding, selection, crossover, mutation, evolution, cga.
Nothing here checks its arguments. The calls that you use as `dt.decode` or `dt.evolve` are in
`explain/`, where they check, run this code, and keep a record of what it did.
"""

from dipps_teach.ga.encoding import Chromosome, Gene, GeneMeaning, read_genes
from dipps_teach.ga.evolution import Member, Mutate, Operators, Settings
