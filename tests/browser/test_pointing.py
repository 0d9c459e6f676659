"""The picture under a real pointer: tips, clicks, drags, glides, themes and reopening."""

import re

import nbformat
import pytest
from live_lab import command, reopen_without_kernel, serious_faults
from playwright.sync_api import expect
from shops import ROOT, awkward_shop

import dipps_teach as dt

CELLS = {
    "genes": "dt.widgets.genes(shop, best)",
    "hand": "dt.widgets.by_hand(shop).guide('One', 'Two')",
    "stepper": "dt.widgets.decoding(shop, best)",
    "settings": "dt.widgets.settings(shop, seed=3)",
    "crossover": "dt.widgets.crossover(shop)",
    "mutation": "dt.widgets.mutation(shop, best)",
    "drill": "dt.exercises.practice('decoding')",
    "awkward": "dt.widgets.genes(awkward_shop())",
}
FIRST = f"""import sys; sys.path.append({str(ROOT / "tests")!r})
import time, dipps_teach as dt
from shops import awkward_shop
shop, best = dt.case_study(), dt.paper_chromosome()
dt.plots.factory(shop)"""
GLIDING = "svg => svg.getAnimations({subtree: true}).length"


@pytest.fixture(scope="module")
def page(browser, lab):
    cells = [*map(nbformat.v4.new_code_cell, (FIRST, *CELLS.values()))]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), lab.folder / "w.ipynb")
    with lab.run_all(browser, "w.ipynb") as page:
        expect(page.locator(".dipps-view svg")).to_have_count(len(CELLS))
        yield page


def widget(page, name):
    view = page.locator(".dipps-view").nth(list(CELLS).index(name))
    view.scroll_into_view_if_needed()
    return view, view.locator("svg")


def says(picture, words):
    expect(picture).to_have_attribute("aria-label", re.compile(words))


def test_pointing_gives_a_tip_and_lights_the_same_thing_elsewhere(page):
    view, picture = widget(page, "genes")
    view.locator('[data-tip^="Job 4, O4, on"]').hover()
    expect(view.get_by_role("tooltip")).to_have_text(
        "Job 4, O4, on M7 of MC 1: 11 to 27 (takes 16)"
    )
    lit = view.locator(".lit").evaluate_all("marks => marks.map(mark => mark.dataset.tip)")
    assert [tip[:12] for tip in lit] == ["Job 4, O4, o", *["Gene 11: Job"] * 2, "Job 4, O4, i"]
    view.locator('[data-tip^="Gene 10:"]').first.click()
    says(picture, "^Gene 10,")
    expect(view.get_by_role("slider", name="Gene")).to_have_attribute("aria-valuenow", "10.0")


def test_a_name_stays_text_in_a_tip(page):
    view, _ = widget(page, "awkward")
    view.locator('[data-click^="bar 1"]').first.hover()
    expect(view.get_by_role("tooltip")).to_contain_text("<b>bold</b>, $x$ & $")
    assert view.locator("svg b, [role=tooltip] *, mjx-container").count() == 0


def test_a_bar_is_dragged_to_another_machine_and_a_node_chooses_a_plan(page):
    view, _ = widget(page, "hand")
    view.locator('[data-tip^="Job 1, O1, on M1"]').hover()
    page.mouse.down()
    box = view.locator('[data-tip="O1 takes 12 here"]').bounding_box()
    page.mouse.move(box["x"] + 20, box["y"] + box["height"] / 2, steps=4)
    page.mouse.up()
    expect(view.locator('[data-tip^="Job 1, O1, on M4"]')).to_have_count(1)
    view.locator('[data-click="node 6"]').click()
    expect(view.locator('[data-tip^="Job 1, O6, on"]')).to_have_count(1)
    view.get_by_role("button", name="Reset").click()
    expect(view.locator('[data-tip^="Job 1, O1, on M1"]')).to_have_count(1)


