# %% [markdown]
# # 10. Your own shop
#
# **Aim:** describe a shop of your own in a table, solve it, and take the schedule away.
#
# **Before you start:** lessons [1](01-the-problem.ipynb) to [3](03-decoding.ipynb). Nothing here
# needs a network or the optional solvers.

# %% [markdown]
# ## The simplest table
#
# A furniture maker has orders for a table and a stool. Write down what has to be done: **one row
# for each job, operation and machine**, with its time. A job's operations follow one another from
# top to bottom. The table is cut twice in this list, because either the saw or the router can do
# that. Use one unit of time throughout, small enough that the times are not tiny fractions.

# %%
import warnings
from pathlib import Path

import dipps_teach as dt
from dipps_teach.exercises import check, if_available, predict

warnings.showwarning = lambda message, *_, **__: print("Note:", message)  # just the words

simple = dt.parse("""
job,   operation, machine, time
Table, cut,       Saw,     3
Table, cut,       Router,  5
Table, turn,      Lathe,   4
Stool, cut,       Saw,     2
Stool, turn,      Lathe,   3.5
""")
simple

# %% [markdown]
# The note says how the text was understood. **Always read it**: a table that is misunderstood still
# gives a convincing schedule. Your own titles will usually do, such as `Job ID`, `Task`, `Resource`
# and `Duration (min)`. So will a flow shop, a matrix of times with one of machines, a pandas
# DataFrame, or lists of `(machine, time)` pairs. The manual's page `formats.md` shows each.

# %% [markdown]
# ## Cells, forks and trips
#
# The business grows. There are now two workshops, Town and Farm, and an order for a shelf. A
# table's legs can be turned on the lathe or shaped on the router. The Farm is slower and further
# from the customer, and it does not make tables. Three more columns say all that.
#
# | Column | What goes in it | If you leave the column out |
# |---|---|---|
# | `cell` | a name or a number | there is one cell |
# | `next` | the operations that may follow, upper edge first, split by a vertical bar; empty ends the job | the rows form a chain |
# | `transport` | the trip, once for each job and cell | it is 0 |
#
# With many choices of machine, it is shorter to give **each machine a column** and each operation
# a single row. Leave a cell empty where the machine cannot do it. A blank job or cell means "the
# same as above", and a job starts at the operations that nothing leads to.

# %%
typed = dt.parse("""
job,   cell, operation, next,       transport, Saw, Lathe, Router, Bench
Table, Town, cut,       turn|shape, 2,         3,   ,      5,
,      ,     turn,      join,       ,          ,    4,     ,
,      ,     shape,     join,       ,          ,    ,      6,
,      ,     join,      ,           ,          ,    ,      ,       4
Stool, Town, cut,       turn,       1,         2,   ,      3,
,      ,     turn,      join,       ,          ,    3.5,   ,
,      ,     join,      ,           ,          ,    ,      ,       2
,      Farm, cut,       turn,       4,         2,   ,      ,
,      ,     turn,      join,       ,          ,    4,     ,
,      ,     join,      ,           ,          ,    ,      ,       2.5
Shelf, Town, cut,       join,       1,         2,   ,      2.5,
,      ,     join,      ,           ,          ,    ,      ,       3
,      Farm, cut,       join,       3,         3,   ,      ,
,      ,     join,      ,           ,          ,    ,      ,       3
""")
typed

# %% [markdown]
# Read the first row that we typed aloud: "In Town, the Table is first cut, which takes 3 on the saw
# or 5 on the router. Then it is either turned or shaped. Its trip takes 2." The Table has no rows
# for the Farm, so it cannot be made there.

# %% [markdown]
# ## Or from a file
#
# For anything larger, use a spreadsheet. The next code saves the shop above as a **template**,
# `my-shop.xlsx`, beside this notebook. Right-click it in the file browser to download it, put in
# your own jobs and machines, and upload it with the button. CSV, TSV, JSON and benchmark files work
# too.

