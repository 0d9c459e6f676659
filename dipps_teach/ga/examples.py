"""Chromosomes worth looking at."""

from random import Random

from dipps_teach.ga.decoding import trace_decoding
from dipps_teach.ga.encoding import Chromosome, random_population
from dipps_teach.model.instance import Instance


def paper_chromosome() -> Chromosome:
    """The best chromosome of section 4.1. In the case study it gives the paper's Table 2."""
    return Chromosome.parse(
        "(1)-(2)-(2)-(1)---(4)-(1)-(2)-(2)---(4,3)-(1,3)-(2,1)-(2,1)-(2,1)-(3,3)-(2,2)-(3,3)-"
        "(2,3)-(3,2)-(4,4)-(3,4)-(4,3)-(3,2)-(4,4)-(1,4)-(1,5)-(1,1)-(1,4)-(2,4)-(3,3)-(4,3)"
    )


def varied_chromosome(shop: Instance, rng: Random) -> Chromosome:
    """Of some random chromosomes, the best of those whose decoding takes the most branches."""

    def appeal(chromosome: Chromosome) -> tuple[int, float]:
        trace = trace_decoding(shop, chromosome)
        return len({step.branch for step in trace}), -trace.schedule.makespan

    size = max(1, 3000 // sum(job.gene_count for job in shop.jobs))
    return max(random_population(shop, size, rng), key=appeal)
