"""A wrong picture still has colours, so these read the marks."""

from itertools import pairwise
from random import Random
from statistics import median

import pytest
from marks import bars, bars_of, marks, outlined, words
from shops import chain, shop_of

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.drawings.graph import layout


@pytest.fixture(scope="module")
def parents(shop):
    return dt.random_population(shop, 2, Random(3))


def test_each_bar_is_where_the_schedule_says_with_its_tip(shop, best):
    schedule = dt.decode(shop, best)
    (chart,) = (drawing := drawings.gantt(schedule)).panels
    assert bars(chart) == bars_of(schedule)
    assert {(13.5, "M4", False), (9.5, "MC 2", True)} <= set(chart.yticks)
    tips = {mark.tip: mark for mark in chart.marks}
    assert tips["Job 3, O9, on M3 of MC 2: 35 to 45 (takes 10)"].text == "J3 O9"
    assert [x for x, _ in tips["MC 1 delivers: 78 to 114"].points] == [78, 114]
    assert [m.points[0][0] for m in chart.marks if m.text == "makespan 126"] == [126]
    assert [(m.text, m.fill) for m in drawing.legend][3:] == [("Job 4", "job4"), ("delivery",) * 2]


def test_a_crowded_chart_drops_labels_but_no_tips():
    schedule = dt.solve(dt.generate(200), "greedy").schedule
    shown = [m for m in drawings.gantt(schedule).panels[0].marks if m.about]
    assert len({mark.tip for mark in shown}) == len(schedule.operations)
    assert sum(bool(mark.text) for mark in shown) < len(shown) * 0.6


def test_equation_2_has_each_cells_finish_and_trip(shop, best):
    assert "Equation (2): max(78 + 36, 97 + 29) = 126" in words(drawings.choices(shop, best))
    assert "Target 126 reached!" in words(drawings.choices(shop, best, 126))
    assert "Target 125 (dashed line)" in words(drawings.choices(shop, best, 125))


def test_a_gene_its_node_its_machine_and_its_bar_are_one_thing(shop, best):
    drawing = drawings.gene(shop, best, 2)
    same = [mark for mark in marks(drawing) if mark.about.startswith("J1C1O1 ")]
    assert [mark.text for mark in same] == ["J1 O1", "1", "3", "", "3", "M4", "12"]
    assert same[1].tip == "Gene 2: Job 1, O1, on M4 of MC 1: 11 to 23 (takes 12)"
    assert same[3].weight == 3 and "M4 takes 12" in same[3].tip
    assert outlined(drawing.panels[0]) == {"J1C1O1"}
    assert outlined(drawings.gene(shop, best, 19).panels[0]) == set()


def test_the_graph_lights_the_plan_and_has_upper_edges_on_top(shop):
    drawing = drawings.process_graph(shop, (1, 1, 2))
    lit = [mark.text for mark in drawing.marks if mark.fill == "job1" and mark.text]
    assert lit == ["O1", "O2", "O3", "O8", "O10"]
    columns = [list(column) for column in layout(shop.route(1, 1))]
    assert columns[1:5] == [[1], [2, 4], [3, 5, 6], [7, 8, 9, (6, 10)]]


def test_long_names_give_way_to_times_and_many_jobs_keep_their_names():
    jobs = [dt.Job(f"Loaf {n}", [chain({1: 125}, {1: 1 / 3})]) for n in range(1, 13)]
    shop = dt.Shop("bakery", [dt.Cell("Town", ["Spiral mixer with a very long name"])], jobs)
    shown = words(drawings.process_graph(shop, (1, 1, 1)))
    assert [word.partition("…")[2] for word in shown if "Spiral" in word] == [":125", ":0.33333"]
    assert "J12 Loaf 12" in words(drawings.gantt(dt.solve(shop, "greedy").schedule))


