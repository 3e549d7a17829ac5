"""The uncertainty budget of the converter's reading."""

import param

from icepoint.notation import fixed
from icepoint.tolerances import CLASSES
from icepoint_app import widgets
from icepoint_app.form import EmfDifference, Form, TemperatureDifference, attempt, choice
from icepoint_app.markup import Content, h
from icepoint_app.readout import Reading

_WIRES = {"iec-2": CLASSES["iec-2"]} | CLASSES | {"given": "A figure of my own"}


class UncertaintyFold(Form):
    u_percent = param.String(label="Voltmeter, of reading ±")
    u_offset = EmfDifference(label="Voltmeter offset ±")
    u_step = EmfDifference(label="Voltmeter resolution")
    u_junction = TemperatureDifference(label="Junction error ±")
    u_spread = TemperatureDifference(label="Inhomogeneity ±")
    u_class = choice("Wire tolerance", _WIRES)
    u_wire = TemperatureDifference(label="Wire error ±")

    def uncertainty(self, reading: Reading) -> Content:
        result = attempt(lambda: self._budget(reading))
        limits = ("u_offset", "u_step", "u_junction", "u_spread")
        fields = h(
            "div.fields.thirds",
            self.entry("u_percent", "%", placeholder="0"),
            [self.entry(name, placeholder="0") for name in limits],
            self.menu("u_class", CLASSES | _WIRES),
            self.u_class == "given" and self.entry("u_wire"),
        )
        return fields, result

    def _budget(self, reading: Reading) -> Content:
        from icepoint import uncertainty

        state, symbol = self.state, self.state.degrees.symbol
        budget = uncertainty.budget(
            state.sensor,
            reading.temperature,
            reading.reference,
            unit=state.unit,
            emf_unit=state.emf_unit,
            percent_of_reading=self.optional("u_percent") or 0.0,
            offset=self.optional("u_offset") or 0.0,
            resolution=self.optional("u_step") or 0.0,
            junction=self.optional("u_junction") or 0.0,
            wire=self.optional("u_wire") if self.u_class == "given" else self.u_class,
            inhomogeneity=self.optional("u_spread") or 0.0,
        )
        notes = [widgets.hint(note) for note in (*budget.notes, uncertainty.METHOD)]
        if not budget.contributions:
            return h("p", "There is nothing to combine yet. Fill in what you know."), notes
        value, expanded = (fixed(x, budget.digits) for x in (reading.temperature, budget.expanded))
        headline = f"{value} ± {expanded} {symbol}"
        scope = "k = 2" if budget.complete else "k = 2, without the wire"
        self.say += f" With its uncertainty: {headline}, {scope}."
        rows = (
            (
                (part.name, widgets.hint(part.basis)),
                fixed(part.standard, budget.digits + 1),
                (f"{fixed(part.share * 100, 0)} %", h("span.bar", style=f"width:{part.share:.1%}")),
            )
            for part in budget.contributions
        )
        headings = ("Contribution", f"Standard uncertainty ({symbol})", "Share of variance")
        return (
            h("p.result", h("span.big", headline), " ", h("span.whole", f"({scope})")),
            widgets.table("Uncertainty budget", headings, rows),
            notes,
        )
