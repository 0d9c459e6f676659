# %% [markdown]
# # 12. Local search and solvers
#
# **Aim:** find the operations that matter, follow a tabu search move by move, and know when to use
# a solver instead.
#
# **Before you start:** [lesson 9](09-build-a-better-ga.ipynb). This lesson uses the optional
# solvers. Without them it skips a cell, and on the course's web site it skips four. The first time,
# it pauses for some seconds to compile the tabu search.
#
# ## The critical path
#
# Even the improved GA changes things blindly, and most changes cannot possibly help. Look at a poor
# schedule of a shop with one cell. Start from the last operation, and ask what it was waiting for:
# its job's previous operation, or its machine's. Keep asking until you reach time 0. That chain is
# a **critical path**.

# %%
from IPython.display import display

import dipps_teach as dt
from dipps_teach.exercises import check, if_available, predict

one_cell = dt.generate(jobs=5, cells=1, machines=4, seed=3)
rough = dt.solve(one_cell, "random", evaluations=20)
dt.plots.gantt(rough.schedule)

# %% [markdown]
# **Find it** with your finger, from right to left. How many bars does it have?

# %%
predict()
dt.plots.gantt(rough.schedule, focus=dt.critical_path(rough.schedule))

# %% [markdown]
# The bars of a critical path follow one another without a break, so their times add up to the
# cell's makespan. As long as that chain stands, the cell cannot finish sooner, whatever happens to
# the other bars. So try only **moves** that break it: take one critical operation, and put it
# elsewhere in its machine's queue or on another machine. With several cells, only the one that
# delivers last matters.
#
# ## Tabu search
#
# Improving one solution by small moves is called **local search**. Lesson 8's hill climber was one.
# Its weakness is that soon no move helps any more, and the search is stuck in a *local optimum*.
#
# **Tabu search** gets out by two rules. It always makes the best move that it can find, *even when
# that is a step back*. And for a while afterwards, undoing that move is forbidden, or **tabu**, so
# that it cannot slide straight back. It keeps a note of the best schedule on the side.

# %% jupyter={"source_hidden": true} tags=["animation"]
with if_available():
    stepper = dt.widgets.tabu_search(one_cell, rough.best, moves=25)
    display(
        stepper.guide(
            "Before each press of Forward, work out the critical path of the right-hand chart, and guess "
            "which bar will move.",
            "Find the first step back. A hill climber would have refused it.",
            "Go on. Does the search later beat the best that it had before that step?",
        )
    )

# %% [markdown]
# Here is the loop that you stepped through, as the library runs it. `g` holds one cell's schedule,
# `v` is the operation that moves, and the *tenure* is the number of steps for which its way back
# stays tabu. **Find** the line that would make it a hill climber if it began with an `if`.

# %%
with if_available():
    from dipps_teach.beyond.memetic import tabu

    display(dt.plots.source(tabu.tabu_search))

# %% [markdown]
# <details><summary>Which line?</summary>
#
# `make_move`. It runs whether or not the move helps; only the note of the record has a condition.
#
# </details>

# %% [markdown]
# ## A memetic GA
#
# A GA that polishes every offspring with local search is called **memetic**. The loop is still that
# of lesson 7. The tabu search finds the bottom of each valley, and crossover finds new valleys to
# try. Ours also tries giving a critical job another plan or cell. And since polished schedules soon
# look alike, it lets only those survive that differ enough from each other.
#
# We count each move as one evaluation, which is kind to it, since choosing a move means estimating
# many. **Predict** how close it gets on lesson 8's shop of 20 jobs, whose optimum is 127.

# %%
predict()
large = dt.generate(jobs=20, cells=3, machines=6, seed=1)
methods = ["memetic", "improved", "greedy"]
with if_available():
    final = dt.experiment(large, methods, seeds=5, evaluations=4500, optimum=127)
    display(dt.plots.boxes(final))

# %% [markdown]
# <details><summary>Why? Open this after the result</summary>
#
# Every memetic run beats every run of the improved GA, because hardly any of its moves are wasted.
# This budget is tiny for it. With `dt.solve(large, "memetic", time_limit=10)` it makes millions of
# moves.
#
# </details>

# %% [markdown]
# ## When to use a solver instead
#
# `dt.exact` hands the problem to CP-SAT, a general solver from Google's OR-Tools. It rules out
# whole families of schedules by reasoning, so it can do what no GA can: prove that nothing better
# exists. Here are the two yardsticks that the course has been using.

# %%
with if_available():
    print(dt.exact(dt.case_study(), time_limit=None))
    print(dt.exact(dt.crowded_shop(), time_limit=None))

# %% [markdown]
# Try a solver first when the shop is small, when you need a guarantee, or when the rules keep
# changing, since a new rule is one more constraint rather than a new decoder. A memetic GA earns
# its keep when the shop is too large for the solver in the time that you have. To see both on your
# own computer, run `dt.solve(large, "exact", time_limit=10)` and the same with `"memetic"`. The
# manual's page `memetic.md` has that comparison for up to 100 jobs.
#
# ## Recap
#
# - Only a move on the critical path can shorten a schedule.
# - Tabu search takes the best move that is allowed, even a step back, and forbids undoing it.
# - A memetic GA is a GA whose offspring are polished by local search.
# - A solver proves what it finds, but only while the shop is small enough.
#
# ## Exercises
#
# **12.1** This is lesson 3's schedule. List the *job* of each bar on its critical path, from time 0
# on, such as `[2, 2, 1]`.

# %%
small = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)")
dt.decode(dt.tiny_shop(), small)

# %%
check("critical-chain", ...)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# check("critical-chain", [1, 1, 3, 3])
# ```
#
# Job 3's last operation waits for its first, which waits for M2, where Job 1 is at work until 7.
# Job 2 is not on the path, so no move of Job 2 alone can help.
#
# </details>

# %% [markdown]
# **12.2** Write the choice of a move. `moves` maps each move's name to the makespan that it would
# give, like `{"a": 14, "b": 11}`, and `tabu` lists the forbidden ones. Return the name of the best
# move that is allowed. One exception is usual, called *aspiration*: a tabu move is allowed after
# all if it would be strictly better than `record`, the best so far. Some move is always allowed.


# %%
def choose(moves, tabu, record): ...


check("choose-a-move", choose)

# %% [markdown]
# <details><summary>Solution and discussion</summary>
#
# ```python
# def choose(moves, tabu, record):
#     allowed = [name for name in moves if name not in tabu or moves[name] < record]
#     return min(allowed, key=moves.get)
#
#
# check("choose-a-move", choose)
# ```
#
# The present makespan is not even an argument. That is the whole difference from a hill climber. A
# schedule that beats the record cannot have been seen before, so aspiration never leads in a
# circle.
#
# </details>

# %% [markdown]
# That is the end of the course. The library is written to be read: its `ga` folder has one short
# file for each section of the paper. [Back to the start](00-start-here.ipynb)
