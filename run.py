"""Set up this folder's own virtual environment, then run a task in it.

python3 run.py lab      open the course in JupyterLab (also: solve, export, site, sheets)
python3 run.py test     run the tests; --all adds the slow ones; other arguments go to pytest
python3 run.py lint     run ruff and mypy
python3 run.py sync     rebuild and re-run the notebooks from their paired scripts
python3 run.py bench    measure speed and quality beside the peers
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COMMANDS = ("lab", "solve", "export", "site", "sheets")

# For each task: the extra that it needs, and the commands for the environment's Python.
TASKS = {
    **{name: ("site" * (name == "site"), [f"-m dipps_teach {name}"]) for name in COMMANDS},
    "test": ("site,test", ["-m pytest --nbval --nbval-current-env -n 2 --dist loadfile"]),
    "lint": ("site,test", ["-m ruff check", "-m ruff format --check", "-m mypy"]),
    "sync": ("", ["tools/sync_lessons.py"]),
    "bench": ("site,test,benchmarks", ["tests/benchmarks/measure.py"]),
}
# Some computers have no ready-made build of a solver. This is what is lost without each.
SOLVERS = {
    "numba": "the memetic GA of lesson 12 runs, but far more slowly",
    "ortools": "there is no exact solver, so lesson 12 cannot prove an optimum",
}
IDENTITY = "import sys; print(sys.version, sys.base_prefix)"


def is_this_python() -> bool:
    """Was the environment made by the Python that is running now, and does it still start?"""
    try:
        found = subprocess.check_output([str(PYTHON), "-c", IDENTITY], text=True)
    except (subprocess.CalledProcessError, OSError):
        return False
    return found.strip() == f"{sys.version} {sys.base_prefix}"


def install(*what: str) -> bool:
    """Install ready-made packages only, and let pip show its progress. Says if that worked."""
    options = "--only-binary=:all:", "--disable-pip-version-check"
    command = [str(PYTHON), "-m", "pip", "install", *options, *what]
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr) == 0


def say(words: str) -> None:
    """Standard output is left to the task."""
    print(f"\n== {words}", file=sys.stderr, flush=True)


def set_up(extras: str) -> None:
    """Install what is needed, unless that was done for this very pyproject.toml in this place."""
    import tomllib

    if not is_this_python():
        say(f"Making {VENV} afresh, for Python {sys.version.split()[0]}.")
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    project = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(project + bytes(ROOT)).hexdigest()[:12]
    stamps = [VENV / f"installed-{extra}-{digest}" for extra in ("", *extras.split(","))]
    if not all(stamp.exists() for stamp in stamps):
        say("Installing the course. The first time, this takes a few minutes.")
        if not install("--editable", f".[{extras}]" if extras else "."):
            raise OSError("pip could not install the course. If this Python is new, try 3.12.")
        for stamp in stamps:
            stamp.touch()
    for solver in tomllib.loads(project.decode())["project"]["optional-dependencies"]["solvers"]:
        name = solver.partition(">")[0]
        if not (stamp := VENV / f"tried-{name}-{digest}").exists():
            say(f"Installing {name}, which is optional.")
            stamp.write_text("" if install(solver) else "missing")
        if stamp.read_text():
            say(f"Going on without {name}: {SOLVERS[name]}. To try again, delete {stamp}.")


def main(task: str = "", *arguments: str) -> int:
    """Run one task, and return its exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036  (this file is run before anything is installed)
        sys.exit(f"This is Python {sys.version.split()[0]}; dipps-teach needs 3.11 or newer.")
    if task not in TASKS:
        print(__doc__, file=sys.stderr)
        return 2
    extras, commands = TASKS[task]
    try:
        set_up(extras)
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"The set-up failed: {error}\nSee the messages above, then run this again.")
    if task not in COMMANDS:  # those take paths from where the user stands
        os.chdir(ROOT)
    calls = [[str(PYTHON), *command.split(), *arguments] for command in commands]
    if len(calls) == 1 and os.name != "nt":
        os.execv(PYTHON, calls[0])  # become the task, so that stopping this process stops it
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the task to answer
    for call in calls:
        if status := subprocess.call(call):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
