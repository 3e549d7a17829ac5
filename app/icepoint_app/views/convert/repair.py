"""The true temperature behind a reading that was taken with the wrong set-up."""

from collections.abc import Iterable
from typing import Any

import param
from panel.viewable import Viewable

import icepoint
from icepoint.notation import fixed
from icepoint.repair import FRONT_ENDS, Setup, true_temperature
from icepoint_app import choices, controls, prose
from icepoint_app.components.layouts import Grid, Row
from icepoint_app.markup import Content, h
from icepoint_app.parameters import Quantity, Temperature, Voltage, choice
from icepoint_app.readout import TEMPERATURE_DIGITS
from icepoint_app.view import Part


class Repair(Part):
    front_end: Any = choice(
        "Front end", {"": "None"} | FRONT_ENDS | {"amplifier": "Gain and offset"}
    )
    logged_as: Any = choice("Instrument was set to", {name: name for name in ("", *icepoint.TYPES)})
    reversed: Any = param.Boolean(label="Leads were reversed")
    assumed: Any = Temperature(label="Junction that it assumed")
    left_out: Any = param.Event(label="Compensation was left out")
    pin: Any = Voltage(label="Reference pin")
    gain: Any = Quantity(label="Gain")
    offset: Any = Voltage(label="Output offset")
    displayed: Any = Temperature(label="Reading shown")
    output: Any = Voltage(label="Output voltage")

    def content(self) -> Iterable[Viewable]:
        meters = {"As it should be": {"": "The right type"}, **choices.type_groups()}
        self._fields = {
            "logged_as": controls.menu(self, "logged_as", meters),
            "pin": controls.field(self, "pin", placeholder="0"),
            "gain": controls.field(self, "gain", unit="×", signed=True, placeholder="1"),
            "offset": controls.field(self, "offset", placeholder="0"),
            "assumed": controls.field(self, "assumed", placeholder="The true one"),
            "left_out": controls.button(self, "left_out"),
            "displayed": controls.field(self, "displayed"),
            "output": controls.field(self, "output"),
        }
        self.follow(self._arrange)
        *wiring, left_out, displayed, output = self._fields.values()
        return (
            Grid(controls.menu(self, "front_end"), *wiring, least="14rem"),
            Row(controls.tick(self, "reversed"), left_out),
            Grid(displayed, output, self.html(self._repaired), least="19rem", css_classes=["tops"]),
        )

    @param.depends("left_out", watch=True)
    def _leave_out(self) -> None:
        self.assumed = self.state.degrees.zero

    @param.depends("front_end")
    def _arrange(self) -> None:
        shown = {
            "": "logged_as assumed left_out displayed",
            "ad8495": "pin assumed left_out output",
            "amplifier": "gain offset output",
        }.get(self.front_end, "assumed left_out displayed")
        for name, field in self._fields.items():
            field.visible = name in shown.split()

    def wiring(self) -> Setup:
        """The set-up in the fields that are on show. Hidden ones keep their text, unused."""
        if self.front_end == "amplifier":
            gain = self.number("gain")
            return Setup(
                reversed=self.reversed,
                front_end="amplifier",
                gain=1.0 if gain is None else gain,
                offset=self.number("offset") or 0.0,
            )
        assumed = self.number("assumed")
        meter = "" if self.front_end else self.logged_as
        return Setup(
            logged_as=icepoint.thermocouple(meter) if meter else None,
            reversed=self.reversed,
            assumed_reference=None if assumed is None else self.state.degrees.to_internal(assumed),
            front_end=self.front_end or None,
            reference_pin=(self.front_end == "ad8495" and self.number("pin")) or 0.0,
        )

    @param.depends(
        "state.sensor", "state.reference", "state.unit", "front_end", "logged_as", "reversed",
        "assumed", "pin", "gain", "offset", "displayed", "output",
    )  # fmt: skip
    def _repaired(self) -> Content:
        self.say = ""
        state, setup = self.state, self.wiring()
        value = self.number("output" if setup.reads == "voltage" else "displayed")
        if value is None:
            return prose.hint("The type and reference junction above are the true ones.")
        t = true_temperature(state.sensor, setup, value, state.junction(), unit=state.unit)
        answer = f"{fixed(t, TEMPERATURE_DIGITS)} {state.degrees.symbol}"
        self.say = f"The true temperature is {answer}."
        described = setup.describe(state.degrees) or "nothing to repair"
        return (
            h(
                "div",
                h("p.label", "True temperature"),
                h("p.big.result", answer),
                prose.hint(f"For {state.sensor.name}: {described}."),
            ),
            prose.cautions(state.sensor.cautions(t, unit=state.unit)),
        )
