"""How much the verdict on the EGA depends on our way of counting, and on our reading."""

from functools import partial
from statistics import median

import dipps_teach as dt
from dipps_teach.ga.mutation import apply_mask

BUDGET = 19_200


def each_job_by_chance(shop, chromosome, rng):
    for job in range(1, len(shop.jobs) + 1):
        if rng.random() < 0.05:
            chromosome = apply_mask(shop, chromosome, dt.Mask(rng.randint(1, 3), job), rng)
    return chromosome


def wins(ours, theirs):
    return sum((a < b) + (a == b) / 2 for a in ours for b in theirs) / len(ours) / len(theirs)


def fairness():
    for shop, count in (dt.case_study(), 100), (dt.crowded_shop(), 30), (dt.generate(20), 10):
        seeds, different = range(1, count + 1), []
        ega = partial(dt.evolve, shop, evaluations=BUDGET)
        per_job = partial(ega, operators=dt.Operators(mutate=each_job_by_chance), mutation_rate=1)
        results = {"ega": [], "ega, rate per job": [per_job(seed=seed).makespan for seed in seeds]}
        for run in (ega(seed=seed, keep_populations=True) for seed in seeds):
            different.append(len({c for each in run.history for c in each.population}))
            results["ega"].append(run.makespan)
        for budget in (BUDGET, round(median(different))):
            runs = (dt.solve(shop, "random", seed=seed, evaluations=budget) for seed in seeds)
            results[f"random, {budget:,}"] = [run.makespan for run in runs]
        yield f"{shop.name}, {count} seeds; greedy {dt.solve(shop, 'greedy').makespan}"
        for name, values in results.items():
            share = wins(results["ega"], values)
            yield f"  {name}: median {median(values)}; the EGA wins {share:.0%} of pairings"
