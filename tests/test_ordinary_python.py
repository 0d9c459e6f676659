"""Arrays, plain tuples and a student's own operators, at the public calls."""

import json
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np
import pytest
from shops import chain, shop_of

import dipps_teach as dt


@pytest.mark.parametrize(
    ("time", "plain"),
    [
        (np.int64(3), 3),
        (np.uint8(200), 200),
        (np.float32(0.1), 0.1),
        (np.float64(2.5), 2.5),
        (Decimal("0.1"), 0.1),
        (Fraction(1, 4), 0.25),
    ],
)
def test_any_kind_of_number_is_a_time(tmp_path, time, plain):
    one, two = np.arange(1, 3)
    operations = [dt.Operation(one, {one: time}, np.array([2])), dt.Operation(two, {two: time})]
    shop = shop_of(dt.Route(one, time, np.array([1]), operations))
    assert shop == shop_of(chain({1: plain}, {2: plain}, transport=plain))
    dt.write(shop, tmp_path / "shop.json")
    assert dt.read(tmp_path / "shop.json") == shop
    assert dt.solve(shop, "greedy").makespan == round(3 * plain, 9)


@pytest.mark.parametrize("wrap", [np.array, lambda part: tuple(np.array(part))])
def test_a_chromosome_of_arrays_is_a_chromosome(shop, best, tmp_path, wrap):
    mine = dt.Chromosome(*map(wrap, (best.cells, best.plans, best.genes)))
    assert {mine} == {best} and json.dumps([mine.cells, mine.plans, mine.genes])
    dt.write(dt.decode(shop, mine), tmp_path / "s.json")
    assert json.loads((tmp_path / "s.json").read_text())["makespan"] == 126


def test_one_of_numpys_numbers_among_pythons_becomes_pythons(best):
    genes = ((4, np.int64(3)), *best.genes[1:])
    assert type(dt.Chromosome(best.cells, best.plans, genes).genes[0][1]) is int


def test_numpys_numbers_steer_a_run_as_pythons_do(shop, best):
    run = dt.evolve(shop, seed=np.int8(2), population=np.uint8(9), generations=np.int64(40))
    assert run == dt.evolve(shop, seed=2, population=9, generations=40)
    assert dt.wheel(np.array([5, 7], np.uint8), np.float32(9.1)) == dt.wheel([5, 7], 9.1)
    assert json.dumps([vars(dt.Mask(*np.array([1, 2]))), dt.crossover(best, best, np.int64(1)).cut])


def test_generators_and_arrays_serve_as_lists(shop, best):
    assert dt.quickest_chromosome(shop, iter([1, 2, 2, 1])).cells == (1, 2, 2, 1)
    traced = dt.trace_generation(shop, (best for _ in "ab"), Random(1))
    assert [member.makespan for member in traced.parents] == [126, 126]
    wheels = dt.plots.wheels(iter([5, 7]), 9, 3, seed=np.int64(2))
    assert wheels.drawing == dt.plots.wheels([5, 7], 9, 3, seed=2).drawing
    assert dt.widgets.crossover(shop, np.array([best, best])).message.value == ""
    assert "random" in repr(dt.experiment(shop, np.array(["random"]), seeds=1, evaluations=5))


def test_a_schedule_may_be_made_of_plain_rows(shop, best):
    schedule = dt.decode(shop, best)
    mine = dt.Schedule(shop, (tuple(bar) for bar in schedule.operations))
    assert (mine.makespan, dt.violations(mine), mine) == (126, [], schedule)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_shop_may_be_parsed_from_arrays_generators_and_buffers():
    shop = dt.parse([[(0, 0.1), (1, 0.2)]])
    assert dt.parse({"times": np.array([[0.1, 0.2]], "f4"), "machines": [range(2)]}) == shop
    assert dt.parse(zip(range(2), job, strict=True) for job in [(0.1, 0.2)]) == shop
    assert dt.parse([[{np.int64(0): 0.1}, {np.int64(1): 0.2}]]) == shop
    assert dt.parse(memoryview(b"[[[0, 0.1], [1, 0.2]]]")) == shop


def test_an_operation_may_be_named_by_a_number(tmp_path):
    shop = shop_of(dt.Route(1, 0, [1], [dt.Operation(1, {1: 2}, name=10)]))
    dt.write(shop, tmp_path / "shop.csv")
    assert dt.read(tmp_path / "shop.csv").route(1, 1).by_id[1].label == "10"


def test_methods_may_be_labelled_by_numbers(shop):
    result = dt.experiment(shop, {0.5: "greedy"}, seeds=1)
    assert repr(result).splitlines()[1].startswith("0.5 ")


def run_with(shop, **parts):
    return dt.evolve(shop, generations=9, mutation_rate=0.5, operators=dt.Operators(**parts))


def test_operators_may_return_plain_pairs_arrays_and_generators(shop):
    def survive(parents, offspring):
        return [(chromosome, makespan) for chromosome, makespan in dt.elitism(parents, offspring)]

    mine = run_with(
        shop,
        survive=survive,
        select=lambda *given: np.array(dt.roulette_selection(*given)),
        cross=lambda *given: (each for each in dt.one_cut_crossover(*given)),
    )
    assert mine == run_with(shop, survive=dt.elitism)


