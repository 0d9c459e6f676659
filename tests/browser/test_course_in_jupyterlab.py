"""The lessons in real JupyterLab, and the exported pages, driven through Chromium."""

import urllib.error
import urllib.request

import pytest
from live_lab import command, serious_faults
from playwright.sync_api import expect
from samples import TABLE
from shops import AWKWARD

from dipps_teach.cli import main
from dipps_teach.course.lessons import lesson_files, load

pytestmark = pytest.mark.slow


def changes_picture(view, action):
    picture = view.locator(".dipps-picture > svg")
    before = picture.inner_html()
    action()
    view.page.wait_for_function(
        "([e, old]) => e.innerHTML != old", arg=[picture.element_handle(), before]
    )
    expect(view.get_by_role("alert")).to_have_count(0)


def try_every_control(view):
    for slider in view.get_by_role("slider").all():
        at_end = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemax")
        changes_picture(view, lambda: slider.press("ArrowLeft" if at_end else "ArrowRight"))  # noqa: B023
    for menu in view.locator("select:visible").all()[:3][::-1]:
        count, index = menu.evaluate("menu => [menu.length, menu.selectedIndex]")
        if count > 1:
            changes_picture(view, lambda: menu.select_option(index=(index + 1) % count))  # noqa: B023


def try_play(view):
    frame = view.get_by_role("slider").last
    frame.press("Home")
    expect(frame).to_have_attribute("aria-valuenow", "1.0")
    changes_picture(view, view.get_by_role("button", name="Forward").click)
    expect(frame).to_have_attribute("aria-valuenow", "2.0")
    play = view.get_by_role("button", name="Play")
    changes_picture(view, play.click)
    expect(frame).not_to_have_attribute("aria-valuenow", "2.0")
    play.click()


@pytest.mark.parametrize("path", lesson_files(), ids=lambda path: path.stem)
def test_a_lesson_runs_and_its_widgets_respond(browser, lab, path):
    with lab.run_all(browser, path.name) as page:
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
        views = page.locator(".dipps-view")
        code = [cell.source for cell in load(path).cells if cell.cell_type == "code"]
        expect(views).to_have_count(sum("dt.widgets." in c or "practice(" in c for c in code))
        for fold in page.locator(".jp-OutputArea:has(.dipps-fold)").all():
            expect(result := fold.locator(".jp-OutputArea-child").last).to_be_hidden()
            fold.get_by_text("Show the result").click()
            expect(result).to_be_visible()
        for view in views.all():
            assert view.bounding_box()["height"] <= 620  # whole in a window of 1366 x 768
            assert serious_faults(view) == []
            if view.get_by_role("button", name="Model answer").count():
                view.get_by_role("button", name="Model answer").click()
                expect(view).to_contain_text("0 of 1")
            try_every_control(view)
            if view.locator(".widget-play").count():
                try_play(view)


def test_play_stops_when_a_cell_is_run(browser, lab):
    with lab.run_all(browser, "00-start-here.ipynb") as page:
        page.locator(".widget-play button").first.click()
        expect(page.locator(".widget-play .fa-pause")).to_have_count(1)
        page.locator(".jp-CodeCell .jp-InputPrompt").last.click()
        command(page, "notebook:run-cell")
        expect(page.locator(".widget-play .fa-pause")).to_have_count(0, timeout=5000)


def test_an_upload_is_solved_and_its_names_stay_text(browser, lab):
    table = TABLE.replace("Bräcket", AWKWARD[0]).replace("Shaft", "$x$ and \\(y\\)")
    with lab.run_all(browser, "10-your-own-shop.ipynb") as page:
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Choose a file").click()
        chooser.value.set_files(
            {"name": "mine.csv", "mimeType": "text/csv", "buffer": table.encode()}
        )
        expect(page.locator(".dipps-view").first).to_contain_text("In use: mine")
        page.locator(".jp-CodeCell .cm-content", has_text="shop = upload.shop").click()
        page.keyboard.press("Control+End")
        page.keyboard.insert_text("\ndisplay(shop)")
        command(page, "notebook:run-all-below")
        shown = page.locator(".jp-OutputArea table").last
        expect(shown).to_contain_text("$x$ and \\(y\\)")
        expect(shown).to_contain_text(AWKWARD[0])
        assert page.locator(".jp-OutputArea mjx-container").count() == 0
    assert AWKWARD[0] in (lab.folder / "my-schedule.csv").read_text("utf-8")


def test_lab_listens_on_loopback_needs_its_token_and_opens_lesson_0(browser, lab):
    assert lab.info["hostname"] == "127.0.0.1"
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            lab.info["url"] + "api/contents"
        )
    page = browser.new_page()
    page.goto(lab.url())
    expect(page.get_by_role("heading", name="0. Start here")).to_be_visible(timeout=60_000)
    page.close()


def test_the_exported_course_is_linked_and_plays_without_a_network(browser, tmp_path):
    assert main(["export", str(tmp_path)]) == 0
    page, requests = browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "index.html").as_uri())
    page.get_by_role("link", name="0. Start here").click()
    for path in lesson_files():
        assert page.url.endswith(f"{path.stem}.html")
        tagged = sum("animation" in cell.metadata.get("tags", ()) for cell in load(path).cells)
        expect(page.locator("iframe")).to_have_count(tagged)
        assert page.locator("img, svg").count() + tagged > 0
        for index in range(tagged):
            player = page.locator("iframe").nth(index).content_frame
            player.get_by_role("button", name="Play").click()
            expect(player.get_by_role("slider")).not_to_have_value("0")
        page.get_by_role("link").last.click()
    assert not [url for url in requests if url.startswith("http")]
