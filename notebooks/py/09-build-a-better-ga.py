# %% [markdown]
# # 9. Build a better GA
#
# **Aim:** find out what holds the EGA back, mend it one ingredient at a time, and race an operator
# of your own.
#
# **Before you start:** [lesson 8](08-is-it-any-good.ipynb). This lesson also takes most of a
# minute, and needs the optional solvers.

# %% [markdown]
# ## A diagnosis
#
# Think back over the three operators. Selection copies chromosomes. Crossover leaves the job digits
# where they are. Mutation does not touch them either. **No operator of the paper can change the
# order of work.** A run can only use the 30 orders that it was born with, and selection keeps
# losing some.
#
# **Predict** how many are left after 60 generations on lesson 8's shop of 20 jobs. For contrast,
# the second run can also swap two job digits. Both mutate at a generous rate of 0.5. `dt.Operators`
# holds the parts of the loop, and whatever you do not name stays as in the paper. `dt.one_of` makes
# one mutation out of several, by drawing one each time, and `partial` makes a version of a function
# with some arguments filled in.

# %%
from functools import partial
from itertools import pairwise

import dipps_teach as dt
from dipps_teach.exercises import check

large = dt.generate(jobs=20, cells=3, machines=6, seed=1)
watch = partial(dt.evolve, large, generations=60, mutation_rate=0.5, keep_populations=True)
swapping = dt.Operators(mutate=dt.one_of(dt.mask_mutation, dt.order_mutation))
runs = {"the paper's operators": watch(), "with order mutation": watch(operators=swapping)}
assert len({each.order for each in runs["the paper's operators"].history[-1].population}) == 1
dt.plots.orders(runs)

# %% [markdown]
# One. For the remaining 740 generations the EGA would be choosing plans and machines around one
# random order. That is a real flaw, and we can measure how much it costs.

# %% [markdown]
# ## Six ingredients
#
# Each of these mends a weakness that you have seen.
#
# | Ingredient | What it does | The weakness |
# |---|---|---|
# | **Elitism** | The best parent replaces the worst offspring | The best gets lost (lesson 7) |
# | **Load-aware start** | Builds the first generation from quick plans and little-used machines | Random starts are far behind the greedy rule (lesson 8) |
# | **Order mutation** | Swaps two job digits | The order is frozen |
# | **Machine mutation** | Moves one operation to another machine | Even Scheme 1 redraws a whole job (lesson 6) |
# | **Tournament** | Draws two chromosomes and takes the better | One bad chromosome flattens the wheel (lesson 4) |
# | **Order crossover** | Some jobs keep their places, and the rest come in the other parent's order | Orders are never mixed (lesson 5) |
#
# None is long. Here are three; `dt.plots.source` will show you the others.

# %%
dt.plots.source(dt.elitism, dt.tournament_selection, dt.order_mutation)

# %% [markdown]
# First we simply raise the mutation rate, as lesson 7 hinted. Then we switch the ingredients on one
# after another, each on top of those before it, with the same budget and the same seeds. (`**parts`
# passes a dictionary as named arguments, and `|=` adds to one.) **Predict** which will buy the
# most.


# %%
def variant(mutation_rate=0.5, **parts):
    operators = dt.Operators(**parts)
    return partial(dt.evolve, operators=operators, mutation_rate=mutation_rate, tolerance=None)


mutations = dt.one_of(dt.mask_mutation, dt.order_mutation, dt.machine_mutation)
ingredients = {
    "+ mutation rate 0.5": {},
    "+ elitism": {"survive": dt.elitism},
    "+ load-aware start": {"initialise": dt.load_aware_chromosome},
    "+ order mutation": {"mutate": dt.one_of(dt.mask_mutation, dt.order_mutation)},
    "+ machine mutation": {"mutate": mutations},
    "+ tournament": {"select": dt.tournament_selection},
    "+ order crossover": {"cross": dt.order_crossover},
}
methods, parts = {"the paper's operators": variant(mutation_rate=0.05)}, {}
for name, ingredient in ingredients.items():
    parts |= ingredient
    methods[name] = variant(**parts)
ladder = dt.experiment(large, methods, seeds=6, evaluations=4_500)
ladder

# %%
medians = [ladder.summary(name).median for name in methods]
gains = [before - after for before, after in pairwise(medians)]
assert min(gains[:3]) > sum(gains[3:]) > 0 and gains[3] <= 1
dt.plots.boxes(ladder)

