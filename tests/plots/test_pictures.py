import re
from io import BytesIO
from random import Random

import pytest
from IPython.core.interactiveshell import InteractiveShell
from matplotlib import rc_context
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image
from shops import AWKWARD, awkward_shop, chain, forks, shop_of

import dipps_teach as dt
from dipps_teach import plots
from dipps_teach.plots.display import register
from dipps_teach.plots.graph import Layout
from dipps_teach.plots.style import job_colour

SHOPS = {
    "awkward": awkward_shop(),
    "one of everything": shop_of(chain({1: 0}), machines=1),
    "forks": shop_of(forks(40), chain({1: 0.1})),
    "large": dt.generate(60, 6, 12),
}


def words(picture):
    """All the text in a picture, from its SVG form."""
    with rc_context({"svg.fonttype": "none"}):
        picture.savefig(file := BytesIO(), format="svg")
    return re.findall(r">([^<]+)</text>", file.getvalue().decode())


def test_each_bar_is_where_the_schedule_says_in_its_jobs_colour(shop, best):
    schedule = dt.decode(shop, best)
    picture = plots.gantt(schedule)
    pixels, (ax,) = Image.open(BytesIO(picture._repr_png_())).convert("RGB"), picture.axes
    for bar in schedule.operations:
        x, y = ax.transData.transform((bar.start + 0.6, 9 * (bar.cell - 1) + bar.machine + 0.5))
        colour = tuple(round(255 * part) for part in to_rgb(job_colour(bar.job)))
        assert pixels.getpixel((x, pixels.height - y)) == colour
    assert {"makespan 126", "delivery 36 →", "J2 O12", "MC 2", "Time", "Job 4"} <= set(
        words(picture)
    )


def test_a_crowded_chart_drops_its_labels():
    run = dt.solve(dt.generate(200), "greedy")
    assert len(words(plots.gantt(run.schedule))) < len(run.schedule.operations) / 2


def test_charts_draw_on_a_users_axes(shop):
    run, figure = dt.evolve(shop, generations=9), Figure()
    left, right = figure.subplots(1, 2)
    assert plots.gantt(run.schedule, left) is plots.convergence(run, right) is figure
    assert f"makespan {run.makespan}" in words(figure)
    mean, best = (list(line.get_ydata()) for line in right.lines)
    assert (mean, best) == ([g.mean for g in run.history], [g.best for g in run.history])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SHOPS)
def test_every_picture_takes_any_shop(name):
    shop, rng = SHOPS[name], Random(1)
    first, second, third = population = dt.random_population(shop, 3, rng)
    run = dt.evolve(shop, population=3, generations=3, keep_populations=True)
    result = dt.experiment(shop, {AWKWARD[1]: "random", "_b": "greedy"}, seeds=2, evaluations=5)
    pictures = [
        plots.gantt(run.schedule),
        plots.factory(shop),
        plots.process_graph(shop),
        plots.choices(shop, first, 1),
        plots.chromosome(shop, first),
        plots.gene(shop, first, len(first.genes)),
        plots.decoders(shop, first),
        plots.decoding(shop, first).frame(2),
        plots.wheels([run.makespan] * 40, run.makespan, 5),
        plots.crossover(shop, dt.crossover(second, third, 1)),
        plots.mutation(shop, dt.mutate(shop, first, dt.Mask(3, 1), rng)),
        plots.generation(dt.trace_generation(shop, population, rng, mutation_rate=1)),
        plots.convergence(run),
        plots.evolution(run).frame(1),
        plots.shop_time(run.schedule).frame(1),
        plots.boxes(result),
        plots.bands(result),
        plots.orders({AWKWARD[1]: run}),
        plots.spread({AWKWARD[1]: [0, 0]}),
    ]
    for picture in pictures:
        assert len(Image.open(BytesIO(picture._repr_png_())).getcolors(10**6)) > 20


def test_long_names_give_way_to_times_and_many_jobs_keep_their_names():
    route = chain({1: 125}, {1: 1 / 3})
    jobs = [dt.Job(f"Loaf {n}", [route]) for n in range(1, 13)]
    shop = dt.Shop("bakery", [dt.Cell("Town", ["Spiral mixer with a very long name"])], jobs)
    shown = words(plots.process_graph(shop))
    assert [word.partition("…")[2] for word in shown if "Spiral" in word] == [":125", ":0.33333"]
    assert "J12 Loaf 12" in words(plots.gantt(dt.solve(shop, "greedy").schedule))


def test_names_stay_text_in_figures():
    shown = words(plots.gantt(dt.solve(awkward_shop(), "greedy").schedule))
    assert {"&lt;b&gt;bold&lt;/b&gt;", "J2 $x$ &amp; $\\frac{", "J3 Écrou à œil"} <= set(shown)


def test_a_notebook_shows_each_object_and_names_stay_text():
    register(shell := InteractiveShell.instance())
    shop = awkward_shop()
    run = dt.evolve(shop, generations=2)
    result = dt.experiment(shop, {AWKWARD[0]: "greedy"}, seeds=1)
    for item in (shop, dt.trace_decoding(shop, run.best), result):
        html = shell.display_formatter.format(item)[0]["text/html"]
        assert "&lt;b&gt;bold" in html and "<b>" not in html and "$x$" not in html
    assert "<table" in shell.display_formatter.format(run.best)[0]["text/html"]
    for item in (run, run.schedule, dt.solve(shop, "greedy")):
        assert shell.display_formatter.format(item)[0]["image/png"]


def test_upper_edges_are_drawn_on_top(shop):
    columns = Layout(shop.route(1, 1)).columns
    assert columns[1:5] == [[1], [2, 4], [3, 5, 6], [7, 8, 9, (6, 10)]]


def test_the_stepper_has_a_frame_for_each_step_and_shows_the_record(shop, best):
    trace, stepper = dt.trace_decoding(shop, best), plots.decoding(shop, best)
    assert stepper.frames == sum(len(step.steps) for step in trace) + 1
    shown = " ".join(words(stepper.frame(stepper.poster)))
    assert "Step 4. An idle area holds PT = 10" in shown
    assert "JCT: 35 MCT: 59 PT: 10 IP: 35" in shown


def test_a_quick_frame_equals_a_full_redraw_and_is_cached(shop, best):
    stepper = plots.decoding(shop, best)
    stepper.png(50)
    quick = stepper.png(7)
    full = plots.decoding(shop, best).frame(7)._repr_png_()
    assert (
        Image.open(BytesIO(quick)).tobytes() == Image.open(BytesIO(full)).convert("RGB").tobytes()
    )
    assert stepper.png(7) is quick


@pytest.mark.parametrize("kind", ["decoding", "evolution", "shop_time"])
def test_animations_save_as_gif_and_as_one_html_page(tmp_path, kind):
    run = dt.evolve(shop := awkward_shop(), generations=4)
    arguments = {"decoding": (shop, run.best), "evolution": (run,), "shop_time": (run.schedule,)}
    animation = getattr(plots, kind)(*arguments[kind])
    animation.save(tmp_path / "a.gif")
    animation.save(tmp_path / "a.html")
    assert Image.open(tmp_path / "a.gif").n_frames == animation.frames > 3
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.count('"iVBOR') == animation.frames
    assert "://" not in page
