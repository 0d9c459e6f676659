"""The lessons' own code, for tests to run."""

import ast
import re
from functools import cache

from dipps_teach.course.lessons import lesson_files, load

CELLS = {path.name[:2]: load(path).cells for path in lesson_files()}
SOLUTIONS = {
    lesson: [
        code
        for cell in cells
        for code in re.findall(r"<details>.*?```python\n(.*?)```", cell.source, re.DOTALL)
    ]
    for lesson, cells in CELLS.items()
}


def run(code, names):
    """Run a cell, and return the value of its last line."""
    body = ast.parse(code).body
    last = body.pop() if isinstance(body[-1], ast.Expr) else ast.Constant(None)
    exec(ast.unparse(body), names)
    return eval(ast.unparse(last), names)


@cache
def variables(lesson):
    """What a lesson has defined when all its cells have run."""
    names = {}
    for cell in CELLS[lesson]:
        if cell.cell_type == "code":
            run(cell.source, names)
    return names
