import ast

from shops import ROOT

LAYERS = ["model", "formats", "ga", "beyond", "plots", "widgets", "exercises", "course"]


def test_imports_point_one_way():
    upwards = [
        (path.name, node.module)
        for level, layer in enumerate(LAYERS)
        for path in (ROOT / "dipps_teach" / layer).glob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("dipps_teach.")
        if LAYERS.index(node.module.split(".")[1]) > level
    ]
    assert upwards == []