def test_the_stepper_has_a_frame_for_each_step_and_shows_the_record(shop, best):
    trace, film = dt.trace_decoding(shop, best), drawings.decoding(shop, best)
    assert film.frames == sum(len(step.steps) for step in trace) + 1
    drawing = film.draw(film.poster)
    assert drawing.description.startswith("Step 4. An idle area holds PT = 10")
    assert "JCT: 35 MCT: 59 PT: 10 IP: 35" in " ".join(words(drawing))
    (chart,) = drawing.panels
    assert {m.key: m.points[0][0] for m in chart.marks if m.key} == {"JCT": 35, "MCT": 59}
    assert [[x for x, _ in m.points] for m in chart.marks if m.fill == "good"] == [[35, 45]]
    assert outlined(chart) == {"J3C2O9"} and len(bars(chart)) == 16
    assert bars(film.draw(film.frames).panels[0]) == bars_of(trace.schedule)
    click = next(mark.click for mark in drawing.marks if mark.tip.startswith("Gene 16:"))
    assert "is gene 16:" in film.draw(int(click.split()[1])).description


def test_the_semi_active_chart_is_on_the_left_and_the_active_glides_from_it(shop):
    chromosome = dt.random_population(shop, 6, Random(1))[-1]
    semi, active = (dt.decode(shop, chromosome, active=flag) for flag in (False, True))
    drawing = drawings.decoders(shop, chromosome)
    left, right = sorted(drawing.panels, key=lambda panel: panel.frame)
    assert "Semi-active" in words(drawing, right=420) and "Active" in words(drawing, left=420)
    assert bars(left) == bars_of(semi) != bars(right) == bars_of(active)
    assert left.xlim == right.xlim
    origins = {m.about.split()[0]: m.origin[0] for m in right.marks if m.origin}
    assert origins == {name: start for name, _, start, *_ in bars(left) - bars(right)}
    assert outlined(left) == outlined(right) == set(origins)


def test_the_plain_wheel_is_on_the_left_and_slices_follow_the_shares():
    drawing = drawings.wheels([20, 40, 60], 100, spins=3000)
    for side, title, shares in (
        (0, "Plain", [4 / 9, 3 / 9, 2 / 9]),
        (420, "Shifted", [2 / 3, 1 / 3, 0]),
    ):
        shown = words(drawing, side, side + 420)
        assert shown[0].startswith(title)
        percents = [float(word[:-1]) / 100 for word in shown if word.endswith("%")]
        assert percents[::2] == pytest.approx(shares, abs=0.001)
        assert percents[1::2] == pytest.approx(shares, abs=0.03)
        wedges = [m.points for m in drawing.marks if m.tip and side < m.points[0][0] < side + 420]
        areas = [sum(a * d - b * c for (a, b), (c, d) in pairwise([*p, p[0]])) for p in wedges]
        assert [a / sum(areas) for a in areas] == pytest.approx([*filter(None, shares)], abs=0.001)


def test_each_number_of_an_offspring_has_the_shade_of_its_parent(shop, parents):
    record = dt.crossover(*parents, cut=1)
    drawing = drawings.crossover(shop, record)
    key = {mark.text: mark.fill for mark in drawing.marks if mark.text.startswith("from")}
    shade = {1: key["from Parent 1"], 2: key["from Parent 2"]}
    numbers = [(int(m.text), m.fill) for m in drawing.marks if m.about and m.text.isdigit()]
    for start, child, keeper, donor in (
        (104, record.offspring[0], 1, 2),
        (156, record.offspring[1], 2, 1),
    ):
        by_job = [shade[keeper]] + [shade[donor]] * 3
        expected = [*zip(child.cells + child.plans, by_job * 2, strict=True)]
        for job, digit in child.genes:
            expected += [(job, shade[keeper]), (digit, by_job[job - 1])]
        assert numbers[start : start + 52] == expected
    for panel, each in zip(drawing.panels, (*parents, *record.offspring), strict=True):
        assert bars(panel) == bars_of(dt.decode(shop, each), lambda bar: bar.job - 1)


