"""Where the lessons are, how one is run, and how outputs are stored."""

import os
from html import escape
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory
from typing import Any

import nbformat

from dipps_teach.plots.display import OUTPUT


def lesson_files() -> list[Path]:
    """The notebooks in order: inside an installed package, or beside a checkout of it."""
    package = Path(__file__).resolve().parent.parent
    folder = package / "lessons" if (package / "lessons").is_dir() else package.parent / "notebooks"
    return sorted(path for path in folder.glob("[0-9][0-9]-*.ipynb") if "." not in path.stem)


def load(path: Path) -> Any:
    """A notebook, whatever the locale."""
    return nbformat.reads(path.read_text("utf-8"), as_version=4)


def web_page(title: str, body: str) -> bytes:
    """A page that needs no other file."""
    template = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
    return template.substitute(title=escape(title), body=body).encode()


def execute(notebook: Any, output: str = "stills") -> None:
    """Run every cell in a fresh kernel and an empty folder, without progress bars."""
    from jupyter_client import AsyncKernelManager
    from jupyter_client.kernelspec import KernelSpecManager
    from nbclient import NotebookClient

    # With nowhere to look, "python3" is this very Python, and never a kernel of the user's own.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    with TemporaryDirectory() as folder:
        client = NotebookClient(
            notebook, kernel, store_widget_state=False, record_timing=False, coalesce_streams=True
        )
        environment = os.environ | {"TQDM_DISABLE": "1", OUTPUT: output}
        client.execute(cwd=folder, env=environment, cleanup_kc=True)


def keep_stills(model: dict[str, Any], **_: object) -> None:
    """A hook for Jupyter's server: save each of our widgets and pictures as its still alone.

    A saved widget would be an error message once its kernel is gone, and saved SVG would be a
    jumble of words wherever the notebook is not trusted.
    """
    cells = model["content"]["cells"] if model.get("type") == "notebook" else []
    for data in (output.get("data", {}) for cell in cells for output in cell.get("outputs", [])):
        if "image/png" in data and "dipps-picture" in "".join(data.get("text/html", "")):
            del data["text/html"]
            data.pop("application/vnd.jupyter.widget-view+json", None)
