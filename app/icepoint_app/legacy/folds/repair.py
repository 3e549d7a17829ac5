"""The set-up that a reading was taken with, for Convert and for Files."""

import param

import icepoint
from icepoint.notation import fixed, plain
from icepoint.repair import FRONT_ENDS, Setup, true_temperature
from icepoint.units import EMF_UNITS
from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.form import Form, Temperature, attempt, choice
from icepoint_app.markup import Content, h
from icepoint_app.readout import TEMPERATURE_DIGITS

VOLT = EMF_UNITS["V"]


class SetupFields(Form):
    front_end = choice("Front end", {"": "None"} | FRONT_ENDS | {"amplifier": "Gain and offset"})
    logged_as = choice("Instrument was set to", {name: name for name in ("", *icepoint.TYPES)})
    reversed = param.String(label="Leads were reversed")
    assumed = Temperature(label="Junction that it assumed")
    pin = param.String(label="Reference pin")
    gain = param.String(label="Gain")
    offset = param.String(label="Output offset")

    def wiring(self) -> Setup:
        """The set-up in the fields that are on show. Hidden ones keep their text, unused."""
        if self.front_end == "amplifier":
            gain = self.optional("gain")
            return Setup(
                reversed=bool(self.reversed),
                front_end="amplifier",
                gain=1.0 if gain is None else gain,
                offset=self.optional("offset", VOLT) or 0.0,
            )
        assumed = self.optional("assumed")
        meter = "" if self.front_end else self.logged_as
        return Setup(
            logged_as=icepoint.thermocouple(meter) if meter else None,
            reversed=bool(self.reversed),
            assumed_reference=None if assumed is None else self.state.degrees.to_internal(assumed),
            front_end=self.front_end or None,
            reference_pin=(self.front_end == "ad8495" and self.optional("pin", VOLT)) or 0.0,
        )

    def wiring_fields(self) -> Content:
        amplifier = self.front_end == "amplifier"
        zero = plain(self.state.degrees.zero)
        left_out = h(
            "button", "Compensation was left out", type="button", data_set="assumed", value=zero
        )
        return (
            h(
                "div.fields.wide",
                self.menu("front_end"),
                not self.front_end
                and self.menu("logged_as", {"": "The right type", **choosers.type_groups()}),
                self.front_end == "ad8495" and self.entry("pin", "V", signed=True, placeholder="0"),
                amplifier and self.entry("gain", "×", signed=True, placeholder="1"),
                amplifier and self.entry("offset", "V", signed=True, placeholder="0"),
                not amplifier and self.entry("assumed", placeholder="The true one"),
            ),
            h("div.row", self.tick("reversed"), not amplifier and left_out),
        )


class RepairFold(SetupFields):
    displayed = Temperature(label="Reading shown")
    output = param.String(label="Output voltage")

    def repair(self) -> Content:
        voltage = self.front_end in ("ad8495", "amplifier")
        result = attempt(lambda: self._repaired(voltage))
        reading = self.entry("output", "V", signed=True) if voltage else self.entry("displayed")
        return (
            widgets.hint("The type and reference junction above are the true ones."),
            self.wiring_fields(),
            h("div.pair", reading, h("div", result)),
        )

    def _repaired(self, voltage: bool) -> Content:
        state, setup = self.state, self.wiring()
        value = self.optional("output", VOLT) if voltage else self.optional("displayed")
        if value is None:
            return None
        t = true_temperature(state.sensor, setup, value, self.reference(), unit=state.unit)
        answer = f"{fixed(t, TEMPERATURE_DIGITS)} {state.degrees.symbol}"
        self.say += f" The true temperature is {answer}."
        described = setup.describe(state.degrees) or "nothing to repair"
        return (
            h("p.label", "True temperature"),
            h("p.big.result", answer),
            widgets.hint(f"For {state.sensor.name}: {described}."),
            widgets.cautions(state.sensor.cautions(t, unit=state.unit)),
        )
