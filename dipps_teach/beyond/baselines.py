"""Simple methods that a GA has to beat before it deserves any credit."""

import heapq
from collections import defaultdict
from random import Random

from dipps_teach.beyond.building import Choice, encode
from dipps_teach.beyond.operators import any_mutation
from dipps_teach.ga.encoding import Chromosome, random_chromosome
from dipps_teach.ga.run import Search
from dipps_teach.model.graph import END, Node
from dipps_teach.model.instance import Instance
from dipps_teach.model.times import Time


def random_search(search: Search, rng: Random) -> str:
    """Draw chromosomes at random until the budget is spent."""
    while True:
        search.evaluate(random_chromosome(search.shop, rng))
        search.report()


def hill_climber(search: Search, rng: Random) -> str:
    """Mutate one chromosome, and keep the change unless it is worse."""
    current = search.evaluate(random_chromosome(search.shop, rng))
    while True:
        candidate = search.evaluate(any_mutation(search.shop, current.chromosome, rng))
        if candidate.makespan <= current.makespan:
            current = candidate
        search.report()


def greedy(search: Search, rng: Random) -> str:
    """One schedule from a dispatching rule, with no search and no randomness."""
    search.evaluate(dispatch(search.shop))
    return "rule applied"


def dispatch(shop: Instance) -> Chromosome:
    """Longest job first, each job joins the cell that would deliver soonest.

    Then the job that is ready first, or among equals has most work left, takes its next
    operation on its quickest plan to the machine that would finish it first.
    """
    offers = {}  # job -> [(work, route, work left from each node)]
    for job in range(1, len(shop.jobs) + 1):
        tables = [
            (route, route.to_end(lambda op: op.shortest_time)) for route in shop.job(job).routes
        ]
        offers[job] = [(min(left[n] for n in route.start), route, left) for route, left in tables]

    load: dict[int, float] = defaultdict(int)
    chosen, queue = {}, []
    for job in sorted(offers, key=lambda job: -min(work for work, _, _ in offers[job])):
        work, route, left = chosen[job] = min(
            offers[job], key=lambda offer: load[offer[1].cell] + offer[0] + offer[1].transport
        )
        load[route.cell] += work / len(shop.cell(route.cell).machines)
        queue.append((0.0, -work, job))

    heapq.heapify(queue)
    edges: dict[int, tuple[Node, ...]] = {job: chosen[job][1].start for job in chosen}
    free: dict[tuple[int, int], Time] = defaultdict(int)
    choices: list[Choice] = []
    while queue:
        ready, _, job = heapq.heappop(queue)
        _, route, left = chosen[job]
        if (node := min(edges[job], key=left.__getitem__)) != END:
            op = route.by_id[node]
            end, machine = min(
                (max(ready, free[route.cell, m]) + t, m) for m, t in op.times.items()
            )
            free[route.cell, machine], edges[job] = end, op.next
            choices.append((job, route.cell, op.id, machine))
            heapq.heappush(queue, (end, op.shortest_time - left[node], job))
    return encode(shop, choices)
