from collections import Counter
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shops import chain, in_order, seeds, shop_of, shops

import dipps_teach as dt


def test_fitness_is_equation_3():
    assert dt.fitness(126, 504) == 0.75
    with pytest.raises(dt.InputError, match=r"EM.* is 100; it must be a number of 126 or more"):
        dt.fitness(126, 100)


def test_em_holds_for_times_with_endless_decimals():
    for minutes in product(range(1, 15), repeat=2):
        shop = shop_of(chain(*({1: each / 60} for each in minutes), transport=7 / 60))
        makespan = dt.decode(shop, in_order(1, 1)).makespan
        assert dt.fitness(makespan, dt.estimated_maximum(shop)) == pytest.approx(0)


def test_plain_and_shifted_shares():
    assert dt.wheel([20, 40, 60], 100, shifted=False).shares == pytest.approx([4 / 9, 1 / 3, 2 / 9])
    for em in (60, 100, 5000):
        assert dt.wheel([20, 40, 60], em).shares == pytest.approx([2 / 3, 1 / 3, 0])


def test_equal_fitness_gives_equal_shares():
    assert dt.wheel([5, 5, 5, 5], 9).shares == (0.25,) * 4
    assert dt.wheel([0, 0], 0, shifted=False).shares == (0.5, 0.5)
    assert set(dt.roulette_selection([5, 5, 5], 50, Random(1))) == {0, 1, 2}


def test_the_ga_spins_the_wheel_that_is_drawn():
    makespans, rng = [130, 170, 150, 170, 140], Random(3)
    spins = [dt.wheel(makespans, 700).spin(rng).chosen - 1 for _ in range(3000)]
    assert spins == dt.roulette_selection(makespans, 3000, Random(3))
    assert Counter(spins)[0] / 3000 == pytest.approx(4 / 9, abs=0.03)
    assert set(spins) == {0, 2, 4}


def test_crossover_worked_by_hand():
    first = dt.Chromosome.parse("(1)-(1)---(1)-(2)---(1,1)-(2,2)-(2,3)-(1,4)")
    second = dt.Chromosome.parse("(2)-(2)---(3)-(4)---(2,5)-(1,6)-(1,7)-(2,8)")
    record = dt.crossover(first, second, cut=1)
    assert list(map(str, record.offspring)) == [
        "(1)-(2)---(1)-(4)---(1,1)-(2,5)-(2,8)-(1,4)",
        "(2)-(1)---(3)-(2)---(2,2)-(1,6)-(1,7)-(2,3)",
    ]
    assert record.origins == (
        ((1, 2), (1, 2), (1, 1, 1, 1), (1, 2, 2, 1)),
        ((2, 1), (2, 1), (2, 2, 2, 2), (1, 2, 2, 1)),
    )


def about(chromosome, job):
    return chromosome.cells[job - 1], chromosome.plans[job - 1], chromosome.digits(job)


@given(shops(), seeds, st.data())
def test_crossover_conserves_each_jobs_genes(shop, seed, data):
    parents = dt.random_population(shop, 2, Random(seed))
    cut = data.draw(st.integers(1, max(1, len(shop.jobs) - 1)))
    offspring = dt.crossover(*parents, cut).offspring
    for child, keeper, donor in zip(offspring, parents, parents[::-1], strict=True):
        assert dt.violations(dt.decode(shop, child)) == []
        assert child.order == keeper.order
        for job in range(1, len(shop.jobs) + 1):
            assert about(child, job) == about(keeper if job <= cut else donor, job)


@pytest.mark.parametrize("cut", [0, 4, 1.5])
def test_the_cut_lies_between_two_jobs(best, cut):
    with pytest.raises(dt.InputError, match=f"The cut is {cut}.*from 1 to 3"):
        dt.crossover(best, best, cut)


def test_parents_must_come_from_one_shop(best):
    with pytest.raises(dt.InputError, match="Job 4 has 5 genes in parent 1 but 4"):
        dt.crossover(best, dt.Chromosome(best.cells, best.plans, best.genes[1:]), 1)


@given(shops(), seeds, st.integers(1, 3), st.data())
def test_a_mask_touches_only_what_it_names(shop, seed, scheme, data):
    rng, job = Random(seed), data.draw(st.integers(1, len(shop.jobs)))
    parent = dt.random_chromosome(shop, rng)
    record = dt.mutate(shop, parent, dt.Mask(scheme, job), rng)
    child = record.offspring
    assert dt.violations(dt.decode(shop, child)) == []
    assert child.order == parent.order
    for other in set(range(1, len(shop.jobs) + 1)) - {job}:
        assert about(child, other) == about(parent, other)
    (cell, plan, _), (new_cell, new_plan, _) = about(parent, job), about(child, job)
    assert (new_cell != cell) == (scheme == 3 and len(shop.job(job).cells) > 1)
    if scheme < 3:
        assert (new_plan != plan) == (scheme == 2 and shop.route(job, cell).plan_count > 1)

    rebuilt = [list(parent.cells), list(parent.plans), [digit for _, digit in parent.genes]]
    for segment, position, before, after in record.changes:
        assert rebuilt[segment - 1][position - 1] == before != after
        rebuilt[segment - 1][position - 1] = after
    assert dt.Chromosome(*rebuilt[:2], zip(parent.order, rebuilt[2], strict=True)) == child


def test_mutation_reaches_every_other_plan_and_every_machine(shop, best):
    rng = Random(1)
    children = [dt.mutate(shop, best, dt.Mask(2, 4), rng).offspring for _ in range(200)]
    assert {child.plans[3] for child in children} == {1, 3}
    assert {child.digits(4)[0] for child in children} == {1, 2, 3, 4, 5}


def test_mask_bits_round_trip():
    assert dt.Mask.from_bits((0, 1, 0), (0, 0, 0, 1)) == dt.Mask(scheme=2, job=4)
    assert dt.Mask(2, 4).bits(4) == ((0, 1, 0), (0, 0, 0, 1))


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        (((1, 1, 0), (1, 0)), r"Layer 1 is \(1, 1, 0\); exactly one bit"),
        (((1, 0, 0), (0, 0)), r"Layer 2 is \(0, 0\); exactly one bit"),
        (((2, -1, 0), (1, 0)), "Layer 1"),
        (((1, 0, 0, 0), (1,)), "must have 3 bits"),
    ],
)
def test_a_bad_mask_is_refused(layers, message):
    with pytest.raises(dt.InputError, match=message):
        dt.Mask.from_bits(*layers)


def test_a_mask_must_name_a_scheme_and_a_job_of_the_shop(shop, best):
    with pytest.raises(dt.InputError, match=r"scheme is 4.*1 to 3"):
        dt.Mask(4, 1)
    with pytest.raises(dt.InputError, match=r"job is 5.*1 to 4"):
        dt.mutate(shop, best, dt.Mask(1, 5), Random(1))
