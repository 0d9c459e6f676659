# %% [markdown]
# # 0. Start here
#
# Click the code below and press **Shift+Enter**. Then press Play, and watch a factory's schedule
# evolve. Shorter is better.

# %% tags=["animation"]
import dipps_teach as dt

run = dt.evolve(dt.case_study(), seed=3)
dt.widgets.evolution(run)

# %% [markdown]
# Nobody told the program how to schedule. It began with 30 random schedules and *bred* better ones
# from them. In this course you will do each of its steps by hand, and then write it yourself. You
# need basic Python, and nothing else. Run each cell as you come to it, or a whole lesson at once
# with **Run > Run All Cells**; until then, a picture is only a still.
#
# The lower picture is a **Gantt chart**. Time runs to the right, each machine has a row, and each
# bar is one operation: "J2 O4" is operation 4 of Job 2. Point at a bar to see its times. Follow one
# colour: a job hops from machine to machine, but is never in two places at once.
#
# ## The problem
#
# A company has four **jobs** to make and two workshops, called **manufacturing cells** (MC 1 and MC
# 2), each with eight machines. Every job goes to one cell. There it can be made in several ways,
# its **process plans**, and each plan is a sequence of **operations**, such as cutting or drilling.
# Each operation can run on several machines, some quicker than others. When a cell has finished all
# its jobs, it sends them in one trip to a control centre: the dashed bar. We want the cells, plans,
# machines and order of work that get everything there soonest. That time, the black line, is the
# **final makespan**, or makespan for short.
#
# The course follows one paper: Shuai Zhang, Zhinan Yu, Wenyu Zhang, Dejian Yu and Dongping Zhang,
# *Distributed integration of process planning and scheduling using an enhanced genetic algorithm*
# (2015). They call their algorithm the enhanced genetic algorithm, or **EGA**. You do not need the
# paper to follow along. We call a problem like this a **shop**, and the paper's own example the
# **case study**.

# %% [markdown]
# > **Our processing times are a reconstruction.** The paper gives its times in figures that we did
# > not have. We kept every fact in its text and invented the rest, choosing times that make the
# > paper's printed solution the best possible, at the paper's makespan of 126. You can therefore
# > follow the paper line by line, but **reaching 126 here is no replication of its result**.

# %% [markdown]
# ## The idea, in twenty lines
#
# Forget factories for a moment, and take a problem whose answer is obvious: find the string of 40
# bits with the most ones. The program does not know that. All it can do is ask for a string's
# score.
#
# A **genetic algorithm** (GA) calls each string a **chromosome**, and keeps a **population** of
# them. It *selects* good ones as parents, and *crosses* them, so that each offspring has the head
# of one parent and the tail of the other. Each round makes a new **generation**. Beside it we let a
# guesser draw just as many strings at random, and keep its best.
#
# **Predict:** after 2,500 strings each, how many ones will the guesser have, and how many the GA?

# %%
from random import Random

from dipps_teach.exercises import check, predict

predict()
rng = Random(1)  # the seed, 1, fixes its random choices


def random_bits():
    return rng.choices("10", k=40)


def score(bits):
    return bits.count("1")


population = [random_bits() for _ in range(100)]
guess = max(population, key=score)
print(f"{'generation':11}{'the GA':45}the guesser")
for generation in range(1, 26):
    if generation % 3 == 1:
        best = max(population, key=score)
        print(f"{generation:<11}{''.join(best)} {score(best)}  {score(guess)}")
    worst = min(score(bits) for bits in population)
    leads = [score(bits) - worst + 1 for bits in population]
    offspring = []
    for _ in range(100):
        mother, father = rng.choices(population, weights=leads, k=2)  # selection
        cut = rng.randint(1, 39)
        offspring.append(mother[:cut] + father[cut:])  # crossover
        guess = max(guess, random_bits(), key=score)
    population = offspring

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# The guesser is stuck near 30. A perfect string is one in a million million, and each guess starts
# from nothing. The GA gets 39, though it never flips a bit: every 1 that it has was somewhere
# in the first generation. Selection makes good pieces common, and crossover joins them. Try
# `weights=None` to switch selection off, and `cut = 40` to switch crossover off. Neither works
# without the other.
#
# If a piece dies out by bad luck, only a third step can bring it back: **mutation**, a rare random
# change.
#
# </details>

