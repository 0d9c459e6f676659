import json
import subprocess
import sys

import pytest
from PIL import Image
from samples import COLLECTION, TABLE

import dipps_teach as dt
from dipps_teach.cli import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.csv").write_text(TABLE, "utf-8")
    (tmp_path / "many.txt").write_text(COLLECTION)
    return tmp_path


def test_solve_prints_table_2_and_the_caveat(capsys, shop):
    assert main(["solve", "--seed", "3"]) == 0
    printed = capsys.readouterr().out
    assert str(dt.evolve(shop, seed=3).schedule) in printed
    assert "reconstruction" in printed


@pytest.mark.parametrize("method", ["ega", "cga", "random", "improved", "memetic", "exact"])
def test_json_holds_a_feasible_schedule(capsys, method):
    assert main(["solve", "shop.csv", "--method", method, "--time-limit", "0.3", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    fields = dt.ScheduledOperation._fields
    bars = [dt.ScheduledOperation(*(op[key] for key in fields)) for op in result["operations"]]
    schedule = dt.Schedule(dt.read("shop.csv"), tuple(bars))
    assert dt.violations(schedule) == []
    assert result["makespan"] == schedule.makespan


def test_name_cells_gantt_and_output(capsys, folder):
    arguments = "solve many.txt --name one --cells 2 --gantt g.png --output s.csv"
    assert main(arguments.split()) == 0
    assert "Final makespan: 5" in capsys.readouterr().out
    assert Image.open(folder / "g.png").width == 840
    assert len((folder / "s.csv").read_bytes().splitlines()) == 5


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "required"),
        ("solve nothing.json", "nothing.json: it cannot be read"),
        ("solve many.txt", "one, two"),
        ("solve --method magic", "magic"),
        ("solve --seed x", "'x'"),
        ("solve --time-limit -1", "is -1.0"),
        ("solve --time-limit nan", "is nan"),
        ("solve --cells 2", "--cells 2 says how to read a FILE"),
        ("solve many.txt --name one --cells 0", "cells is 0"),
        ("solve shop.csv --encoding hex", "hex"),
        ("solve shop.csv --cannot nan", "cannot is nan"),
        ("solve --gantt g.xyz", ".png"),
        ("solve --gantt no/g.png", "no folder"),
        ("solve shop.csv --output shop.csv", "the shop's own file"),
        ("lab shop.csv", "shop.csv cannot be used as a folder"),
        ("lab --port 70000", "70000"),
    ],
)
def test_a_mistake_exits_with_2_and_one_message(capsys, arguments, words):
    assert main(arguments.split()) == 2
    out, error = capsys.readouterr()
    assert out == ""
    assert words in error and error.count("\n") == 1


def test_the_ega_on_a_file_is_followed_by_the_bound_and_a_stronger_method(capsys, folder):
    bound = dt.lower_bound(dt.read("shop.csv"))
    assert main(["solve", "shop.csv"]) == 0
    assert f"Lower bound: {bound}." in capsys.readouterr().out
    dt.write(dt.case_study(), "case.json")
    assert main(["solve", "case.json", "--evaluations", "30"]) == 0
    assert "--method memetic" in capsys.readouterr().out
    assert main(["solve", "case.json", "--method", "greedy"]) == 0
    assert "Lower bound" not in capsys.readouterr().out


def test_cannot_names_the_filler(capsys, folder):
    (folder / "one.csv").write_text("job,operation,Saw,Lathe\nA,1,0,4\n")
    assert main(["solve", "one.csv", "--cannot", "0"]) == 0
    out, error = capsys.readouterr()
    assert ("Final makespan: 4" in out, "This is optimal" in out, error) == (True, True, "")


def test_a_notice_goes_to_standard_error(capsys, folder):
    (folder / "old.csv").write_bytes(TABLE.encode("cp1252"))
    assert main(["solve", "old.csv", "--json"]) == 0
    out, error = capsys.readouterr()
    assert json.loads(out)["operations"][0]["job_name"] == "Bräcket"
    assert "note: old.csv: line 2 is not UTF-8" in error


def test_a_long_run_shows_a_progress_bar_on_a_terminal(capsys, monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["solve", "--method", "random", "--time-limit", "1.5"])
    assert "best 1" in capsys.readouterr().err


def test_solving_loads_no_solver_no_widgets_and_no_drawing_code():
    heavy = "{'numba', 'ortools', 'ipywidgets', 'matplotlib', 'numpy', 'openpyxl', 'IPython'}"
    code = f"import sys, dipps_teach.cli as c; c.main(['solve']); print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).endswith("set()\n")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [("site .", "holds other files"), ("site new --pyodide .", "Get the npm package pyodide@")],
)
def test_a_site_that_cannot_be_built_says_what_to_do(capsys, folder, arguments, words):
    assert main(arguments.split()) == 2
    assert words in capsys.readouterr().err and not (folder / "new").exists()
