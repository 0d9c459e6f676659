"""What all widgets share: controls above one picture, which is itself a control."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, Self

import ipywidgets as ui
import traitlets
from anywidget import AnyWidget

from dipps_teach.drawings import Drawing
from dipps_teach.model import InputError, check_whole
from dipps_teach.plots.display import OUTPUT, bundle, figure_of
from dipps_teach.plots.svg import reel
from dipps_teach.plots.tables import text
from dipps_teach.plots.theme import CSS, resource
from dipps_teach.widgets.controls import button, row

Draw = Callable[[], Drawing]


class Screen(AnyWidget):
    """Shows one frame of a reel, by way of plots/picture.js."""

    _esm, _css = resource("picture.js"), CSS
    reel = traitlets.Dict().tag(sync=True)
    frame = traitlets.Int(1).tag(sync=True)
    draw = traitlets.Callable()

    @property
    def value(self) -> bytes:
        """The picture as a PNG, made when it is asked for."""
        return figure_of(self.draw())._repr_png_()


class View(ui.VBox):  # type: ignore[misc]
    """Shows `draw()` under the rows of controls, and draws again when a watched one moves.

    Readers without a kernel see `still()` in place of the widget; by default, its picture now.
    """

    children: tuple[Any, ...]

    def __init__(self, title: str, draw: Draw, *rows: Any, still: Draw | None = None) -> None:
        self.title, self.draw, self._still, self._quiet = title, draw, still or draw, False
        self.clicks: dict[str, Callable[..., object]] = {}  # by the first word of a mark's `click`
        self.tasks: Sequence[str] = ()
        self.spare: list[Any] = []  # widgets that it owns but does not show
        self._initial: dict[Any, object] = {}
        self.message, self.image = ui.HTML(layout={"margin": "0"}), Screen(draw=draw)
        self.image.on_msg(self.receive)
        self.redraw()
        super().__init__([*rows, self.message, self.image])
        self.add_class("dipps-view")

    def redraw(self) -> None:
        """Send the picture of the present state."""
        self.image.reel = reel([self.draw()])

    def do(self, change: Callable[[], object]) -> None:
        """Make a change and redraw. Jupyter swallows a callback's errors, so show them here."""
        if self._quiet:
            return  # a change is setting other controls; one redraw at its end will do
        self._quiet, problem = True, ""
        try:
            change()
            self.redraw()
        except Exception as error:
            problem = str(error) if isinstance(error, InputError) else repr(error)
        finally:
            self._quiet = False
        style = "color:var(--bad)"
        self.message.value = problem and f'<div role="alert" style="{style}">{text(problem)}</div>'

    def watch(self, *controls: Any, then: Callable[[], object] = tuple) -> Self:
        """Redraw whenever one of the controls changes, after calling `then`."""
        for control in controls:
            self._initial[control] = control.value
            control.observe(lambda _: self.do(then), "value")
        return self

    def receive(self, sender: Screen, message: Any, buffers: list[memoryview]) -> None:
        """Take a message from the picture's script."""
        self.click(message)

    def click(self, action: str) -> None:
        """Answer a click on a mark that asks for `action`, such as "gene 7"."""
        word, *numbers = action.split()
        if word in self.clicks:
            self.do(lambda: self.clicks[word](*map(int, numbers)))

    def sets(self, **controls: Any) -> Self:
        """Let a click such as "cut 2" set the control of that name to 2."""
        self.clicks |= {word: partial(setattr, each, "value") for word, each in controls.items()}
        return self

    def with_reset(self, then: Callable[[], object] = tuple) -> Self:
        """Add a button that puts the watched controls back and calls `then`."""

        def reset() -> None:
            for control, value in self._initial.items():
                with suppress(traitlets.TraitError):  # a menu has other options now; see `then`
                    control.value = value
            then()

        self.children[0].children += (button("Reset", partial(self.do, reset)),)
        return self

    def guide(self, *tasks: str) -> Self:
        """Show things to try, one at a time, so that they stay in sight beside the picture."""
        check_whole("The number of tasks", len(tasks))
        self.tasks, words, at = tasks, ui.HTML(layout={"flex": "1 1 300px"}), -1

        def turn(step: int) -> None:
            nonlocal at
            at = (at + step) % len(tasks)
            words.value = f"<b>Try this ({at + 1} of {len(tasks)}).</b> {text(tasks[at])}"

        turn(1)
        turning = [button("Previous", partial(turn, -1)), button("Next", partial(turn, 1))]
        top = row(words.add_class("dipps-guide"), *turning * (len(tasks) > 1))
        self.children = top, *self.children
        return self

    def close(self) -> None:
        """Close every part too: ipywidgets keeps a widget alive for as long as it is open."""
        if self.comm is not None:
            super().close()
            for part in (*self.children, *self.spare, self.layout):
                _close(part)

    def __repr__(self) -> str:
        return f"<Widget: {self.title}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        still = self._still().copy(self.title)
        for number, task in enumerate(self.tasks, 1):
            still.height = still.paragraph(still.height + 12, f"{number}. {task}", lines=4) - 8
        data, metadata = bundle(still)
        live = {} if os.environ.get(OUTPUT) else super()._repr_mimebundle_(**kwargs)
        return live | data, metadata


def _close(widget: Any) -> None:
    looks = getattr(widget, "layout", None), getattr(widget, "style", None)
    for part in (*getattr(widget, "children", ()), *looks):
        if isinstance(part, ui.Widget):
            _close(part)
    widget.close()
