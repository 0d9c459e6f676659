import os
from contextlib import contextmanager
from time import perf_counter


def seconds(function, *arguments, **named):
    began = perf_counter()
    function(*arguments, **named)
    return perf_counter() - began


@contextmanager
def one_core():
    """Confine this process, and those it starts, to one core where the system allows it."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
