"""How good the schedules are, each beside a peer or the best known."""

import csv
import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

from shops import SHARED
from timing import one_core

import dipps_teach as dt
from dipps_teach.beyond.methods import IMPROVED, IMPROVED_SETTINGS

FOLDER = Path(os.environ.get("DIPPS_BENCHMARKS", SHARED / "benchmarks"))
SEED = int(os.environ.get("DIPPS_SEED", 1))


def best_known(family):
    if not (FOLDER / "best-known.csv").exists():
        print("Skipped: set DIPPS_BENCHMARKS to the folder of public instances.")
        return []
    rows = csv.DictReader((FOLDER / "best-known.csv").read_text().splitlines())
    return [
        (FOLDER / row["file"], int(row["cells"]), int(row["lower_bound"]), int(row["makespan"]))
        for row in rows
        if row["file"].startswith(family)
    ]


def memetic(shop, time_limit):
    with one_core():
        run = dt.solve(shop, "memetic", seed=SEED, time_limit=time_limit)
    assert dt.violations(run.schedule) == []
    return run.makespan


def case_study():
    shop = dt.case_study()
    methods = ["random", "ega", "cga", "climb", "improved"]
    yield repr(dt.experiment(shop, methods, seeds=100, optimum=dt.exact(shop).makespan))


def ingredients():
    def ga(**changes):
        settings = vars(IMPROVED_SETTINGS)
        return partial(dt.evolve, operators=replace(IMPROVED, **changes), **settings)

    methods = {
        "improved": ga(),
        "no elitism": ga(survive=dt.Operators().survive),
        "no load-aware start": ga(initialise=dt.random_chromosome),
        "no order mutation": ga(mutate=dt.one_of(dt.mask_mutation, dt.machine_mutation)),
        "no machine mutation": ga(mutate=dt.one_of(dt.mask_mutation, dt.order_mutation)),
        "no tournament": ga(select=dt.roulette_selection),
        "no order crossover": ga(cross=dt.one_cut_crossover),
        "ega": "ega",
    }
    yield repr(dt.experiment(dt.generate(20, 3, 6, seed=1), methods, seeds=10))


def brandimarte():
    import pyjobshop

    gaps = []
    for path, _, _, best in best_known("brandimarte"):
        ours = memetic(dt.read(path), 10)
        peer = pyjobshop.solve(pyjobshop.read(path), time_limit=10, num_workers=2).objective
        gaps.append((ours / best - 1, peer / best - 1))
        yield f"{path.stem}: best known {best}, memetic {ours}, PyJobShop {peer:.0f}"
    if gaps:
        yield "Mean gap: memetic {:.2%}, PyJobShop {:.2%}".format(
            *map(mean, zip(*gaps, strict=True))
        )


def rdata():
    hits, gaps = [], []
    for path, cells, bound, best in best_known("rdata"):
        ours = memetic(dt.read(path, cells=cells), 5)
        if bound == best:
            hits.append(ours == best)
        else:
            gaps.append(ours / best - 1)
        if bound != best or ours != best:
            yield f"{path.stem} in {cells} cells: best known {best}, memetic {ours}"
    if gaps:
        yield f"Proved optima reached: {sum(hits)} of {len(hits)}"
        yield f"The other {len(gaps)}: mean gap {mean(gaps):.2%}, largest {max(gaps):.2%}"


def generated():
    for jobs in (20, 50, 100):
        for seed in (1, 2, 3):
            shop = dt.generate(jobs, cells=3, machines=6, seed=seed)
            ours, peer = memetic(shop, 10), dt.exact(shop, seed=SEED, time_limit=10)
            yield f"{jobs} jobs, shop {seed}: memetic {ours}, exact {peer.makespan} >= {peer.bound}"
