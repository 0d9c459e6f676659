"""Where the lessons are, and how one is run."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat


def lesson_files() -> list[Path]:
    """The notebooks in order: inside an installed package, or beside a checkout of it."""
    package = Path(__file__).resolve().parent.parent
    folder = package / "lessons" if (package / "lessons").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def load(path: Path) -> Any:
    """A notebook, whatever the locale."""
    return nbformat.reads(path.read_text("utf-8"), as_version=4)


def execute(notebook: Any, **environment: str) -> None:
    """Run every cell in a fresh kernel and an empty folder, without progress bars."""
    from nbclient import NotebookClient

    with TemporaryDirectory() as folder:
        client = NotebookClient(
            notebook, store_widget_state=False, record_timing=False, coalesce_streams=True
        )
        client.execute(cwd=folder, env=os.environ | {"TQDM_DISABLE": "1"} | environment)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
