# %% [markdown]
# # 7. The whole EGA
#
# **Aim:** follow one generation through all three operators, and read a run's curves to tell what
# its settings did.
#
# **Before you start:** lessons [4](04-selection.ipynb), [5](05-crossover.ipynb) and
# [6](06-mutation.ipynb).

# %% [markdown]
# ## The loop
#
# You have now met every part. Selection, crossover and mutation are called the **operators**, and
# the algorithm is a loop around them.
#
# 1. Draw a random population. That is generation 1.
# 2. Decode every chromosome, to get its makespan.
# 3. Spin the shifted wheel once for each place in the population.
# 4. Pair the winners off. Cross each pair with a chance given by the **crossover rate**, and
#    otherwise copy it.
# 5. Mutate each chromosome with a chance given by the **mutation rate**.
# 6. The offspring replace *all* the parents. Unless it is time to stop, go back to 2.
#
# The paper uses a population of 30, a crossover rate of 0.85 and a mutation rate of 0.05. Here are
# the six points in the library. (`yield` hands a generation to the caller, who keeps the history.)

# %%
from statistics import median

import dipps_teach as dt
from dipps_teach.exercises import check, predict
from dipps_teach.ga.evolution import breed, generations

shop = dt.case_study()
dt.plots.source(generations, breed)

# %% [markdown]
# ## One generation, taken apart
#
# To keep it readable, this population has only eight chromosomes, A to H, and a high mutation rate
# of 0.25. Each is drawn as four blocks, one for each job's package of cell, plan and digits. Point
# at a block to follow it.

