"""A widget that reads a shop from an uploaded file."""

import warnings

import ipywidgets as ui

from dipps_teach.formats.reading import parse
from dipps_teach.model import Shop
from dipps_teach.plots.factory import factory
from dipps_teach.plots.tables import text
from dipps_teach.widgets.view import SNUG, View, row


class Upload(View):
    """`shop` is the last shop that was read without an error."""

    def __init__(self, shop: Shop) -> None:
        self.shop, self.status = shop, ui.HTML()
        self.file = ui.FileUpload(description="Choose a file", layout={"width": "170px"})
        self.name = ui.Text(description="Shop or sheet, if it has several", continuous_update=False)
        self.name.style, self.name.layout.width = SNUG, "380px"
        self._describe([])
        controls = row(self.file, self.name), self.status
        super().__init__("upload a shop", lambda: factory(self.shop)._repr_png_(), *controls)
        self.watch(self.file, self.name, then=self._read)

    def _read(self) -> None:
        for file in self.file.value:
            with warnings.catch_warnings(record=True) as notices:
                warnings.simplefilter("always")
                self.shop = parse(bytes(file.content), file.name, name=self.name.value or None)
            self._describe([str(notice.message) for notice in notices])

    def _describe(self, notices: list[str]) -> None:
        lines = "<br>".join(map(text, [f"In use: {self.shop.summary}", *notices]))
        self.status.value = f'<div style="line-height:1.4;margin:4px 0">{lines}</div>'


def upload(shop: Shop) -> Upload:
    """Upload a file in any format that `read` takes. Until then its `.shop` is the given one."""
    return Upload(shop)