# %%
if not Path("my-shop.xlsx").exists():  # never overwrite your edits
    dt.write(typed, "my-shop.xlsx")

upload = dt.widgets.upload(typed)
upload

# %% [markdown]
# **After an upload, click this text and choose Run > Run Selected Cell and All Below.** Running
# *all* cells would start again from the typed shop. Check the line "In use" and the notes first:
# they list the jobs and machines that were found, and any columns that were left out. For a file
# that is already on this computer, you can skip the button and replace `upload.shop` below with
# `dt.read("my-shop.xlsx")`. If it has a filler such as 9999 where a machine cannot do the work, add
# `cannot=9999`.

# %% [markdown]
# ## Look before you solve
#
# A table can be valid and still not say what you meant. Page through the graphs, and check that
# each plan is a real way to make the job. The usual surprise is a fork: `turn|shape` means one *or*
# the other. If both must be done, put them one after the other, or see the networks below.

# %%
shop = upload.shop
dt.widgets.plans(shop)

# %% [markdown]
# ## Solve it
#
# `"improved"` is the GA of lesson 9. **Predict** for the furniture shop: is it worth sending
# anything to the Farm?

# %%
predict()
run = dt.solve(shop, "improved", evaluations=5_000)
print(run.schedule)
print("Lower bound:", dt.lower_bound(shop))
print("Rules broken:", dt.violations(run.schedule))
run.schedule

# %% [markdown]
# No schedule can beat the lower bound, so if the makespan equals it, you are done. If it does not,
# the schedule may still be optimal. With the optional solvers installed, `dt.exact(shop)` can
# settle that for a small shop, and `dt.solve(shop, "memetic", time_limit=10)` is the method to use
# for a large one.
#
# The result is an ordinary chromosome, so the stepper of lesson 3 can show how its schedule comes
# about. Every other widget of the course takes your shop as well.

# %% tags=["animation"]
dt.widgets.decoding(shop, run.best)

# %% [markdown]
# ## Take it with you
#
# This saves the chart and the schedule beside the notebook, replacing any earlier ones of those
# names. The chart can also be `.svg` or `.pdf`, and the schedule `.xlsx` or `.json`. **If this
# notebook runs on a service such as Binder, download them before you leave**, because it keeps
# nothing.

# %%
with if_available():
    dt.plots.gantt(run.schedule).save("my-gantt.png")
dt.write(run.schedule, "my-schedule.csv")
print(*Path("my-schedule.csv").read_text("utf-8-sig").splitlines()[:4], "...", sep="\n")

# %% [markdown]
# The same can be done in a terminal. If you started with `run.py`, write `python3 run.py` for
# `dipps-teach`.
#
# ```text
# dipps-teach solve my-shop.xlsx --method improved --gantt my-gantt.png --output my-schedule.csv
# ```

# %% [markdown]
# ## Public benchmarks
#
# Researchers compare their methods on shared files. The best known are the *flexible job shops* of
# Brandimarte (Mk01 to Mk10), Kacem and Hurink, which have one cell and one plan for each job. They
# are not shipped with this course. You can get them from the GitHub repositories
# `PyJobShop/Instances` and `SchedulingLab/fjsp-instances`, and `ScheduleOpt/benchmarks` lists the
# best results known.
#
# Such a file is all numbers. Its first line gives the jobs and the machines. Each further line is a
# job: its number of operations, and for each of them the number of machines that can do it,
# followed by that many pairs of machine and time. `cells=2` copies the one cell into two, which is
# how distributed benchmarks are usually made.

# %%
benchmark = """
3 2 1.5
2  1 1 4      2 1 6 2 7
2  2 1 2 2 3  1 2 4
1  2 1 5 2 5
"""
for cells in (1, 2):
    copied = dt.parse(benchmark, cells=cells)
    print(f"cells: {cells}, makespan: {dt.solve(copied, 'improved', evaluations=500).makespan}")

