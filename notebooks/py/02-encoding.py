# %% [markdown]
# # 2. Encoding
#
# **Aim:** read any gene of a chromosome, and say why the chromosome is built as it is.
#
# **Before you start:** [lesson 1](01-the-problem.ipynb), for cells, plans and process graphs.

# %% [markdown]
# ## A schedule as a string of numbers
#
# A genetic algorithm cuts solutions up, joins the pieces and changes them at random. Do that to a
# Gantt chart and you get nonsense: two operations on one machine at once, or a part painted before
# it is cut. So the algorithm never touches the chart. It works on a list of *decisions*, the
# chromosome, and a separate procedure turns those into times. Choosing how to write the decisions
# down is called **encoding**, and each entry is a **gene**.
#
# Here is the best chromosome that the paper reports, in the paper's notation and then as a picture.

# %%
from random import Random

import dipps_teach as dt
from dipps_teach.exercises import check, predict

shop = dt.case_study()
best = dt.paper_chromosome()
print(best)
dt.plots.chromosome(shop, best)

# %% [markdown]
# It has three **segments**, split by `---`.
#
# 1. **Cells**, one gene for each job. Jobs 1 and 4 go to MC 1, and Jobs 2 and 3 to MC 2.
# 2. **Plans**, one gene for each job. Job 1 follows Plan 4 of its cell, Job 2 follows Plan 1, and
#    so on.
# 3. **Operations**, one gene for each, and a few spare ones in grey that we come to below. These
#    genes have two digits: a **job digit** and a **machine digit**. From left to right they give
#    the order in which operations may book their machines.

# %% [markdown]
# ## Reading one gene by hand
#
# Take the second gene of the third segment, `(1,3)`. It does not say which operation it is, and its
# 3 does not mean machine M3. We need the graph.

# %%
dt.plots.process_graph(shop, job=1, cell=1, plan=4)

# %% [markdown]
# 1. **Which job?** The job digit says Job 1. The first two segments put it in MC 1, on Plan 4.
# 2. **Which operation?** Count Job 1's genes from the left. This is its *first*, so it stands for
#    the *first* operation of the plan, O1.
# 3. **Which machine?** List the machines that can do O1, lowest number first: M1, M2, M4, M6, M7,
#    M8. The machine digit 3 picks the *third* of them, M4, where O1 takes 12.
#
# Job 1's next gene is gene 16, `(1,4)`. **Work out** its operation and machine.

# %%
predict()
dt.plots.gene_table(shop, best, job=1)

# %% [markdown]
# ## Three tricks, and the reason for each
#
# **A job's k-th gene is its k-th operation.** If genes named their operations, a shuffle could put
# O10 before O1. Since they name only the job, every order of the job digits respects every plan.
# Whichever of Job 1's genes comes first *is* O1.
#
# **The machine digit is a position in a list.** The paper calls it a *substituted machine number*.
# Real machine numbers have holes: O1 cannot run on M3 or M5. Positions have none, so drawing a
# machine is just drawing a number from 1 to the length of the list. The list runs from the lowest
# machine number to the highest.
#
# **Spare genes keep the length fixed.** Plans differ in length, so a change of plan would otherwise
# add or remove genes. Instead each job always holds as many genes as its longest plan in any cell.
# If the chosen plan is shorter, the job's last genes are **factitious**, the paper's word for
# dummies, and are skipped. Plan 4 has four operations and Job 1 has five genes, which is why gene
# 19 is grey.

# %%
print("Genes of each job:", [job.gene_count for job in shop.jobs])
print("Factitious:", [gene.position for gene in dt.explain_genes(shop, best) if gene.factitious])

# %% [markdown]
# Because every chromosome of a shop has the same shape, any two of them can be lined up and
# crossed, as lesson 5 will do.

# %% [markdown]
# ## One gene, four views
#
# Click on a gene below. Its place in the chromosome, its node in the graph, its machine and its bar
# light up together.

