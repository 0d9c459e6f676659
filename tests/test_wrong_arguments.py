import pickle
from random import Random

import pytest
from shops import chain, shop_of

import dipps_teach as dt

SHOP = dt.tiny_shop()
RUN = dt.evolve(SHOP, generations=2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dt.solve("shop.xlsx"), "The shop is 'shop.xlsx'; .*dt.read"),
        (lambda: dt.cga("shop.xlsx"), "The shop is"),
        (lambda: dt.decode(RUN.best, SHOP), "The shop is"),
        (lambda: dt.decode(SHOP, str(RUN.best)), "The chromosome is"),
        (lambda: dt.violations(RUN), "run.schedule"),
        (lambda: dt.critical_path(RUN), "run.schedule"),
        (lambda: dt.plots.gantt(RUN), "run.schedule"),
        (lambda: dt.plots.shop_time(RUN), "run.schedule"),
        (lambda: dt.write("x.csv", SHOP), "to be written is 'x.csv'; it must be a shop"),
        (lambda: dt.random_chromosome(SHOP, 1), "rng is 1"),
        (lambda: dt.evolve(SHOP, progress=True), "progress is True"),
        (lambda: dt.evolve(SHOP, operators=dt.elitism), "operators is <function"),
        (lambda: dt.evolve(SHOP, start=RUN.best), r"start is Chrom.*\[run.best\]"),
        (lambda: dt.evolve(SHOP, start=[dt.paper_chromosome()]), r"start\[0\]: Segment 1"),
        (lambda: dt.evolve(SHOP, start=[RUN.best] * 31), "in start is 31.*0 to 30"),
        (lambda: dt.solve(SHOP, target="low"), "target is 'low'"),
        (lambda: dt.mutate(SHOP, RUN.best, (1, 1), Random(1)), r"mask is \(1, 1\)"),
        (lambda: dt.one_of([dt.mask_mutation]), "list them one by one"),
        (lambda: dt.one_of(), "one_of is 0"),
        (lambda: dt.Shop("x", SHOP.cells, ["Job 1"]), "jobs is 'Job 1'; it must be a dt.Job"),
        (lambda: dt.experiment(SHOP, {"mine": lambda *_, **__: 5}), "result of mine is 5"),
        (lambda: dt.Operation(1, {1: 2}, next="end"), "next is 'end'"),
        (lambda: dt.Cell("A", 3), "Cell.numbered"),
    ],
)
def test_a_value_of_the_wrong_kind_is_named(call, message):
    with pytest.raises(dt.InputError, match=message):
        call()


def test_a_shop_cannot_be_changed_after_it_was_checked():
    times = {1: 2}
    shop = shop_of(chain(times))
    times[1] = -5
    with pytest.raises(TypeError, match="cannot be changed"):
        shop.route(1, 1).by_id[1].times[1] = 2.9
    assert {pickle.loads(pickle.dumps(shop))} == {shop_of(chain({1: 2}))}
