"""Chromosomes worth looking at."""

from random import Random

from dipps_teach.ga.decoding import trace_decoding
from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.model.instance import Instance


def paper_chromosome() -> Chromosome:
    """The best chromosome of section 4.1. In the case study it gives the paper's Table 2."""
    return Chromosome.parse(
        "(1)-(2)-(2)-(1)---(4)-(1)-(2)-(2)---(4,3)-(1,3)-(2,1)-(2,1)-(2,1)-(3,3)-(2,2)-(3,3)-"
        "(2,3)-(3,2)-(4,4)-(3,4)-(4,3)-(3,2)-(4,4)-(1,4)-(1,5)-(1,1)-(1,4)-(2,4)-(3,3)-(4,3)"
    )


def varied_chromosome(shop: Instance, rng: Random) -> Chromosome:
    """A random chromosome whose decoding takes all four branches, or as many as could be found."""
    best, most = random_chromosome(shop, rng), 0
    for _ in range(5000 // len(best.genes)):
        chromosome = random_chromosome(shop, rng)
        branches = len({step.branch for step in trace_decoding(shop, chromosome)})
        if branches > most:
            best, most = chromosome, branches
        if most == 4:
            break
    return best
