# %% [markdown]
# # 1. The problem
#
# **Aim:** know what a schedule must decide, work out its makespan, and feel why finding a good one
# is hard.
#
# **Before you start:** [lesson 0](00-start-here.ipynb). From here on, "cell" means a workshop.

# %% [markdown]
# ## Two cells and a control centre
#
# Imagine that you run production for a firm with two workshops in different towns. An order comes
# in for four parts, and the customer will collect them together from your control centre. Either
# workshop could make any of the parts, but they own different machines and make things in different
# ways. Some parts also travel more slowly than others.

# %%
import dipps_teach as dt
from dipps_teach.exercises import check, predict

shop = dt.case_study()
dt.plots.factory(shop)

# %% [markdown]
# The transport times are those of the paper's Table 1. The rules of the game are short.
#
# 1. A job is made entirely in one cell.
# 2. A job's operations run one after another, in the order of its plan.
# 3. A machine does one operation at a time, and never breaks off.
# 4. All machines are free from time 0. Setting up and moving between machines take no extra time.
# 5. A cell makes **one trip**, after its last job is finished, and carries all its jobs together.

# %% [markdown]
# ## One job, several plans
#
# A part can often be made in more than one way: a hole can be drilled or punched. A **process
# graph** holds all the ways in which one cell can make one job. Each box, or **node**, is an
# operation, with the machines that can do it and the time it takes on each. The arrows are called
# **edges**. Where they fork you take **only one**, so every path from *start* to *end* is one
# process plan.

# %%
dt.plots.process_graph(shop, job=1, cell=1, plan=1)

# %% [markdown]
# The lit path is Plan 1: O1, O2, O3, O7, O10. The grey operations are simply not done. Plans are
# numbered **upper edge first**. Plan 1 takes the upper arrow at every fork. For the next plan, go
# back to the *last* fork that has an arrow left, take the next one down, and go on by upper arrows.
# So Plan 2 is O1, O2, O3, O8, O10.
#
# The same job has another graph in MC 2, so "Plan 2" and "O4" mean something only once you have
# named the job and the cell.

# %% jupyter={"source_hidden": true}
dt.widgets.plans(shop).guide(
    "Predict the operations of Plans 3 and 4. Then move the slider.",
    "Click on a grey node to take a plan through it. Which of Job 1's plans in MC 1 takes the "
    "least time in all?",
    "Switch to MC 2, and then to the other jobs. How long is the shortest plan of each?",
)

# %% [markdown]
# As lesson 0 said, the graphs and processing times are our reconstruction around the facts in the
# paper's text.

# %% [markdown]
# ## When has everything arrived?
#
# Suppose that MC 1 makes Job 2, finishing at time 100, and Job 3, finishing at 60. Their transport
# times are 27 and 40. When do they arrive?
#
# It is tempting to take each job alone, 100 + 27 and 60 + 40, and answer 127. But they share one
# trip. It cannot leave before the *last* job is done, and it goes at the pace of the *slowest*
# load. They arrive at 100 + 40 = 140.
#
# That is the whole of the paper's first two equations.
#
# > **Equation (1).** A cell's makespan is the time at which its last job finishes.
# >
# > **Equation (2).** The final makespan is the largest, over all cells, of the cell's makespan plus
# > the longest transport time among its jobs.

# %% [markdown]
# <details><summary>How we read the paper</summary>
#
# The paper's wording lets equation (1) include the trip, which equation (2) would then count twice.
# We count it once. A cell with no jobs counts as 0.
#
# </details>

# %% [markdown]
# ## Try it yourself
#
# Below you are the scheduler. Pick a job and its cell. Click a node to choose a plan through it,
# and drag a bar to another machine, or use the menus. The order of work is settled for you: the
# jobs take turns to book their next operation, each at the earliest time that is free. Your choices
# are kept in the file `my-choices.txt`, so running the notebook again does not lose them.

# %% jupyter={"source_hidden": true}
hand = dt.widgets.by_hand(shop, target=126, keep="my-choices.txt")
hand.guide(
    "Everything starts in MC 1. Send two jobs to MC 2, and watch equation (2). Which two can "
    "share a short trip?",
    "Find the cell that arrives last, and the job that finishes last in it. Give that job a "
    "shorter plan and quicker machines.",
    "Speed up a job in the cell that arrives first. What does the final makespan do?",
    "Drag a bar to a machine that another job needs at that time. Who waits?",
    "Reach 126. No schedule does better, as lesson 12 proves.",
)

# %% [markdown]
# ## A roomy shop, and a crowded one
#
# You may have found a rule that works: settle the cells, then give each job its **shortest plan**
# and each operation its **quickest machine**. With the right cells, it gives 126 at the first
# try. That is because the case study is *roomy*. Four jobs on sixteen machines hardly ever meet.
#
# Here is a **crowded shop**, with six jobs and three machines in each cell. Its best possible
# makespan, the **optimum**, is 118. We give the rule every chance, by trying it on all 64 ways to
# share out the jobs. **Predict** how close it gets.

