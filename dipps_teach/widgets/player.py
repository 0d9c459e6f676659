"""Play, back, forward and a slider for an animation."""

import os
from html import escape
from typing import Any

import ipywidgets as ui
from IPython.core.getipython import get_ipython

from dipps_teach.formats.saving import FilePath
from dipps_teach.plots.animation import Animation
from dipps_teach.widgets.view import View, row, slider

STATIC = "DIPPS_TEACH_STATIC"  # set while the course is exported: players then embed their frames


class Player(View):
    """Replays the frames of an animation. It never starts by itself."""

    def __init__(self, animation: Animation, *rows: Any) -> None:
        self.animation = animation
        self.play = ui.Play(1, 1, animation.frames, interval=animation.milliseconds)
        self.play.show_repeat = False
        self.slider = slider("Frame", 1, animation.frames)
        ui.jslink((self.play, "value"), (self.slider, "value"))
        buttons = [self._button("Back", -1), self._button("Forward", 1)]
        super().__init__(
            animation.title,
            lambda: self.animation.png(self.slider.value),
            *rows,
            row(self.play, *buttons, self.slider),
            still=lambda: self.animation.png(self.animation.poster),
        )
        self.watch(self.slider)
        self.play.observe(self._pause_on_next_cell, "playing")

    def load(self, animation: Animation, frame: int = 1) -> None:
        """Show another animation."""
        self.animation, self.play.playing = animation, False
        self.play.max = self.slider.max = animation.frames
        self.play.value = self.slider.value = frame

    def save(self, path: FilePath) -> None:
        """Save the animation that is loaded now, as .gif or .html."""
        self.animation.save(path)

    def _button(self, label: str, step: int) -> Any:
        def move(_: object) -> None:
            self.play.playing = False
            self.slider.value += step  # the slider keeps it within bounds

        button = ui.Button(description=label, layout={"width": "80px", "flex": "none"})
        button.on_click(move)
        return button

    def _pause_on_next_cell(self, change: Any) -> None:
        """Play lives in the browser, and would tick on unseen after its cell was run again."""
        if not change.new or (shell := get_ipython()) is None:
            return

        def pause(_: object) -> None:
            self.play.playing = False
            shell.events.unregister("pre_run_cell", pause)

        shell.events.register("pre_run_cell", pause)

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        if not os.environ.get(STATIC):
            return super()._repr_mimebundle_(**kwargs)
        page, height = escape(self.animation.html()), self.animation.height + 44
        size = f'width="100%" height="{height}" style="border:0"'
        return {
            "text/html": f'<iframe title="{escape(self.title)}" {size} srcdoc="{page}"></iframe>'
        }
