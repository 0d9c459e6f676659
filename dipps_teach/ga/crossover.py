"""The crossover of section 3.2.5."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import NamedTuple

from dipps_teach.ga.encoding import Chromosome, Gene, check_shape
from dipps_teach.model.errors import InputError, check_whole


@lru_cache(maxsize=128)  # late in a run, the same few parents meet again and again
def child(keeper: Chromosome, donor: Chromosome, cut: int) -> Chromosome:
    """Jobs 1..cut come from `keeper`, the others from `donor`, all in the keeper's order.

    A job after the cut brings its cell, its plan and its machine digits with it: its k-th gene
    is the donor's k-th gene for that job, wherever in the donor that gene stands.
    """
    donated: list[list[Gene]] = [[] for _ in donor.cells]  # for each job, its genes in the donor
    for gene in donor.genes:
        job, _ = gene
        donated[job - 1].append(gene)
    genes = []
    for gene in keeper.genes:
        job, _ = gene
        genes.append(gene if job <= cut else donated[job - 1].pop(0))
    cells = keeper.cells[:cut] + donor.cells[cut:]
    plans = keeper.plans[:cut] + donor.plans[cut:]
    return Chromosome(cells, plans, tuple(genes))


class Origins(NamedTuple):
    """Which parent, 1 or 2, gave each number in one offspring."""

    cells: tuple[int, ...]
    plans: tuple[int, ...]
    job_digits: tuple[int, ...]
    machine_digits: tuple[int, ...]


@dataclass(frozen=True)
class Crossover:
    """Two parents, the cut, and their two offspring."""

    parents: tuple[Chromosome, Chromosome]
    cut: int
    offspring: tuple[Chromosome, Chromosome]

    @property
    def origins(self) -> tuple[Origins, Origins]:
        """Where each gene and digit of the two offspring came from."""
        return self._origins(keeper=1, donor=2), self._origins(keeper=2, donor=1)

    def _origins(self, keeper: int, donor: int) -> Origins:
        parent = self.parents[keeper - 1]
        by_job = (keeper,) * self.cut + (donor,) * (len(parent.cells) - self.cut)
        digits = tuple(by_job[job - 1] for job in parent.order)
        return Origins(by_job, by_job, (keeper,) * len(parent.genes), digits)


def crossover(parent1: Chromosome, parent2: Chromosome, cut: int) -> Crossover:
    """Cut after job `cut`, and swap everything about the later jobs except their order."""
    check_shape(parent1)
    check_shape(parent2, len(parent1.cells))
    first, second = Counter(parent1.order), Counter(parent2.order)
    for job in first | second:
        if first[job] != second[job]:
            raise InputError(
                f"Job {job} has {first[job]} genes in parent 1 but {second[job]} in parent 2; "
                "the parents must come from the same shop."
            )
    check_whole("The cut", cut, 1, last_cut(parent1))
    offspring = child(parent1, parent2, cut), child(parent2, parent1, cut)
    return Crossover((parent1, parent2), cut, offspring)


def last_cut(parent: Chromosome) -> int:
    """A cut lies between two jobs. With a single job it lies after it, and nothing is swapped."""
    return max(1, len(parent.cells) - 1)


def random_cut(parent: Chromosome, rng: Random) -> int:
    """Any cut, all equally likely."""
    return 1 + rng.randrange(last_cut(parent))


def one_cut_crossover(
    parent1: Chromosome, parent2: Chromosome, rng: Random
) -> tuple[Chromosome, Chromosome]:
    """The crossover as the GA uses it: at a random cut, and keeping only the offspring."""
    cut = random_cut(parent1, rng)
    if parent1 is parent2:  # there is nothing to swap
        return parent1, parent2
    return child(parent1, parent2, cut), child(parent2, parent1, cut)
