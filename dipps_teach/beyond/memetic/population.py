"""Who survives in the memetic GA: good schedules that are not alike."""

from itertools import pairwise

from dipps_teach.explain import Search
from dipps_teach.ga import Chromosome, Member, read_genes
from dipps_teach.model import Shop

APART = 0.3  # the share of their links in which survivors must differ when a run begins


def keep_apart(search: Search, parents: list[Member], offspring: list[Member]) -> list[Member]:
    """The best survives, then the best that is far enough from all survivors, and so on.

    "Far enough" shrinks as the budget is spent, so that the population explores at first and
    gathers at the end. If nobody is far enough, the farthest survives.
    """
    pool = sorted(offspring + parents, key=lambda member: member.makespan)
    linked = [links(search.shop, member.chromosome) for member in pool]
    spent = search.evaluations / search.max_evaluations or search.seconds / search.time_limit
    enough = max(1, APART * len(linked[0]) * (1 - spent))
    distance = [enough] * len(pool)  # to the nearest survivor, but never more than enough
    survivors = []
    for _ in offspring:
        chosen = distance.index(max(distance))
        survivors.append(pool[chosen])
        distance = list(map(min, distance, [len(own - linked[chosen]) for own in linked]))
    return survivors


def links(shop: Shop, chromosome: Chromosome) -> set[object]:
    """The pairs of operations that follow each other, with all machines' queues in one row."""
    genes = [gene for gene in read_genes(shop, chromosome) if gene.operation]
    genes.sort(key=lambda gene: (gene.cell, gene.machine))
    return set(pairwise((gene.cell, gene.machine, gene.job, gene.rank) for gene in genes))
