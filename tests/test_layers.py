import ast
import runpy
from graphlib import TopologicalSorter

from shops import ROOT

LAYERS = [
    "model",
    "formats",
    "ga",
    "explain",
    "beyond",
    "drawings",
    "plots",
    "widgets",
    "exercises",
    "course",
]


def test_imports_point_one_way():
    upwards = [
        (path.name, node.module)
        for level, layer in enumerate(LAYERS)
        for path in (ROOT / "dipps_teach" / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("dipps_teach.")
        if LAYERS.index(node.module.split(".")[1]) > level
    ]
    assert upwards == []


def test_no_file_of_the_model_imports_another_in_a_circle():
    imports = {
        f"dipps_teach.model.{path.stem}": {
            node.module
            for node in ast.walk(ast.parse(path.read_bytes()))
            if isinstance(node, ast.ImportFrom)
        }
        for path in (ROOT / "dipps_teach/model").glob("*.py")
    }
    assert set(TopologicalSorter(imports).static_order()) > set(imports)


def test_the_paper_stays_short_and_raises_nothing():
    assert runpy.run_path(str(ROOT / "tools/count_lines.py"))["count"]()["ga"] <= 450
    for path in (ROOT / "dipps_teach/ga").glob("*.py"):
        nodes = ast.walk(ast.parse(path.read_bytes()))
        assert not [node for node in nodes if isinstance(node, ast.Raise | ast.Try)], path.name
