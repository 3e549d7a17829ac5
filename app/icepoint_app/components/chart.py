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

_INVITATION = h("p.hint.controls", "Tap or point to read a value. Drag to pan, pinch to zoom.")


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
    # Two parameters, since of quick changes to one only the last arrives.
    touch: Any = param.List(doc="From the browser: the x pointed at, and the width of x on show.")
    pull: Any = param.List(doc="Likewise, for the handle.")

    _esm = script("chart.js")
    _sheets = ("chart.css",)
    _rename = {"pointer": None, "dragged": None}  # noqa: RUF012

    def __init__(self, key: str, **params: Any) -> None:
        pane = PlotPane(key, movable=not params.get("compact"))
        super().__init__(key=key, plot=pane, **params)
        self._subject: Hashable = None
        self._subjects = 0
        self._closer: Callable[[tuple[float, float]], Drawing] | None = None

    @property
    def span(self) -> tuple[float, float] | None:
        """``window`` as a pair, or None while all is on show."""
        low, high = self.window or (0, 0)
        return (low, high) if low < high else None

    def draw(
        self,
        subject: Hashable,
        make: Callable[[], Drawing],
        *,
        again: bool = False,
        closer: Callable[[tuple[float, float]], Drawing] | None = None,
    ) -> None:
        """A new ``subject`` calls ``make`` and undoes any zoom. ``again`` calls it regardless.

        ``closer`` gives the same lines and areas for a span of x, to resample them when zoomed.
        """
        fresh = subject != self._subject
        if not (fresh or again):
            return
        drawing = self._whole = self.plot.drawing = make()
        self._subject, self._subjects, self._closer = subject, self._subjects + fresh, closer
        if fresh:
            self.window = []
        else:
            self._resample()
        pens = {line.label: line.pen for line in drawing.lines if line.label}
        legend = (
            h("li", stroke(pen), h("span", label, data_pick=label)) for label, pen in pens.items()
        )
        self.parts = {
            "subject": self._subjects,
            "caption": typeset(drawing.caption),
            "about": f"Plot of {drawing.y_label} against {drawing.x_label}",
            "file": self.file_name("png"),
            "legend": str(join(legend)),
        }

    def file_name(self, suffix: str) -> str:
        return file_name(f"icepoint {self.plot.drawing.caption.partition('.')[0][:70]}.{suffix}")

    def mark(
        self, dots: Sequence[Dot], reading: Sequence[str] | None = (), handle: Dot | None = None
    ) -> None:
        """``reading`` gives the values at the dots, or is None for a chart without a readout."""
        self.plot.dots = list(dots)
        words = reading is not None and ([h("p", line) for line in reading] or _INVITATION)
        place = [float(handle.x), float(handle.y)] if handle else []
        self.param.update(reading=str(join(words)), handle=place)

    @param.depends("window", watch=True)
    def _resample(self) -> None:
        if self._closer is None or not self.visible:
            return
        if self.span is None:
            self.plot.drawing = self._whole
            return
        low, high = self.span
        margin = (high - low) / 2  # so that a pan starts on fine samples too
        self.plot.drawing = self._whole.refined(self._closer((low - margin, high + margin)))

    @param.depends("touch", watch=True)
    def _touched(self) -> None:
        self.pointer = snapped(*self.touch)

    @param.depends("pull", watch=True)
    def _pulled(self) -> None:
        self.dragged = snapped(*self.pull)


def snapped(x: float, width: float) -> float:
    """``x`` as the round number nearest to where a finger points on a chart ``width`` wide.

    >>> snapped(523.417, 1642), snapped(523.417, 8)
    (523.0, 523.42)
    """
    return round(float(x), 3 - math.ceil(math.log10(max(width, 1e-6)) - 0.5))
