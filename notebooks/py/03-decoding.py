# %% [markdown]
# # 3. Decoding
#
# **Aim:** turn a chromosome into a Gantt chart on paper, by the paper's Steps 1-5.
#
# **Before you start:** [lesson 2](02-encoding.ipynb), for what each gene means.

# %% [markdown]
# ## Booking the machines
#
# A chromosome says where each operation runs, but not when. **Decoding** finds the times. Think of
# each machine as having a diary. The genes queue up, left to right, and each books the earliest
# free slot that is long enough, once its job's previous operation is over. A booking is never
# moved.
#
# The paper has names for the four numbers that a gene needs.
#
# | Name | Stands for | Meaning |
# |---|---|---|
# | **JCT** | job completion time | when this job's previous operation ends; at first 0 |
# | **MCT** | machine completion time | when the last booking on this machine ends; at first 0 |
# | **PT** | processing time | how long this operation takes on this machine |
# | **IP** | idle point | the start of the first gap that can hold it |
#
# A gap in the diary between JCT and MCT is an **idle area**. Idle time before JCT is of no use,
# because the job is not ready yet.

# %% [markdown]
# ## Six genes by hand
#
# Take a pencil, and draw two rows for M1 and M2 with a time axis from 0 to 12. This chromosome puts
# all three jobs of a **tiny shop**, with two machines in each of two cells, into MC 1. The table
# has already looked up each gene's machine and time.

# %%
from random import Random

import dipps_teach as dt
from dipps_teach.exercises import check, drill, practice, predict

tiny = dt.tiny_shop()
small = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)")
dt.plots.gene_table(tiny, small)

# %% [markdown]
# **Gene 1** is Job 1 on M1. Nothing is booked, so JCT = MCT = 0, and it runs from 0 to 4.
#
# **Gene 2** is Job 1 on M2. The machine is free (MCT = 0), but the job is not ready until JCT = 4.
# It runs from 4 to 7, which leaves M2 idle from 0 to 4.
#
# **Gene 3** is Job 2 on M2, with PT = 2. The job is ready at JCT = 0, and the machine's last
# booking ends at MCT = 7. It need not wait until 7: the idle area from 0 to 4 holds it. So IP = 0
# and it runs from 0 to 2. MCT stays at 7.
#
# **Now do genes 4, 5 and 6 yourself.** Be careful with gene 5. Then compare with this table;
# its Steps column is explained next.

# %%
predict()
dt.trace_decoding(tiny, small)

# %% [markdown]
# ## The rule
#
# The cells share nothing, so they are decoded one after the other. Within a cell:
#
# - **Step 1.** Take the next gene of this cell, skipping factitious ones.
# - **Step 2.** Is JCT greater than MCT? Then the machine is waiting for the job: start at **JCT**.
# - **Step 3.** If not, is there any idle area between JCT and MCT? If there is none, start at
#   **MCT**.
# - **Step 4.** If there is, take the earliest that holds PT, and start at **IP**. If all are too
#   short, start at **MCT**.
# - **Step 5.** JCT is now the end of this operation. So is MCT, unless the operation went into an
#   idle area. If genes are left, go round again.
#
# When all cells are done, equation (2) adds the trips.

# %% [markdown]
# <details><summary>How we read the paper</summary>
#
# JCT = MCT is "not greater", so it goes on to Step 3. An exact fit is a fit. And the paper's
# updates in Steps 2 and 3, carried out in the order printed, would add PT twice; we add it once.
#
# </details>

# %% [markdown]
# Here are Steps 2 to 4 as `dt.decode` and the stepper run them. `busy` is the machine's diary,
# a list of `(start, end)` pairs. (A search decodes thousands of chromosomes, so it uses a faster
# decoder that keeps no record. Our tests hold the two to the same start times.)

# %%
from dipps_teach.ga.decoding import find_start, idle_areas

dt.plots.source(find_start, idle_areas)

# %% [markdown]
# ## The stepper
#
# Here are the same six genes, one step at a time.

# %% jupyter={"source_hidden": true} tags=["animation"]
dt.widgets.decoding(tiny, small).guide(
    "Press Forward, and say what will happen before each press. The six genes take all four "
    "ways through the flow chart.",
    "Click on gene 3, and later on gene 5. Watch the idle area turn from grey to green (it "
    "fits) or red (too short).",
)

# %% [markdown]
# ## Your turn, on the picture
#
# Now you are the decoder. The genes of MC 1 come first.
# For each gene, look up its operation, machine and PT, and click the
# square in which its bar starts. Each move is judged at once. Go on until you get two or three
# questions right first time.

