"""Count the library's lines of code, part by part: no blank lines, comments or docstrings."""

import ast
import re
import sys
from collections import Counter
from pathlib import Path

LIBRARY = Path(__file__).resolve().parent.parent / "dipps_teach"
DOCUMENTED = ast.Module | ast.ClassDef | ast.FunctionDef


def lines_of_code(path: Path) -> int:
    """The count for one Python or JavaScript file."""
    text = path.read_text("utf-8")
    if path.suffix == ".js":
        lines = re.sub(r"/\*.*?\*/|^\s*//.*?$", "", text, flags=re.DOTALL | re.M).splitlines()
    else:
        lines = text.splitlines()
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, DOCUMENTED) and ast.get_docstring(node) is not None:
                first, last = node.body[0].lineno, node.body[0].end_lineno or 0
                lines[first - 1 : last] = [""] * (last - first + 1)
        lines = [line for line in lines if not line.lstrip().startswith("#")]
    return sum(bool(line.strip()) for line in lines)


def count(library: Path = LIBRARY) -> Counter[str]:
    """The count for each folder of the library; its top-level files come under "."."""
    parts: Counter[str] = Counter()
    for path in sorted([*library.rglob("*.py"), *library.rglob("*.js")]):
        *folders, _ = path.relative_to(library).parts
        parts[folders[0] if folders else "."] += lines_of_code(path)
    return parts


if __name__ == "__main__":
    parts = count(*map(Path, sys.argv[1:]))
    for part, lines in [*parts.items(), ("in all", parts.total())]:
        print(f"{part:<10} {lines:>6,}")