def test_a_gap_sets_the_cut_and_a_bit_the_mask_and_bars_glide_unless_unwanted(page):
    view, picture = widget(page, "crossover")
    view.locator('[data-click="cut 3"]').first.click()
    says(picture, "^Cut 3")
    view, picture = widget(page, "mutation")
    view.locator('[data-click="scheme 3"]').click()
    says(picture, "^Scheme 3 on Job 1")
    assert picture.evaluate(GLIDING) >= 3
    page.wait_for_function(f"svg => !({GLIDING})(svg)", arg=picture.element_handle())
    view.get_by_role("button", name="Replay").click()
    page.wait_for_function(GLIDING, arg=picture.element_handle())
    page.wait_for_function(f"svg => !({GLIDING})(svg)", arg=picture.element_handle())
    page.emulate_media(reduced_motion="reduce")
    view.locator('[data-click="job 2"]').click()
    says(picture, "^Scheme 3 on Job 2")
    assert picture.evaluate(GLIDING) == 0
    page.emulate_media(reduced_motion="no-preference")


def test_a_drill_is_done_by_mouse_and_by_keyboard(page):
    view, picture = widget(page, "drill")
    first, second, *_ = (step.placed for step in dt.exercises.drill("decoding").record)
    view.locator(f'[data-click="move {first.cell} {first.machine} {first.start + 1}"]').click()
    expect(view).to_contain_text("Not yet. It can start earlier")
    view.locator(f'[data-click="move {first.cell} {first.machine} {first.start}"]').click()
    expect(view).to_contain_text("0 of 1. Right.")
    down = 2 * (second.cell - 1) + second.machine - 1
    for key in ["ArrowRight"] * (1 + second.start) + ["ArrowDown"] * down + ["Enter"]:
        picture.press(key)
    expect(view.locator("[data-tip*=takes]")).to_have_count(2)


def test_a_typed_population_runs_again(page):
    view, picture = widget(page, "settings")
    readout = view.locator(".widget-readout").first
    readout.fill("7")
    readout.press("Enter")
    run = dt.evolve(dt.case_study(), seed=3, population=7)
    says(picture, f"^Generation {len(run.history)} of .*so far {run.makespan}")
    view.get_by_role("button", name="Reset").click()
    says(picture, "^Generation 800 of 800")


def test_animations_play_scrub_and_follow_clicks_while_the_kernel_is_busy(page):
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    page.evaluate(f"void {kernel}.requestExecute({{code: 'time.sleep(600)'}})")
    view, picture = widget(page, "settings")
    view.locator('[data-tip="Go to generation 3"]').first.click()
    says(picture, "^Generation 3 of")
    view.get_by_role("slider", name="Frame").press("ArrowRight")
    says(picture, "^Generation 4 of")
    view.get_by_role("button", name="Play").click()
    page.wait_for_function(GLIDING, arg=picture.element_handle())
    says(picture, "^Generation (8|9|1.) of")
    view.get_by_role("button", name="Stop").click()
    view, picture = widget(page, "stepper")
    view.locator('[data-tip^="Gene 16:"]').first.click()
    says(picture, "is gene 16:")
    page.evaluate(f"{kernel}.interrupt()")


def test_both_themes_are_followed_and_accessible(page):
    text = page.locator(".dipps-view svg text", has_text="Time").first
    for theme, ink in (("Dark", "rgb(236, 236, 236)"), ("Light", "rgb(28, 28, 28)")):
        command(page, "apputils:change-theme", {"theme": f"JupyterLab {theme}"})
        expect(text).to_have_css("fill", ink)
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        assert [fault for name in CELLS for fault in serious_faults(widget(page, name)[0])] == []


def test_a_saved_page_plays_and_follows_clicks(browser, tmp_path):
    run = dt.evolve(awkward_shop(), generations=9, tolerance=None)
    dt.plots.evolution(run).save(tmp_path / "run.html")
    page = browser.new_page()
    page.goto((tmp_path / "run.html").as_uri())
    page.locator('[data-tip="Go to generation 7"]').first.click()
    says(page.locator("svg"), "^Generation 7 of")
    page.get_by_role("button", name="Play").click()
    says(page.locator("svg"), "^Generation 9 of")
    assert serious_faults(page.locator("main")) == []


def test_tomorrow_the_stills_are_there(browser, lab, page):
    again = reopen_without_kernel(browser, lab, page, "w.ipynb")
    expect(again.locator(".jp-RenderedImage img")).to_have_count(1 + len(CELLS))
    assert "widget" not in " ".join(again.locator(".jp-OutputArea").all_inner_texts())
