import os
import re
import shutil
import tomllib

import jupytext
import pytest
from shops import ROOT

from dipps_teach.course.lessons import lesson_files, load

each_lesson = pytest.mark.parametrize("path", lesson_files(), ids=lambda path: path.stem)


def test_every_script_has_a_notebook_that_the_wheel_carries():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    carried = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    scripts = sorted(path.stem for path in (ROOT / "notebooks/py").glob("*.py"))
    assert [f"notebooks/{stem}.ipynb" for stem in scripts] == list(carried)
    assert scripts == [path.stem for path in lesson_files()]


@each_lesson
def test_the_pair_is_in_sync(path):
    def contents(notebook):
        return [(cell.cell_type, cell.source, cell.metadata.get("tags")) for cell in notebook.cells]

    script = jupytext.read(ROOT / "notebooks/py" / f"{path.stem}.py")
    assert contents(load(path)) == contents(script), "run: python3 run.py sync"


@each_lesson
def test_jupyterlab_opens_the_pair_when_the_notebook_is_the_newer(path, tmp_path):
    shutil.copytree(path.parent, tmp_path, dirs_exist_ok=True)
    os.utime(tmp_path / "py" / f"{path.stem}.py", (0, 0))
    assert jupytext.TextFileContentsManager(root_dir=str(tmp_path)).get(path.name)["content"]


@each_lesson
def test_a_committed_notebook_is_small_clean_and_has_its_stills(path):
    text, notebook = path.read_text("utf-8"), load(path)
    assert len(text) < 1_000_000
    assert "widgets" not in notebook.metadata and "jupyter.widget" not in text
    assert not re.search(
        r'[ "(\']/(home|root|tmp|work|Users)/|site-packages|[A-Z]:\\\\\w+\\\\', text
    )
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        assert cell.execution_count
        assert not [o for o in cell.outputs if "ename" in o or o.get("name") == "stderr"]
        if re.search(r"dt\.widgets\.|practice\(", cell.source):
            assert "image/png" in cell.outputs[-1].data


@each_lesson
def test_links_between_lessons_lead_somewhere(path):
    prose = "".join(cell.source for cell in load(path).cells)
    links = set(re.findall(r"\]\(([^)]+\.ipynb)\)", prose))
    assert links and links <= {each.name for each in lesson_files()}
