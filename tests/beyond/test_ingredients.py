from collections import Counter
from random import Random

import pytest
from hypothesis import given
from shops import chain, seeds, shop_of, shops

import dipps_teach as dt
from dipps_teach.ga.evolution import Member


def packages(chromosome):
    jobs = range(1, len(chromosome.cells) + 1)
    return list(zip(chromosome.cells, chromosome.plans, map(chromosome.digits, jobs), strict=True))


@given(shops(), seeds)
def test_order_mutation_swaps_two_job_digits_and_keeps_every_package(shop, seed):
    parent = dt.random_chromosome(shop, rng := Random(seed))
    child = dt.order_mutation(shop, parent, rng)
    assert packages(child) == packages(parent)
    assert sum(a != b for a, b in zip(parent.order, child.order, strict=True)) in (0, 2)


@given(shops(), seeds)
def test_machine_mutation_changes_at_most_one_real_gene(shop, seed):
    parent = dt.random_chromosome(shop, rng := Random(seed))
    child = dt.machine_mutation(shop, parent, rng)
    genes = zip(dt.explain_genes(shop, parent), dt.explain_genes(shop, child), strict=True)
    changed = [(old, new) for old, new in genes if old != new]
    assert len(changed) <= 1
    assert all(old.operation == new.operation and not old.factitious for old, new in changed)


@pytest.mark.parametrize(
    ("mutation", "least"), [(dt.order_mutation, 60), (dt.machine_mutation, 100)]
)
def test_the_mutations_do_change_things(shop, best, mutation, least):
    assert sum(mutation(shop, best, Random(seed)) != best for seed in range(100)) >= least


@given(shops(), seeds)
def test_order_crossover_deals_out_whole_jobs(shop, seed):
    parents = dt.random_population(shop, 2, rng := Random(seed))
    children = dt.order_crossover(*parents, rng)
    for old, new in zip(
        zip(*map(packages, parents), strict=True),
        zip(*map(packages, children), strict=True),
        strict=True,
    ):
        assert sorted(old) == sorted(new)
    assert all(dt.violations(dt.decode(shop, child)) == [] for child in children)


def test_order_crossover_worked_by_hand():
    class KeepJob1:
        random = iter([0.1, 0.9, 0.9]).__next__

    first = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(2,1)-(1,1)-(3,1)")
    second = dt.Chromosome.parse("(2)-(2)-(2)---(3)-(3)-(3)---(1,2)-(3,2)-(2,2)")
    child, _ = dt.order_crossover(first, second, KeepJob1)
    assert str(child) == "(1)-(2)-(2)---(1)-(3)-(3)---(3,2)-(1,1)-(2,2)"


def test_elitism_puts_the_best_parent_over_the_worst_child():
    parents, children = [Member("a", 5), Member("b", 3)], [Member("c", 9), Member("d", 4)]
    assert dt.elitism(parents, children) == [("b", 3), ("d", 4)]


def test_a_tournament_of_two_follows_rank_not_distance():
    wins = Counter(dt.tournament_selection([2, 1, 900], 9000, Random(1)))
    assert [wins[i] / 9000 for i in range(3)] == pytest.approx([3 / 9, 5 / 9, 1 / 9], abs=0.02)


def test_a_load_aware_start_spreads_equal_jobs():
    job = [chain({1: 5, 2: 5}), chain({1: 5, 2: 5}, cell=2)]
    shop = shop_of(job, job, job, job, machines=2, cells=2)
    for seed in range(10):
        assert dt.decode(shop, dt.load_aware_chromosome(shop, Random(seed))).makespan == 5
