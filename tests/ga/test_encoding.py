from dataclasses import replace
from random import Random

import pytest
from hypothesis import given
from shops import chain, seeds, shop_of, shops

import dipps_teach as dt


@given(shops(), seeds)
def test_notation_round_trips(shop, seed):
    chromosome = dt.random_chromosome(shop, Random(seed))
    assert dt.Chromosome.parse(str(chromosome)) == chromosome


def test_notation_may_hold_spaces_and_line_breaks():
    parsed = dt.Chromosome.parse(" (1) - (2) ---\n(1)-(1)---( 2, 1 )-(1,3).")
    assert parsed == dt.Chromosome([1, 2], [1, 1], [[2, 1], [1, 3]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1)---(1)", "needs 3 segments.*has 2"),
        ("(1)---(x)---(1,1)", r"Segment 2, gene 1 is '\(x\)'"),
        ("(1)---(1)---(1,1)-(2)", r"Segment 3, gene 2 is '\(2\)'; it must look like \(4,3\)"),
    ],
)
def test_bad_notation_is_located(text, message):
    with pytest.raises(dt.InputError, match=message):
        dt.Chromosome.parse(text)


def test_a_gene_tells_its_operation_machine_and_time(shop, best):
    genes = dt.explain_genes(shop, best)
    assert (genes[1].job, genes[1].operation.id, genes[1].machine, genes[1].time) == (1, 1, 4, 12)
    assert [gene.position for gene in genes if gene.factitious] == [14, 19, 20, 21, 22]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cells": (1, 2, 2)}, "Segment 1 has length 3; it must be 4"),
        ({"cells": (1, 3, 2, 1)}, "Segment 1, gene 2: Job 2 cannot be made in cell 3.*1, 2"),
        ({"plans": (5, 1, 2, 2)}, r"Segment 2, gene 1 \(the plan of Job 1 in MC 1\) is 5.*1 to 4"),
        ({"plans": (0, 1, 2, 2)}, "Segment 2, gene 1 is 0"),
        ({"genes": ((1, 1),)}, "genes of Job 1 is 1; it must be 5"),
        ({"genes": ((5, 1),)}, "gene 1: the job digit is 5.*1 to 4"),
        ({"genes": ((1, 1, 1),)}, r"gene 1: it is \(1, 1, 1\)"),
        ({"genes": (1, 2)}, "pairs"),
    ],
)
def test_a_chromosome_that_does_not_fit_is_refused(shop, best, change, message):
    with pytest.raises(dt.InputError, match=message):
        dt.decode(shop, replace(best, **change))


def test_a_digit_out_of_range_is_never_wrapped(shop, best):
    broken = replace(best, genes=((4, 6), *best.genes[1:]))
    with pytest.raises(dt.InputError, match=r"gene 1 \(Job 4, O1\): .*digit is 6.*1 to 5"):
        dt.decode(shop, broken)
    assert dt.explain_genes(shop, broken, strict=False)[0].machine is None


def test_the_initial_population_draws_every_legal_value_and_no_other():
    short, long = chain({2: 1}, cell=2), chain({1: 1, 2: 1, 3: 1}, {1: 1})
    shop = shop_of([long, short], cells=2)
    drawn = {(c.cells, c.digits(1)) for c in dt.random_population(shop, 200, Random(1))}
    assert drawn == {((1,), (d, 1)) for d in (1, 2, 3)} | {((2,), (1, d)) for d in (1, 2, 3)}
