"""Play, back, forward and a slider for an animation. The browser holds the frames."""

import os
from functools import partial
from html import escape
from typing import Any

import ipywidgets as ui
from IPython.core.getipython import get_ipython

from dipps_teach.drawings import WIDTH, Film
from dipps_teach.formats.saving import FilePath
from dipps_teach.plots.animation import Animation
from dipps_teach.plots.display import OUTPUT
from dipps_teach.plots.svg import reel
from dipps_teach.plots.tables import text
from dipps_teach.widgets.controls import button, row, slider
from dipps_teach.widgets.view import View

SENT_MARKS = 40_000  # a longer or larger animation goes to the browser a stretch at a time


class Player(View):
    """Replays the frames of an animation. It never starts by itself."""

    def __init__(self, film: Film, *rows: Any, frame: int = 1) -> None:
        self.animation, self._sent = Animation(film), range(0)
        self.play = ui.Play(frame, 1, film.frames, interval=film.milliseconds, show_repeat=False)
        self.slider = slider("Frame", 1, film.frames, frame)
        steps = button("Back", partial(self._step, -1)), button("Forward", partial(self._step, 1))
        super().__init__(
            film.title,
            lambda: self.animation.draw(self.slider.value),
            *rows,
            row(self.play, *steps, self.slider),
            still=lambda: self.animation.draw(self.animation.poster),
        )
        self.image.frame = frame
        ends = (self.play, "value"), (self.image, "frame")
        self.spare = [ui.jslink((self.slider, "value"), end) for end in ends]
        self.slider.observe(lambda _: self.do(tuple), "value")
        self.play.observe(self._pause_on_next_cell, "playing")

    def redraw(self) -> None:
        """Send the frames around the present one, unless the browser has them."""
        if (now := self.slider.value) in self._sent:
            return
        self.image.reel = reel([drawing := self.draw()], now)  # this one first, then the rest
        marks = sum(len(layer.marks) for layer in (drawing, *drawing.panels))
        count, last = max(3, SENT_MARKS // marks), self.animation.frames
        first = max(1, min(now - count // 4, last - count + 1))
        self._sent = range(first, min(last, first + count - 1) + 1)
        self.image.reel = reel([*map(self.animation.draw, self._sent)], first)

    def load(self, animation: Any, frame: int = 1) -> None:
        """Show another animation."""
        self.animation = Animation(animation) if isinstance(animation, Film) else animation
        self.play.playing, self.play.interval = False, animation.milliseconds
        self.play.max = self.slider.max = animation.frames
        self.play.value = self.image.frame = self.slider.value = frame
        self._sent = range(0)
        self.redraw()

    def save(self, path: FilePath) -> None:
        """Save the animation that is loaded now, as .gif or .html."""
        self.animation.save(path)

    def _step(self, step: int) -> None:
        self.play.playing = False
        self.slider.value += step  # the slider keeps it within bounds

    def _pause_on_next_cell(self, change: Any) -> None:
        """Play lives in the browser, and would tick on unseen after its cell was run again."""
        if not change.new or (shell := get_ipython()) is None:
            return

        def pause(_: object) -> None:
            change.owner.playing = False
            shell.events.unregister("pre_run_cell", pause)

        shell.events.register("pre_run_cell", pause)

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        if os.environ.get(OUTPUT) != "pages" or self.animation.frames == 1:  # nothing to play
            return super()._repr_mimebundle_(**kwargs)
        size = f"width:100%;max-width:{WIDTH}px;height:{self.animation.height + 44}px;border:0"
        title, page = escape(self.title), escape(self.animation.html())
        frame = f'<iframe title="{title}" style="{size}" srcdoc="{page}"></iframe>'
        tasks = "".join(f"<li>{text(task)}</li>" for task in self.tasks)
        return {"text/html": f"{frame}<ol>{tasks}</ol>"}
