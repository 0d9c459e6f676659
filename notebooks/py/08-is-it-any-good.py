# %% [markdown]
# # 8. Is it any good?
#
# **Aim:** judge a random algorithm fairly, with many seeds, an equal budget and something simple to
# beat.
#
# **Before you start:** [lesson 7](07-the-whole-ega.ipynb).

# %% [markdown]
# ## The paper's evidence
#
# A falling curve feels like success, but every search that keeps its best has one. The question is
# always: better than *what*? The paper compares its EGA with a **conventional GA**, the CGA, which
# cannot choose cells. The CGA must try every **assignment** of jobs to cells in turn, giving each a
# short run of up to 40 generations. Its only mutation is Scheme 1.
#
# The paper's one table of results, its Table 3, gives the best makespan of each: 126 for the EGA,
# in 78 seconds, and 139 for the CGA, in 338 seconds. The CGA's is the best of ten repetitions. Let
# us make such a table from three. Seconds depend on the computer, so we count **evaluations**
# instead: one is the work of finding one chromosome's makespan.

# %%
import dipps_teach as dt
from dipps_teach.exercises import check, predict
from dipps_teach.ga.mutation import apply_mask

shop = dt.case_study()
ega = min((dt.evolve(shop, seed=seed) for seed in (1, 2, 3)), key=lambda run: run.makespan)
cga = min((dt.cga(shop, seed=seed) for seed in (1, 2, 3)), key=lambda run: run.makespan)
rows = [(run.method, run.makespan, f"{run.evaluations:,}", run.best.cells) for run in (ega, cga)]
dt.plots.table(["Method", "Best of three runs", "Its evaluations", "Its cells"], rows)

# %% [markdown]
# Our CGA comes much closer than the paper's did, with fewer evaluations than the EGA. That does not
# show the paper to be wrong: **our processing times are a reconstruction**, so this is a different
# shop. One of the paper's arguments holds for any times, though. With N cells and I jobs there are
# N to the power I assignments, and the CGA needs a run for each.

# %%
for jobs, cells in [(4, 2), (10, 2), (10, 3), (20, 3)]:
    print(f"{jobs:>2} jobs, {cells} cells: {cells**jobs:>13,} runs")

# %% [markdown]
# Putting the cells into the chromosome is a real gain. But "better than a method that cannot scale"
# is a low bar.

# %% [markdown]
# ## A fair test
#
# A fair test has four parts.
#
# - **Many seeds.** The best of several runs measures luck as much as the method.
# - **An equal budget.** Any search does better with more evaluations. To keep the lesson quick we
#   allow each 1,800, which is 60 generations.
# - **A baseline**, a method so simple that losing to it would be embarrassing. **Random search**
#   just draws random chromosomes and keeps the best.
# - **A yardstick.** The **optimum**, the shortest makespan there is, is 126 here. Lesson 12 proves
#   it.
#
# In the table, the **median** is the middle result, the **spread** is the width of the middle half
# of the results, and the **gap** is how far the median lies above the optimum. **Predict:** how far
# behind the EGA will random search be?

# %%
predict()
budget = 1800
result = dt.experiment(shop, ["ega", "random"], seeds=10, evaluations=budget, optimum=126)
result

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# It is not behind at all. On this test the two cannot be told apart: the difference between their
# medians is smaller than the spread. Had we shown you one run of each, we could have picked either
# as the winner.
#
# </details>

# %% [markdown]
# ## Fair to the paper, too
#
# Before we judge the paper by that table, we should look at two choices of *ours* that went into
# it.
#
# **We charged the EGA for copies.** Its population soon fills with them, and a copy's makespan can
# simply be looked up. What really costs time is decoding a *different* chromosome. So let us count
# those, and give random search only that many.
#
# **We read the mutation rate per chromosome.** The paper's text also allows a 5% chance for each
# *job*. That reading is a short mutation of our own, which every chromosome meets. A method in an
# experiment can be any function that takes a shop and a budget.
#
# **Predict** which way each of the two moves the result.

# %%
predict()
runs = [dt.evolve(shop, seed=s, evaluations=budget, keep_populations=True) for s in range(1, 11)]
different = [len({c for each in run.history for c in each.population}) for run in runs]
fair_budget = sum(different) // len(different)
print(f"Of {budget} chromosomes, about {fair_budget} were different ones.")


def random_with_as_many(shop, seed, evaluations, time_limit):
    return dt.solve(shop, "random", seed=seed, evaluations=fair_budget)


def each_job_by_chance(shop, chromosome, rng):
    for job in range(1, len(shop.jobs) + 1):
        if rng.random() < 0.05:
            chromosome = apply_mask(shop, chromosome, dt.Mask(rng.randint(1, 3), job), rng)
    return chromosome


