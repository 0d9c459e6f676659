# %% [markdown]
# # 11. Write it yourself
#
# **Aim:** write the whole EGA in about 80 lines of plain Python, and race it against ours.
#
# **Before you start:** lessons 1 to [7](07-the-whole-ega.ipynb).
#
# ## The shop and the chromosome
#
# Your code will call nothing from our library. It gets a shop as plain dictionaries and lists. Here
# is the tiny shop.

# %%
import dipps_teach as dt
from dipps_teach.exercises import Workbench, predict

bench = Workbench()
shop = bench.plain(dt.tiny_shop())
for job in shop:
    for cell in shop[job]:
        print(f"shop[{job}][{cell}] =", shop[job][cell])

# %% [markdown]
# - `shop[job]` has an entry for each cell that can make the job. Jobs, cells and plans count from
#   1.
# - `shop[job][cell]["trip"]` is the transport time.
# - `shop[job][cell]["plans"][plan]` is a list of operations, in order. Each is a dictionary from
#   machine to time, in no particular order.
#
# A chromosome is three lists, `(cells, plans, genes)`. Lists count from 0, so a job's cell is
# `cells[job - 1]`.
#
# ```text
# ([1, 1, 2], [2, 1, 2], [(1, 2), (3, 1), (2, 2), (1, 1), (2, 1), (3, 1)])
# ```
#
# Two rules hold throughout. **Never change a list that you were given**, because the same parent
# may be in the population several times; build a new one. And **draw only from `rng`**:
# `rng.randint(low, high)` includes both ends, `rng.choice(a_list)` picks one item,
# `rng.shuffle(a_list)` shuffles in place, and `rng.random()` is a number from 0 up to 1.
#
# There are six pieces. `bench.fit` checks each one alone. Until yours is right it gives you a
# working **stand-in** under the same name, so you can take the pieces in any order, and the race at
# the end always runs.

# %% [markdown]
# ## 11.1 A random chromosome
#
# Draw a cell for each job, then a plan there, then a random order of the job digits, and a machine
# digit for each gene that fits its operation ([lesson 2](02-encoding.ipynb)). A job has as many
# genes as its longest plan in *any* cell. A factitious gene may simply take the digit 1. The
# mutation will need fresh digits too, so a helper function pays.


# %%
def random_chromosome(shop, rng): ...


random_chromosome = bench.fit("random_chromosome", random_chromosome)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def fresh_digits(shop, job, cell, plan, rng):
#     count = max(len(each) for route in shop[job].values() for each in route["plans"].values())
#     digits = [rng.randint(1, len(times)) for times in shop[job][cell]["plans"][plan]]
#     return digits + [1] * (count - len(digits))
#
#
# def random_chromosome(shop, rng):
#     cells, plans, digits, order = [], [], {}, []
#     for job in shop:
#         cells.append(rng.choice(list(shop[job])))
#         plans.append(rng.choice(list(shop[job][cells[-1]]["plans"])))
#         digits[job] = fresh_digits(shop, job, cells[-1], plans[-1], rng)
#         order += [job] * len(digits[job])
#     rng.shuffle(order)
#     return cells, plans, [(job, digits[job].pop(0)) for job in order]
#
#
# random_chromosome = bench.fit("random_chromosome", random_chromosome)
# ```
#
# Shuffle the job digits, not the finished genes. A digit belongs to its job's k-th operation, and
# must stay in that place among the job's genes.
#
# </details>

# %% [markdown]
# ## 11.2 The decoder
#
# Return the final makespan ([lesson 3](03-decoding.ipynb)). Take the genes from left to right, and
# skip factitious ones. Keep each job's JCT, and for each machine *of each cell* a sorted list of
# bookings. Your answers to exercises 2.2, 3.2 and 1.2 are most of it.


# %%
def decode(shop, chromosome): ...


decode = bench.fit("decode", decode)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def decode(shop, chromosome):
#     cells, plans, genes = chromosome
#     done, ready, diaries = dict.fromkeys(shop, 0), dict.fromkeys(shop, 0), {}
#     for job, digit in genes:
#         operations = shop[job][cells[job - 1]]["plans"][plans[job - 1]]
#         if done[job] == len(operations):
#             continue  # a factitious gene
#         times = operations[done[job]]
#         machine = sorted(times)[digit - 1]
#         busy = diaries.setdefault((cells[job - 1], machine), [])
#         start = ready[job]
#         for begin, end in sorted(busy):
#             if start + times[machine] <= begin:
#                 break
#             start = max(start, end)
#         ready[job] = start + times[machine]
#         busy.append((start, ready[job]))
#         done[job] += 1
#     arrivals = []
#     for cell in set(cells):
#         jobs = [job for job in shop if cells[job - 1] == cell]
#         trip = max(shop[job][cell]["trip"] for job in jobs)
#         arrivals.append(max(ready[job] for job in jobs) + trip)
#     return max(arrivals)
#
#
# decode = bench.fit("decode", decode)
# ```
#
# The cells share nothing, so there is no need to decode them one after the other. One pass over the
# genes serves them all.
#
# </details>

# %% [markdown]
# ## 11.3 The wheel
#
# Spin the shifted wheel once, and return the winner's position in `makespans`, counted from 0
# ([lesson 4](04-selection.ipynb)).


# %%
def spin(makespans, rng): ...