# %% [markdown]
# Three steps do most of the work: mutating more, keeping the best, and starting from sensible
# chromosomes. The order mutation, which cures the very flaw that we diagnosed, buys nothing by
# itself in runs this short. Most random swaps change nothing that matters, the decoder already
# repairs many a bad order, and every swap takes a turn from another mutation. The last four
# ingredients help *together*, but each single step is about as small as the spread, and six seeds
# cannot rank them. A good story about why something should help is no substitute for measuring it.
#
# With all six and a larger population, this is the method that the library calls `"improved"`. The
# manual's benchmarks page leaves each ingredient out in turn, in longer runs. There elitism no
# longer matters once the others are in place: what an ingredient buys depends on its company.

# %% [markdown]
# ## The critical path
#
# Even the improved GA changes things blindly, and most changes cannot possibly help. Look at a
# schedule from a short run. In the cell that delivers last, start from the last operation and ask
# what it was waiting for: its job's previous operation, or its machine's. Keep asking until you
# reach time 0. That chain is a **critical path**.

# %%
rough = dt.solve(dt.generate(jobs=8, cells=2, machines=4, seed=3), "random", evaluations=200)
dt.plots.gantt(rough.schedule, focus=dt.critical_path(rough.schedule))

# %% [markdown]
# The outlined bars follow one another without a break, so their times add up to the cell's
# makespan. As long as that chain stands, the cell cannot finish sooner, whatever happens to the
# pale bars. So try only **moves** that break it: take one critical operation, and put it elsewhere
# in its machine's queue or on another machine.

# %%
move = dt.tabu_move(rough.shop, rough.best)
assert move.after.makespan < move.before.makespan
dt.plots.move(move)

# %% [markdown]
# Improving one solution by small moves is called **local search**. Soon no move helps any more, and
# the search is stuck in a *local optimum*. **Tabu search** gets out by making the best move even
# when it is a step back, and then forbidding that operation to move again for a while, so that the
# step is not simply undone.
#
# A GA that polishes every offspring with local search is called **memetic**. Ours also tries giving
# a critical job another plan or cell. We count each move as one evaluation, which is kind to it,
# since choosing a move means estimating many.

# %%
final = dt.experiment(large, ["greedy", "improved", "memetic"], seeds=6, evaluations=4_500)
assert final.summary("memetic").worst < final.summary("improved").best
final

# %% [markdown]
# ## When to use a solver instead
#
# `dt.exact` hands the problem to CP-SAT, a general solver from Google's OR-Tools. It rules out
# whole families of schedules by reasoning, so it can do what no GA can: prove that nothing better
# exists.

# %%
print(dt.exact(dt.case_study()))

# %% [markdown]
# Try a solver first when the shop is small, when you need a guarantee, or when the rules keep
# changing, since a new rule is one more constraint rather than a new decoder. A memetic GA earns
# its keep when the shop is too large for the solver in the time that you have. To see both on your
# own computer, run `dt.solve(large, "exact", time_limit=10)` and the same with `"memetic"`. The
# manual's benchmarks page has that comparison for up to 100 jobs.

# %% [markdown]
# ## Recap
#
# - Check that your operators can reach every part of the solution. The EGA's cannot change the
#   order.
# - Add one ingredient at a time, and make each earn its place over several seeds.
# - More mutation and elitism are cheap and buy a lot. The rest of the way takes knowledge of the
#   problem: a sensible start, and the critical path.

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
# Once it passes, the second cell races it: the GA with all the ingredients but a random start, with
# and without your mutation in the mix.


# %%
def my_mutation(shop, chromosome, rng): ...


verdict = check("write-a-mutation", my_mutation)
verdict

# %%
if verdict:
    base = parts | {"initialise": dt.random_chromosome}
    yours = base | {"mutate": dt.one_of(mutations, my_mutation)}
    rivals = {"without yours": variant(**base), "with yours": variant(**yours)}
    print(dt.experiment(large, rivals, seeds=6, evaluations=4_500))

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
# ones. For a stronger one, pick the gene from `dt.critical_path(dt.decode(shop, chromosome))`.
#
# </details>

# %% [markdown]
# **Next:** [10. Your own shop](10-your-own-shop.ipynb)
