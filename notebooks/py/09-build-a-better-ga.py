# %% [markdown]
# # 9. Build a better GA
#
# **Aim:** find out what holds the EGA back, mend it one ingredient at a time, and race an operator
# of your own.
#
# **Before you start:** [lesson 8](08-is-it-any-good.ipynb).
#
# ## A diagnosis
#
# Think back over the three operators. Selection copies chromosomes. Crossover leaves the job digits
# where they are. Mutation does not touch them either. **No operator of the paper can change the
# order of the job digits.** The queues on the machines still change when plans and machines do. But
# which job may book first is fixed at birth: a run can only use the 30 orders of its first
# generation, and selection keeps losing some.
#
# `dt.Operators` holds the parts of the loop, and whatever you do not name stays as in the paper.
# `dt.one_of` makes one mutation out of several, by drawing one each time. So the second run below
# can also swap two job digits. Both mutate at a generous rate of 0.5.
#
# **Predict** how many of the 30 orders the paper's operators have left after 60 generations.

# %%
import dipps_teach as dt
from dipps_teach.exercises import check, predict

predict()
crowded = dt.crowded_shop()
swapping = dt.Operators(mutate=dt.one_of(dt.mask_mutation, dt.order_mutation))
runs = {}
for name, operators in [("the paper's operators", None), ("with order mutation", swapping)]:
    runs[name] = dt.evolve(
        crowded, operators=operators, generations=60, mutation_rate=0.5, keep_populations=True
    )
dt.plots.orders(runs)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# One. For the remaining 740 generations the EGA would be choosing plans and machines around one
# random order. That is a real flaw, and we can measure how much it costs.
#
# </details>

# %% [markdown]
# ## Seven ingredients
#
# Each of these is aimed at a weakness of the EGA.
#
# | | Ingredient | What it does | The weakness |
# |---|---|---|---|
# | A | **More mutation** | Raises the rate to 0.5 | Diversity collapses (lesson 7) |
# | B | **Elitism** | The best parent replaces the worst offspring | The best gets lost (lesson 7) |
# | C | **Load-aware start** | Builds the first generation from quick plans and little-used machines | Random starts are far behind the greedy rule (lesson 8) |
# | D | **Order mutation** | Swaps two job digits | Their order is frozen |
# | E | **Machine mutation** | Moves one operation to another machine | Even Scheme 1 redraws a whole job (lesson 6) |
# | F | **Tournament** | Draws two chromosomes and takes the better | One very bad chromosome makes all other slices nearly equal (exercise 4.1) |
# | G | **Order crossover** | Some jobs keep their places, and the rest come in the other parent's order | Orders are never mixed (lesson 5) |
#
# None is long. Here are three; `dt.plots.source` will show you the others.

# %%
dt.plots.source(dt.elitism, dt.tournament_selection, dt.order_mutation)

# %% [markdown]
# ## Mix your own
#
# Tick some ingredients and press **Run this mix**. It runs eight seeds on the crowded shop, each
# with a budget of 2,400 evaluations, and adds a **box plot**: a dot for each run, a box around the
# middle half, and a bar at the median.

# %% jupyter={"source_hidden": true}
dt.widgets.ingredients(crowded, optimum=118).guide(
    "Predict which single ingredient buys the most. Then run three or four alone.",
    "Run A alone, B alone, and then A with B. Is the pair worth more than its parts?",
    "D cures the flaw that we diagnosed. Add it to A, B and C. What does it buy?",
    "Find the smallest mix that does about as well as all seven.",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. The load-aware start, by far. It brings knowledge of the problem, which the blind operators
#    lack.
# 2. Yes. More mutation alone keeps losing what it finds, and elitism alone has little to protect.
# 3. Nothing that eight runs can show. Most random swaps change nothing that matters, the decoder
#    already repairs many a bad order, and every swap takes a turn from another mutation. A good
#    story about why something should help is no substitute for measuring it.
# 4. A, B and C come close. The differences among the fuller mixes are about as small as the spread.
#
# </details>

# %% [markdown]
# With all of them and a larger population, this is the method that the library calls `"improved"`.
# The manual's benchmarks page leaves each ingredient out in turn, in longer runs on a larger shop:
# what an ingredient buys depends on its company. **Predict** whether it now beats lesson 8's
# rivals.

# %%
predict()
rivals = ["ega", "climb", "greedy", "improved"]
final = dt.experiment(crowded, rivals, seeds=8, evaluations=2400, optimum=118)
dt.plots.boxes(final)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# It does, though it still falls short of the optimum. It changes things blindly, and most
# changes cannot possibly help. [Lesson 12](12-local-search-and-solvers.ipynb) shows how to tell
# which ones can.
#
# </details>

# %% [markdown]
# ## Recap
#
# - Check that your operators can reach every part of the solution. The EGA's cannot reorder the job
#   digits.
# - Add one ingredient at a time, and make each earn its place over several seeds.
# - More mutation and elitism are cheap, and together they buy a lot. The rest of the way takes
#   knowledge of the problem.

# %% [markdown]
# ## Exercises
#
# **9.1** Elitism can keep more than one. Given the makespans of the parents and of the offspring,
# return those of the next generation: the best `count` parents, and enough of the best offspring to
# keep its size.


# %%
def survivors(parents, offspring, count): ...


check("keep-the-best", survivors)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def survivors(parents, offspring, count):
#     return sorted(parents)[:count] + sorted(offspring)[: len(offspring) - count]
#
#
# check("keep-the-best", survivors)
# ```
#
# A `count` of 0 is the paper, and 1 is `dt.elitism`. More protects more, but leaves less room for
# anything new. Beware of `[:-count]`, which is empty when `count` is 0.
#
# </details>

# %% [markdown]
# **9.2** Invent a mutation, and return a new chromosome. The check accepts any that is valid, draws
# only from `rng`, and changes something fairly often. One idea: move one operation to its
# *quickest* machine. `dt.explain_genes(shop, chromosome)` gives each gene's `.position` (counted
# from 1), `.job` and `.operation` (`None` if it is factitious). An operation has the tuple
# `.machines`, and the dictionary `.times` from real machine to time.
#
# Once it passes, run the second cell again, and your mutation has a tick-box of its own. Race A and
# B with it against A and B without it.


# %%
def my_mutation(shop, chromosome, rng): ...


verdict = check("write-a-mutation", my_mutation)
verdict

# %%
dt.widgets.ingredients(crowded, mutation=my_mutation if verdict else None, optimum=118)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def my_mutation(shop, chromosome, rng):
#     gene = rng.choice([g for g in dt.explain_genes(shop, chromosome) if g.operation])
#     quickest = min(gene.operation.machines, key=gene.operation.times.get)
#     genes = list(chromosome.genes)
#     genes[gene.position - 1] = (gene.job, gene.operation.machines.index(quickest) + 1)
#     return dt.Chromosome(chromosome.cells, chromosome.plans, genes)
#
#
# verdict = check("write-a-mutation", my_mutation)
# verdict
# ```
#
# Is the difference in the medians larger than the spread? If not, you need more seeds before you
# claim anything. An operator can be valid and still lose, because it takes turns away from better
# ones.
#
# </details>

# %% [markdown]
# **Next:** [12. Local search and solvers](12-local-search-and-solvers.ipynb), or
# [10. Your own shop](10-your-own-shop.ipynb)
