"""Scenes with numbered frames, and saving them for slides."""

import base64
import json
from html import escape
from importlib.resources import files
from io import BytesIO
from string import Template

from PIL import Image

from dipps_teach.formats.saving import FilePath, ending, save
from dipps_teach.model import check_whole
from dipps_teach.plots.scene import Picture, Scene

SAVED_FRAMES = 300  # a longer animation is thinned out evenly when it is saved


class Animation(Scene):
    """A scene whose state is a frame number, from 1 to `frames`."""

    def __init__(self, title: str, height: float, frames: int, milliseconds: int) -> None:
        super().__init__(title, height)
        self.frames, self.milliseconds = frames, milliseconds
        self.poster = frames  # the frame that stands for the whole where nothing can move

    def __repr__(self) -> str:
        return f"<Animation: {self.title}, {self.frames} frames>"

    def _repr_png_(self) -> bytes:
        return self.png(self.poster)

    def frame(self, number: int) -> Picture:
        """The animation's figure, set to one frame."""
        return self.still(check_whole("The frame", number, 1, self.frames))

    def html(self) -> str:
        """A page with Play and a slider that needs no kernel, no other file and no network."""
        frames = []
        for image in self._images():
            image.save(file := BytesIO(), "png")
            frames.append(base64.b64encode(file.getvalue()).decode())
        page = Template((files(__package__) / "player.html").read_text("utf-8"))
        return page.substitute(
            title=escape(self.title), frames=json.dumps(frames), milliseconds=self.milliseconds
        )

    def save(self, path: FilePath) -> None:
        """Save as .gif or .html."""
        if ending(path, ("gif", "html")) == "html":
            return save(path, self.html().encode())
        first, *rest = self._images()
        delays = [self.milliseconds] * len(rest) + [3000]  # linger on the result
        first.save(
            file := BytesIO(), "gif", save_all=True, append_images=rest, duration=delays, loop=0
        )
        return save(path, file.getvalue())

    def _images(self) -> list[Image.Image]:
        count = min(self.frames, SAVED_FRAMES)
        numbers = [1 + (self.frames - 1) * i // max(1, count - 1) for i in range(count)]
        return [self.image(n).quantize(256, Image.Quantize.MAXCOVERAGE) for n in numbers]