# %% [markdown]
# Those files have no alternative plans, which are half of the paper's subject. The benchmarks that
# do are **AND/OR networks**, in files that end in `.ipps`. Here is a small one. Under `out`, each
# line is a node and what follows it. Bare numbers must *all* be done, in any order; of those in
# brackets, exactly *one*. Under `info`, an operation lists its machines and times as above.
#
# After the start come both 1 and 2. After 2 comes either 3 or 4, and 5 waits for all the rest.
# **Predict:** in how many different orders can this job be made?

# %%
predict()
network = dt.parse("""
1 2 7
out
0 1 2
1 5
2 (3,4)
3 5
4 5
5 6
info
0 start
1 1 1 4
2 1 2 2
3 2 1 3 2 5
4 1 2 6
5 1 2 1
6 end
""")
route = network.route(1, 1)
for plan in range(1, route.plan_count + 1):
    print(f"Plan {plan}:", *(operation.label for operation in route.plan(plan)))

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# There are two choices at the fork, and for each of them three places for O1: first, second or
# third.
#
# </details>
#
# Each order is a plan. The reader unfolds the network into a process graph of the kind that
# you know, in which one operation may stand at several nodes, so the GA runs on it unchanged.
#
# The standard set is the 24 problems of Kim, Park and Ko (2003), which are in the GitHub repository
# `Lhongpei/ipps-drl`. One of their jobs has more than four billion plans. On those the paper's EGA
# ends about 20% above the optimum, while the memetic GA of lesson 12 reaches it on all 24. The
# manual's page `memetic.md` has the method.

# %% [markdown]
# ## Recap
#
# - Job, operation, machine and time make a shop. `cell`, `next` and `transport` add the rest.
# - Read the notes: they say what was understood, and what was left out.
# - Look at the graphs before you trust a result, and compare the result with the lower bound.
# - `dt.parse` and `dt.read` bring a shop in. `dt.write` and `.save` take things out.

# %% [markdown]
# ## Exercises
#
# **10.1** A shelf is cut (2), sanded (3.5) and oiled (1), and its trip takes 5. This table has
# three faults. Put `table` in place of the dots, read the message, and mend them one by one.
# The line numbers in the messages count the empty first line.

# %%
table = """
job,   operation, next, transport, Saw, Bench
Shelf, cut,       snad, 5,         2,
Shelf, sand,      oil,  ,          ,    3.5 h
Shelf, oil,       cut,  ,          ,    1
"""
check("mend-the-table", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# table = """
# job,   operation, next, transport, Saw, Bench
# Shelf, cut,       sand, 5,         2,
# Shelf, sand,      oil,  ,          ,    3.5
# Shelf, oil,       ,     ,          ,    1
# """
# check("mend-the-table", table)
# ```
#
# A misspelt successor, a unit in a time column, and an arrow back to the start that makes a cycle.
# The reader could have guessed at the first two. It stops instead, because a wrong guess would give
# you a convincing schedule for a shop that you do not have.
#
# </details>

# %% [markdown]
# **10.2** Write a table for one job, a frame. It starts with `cut`. Then it gets either a `weld`,
# or a `drill` and after that a `bolt`. Both ways end with `paint`. Machines and times are up to
# you.

# %%
check("write-a-fork", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# table = """
# job,   operation, next,       Saw, Welder, Bench
# Frame, cut,       weld|drill, 2,   ,
# Frame, weld,      paint,      ,    5,
# Frame, drill,     bolt,       ,    ,       2
# Frame, bolt,      paint,      ,    ,       2
# Frame, paint,     ,           ,    ,       3
# """
# check("write-a-fork", table)
# ```
#
# `paint` has one row, although two arrows lead to it. `weld` is written first in the fork, so it is
# the upper edge, and welding is Plan 1.
#
# </details>

# %% [markdown]
# **Next:** [the map of the course](00-start-here.ipynb) has the other routes.
