"""The static site, served on loopback under a sub-path, with every other address blocked."""

import json
from urllib.parse import urljoin

import pytest
from live_lab import IDLE, command, file_server, run_all
from playwright.sync_api import expect
from samples import TABLE, cells, workbook
from tour import tour

from dipps_teach.course.lessons import lesson_files
from dipps_teach.course.site import build_site

pytestmark = pytest.mark.slow
SKIPPED = {"10": 1, "12": 4}  # cells that need what a browser lacks


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    build_site(folder := tmp_path_factory.mktemp("www") / "class/ga")
    settings = json.loads((folder / "jupyter-lite.json").read_text())
    overrides = settings["jupyter-config-data"]["settingsOverrides"]
    overrides["@jupyterlab/notebook-extension:tracker"] = {"windowingMode": "none"}  # for the tour
    (folder / "jupyter-lite.json").write_text(json.dumps(settings))
    with file_server(folder.parent.parent) as (address, _):
        yield f"{address}class/ga/"


@pytest.fixture
def page(browser, site):
    context, requests = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.on("request", lambda request: requests.append(request.url))
    context.set_default_timeout(120_000)
    yield context.new_page()
    context.close()
    outside = {url for url in requests if url.startswith("http") and not url.startswith(site)}
    assert outside <= {urljoin(site, "/api/service-worker-heartbeat")}  # a worker answers this


@pytest.mark.parametrize("path", lesson_files(), ids=lambda path: path.stem)
def test_a_lesson_runs_whole_and_its_widgets_respond(page, site, path):
    page.goto(site + f"lab/index.html?path={path.name}" * (path != lesson_files()[0]))
    run_all(page)
    tour(page, path, skipped=path.name.startswith("12"))
    notes = page.locator(".jp-OutputArea-output", has_text="Skipped. ")
    expect(notes).to_have_count(SKIPPED.get(path.name[:2], 0))

    if path.name.startswith("00"):
        page.locator(".cm-content", has_text="late-cell").first.fill('check("late-cell", 120)')
        command(page, "notebook:run-cell")
        expect(page.get_by_text("MC 1 delivers at 115")).to_be_visible()
        page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")  # by itself
        page.reload()
        page.wait_for_function(IDLE)
        expect(page.get_by_text('check("late-cell", 120)')).to_be_attached()
        expect(page.locator(".jp-OutputArea svg.dipps-picture")).to_have_count(1)
    if path.name.startswith("10"):
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Choose a file").click()
        file = {"name": "mine.xlsx", "mimeType": "", "buffer": workbook(Shop=cells(TABLE))}
        chooser.value.set_files(file)
        expect(page.locator(".dipps-view").first).to_contain_text("In use: mine")
