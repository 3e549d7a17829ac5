"""Calibrate: fit a probe's certificate, and show how well it fits."""

from typing import Any

import param

import icepoint
from icepoint import Calibration, curves
from icepoint import calibration as certificate
from icepoint.notation import EntryError, fixed, plain
from icepoint_app import palette
from icepoint_app.legacy import widgets
from icepoint_app.legacy.chart import Dot, Drawing, Line
from icepoint_app.legacy.form import choice
from icepoint_app.legacy.plotted import PlottedView
from icepoint_app.legacy.probe_shelf import ProbeShelf
from icepoint_app.markup import Content, Html, h
from icepoint_app.palette import Pen

_POWERS = ("", "·t", "·t²", "·t³")


class Calibrate(PlottedView, ProbeShelf):
    points = param.String(label="Certificate points")
    degree = choice("Degree of the fit", {"1": "1, a line", "2": "2, quadratic", "3": "3, cubic"})
    coverage = choice("Uncertainties are", {"2": "Expanded, k = 2", "1": "Standard, k = 1"})
    zero = param.String("1", label="Zero at the ice point")
    label = param.String(label="Probe name")

    _fitted: tuple[object, Calibration] | None = None

    def _units_changed(self, *changes: Any) -> None:
        now = {"unit": self.state.unit, "emf_unit": self.state.emf_unit}
        before = now | {change.name: change.old for change in changes}
        self.points = certificate.restate_points(
            self.points, (before["unit"], before["emf_unit"]), (now["unit"], now["emf_unit"])
        )

    def render(self) -> Content:
        state, probe, problem = self.state, None, Html()
        try:
            probe = self._fit() if self.points.strip() else None
        except ValueError as refusal:
            unfinished = isinstance(refusal, EntryError) and refusal.unfinished
            problem = widgets.hint(str(refusal)) if unfinished else widgets.error(str(refusal))
        area = h(
            "textarea", "\n", self.points, id="f-points", name="points", rows=6, spellcheck="false",
            autocapitalize="off", autocomplete="off", aria_describedby="points-help",
            placeholder="temperature; emf; uncertainty",
        )  # fmt: skip
        shortcuts = (
            h(
                "button", point.symbol, type="button", data_act="point", value=point.text,
                data_focus="f-points", title=f"{point.name}, {point.text} {state.degrees.symbol}",
                aria_label=f"{point.symbol}: add the {point.name}",
            )
            for point in certificate.fixed_points(state.sensor, unit=state.unit)
        )  # fmt: skip
        guide = (
            f"One point a line: temperature in {state.degrees.symbol}, emf in {state.volts.symbol} "
            f"from the ice point and, if you have it, its uncertainty in "
            f"{state.volts.symbol}. One in degrees needs its unit: 0.2 {state.degrees.symbol}."
        )
        return (
            self.setup(junction=False, probes=False),
            h(
                "div.card.stack",
                widgets.field("points", "Certificate points", area),
                h("p.hint", guide, id="points-help"),
                h("div.field", h("p.label", "Add an ITS-90 fixed point"), h("div.row", shortcuts)),
                h("div.fields.wide", self.menu("degree"), self.menu("coverage"), self.tick("zero")),
                h("div.verdict", self._equation(probe) if probe else problem),
                probe is not None and widgets.cautions(probe.cautions()),
                self._saving(probe is not None),
            ),
            self.shelf(),
            probe is not None and self._plots(probe),
        )

    def _fit(self) -> Calibration:
        state = self.state
        key = (
            state.type,
            state.unit,
            state.emf_unit,
            self.points,
            self.degree,
            self.coverage,
            self.zero,
        )
        if self._fitted is None or self._fitted[0] != key:
            base = icepoint.thermocouple(state.type)
            points = certificate.read_points(
                self.points,
                base,
                unit=state.unit,
                emf_unit=state.emf_unit,
                coverage=int(self.coverage),
            )
            self._fitted = (
                key,
                Calibration.from_points(
                    base, points, int(self.degree), through_zero=bool(self.zero), unit=state.unit
                ),
            )
        return self._fitted[1]

    def _equation(self, probe: Calibration) -> Html:
        terms = " ".join(
            f"{'−' if c < 0 else '+'} {plain(abs(c) * 1e3, 6)}{power}"
            for c, power in zip(probe.coefficients, _POWERS, strict=False)
            if power or not probe.through_zero
        )
        stated = [p.uncertainty * int(self.coverage) for p in probe.points if p.uncertainty]
        ends = dict.fromkeys(f"±{plain(pick(stated) * 1e3, 3)}" for pick in (min, max) if stated)
        weighted = ""
        if stated:
            read = f"{' to '.join(ends)} µV at k = {self.coverage}"
            weighted = f", weighted by their uncertainties of {read}"
        self.say = (
            f"Deviation in µV = {terms.removeprefix('+ ')}, with t in °C. "
            f"Fitted to the points at {probe.span_text(self.state.unit)}{weighted}."
        )
        return h("p.result", self.say)

    def _saving(self, fitted: bool) -> Html:
        replacing = " ".join(self.label.split()) in self.state.probes
        save = h(
            "button.primary", "Replace probe" if replacing else "Save probe",
            type="button", data_act="save", disabled=not fitted,
        )  # fmt: skip
        name = widgets.entry("label", self.label, numeric=False)
        return widgets.field("label", "Probe name", h("div.junction", name, save))

    def _plots(self, probe: Calibration) -> Content:
        unit, symbol = self.state.unit, self.state.degrees.symbol
        left, curve = (
            curves.residuals(probe, unit=unit),
            curves.deviation(probe, unit=unit, at=self.pointer),
        )
        ts = left.temperatures.tolist()

        def bars(values: Any) -> list[Line]:
            if left.uncertainties is None:
                return []
            spans = zip(ts, values - left.uncertainties, values + left.uncertainties, strict=True)
            return [Line([t, t], [low, high], Pen(palette.GREY)) for t, low, high in spans]

        def deviation() -> Drawing:
            lines = [Line(curve.x, curve.y, Pen(palette.BLUE)), *bars(left.deviations)]
            return Drawing(curve.quantity, self.temperature_axis, "Deviation (µV)", lines)

        def residuals() -> Drawing:
            level = Line([curve.x[0], curve.x[-1]], [0, 0], Pen(palette.BLUE))
            caption = "Residuals" + ("" if left.uncertainties is None else ", with bars at k = 1")
            return Drawing(
                caption, self.temperature_axis, "Residual (µV)", [level, *bars(left.residuals)]
            )

        words = []
        if self.pointer is not None and curve.marked is not None:
            words = [f"{plain(self.pointer)} {symbol}: {fixed(curve.marked, 2)} µV."]
        rows = (
            (plain(round(t, 4)), fixed(d, 2), fixed(r, 2), "–" if in_t != in_t else fixed(in_t, 3))
            for t, d, r, in_t in zip(ts, left.deviations, left.residuals, left.degrees, strict=True)
        )
        headings = (f"Point ({symbol})", "Deviation (µV)", "Residual (µV)", f"Residual ({symbol})")
        key, rounded = (
            (probe, unit),
            left.residuals.round(6),
        )  # an exact fit leaves only float noise
        return (
            h(
                "div.pair.tops",
                self.chart("deviation").show(
                    key, deviation, [*map(Dot, ts, left.deviations)], words, low=True
                ),
                self.chart("residuals").show(
                    key, residuals, [*map(Dot, ts, rounded)], None, low=True
                ),
            ),
            h("div.card", widgets.table("Residuals", headings, rows)),
        )

    def on_point(self, temperature: str) -> None:
        self.points = f"{self.points.rstrip(chr(10))}\n{temperature}; ".lstrip("\n")

    def on_save(self, _: str) -> None:
        self.keep(lambda: self._fit().renamed(self.label))

    def on_edit(self, name: str) -> None:
        if probe := self.state.probes.get(name):
            self.state.edit("type", probe.id)
            units = {"unit": self.state.unit, "emf_unit": self.state.emf_unit}
            self.points = certificate.write_points(probe.points, **units)
            self.degree, self.zero = str(probe.degree), "1" if probe.through_zero else ""
            self.coverage, self.label = "1", name