spin = bench.fit("spin", spin)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def spin(makespans, rng):
#     leads = [max(makespans) - makespan for makespan in makespans]
#     if sum(leads) == 0:
#         return rng.randint(0, len(makespans) - 1)
#     pointer = rng.random() * sum(leads)
#     for position, lead in enumerate(leads):
#         pointer -= lead
#         if pointer < 0:
#             return position
#
#
# spin = bench.fit("spin", spin)
# ```
#
# No fitness and no EM appear, because they cancel out. The check spins thousands of times and
# compares the wins with the shares.
#
# </details>

# %% [markdown]
# ## 11.4 The crossover
#
# Return the one offspring that has the order of `keeper`, its jobs up to `cut`, and the other jobs
# of `donor` ([lesson 5](05-crossover.ipynb)).


# %%
def cross(keeper, donor, cut): ...


cross = bench.fit("cross", cross)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def cross(keeper, donor, cut):
#     waiting = {}
#     for job, digit in donor[2]:
#         waiting.setdefault(job, []).append(digit)
#     genes = [(job, digit if job <= cut else waiting[job].pop(0)) for job, digit in keeper[2]]
#     return keeper[0][:cut] + donor[0][cut:], keeper[1][:cut] + donor[1][cut:], genes
#
#
# cross = bench.fit("cross", cross)
# ```
#
# Calling it again with the parents swapped, at the same cut, gives the other offspring.
#
# </details>

# %% [markdown]
# ## 11.5 The mutation
#
# Draw a scheme and a job, apply that mask, and return the new chromosome ([lesson
# 6](06-mutation.ipynb)). If the job has no other cell or plan to move to, it keeps the one that it
# has.


# %%
def mutate(shop, chromosome, rng): ...


mutate = bench.fit("mutate", mutate)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def mutate(shop, chromosome, rng):
#     cells, plans = list(chromosome[0]), list(chromosome[1])
#     scheme, job = rng.randint(1, 3), rng.choice(list(shop))
#     cell, plan = cells[job - 1], plans[job - 1]
#     if scheme == 3:
#         cell = rng.choice([other for other in shop[job] if other != cell] or [cell])
#         plan = rng.choice(list(shop[job][cell]["plans"]))
#     elif scheme == 2:
#         plan = rng.choice([other for other in shop[job][cell]["plans"] if other != plan] or [plan])
#     cells[job - 1], plans[job - 1] = cell, plan
#     digits = fresh_digits(shop, job, cell, plan, rng)
#     genes = [(owner, digits.pop(0) if owner == job else digit) for owner, digit in chromosome[2]]
#     return cells, plans, genes
#
#
# mutate = bench.fit("mutate", mutate)
# ```
#
# `fresh_digits` is the helper from 11.1. An empty list counts as false, so `others or [cell]` falls
# back on the present cell.
#
# </details>

# %% [markdown]
# ## 11.6 The loop
#
# Follow the six points of [lesson 7](07-the-whole-ega.ipynb) with the paper's settings: a
# population of 30, a crossover rate of 0.85 and a mutation rate of 0.05. A cut falls after any job
# but the last, and a pair is crossed both ways at that one cut. Call the five functions above by
# their names. Return the history: a list of `generations` populations, each a list of chromosomes,
# of which the first is the random one. Leave out the rule that stops a converged run.


# %%
def evolve(shop, generations, rng): ...


evolve = bench.fit("evolve", evolve)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def evolve(shop, generations, rng):
#     history = [[random_chromosome(shop, rng) for _ in range(30)]]
#     while len(history) < generations:
#         makespans = [decode(shop, chromosome) for chromosome in history[-1]]
#         children = [history[-1][spin(makespans, rng)] for _ in range(30)]
#         for i in range(0, 30, 2):
#             if rng.random() < 0.85:
#                 first, second, cut = children[i], children[i + 1], rng.randint(1, len(shop) - 1)
#                 children[i], children[i + 1] = cross(first, second, cut), cross(second, first, cut)
#         history.append([mutate(shop, c, rng) if rng.random() < 0.05 else c for c in children])
#     return history
#
#
# evolve = bench.fit("evolve", evolve)
# ```
#
# A GA with a broken operator still improves, so the check does not go by the result alone. It
# traces each offspring back to its parents, and counts the crosses and the mutants.
#
# </details>

# %% [markdown]
# ## Watch it run
#
# This is your GA on lesson 1's crowded shop, for 100 generations. Run this cell again whenever you
# have fitted another piece.

# %% tags=["animation"]
crowded = dt.crowded_shop()
print(bench)
dt.widgets.evolution(bench.run(crowded, seed=1))

# %% [markdown]
# ## The race
#
# Each method may find the makespans of 1,800 chromosomes, which is 60 generations. *Random search*
# just draws that many and keeps the best. **Predict:** over ten seeds, will yours do better than
# ours, or worse?

# %%
predict()
methods = {"yours": bench.run, "ours": "ega", "random search": "random"}
race = dt.experiment(crowded, methods, seeds=10, evaluations=1800, optimum=118)
dt.plots.boxes(race)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Neither, beyond luck: it is the same algorithm. A seed gives other runs in yours, because you draw
# your random numbers in another order, but the two boxes should overlap, and both medians should
# lie to the left of random search. To beat ours, try letting the best parent survive. The check
# insists on the paper's loop, so fit such a variant unchecked: `bench.pieces["evolve"] = my_loop`.
#
# </details>

# %% [markdown]
# ## Recap
#
# - A GA is six small functions, and only the decoder looks at times.
# - Check each alone. The whole will improve even when a part is broken.
#
# **Next:** [8. Is it any good?](08-is-it-any-good.ipynb)
