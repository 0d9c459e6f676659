"""How good the schedules are, each beside a peer or the best known."""

import csv
import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from shops import SHARED
from timing import one_core

import dipps_teach as dt
from dipps_teach.beyond.methods import IMPROVED, IMPROVED_SETTINGS

FOLDER = Path(os.environ.get("DIPPS_BENCHMARKS", SHARED / "benchmarks"))
SEED = int(os.environ.get("DIPPS_SEED", 1))
SEEDS = range(SEED, SEED + 3)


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


def memetic(shop, time_limit, optimum=None, seeds=SEEDS):
    """One run for each seed. A run that has reached a proved optimum need not go on."""
    with one_core():
        solve = partial(dt.solve, shop, "memetic", time_limit=time_limit, target=optimum)
        runs = [solve(seed=seed) for seed in seeds]
    assert all(dt.violations(run.schedule) == [] for run in runs)
    return runs


def makespans(runs):
    return [run.makespan for run in runs]


def pyjobshop_makespan(shop):
    """The peer gets a shop of one cell and one plan a job as a flexible job shop file."""
    import pyjobshop

    lines = [f"{len(shop.jobs)} {len(shop.cell(1).machines)} 1"]
    for job in shop.jobs:
        numbers = [len(plan := job.routes[0].plan(1))]
        for operation in plan:
            numbers += [
                len(operation.times),
                *(n for pair in operation.times.items() for n in pair),
            ]
        lines.append(" ".join(map(str, numbers)))
    with TemporaryDirectory() as folder:
        (path := Path(folder, "shop.fjs")).write_text("\n".join(lines))
        return round(pyjobshop.solve(pyjobshop.read(path), time_limit=10, num_workers=2).objective)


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


def beside_pyjobshop(family):
    gaps = []
    for path, _, bound, best in best_known(family):
        shop = dt.read(path)
        ours, peer = makespans(memetic(shop, 10, bound)), pyjobshop_makespan(shop)
        gaps.append((mean(ours) / best - 1, peer / best - 1))
        yield f"{path.stem}: best known {best}, memetic {ours}, PyJobShop {peer}"
    if gaps:
        ours, peer = map(mean, zip(*gaps, strict=True))
        yield f"Mean gap: memetic {ours:.2%}, PyJobShop {peer:.2%}"
        yield f"Behind PyJobShop on {sum(ours > peer for ours, peer in gaps)} of {len(gaps)}"


def brandimarte():
    yield from beside_pyjobshop("brandimarte")


def hard():
    yield from beside_pyjobshop("hard")


def ft10():
    for path, _, bound, _ in best_known("hard/sdata-mt10"):
        for run in memetic(dt.read(path), 10, bound, range(SEED, SEED + 5)):
            rate = run.evaluations / run.seconds
            yield f"{run.makespan} after {run.seconds:.1f} s, at {rate:,.0f} moves a second"


def kim():
    hits, gaps = [], []
    for path, _, _, optimum in best_known("kim"):
        runs = memetic(shop := dt.read(path), 10, optimum)
        papers = [dt.solve(shop, "ega", seed=seed, time_limit=10).makespan for seed in SEEDS]
        hits += [run.makespan == optimum for run in runs]
        gaps += [makespan / optimum - 1 for makespan in papers]
        ours = f"{makespans(runs)} within {max(run.seconds for run in runs):.1f} s"
        yield f"{path.stem}: optimum {optimum}, memetic {ours}, EGA {papers}"
    if gaps:
        yield f"Runs at the optimum: memetic {sum(hits)}, EGA {gaps.count(0)}, of {len(hits)}"
        yield f"The EGA's mean gap: {mean(gaps):.1%}"


def rdata():
    hits, gaps = [], []
    for path, cells, bound, best in best_known("rdata"):
        ours = makespans(memetic(dt.read(path, cells=cells), 5, bound))
        if bound == best:
            hits += [makespan == best for makespan in ours]
        else:
            gaps.append(mean(ours) / best - 1)
        if bound != best or max(ours) != best:
            yield f"{path.stem} in {cells} cells: best known {best}, memetic {ours}"
    if gaps:
        yield f"Runs at a proved optimum: {sum(hits)} of {len(hits)}"
        yield f"The other {len(gaps)}: mean gap {mean(gaps):.2%}, largest {max(gaps):.2%}"


def generated():
    for jobs in (20, 50, 100):
        for seed in (1, 2, 3):
            shop = dt.generate(jobs, cells=3, machines=6, seed=seed)
            peer = dt.exact(shop, seed=SEED, time_limit=10)
            ours = makespans(memetic(shop, 10, peer.bound))
            yield f"{jobs} jobs, shop {seed}: memetic {ours}, exact {peer.makespan} >= {peer.bound}"
