"""A shop as the arrays that the tabu search works on, and the way from a chromosome and back."""

import warnings
from functools import cache
from random import Random

import numpy as np

from dipps_teach.beyond.memetic import tabu
from dipps_teach.beyond.memetic.compiler import compiled, njit, records
from dipps_teach.beyond.operators import Choice, encode
from dipps_teach.ga import Chromosome
from dipps_teach.ga.decoding import decode
from dipps_teach.model import Shop, Time
from dipps_teach.model.errors import INSTALL
from dipps_teach.model.examples import tiny_shop

line_up, tabu_search = compiled(tabu.line_up), compiled(tabu.tabu_search)


class ShopArrays:
    """A shop in whole ticks, with a number for each *option*: an operation on one of its machines.

    For a job in a cell, `trip` is its transport, `work` the time of its quickest plan, and `left`
    that time from each node onwards. Searches stop at a makespan of `goal`.
    """

    def __init__(self, shop: Shop, goal: Time = 0) -> None:
        self.shop, routes = shop, shop.routes
        self.can_reroute = sum(route.plan_count for route in routes.values()) > len(shop.jobs)
        # Times with very many digits are rounded here; the decoder has the last word anyway.
        total = sum(sum(op.times.values()) for op in shop.operations())
        unit = 1 + shop.to_ticks(total + max(r.transport for r in routes.values())) // 2**55

        def ticks(time: Time) -> int:
            return shop.to_ticks(time) // unit

        self.goal, self.trip = ticks(goal), {key: ticks(r.transport) for key, r in routes.items()}
        self.left = {key: r.to_end(lambda op: ticks(op.shortest_time)) for key, r in routes.items()}
        self.work = {key: min(self.left[key][v] for v in r.start) for key, r in routes.items()}
        self.choices: list[Choice] = []
        rows: list[tuple[int, ...]] = []
        for (job, cell), route in routes.items():
            for op in route.operations:
                span = len(rows), len(rows) + len(op.times)
                self.choices += [(job, cell, op.id, machine) for machine in op.times]
                rows += [(job, machine, ticks(time), *span) for machine, time in op.times.items()]
        self.options, self.job = np.array(rows, np.int64), [row[tabu.JOB] for row in rows]
        self.option = {choice: number for number, choice in enumerate(self.choices)}

    def split(self, chromosome: Chromosome, rng: Random) -> list["CellSearch"]:
        """A search for each cell, which begins at its part of the chromosome's schedule."""
        options: list[list[int]] = [[] for _ in self.shop.cells]
        for bar in sorted(decode(self.shop, chromosome).operations, key=lambda b: (b.start, b.end)):
            options[bar.cell - 1].append(self.option[bar[:4]])
        return [CellSearch(self, cell, each, rng) for cell, each in enumerate(options, 1)]

    def join(self, cells: list["CellSearch"]) -> Chromosome:
        """The chromosome of these cells' best schedules."""
        rows = sorted((row for each in cells for row in each.rows()), key=lambda row: row[0])
        return encode(self.shop, (self.choices[option] for _, option, _ in rows))


class CellSearch:
    """A tabu search in one cell. `finish` and `arrives` are those of its best schedule so far."""

    def __init__(self, arrays: ShopArrays, cell: int, options: list[int], rng: Random) -> None:
        self.cell, self.size = cell, len(options)
        self.machines = len(arrays.shop.cells[cell - 1].machines)
        self.jobs = sorted({arrays.job[option] for option in options})
        self.trip = max((arrays.trip[job, cell] for job in self.jobs), default=0)
        self.goal, count = arrays.goal - self.trip, 1 + self.machines + self.size
        self.graph = tabu.Graph(
            before=records(tabu.Side, count),
            after=records(tabu.Side, count),
            ops=records(tabu.Op, count),
            first=1 + self.machines,
            options=arrays.options,
            order=np.zeros(count, np.uint32),
            spare=np.zeros(count + len(arrays.shop.jobs), np.uint32),
            tabu=np.zeros((min(count, tabu.TABU_SIZE),) * 2, np.int64),
            best=np.zeros((self.size, 3), np.int64),
            state=records(tabu.State, 1)[0],
        )
        line_up(self.graph, np.array(options, np.int64), rng.randint(1, 2**31 - 2))
        self.run(0, 0)

    def run(self, moves: int, patience: int) -> int:
        """Go on with `tabu_search`, with this much patience for each operation."""
        made = tabu_search(self.graph, moves, patience * self.size, self.goal)
        self.finish = int(self.graph.state.record)
        self.arrives = self.finish + self.trip
        return made

    def rows(self) -> list[list[int]]:
        """Each operation's start, option and slack, after those of all that it waits for."""
        return list(self.graph.best.tolist())


@cache
def warm_up() -> None:
    """Compile the tabu search, or load it from disk, so that no time limit pays for that."""
    if not njit:
        message = f"numba is missing, so the tabu search runs uncompiled and slowly. {INSTALL}"
        warnings.warn(message, stacklevel=2)
    CellSearch(ShopArrays(tiny_shop()), 1, [], Random(0))
