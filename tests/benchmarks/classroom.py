"""What a learner waits for: frames, key presses and whole lessons."""

import gc
import threading
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
from live_lab import chromium, serve
from timing import one_core, seconds

import dipps_teach as dt
from dipps_teach.course.lessons import execute, lesson_files, load

# Milliseconds from a key press on a slider until the new picture has been decoded and painted.
KEY_TO_PICTURE = """view => {
    window.timing = new Promise(resolve => {
        let pressed;
        const once = {once: true, capture: true};
        view.addEventListener("keydown", () => pressed = performance.now(), once);
        view.querySelector("img").addEventListener("load", () => {
            requestAnimationFrame(() => resolve(performance.now() - pressed));
        }, once);
    });
}"""


def _frame_costs(make, *arguments):
    """New, rebuilt and seen frames take turns, so that a slow moment hits all three alike."""

    def rebuild(number):
        return make(*arguments).frame(number)._repr_png_()

    animation = make(*arguments)
    costs = [
        (seconds(animation.png, n), seconds(rebuild, n), seconds(animation.png, n))
        for n in range(1, animation.frames + 1)
    ]
    new, rebuilt, seen = (1000 * median(column) for column in zip(*costs, strict=True))
    return (
        f"{make.__name__}: new frame {new:.0f} ms, rebuilt {rebuilt:.0f} ms, "
        f"ratio {new / rebuilt:.2f}; seen before {seen:.3f} ms"
    )


def frames():
    shop, best = dt.case_study(), dt.paper_chromosome()
    run = dt.evolve(shop, seed=3)
    yield _frame_costs(dt.plots.decoding, shop, best)
    yield _frame_costs(dt.plots.evolution, run)
    yield _frame_costs(dt.plots.shop_time, run.schedule)

    seed = dt.widgets.settings(shop).children[0].children[2]
    times = [seconds(setattr, seed, "value", value) for value in range(2, 17)]
    yield f"Run again and redraw: median {median(times):.2f} s, most {max(times):.2f} s"

    hand, sizes = dt.widgets.by_hand(shop), []
    player = dt.widgets.decoding(shop, best)
    for move in range(2001):
        hand.route.plan.value = player.slider.value = 1 + move % 3
        hand.machines[move % 2].index = move // 3 % 2
        player.slider.value = 1 + move % player.slider.max
        if move % 1000 == 0 or move == 200:
            gc.collect()
            sizes.append(f"{psutil.Process().memory_info().rss >> 20} MB after {move}")
    yield f"Memory over slider moves: {', '.join(sizes)}"


def browser():
    with (
        TemporaryDirectory() as home,
        chromium() as chrome,
        serve(Path(home), Path(home, "l")) as lab,
    ):
        for name in ("00-start-here", "02-encoding", "03-decoding", "07-the-whole-ega"):
            with lab.run_all(chrome, f"{name}.ipynb") as page:
                view = page.locator(".dipps-view").nth(int(name.startswith("03")) or -1)
                slider, times = view.get_by_role("slider").first, []
                for _ in range(20):
                    view.evaluate(KEY_TO_PICTURE)
                    slider.press("ArrowRight")
                    times.append(page.evaluate("window.timing"))
                    page.wait_for_timeout(150)
                yield f"{name}: median {median(times):.0f} ms, most {max(times):.0f} ms"


def lessons():
    for path in lesson_files():
        with one_core():
            took, peak = [], 0
            worker = threading.Thread(target=lambda: took.append(seconds(execute, load(path))))  # noqa: B023
            worker.start()
            while worker.is_alive():
                peak = max(peak, _largest_child())
                worker.join(0.1)
        yield f"{path.stem}: {took[0]:.1f} s on one core, kernel's peak {peak >> 20} MB"


def _largest_child():
    try:
        return max((child.memory_info().rss for child in psutil.Process().children()), default=0)
    except psutil.NoSuchProcess:
        return 0
