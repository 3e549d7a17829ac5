"""Compare: several types in one plot, at one temperature, at one emf and over a working range."""

from collections.abc import Mapping

import param

import icepoint
from icepoint import RangeError, Thermocouple, comparison, curves, tolerances
from icepoint.curves import Curve
from icepoint.notation import fixed, plain
from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.chart import Dot, Drawing, Line
from icepoint_app.legacy.choosers import short_name
from icepoint_app.legacy.form import Emf, Temperature, attempt, choice
from icepoint_app.legacy.plotted import PlottedView
from icepoint_app.markup import Content, h
from icepoint_app.palette import PENS, stroke
from icepoint_app.readout import emf_text

EXAMPLE_DEGC, EXAMPLE_MV = 100.0, 1.0  # until the user or the converter gives a value


class Compare(PlottedView):
    types = param.String("J,K,T")
    curve = choice("Curve", {"emf": "EMF", "seebeck": "Seebeck", "difference": "Difference"})
    against = choice("Difference from", {name: short_name(name) for name in ("K", *icepoint.TYPES)})
    at_t = Temperature(label="At the temperature")
    at_emf = Emf(label="At the emf")
    low = Temperature(label="Working range from")
    high = Temperature(label="Working range to")

    def load(self, link: Mapping[str, str]) -> list[str]:
        refused = super().load(link)
        self.types, known = choosers.known_types(self.types)
        return refused if known else [*refused, "types"]

    @property
    def sensors(self) -> list[Thermocouple]:
        return [icepoint.thermocouple(name) for name in self.types.split(",") if name]

    def render(self) -> Content:
        plot = attempt(self._plot) if self.sensors else h("p.card", "Choose the types to compare.")
        state, ticked = self.state, self.types.split(",")
        letters, *rest = choosers.type_groups().values()
        others = [name for group in rest for name in group]
        more = sum(name in ticked for name in others)

        def boxes(names: list[str], label: str) -> Content:
            options = {name: (stroke(PENS[name]), short_name(name)) for name in names}
            return widgets.ticks("types", ticked, options, label)

        title = f"More types ({more} chosen)" if more else "More types"
        folded = widgets.fold("more", title, boxes(others, "More types"), self.is_open("more"))
        at_temperature, at_emf = attempt(self._at_temperature), attempt(self._at_emf)
        return (
            h("div.stack.controls", boxes(list(letters), "Letter types"), h("div.folds", folded)),
            h(
                "div.row.spread.controls",
                self.switch("curve"),
                self.curve == "difference" and self.menu("against", choosers.type_groups()),
            ),
            plot,
            h(
                "div.setup.bare.controls",
                choosers.unit_fields(state.degrees, state.volts),
                choosers.junction_field(state.ref, state.degrees, "ref" in self.invalid),
            ),
            h(
                "div.pair.tops",
                h(
                    "div.card.stack",
                    self.entry("at_t", placeholder=plain(self._usual_t())),
                    at_temperature,
                ),
                h(
                    "div.card.stack",
                    self.entry("at_emf", placeholder=plain(self._usual_emf())),
                    at_emf,
                ),
            ),
            widgets.cautions(f"{short_name(s.id)}: {s.note}" for s in self.sensors if s.note),
            h(
                "div.folds",
                self.fold(
                    "tolerance", "Tolerances across types", lambda: attempt(self._tolerances)
                ),
                self.fold("range", "Which types cover my range?", self._range),
            ),
        )

    def _usual_t(self) -> float:
        reading = self.state.readout().reading
        return (
            round(reading.temperature, 3)
            if reading
            else self.state.degrees.from_internal(EXAMPLE_DEGC)
        )

    def _usual_emf(self) -> float:
        state, reading = self.state, self.state.readout().reading
        if reading is None:
            return state.volts.from_internal(EXAMPLE_MV)
        return float(emf_text(state.sensor, reading.emf, state.volts))

    def _curve(self, sensor: Thermocouple, reference: float | None, at: float | None) -> Curve:
        unit, emf_unit = self.state.unit, self.state.emf_unit
        if self.curve == "seebeck":
            return curves.seebeck(sensor, unit=unit, at=at)
        if self.curve == "emf":
            return curves.emf(sensor, reference, unit=unit, emf_unit=emf_unit, at=at)
        other = icepoint.thermocouple(self.against)
        return curves.difference(sensor, other, reference, unit=unit, emf_unit=emf_unit, at=at)

    def _plot(self) -> Content:
        state, at = self.state, self.pointer
        reference = None if self.curve == "seebeck" else self.reference()
        found, refusals = {}, []
        for sensor in self.sensors:
            try:
                found[sensor] = self._curve(sensor, reference, at)
            except RangeError as refusal:
                refusals.append(f"{short_name(sensor.id)} is not drawn. {refusal}")
        if not found:
            return widgets.cautions(refusals)
        first = next(iter(found.values()))

        def drawing() -> Drawing:
            lines = [
                Line(curve.x, curve.y, PENS[s.id], short_name(s.id), short_name(s.id))
                for s, curve in found.items()
            ]
            quantity = "Difference" if self.curve == "difference" else first.quantity
            caption = first.quantity + self.junction_words(reference)
            return Drawing(caption, self.temperature_axis, f"{quantity} ({first.symbol})", lines)

        dots, figures = [], []
        for sensor, curve in found.items():
            if at is not None and curve.marked is not None:
                digits = 2 if self.curve == "seebeck" else sensor.emf_digits(state.emf_unit)
                dots.append(Dot(at, curve.marked, PENS[sensor.id].colour, 9))
                figures.append(f"{short_name(sensor.id)} {fixed(curve.marked, digits)}")
        words = []
        if at is not None and figures:
            words = [f"At {plain(at)} {state.degrees.symbol}: {', '.join(figures)} {first.symbol}."]
        key = (self.types, self.curve, self.against, state.unit, state.emf_unit, reference)
        return self.chart("compare").show(key, drawing, dots, words), widgets.cautions(refusals)

    def _rows_at_temperature(self) -> tuple[str, list[comparison.AtTemperature]]:
        state, given = self.state, self.optional("at_t")
        t = self._usual_t() if given is None else given
        rows = comparison.at_temperature(
            self.sensors, t, self.reference(), unit=state.unit, emf_unit=state.emf_unit
        )
        return f"At {plain(t)} {state.degrees.symbol}", rows

    def _at_temperature(self) -> Content:
        state, (where, found) = self.state, self._rows_at_temperature()
        degrees, volts = state.degrees.symbol, state.volts
        rows = [
            (
                short_name(row.sensor.id),
                "–" if row.emf is None else emf_text(row.sensor, row.emf, volts),
                "–" if row.seebeck is None else fixed(row.seebeck, 2),
                "–" if row.degrees_per_microvolt is None else fixed(row.degrees_per_microvolt, 4),
            )
            for row in found
        ]
        self.say = f"{where}: {', '.join(f'{row[0]} {row[1]}' for row in rows)} {volts.symbol}."
        headings = (
            where,
            f"EMF ({volts.symbol})",
            f"Sensitivity (µV/{degrees})",
            f"1 µV is ({degrees})",
        )
        reasons = [widgets.hint(row.reason) for row in found if row.reason]
        return widgets.table("At one temperature", headings, rows), reasons

    def _at_emf(self) -> Content:
        state, given = self.state, self.optional("at_emf")
        emf = self._usual_emf() if given is None else given
        found = comparison.at_emf(
            self.sensors, emf, self.reference(), unit=state.unit, emf_unit=state.emf_unit
        )
        rows = (
            (short_name(row.sensor.id), " or ".join(fixed(t, 2) for t in row.temperatures) or "–")
            for row in found
        )
        headings = (f"At {plain(emf)} {state.volts.symbol}", f"Would read ({state.degrees.symbol})")
        reasons = [widgets.hint(row.reason) for row in found if row.reason]
        return widgets.table("At one emf", headings, rows), reasons

    def _tolerances(self) -> Content:
        where, found = self._rows_at_temperature()

        def cell(each: tolerances.Tolerance) -> Content:
            if each.degrees is None or each.microvolts is None:
                return widgets.hint("none defined")
            degrees = f"±{fixed(each.degrees, 2)} {self.state.degrees.symbol}"
            return degrees, widgets.hint(f"±{fixed(each.microvolts, 1)} µV")

        rows = ((short_name(row.sensor.id), *map(cell, row.tolerances)) for row in found)
        notes = {
            f"{each.label}: {each.note}": None
            for row in found
            for each in row.tolerances
            if each.note and each.degrees is not None
        }
        table = widgets.table("Tolerances", (where, *tolerances.CLASSES.values()), rows)
        return table, [widgets.hint(note) for note in (*notes, tolerances.CAVEAT)]

    def _range(self) -> Content:
        result = attempt(self._covering)
        return h("div.fields.wide", self.entry("low"), self.entry("high")), result

    def _covering(self) -> Content:
        low, high = self.optional("low"), self.optional("high")
        if low is None or high is None:
            return None
        every = map(icepoint.thermocouple, icepoint.TYPES)
        found = comparison.covering(every, low, high, unit=self.state.unit)
        covering = [row.sensor.id for row in found if row.covers]
        verdict = (
            f"Covered by {', '.join(map(short_name, covering))}."
            if covering
            else "No type covers it."
        )
        self.say += f" {verdict}"
        rows = (
            (short_name(row.sensor.id), row.span, "Yes" if row.covers else f"No. {row.reason}")
            for row in sorted(found, key=lambda row: not row.covers)
        )
        choose = h(
            "button", "Compare these", type="button", data_set="types", value=",".join(covering)
        )
        return (
            h("div.row.spread", h("strong.result", verdict), bool(covering) and choose),
            widgets.table("Coverage", ("Type", "Range", "Covers it"), rows, ".words"),
            widgets.hint(
                "These are the ranges of the functions. Real wire may not survive all of it: "
                "see Reference."
            ),
        )
