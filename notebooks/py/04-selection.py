# %% [markdown]
# # 4. Fitness and selection
#
# **Aim:** work out each chromosome's chance of becoming a parent, and see why the paper shifts its
# wheel.
#
# **Before you start:** [lesson 3](03-decoding.ipynb). All you need from it is that every chromosome
# has a makespan.

# %% [markdown]
# ## Who gets to be a parent?
#
# We have a population of chromosomes, some better than others, and we need parents for the next
# generation. We could always take the very best. But then the next generation would be copies of
# one chromosome, and the good parts hidden in all the others would be gone. We could also draw
# parents blindly. Then nothing would push the population towards short schedules.
#
# **Selection** lies between the two: better chromosomes get better *chances*. How strongly the
# better ones are favoured is called **selection pressure**. It is the only place where the
# algorithm looks at makespans at all. Crossover and mutation are blind.

# %% [markdown]
# ## From makespan to fitness
#
# By tradition a genetic algorithm maximises a score called **fitness**. A makespan is better when
# it is smaller, so the paper turns it round.
#
# > **Equation (3).** fitness = 1 − makespan / EM
#
# **EM** is an *estimated maximum*, a makespan so long that no schedule exceeds it. Fitness then
# lies between 0 and 1. We use the time that the shop would take if
# its jobs ran one after another, each on its slowest plan and machines, followed by the longest
# trip.

# %%
from random import Random

import dipps_teach as dt
from dipps_teach.exercises import check, predict

shop = dt.case_study()
em = dt.estimated_maximum(shop)
print("EM:", em)
for makespan in (126, 150, 200):
    print(f"makespan {makespan}: fitness {dt.fitness(makespan, em):.3f}")

# %% [markdown]
# ## The roulette wheel, by hand
#
# Give each chromosome a slice of a wheel, as wide as its share of the total fitness. Spin the wheel
# once for each parent that you need. A chromosome can win several times, or never.
#
# Take three chromosomes with makespans 140, 160 and 200, and a round EM of 1000.
#
# | Chromosome | Makespan | Fitness | Share of the total, 2.50 |
# |---|---|---|---|
# | A | 140 | 0.86 | 34.4% |
# | B | 160 | 0.84 | 33.6% |
# | C | 200 | 0.80 | 32.0% |
#
# Something has gone wrong. C takes a whole hour longer than A, if these are minutes, yet the wheel
# can hardly tell them apart. All three are far below EM, so all three have a high fitness, and the
# part that they have in common swamps the differences. This **plain wheel** is nearly a blind draw.
#
# The paper's cure is to throw the common part away. Subtract the lowest fitness in the generation
# from every fitness, and share out what is left. We call that the **shifted wheel**.
#
# | Chromosome | Fitness − 0.80 | Share of the total, 0.10 |
# |---|---|---|
# | A | 0.06 | 60% |
# | B | 0.04 | 40% |
# | C | 0 | 0% |

# %%
for shifted in (False, True):
    shares = dt.wheel([140, 160, 200], em=1000, shifted=shifted).shares
    print("shifted:" if shifted else "plain:  ", [f"{share:.1%}" for share in shares])

# %% [markdown]
# ## Spin them
#
# Here are both wheels for six random chromosomes of the case study.

