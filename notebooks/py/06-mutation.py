# %% [markdown]
# # 6. Mutation
#
# **Aim:** apply a mutation mask by hand, and say why there are three sizes of mutation.
#
# **Before you start:** [lesson 2](02-encoding.ipynb) for the encoding, and [lesson
# 5](05-crossover.ipynb) for what crossover cannot do.

# %% [markdown]
# ## Something new
#
# Selection copies chromosomes, and crossover deals their jobs out again. Neither can try a machine
# or a plan that the population does not already hold. **Mutation** can: it changes a part of one
# chromosome at random.
#
# How large a part? A small change keeps most of what made the chromosome good, but it cannot repair
# a basic mistake, such as a job in the wrong cell. A large change can do that, but it usually
# wrecks the schedule. The paper does not choose. It has three sizes, called **schemes**, and each
# works on a single job.
#
# | Scheme | Cell | Plan | Machine digits |
# |---|---|---|---|
# | 1 | kept | kept | drawn afresh |
# | 2 | kept | **another one** | drawn afresh |
# | 3 | **another one** | drawn afresh | drawn afresh |
#
# Why is there no scheme that changes only the cell? Lesson 2 has the answer. A plan number means
# something only in its cell, and a digit only in its plan. Whatever you change, everything that
# depends on it must be drawn again, or the chromosome may break.

# %% [markdown]
# ## The mask
#
# A **mask** says which scheme to apply to which job. It has two **layers** of bits, and in each
# layer exactly one bit is 1. Layer 1 has a bit for each scheme, and Layer 2 has a bit for each job.

# %%
from random import Random
from statistics import mean

import dipps_teach as dt
from dipps_teach.exercises import check, drill, practice, predict

mask = dt.Mask.from_bits(layer1=(0, 1, 0), layer2=(1, 0, 0))
mask

# %% [markdown]
# ## One mutation by hand
#
# Let us apply that mask, Scheme 2 on Job 1, to a chromosome of the tiny shop:
#
# ```text
# (1)-(1)-(2)---(1)-(1)-(2)---(1,1)-(2,2)-(3,1)-(1,1)-(2,1)-(3,1)
# ```
#
# 1. **Cell.** Scheme 2 keeps it, so Job 1 stays in MC 1.
# 2. **Plan.** Job 1 has two plans there and is on Plan 1. It must move, so it takes Plan 2, which
#    is O1 and then O3.
# 3. **Digits.** Job 1 owns genes 1 and 4. O1 can run on M1 or M2, so toss a coin for gene 1: say it
#    gives 2. O3 can run only on M1, so gene 4 gets digit 1 again.
#
# Nothing else is touched: no other job, and no job digit. In the picture the library's coin has
# fallen the same way.

# %%
tiny = dt.tiny_shop()
parent = dt.Chromosome.parse("(1)-(1)-(2)---(1)-(1)-(2)---(1,1)-(2,2)-(3,1)-(1,1)-(2,1)-(3,1)")
record = dt.mutate(tiny, parent, mask, Random(4))
dt.plots.mutation(tiny, record)

# %% [markdown]
# Scheme 2 must move to another plan and Scheme 3 to another cell, if there is one. Anything "drawn
# afresh" may come up the same.

# %% [markdown]
# <details><summary>How we read the paper</summary>
#
# The paper gives Layer 1 three bits but once speaks of four schemes; it describes three, so we have
# three. It does not say whether a value must really change, so that rule is ours.
#
# </details>

# %% [markdown]
# ## Your turn, on the picture
#
# Read the mask, and redraw what it allows. You are the dice, so several answers can be right. Each
# move is judged at once. Go on until you get two or three questions right first time.

# %%
practice("mutation")

# %% [markdown]
# Here is the library's code.

# %%
from dipps_teach.ga.mutation import apply_mask

dt.plots.source(apply_mask)

# %% [markdown]
# ## Set the bits yourself
#
# This is the paper's best chromosome again. Click a bit to move the 1 in its layer, and use
# **Draw** to throw the dice again with the same mask.

# %%
shop = dt.case_study()

