"""The `dipps-teach` command."""

import argparse
import io
import json
import os
import secrets
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

import dipps_teach as dt
from dipps_teach.beyond.methods import METHODS
from dipps_teach.beyond.progress import progress_bar
from dipps_teach.drawings import PICTURE_ENDINGS
from dipps_teach.formats.reading import FORMATS
from dipps_teach.formats.saving import ending
from dipps_teach.formats.writing import ENDINGS, schedule_dict
from dipps_teach.model import check_whole
from dipps_teach.model.errors import MissingExtra


class Parser(argparse.ArgumentParser):
    """Reports a wrong argument like any other mistake: in one message."""

    def error(self, message: str) -> NoReturn:
        raise dt.InputError(f"{message}. See {self.prog} --help.")


def build_parser() -> Parser:
    """The commands and their options."""
    parser = Parser(prog="dipps-teach", description="Learn how a GA schedules a factory.")
    commands = parser.add_subparsers(required=True, metavar="lab|solve|export|site|sheets")

    def command(name: str, function: object, words: str) -> Callable[..., object]:
        own = commands.add_parser(name, help=words)
        own.set_defaults(command=function)
        return own.add_argument

    add = command("lab", _lab, "copy the lessons to a folder and open JupyterLab")
    add("folder", nargs="?", default="dipps-lessons", type=Path, help="default: %(default)s")
    add("--no-browser", action="store_true", help="print the address instead of opening it")
    add("--port", type=int, help="the port to listen on")
    add("--copy-only", action="store_true", help="copy the lessons, and do not start JupyterLab")

    add = command("solve", _solve, "schedule a shop")
    add("file", nargs="?", help="a table, JSON or a benchmark file; default: the case study")
    add("--method", choices=METHODS, default="ega", help="default: %(default)s")
    add("--seed", type=int, default=1, metavar="N", help="default: %(default)s")
    add("--time-limit", type=float, metavar="SECONDS", help="stop after this long")
    add("--evaluations", type=int, metavar="N", help="stop after this many evaluations")
    add("--target", type=float, metavar="MAKESPAN", help="stop once the makespan is this good")
    add("--cells", type=int, metavar="N", help="copy a one-cell shop into N identical cells")
    add("--name", help="the shop to take from a collection, or the sheet from a workbook")
    add("--format", choices=FORMATS, help="the file's format, if its content does not tell")
    add("--encoding", help="the file's code page, such as cp1250")
    add("--cannot", type=float, metavar="NUMBER", help="the time that means cannot, such as 9999")
    add("--json", action="store_true", help="print the result as JSON")
    add("--gantt", metavar="PICTURE", help="save a Gantt chart as .png, .svg, .pdf or .jpg")
    add("--output", metavar="FILE", help="save the schedule as .json, .csv, .tsv or .xlsx")

    add = command("export", _export, "write the course as linked web pages")
    add("folder", nargs="?", default="dipps-course", type=Path, help="default: %(default)s")

    add = command("site", _site, "build the course as a site that needs no install")
    add("folder", type=Path, help="a new or empty folder, or an earlier site")
    add("--pyodide", type=Path, metavar="FOLDER_OR_ARCHIVE", help="if npm is absent")

    add = command("sheets", _sheets, "write each student's own questions, and a key")
    add("roster", type=Path, help="a class list: CSV, xlsx or one name a line")
    add("folder", type=Path, help="where to write")
    add("--seed", type=int, metavar="N", help="keep it secret; default: random")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. A user's mistake gives one message on standard error, and exit status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the console cannot show
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"note: {message}")
            options = build_parser().parse_args(argv)
            options.command(options)
        sys.stdout.flush()
    except BrokenPipeError:  # as in `dipps-teach solve | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (dt.InputError, MissingExtra, OSError) as error:
        _say(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _say(message: str) -> None:
    print(f"dipps-teach: {message}", file=sys.stderr)


def _solve(options: argparse.Namespace) -> None:
    for path, endings in ((options.gantt, PICTURE_ENDINGS), (options.output, ENDINGS)):
        if path is not None:
            _check_target(path, endings, options.file)
    keys = "format", "name", "cells", "encoding", "cannot"
    reading = {key: getattr(options, key) for key in keys}
    if options.file is not None:
        shop = dt.read(options.file, **reading)
    elif given := [f"--{key} {value}" for key, value in reading.items() if value is not None]:
        raise dt.InputError(f"{given[0]} says how to read a FILE, and none is given.")
    else:
        shop = dt.case_study()

    limits = {key: getattr(options, key) for key in ("evaluations", "time_limit", "target")}
    with progress_bar(options.method) as report:
        run = dt.solve(shop, options.method, seed=options.seed, progress=report, **limits)

    facts = {"method": run.method, "seed": options.seed, "stopped": run.stopped}
    facts |= {"evaluations": run.evaluations, "seconds": round(run.seconds, 3)}
    if options.method == "exact":
        facts |= {key: getattr(run, key) for key in ("bound", "proved")}
    if options.json:
        print(json.dumps(schedule_dict(run.schedule) | facts | {"chromosome": str(run.best)}))
    else:
        print(f"{shop.summary}\n\n{run.schedule}\n")
        print(", ".join(f"{key}: {value}" for key, value in facts.items()))
        if options.file is None:
            print("The case study's processing times are a reconstruction, not the paper's.")
        elif options.method == "ega":
            bound = dt.lower_bound(shop)
            advice = "This is the paper's EGA; --method memetic is much stronger."
            print(f"Lower bound: {bound}.", advice if run.makespan > bound else "This is optimal.")
    if run.stopped == "converged" and shop.ticks_per_unit > 1 and run.makespan < 10:
        _say("note: the paper's stop rule, a change of 0.015, is coarse for times this small.")
    if options.output:
        dt.write(run.schedule, options.output)
    if options.gantt:
        dt.plots.gantt(run.schedule).save(options.gantt)


def _check_target(path: str, endings: tuple[str, ...], source: str | None) -> None:
    """Refuse a bad output name before the search, not after it."""
    ending(path, endings)
    if not Path(path).parent.is_dir():
        raise dt.InputError(f"{path} cannot be written: there is no folder {Path(path).parent}.")
    if source and Path(path).exists() and Path(source).exists() and Path(path).samefile(source):
        raise dt.InputError(f"{path} is the shop's own file; choose another name for the output.")


def _lab(options: argparse.Namespace) -> None:
    from dipps_teach.course.lab import copy_lessons, launch

    if options.port is not None:
        check_whole("--port", options.port, 0, 65535)
    print("\n".join(copy_lessons(options.folder)), flush=True)
    if not options.copy_only:
        launch(options.folder, options.port, browser=not options.no_browser)


def _export(options: argparse.Namespace) -> None:
    from dipps_teach.course.export import export

    print(f"Open {export(options.folder)}")


def _site(options: argparse.Namespace) -> None:
    from dipps_teach.course.site import build_site

    print("Building the site. This takes about half a minute.", flush=True)
    build_site(options.folder, options.pyodide)
    print(f"Publish {options.folder} on any file server. To try it: python -m http.server there.")


def _sheets(options: argparse.Namespace) -> None:
    from dipps_teach.course.handouts import FILES, write_handouts
    from dipps_teach.course.roster import read_roster

    students = read_roster(options.roster)
    seed = secrets.randbelow(10**12) if options.seed is None else options.seed
    write_handouts(students, options.folder, seed)
    print(f"Students: {len(students)}, from {students[0].name} to {students[-1].name}.")
    print(f"Wrote {', '.join(FILES)} in {options.folder}. The seed, {seed}, is in the key alone.")
