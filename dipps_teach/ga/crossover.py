"""The crossover of section 3.2.5."""

from random import Random

from dipps_teach.ga.encoding import Chromosome, Gene


def one_cut_crossover(
    parent1: Chromosome, parent2: Chromosome, rng: Random
) -> tuple[Chromosome, Chromosome]:
    """Cut after a random job, and swap everything about the later jobs except their order."""
    cut = random_cut(parent1, rng)
    return child(parent1, parent2, cut), child(parent2, parent1, cut)


def child(keeper: Chromosome, donor: Chromosome, cut: int) -> Chromosome:
    """Jobs 1..cut come from `keeper`, the others from `donor`, all in the keeper's order.

    A job after the cut brings its cell, its plan and its machine digits with it: its k-th gene
    is the donor's k-th gene for that job, wherever in the donor that gene stands.
    """
    donated: list[list[Gene]] = [[] for _ in donor.cells]  # for each later job, its genes there
    for gene in donor.genes:
        job, _ = gene
        if job > cut:
            donated[job - 1].append(gene)
    genes = []
    for gene in keeper.genes:
        job, _ = gene
        genes.append(gene if job <= cut else donated[job - 1].pop(0))
    cells = keeper.cells[:cut] + donor.cells[cut:]
    plans = keeper.plans[:cut] + donor.plans[cut:]
    return Chromosome(cells, plans, tuple(genes))


def random_cut(parent: Chromosome, rng: Random) -> int:
    """Any cut, all equally likely."""
    return 1 + rng.randrange(last_cut(parent))


def last_cut(parent: Chromosome) -> int:
    """A cut lies between two jobs. With a single job it lies after it, and nothing is swapped."""
    return max(1, len(parent.cells) - 1)
