"""The whole problem as a CP-SAT model: cells, plans, machines, order and batch delivery."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from typing import Any

from dipps_teach.beyond.baselines import dispatch
from dipps_teach.beyond.bounds import bound_in_ticks, least_work
from dipps_teach.beyond.operators import encode
from dipps_teach.explain import Progress, Run, Search, checked, decode
from dipps_teach.ga import Chromosome
from dipps_teach.model import END, InputError, Node, Route, Schedule, Shop, Time, check_whole
from dipps_teach.model.errors import INSTALL, MissingExtra, big_number

DEFAULT_SECONDS = 10


def _cp_sat() -> Any:
    try:
        from ortools.sat.python import cp_model
    except ImportError as error:
        raise MissingExtra(f"The exact solver needs OR-Tools. {INSTALL}") from error
    return cp_model


@dataclass(frozen=True, repr=False)
class ExactRun(Run):
    """A Run that also knows a makespan which no schedule can beat."""

    bound: Time

    @property
    def proved(self) -> bool:
        """Is the schedule certain to be optimal?"""
        return self.makespan <= self.bound

    def __repr__(self) -> str:
        verdict = "proved optimal" if self.proved else f"lower bound {self.bound}"
        return f"<Run of exact: makespan {self.makespan}, {verdict}>"


class Model:
    """One unit of flow runs through each job's graph, in one of its cells.

    Times are ticks. Trips and the makespan count from `offset`, so that long trips fit CP-SAT's
    numbers: a trip shorter than that cannot be the one that arrives last.
    """

    def __init__(self, search: Search, horizon: int, offset: int) -> None:
        self.shop, self.horizon, self.offset = search.shop, horizon, offset
        self.cp = cp = _cp_sat().CpModel()
        self.makespan = cp.new_int_var(0, horizon, "makespan")
        self.finish = [cp.new_int_var(0, horizon, "finish") for _ in self.shop.cells]
        self.trip = [cp.new_int_var(0, horizon, "trip") for _ in self.shop.cells]
        self.starts: dict[tuple[int, int, int], Any] = {}  # by job, cell, operation
        self.uses: dict[tuple[int, int, int, int], Any] = {}  # by job, cell, operation, machine
        self.intervals: dict[tuple[int, int], list[Any]] = defaultdict(list)
        self.loads: dict[tuple[int, int], list[Any]] = defaultdict(list)

        for number, job in enumerate(self.shop.jobs, 1):
            if search.spent():
                return
            cp.add_exactly_one([self._add_route(number, route) for route in job.routes])
        for (cell, machine), intervals in self.intervals.items():
            cp.add_no_overlap(intervals)  # formula (5)
            cp.add(sum(self.loads[cell, machine]) <= self.finish[cell - 1])  # the workload bound
        for finish, trip in zip(self.finish, self.trip, strict=True):
            cp.add(finish + trip <= self.makespan)  # equation (2)
        cp.minimize(self.makespan)

    def _add_route(self, job: int, route: Route) -> Any:
        """Add one job in one cell, and return the variable that says it is made there."""
        cp, cell, ticks = self.cp, route.cell, self.shop.to_ticks
        here, finish = cp.new_bool_var(""), self.finish[cell - 1]
        trip = min(max(0, ticks(route.transport) - self.offset), self.horizon + 1)
        cp.add(self.trip[cell - 1] >= trip * here)
        cp.add(finish >= least_work(self.shop, route) * here)  # the longest-job bound
        starts: dict[Node, Any] = {END: finish}  # equation (1): all jobs end by `finish`
        for op in route.operations:
            starts[op.id] = self.starts[job, cell, op.id] = cp.new_int_var(0, self.horizon, "")
        inflow: dict[Node, list[Any]] = defaultdict(list)

        def branch(flow: Any, targets: tuple[Node, ...]) -> list[Any]:
            edges = [flow] if len(targets) == 1 else [cp.new_bool_var("") for _ in targets]
            cp.add(sum(edges) == flow)
            for node, edge in zip(targets, edges, strict=True):
                inflow[node].append(edge)
            return edges

        branch(here, route.start)
        work = []
        for op in reversed(route.backwards):
            done, uses = cp.new_bool_var(""), {m: cp.new_bool_var("") for m in op.machines}
            cp.add(sum(inflow[op.id]) == done)
            cp.add(sum(uses.values()) == done)
            times = {machine: ticks(time) for machine, time in op.times.items()}
            length = cp.new_int_var_from_domain(_cp_sat().Domain.from_values([*times.values()]), "")
            for machine, used in uses.items():
                self.uses[job, cell, op.id, machine] = used
                cp.add(length == times[machine]).only_enforce_if(used)
                self.intervals[cell, machine].append(
                    cp.new_optional_fixed_size_interval_var(starts[op.id], times[machine], used, "")
                )
                work.append(times[machine] * used)
                self.loads[cell, machine].append(work[-1])
            for node, edge in zip(op.next, branch(done, op.next), strict=True):
                cp.add(starts[op.id] + length <= starts[node]).only_enforce_if(edge)  # formula (6)
        cp.add(sum(work) <= finish)
        return here

    def hint(self, schedule: Schedule) -> None:
        """Suggest a schedule to start from."""
        chosen = {bar[:4]: bar.start for bar in schedule.operations}
        for key, used in self.uses.items():
            self.cp.add_hint(used, key in chosen)
        for key, start in chosen.items():
            self.cp.add_hint(self.starts[key[:3]], self.shop.to_ticks(start))

    def chromosome(self, solver: Any) -> Chromosome:
        """The solver's schedule, as genes in the order of their start times."""

        def when(choice: tuple[int, int, int, int]) -> tuple[int, Time]:
            job, cell, operation, machine = choice
            time = self.shop.route(job, cell).by_id[operation].times[machine]
            return solver.value(self.starts[job, cell, operation]), time

        chosen = [choice for choice, used in self.uses.items() if solver.value(used)]
        return encode(self.shop, sorted(chosen, key=when))


