"""A view's way to the browser: announcements, downloads and printing."""

from typing import Any

import param

from icepoint_app import host
from icepoint_app.components.base import Component, script

MIME = {
    "csv": "text/csv;charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Outlet(Component):
    say: Any = param.String(doc="Told to screen readers, once it has stopped changing.")
    printable: Any = param.String(
        doc="Markup, with its styles, that is printed in place of the page. Empty for the page."
    )
    whole_page: Any = param.Boolean(doc="Whether the browser's own Print is this view's too.")

    _esm = script("outlet.js")
    _sheets = ("outlet.css",)

    def __init__(self, **params: Any) -> None:
        super().__init__(whole_page=host.current.whole_page, **params)

    def download(self, name: str, content: str | bytes) -> None:
        kind = name.rpartition(".")[2]
        if isinstance(content, str):
            # Without the byte-order mark, Excel shows ° and µ wrongly.
            content = content.encode("utf-8-sig" if kind == "csv" else "utf-8")
        mime = MIME.get(kind, "text/plain;charset=utf-8")
        self._send_msg({"name": name, "mime": mime, "bytes": content})

    def print(self) -> None:
        self._send_msg("print")
