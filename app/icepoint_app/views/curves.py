"""Curves: one type's emf, slope, curvature, inverse error and tolerances against temperature."""

from collections.abc import Iterable
from typing import Any

import param
from panel.viewable import Viewable

from icepoint import curves, tolerances
from icepoint.curves import Curve
from icepoint.notation import fixed, plain
from icepoint_app import controls, palette, prose
from icepoint_app.components.chart import Chart
from icepoint_app.components.layouts import Row
from icepoint_app.components.plot import Area, Dot, Drawing, Line
from icepoint_app.components.text import ShareButton
from icepoint_app.markup import Content, h, sentence
from icepoint_app.palette import PENS, Pen
from icepoint_app.parameters import UNLINKED, Temperature, choice
from icepoint_app.view import View

_CLASS_PENS = dict(zip(tolerances.CLASSES, PENS.values(), strict=False))
_CURVES = {
    "emf": "EMF",
    "seebeck": "Seebeck",
    "departure": "Linearity",
    "inverse": "Inverse error",
    "tolerance": "Tolerance",
}
_HINTS = {
    "departure": "This is what an instrument misses if it takes the curve for a straight line.",
    "inverse": "The standard’s approximate polynomials minus the exact inverse. The shaded bands "
    "are their published limits.",
    "tolerance": tolerances.CAVEAT,
}


class Curves(View):
    curve: Any = choice("Curve", _CURVES, doc="What is plotted against temperature.")
    pointer: Any = Temperature(precedence=UNLINKED, doc="Where the user last pointed.")

    def content(self) -> Iterable[Viewable]:
        self._chart = Chart("curves", draggable=True)
        self._chart.param.watch(lambda change: setattr(self, "pointer", change.new), "pointer")
        self._chart.param.watch(
            lambda change: self.state.move_to(change.new), "dragged", onlychanged=False
        )
        setup = controls.setup(self.state)
        self.when(self._uses_junction, setup[-1])
        return (
            setup,
            controls.keys(self, "curve", css_classes=["controls"]),
            self._chart,
            self.html(self._plot),
            Row(self.html(self._about), ShareButton(), css_classes=["spread"]),
        )

    @param.depends("curve")
    def _uses_junction(self) -> bool:
        return bool(self.curve == "emf")

    @param.depends("curve")
    def _about(self) -> Content:
        return h("p.hint", _HINTS.get(self.curve, ""))

    @param.depends(
        "state.sensor", "state.unit", "state.emf_unit", "state.reference", "state.reading",
        "curve", "pointer",
    )  # fmt: skip
    def _plot(self) -> Content:
        """Update the chart, and return what goes below it or in its place."""
        state, drawn = self.state, False
        self.say = ""
        try:
            reference = state.junction() if self.curve == "emf" else None
            if absent := self._why_absent():
                self.say = absent
                return h("p.card", absent)
            subject = (state.sensor, state.unit, state.emf_unit, reference, self.curve)
            self._chart.draw(subject, lambda: self._drawing(reference))
            self._mark(reference)
            drawn = True
        finally:
            self._chart.visible = drawn
        ends = state.sensor.temperature_range(unit=state.unit)
        return prose.cautions(state.sensor.cautions(*ends, unit=state.unit))

    def _mark(self, reference: float | None) -> None:
        state, dots, words = self.state, [], []
        marks = (
            ("Converter", state.reading and state.reading.temperature, PENS[state.type].colour, 13),
            ("Pointer", self.pointer, "", 8),
        )
        for name, at, colour, size in marks:
            found = [] if at is None else self._curves(reference, at)
            values = [(c, c.marked) for c in found if c.marked is not None]
            if at is not None and values:
                dots += [Dot(at, y, colour, size) for _, y in values]
                figures = ", ".join(self._figure(curve, y) for curve, y in values)
                words.append(f"{name}: {plain(round(at, 3))} {state.degrees.symbol}, {figures}.")
        self.say = " ".join(words)
        self._chart.mark(dots, words, next((dot for dot in dots if dot.colour), None))

    def _curves(self, reference: float | None, at: float | None) -> list[Curve]:
        sensor, unit, emf_unit = self.state.sensor, self.state.unit, self.state.emf_unit
        match self.curve:
            case "emf":
                return [curves.emf(sensor, reference, unit=unit, emf_unit=emf_unit, at=at)]
            case "seebeck":
                return [curves.seebeck(sensor, unit=unit, at=at)]
            case "departure":
                return [curves.departure(sensor, unit=unit, emf_unit=emf_unit, at=at)]
            case "inverse":
                return [each.curve for each in curves.inverse_errors(sensor, unit=unit, at=at)]
        return list(curves.tolerance_bands(sensor, unit=unit, at=at).values())

    def _why_absent(self) -> str:
        sensor = self.state.sensor
        if self.curve == "tolerance" and not tolerances.bands(sensor):
            return tolerances.absence(sensor).describe("No tolerance")
        if self.curve == "inverse" and not sensor.inverses:
            return f"No inverse polynomial is published for {sensor.name}."
        return ""

    def _figure(self, curve: Curve, y: float) -> str:
        if self.curve == "tolerance":
            return f"{curve.label} ±{fixed(y, 2)} {curve.symbol}"
        emf_digits = self.state.sensor.emf_digits(self.state.emf_unit)
        digits = {"seebeck": 2, "inverse": 4}.get(self.curve, emf_digits)
        return f"{fixed(y, digits)} {curve.symbol}"

    def _drawing(self, reference: float | None) -> Drawing:
        state, found = self.state, self._curves(reference, None)
        first, pen = found[0], Pen(PENS[state.type].colour)
        lines, areas = [Line(curve.x, curve.y, pen) for curve in found], []
        if self.curve == "inverse":
            for curve, low, high in curves.inverse_errors(state.sensor, unit=state.unit):
                areas.append(Area([curve.x[0], curve.x[-1]], [low] * 2, [high] * 2, palette.GREY))
        if self.curve == "tolerance":
            lines = []
            for cls, curve in curves.tolerance_bands(state.sensor, unit=state.unit).items():
                lines += [
                    Line(curve.x, y, _CLASS_PENS[cls], curve.label) for y in (curve.y, -curve.y)
                ]
                areas.append(Area(curve.x, -curve.y, curve.y, palette.GREY))
        junction = prose.junction_words(reference, state.degrees)
        caption = f"{sentence(state.sensor.name)}: {first.quantity}{junction}"
        quantity = {"departure": "Departure", "inverse": "Error"}.get(self.curve, first.quantity)
        return Drawing(
            caption,
            prose.temperature_axis(state.degrees),
            f"{quantity} ({first.symbol})",
            lines,
            areas,
        )
