"""What all widgets share: controls above one picture, which is replaced when they move."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as ui

from dipps_teach.model import InputError
from dipps_teach.plots.scene import WIDTH
from dipps_teach.plots.tables import text

Draw = Callable[[], bytes]  # gives a PNG

SNUG = {"description_width": "initial"}
LARGEST = 10**15  # a browser's numbers are exact up to here


def slider(label: str, low: int, high: int, value: int | None = None, **more: Any) -> Any:
    """A slider that shares a row evenly with its neighbours."""
    start = low if value is None else value
    return ui.IntSlider(start, low, min(high, LARGEST), **_stretched(label), **more)


def rate_slider(label: str, value: float, **more: Any) -> Any:
    """A slider from 0 to 1."""
    return ui.FloatSlider(value, min=0, max=1, step=0.05, **_stretched(label), **more)


def choice_slider(label: str, options: Sequence[object], value: object, **more: Any) -> Any:
    """A slider over a list of values."""
    return ui.SelectionSlider(options=options, value=value, **_stretched(label), **more)


def dropdown(label: str, options: Sequence[tuple[str, object]], width: int = 170) -> Any:
    """Users' names belong in the options: a label would be searched for mathematics."""
    layout = {"width": f"{width}px", "flex": "none"}
    return ui.Dropdown(options=options, description=label, style=SNUG, layout=layout)


def _stretched(label: str) -> dict[str, Any]:
    return {"description": label, "style": SNUG, "layout": {"flex": "1 1 0", "width": "auto"}}


def row(*controls: Any) -> Any:
    """Controls side by side."""
    return ui.HBox(controls, layout={"grid_gap": "0 10px", "flex": "none"})


class View(ui.VBox):  # type: ignore[misc]
    """Shows `draw()` under the rows of controls, and calls it again when a watched one moves.

    Readers without a kernel see `still()` in place of the widget; by default, its picture now.
    """

    def __init__(self, title: str, draw: Draw, *rows: Any, still: Draw | None = None) -> None:
        self.title, self._draw, self._still, self._quiet = title, draw, still or draw, False
        self.message = ui.HTML(layout={"display": "none"})
        self.image = ui.Image(value=draw(), width=WIDTH, layout={"margin": "0"})
        super().__init__([*rows, self.message, self.image], layout={"max_width": f"{WIDTH}px"})
        self.add_class("dipps-view")

    def watch(self, *controls: Any, then: Callable[[], object] | None = None) -> "View":
        """Redraw whenever one of the controls changes, after calling `then`."""

        def changed(_: object) -> None:
            if self._quiet:
                return  # `then` is setting other controls; one redraw at the end will do
            with self._reporting():
                if then:
                    then()
                self.image.value = self._draw()

        for control in controls:
            control.observe(changed, "value")
        return self

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Jupyter swallows a callback's errors, so show them in the widget."""
        self._quiet, problem = True, ""
        try:
            yield
        except Exception as error:
            problem = str(error) if isinstance(error, InputError) else repr(error)
        finally:
            self._quiet = False
        style = "color:var(--jp-error-color1, #b3261e);line-height:1.4"
        self.message.value = problem and f'<div role="alert" style="{style}">{text(problem)}</div>'
        self.message.layout.display = None if problem else "none"

    def __repr__(self) -> str:
        return f"<Widget: {self.title}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**kwargs), "image/png": self._still()}
