"""A widget that reads a shop from an uploaded file."""

import warnings
from typing import Any

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.explain import checked
from dipps_teach.formats.draft import parse_number
from dipps_teach.plots.tables import text
from dipps_teach.widgets.controls import row, text_box
from dipps_teach.widgets.view import Screen, View


class Upload(View):
    """`shop` is the last shop that was read without an error."""

    def __init__(self, shop: dt.Shop) -> None:
        self.status, self.title_of_file, self.content = ui.HTML(), "", bytearray()
        self.file = ui.FileUpload(description="Choose a file", layout={"width": "130px"})
        self.name = text_box("Shop or sheet, if several")
        self.cannot = text_box("Time that means cannot")
        self._use(shop)
        controls = row(self.file, self.name, self.cannot), self.status
        super().__init__("upload a shop", lambda: drawings.factory(self.shop), *controls)
        self.watch(self.name, self.cannot, then=self._read).with_reset(lambda: self._use(shop))
        self.file.observe(self._take_whole, "value")

    def receive(self, sender: Screen, message: Any, buffers: list[memoryview]) -> None:
        """Take one piece of a file."""
        self.title_of_file, offset, last = message
        self.content[offset:] = buffers[0]
        if last:
            self.do(self._read)

    def _take_whole(self, change: Any) -> None:
        for file in change.new:  # set by a program, and not through the browser's button
            self.receive(self.image, (file.name, 0, True), [file.content])

    def _read(self) -> None:
        if not self.title_of_file:
            return
        number = parse_number(typed := self.cannot.value.strip())  # `parse` refuses any other text
        name, cannot = self.name.value or None, typed or None if number is None else number
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always")
            try:
                shop = dt.parse(bytes(self.content), self.title_of_file, name=name, cannot=cannot)
            except dt.InputError as error:
                raise dt.InputError(f"{error} The shop in use is still {self.shop.name}.") from None
        self._use(shop, *(notice.message for notice in notices))

    def _use(self, shop: dt.Shop, *notices: object) -> None:
        self.shop = shop
        self.status.value = "<br>".join(map(text, [f"In use: {shop.summary}", *notices]))


@checked
def upload(shop: dt.Shop) -> Upload:
    """Upload a file in any format that `read` takes. Until then its `.shop` is the given one."""
    return Upload(shop)
