"""Panel's layouts with the app's spacing. ``layouts.css`` names the classes that vary them."""

from typing import Any

from panel.layout.base import Column
from panel.layout.base import Row as StockRow

from icepoint_app.components.base import OwnDisplay


class Stack(OwnDisplay, Column):
    """One thing below another."""

    _sheets = ("layouts.css",)


class Row(OwnDisplay, StockRow):
    """Things side by side, on further lines if need be."""

    _sheets = ("layouts.css", "row.css")


class Grid(OwnDisplay, StockRow):
    """As many equal columns as fit, each at least ``least`` wide."""

    _sheets = ("layouts.css", "grid.css")

    def __init__(self, *objects: Any, least: str = "9rem", **params: Any) -> None:
        params["stylesheets"] = [f":host {{ --least: {least} }}", *params.get("stylesheets", ())]
        super().__init__(*objects, **params)