# %%
from itertools import product

predict()
crowded = dt.crowded_shop()
tries = [dt.quickest_chromosome(crowded, cells) for cells in product((1, 2), repeat=6)]
by_rule = min(tries, key=lambda choices: dt.decode(crowded, choices).makespan)
dt.plots.choices(crowded, by_rule, target=118)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# The rule needs 148, a quarter more than the optimum. Jobs queue for the same quick machine while
# others stand idle. Even the best order of work would only bring it down to 141. A slower machine,
# or a longer plan, can be the better choice because it is *free*.
#
# </details>

# %% [markdown]
# In a crowded shop the choices cannot be made one at a time. The best plan depends on the cell, the
# best machine depends on what the other jobs are using, and a job with a long trip slows everything
# that shares its cell.
#
# The paper's section 2 tells how the field came to this. Factories used to choose plans first and
# schedule afterwards, and so found bottlenecks when it was too late to plan around them.
# *Integrated process planning and scheduling* (IPPS) decides both together, for one workshop.
# Separately, work on *distributed job shops* shares jobs among several factories, but mostly with
# one fixed plan for each job. The paper joins the two, and calls the result DIPPS.

# %% [markdown]
# ## Why not try everything?
#
# Each of four jobs goes to one of two cells, which makes 2 × 2 × 2 × 2 = 16 ways. That is harmless.
# **Predict** how many ways there are once plans, machines and the order of work are chosen too.

# %%
predict()
space = dt.search_space(shop)
print(f"cells                 {space.cells:>36,}")
print(f"and plans             {space.plans:>36,}")
print(f"and machines          {space.machines:>36,}")
print(f"and the order of work {space.orders:>36,}")

years = space.machines / 1_000_000 / (3600 * 24 * 365)
print(f"\nAt a million a second, the third line alone would take {years:.0f} years.")

# %% [markdown]
# Many of the orders give the same schedule, so the last line overstates the number of *different*
# ones. But this is a shop of four jobs, and every further job multiplies each line again. We need a
# method that looks at a tiny part of this **search space**, and uses what it has seen to decide
# where to look next.

# %% [markdown]
# ## Recap
#
# - A schedule decides four things: cells, plans, machines and the order of work.
# - A plan is one path through a process graph, and plans are numbered upper edge first.
# - A cell delivers at its last finish plus its longest trip. The later cell sets the final
#   makespan.

# %% [markdown]
# ## Exercises
#
# **1.1** List the operations of Plan 3 of Job 2 in MC 2, such as `[1, 2, 4]`. Work it out from the
# graph with Plan 1 lit, before you move the slider.

# %%
check("plan-order", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("plan-order", [1, 3, 6, 9, 11, 12])
# ```
#
# Two plans go through O2, so they take the numbers 1 and 2. Plan 3 is the first through O3. The
# library finds plan *k* in just this way, by counting the plans behind each arrow. It never lists
# them all, because forty forks in a row would make a trillion.
#
# </details>

# %% [markdown]
# **1.2** Write equation (2). `jobs` holds a `(cell, finish, transport)` for each job, so the
# example above is `[(1, 100, 27), (1, 60, 40)]`. There may be any number of cells, and some may
# have no jobs.


# %%
def final_makespan(jobs): ...


check("final-makespan", final_makespan)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def final_makespan(jobs):
#     arrivals = []
#     for cell in {cell for cell, _, _ in jobs}:
#         last_finish = max(finish for c, finish, _ in jobs if c == cell)
#         longest_trip = max(transport for c, _, transport in jobs if c == cell)
#         arrivals.append(last_finish + longest_trip)
#     return max(arrivals)
#
#
# check("final-makespan", final_makespan)
# ```
#
# There are two separate maxima inside each cell. `max(finish + transport)` over the jobs would
# describe a factory that sends every job off on its own.
#
# </details>

# %% [markdown]
# **1.3** Reach 126 in the case study above. Then put `hand.chromosome`, which holds your choices,
# in place of the dots.

# %%
check("reach-the-optimum", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# | Job | Cell | Plan | Machines, in order |
# |---|---|---|---|
# | Job 1 | MC 1 | 4 | M7, M6, M7, M2 |
# | Job 2 | MC 2 | 1 | M2, M4, M3, M4, M6 |
# | Job 3 | MC 2 | 2 | M5, M7, M3, M5 |
# | Job 4 | MC 1 | 2 | M4, M7, M4, M5 |
#
# ```python
# check("reach-the-optimum", dt.paper_chromosome())  # the paper's answer, which is almost the same
# ```
#
# Job 2 sets the pace: it needs 97 on its quickest plan and machines, and 29 for the trip. Job 1 or
# Job 4 beside it would stretch that trip to 43. MC 1 has time to spare, so many other answers are
# right too.
#
# </details>

# %% [markdown]
# **Next:** [2. Encoding](02-encoding.ipynb)
