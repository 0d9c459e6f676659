"""What programs could do with 639ec89 beyond its signatures. All of this passes there too."""

import random
from fractions import Fraction
from functools import wraps
from io import BytesIO
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib import rc_context
from matplotlib.figure import Figure
from PIL import Image

import dipps_teach as dt


def run_with(shop, rate=0.5, **parts):
    return dt.evolve(shop, generations=6, mutation_rate=rate, operators=dt.Operators(**parts))


def test_survive_may_change_the_lists_that_it_is_given(shop):
    def best_of_both(parents, offspring):
        parents.extend(offspring)
        parents.sort(key=lambda member: member.makespan)
        return parents[: len(offspring)]

    assert run_with(shop, survive=best_of_both).makespan == 136


def test_survive_may_give_members_other_makespans(shop):
    run = run_with(shop, survive=lambda _, new: [each._replace(makespan=-1) for each in new])
    assert run.history[-1].mean == -1


def test_numpys_indices_may_count_from_the_end(shop):
    run = run_with(shop, select=lambda makespans, count, rng: np.array([-1] * count))
    assert run == run_with(shop, select=lambda makespans, count, rng: [count - 1] * count)


def test_an_operator_that_is_never_called_need_be_none(shop):
    assert run_with(shop, rate=0, mutate=None).history == run_with(shop, rate=0).history


def test_an_operator_may_wrap_a_function_of_another_shape(shop):
    @wraps(dt.mutate)
    def mine(shop, chromosome, rng):
        return dt.mask_mutation(shop, chromosome, rng)

    assert run_with(shop, mutate=mine).history == run_with(shop).history


def test_the_papers_crossover_is_the_default():
    assert dt.Operators().cross is dt.one_cut_crossover


def test_the_random_module_serves_as_a_generator(shop, best):
    assert dt.mutate(shop, best, dt.Mask(3, 1), random).offspring.cells == (2, 2, 2, 1)


def test_no_cells_given_means_drawn_cells(shop):
    drawn = dt.random_chromosome(shop, random.Random(1))
    assert dt.random_chromosome(shop, random.Random(1), cells=()) == drawn


def test_a_method_may_return_what_looks_like_a_run(shop):
    run = dt.solve(shop, "greedy")
    alike = SimpleNamespace(**vars(run) | {"schedule": run.schedule})
    assert dt.experiment(shop, {"a": lambda *_, **__: alike}, seeds=1).makespans("a") == [133]


def test_a_schedules_times_may_be_fractions(shop):
    bar = dt.ScheduledOperation(1, 1, 1, 4, Fraction(1, 2), Fraction(25, 2))
    assert dt.Schedule(shop, (bar,)).makespan == 12.5 + shop.route(1, 1).transport


@pytest.mark.parametrize("own_axes", [True, False])
def test_curves_leave_the_axes_free_for_more(shop, own_axes):
    long, short = dt.evolve(shop, generations=60), dt.evolve(shop, generations=5)
    (ax,) = dt.plots.convergence(long, Figure().subplots() if own_axes else None).axes
    dt.plots.convergence(short, ax)
    assert ax.get_xlim()[1] >= 60
    ax.plot([0, 99], [1, 1], label="mine")
    assert ax.get_xlim()[1] >= 99
    assert [text.get_text() for text in ax.legend().texts] == ["mean", "best"] * 2 + ["mine"]


def test_a_users_scale_and_limits_stay(shop):
    (ax := Figure().subplots()).set(xscale="log", xlim=(1, 300))
    dt.plots.convergence(dt.evolve(shop, generations=5), ax)
    assert (ax.get_xscale(), ax.get_xlim()) == ("log", (1, 300))


def test_a_figure_has_pixels_and_saves_at_the_users_resolution(shop, best):
    figure = dt.plots.gantt(dt.decode(shop, best))
    figure.canvas.draw()
    assert np.asarray(figure.canvas.buffer_rgba()).shape[1] == 840
    with rc_context({"savefig.dpi": 300, "svg.fonttype": "none"}):
        figure.savefig(png := BytesIO())
        figure.savefig(svg := BytesIO(), format="svg")
    assert Image.open(png).width == 2520 and b">Time</text>" in svg.getvalue()


def test_an_animation_gives_its_frames_as_images_and_figures(shop, best):
    animation = dt.plots.decoding(shop, best)
    assert animation.image(2).size == (840, animation.height)
    assert isinstance(animation.still(2), Figure)
