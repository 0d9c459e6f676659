"""The course as a JupyterLite site: static files, with Python running in the student's browser."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat

from dipps_teach.course.lessons import lesson_files, load
from dipps_teach.model import InputError
from dipps_teach.model.errors import MissingExtra

HERE = Path(__file__).resolve().parent
RUNTIME = "pyodide.mjs pyodide.asm.mjs pyodide.asm.wasm python_stdlib.zip pyodide-lock.json"
# These, with all that they require, are plain Python, so the browser can have this very copy.
PACKAGES = "ipython ipywidgets anywidget openpyxl tqdm"
IN_A_BROWSER = {"sys_platform": "emscripten", "python_version": "3.14", "extra": ""}
UNNEEDED = r"(^|/)(\.\.|__pycache__|tests|lessons|(django-)?stubs|static)/|\.so$|RECORD$"
FRONT_ENDS = "@jupyterlite/pyodide-kernel-extension @jupyter-widgets/jupyterlab-manager anywidget"
SETTINGS = {
    "exposeAppInBrowser": True,  # for site.js
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {"disablePyPIFallback": True}
    },
    "settingsOverrides": {"@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 3}},
}


def build_site(folder: Path, pyodide: Path | None = None) -> None:
    """Build into a new or empty folder, or over an earlier site. No file is ever deleted."""
    if folder.exists() and any(folder.iterdir()) and not (folder / "jupyter-lite.json").exists():
        raise InputError(f"{folder} holds other files; name a new or an empty folder.")
    try:
        distribution("jupyterlite-pyodide-kernel")
    except PackageNotFoundError:
        advice = 'run python3 run.py site, or in the project\'s folder pip install ".[site]"'
        raise MissingExtra(f"Building the site needs the extra called site: {advice}.") from None
    with TemporaryDirectory() as temporary:
        work = Path(temporary)
        _add_runtime(runtime := work / "lite/static/pyodide", pyodide, work)
        _add_packages(runtime)
        (work / "lite/files").mkdir()
        for path in lesson_files():
            notebook = load(path)
            notebook.metadata.kernelspec.name = "python"
            for cell in notebook.cells:
                cell.metadata.trusted = True  # there is no server to keep signatures
            nbformat.write(notebook, work / "lite/files" / path.name)
        _run_jupyterlite(work / "lite")
        page = work / "lite/_output/lab/index.html"
        script = f'<script type="module">{(HERE / "site.js").read_text("utf-8")}</script></head>'
        page.write_text(page.read_text("utf-8").replace("</head>", script), "utf-8")
        shutil.copytree(work / "lite/_output", folder, dirs_exist_ok=True)


def _add_runtime(runtime: Path, given: Path | None, work: Path) -> None:
    """Pyodide is Python built for browsers. The npm package of that name is the bare runtime."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

    advice = (
        f"Get the npm package pyodide@{PYODIDE_VERSION}, or pyodide-core-{PYODIDE_VERSION}.tar.bz2 "
        "from Pyodide's releases, and name the file or its folder with --pyodide."
    )
    try:
        if given is None:
            _run(work, shutil.which("npm") or "npm", "pack", f"pyodide@{PYODIDE_VERSION}")
        if not (source := given or next(work.glob("*.tgz"))).is_dir():
            safely: Any = {} if zipfile.is_zipfile(source) else {"filter": "data"}
            shutil.unpack_archive(source, source := work / "unpacked", **safely)
        runtime.mkdir(parents=True)
        for name in RUNTIME.split():
            shutil.copy(next(source.rglob(name), source / name), runtime)
        # The runtime wants its own micropip, which needs a newer Python than ours may be.
        wanted = json.loads((runtime / "pyodide-lock.json").read_bytes())["packages"]["micropip"]
        if wheel := next(source.rglob(wanted["file_name"]), None):
            shutil.copy(wheel, runtime)
        else:
            advice = f"Get {wanted['file_name']} from PyPI, and put it in the --pyodide folder."
            options = "-mpip", "download", "--no-deps", "--python-version=3.14"
            _run(runtime, sys.executable, *options, f"micropip=={wanted['version']}")
    except (OSError, EOFError) as error:
        raise InputError(f"Python for the browser is missing ({error}). {advice}") from None
    if f'"{PYODIDE_VERSION.partition(".")[0]}.' not in (runtime / "pyodide.mjs").read_text("utf-8"):
        raise InputError(f"{given} is another version of Pyodide. {advice}")


def _add_packages(runtime: Path) -> None:
    """One archive of all packages, which comes with micropip, the first thing the kernel loads."""
    from packaging.requirements import Requirement

    files = {path: path.relative_to(HERE.parent.parent) for path in HERE.parent.rglob("*")}
    for name in (names := PACKAGES.split()):  # the list grows as it is read
        package = distribution(name)
        files |= {Path(str(file.locate())): Path(file) for file in package.files or ()}
        for need in map(Requirement, package.requires or ()):
            if need.name not in names and (not need.marker or need.marker.evaluate(IN_A_BROWSER)):
                names.append(need.name)
    with zipfile.ZipFile(path := runtime / "packages.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file, inside in files.items():
            if file.is_file() and not re.search(UNNEEDED, inside.as_posix()):
                archive.write(file, inside)
    lock = json.loads((runtime / "pyodide-lock.json").read_bytes())
    micropip, digest = lock["packages"]["micropip"], _digest(path)
    name = path.rename(runtime / f"packages-{digest[:8]}.zip").name  # so that no cache is stale
    course = micropip | {"name": "course", "file_name": name, "sha256": digest, "imports": []}
    micropip |= {"depends": ["course"], "sha256": _digest(runtime / micropip["file_name"])}
    lock["packages"] = {"course": course, "micropip": micropip}
    (runtime / "pyodide-lock.json").write_text(json.dumps(lock))


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _run_jupyterlite(lite: Path) -> None:
    from jupyter_core.paths import jupyter_path

    places = f"{sys.prefix}/share/jupyter/labextensions", *jupyter_path("labextensions")
    found = ([Path(place, name) for place in places] for name in FRONT_ENDS.split())
    extensions = [str(next(filter(Path.exists, paths))) for paths in found]
    build = {"apps": ["lab"], "no_sourcemaps": True, "ignore_sys_prefix": True}
    builder = {"LiteBuildConfig": build | {"federated_extensions": extensions}}
    page = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
    (lite / "jupyter_lite_config.json").write_text(json.dumps(builder))
    (lite / "jupyter-lite.json").write_text(json.dumps(page))
    _run(lite, sys.executable, "-m", "jupyterlite_core", "build")


def _run(folder: Path, *command: str) -> None:
    if (done := subprocess.run(command, cwd=folder, capture_output=True, text=True)).returncode:
        raise OSError(f"{' '.join(command[-2:])} failed: {(done.stdout + done.stderr)[-600:]}")
