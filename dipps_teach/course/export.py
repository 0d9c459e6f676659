"""The course as linked web pages that need no kernel and no network."""

import re
from html import escape
from pathlib import Path

from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from dipps_teach.course.lessons import execute, lesson_files, load, web_page
from dipps_teach.formats.saving import save

NAVIGATION = """<nav><a href="index.html">All lessons</a>.
Animations play here; other controls and the checks need JupyterLab.</nav>"""


def export(folder: Path) -> Path:
    """Write a page for each lesson, and return the index.

    A lesson with a cell tagged "animation" is run, so that its players can embed their frames.
    The others keep the outputs that they were shipped with.
    """
    folder.mkdir(parents=True, exist_ok=True)
    colours = HtmlFormatter().get_style_defs(".highlight")
    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )

    def write(name: str, title: str, body: str) -> None:
        save(folder / name, web_page(title, f"<style>{colours}</style>{NAVIGATION}{body}"))

    links = []
    for path in lesson_files():
        notebook, name = load(path), f"{path.stem}.html"
        for cell in notebook.cells:  # a widget's instructions stand under its picture
            if cell.metadata.get("jupyter"):
                cell.metadata.transient = {"remove_source": True}
        if any("animation" in cell.metadata.get("tags", ()) for cell in notebook.cells):
            execute(notebook, "pages")
        title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
        body, _ = exporter.from_notebook_node(notebook)
        write(name, title, re.sub(r'href="(\d\d-[\w-]+)\.ipynb', r'href="\1.html', body))
        links.append(f'<p><a href="{name}">{escape(title)}</a></p>')
    write("index.html", "dipps-teach", "<h1>How a GA schedules a factory</h1>" + "".join(links))
    return folder / "index.html"
