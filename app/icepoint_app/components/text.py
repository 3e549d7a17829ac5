"""Markup on the page: to read, or with things in it to tap."""

from typing import Any

import param
from panel.pane.markup import HTML

from icepoint_app import host
from icepoint_app.components.base import OwnDisplay, Widget, script


class Text(OwnDisplay, HTML):
    """A pane for what ``markup.h`` makes. It takes no room while it is empty."""

    _sheets = ("text.css",)

    def __init__(self, object: str = "", **params: Any) -> None:
        super().__init__(object, disable_math=True, **params)  # the user's $ is no formula


class Tappable(Widget):
    """Markup with buttons in it, for lists whose rows come and go.

    A tap on an element with ``data-value`` sets ``value`` to that, and always calls its watchers.
    One with ``data-copy`` copies that text. The focus stays on a button through a redraw, or
    goes to an element with ``data-focus`` if the button is gone.
    """

    object: Any = param.String(doc="Markup from ``markup.h``.")
    value: Any = param.String("", doc="What was tapped last.")

    _esm = script("text.js")
    _sheets = ("text.css",)
    _rename = {"value": None}  # noqa: RUF012

    def _handle_msg(self, data: str) -> None:
        if data == self.value:
            self.param.trigger("value")
        else:
            self.value = data


class ShareButton(Widget):
    """Shares or copies the page's link. Only the static site has such links."""

    _esm = script("share.js")
    _look = {}  # noqa: RUF012

    def __init__(self, **params: Any) -> None:
        super().__init__(visible=host.current.whole_page, **params)
