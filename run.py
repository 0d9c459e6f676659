"""Set up this folder's own virtual environment, then run a task in it.

python3 run.py lab      open the course in JupyterLab (also: solve, export)
python3 run.py test     run the tests; further arguments go to pytest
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

# For each task: the extras that it needs, and the commands for the environment's Python.
TASKS = {
    **{name: ("solvers", [f"-m dipps_teach {name}"]) for name in ("lab", "solve", "export")},
    "test": ("solvers,test", ["-m pytest --nbval --nbval-current-env -n 2 --dist loadfile"]),
    "lint": ("solvers,test", ["-m ruff check", "-m ruff format --check", "-m mypy"]),
    "sync": ("solvers", ["tools/sync_lessons.py"]),
    "bench": ("solvers,test,benchmarks", ["tests/benchmarks/measure.py"]),
}


def set_up(extras: str) -> None:
    """Install what is needed, unless that was done for this very pyproject.toml in this place."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()[:12]
    stamps = [VENV / f"installed-{extra}-{digest}" for extra in extras.split(",")]
    if PYTHON.exists() and all(stamp.exists() for stamp in stamps):
        return
    print(f"Setting up {VENV}. The first time, this takes a few minutes, in silence.", flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".[{extras}]"]
    subprocess.run(install, cwd=ROOT, check=True)
    for stamp in stamps:
        stamp.touch()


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
    if task not in ("lab", "solve", "export"):  # these take paths from where the user stands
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
