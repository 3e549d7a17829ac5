"""The type's curve, with the reading and the junction marked. Dragging sets the reading."""

from functools import cached_property
from typing import Any

import param
from panel.viewable import Viewable

from icepoint import curves
from icepoint_app.components.chart import Chart
from icepoint_app.components.plot import Dot, Drawing, Line
from icepoint_app.palette import BLUE, GREY, ORANGE, Pen
from icepoint_app.view import Part


class Curve(Part):
    @cached_property
    def _layout(self) -> Viewable:
        self._chart = Chart("convert", compact=True, draggable=True, css_classes=["filling"])
        self._chart.param.watch(self._dragged, "dragged", onlychanged=False)
        self.follow(self._draw)
        return self._chart

    @param.depends(
        "state.sensor", "state.unit", "state.emf_unit", "state.reference", "state.reading"
    )
    def _draw(self) -> None:
        state, reading = self.state, self.state.reading
        try:
            reference = state.junction()
            state.sensor.emf(reference, unit=state.unit)
        except ValueError:  # the converter says why
            reference = None

        def drawing() -> Drawing:
            curve = curves.emf(state.sensor, reference, unit=state.unit, emf_unit=state.emf_unit)
            caption = "Drag the orange point. The blue one is the junction."
            if reading is None:
                caption = "Tap the curve, or type a value."
            if reference is None:
                caption = "With the junction at the ice point."
            line = Line(curve.x, curve.y, Pen(GREY))
            return Drawing(caption, state.degrees.symbol, curve.symbol, [line])

        subject = (state.sensor, state.unit, state.emf_unit, reference, reading is None)
        self._chart.draw(subject, drawing)
        point = reading and Dot(reading.temperature, reading.emf, ORANGE, 16)
        cold = [] if reference is None else [Dot(reference, 0.0, BLUE, 10)]
        self._chart.mark([*cold, point] if point else cold, None, point)

    def _dragged(self, change: Any) -> None:
        self.state.move_to(change.new)