@checked
def exact(
    shop: Shop,
    *,
    seed: int = 1,
    target: Time | None = None,
    time_limit: float | None = DEFAULT_SECONDS,
    workers: int = 8,
    progress: Progress | None = None,
) -> ExactRun:
    """Solve with CP-SAT. The run also has `bound` and `proved`. None means no time limit.

    It starts from the greedy schedule, so that there is an answer however short the time is.
    """
    cp_model = _cp_sat()
    search, solver = Search(shop, None, time_limit, target, progress), cp_model.CpSolver()
    solver.parameters.num_workers = check_whole("workers", workers, 1, 256)
    solver.parameters.random_seed = check_whole("The seed", seed, 0) % 2**31
    solver.parameters.catch_sigint_signal = False
    search.bound = shop.from_ticks(bound := bound_in_ticks(shop))

    def work() -> str:
        first = search.evaluate(dispatch(shop)).chromosome
        if search.reached():
            return search.reached()
        total = _all_work(shop)
        trip = shop.to_ticks(max(min(r.transport for r in job.routes) for job in shop.jobs))
        offset = max(0, trip - total)  # the optimum lies from trip to trip + total
        model = Model(search, min(search.decoder.place(first)[0], trip + total) - offset, offset)
        # Handing a large model over and back takes about half as long again as building it did.
        if (seconds := search.time_limit - 1.5 * search.seconds) <= 0:
            return "time limit"
        model.hint(decode(shop, first))
        enough = min(model.horizon, max(0, bound - offset, shop.to_ticks(search.target) - offset))
        model.cp.add(model.makespan >= enough)  # so the solver stops when it gets there
        solver.parameters.max_time_in_seconds = seconds
        status, interrupted = _solve(solver, model.cp, search)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            search.evaluate(model.chromosome(solver))
            if (proved := round(solver.best_objective_bound)) > enough:
                search.bound = shop.from_ticks(proved + offset)
        elif status != cp_model.UNKNOWN:
            raise RuntimeError(f"CP-SAT answered {solver.status_name(status)}.")
        return search.reached() or interrupted or "time limit"

    run = replace(search.run("exact", work), evaluations=0)
    return ExactRun(**vars(run), bound=search.bound)


def _all_work(shop: Shop) -> int:
    """The ticks of every operation on its slowest machine, which no cell can need more than."""
    total = sum(shop.to_ticks(max(op.times.values())) for op in shop.operations())
    if total > 2**48:
        raise InputError(
            f"The exact solver counts in steps of 1/{big_number(shop.ticks_per_unit)}, and "
            f"this shop's times come to {big_number(total)} steps; round them to fewer digits."
        )
    return total


def _solve(solver: Any, model: Any, search: Search) -> tuple[Any, str]:
    """Solve in a thread, so that this one can report progress and hear an interruption."""
    interrupted = ""
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model)
        try:
            while wait([solving], timeout=0.2).not_done:
                search.report()
        except KeyboardInterrupt:
            interrupted = "interrupted"
        finally:
            while not solving.done():
                solver.stop_search()
                wait([solving], timeout=0.05)
    return solving.result(), interrupted
