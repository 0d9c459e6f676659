"""Drawings with numbered frames, and saving them for slides."""

import json
from html import escape
from io import BytesIO
from string import Template
from typing import Any

from dipps_teach.drawings import Film
from dipps_teach.formats.saving import FilePath, ending, save
from dipps_teach.model import check_whole
from dipps_teach.plots.display import bundle, figure_of, picture
from dipps_teach.plots.svg import reel
from dipps_teach.plots.theme import CSS, resource

MAXCOVERAGE = 1  # of Pillow's ways to choose a palette, the one that keeps flat colours
SAVED_FRAMES = 300  # a longer animation is thinned out evenly when it is saved


class Animation:
    """Frames from 1 to `frames`. Where nothing can move, frame `poster` stands for them all."""

    def __init__(self, film: Film) -> None:
        self.title, self.draw, self.frames, self.poster, self.milliseconds = film

    def __repr__(self) -> str:
        return f"<Animation: {self.title}, {self.frames} frames>"

    def _repr_mimebundle_(self, **_: object) -> Any:
        return bundle(self.draw(self.poster))

    @property
    def height(self) -> int:
        """That of a frame, in pixels."""
        return round(self.draw(self.poster).height)

    def frame(self, number: int) -> Any:
        """One frame, as a figure."""
        return picture(self.draw(check_whole("The frame", number, 1, self.frames)))

    still = frame

    def image(self, number: int) -> Any:
        """One frame, as a Pillow image."""
        png = self.png(number)  # which says so if this Python can make none
        from PIL import Image

        return Image.open(BytesIO(png)).convert("RGB")

    def png(self, number: int) -> bytes:
        """One frame, as the bytes of a PNG file."""
        return figure_of(self.draw(number))._repr_png_()

    def html(self) -> str:
        """A page with Play and a slider that needs no kernel, no other file and no network."""
        drawn = reel([*map(self.draw, self._saved())])
        frames = json.dumps(drawn, separators=(",", ":")).replace("<", "\\x3c")
        parts = {"title": escape(self.title), "css": CSS, "script": resource("picture.js")}
        page = Template(resource("player.html"))
        return page.substitute(parts, reel=frames, milliseconds=self.milliseconds)

    def save(self, path: FilePath) -> None:
        """Save as .gif or .html."""
        if ending(path, ("gif", "html")) == "html":
            return save(path, self.html().encode())
        first, *rest = (self.image(n).quantize(256, MAXCOVERAGE) for n in self._saved())
        file = BytesIO()
        delays = [self.milliseconds] * len(rest) + [3000]  # linger on the result
        first.save(file, "gif", save_all=True, append_images=rest, duration=delays, loop=0)
        return save(path, file.getvalue())

    def _saved(self) -> list[int]:
        count = min(self.frames, SAVED_FRAMES)
        return [1 + (self.frames - 1) * i // max(1, count - 1) for i in range(count)]
