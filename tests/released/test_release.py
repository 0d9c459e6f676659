"""What 639ec89 promised: its names, its seeded results, its files, its manual and its lessons."""

import json
import re

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from lessons import run
from released import observe

import dipps_teach as dt
from dipps_teach.course.lab import copy_lessons
from dipps_teach.plots.display import register

FACTS = json.loads((observe.HERE / "facts.json").read_text())
_, *PARTS = re.split(r"# %%% (.*)\n", (observe.HERE / "code.txt").read_text("utf-8"))
PAGES = {name: code.split("# %%\n")[1:] for name, code in zip(PARTS[::2], PARTS[1::2], strict=True)}


def test_every_call_takes_what_it_took():
    for name, text in FACTS["signatures"].items():
        now = " ".join(observe.parameters(observe.look_up(name)))
        (old, old_keywords), (new, new_keywords) = (
            ([w for w in each.split() if w[0] != "*"], {w for w in each.split() if w[0] == "*"})
            for each in (text, now)
        )
        assert new[: len(old)] == old and old_keywords <= new_keywords, name
        assert all("=" in added for added in [*new[len(old) :], *new_keywords - old_keywords]), name
        if name not in observe.IMPORTED_BY_LESSONS:
            module, _, attribute = name.rpartition(".")
            assert attribute in observe.look_up(f"{module}.__all__")


def test_every_record_has_what_it_had():
    for kind, item in observe.records().items():
        assert set(FACTS["attributes"][kind].split()) <= set(dir(item)), kind


@pytest.mark.parametrize("method", observe.METHODS)
def test_a_seed_gives_the_run_that_it_gave(method):
    assert observe.seeded_runs(method) == FACTS["runs"][method].split(", ")


def test_a_seed_gives_the_drill_that_it_gave():
    for topic, answers in FACTS["drills"].items():
        assert [dt.exercises.drill(topic, seed).answer for seed in (1, 2)] == answers


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("name", "item"), observe.written().items(), ids=observe.written())
def test_a_shops_file_opens_whole_and_a_schedules_is_written_alike(tmp_path, name, item):
    path = observe.HERE / "files" / name
    if isinstance(item, dt.Schedule):
        dt.write(item, tmp_path / name)
        assert (tmp_path / name).read_bytes() == path.read_bytes()
    else:
        shop = dt.read(path)
        assert (shop, shop.name, shop.source) == (item, item.name, item.source)


def test_a_copied_lesson_is_kept_and_its_stamp_understood(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    mine = nbformat.v4.new_notebook(metadata={"dipps_teach_version": "0123abcd"})
    nbformat.write(mine, path := tmp_path / "03-decoding.ipynb")
    assert "03-decoding.ipynb has a newer version" in copy_lessons(tmp_path)[1]
    assert nbformat.read(path, 4) == mine
    assert {f"{page}.ipynb" for page in PAGES if page != "api"} <= {
        each.name for each in tmp_path.iterdir()
    }


def test_the_names_that_lessons_import_answer_as_they_did(shop, best):
    from random import Random

    from dipps_teach.ga.crossover import child
    from dipps_teach.ga.decoding import find_start
    from dipps_teach.ga.evolution import Member, Settings, breed
    from dipps_teach.ga.mutation import apply_mask

    start, branch, areas = find_start([(5, 8), (12, 14), (20, 23)], 9, 4)
    assert (start, branch, areas) == (14, "idle area fits", [(9, 12, False), (14, 20, True)])
    other, mask = dt.random_chromosome(shop, Random(1)), dt.Mask(3, 1)
    assert child(best, other, 2) == dt.crossover(best, other, 2).offspring[0]
    assert apply_mask(shop, best, mask, Random(1)).cells == (2, 2, 2, 1)
    brood = breed(shop, [Member(best, 1), Member(other, 2)], Settings(), dt.Operators(), Random(1))
    assert (brood.children, brood.picks) == ([best, best], [0, 0])


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=[pytest.mark.slow] * (page[:2] in ("08", "09"))) for page in PAGES],
)
def test_the_code_runs_and_shows_itself_and_the_solutions_are_right(
    page, scheduler, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DASK_SCHEDULER_ADDRESS", scheduler)
    register(shell := InteractiveShell.instance())
    names = {}
    for cell in PAGES[page]:
        shown = run(cell, names)
        if cell.startswith("# solution"):
            assert shown.status == "Right", shown
        elif cell.splitlines()[-1].startswith("dt.plots.") and shown is not None:
            assert set(shell.display_formatter.format(shown)[0]) > {"text/plain"}, cell
