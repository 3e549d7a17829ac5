"""A plot with its caption, legend, readout and buttons, for fingers, mouse and keyboard."""

import math
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import param
from panel.viewable import Child

from icepoint.files import file_name
from icepoint_app.components.base import Component, script
from icepoint_app.components.plot import Dot, Drawing, PlotPane
from icepoint_app.markup import h, join, typeset
from icepoint_app.palette import stroke

_INVITATION = h("p.hint", "Tap or point to read a value. Drag to pan, pinch to zoom.")


class Chart(Component):
    """The class ``low`` makes it less tall. A ``compact`` one has no buttons and does not zoom."""

    pointer: Any = param.Number(None, allow_None=True, doc="The x last pointed at, rounded.")
    dragged: Any = param.Number(None, allow_None=True, doc="The x that the handle was taken to.")
    window: Any = param.List(doc="The span of x on show, or empty while that is all of it.")
    draggable: Any = param.Boolean(False, constant=True)
    compact: Any = param.Boolean(False, constant=True)

    plot: Any = Child()
    key: Any = param.String(constant=True, doc="Names the plot, for tests.")
    parts: Any = param.Dict({}, doc="The words around the plot.")
    reading: Any = param.String(doc="Markup: the values at the marked points.")
    handle: Any = param.List(doc="The x and y of the dot that can be dragged, or empty.")
    touch: Any = param.List(doc="From the browser: what is done, at which x, and the width of x.")

    _esm = script("chart.js")
    _sheets = ("chart.css",)
    _rename = {"pointer": None, "dragged": None}  # noqa: RUF012

    def __init__(self, key: str, **params: Any) -> None:
        pane = PlotPane(key, movable=not params.get("compact"))
        super().__init__(key=key, plot=pane, **params)
        self._subject: Hashable = None
        self._subjects = 0

    def draw(self, subject: Hashable, make: Callable[[], Drawing], *, again: bool = False) -> None:
        """A new ``subject`` calls ``make`` and undoes any zoom. ``again`` calls it regardless."""
        fresh = subject != self._subject
        if not (fresh or again):
            return
        drawing = self.plot.drawing = make()
        self._subject, self._subjects = subject, self._subjects + fresh
        pens = {line.label: line.pen for line in drawing.lines if line.label}
        self.parts = {
            "subject": self._subjects,
            "caption": typeset(drawing.caption),
            "about": f"Plot of {drawing.y_label} against {drawing.x_label}",
            "file": file_name(f"icepoint {drawing.caption.partition('.')[0][:70]}.png"),
            "legend": str(join(h("li", stroke(pen), label) for label, pen in pens.items())),
        }

    def mark(
        self, dots: Sequence[Dot], reading: Sequence[str] | None = (), handle: Dot | None = None
    ) -> None:
        """``reading`` gives the values at the dots, or is None for a chart without a readout."""
        self.plot.dots = list(dots)
        words = reading is not None and ([h("p", line) for line in reading] or _INVITATION)
        place = [float(handle.x), float(handle.y)] if handle else []
        self.param.update(reading=str(join(words)), handle=place)

    @param.depends("touch", watch=True)
    def _touched(self) -> None:
        kind, x, width = self.touch
        setattr(self, "dragged" if kind == "drag" else "pointer", snapped(x, width))


def snapped(x: float, width: float) -> float:
    """``x`` as the round number nearest to where a finger points on a chart ``width`` wide.

    >>> snapped(523.417, 1642), snapped(523.417, 8)
    (523.0, 523.42)
    """
    return round(float(x), 3 - math.ceil(math.log10(max(width, 1e-6)) - 0.5))