# %% jupyter={"source_hidden": true}
dt.widgets.wheels(shop, seed=3).guide(
    "Predict what happens to each wheel as EM grows. Then drag EM to the right.",
    "Drag EM all the way left, where it equals the worst makespan. Compare the wheels.",
    "Set Spins to 30, the size of the paper's population. How close are the bars to their "
    "ticks? And at 10,000?",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. The plain wheel tends to six equal slices. The shifted wheel does not move at all.
# 2. The two wheels become the same.
# 3. At 30 the bars miss their ticks by a good deal: luck matters, and a good chromosome can lose
#    out. At 10,000 they settle on the ticks.
#
# </details>

# %% [markdown]
# ## What EM does to the shifted wheel
#
# Subtract the lowest fitness from some chromosome's fitness. The ones cancel, and what remains is
# (worst makespan − its makespan) / EM. Every slice has that same EM underneath, so it cancels too
# when we take shares.
#
# > **A chromosome's slice of the shifted wheel is as wide as its lead over the worst.**
#
# In the example the leads were 60, 40 and 0. So it does no harm that the paper never says what EM
# is, and the library's selection does not even ask for it. It returns positions in the population,
# counted from 0 as Python does.

# %%
dt.plots.source(dt.roulette_selection)

# %% [markdown]
# Two corner cases follow. The worst chromosome is never chosen. And if all makespans are equal,
# every lead is 0 and the shares would be 0 / 0. That happens often late in a run, and we then give
# equal shares.

# %% [markdown]
# ## Selection alone
#
# What if we select again and again, with no crossover and no mutation? **Predict** where the mean
# makespan ends up.

# %%
predict()
rng = Random(1)
makespans = [dt.decode(shop, each).makespan for each in dt.random_population(shop, 30, rng)]
for generation in range(1, 9):
    mean = sum(makespans) / len(makespans)
    print(
        f"generation {generation}: best {min(makespans)}, mean {mean:.1f}, "
        f"different makespans {len(set(makespans))}"
    )
    makespans = [makespans[i] for i in dt.roulette_selection(makespans, 30, rng)]

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# The mean falls quickly, but the best never improves. Selection only makes copies, and it uses up
# the population's variety as it goes. Something else has to make new chromosomes, and that is the
# work of the next two lessons.
#
# </details>

# %% [markdown]
# ## Recap
#
# - Fitness is 1 − makespan / EM, so shorter schedules are fitter.
# - On the plain wheel the slices are nearly equal, and there is almost no selection pressure.
# - On the shifted wheel a slice follows the lead over the worst chromosome, whatever EM is.
# - Selection spreads what is good, but it invents nothing.

# %% [markdown]
# ## Exercises
#
# **4.1** Four chromosomes have makespans 130, 140, 170 and 160. Give their shares of the shifted
# wheel, in that order, as a list that adds up to 1. Two decimals will do.

# %%
check("predict-shares", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("predict-shares", [40 / 80, 30 / 80, 0, 10 / 80])
# ```
#
# Now imagine that a terrible fifth chromosome of 500 joins them. The four leads become 370, 360,
# 330 and 340, which are nearly equal again. One bad chromosome takes the pressure off all the
# others: a weakness that lesson 9 will mend.
#
# </details>

# %% [markdown]
# **4.2** Write the shifted wheel: return a list with each makespan's share. It must work for any
# population.


# %%
def shifted_shares(makespans): ...


check("shifted-shares", shifted_shares)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def shifted_shares(makespans):
#     leads = [max(makespans) - makespan for makespan in makespans]
#     if sum(leads) == 0:
#         return [1 / len(makespans)] * len(makespans)
#     return [lead / sum(leads) for lead in leads]
#
#
# check("shifted-shares", shifted_shares)
# ```
#
# Without the `if`, the algorithm would crash as soon as its population had become copies of one
# chromosome.
#
# </details>

# %% [markdown]
# **4.3** Write the spin. Lay the shares end to end from 0 to 1; `pointer` is at least 0 and
# below 1. Return the position, counted from 0, of the slice that it falls in. For shares `[0.5,
# 0.3,
# 0.2]` and pointer `0.65`, that is 1. A pointer exactly on an edge belongs to the slice that starts
# there, so `0.5` gives 1 too.


# %%
def spin(shares, pointer): ...


check("spin", spin)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def spin(shares, pointer):
#     edge = 0
#     for position, share in enumerate(shares):
#         edge += share
#         if pointer < edge:
#             return position
#
#
# check("spin", spin)
# ```
#
# A pointer drawn evenly from 0 to 1 lands in each slice with a chance equal to its width. A slice
# of width 0 can never be hit. Python's `choices`, which the library calls, works in the same way.
#
# </details>

# %% [markdown]
# **Next:** [5. Crossover](05-crossover.ipynb)
