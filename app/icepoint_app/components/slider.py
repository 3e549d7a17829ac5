"""A native slider of whole numbers. Panel's own has no name for a screen reader."""

from typing import Any

import param

from icepoint_app.components.base import Widget, script


class Slider(Widget):
    value: Any = param.Integer(0)
    start: Any = param.Integer(0)
    end: Any = param.Integer(100)
    symbol: Any = param.String(doc="The unit, which is spoken with the value.")
    colour: Any = param.String("var(--accent)", doc="Of the thumb.")

    _esm = script("slider.js")
    _sheets = ("slider.css",)