# %% jupyter={"source_hidden": true}
dt.widgets.mutation(shop, dt.paper_chromosome()).guide(
    "Predict: will Scheme 1 on Job 4 hurt? Try several draws.",
    "And Scheme 1 on Job 2?",
    "Try Scheme 2 on Job 3, and watch its grey genes.",
    "Try Scheme 3 on Job 1. What happens to Jobs 2 and 3?",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. The bars move, but the makespan often stays at 126. MC 1 has time to spare.
# 2. Nearly every draw hurts, because Job 2 is the one that everything waits for.
# 3. Grey genes wake up when the new plan is longer.
# 4. Job 1 crosses to MC 2 and brings its long trip with it, so Jobs 2 and 3 arrive later too.
#
# </details>

# %% [markdown]
# ## Are the three sizes really different?
#
# Nothing can improve an optimal chromosome, so that was not a fair trial. Let us measure. We take
# the best chromosomes of 30 short runs, which are good but not perfect, mutate them again and again
# with each scheme, and note how the makespan changes.


# %%
def measure(parents, rng):
    changes = {}
    for scheme in (1, 2, 3):
        deltas = []
        for parent in parents:
            mask = dt.Mask(scheme, job=rng.randint(1, 4))
            child = dt.mutate(shop, parent, mask, rng).offspring
            deltas.append(dt.decode(shop, child).makespan - dt.decode(shop, parent).makespan)
        print(
            f"Scheme {scheme}: moves the makespan by {mean(map(abs, deltas)):4.1f} on average, "
            f"and improves it in {mean(delta < 0 for delta in deltas):.0%} of tries"
        )
        changes[f"Scheme {scheme}"] = deltas
    return changes


good = [dt.evolve(shop, seed=seed, generations=20).best for seed in range(1, 31)]
dt.plots.spread(measure(good * 20, Random(1)))

# %% [markdown]
# The sizes are real. Scheme 1 stays close to 0, Scheme 2 reaches further, and Scheme 3 furthest.
# Little of any curve lies left of 0: **most mutations of a good chromosome make it no
# better**, and the larger they are, the more harm they do.
#
# **Predict** which scheme improves a *random* chromosome most often.

# %%
predict()
dt.plots.spread(measure(dt.random_population(shop, 600, Random(1)), Random(1)))

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Now the curves are balanced around 0, and the largest scheme improves a chromosome most often. It
# often makes one worse too, but selection can throw those away. Large steps pay when you are far
# from a good schedule, and small ones when you are near it. The algorithm does not know where it
# is, so it draws the scheme at random.
#
# </details>

# %% [markdown]
# Because mutation so often does harm, it is used sparingly. The paper's **mutation rate** is 0.05,
# which we read as a 5% chance for each *chromosome* of meeting one mask. (Lesson 8 tries another
# reading.) Selection then clears away the failures, and copies the rare success.

# %% [markdown]
# ## Recap
#
# - A mask names one scheme and one job.
# - Scheme 1 redraws the machines, Scheme 2 also changes the plan, and Scheme 3 also the cell. What
#   depends on a change is drawn again, so the offspring is always valid.
# - Mutation is the only source of new material. It never moves a job digit.

# %% [markdown]
# ## Exercises
#
# **6.1** Which mask did this to a chromosome of the tiny shop? Give both layers, like `((1, 0, 0),
# (0, 1, 0))`.
#
# ```text
# Before  (1)-(2)-(2)---(2)-(1)-(1)---(3,2)-(1,2)-(2,1)-(3,1)-(1,1)-(2,1)
# After   (1)-(2)-(1)---(2)-(1)-(1)---(3,1)-(1,2)-(2,1)-(3,2)-(1,1)-(2,1)
# ```

# %%
check("name-the-mask", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("name-the-mask", ((0, 0, 1), (0, 0, 1)))
# ```
#
# Job 3 changed its cell, which only Scheme 3 does. Its plan gene still reads 1, but that is now
# Plan 1 of another graph.
#
# </details>

# %% [markdown]
# **6.2** Write Scheme 2, and return the new chromosome. These will help:
#
# - `route = shop.route(job, cell)` is the job's graph, and it has `route.plan_count` plans, perhaps
#   only one.
# - `route.plan(k)` lists the operations of plan `k`, and each has a tuple `.machines`.
# - Every digit of the job is drawn afresh, and each of its operation's machines must have a chance.
# - A factitious gene may take any digit from 1 to `shop.most_machines`.
# - Draw with `rng.randint(low, high)`, which includes both ends, or `rng.choice(a_list)`.


# %%
def scheme_2(shop, chromosome, job, rng): ...


check("write-scheme-2", scheme_2)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def scheme_2(shop, chromosome, job, rng):
#     route = shop.route(job, chromosome.cells[job - 1])
#     plans = list(chromosome.plans)
#     others = [k for k in range(1, route.plan_count + 1) if k != plans[job - 1]]
#     if others:
#         plans[job - 1] = rng.choice(others)
#
#     operations = list(route.plan(plans[job - 1]))
#     genes = []
#     for owner, digit in chromosome.genes:
#         if owner == job:
#             choices = len(operations.pop(0).machines) if operations else shop.most_machines
#             digit = rng.randint(1, choices)
#         genes.append((owner, digit))
#     return dt.Chromosome(chromosome.cells, plans, genes)
#
#
# check("write-scheme-2", scheme_2)
# ```
#
# The order matters: the new plan must be known before any digit is drawn. The check cannot compare
# your result with one right answer, since it is random. It tests *properties* instead: the
# offspring is valid, only that job changed, and its plan is a different one.
#
# </details>

# %% [markdown]
# **6.3 Drill.** Now without the picture. You are the dice, so many answers are right. Each seed
# gives a new question.

# %%
question = drill("mutation", seed=100)
question

# %%
question.check(...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# question.check(question.answer)
# ```
#
# `question.answer` holds one right answer for any seed. Digit 1 is always in range, so the quickest
# safe answer to Scheme 2 or 3 sets all the job's digits to 1.
#
# </details>

# %% [markdown]
# **Next:** [7. The whole EGA](07-the-whole-ega.ipynb)
