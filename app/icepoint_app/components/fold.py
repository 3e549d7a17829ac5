"""A fold: a title that opens to show more."""

from typing import Any

import param
from panel.viewable import Child

from icepoint_app.components.base import Widget, script


class Fold(Widget):
    """Several go in a ``Stack`` of the class ``folds``."""

    value: Any = param.Boolean(False, doc="Whether it is open.")
    content: Any = Child()
    current: Any = param.Boolean(
        True, doc="False while its content may be out of date, which hides that."
    )
    key: Any = param.String(constant=True, doc="Its name in a link.")

    _esm = script("fold.js")
    _sheets = ("fold.css",)
    _render_policy = "manual"  # so that its title keeps the focus when the content arrives
