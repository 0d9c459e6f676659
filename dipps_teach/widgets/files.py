"""A widget that reads a shop from an uploaded file."""

import warnings

import ipywidgets as ui

import dipps_teach as dt
from dipps_teach import drawings
from dipps_teach.plots.tables import text
from dipps_teach.widgets.controls import STRETCHED, row
from dipps_teach.widgets.view import View


class Upload(View):
    """`shop` is the last shop that was read without an error."""

    def __init__(self, shop: dt.Shop) -> None:
        self.status = ui.HTML()
        self.file = ui.FileUpload(description="Choose a file", layout={"width": "170px"})
        self.name = ui.Text(
            description="Shop or sheet, if several", continuous_update=False, **STRETCHED
        )
        self._use(shop, [])
        controls = row(self.file, self.name), self.status
        super().__init__("upload a shop", lambda: drawings.factory(self.shop), *controls)
        self.watch(self.file, self.name, then=self._read).with_reset(lambda: self._use(shop, []))

    def _read(self) -> None:
        for file in self.file.value:
            with warnings.catch_warnings(record=True) as notices:
                warnings.simplefilter("always")
                shop = dt.parse(bytes(file.content), file.name, name=self.name.value or None)
            self._use(shop, [str(notice.message) for notice in notices])

    def _use(self, shop: dt.Shop, notices: list[str]) -> None:
        self.shop = shop
        self.status.value = "<br>".join(map(text, [f"In use: {shop.summary}", *notices]))


def upload(shop: dt.Shop) -> Upload:
    """Upload a file in any format that `read` takes. Until then its `.shop` is the given one."""
    return Upload(shop)