# %%
practice("decoding")

# %% [markdown]
# ## The case study
#
# The paper's chromosome is so good that jobs hardly ever get in each other's way.

# %%
shop = dt.case_study()
best = dt.paper_chromosome()

# %% jupyter={"source_hidden": true} tags=["animation"]
dt.widgets.decoding(shop, best).guide(
    "Just one gene uses an idle area, near the end. Find it. How well does it fit?",
    "Pick Example 1, a poorer chromosome that takes every way through the flow chart. You can "
    "also edit the text and press Enter.",
)

# %% [markdown]
# ## Why bother with idle areas?
#
# A simpler decoder would drop Steps 3 and 4, and always start at the later of JCT and MCT. Its
# schedules are called **semi-active**: no operation can start earlier unless it jumps a queue. The
# paper's are **active**: no operation can start earlier even by jumping a queue, unless it delays
# another.
#
# **Predict:** can the active schedule of a chromosome ever be *longer* than the semi-active one?

# %%
predict()
gains = [
    dt.decode(shop, each, active=False).makespan - dt.decode(shop, each).makespan
    for each in dt.random_population(shop, 1000, Random(1))
]
print("Of 1,000 random chromosomes, active decoding is")
print(f"shorter for {sum(gain > 0 for gain in gains)}, by up to {max(gains)}")
print(f"longer for {sum(gain < 0 for gain in gains)}")

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# It is never longer. Filling a gap delays nobody, and it leaves the end of the diary free for the
# genes still to come. Nor do we lose anything by looking only at active schedules: take an optimal
# schedule, move operations earlier for as long as you can, and you have an active one that is still
# optimal. The decoder thus repairs many a clumsy order for free, and the genetic algorithm has less
# to get right.
#
# </details>

# %% jupyter={"source_hidden": true}
dt.widgets.decoders(shop).guide(
    "Look through some random chromosomes, and watch the bars jump the queue. Numbers 6, 8 and "
    "12 are striking.",
)

# %% [markdown]
# ## Recap
#
# - Genes book their machines from left to right, cell by cell.
# - An operation starts at JCT, at IP or at MCT: always the earliest time at which the job is ready
#   and the machine is free for long enough.
# - Every valid chromosome gives a schedule that obeys the rules. The algorithm never has to repair
#   one.

# %% [markdown]
# ## Exercises
#
# **3.1** A machine is booked from 5 to 8, from 12 to 14 and from 20 to 23. The next gene has JCT =
# 9 and PT = 4. When does it start?

# %%
check("predict-start", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("predict-start", 14)
# ```
#
# The gap from 8 to 12 would hold it, but the job is not ready until 9, which leaves only 3. The
# next idle area holds it, so IP = 14. JCT becomes 18, and MCT stays at 23.
#
# </details>

# %% [markdown]
# **3.2** Write a decoder's heart yourself, returning only the start time. `busy` is a sorted list
# of `(start, end)` pairs, and may be empty. It can be done in five lines, without ever naming MCT.


# %%
def start_time(busy, jct, pt): ...


check("find-start", start_time)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def start_time(busy, jct, pt):
#     candidate = jct
#     for start, end in busy:
#         if candidate + pt <= start:  # it fits in front of this booking
#             break
#         candidate = max(candidate, end)
#     return candidate
#
#
# check("find-start", start_time)
# ```
#
# The paper's four branches are one idea: the earliest time from JCT on that is free for PT. With
# `<` for `<=` you would miss exact fits, and without `max` an old booking could pull the start back
# before JCT.
#
# </details>

# %% [markdown]
# **3.3** Find a chromosome for the tiny shop, other than `small`, whose active makespan is shorter
# than its semi-active one. `dt.plots.plan_table(tiny)` lists the plans.

# %%
check("use-a-gap", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("use-a-gap", "(1)-(1)-(2)---(1)-(1)-(2)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)")
# ```
#
# Job 1 leaves M2 idle until time 4, and Job 2 slips in before it. The gap has to be in the cell
# that delivers last, or the final makespan will not notice.
#
# </details>

# %% [markdown]
# **3.4 Drill.** Now without the picture: decode on paper. Each seed gives a new question.

# %%
question = drill("decoding", seed=100)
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
# `question.answer` holds the answer for any seed, and `dt.trace_decoding(tiny,
# question.chromosomes[0])` shows the working. The usual slip is to forget that each cell has its
# own M1 and M2.
#
# </details>

# %% [markdown]
# **Next:** [4. Fitness and selection](04-selection.ipynb)