# %% jupyter={"source_hidden": true}
dt.widgets.genes(shop, best).guide(
    "Genes 3, 4 and 5 all read (2,1). Are they on the same machine? Step through them.",
    "Go to gene 19. Where are its node and its bar?",
    "Stay on gene 19. Predict what happens when its job's plan goes from 4 to 2, then try it. "
    "Look at gene 16 too.",
    "Press Reset, go to gene 2, and change its job's cell to MC 2. The third segment is as it "
    "was. Is there a schedule?",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. They are three operations on three machines.
# 2. It has neither, because it is factitious.
# 3. The gene wakes up, because Plan 2 has five operations. But its digit 4 is too large for O10,
#    which has three machines. Gene 16 has the same trouble with O2, and there is no schedule.
# 4. No. Job 1 has only three plans there, so the plan gene has to give way too, and `(1,3)` now
#    points into another graph, where O1 has just two machines.
#
# </details>

# %% [markdown]
# ## Digits belong to their plan
#
# One changed number can break a chromosome. The library then refuses it
# rather than guess what was meant.

# %%
changed = dt.Chromosome(cells=best.cells, plans=(2, 1, 2, 2), genes=best.genes)
try:
    dt.decode(shop, changed)
except dt.InputError as error:
    print(error)

# %% [markdown]
# So the segments depend on each other: the cell gives the plan number its meaning, and the plan
# gives the machine digits theirs. **A job's cell, plan and digits are one package.** Remember this,
# because it explains the design of both the crossover and the mutation.

# %% [markdown]
# ## The first population
#
# A random chromosome is drawn in that same order of dependence: cells, then plans, then the order
# of the job digits, and machine digits last. A factitious gene has no list of machines, so its
# digit is drawn from 1 to the largest choice in the shop. `Random(1)` is a random generator with
# seed 1; change the seed to draw other chromosomes.

# %%
population = dt.random_population(shop, size=30, rng=Random(1))
makespans = [dt.decode(shop, each).makespan for each in population]
print(f"All 30 are valid, with makespans from {min(makespans)} to {max(makespans)}.")
dt.plots.chromosome(shop, population[0])

# %% [markdown]
# ## Recap
#
# - Three segments: a cell for each job, a plan for each job, and genes that order the operations
#   and pick their machines.
# - A job's k-th gene is the k-th operation of its plan. Genes beyond the plan are factitious.
# - A machine digit is a position in that operation's list of machines.
# - Change a job's cell or plan, and its digits lose their meaning.

# %% [markdown]
# ## Exercises
#
# **2.1** In `best`, gene 10 is `(3,2)`. Which operation is it, and on which real machine? Answer
# like `("O5", "M7")`. You will need `dt.plots.process_graph(shop, job=3, cell=2, plan=2)`.

# %%
check("read-a-gene", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("read-a-gene", ("O9", "M3"))
# ```
#
# Job 3 has genes 6, 8 and 10 so far, so this is its third. Its plan is O1, O3, O9, O10. O9 can run
# on M1, M3 and M5, and digit 2 picks M3.
#
# </details>

# %% [markdown]
# **2.2** `times` maps each machine that can do an operation to its time, in no particular order,
# like `{7: 11, 1: 16, 4: 12}`. Return the real machine for a machine digit.


# %%
def real_machine(times, digit): ...


check("real-machine", real_machine)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def real_machine(times, digit):
#     return sorted(times)[digit - 1]
#
#
# check("real-machine", real_machine)
# ```
#
# The list is sorted by machine number, not by time, so digit 1 need not be the quickest. Digits
# count from 1 and Python's lists from 0.
#
# </details>

# %% [markdown]
# **2.3** Here is a tiny shop, in which every job has two genes. Write a chromosome, as text in the
# paper's notation, that makes Job 1 in MC 1 by O1 on M2 and O3 on M1; Job 2 in MC 1 by O1 on M2 and
# O2 on M1; and Job 3 in MC 2 by O3 alone.

# %%
dt.plots.plan_table(dt.tiny_shop())

# %%
check("write-a-chromosome", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("write-a-chromosome", "(1)-(1)-(2)---(2)-(1)-(2)---(1,2)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)")
# ```
#
# Job 3's O3 runs on M2, but its digit is 1, since M2 is the first machine in its list. Its second
# gene is factitious and must still be there. Any order of the job digits is right, as long as each
# job's own digits stay in sequence.
#
# </details>

# %% [markdown]
# **Next:** [3. Decoding](03-decoding.ipynb)
