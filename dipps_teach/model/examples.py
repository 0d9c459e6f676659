"""Shops made in code: one to decode by hand, and random ones of any size."""

from dataclasses import replace
from random import Random

from dipps_teach.model import errors
from dipps_teach.model.errors import InputError, check_size, check_whole
from dipps_teach.model.graph import END, Node, Operation, Route
from dipps_teach.model.parts import Cell, Job
from dipps_teach.model.shop import Shop


def tiny_shop() -> Shop:
    """Three jobs, two cells and two machines in each: small enough for pencil and paper."""

    def chain(cell: int, transport: int, first: dict[int, int], second: dict[int, int]) -> Route:
        return Route(cell, transport, (1,), (Operation(1, first, (2,)), Operation(2, second)))

    fork = (Operation(1, {1: 4, 2: 6}, (2, 3)), Operation(2, {2: 3}), Operation(3, {1: 5}))
    shortcut = (Operation(1, {1: 2, 2: 5}, (2,)), Operation(2, {1: 3}), Operation(3, {2: 7}))
    jobs = (
        Job("Job 1", (Route(1, 2, (1,), fork), chain(2, 5, {1: 3}, {2: 4}))),
        Job("Job 2", (chain(1, 3, {1: 5, 2: 2}, {1: 2, 2: 4}), chain(2, 2, {2: 3}, {1: 4}))),
        Job("Job 3", (chain(1, 1, {2: 3}, {1: 1, 2: 2}), Route(2, 4, (1, 3), shortcut))),
    )
    return Shop("tiny", (Cell.numbered("MC 1", 2), Cell.numbered("MC 2", 2)), jobs)


def crowded_shop() -> Shop:
    """Six jobs that get in each other's way, on two cells of three machines. The optimum is 118."""
    return replace(generate(jobs=6, cells=2, machines=3, seed=2), name="crowded")


def copy_cell(shop: Shop, cells: int) -> Shop:
    """A one-cell shop copied into identical cells, as the distributed benchmarks are made."""
    check_whole("the number of cells", cells, 1, errors.MAX_CELLS)
    if (has := len(shop.cells)) > 1:
        raise InputError(f"only a shop of one cell can be copied into {cells}; this one has {has}.")
    if cells == 1:
        return shop
    (cell,), numbers = shop.cells, range(1, cells + 1)
    operations = sum(1 for _ in shop.operations())
    check_size(len(shop.jobs), cells, cells * len(cell.machines), cells * operations)
    stem = "MC" if cell.name == "MC 1" else cell.name
    copies = tuple(Cell(f"{stem} {number}", cell.machines) for number in numbers)
    jobs = (Job(j.name, tuple(replace(j.routes[0], cell=n) for n in numbers)) for j in shop.jobs)
    return replace(shop, cells=copies, jobs=tuple(jobs))


def generate(jobs: int = 20, cells: int = 3, machines: int = 6, seed: int = 1) -> Shop:
    """A random shop in the style of the case study, with `machines` machines in each cell."""
    check_whole("jobs", jobs, 1, errors.MAX_JOBS)
    check_whole("cells", cells, 1, errors.MAX_CELLS)
    check_whole("machines", machines, 1, errors.MAX_MACHINES)
    check_size(jobs, cells, cells * machines, operations=3 * jobs * cells)
    rng = Random(check_whole("seed", seed, 0))
    numbers = range(1, cells + 1)
    routes = [tuple(_random_route(cell, machines, rng) for cell in numbers) for _ in range(jobs)]
    return Shop(
        f"generated-{jobs}x{cells}x{machines}-seed{seed}",
        tuple(Cell.numbered(f"MC {cell}", machines) for cell in numbers),
        tuple(Job(f"Job {job}", each) for job, each in enumerate(routes, 1)),
    )


def _random_route(cell: int, machines: int, rng: Random) -> Route:
    """Three to five stages in a row. An inner stage may fork into two branches."""
    forks = (1,), (1, 1), (1, 2), (2, 1)  # the number of operations on each branch
    stages = [(1,), *(rng.choice(forks) for _ in range(rng.randint(1, 3))), (1,)]
    number = sum(map(sum, stages))
    operations: list[Operation] = []
    following: tuple[Node, ...] = (END,)
    for stage in reversed(stages):  # from the end, so that each operation knows its successors
        heads: list[Node] = []
        for length in stage:
            successors = following
            for _ in range(length):
                operations.append(Operation(number, _random_times(machines, rng), successors))
                successors, number = (number,), number - 1
            heads[:0] = successors
        following = tuple(heads)
    return Route(cell, rng.randint(20, 45), (1,), tuple(reversed(operations)))


def _random_times(machines: int, rng: Random) -> dict[int, int]:
    eligible = rng.sample(range(1, machines + 1), min(machines, rng.randint(2, 4)))
    typical = rng.randint(12, 32)
    return {machine: typical + rng.randint(-5, 5) for machine in sorted(eligible)}