# %% [markdown]
# ## Back to the factory
#
# The EGA is that same loop. What is hard is to write a *schedule* as a string that can be cut and
# joined, and that takes lessons 1 to 6. Scroll up to the animation again. The left curves are the
# best and the mean makespan of each generation. **Diversity** is the number of different
# chromosomes divided by the size of the population. Click on a curve to go to that generation.
#
# **Predict:** in how many of the 800 generations is the best makespan worse than in the one before?

# %%
predict()
bests = [generation.best for generation in run.history]
setbacks = sum(bests[i] > bests[i - 1] for i in range(1, len(bests)))
print(f"From {bests[0]} to {run.makespan} in {len(bests)} generations, with {setbacks} setbacks.")

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Seldom, but it happens. Offspring replace their parents, so this algorithm can lose a good
# schedule, and we keep a note of the best one on the side. Notice too that diversity collapses
# early: from then on, most of the population are copies of one another.
#
# </details>

# %% [markdown]
# ## The map of the course
#
# | Lesson | The question it answers | Read it after |
# |---|---|---|
# | [1. The problem](01-the-problem.ipynb) | What is being chosen, and why is that hard? | 0 |
# | [2. Encoding](02-encoding.ipynb) | How does a string of numbers stand for all those choices? | 1 |
# | [3. Decoding](03-decoding.ipynb) | How do the numbers become a Gantt chart? | 2 |
# | [4. Fitness and selection](04-selection.ipynb) | Who gets to be a parent? | 3 |
# | [5. Crossover](05-crossover.ipynb) | How can two schedules be mixed without breaking them? | 2 |
# | [6. Mutation](06-mutation.ipynb) | Where does anything new come from? | 5 |
# | [7. The whole EGA](07-the-whole-ega.ipynb) | What do the parts do together? | 4 and 6 |
# | [8. Is it any good?](08-is-it-any-good.ipynb) | Does it beat guessing? | 7 |
# | [9. Build a better GA](09-build-a-better-ga.ipynb) | What holds it back? | 8 |
# | [10. Your own shop](10-your-own-shop.ipynb) | How do I use it on my own data? | 3 |
# | [11. Write it yourself](11-write-it-yourself.ipynb) | Can I program all of it? | 7 |
# | [12. Local search and solvers](12-local-search-and-solvers.ipynb) | What do the strongest methods do? | 9 |
#
# There are three routes through it.
#
# - **To write a GA:** 1 to 7, which are the paper, and then 11.
# - **To judge and improve one:** 1 to 9, and then 12.
# - **To schedule your own shop:** 1 to 3, and then 10.
#
# **Keeping your work.** If you came here by a link, your edits are saved in this browser alone, and
# on Binder not even there. **File > Download** gives you a copy of a notebook, and the upload arrow
# above the list of files brings it back.

# %% [markdown]
# ## Exercises
#
# Replace each `...` with your answer and run the cell: `check` replies at once. A solution is
# folded away under each exercise.
#
# **0.1** In some schedule, MC 1 finishes its jobs at time 70 and its trip takes 45. MC 2 finishes
# at 90 and its trip takes 30. What is the final makespan?

# %%
check("late-cell", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("late-cell", max(70 + 45, 90 + 30))
# ```
#
# The cells work and travel at the same time, so only the later arrival counts. Speeding up MC 1
# would gain nothing here.
#
# </details>

# %% [markdown]
# **0.2** Our run had one seed's luck. Find a seed for which `dt.evolve(shop, seed=seed).makespan`
# is 135 or worse.

# %%
shop = dt.case_study()
check("another-seed", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# unlucky = next(seed for seed in range(1, 20) if dt.evolve(shop, seed=seed).makespan >= 135)
# check("another-seed", unlucky)
# ```
#
# One run says little about a random algorithm, whether it went well or badly. Lesson 8 is about how
# to judge one fairly.
#
# </details>

# %% [markdown]
# **Next:** [1. The problem](01-the-problem.ipynb)
