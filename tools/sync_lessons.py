"""Rebuild each notebook from its paired script, run it, and store it with its outputs.

Arguments pick lessons by the start of their name, as in `03`. With none, all are rebuilt.
"""

import sys
import time
from pathlib import Path

import jupytext
import nbformat

from dipps_teach.course.lessons import execute

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# A cell's metadata. Without its blank lines, Jupytext takes the pair to differ, and opens neither.
KEPT = "tags", "jupyter", "lines_to_next_cell", "lines_to_end_of_cell_marker"


def sync(script: Path) -> None:
    """Cell ids are numbered and metadata is fixed, so a lesson that is unchanged shows no diff."""
    notebook = jupytext.read(script)
    notebook.metadata = {"kernelspec": KERNEL}
    execute(notebook)
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
        cell.metadata = {key: value for key, value in cell.metadata.items() if key in KEPT}
    nbformat.write(nbformat.from_dict(notebook), NOTEBOOKS / f"{script.stem}.ipynb")


if __name__ == "__main__":
    for script in sorted((NOTEBOOKS / "py").glob("*.py")):
        if script.name.startswith(tuple(sys.argv[1:]) or ""):
            began = time.perf_counter()
            sync(script)
            print(f"{script.stem}: {time.perf_counter() - began:.1f} s", flush=True)
