# %% [markdown]
# # 10. Your own shop
#
# **Aim:** describe a shop of your own in a table, solve it, and take the schedule away.
#
# **Before you start:** lessons [1](01-the-problem.ipynb) to [3](03-decoding.ipynb). Nothing here
# needs a network or the optional solvers.

# %% [markdown]
# ## A shop as a table
#
# A furniture maker has two workshops, Town and Farm, and orders for a table, a stool and a shelf. A
# table's legs can be turned on the lathe or shaped on the router. The Farm is slower and further
# from the customer, and it does not make tables.
#
# All of that fits into a table with **one row for each operation**.
#
# | Column | What goes in it | If you leave the column out |
# |---|---|---|
# | `job`, `operation` | names or numbers | they are required |
# | `cell` | a name or a number | there is one cell |
# | `next` | the operations that may follow, upper edge first, split by a vertical bar; empty ends the job | the rows form a chain |
# | `transport` | the trip, once for each job and cell | it is 0 |
# | any other | a machine: the time there, or empty if it cannot do this | |
#
# A blank job or cell means "the same as above". A job starts at the operations that nothing leads
# to. Use one unit of time throughout, small enough that the times are not tiny fractions: minutes
# rather than days.

# %%
from pathlib import Path

import dipps_teach as dt
from dipps_teach.exercises import check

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
# *all* cells would start again from the typed shop. Check the line "In use" first: every column
# that is not one of the five above counts as a machine. For a file that is already on this
# computer, you can skip the button and replace `upload.shop` below with `dt.read("my-shop.xlsx")`.

# %% [markdown]
# ## Look before you solve
#
# A table can be valid and still not say what you meant. Page through the graphs, and check that
# each plan is a real way to make the job. The usual surprise is a fork: `turn|shape` means one *or*
# the other. If both must be done, put them one after the other.

# %%
shop = upload.shop
dt.widgets.plans(shop)

# %% [markdown]
# ## Solve it
#
# `"improved"` is the GA of lesson 9. **Predict** for the furniture shop: is it worth sending
# anything to the Farm?

# %%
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
# ## Recap
#
# - One row for each operation, one column for each machine, and `next` for the arrows.
# - Look at the graphs before you trust a result, and compare the result with the lower bound.
# - `dt.parse` and `dt.read` bring a shop in. `dt.write` and `.save` take things out.

# %% [markdown]
# ## Exercises
#
# **10.1** A shelf is cut (2), sanded (3.5) and oiled (1), and its trip takes 5. This table has
# three faults. Put `table` in place of the dots, read the message, and mend them one by one.
# Messages name places as a spreadsheet would, so "C3" is the third column of line 3, counting the
# empty first line.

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
# That is the end of the course. The library is written to be read: its `ga` folder has one short
# file for each section of the paper. [Back to the start](00-start-here.ipynb)
