"""What is compared with the release. Run with a release on the path, this records it.

git archive COMMIT | tar -x -C FOLDER; PYTHONPATH=FOLDER python observe.py FOLDER
"""

import hashlib
import inspect
import json
import re
import sys
from importlib import import_module
from pathlib import Path
from random import Random

import dipps_teach as dt

HERE = Path(__file__).resolve().parent
MODULES = ["", ".plots", ".widgets", ".exercises"]
IMPORTED_BY_LESSONS = [
    ".ga.decoding.find_start",
    ".ga.crossover.child",
    ".ga.mutation.apply_mask",
    ".ga.evolution.breed",
]
METHODS = ["ega", "cga", "random", "climb", "greedy", "improved"]


def look_up(name):
    module, _, attribute = f"dipps_teach{name}".rpartition(".")
    return getattr(import_module(module), attribute)


def parameters(function):
    """Each as it would be written: a star before a keyword, and any plain default after it."""
    if isinstance(function, type) and issubclass(function, Exception):
        return []
    return [
        "*" * (each.kind == each.KEYWORD_ONLY)
        + each.name
        + ("" if each.default is each.empty else "=" + _plain(each.default))
        for each in inspect.signature(function).parameters.values()
    ]


def _plain(default):
    return default.__name__ if callable(default) else repr(default)


def records():
    """One of each kind of object that a public call returns."""
    shop, best, rng = dt.case_study(), dt.paper_chromosome(), Random(1)
    run, trace = dt.evolve(shop, generations=2), dt.trace_decoding(shop, best)
    cga, wheel = dt.cga(shop, generations=1), dt.wheel([1, 2], 3)
    result = dt.experiment(shop, ["greedy"], seeds=1)
    rough = dt.solve(dt.generate(8, 2, 4, seed=3), "random", evaluations=200)
    crossed, mutated = dt.crossover(best, run.best, 1), dt.mutate(shop, best, dt.Mask(3, 1), rng)
    return {
        "shop": shop,
        "cell": shop.cell(1),
        "job": shop.job(1),
        "route": shop.route(1, 1),
        "operation": shop.route(1, 1).by_id[1],
        "chromosome": best,
        "gene": trace[0].gene,
        "space": dt.search_space(shop),
        "schedule": run.schedule,
        "bar": run.schedule.operations[0],
        "delivery": run.schedule.deliveries[0],
        "violation": dt.violations(dt.Schedule(shop, ()))[0],
        "trace": trace,
        "step": trace[0],
        "idle area": next(area for step in trace for area in step.idle_areas),
        "wheel": wheel,
        "spin": wheel.spin(rng),
        "crossover": crossed,
        "origins": crossed.origins[0],
        "mask": mutated.mask,
        "mutation": mutated,
        "change": mutated.changes[0],
        "traced generation": dt.trace_generation(shop, [best, best], rng),
        "operators": dt.Operators(),
        "run": run,
        "generation": run.history[0],
        "improvement": run.improvements[0],
        "cga run": cga,
        "assignment": cga.assignments[0],
        "exact run": dt.exact(dt.tiny_shop()),
        "experiment": result,
        "summary": result.summary("greedy"),
        "move": dt.tabu_move(rough.shop, rough.best),
        "verdict": dt.exercises.check("late-cell", 1),
        "drill": dt.exercises.drill("decoding"),
    }


def awkward():
    """A shop that needs every special row and form of a written table."""
    cut = dt.Operation(7, {1: 0.1, 2: 2.5}, (2, "end"), "=cut")
    rest = dt.Operation(2, {2: 0}), dt.Operation(3, {1: 0.2, 2: 9999}, (2,), "a|b")
    routes = [
        dt.Route(2, 1.5, (3, 7), (cut, *rest)),
        dt.Route(1, 0, (1,), [dt.Operation(1, {3: 4})]),
    ]
    cells = [dt.Cell("Town", ["Time", "Machine", "Remarks"]), dt.Cell("2", ["Säge", "Quantity"])]
    jobs = [dt.Job("<b>Écrou</b>", routes), dt.Job("-5", routes[:1]), dt.Job("X", routes[::-1])]
    return dt.Instance("Spring, orders", cells, jobs, "Made for a test")


def seeded_runs(method):
    """For each shop and seed: the makespan, and a digest of all that the run reports."""
    results = []
    for shop, seed, budget in [
        (dt.case_study(), 1, None if method == "ega" else 1500),
        (dt.case_study(), 2, 1000),
        (dt.tiny_shop(), 3, None if method in ("ega", "cga") else 300),
        (dt.generate(7, 2, 3, seed=2), 4, 700),
        (awkward(), 5, 400),
    ]:
        run = dt.solve(shop, method, seed=seed, evaluations=budget)
        steps = [(each.evaluations, each.makespan) for each in run.improvements]
        bars = [tuple(bar) for bar in run.schedule.operations]
        facts = run.method, run.best, run.stopped, run.evaluations, steps, bars
        facts += [tuple(each) for each in run.history], run.schedule.makespan
        results.append(f"{run.makespan} {hashlib.sha256(repr(facts).encode()).hexdigest()[:12]}")
    return results


def written():
    """What to write, by the name of its file."""
    shops = {"tiny": dt.tiny_shop(), "awkward": awkward()}
    items = shops | {"schedule": dt.solve(awkward(), "greedy").schedule}
    kinds = {"tiny": "csv", "awkward": "json csv tsv xlsx", "schedule": "json csv"}
    return {f"{name}.{kind}": items[name] for name in items for kind in kinds[name].split()}


def record(release):
    from dipps_teach.course.lessons import lesson_files, load

    names = [f"{module}.{name}" for module in MODULES for name in look_up(f"{module}.__all__")]
    facts = {
        "signatures": {n: " ".join(parameters(look_up(n))) for n in names + IMPORTED_BY_LESSONS},
        "attributes": {
            kind: " ".join(name for name in dir(item) if name[0] != "_")
            for kind, item in records().items()
        },
        "runs": {method: ", ".join(seeded_runs(method)) for method in METHODS},
        "drills": {
            topic: [dt.exercises.drill(topic, seed).answer for seed in (1, 2)]
            for topic in ("decoding", "crossover", "mutation")
        },
    }
    (HERE / "facts.json").write_text(json.dumps(facts, indent=1) + "\n")
    for name, item in written().items():
        dt.write(item, HERE / "files" / name)

    blocks, code = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE), []
    pages = {"api": blocks.findall((release / "docs/api.md").read_text("utf-8"))}
    for path in lesson_files():
        pages[path.stem] = [
            piece
            for cell in load(path).cells
            for piece in (
                [cell.source]
                if cell.cell_type == "code"
                else [f"# solution\n{each}" for each in blocks.findall(cell.source)]
            )
        ]
    for page, pieces in pages.items():
        code += [f"# %%% {page}", *(f"# %%\n{piece.strip()}" for piece in pieces)]
    (HERE / "code.txt").write_text("\n".join(code) + "\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
