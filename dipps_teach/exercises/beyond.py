"""The exercises of lessons 8 to 10 and 12: judging a GA, improving it, and your own shop."""

from random import Random

import dipps_teach as dt
from dipps_teach.exercises.answers import expect, understood
from dipps_teach.exercises.calling import Cases, compared
from dipps_teach.exercises.contracts import check_mutation
from dipps_teach.exercises.verdict import Wrong, exercise


@exercise("best-of-ten")
def _best_of_ten(answer: object) -> str:
    """First find the chance that all ten runs miss."""
    chance = 1 - 0.95**10
    expect(
        answer,
        chance,
        (round(100 * chance), "The size is right, but give it as a number from 0 to 1."),
        (0.5, "Adding chances counts twice the cases in which two runs succeed."),
        (1 - chance, "That is the chance that all ten miss."),
    )
    return f"{chance:.0%}: a method that fails 19 times in 20 can easily show an optimal run."


def _share_of_wins(ours: list[int], theirs: list[int]) -> float:
    points = [1 if a < b else 0.5 if a == b else 0 for a in ours for b in theirs]
    return sum(points) / len(points)


@compared("win-rate", _share_of_wins)
def _win_rate(rng: Random) -> Cases:
    """Compare every value of one list with every value of the other. Lower wins."""
    for _ in range(200):
        yield [rng.choices(range(1, 5), k=rng.randint(1, 4)) for _ in "ab"]


def _survivors(parents: list[int], offspring: list[int], count: int) -> list[int]:
    return sorted(sorted(parents)[:count] + sorted(offspring)[: len(offspring) - count])


def _in_order(result: object) -> object:
    result = understood(result)
    return sorted(result) if isinstance(result, list) else result


@compared("keep-the-best", _survivors, read=_in_order)
def _keep_the_best(rng: Random) -> Cases:
    """Sort both lists by makespan; take the front of each."""
    for size in [1, 2, 3, 4] * 50:
        parents, offspring = (rng.choices(range(1, 10), k=size) for _ in "ab")
        yield parents, offspring, rng.randint(0, size)


@exercise("write-a-mutation")
def _write_a_mutation(function: object) -> str:
    """A digit belongs to a job's k-th operation. Does it stay with it?"""
    results = check_mutation(function)
    changed = sum(results) / len(results)
    if changed < 0.25:
        message = f"Every result is valid, but only {changed:.0%} differ from their parent."
        raise Wrong(message, "Return a new dt.Chromosome that holds your changes.")
    return f"All {len(results)} offspring were valid and repeatable; {changed:.0%} were new."


def _shop(answer: object) -> dt.Shop:
    if not isinstance(answer, str | dt.Shop):
        raise Wrong("Hand in the table as text, or the shop that dt.parse makes of it.")
    return dt.parse(answer, "your table") if isinstance(answer, str) else answer


def _plans(shop: dt.Shop) -> set[tuple[str, ...]]:
    route = shop.job(1).routes[0]
    plans = (route.plan(k) for k in range(1, min(route.plan_count, 20) + 1))
    return {tuple(operation.label.lower() for operation in plan) for plan in plans}


@exercise("mend-the-table")
def _mend_the_table(answer: object) -> str:
    """The message names one fault at a time. Mend it and run the cell again."""
    shop = _shop(answer)
    if _plans(shop) != {("cut", "sand", "oil")}:
        raise Wrong(f"The shelf should be cut, sanded and oiled, but its plans are {_plans(shop)}.")
    if (makespan := dt.solve(shop, "greedy").makespan) != 11.5:
        raise Wrong(f"The steps and the trip take 2 + 3.5 + 1 + 5, but yours take {makespan}.")
    return "It reads, and the shelf is delivered at 11.5."


@exercise("write-a-fork")
def _write_a_fork(answer: object) -> str:
    """Each row needs its next: two of them, split by |, for a fork."""
    plans = _plans(_shop(answer))
    if plans != {("cut", "weld", "paint"), ("cut", "drill", "bolt", "paint")}:
        raise Wrong(f"Your first job has these plans: {', '.join(sorted(map('-'.join, plans)))}.")
    return "Two plans, which part after cut and meet again at paint."


@exercise("critical-chain")
def _critical_chain(answer: object) -> str:
    """Start from the bar that ends last. What ends just when it starts?"""
    small = dt.Chromosome.parse("(1)-(1)-(1)---(1)-(1)-(1)---(1,1)-(1,1)-(2,2)-(2,1)-(3,1)-(3,1)")
    jobs = [bar.job for bar in dt.critical_path(dt.decode(dt.tiny_shop(), small))]
    expect(answer, jobs, (jobs[::-1], "That is the chain, but backwards. Start from time 0."))
    return "It waits for its job, then for a machine, then for its job again."


def _best_allowed(moves: dict[str, int], tabu: list[str], record: int) -> str:
    return min((m for m in moves if m not in tabu or moves[m] < record), key=moves.__getitem__)


@compared("choose-a-move", _best_allowed)
def _choose_a_move(rng: Random) -> Cases:
    """Take the best move that is allowed, even if it is worse than now."""
    for count in [2, 3, 4] * 60:
        moves = dict(zip("abcd", rng.sample(range(10, 16), count), strict=False))
        yield moves, rng.sample([*moves], rng.randrange(count)), rng.randint(10, 13)