def test_a_mutation_shows_its_mask_its_changes_and_both_schedules(shop, best):
    record = dt.mutate(shop, best, dt.Mask(3, 2), Random(1))
    drawing = drawings.mutation(shop, record)
    assert [m.click for m in drawing.marks if m.text.endswith(": 1")] == ["scheme 3", "job 2"]
    assert sum(m.edge == "ink" for m in drawing.marks) == 2 * len(record.changes)
    for panel, each in zip(drawing.panels, (best, record.offspring), strict=True):
        assert bars(panel) == bars_of(dt.decode(shop, each))
        assert {name[:2] for name in outlined(panel)} == {"J2"}


def test_a_generation_shows_whose_jobs_each_offspring_has(shop):
    rng = Random(1)
    trace = dt.trace_generation(shop, dt.random_population(shop, 8, rng), rng, mutation_rate=0.3)
    shown = [word for word in words(drawings.generation(trace), left=692) if len(word) < 4]
    for place, (child, makespan) in enumerate(trace.offspring):
        *letters, figure = shown[5 * place : 5 * place + 5]
        assert figure == str(makespan) and ("*" in letters) == (place + 1 in trace.mutations)
        for job, letter in enumerate(letters, 1):
            if letter != "*":
                assert child.digits(job) == trace.parents[ord(letter) - 65].chromosome.digits(job)


def test_evolution_shows_each_record_and_keeps_its_axis_and_keys(shop):
    film = drawings.evolution(run := dt.evolve(shop, seed=3))
    frames = [film.draw(n) for n in range(1, film.frames + 1)]
    numbers = [int(each.description.split()[1]) for each in frames]
    for number, drawing in zip(numbers, frames, strict=True):
        schedule = dt.decode(shop, run.history[number - 1].best_chromosome)
        assert bars(drawing.panels[2]) == bars_of(schedule)
        assert drawing.panels[0].marks[-1].points[0][0] == number
        assert "chart 3 J1 1" in {mark.key for mark in marks(drawing)}
    assert len({each.panels[2].xlim for each in frames}) == 1
    assert {i.makespan for i in run.improvements[-3:]} <= {run.history[n - 1].best for n in numbers}
    curves = {m.about: [y for _, y in m.points] for m in frames[0].panels[0].marks}
    assert curves["best"] == [g.best for g in run.history]
    assert curves["mean"] == [g.mean for g in run.history]
    targets = [m for m in frames[0].panels[0].marks if m.click]
    assert all(m.points[0][0] <= n <= m.points[1][0] for m, n in zip(targets, numbers, strict=True))


def test_shop_time_shows_who_works_and_who_travels(shop, best):
    drawing = drawings.shop_time(dt.decode(shop, best)).draw(43)
    assert drawing.description == "Time 84. Machines at work: 1. Jobs delivered: 0 of 4."
    assert outlined(drawing.panels[0]) == {"J2C2O12"}
    assert [m.text for m in drawing.marks if m.key] == ["on its way", "waiting"]


def test_the_band_is_the_middle_half_around_the_median(shop):
    result = dt.experiment(shop, ["random"], seeds=5, evaluations=60, optimum=126)
    _, low, middle, high, _ = values = sorted(result.makespans("random"))
    line, optimum, band = drawings.bands(result).panels[0].marks
    assert (line.points[-1], optimum.points[-1]) == ((60, middle), (60, 126))
    assert line.points[0] == (
        1,
        median(run.improvements[0].makespan for run in result.runs["random"]),
    )
    assert [y for x, y in band.points if x == 60] == [low, high]

    shown = drawings.boxes(result).panels[0].marks
    assert [[x for x, _ in m.points] for m in shown if m.kind == "box"] == [[low, high]]
    assert [m.points[0][0] for m in shown if m.weight == 3] == [middle]
    assert sorted(x for m in shown if m.kind == "dots" for x, _ in m.points) == values


def test_spread_and_orders_count_what_they_are_given():
    curve = drawings.spread({"a": [-2, 0, 0, 5]}).panels[0].marks[0]
    assert {x: y for x, y in curve.points if y} == {-2: 25, 0: 50, 5: 25}
    shop = shop_of(chain({1: 1}), chain({1: 1}))
    run = dt.evolve(shop, generations=1, keep_populations=True)
    assert drawings.orders({"a": run}).panels[0].marks[0].points == ((1, 2),)