def test_a_steady_state_ga_may_select_fewer_than_survive(shop):
    run = run_with(
        shop,
        select=lambda makespans, count, rng: dt.tournament_selection(makespans, 2, rng),
        survive=lambda parents, offspring: parents[2:] + offspring,
    )
    assert (len(run.history), run.evaluations) == (9, 30 + 8 * 2)


def test_elitism_takes_plain_pairs():
    assert dt.elitism([("a", 2), ("b", 1)], [("c", 4), ("d", 3)]) == [("b", 1), ("d", 3)]


def test_a_newcomer_from_survive_can_be_the_best(shop, best):
    run = run_with(shop, survive=lambda parents, offspring: [(best, 126), *offspring[1:]])
    assert (run.best, run.makespan, run.evaluations) == (best, 126, 9 * 30)


def test_survive_may_put_a_plain_pair_into_the_list_that_it_was_given(shop, best):
    def survive(parents, offspring):
        offspring[0] = best, 126
        return offspring

    assert run_with(shop, survive=survive).best == best


def test_whole_floats_are_digits_and_spoil_no_cache(shop):
    def as_floats(shop, chromosome, rng):
        return replace(chromosome, genes=[(job, float(digit)) for job, digit in chromosome.genes])

    assert {type(digit) for _, digit in as_floats(shop, dt.paper_chromosome(), 0).genes} == {int}
    assert run_with(shop, mutate=as_floats) == run_with(shop, mutate=lambda shop, c, rng: c)


def one_child(first, second, rng):
    return first


def lose_a_gene(shop, chromosome, rng):
    return dt.Chromosome(chromosome.cells, chromosome.plans, chromosome.genes[1:])


@pytest.mark.parametrize(
    ("part", "operator", "message"),
    [
        ("mutate", 0.5, r"mutate=0.5 must be a function of \(shop, chromosome, rng\)"),
        ("select", None, "select=None must be a function"),
        ("mutate", dt.elitism, "mutate=elitism must be a function of"),
        ("cross", one_child, "cross=one_child gave Chrom.*must give two chromosomes"),
        ("cross", lambda a, b, rng: [a], "There are 1 items where 2 belong"),
        ("cross", lambda a, b, rng: (a, b.genes), "two chromosomes.*must be a dt.Chromosome"),
        ("select", lambda m, n, rng: [n] * n, "gave .30, 30.*indices.*An index is 30"),
        ("select", lambda m, n, rng: [0.5] * n, "An index is 0.5"),
        ("select", lambda m, n, rng: [0], "There are 1 items where 30 belong"),
        ("mutate", lambda s, c, rng: None, "mutate=<lambda> gave None; it must give a chromosome"),
        ("mutate", lose_a_gene, "mutate=lose_a_gene gave .*Segment 3: the number of genes"),
        ("initialise", lambda s, rng: [1, 2], r"initialise=<lambda> gave \[1, 2\]"),
        ("survive", lambda p, o: p + o, "survive=.*60 items where 30 belong"),
        ("survive", lambda p, o: [c for c, _ in o], r"list of \(chromosome, makespan\)"),
        ("survive", lambda p, o: [m._replace(chromosome=None) for m in o], "chromosome is None"),
        ("survive", lambda p, o: [(c, float("nan")) for c, _ in o], "makespan is nan"),
        ("survive", lambda p, o: [(c, "low") for c, _ in o], "makespan is 'low'"),
    ],
)
def test_a_faulty_operator_is_named_with_what_it_gave_and_what_is_wanted(
    shop, part, operator, message
):
    with pytest.raises(dt.InputError, match=message):
        run_with(shop, **{part: operator})


def test_an_operators_own_error_keeps_its_traceback_and_gains_its_name(shop):
    with pytest.raises(ZeroDivisionError) as caught:
        run_with(shop, mutate=lambda shop, chromosome, rng: 1 / 0)
    assert "mutate=<lambda> raised this" in caught.value.__notes__[0]


def test_known_chromosomes_join_the_first_generation(shop, best):
    other = dt.random_chromosome(shop, Random(9))
    run = dt.evolve(shop, start=iter([other, best]), generations=1, keep_populations=True)
    first = run.history[0].population
    assert first == (other, best, *dt.random_population(shop, 28, Random(1)))
    assert run.best == best


def test_a_run_goes_on_from_its_last_population(shop):
    before = dt.evolve(shop, generations=5, keep_populations=True).history[-1]
    assert dt.evolve(shop, start=before.population, generations=3).history[0][1:5] == before[1:5]


def test_a_run_ends_with_the_generation_that_reaches_the_target(shop):
    whole, run = dt.evolve(shop, seed=3), dt.evolve(shop, seed=3, target=140)
    reaching = next(each.number for each in whole.history if each.best <= 140)
    assert (run.stopped, run.history) == ("target reached", whole.history[:reaching])
    assert dt.evolve(shop, seed=3, target=whole.makespan).stopped == "target reached"
    assert dt.evolve(shop, seed=3, target=whole.makespan - 0.5) == whole
