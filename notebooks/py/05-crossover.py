# %% [markdown]
# # 5. Crossover
#
# **Aim:** cross two chromosomes by hand, and say why the obvious way fails.
#
# **Before you start:** [lesson 2](02-encoding.ipynb), above all that a job's cell, plan and digits
# are one package.

# %% [markdown]
# ## The best of both
#
# One schedule has found a good way to make Jobs 1 and 2, but is clumsy with Job 3. Another has it
# the other way round. **Crossover** takes two such **parents** and makes two **offspring** from
# their parts, in the hope that one of them gets both good halves. It does not know which halves are
# good. It mixes at random, and selection sorts out the results.
#
# Here are two parents from the tiny shop.

# %%
from collections import Counter
from random import Random

import dipps_teach as dt
from dipps_teach.exercises import check, drill, practice, predict

tiny = dt.tiny_shop()
parent1 = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(1,2)-(1,1)-(2,1)-(3,1)-(2,2)-(3,2)")
parent2 = dt.Chromosome.parse("(2)-(1)-(2)---(1)-(1)-(1)---(3,2)-(2,2)-(3,1)-(2,1)-(1,1)-(1,1)")

# %% [markdown]
# ## First, the obvious way
#
# The textbook **one-point crossover** cuts both strings at the same place and swaps the tails. Let
# us cut the third segment in the middle. **Predict** whether the offspring can be decoded.


# %%
def naive_crossover(first, second, point):
    return dt.Chromosome(first.cells, first.plans, first.genes[:point] + second.genes[point:])


predict()
broken = naive_crossover(parent1, parent2, point=3)
print(broken)
print("Genes of each job:", dict(Counter(broken.order)))
try:
    dt.decode(tiny, broken)
except dt.InputError as error:
    print(error)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Job 1 stood early in one parent and late in the other, so the offspring has it twice over. Job 3
# has vanished. Even when the counts happen to come out right, the digits from the second parent
# were chosen for other plans, and may be out of range.
#
# </details>

# %% [markdown]
# How often does the obvious way give a valid offspring in the case study?

# %%
shop = dt.case_study()
rng = Random(1)
valid = 0
for _ in range(1000):
    first, second = dt.random_population(shop, 2, rng)
    try:
        dt.decode(shop, naive_crossover(first, second, point=11))
        valid += 1
    except dt.InputError:
        pass
print(f"Valid offspring: {valid} of 1,000")

# %% [markdown]
# ## The paper's way: cut between jobs
#
# The paper does not cut the string of operations. It cuts the *list of jobs*. With the **cut**
# after Job 2, Offspring 1 takes Jobs 1 and 2 from Parent 1 and the remaining jobs from Parent 2.
# Each job travels as a whole package.
#
# 1. **Cells and plans.** Copy Parent 1 up to the cut and Parent 2 after it, at the same cut in both
#    segments.
# 2. **Job digits.** Copy them all from Parent 1, where they stand. Every job keeps the right number
#    of genes.
# 3. **Machine digits.** A job up to the cut keeps its digits from Parent 1. A job after the cut
#    takes its digits from Parent 2, in order: its first gene gets the digit of its first gene
#    there, and so on.
#
# Offspring 2 is made in the same way with the parents' roles swapped. Let us work out Offspring 1
# for our two parents, cutting after Job 2. The table leaves out the dashes of the notation, and its
# bold numbers come from Parent 2.
#
# | | Cells | Plans | Third segment |
# |---|---|---|---|
# | Parent 1 | 1 1 1 | 1 1 1 | (1,2) (1,1) (2,1) (3,1) (2,2) (3,2) |
# | Parent 2 | 2 1 **2** | 1 1 **1** | (3,**2**) (2,2) (3,**1**) (2,1) (1,1) (1,1) |
# | Leave Job 3 blank | 1 1 _ | 1 1 _ | (1,2) (1,1) (2,1) (3,_) (2,2) (3,_) |
# | Fill in, in order | 1 1 **2** | 1 1 **1** | (1,2) (1,1) (2,1) (3,**2**) (2,2) (3,**1**) |
#
# Job 3's digits stood at positions 1 and 3 of Parent 2, and they land at positions 4 and 6. **Write
# down Offspring 2**, and then check it against the picture.

# %%
predict()
record = dt.crossover(parent1, parent2, cut=2)
dt.plots.crossover(tiny, record)

# %% [markdown]
# Numbers in light boxes come from Parent 1, and those in dark boxes from Parent 2. These Gantt
# charts have a row for each *job*, with the machine written on each bar, so that you can see a job
# move as a whole.

