"""The manual's examples run, its links lead somewhere, and it names every public call."""

import re
import shlex

import pytest
from shops import ROOT

import dipps_teach as dt
from dipps_teach.cli import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = {
    page: re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    for page in PAGES
}


@pytest.mark.parametrize("page", [*filter(EXAMPLES.get, PAGES)], ids=lambda page: page.name)
def test_the_examples_run(page, scheduler, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DASK_SCHEDULER_ADDRESS", scheduler)
    names = {}
    for language, example in EXAMPLES[page]:
        if language == "python":
            exec(example, names)
        elif language == "sh":
            assert [main(shlex.split(line)[1:]) for line in example.splitlines()] == [
                0
            ] * example.count("\n")
        else:
            assert dt.parse(example).jobs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in target.read_text("utf-8").lower()


def test_every_public_name_is_in_the_manual():
    words = set(re.findall(r"\w+", (ROOT / "docs/api.md").read_text("utf-8")))
    for module in (dt, dt.plots, dt.widgets, dt.exercises):
        assert set(module.__all__) <= words
        assert all(hasattr(module, name) for name in module.__all__)
