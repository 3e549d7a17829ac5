"""The menu of types and probes."""

from typing import Any

import param

from icepoint_app.components.base import Widget, script


class TypeMenu(Widget):
    """The page promises scripts a menu whose options' values are the types' ids. A stock
    ``Select`` writes the labels there."""

    value: Any = param.String("", doc="A type's id, or a probe's name after ``probe:``.")
    groups: Any = param.List(doc="Pairs of a title and its options, each a value and a label.")

    _esm = script("type_menu.js")
    _sheets = ("menu.css",)
