# %% [markdown]
# # 0. Start here
#
# **Aim:** watch a genetic algorithm schedule a small factory, and see where the course goes.
#
# **Before you start:** you need basic Python, and nothing about scheduling or genetic algorithms.
#
# Choose **Run > Run All Cells** now, or press Shift+Enter on one cell after another. Until a cell
# has run, its sliders and buttons appear as a still picture. (From here on, "cell" mostly means
# something else: a workshop.) You can pass over any line of code that starts with `assert`. It only
# checks that our text matches the results.

# %% [markdown]
# ## The problem
#
# A company has four **jobs** to make and two workshops, called **manufacturing cells** (MC 1 and MC
# 2), each with eight machines. Every job must go to one cell. There it can be made in several ways,
# its **process plans**, and each plan is a sequence of **operations**, such as cutting or drilling.
# Each operation can run on several machines, some quicker than others, and a machine does one thing
# at a time. When a cell has finished all its jobs, it sends them in one trip to a control centre.
# We want the cells, plans, machines and order of work that get everything there soonest. That
# arrival time is the **final makespan**, or makespan for short.
#
# The course follows one paper: Shuai Zhang, Zhinan Yu, Wenyu Zhang, Dejian Yu and Dongping Zhang,
# *Distributed integration of process planning and scheduling using an enhanced genetic algorithm*
# (2015). They call the problem DIPPS and their algorithm the **EGA**. You do not need the paper to
# follow along. We call a problem like this a **shop**. Here is the paper's own example, its **case
# study**.

# %%
import dipps_teach as dt
from dipps_teach.exercises import check

shop = dt.case_study()
dt.plots.factory(shop)

# %% [markdown]
# > **Our processing times are a reconstruction.** The paper gives its times in figures that we did
# > not have. We kept every fact in its text and invented the rest, choosing times that make the
# > paper's printed solution optimal at the paper's makespan of 126. You can therefore follow the
# > paper line by line, but **reaching 126 here is no replication of its result**.

# %% [markdown]
# ## A whole run
#
# A **genetic algorithm** (GA) borrows its plan from breeding. It writes each possible schedule as a
# string of numbers, a **chromosome**, and starts with a **population** of random ones. Then it
# repeats three steps. It *selects* the better chromosomes as parents, *crosses* them so that each
# offspring has parts of both, and *mutates* a few at random. Each round makes a new **generation**.
#
# The next code runs the EGA with the paper's settings. The **seed** fixes its random choices, so
# you get the same run every time. An **evaluation** is the work of finding one chromosome's
# makespan.

# %%
run = dt.evolve(shop, seed=3)
print("Best of the first, random generation:", run.history[0].best)
print("Best of the whole run:", run.makespan)
print(f"Generations: {len(run.history)}, evaluations: {run.evaluations:,}")
run

# %% [markdown]
# The solid line is the best makespan in each generation, and the dotted line is the mean of all its
# chromosomes. Lower is better. Both drop steeply at first. After that, progress comes in rare small
# steps, while mutation keeps the mean jumping about.

# %% [markdown]
# ## The schedule it found
#
# A **Gantt chart** shows a schedule. Time runs to the right, each machine has a row, and each bar
# is one operation: "J2 O4" is operation 4 of Job 2. The dashed bar at the top of each cell is its
# trip to the control centre.

# %%
run.schedule

# %% [markdown]
# Follow one colour from left to right. A job hops from machine to machine, but it is never in two
# places at once, and it never leaves its cell. The black line marks the later of the two arrivals.

# %% [markdown]
# ## Watch it evolve
#
# Below is the best schedule of each generation. **Before you play it, guess:** will the makespan
# only ever fall? Then press ▶, or drag the slider.

# %% tags=["animation"]
dt.widgets.evolution(run)

# %% [markdown]
# The generation axis is stretched at the left, where most happens, and later frames skip the quiet
# generations. **Diversity** is the number of different chromosomes divided by the size of the
# population: 100% means that no two are alike. Look for three things.
#
# - In the first frames the whole schedule is rearranged. Later it stands still for a long time, and
#   then a job or two change.
# - Diversity collapses early. From then on most of the population are copies of one another.
# - The best of a generation is sometimes *worse* than the best so far. This algorithm can lose a
#   good schedule, so we keep a note of the best one on the side.

# %%
bests = [generation.best for generation in run.history]
setbacks = sum(bests[i] > bests[i - 1] for i in range(1, len(bests)))
print(f"The best of a generation was worse than that of the one before {setbacks} times.")

# %% [markdown]
# ## The map of the course
#
# | Lesson | The question it answers |
# |---|---|
# | [1. The problem](01-the-problem.ipynb) | What is being chosen, and why not try everything? |
# | [2. Encoding](02-encoding.ipynb) | How does a string of numbers stand for all those choices? |
# | [3. Decoding](03-decoding.ipynb) | How do the numbers become a Gantt chart? |
# | [4. Fitness and selection](04-selection.ipynb) | Who gets to be a parent? |
# | [5. Crossover](05-crossover.ipynb) | How can two schedules be mixed without breaking them? |
# | [6. Mutation](06-mutation.ipynb) | Where does anything new come from? |
# | [7. The whole EGA](07-the-whole-ega.ipynb) | What do the parts do together? |
# | [8. Is it any good?](08-is-it-any-good.ipynb) | Does it beat guessing? |
# | [9. Build a better GA](09-build-a-better-ga.ipynb) | What does it take to compete with a real solver? |
# | [10. Your own shop](10-your-own-shop.ipynb) | How do I use it on my own data? |
#
# Lessons 1 to 7 are the paper, in order. Lesson 10 can be read at any time after lesson 3.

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
