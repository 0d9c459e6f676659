"""A progress bar for long runs. It appears after a second, and leaves nothing behind."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from dipps_teach.model import Time


@contextmanager
def progress_bar(
    title: str, enabled: bool = True
) -> Iterator[Callable[[float, Time | None], None]]:
    """Gives a function to call with the share done and, if there is one, the best makespan."""
    from tqdm.auto import tqdm

    if sys.platform == "emscripten":  # a browser's Python cannot start the thread that tqdm would
        tqdm.monitor_interval = 0
    watched = "ipykernel" in sys.modules or sys.stderr.isatty()
    with tqdm(
        desc=title,
        total=100,
        delay=1,
        leave=False,
        miniters=0,
        bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}",
        disable=not (enabled and watched) or bool(os.environ.get("TQDM_DISABLE")),
    ) as bar:

        def report(done: float, best: Time | None) -> None:
            if best is not None:
                bar.set_postfix_str(f"best {best}", refresh=False)
            bar.update(int(100 * done) - bar.n)

        yield report
