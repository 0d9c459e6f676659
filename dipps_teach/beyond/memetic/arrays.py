"""A shop as the arrays that the tabu search works on, and the way from a chromosome and back."""

import warnings
from collections.abc import Iterator
from functools import cache
from itertools import count
from random import Random
from typing import NamedTuple

import numpy as np

from dipps_teach.beyond.baselines import dispatch
from dipps_teach.beyond.bounds import least_work
from dipps_teach.beyond.memetic import tabu
from dipps_teach.beyond.memetic.tabu import COMPILED, FIRST, OPTION, ROWS, Ints, Tables
from dipps_teach.beyond.operators import encode
from dipps_teach.explain import decode
from dipps_teach.ga import Chromosome
from dipps_teach.model import Shop
from dipps_teach.model.errors import INSTALL
from dipps_teach.model.examples import tiny_shop


class CellSchedule(NamedTuple):
    """One cell's schedule. `rows` holds its nodes, options, heads and tails, by start time."""

    cell: int
    jobs: tuple[int, ...]
    rows: Ints
    finish: int
    arrives: int


class ShopArrays:
    """A shop in the form that the tabu search takes, and the way there and back."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.nodes = [
            (number, route.cell, operation)
            for number, job in enumerate(shop.jobs, 1)
            for route in job.routes
            for operation in route.operations
        ]
        self.index = {(job, cell, op.id): v for v, (job, cell, op) in enumerate(self.nodes)}
        machines = [m - 1 for _, _, op in self.nodes for m in op.machines]
        ticks = [shop.to_ticks(op.times[m]) for _, _, op in self.nodes for m in op.machines]
        # Times with very many digits are rounded here; the decoder has the last word anyway.
        trips = (shop.to_ticks(route.transport) for job in shop.jobs for route in job.routes)
        self.unit = 1 + (sum(ticks) + max(trips)) // 2**55
        first = np.cumsum([0] + [len(op.times) for _, _, op in self.nodes])
        columns = (
            [job for job, _, _ in self.nodes],
            first,
            machines,
            [t // self.unit for t in ticks],
        )
        self.tables = Tables(*(np.array(column, np.int64) for column in columns))
        routes = {
            (n, route.cell): route for n, job in enumerate(shop.jobs, 1) for route in job.routes
        }
        self.trip = {key: shop.to_ticks(r.transport) // self.unit for key, r in routes.items()}
        self.work = {key: least_work(shop, r) // self.unit for key, r in routes.items()}

    def split(self, chromosome: Chromosome) -> list[CellSchedule]:
        """Each cell's part of a chromosome's schedule."""
        columns: list[list[tuple[int, int]]] = [[] for _ in self.shop.cells]
        for bar in sorted(decode(self.shop, chromosome).operations, key=lambda b: (b.start, b.end)):
            v = self.index[bar.job, bar.cell, bar.operation]
            option = self.tables.first_option[v] + self.nodes[v][2].machines.index(bar.machine)
            columns[bar.cell - 1].append((v, option))
        return [
            self.search(cell, np.array(pairs, np.int64).reshape(-1, 2).T, Random(0), 0, 0)[0]
            for cell, pairs in enumerate(columns, 1)
        ]

    def join(self, cells: list[CellSchedule]) -> Chromosome:
        """The chromosome of these cells' schedules."""
        rows = np.concatenate([each.rows for each in cells], axis=1)
        choices = []
        for v, option in rows[:2, np.argsort(rows[2], kind="stable")].T.tolist():
            job, cell, operation = self.nodes[v]
            choices.append((job, cell, operation.id, int(self.tables.machine[option]) + 1))
        return encode(self.shop, choices)

    def search(
        self, cell: int, rows: Ints, rng: Random, patience: int, limit: int, goal: int = 0
    ) -> tuple[CellSchedule, int]:
        """Tabu search from the nodes and options in `rows`. Also returns the moves it made."""
        nodes, n = rows[0].copy(), rows.shape[1]
        jobs = tuple(sorted(set(self.tables.job[nodes].tolist())))
        trip = max((self.trip[job, cell] for job in jobs), default=0)
        graph, out = self._graph(cell, rows), np.empty((4, n), np.int64)
        seed = rng.randint(1, 2**31 - 2)
        found = tabu.tabu_search(graph, self.tables, nodes, out, patience, limit, goal - trip, seed)
        finish, moves = map(int, found)
        out = out[:, np.argsort(out[2], kind="stable")]
        return CellSchedule(cell, jobs, out, finish, finish + trip), moves

    def walk(self, part: CellSchedule, rng: Random) -> Iterator[tuple[int, CellSchedule]]:
        """The moves of `search` one by one: the node that moved, and the schedule after that."""
        nodes, graph = part.rows[0].copy(), self._graph(part.cell, part.rows)
        seed, trip = rng.randint(1, 2**31 - 2), part.arrives - part.finish
        finish = tabu.time_operations(graph, len(nodes))
        for step in count(1):
            seed = tabu.next_random(seed)
            if (v := tabu.make_move(graph, self.tables, nodes, finish, step, seed)) == len(nodes):
                return
            finish, rows = (
                tabu.time_operations(graph, len(nodes)),
                np.empty_like(part.rows, order="C"),
            )
            tabu.write_out(graph, nodes, rows)
            yield nodes[v], part._replace(rows=rows, finish=finish, arrives=finish + trip)

    def _graph(self, cell: int, rows: Ints) -> Ints:
        n = rows.shape[1]
        graph = np.zeros((ROWS, max(n + 1, len(self.shop.cells[cell - 1].machines))), np.int64)
        graph[OPTION, :n], graph[FIRST] = rows[1], n
        tabu.line_up(graph, self.tables, rows[0].copy())
        return graph


@cache
def warm_up() -> None:
    """Compile the tabu search, or load it from disk, so that no time limit pays for that."""
    if not COMPILED:
        message = f"numba is missing, so the tabu search runs uncompiled and slowly. {INSTALL}"
        warnings.warn(message, stacklevel=2)
    ShopArrays(shop := tiny_shop()).split(dispatch(shop))