# %% jupyter={"source_hidden": true}
dt.widgets.generation(shop).guide(
    "Move Stage one notch at a time. Before each, predict whether the mean makespan will rise "
    "or fall. Then try other seeds.",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# Selection usually lowers the mean, and some letters die out at once. Crossover and mutation may
# push the mean either way, since they are blind. Their job is to make *different* chromosomes, so
# that the next selection has something to choose from.
#
# </details>
#
# Point 6 has a price. Even the best parent survives only if it wins a spin and then escapes both
# other operators. Many genetic algorithms protect their best, which is called **elitism**. The
# paper mentions none, so our EGA has none, and only notes the best so far on the side.

# %% [markdown]
# ## When to stop
#
# The paper has two stop rules. A run ends at generation 800, or sooner if it has **converged**:
# five times in a row, the mean makespan moves by no more than 0.015 from one generation to the
# next.

# %% [markdown]
# <details><summary>How we read the paper</summary>
#
# The paper does not say which makespan. We take the population's mean, since the best often stands
# still for five generations while the search is far from over.
#
# </details>

# %% [markdown]
# ## Turn the knobs
#
# Each time that you let go of a slider, the EGA runs again and shows its last generation. Press ▶
# to replay the run. Change one thing at a time, and press Reset afterwards.

# %% jupyter={"source_hidden": true} tags=["animation"]
dt.widgets.settings(shop, seed=3).guide(
    "Predict the diversity curve for a mutation rate of 0, then try it.",
    "Now for a mutation rate of 1. Watch the mean too.",
    "Now for a population of 5. (Five copies of one chromosome count as a diversity of 20%.)",
    "Now for a crossover rate of 0.",
    "Try seeds 1 to 6. How much does luck alone move the result?",
)

# %% [markdown]
# <details><summary>What you should have seen</summary>
#
# 1. Diversity drains away, and the run converges early, on the best that crossover could put
#    together from its first generation.
# 2. Diversity stays near 100% and the mean stays high. The population never settles, and it keeps
#    losing its best.
# 3. There is too little variety to start with, and it is gone within a few generations.
# 4. Less changes than you might expect. Most of the time the parents are copies of each other
#    anyway.
# 5. By as much as many of the settings do.
#
# </details>

# %% [markdown]
# Here are the same trials as a table, to compare with your notes.

# %%
predict()
trials = {
    "the paper's settings": {},
    "mutation rate 0": {"mutation_rate": 0},
    "mutation rate 1": {"mutation_rate": 1},
    "population 5": {"population": 5},
    "crossover rate 0": {"crossover_rate": 0},
}
rows = []
for name, settings in trials.items():
    run = dt.evolve(shop, seed=3, **settings)
    last = run.history[-1]
    different = round(last.diversity * settings.get("population", 30))
    rows.append((name, run.makespan, last.number, f"{last.mean:.1f}", different))
print("Seeds 1 to 6:", [dt.evolve(shop, seed=seed).makespan for seed in range(1, 7)])
dt.plots.table(["Trial", "Best found", "Generations", "Last mean", "Different at the end"], rows)

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# A search must both **explore**, by trying things that are unlike what it has, and **exploit**, by
# building on the best that it has. Mutation explores and selection exploits. Mutation rates of 0
# and 1 show each side winning completely. The restless run found the best schedule here, and held
# on to it only in the note on the side. It hints that the paper mutates too little. But this is one
# seed, and lesson 8 is about not trusting that.
#
# </details>

# %% [markdown]
# ## Does crossover earn its place?
#
# Crossover needs *different* parents, and in a population of 30 they are soon gone. So let us give
# it a fair trial: lesson 1's crowded shop, a population of 100, and 15 generations. Each line is
# twelve runs, and the **median** is their middle result. **Predict** whether the runs without
# crossover keep up.

# %%
predict()
crowded = dt.crowded_shop()
medians = {}
for crossing, mutating in [(0.85, 0.05), (0, 0.05), (0, 0.85)]:
    results = []
    for seed in range(1, 13):
        run = dt.evolve(
            crowded,
            seed=seed,
            population=100,
            generations=15,
            crossover_rate=crossing,
            mutation_rate=mutating,
        )
        results.append(run.makespan)
    medians[crossing, mutating] = median(results)
    print(f"crossover {crossing:<4} mutation {mutating:<4}", sorted(results), median(results))

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# They do not. With crossover the median is about a tenth shorter, and nearly every run beats nearly
# every run without it. As with the bits of lesson 0, it joins good packages that arose in different
# chromosomes. The last line makes just as many new chromosomes by mutation instead, and wins most
# of that back, so crossover is not the only way to get them.
#
# </details>

# %% [markdown]
# ## The paper's result
#
# The paper prints the best chromosome of its run, and in its Table 2 the schedule that it stands
# for. You can now check that yourself. "O1(M4)" means operation 1 on machine 4.

# %%
best = dt.paper_chromosome()
schedule = dt.decode(shop, best)
print(best, end="\n\n")
print(schedule)
print("Rules broken:", dt.violations(schedule))

# %% [markdown]
# The operations and machines are exactly those of Table 2. That shows that our reading of the
# encoding *can* give the paper's table, but it proves no more, because we built our graphs to match
# it. In the same way, we chose our processing times to give 126.
#
# Finally, here is that schedule as the factory would live it.

# %% jupyter={"source_hidden": true} tags=["animation"]
dt.widgets.shop_time(schedule).guide(
    "Press ▶. How many of the sixteen machines are ever at work at once?",
    "Job 3 is finished early. When does it leave, and why?",
)

# %% [markdown]
# Any animation can be saved for slides, as in `dt.plots.shop_time(schedule).save("my-shop.gif")`. A
# name that ends in `.html` gives a page with its own Play button.

# %% [markdown]
# ## Recap
#
# - A generation is selection, then crossover, then mutation. The offspring replace all the parents.
# - Selection uses diversity up, and mutation supplies it.
# - A run stops at generation 800, or when its mean has stood still five times in a row.
# - The result depends on the seed.

# %% [markdown]
# ## Exercises
#
# **7.1** A run at the paper's settings reaches generation 101. How many mutations do you expect it
# to have made in all?

# %%
check("count-mutants", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("count-mutants", 100 * 30 * 0.05)
# ```
#
# The run made 3,030 evaluations but tried only about 150 new packages. Once the population has
# filled with copies, most evaluations are spent on chromosomes that were seen before.
#
# </details>

# %% [markdown]
# **7.2** Write the second stop rule. `means` lists the mean makespan of every generation so far.
# Return `True` if each of the last five differences is at most 0.015, and `False` otherwise.


# %%
def has_converged(means): ...


check("stop-rule", has_converged)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def has_converged(means):
#     if len(means) < 6:
#         return False
#     return all(abs(means[-i] - means[-i - 1]) <= 0.015 for i in range(1, 6))
#
#
# check("stop-rule", has_converged)
# ```
#
# With 30 chromosomes and whole times, the mean moves in steps of 1/30, which is more than 0.015. So
# the rule really asks for six generations with exactly the same mean. "Converged" says that the
# population has stopped changing, not that it is any good.
#
# </details>

# %% [markdown]
# **7.3** Show that the EGA can lose its best. Hand in a run, `dt.evolve(shop, ...)`, in which the
# best of the last generation is at least 10 worse than the best that the run found.

# %%
check("lose-the-best", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("lose-the-best", dt.evolve(shop, seed=3, mutation_rate=1))
# ```
#
# At a mutation rate of 1 nothing gets through unchanged. Without elitism, more mutation means more
# exploring but also more forgetting. With it a GA can have the one without the other, as lesson 9
# shows.
#
# </details>

# %% [markdown]
# **Next:** [11. Write it yourself](11-write-it-yourself.ipynb), or
# [8. Is it any good?](08-is-it-any-good.ipynb)