# %% [markdown]
# <details><summary>How we read the paper</summary>
#
# The paper says that the digits go to "their corresponding positions". We read that as *the same
# gene of the same job*. Copying position by position would hand Job 3 a digit that was chosen for
# another job's operation, which is just how the naive crossover broke.
#
# </details>

# %% [markdown]
# ## Your turn, on the picture
#
# Fill in Offspring 1. For each outlined blank, click the gene of a parent that it comes from. Each
# move is judged at once. Go on until you get two or three questions right first time.

# %%
practice("crossover")

# %% [markdown]
# Here is the library's code for one offspring.

# %%
from dipps_teach.ga.crossover import child

dt.plots.source(child)

# %% [markdown]
# ## Move the cut
#
# Now two random parents of the case study. With four jobs the cut can fall after Job 1, 2 or 3, and
# the algorithm draws it at random.

# %%
parents = dt.random_population(shop, 2, Random(3))

# %% jupyter={"source_hidden": true}
dt.widgets.crossover(shop, parents).guide(
    "Click between two jobs to cut there. At any cut, what shades do the job digits of an "
    "offspring have?",
    "At cut 3, only Job 4 is swapped. Does it keep its machines? Does it keep its times?",
    "At cut 2, compare the four makespans.",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. All one shade. The order of the job digits is never mixed.
# 2. It keeps its cell and its machines, but the *times* can change, because it has other neighbours
#    now.
# 3. One offspring is far better than both parents, and the other is far worse. Lesson 7 measures
#    what such luck adds up to.
#
# </details>

# %% [markdown]
# ## What crossover cannot do
#
# Every package in an offspring was already in a parent, and so was its order of job digits.
# Crossover deals the same cards into new hands. If no chromosome has a good way to make Job 2, no
# amount of crossing will find one. And two equal parents have offspring equal to themselves, so
# crossover falls idle once selection has filled the population with copies. With a single job there
# is nowhere to cut, and the offspring are copies too.

# %% [markdown]
# ## Recap
#
# - Cutting the third segment loses some operations and doubles others.
# - The paper cuts between jobs. A job's cell, plan and machine digits move together, so every
#   offspring is valid.
# - Job digits stay where they are. Each offspring has the order of one parent.

# %% [markdown]
# ## Exercises
#
# **5.1** Cross these parents with the cut after Job 2, and give **Offspring 2** as text in the same
# notation.
#
# ```text
# Parent 1  (1)-(1)-(2)---(2)-(1)-(1)---(3,2)-(1,2)-(2,1)-(3,1)-(1,1)-(2,2)
# Parent 2  (1)-(1)-(1)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,1)-(1,1)-(3,2)
# ```

# %%
check("predict-offspring", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("predict-offspring", "(1)-(1)-(2)---(1)-(1)-(1)---(2,2)-(2,1)-(1,1)-(3,2)-(1,1)-(3,1)")
# ```
#
# Offspring 2 starts as a copy of Parent 2. Job 3 then takes cell 2, plan 1 and the digits 2, 1 from
# Parent 1.
#
# </details>

# %% [markdown]
# **5.2** Without looking back at the source, write the crossover. Return the offspring that has the
# order of `keeper`, its jobs up to `cut`, and the other jobs of `donor`. A chromosome has the
# tuples `.cells`, `.plans` and `.genes`, and `.digits(job)` gives one job's machine digits.
# `dt.Chromosome(cells, plans, genes)` makes a new one.


# %%
def my_crossover(keeper, donor, cut): ...


check("write-crossover", my_crossover)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def my_crossover(keeper, donor, cut):
#     seen = Counter()
#     genes = []
#     for job, _ in keeper.genes:
#         source = keeper if job <= cut else donor
#         genes.append((job, source.digits(job)[seen[job]]))
#         seen[job] += 1
#     cells = keeper.cells[:cut] + donor.cells[cut:]
#     plans = keeper.plans[:cut] + donor.plans[cut:]
#     return dt.Chromosome(cells, plans, genes)
#
#
# check("write-crossover", my_crossover)
# ```
#
# `seen` counts how many of each job's genes have gone by, which is the *k* in "the k-th gene".
# Factitious genes need no special care: they travel with the rest of the package.
#
# </details>

# %% [markdown]
# **5.3 Drill.** Now without the picture. Each seed gives a new pair of parents.

# %%
question = drill("crossover", seed=100)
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
# `question.answer` holds the answer for any seed. On paper it is easiest to copy Parent 1, rub out
# the numbers of the jobs after the cut, and fill the blanks from Parent 2, one job at a time.
#
# </details>

# %% [markdown]
# **Next:** [6. Mutation](06-mutation.ipynb)
