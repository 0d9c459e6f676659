# %% [markdown]
# # 8. Is it any good?
#
# **Aim:** judge a random algorithm fairly, with many seeds, an equal budget and something simple to
# beat.
#
# **Before you start:** [lesson 7](07-the-whole-ega.ipynb). This lesson takes most of a minute to
# run. It needs the optional solvers, which the README's command installs.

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
# us make the same table. Seconds depend on the computer, so we count evaluations instead.

# %%
import dipps_teach as dt
from dipps_teach.exercises import check

shop = dt.case_study()
ega = min((dt.evolve(shop, seed=seed) for seed in range(1, 11)), key=lambda run: run.makespan)
cga = min((dt.cga(shop, seed=seed) for seed in range(1, 11)), key=lambda run: run.makespan)
rows = [(run.method, run.makespan, f"{run.evaluations:,}", run.best.cells) for run in (ega, cga)]
dt.plots.table(["Method", "Best of ten runs", "Its evaluations", "Its cells"], rows)

# %% [markdown]
# This is the CGA's short run on its winning assignment, which the paper draws as its Figure 9. Once
# the cells are right, a few generations do nearly all the work.

# %%
dt.plots.convergence(cga)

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
# - **An equal budget.** Any search does better with more evaluations. We allow each 19,200, which
#   is what the CGA can use: 16 assignments × 40 generations × 30 chromosomes.
# - **A baseline**, a method so simple that losing to it would be embarrassing. **Random search**
#   just draws random chromosomes and keeps the best.
# - **A yardstick.** For a shop this small, an exact solver can *prove* the **optimum**, the
#   shortest makespan there is. Lesson 9 says more about it.
#
# **Predict:** out of 15 runs, how often will the EGA reach the optimum? And how far behind will
# random search be?

# %%
proof = dt.exact(shop)
print(f"Optimum: {proof.makespan}, proved: {proof.proved}")

result = dt.experiment(
    shop, ["ega", "cga", "random"], seeds=15, evaluations=19_200, optimum=proof.makespan
)
result

# %% [markdown]
# The **median** is the middle result: half of the runs did better. The **spread** is the width of
# the middle half of the results, and the **gap** is how far the median lies above the optimum. The
# last column is the median number of evaluations used; a GA that converges stops early. A **box
# plot** shows the same runs one by one.

# %%
assert 0 < result.summary("random").median - result.summary("ega").median <= 3
dt.plots.boxes(result)

# %% [markdown]
# The EGA's *best* run is optimal, just as in Table 3. Its *typical* run is not, and is only a
# little ahead of guessing. The two sets of dots overlap widely. Had we shown you one run of each,
# we could have picked either as the winner.
#
# The next chart shows the best so far as the budget is spent. The line is the median run, and the
# band holds the middle half. Each label on the axis is ten times the one before, which stretches
# the early part.

# %%
dt.plots.bands(result)

# %% [markdown]
# The EGA and random search are neck and neck, and at times random search leads. The EGA edges ahead
# only in the last part of the budget. The CGA starts badly because it works through the assignments
# in order, and the first puts every job into MC 1.

# %% [markdown]
# ## A larger shop
#
# Perhaps four jobs are too easy, so that even guessing does well. Here is a generated shop of 20
# jobs and 3 cells. The CGA cannot run at all.

# %%
large = dt.generate(jobs=20, cells=3, machines=6, seed=1)
try:
    dt.cga(large)
except dt.InputError as error:
    print(error)

# %% [markdown]
# Nor do we have a proved optimum here. What we can compute is a **lower bound**, a makespan that
# nothing can beat. No schedule is shorter than its longest job with that job's trip, or than all
# the work spread evenly over all the machines. The optimum may lie well above the bound, so a gap
# from the bound can only overstate how far off we are.
#
# We also add a second baseline that does not search at all. A **greedy rule** builds one schedule
# as a sensible foreman would: it spreads the jobs over the cells, takes their quickest plans, and
# gives each operation to the machine that would finish it first.

# %%
larger_result = dt.experiment(large, ["ega", "random", "greedy"], seeds=6, evaluations=2_000)
larger_result

# %%
assert larger_result.summary("greedy").worst < larger_result.summary("ega").best
dt.plots.boxes(larger_result)

# %% [markdown]
# One evaluation of common sense beats every run of the EGA, and by a long way. The budget here is
# small, to keep the lesson short, so let us give the EGA the paper's full 800 generations once.
# `tolerance=None` switches off the rule that stops a converged run.

# %%
print(dt.evolve(large, seed=1, tolerance=None))

# %% [markdown]
# It gains ground, but it is still well behind the rule.

# %% [markdown]
# ## What should we conclude?
#
# The paper's encoding and decoder are sound. They put cells, plans, machines and order into one
# string that is always valid, and lesson 9 keeps both unchanged. What we could not confirm, on our
# shops and with our readings, is that its operators and settings *search* well. The paper's
# experiment could not have shown that either way: it has one small shop, one best result for each
# method, and no simple baseline.

# %% [markdown]
# ## Recap
#
# - One best run is not evidence. Report the median and the spread over many seeds.
# - Give every method the same budget, and include a baseline.
# - Compare with a proved optimum where you can, and with a lower bound where you cannot.
# - Here the EGA is a little ahead of random search, and on a larger shop behind a greedy rule.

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
# Statisticians build the Mann-Whitney test on this same count. With only 15 seeds it is itself a
# rough figure.
#
# </details>

# %% [markdown]
# **Next:** [9. Build a better GA](09-build-a-better-ga.ipynb)