def ega_per_job(shop, seed, evaluations, time_limit):
    operators = dt.Operators(mutate=each_job_by_chance)
    return dt.evolve(shop, seed=seed, evaluations=evaluations, operators=operators, mutation_rate=1)


methods = {"ega": "ega", "random, as many": random_with_as_many, "ega, rate per job": ega_per_job}
fairer = dt.experiment(shop, methods, seeds=10, evaluations=budget, optimum=126)
dt.plots.boxes(fairer)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Both favour the EGA: each moves a median by about 6. By our own rule, ten short runs only hint at
# that, since the spread is as large. So we also made 100 long runs of each, which you can find in
# the project's `docs/benchmarks.md`. There the EGA beats random search in most pairings when both
# get the same number of different chromosomes, and it does better still with the rate per job. A
# verdict on an algorithm is always a verdict on one reading of it, under one way of counting.
#
# </details>

# %% [markdown]
# ## A harder shop, and harder rivals
#
# The case study is roomy. Let us move to lesson 1's crowded shop,
# and add two rivals that are still very simple.
#
# - A **hill climber** keeps just one chromosome. It mutates it, and keeps the change unless it is
#   worse. There is no population, no wheel and no crossover, though it has two small mutations that
#   you will meet in lesson 9.
# - A **greedy rule** does not search at all. It builds one schedule as a sensible foreman would: it
#   spreads the jobs over the cells, takes their quickest plans, and gives each operation to the
#   machine that would finish it first.
#
# The chart shows the best so far as the budget is spent. The line is the median run, and the band
# holds the middle half. Each label on the axis is ten times the one before. **Predict** the order
# in which the four finish.

# %%
predict()
crowded = dt.crowded_shop()
rivals = ["ega", "random", "climb", "greedy"]
race = dt.experiment(crowded, rivals, seeds=8, evaluations=budget, optimum=118)
print(race)
dt.plots.bands(race)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Here the EGA is ahead of random search even though it is charged for its copies, and in longer
# runs the gap grows. But the hill climber beats it by far more, and so does one evaluation of
# common sense. A population has to earn its keep against *those*.
#
# </details>

# %% [markdown]
# It is the same on a shop of 20 jobs, where the CGA cannot run at all. Its optimum is 127, which an
# exact method of lesson 12 can still prove. For larger shops nobody can prove one, and the
# yardstick is a **lower bound**, a makespan that nothing can beat. No schedule is shorter than its
# longest job with that job's trip, or than all the work spread evenly over all the machines.

# %%
large = dt.generate(jobs=20, cells=3, machines=6, seed=1)
print("Lower bound:", dt.lower_bound(large))
print(dt.solve(large, "greedy"))
print(dt.evolve(large, seed=1, tolerance=None))

# %% [markdown]
# ## What should we conclude?
#
# The paper's encoding and decoder are sound. They put cells, plans, machines and order into one
# string that is always valid, and lesson 9 keeps both unchanged. Its EGA searches better than
# guessing, by a margin that depends on the shop, the reading and the way of counting. But on our
# crowded shops it stays behind a greedy rule under every reading that we tried. The paper's
# experiment could not have shown any of this: it has one small shop, one best result for each
# method, and no simple baseline.
#
# ## Recap
#
# - One best run is not evidence. Report the median and the spread over many seeds.
# - Give every method the same budget, say what the budget counts, and include simple baselines.
# - Compare with a proved optimum where you can, and with a lower bound where you cannot.
# - Check whether your verdict rests on choices of your own.

# %% [markdown]
# ## Exercises
#
# **8.1** A method finds the optimum in 5% of its runs. Its author runs it ten times and reports the
# best. What is the chance that the report shows the optimum? Give a number from 0 to 1, to two
# decimals.

# %%
check("best-of-ten", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("best-of-ten", 1 - 0.95**10)
# ```
#
# Taking the best of several runs is a perfectly good way to *use* a random algorithm. But it is
# then another method, with ten times the budget, and its rivals must be given the same.
#
# </details>

# %% [markdown]
# **8.2** Medians hide overlap. Write the chance that a random run of ours beats a random run of
# theirs, given two lists of makespans. A tie counts as half a win. Then try it on
# `result.makespans("ega")` and `result.makespans("random")`.


# %%
def win_rate(ours, theirs): ...


check("win-rate", win_rate)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def win_rate(ours, theirs):
#     wins = sum(a < b for a in ours for b in theirs)
#     ties = sum(a == b for a in ours for b in theirs)
#     return (wins + ties / 2) / (len(ours) * len(theirs))
#
#
# check("win-rate", win_rate)
# ```
#
# A rate of 0.5 means that the methods cannot be told apart, and 1 that ours always wins.
# Statisticians build the Mann-Whitney test on this same count. With only 10 seeds it is itself a
# rough figure.
#
# </details>

# %% [markdown]
# **Next:** [9. Build a better GA](09-build-a-better-ga.ipynb)
