"""What all views share: the type, the units, the reference junction and the converter's entry."""

from collections.abc import Mapping
from typing import Any

import param

import icepoint
from icepoint import Calibration, Thermocouple
from icepoint.notation import restate
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit
from icepoint_app.legacy.choosers import PROBE
from icepoint_app.readout import Readout, readout

SHARED = ("type", "probe", "t", "emf", "ref", "unit", "emf_unit")


class State(param.Parameterized):
    """Numbers are kept as they were typed, so that nothing half-typed is ever rewritten."""

    type = param.String("K")
    probe = param.String("", doc="The name of the calibrated probe in use, if any.")
    unit = param.String("C")
    emf_unit = param.String("mV")
    ref = param.String("0")
    source = param.String("t", doc='Which the converter was given: "t" or "emf".')
    text = param.String("")
    dark = param.Boolean(False)

    shared: Any = None

    @property
    def probes(self) -> dict[str, Calibration]:
        return dict(self.shared.probes) if self.shared else {}

    @property
    def unreadable(self) -> set[str]:
        return set(self.shared.unreadable)

    @property
    def sensor(self) -> Thermocouple:
        return self.probes.get(self.probe) or icepoint.thermocouple(self.type)

    @property
    def choice(self) -> str:
        """The value of the type menu."""
        return PROBE + self.probe if self.probe else self.type

    @property
    def degrees(self) -> Unit:
        return TEMPERATURE_UNITS[self.unit]

    @property
    def volts(self) -> Unit:
        return EMF_UNITS[self.emf_unit]

    def readout(self) -> Readout:
        return readout(self.sensor, self.degrees, self.volts, self.ref, self.source, self.text)

    def link(self) -> dict[str, str]:
        probe = {"probe": self.probe} if self.probe else {}
        entry = {self.source: self.text} if self.text else {}
        rest = {"ref": self.ref, "unit": self.unit, "emf_unit": self.emf_unit}
        return {"type": self.type} | probe | entry | rest

    def load(self, link: Mapping[str, str]) -> None:
        """Take over a link whose type and units ``static/js/link.js`` has checked."""
        source = "emf" if "emf" in link else "t"
        self.param.update(
            {name: link[name] for name in ("type", "unit", "emf_unit", "ref")},
            probe=link.get("probe", ""),
            source=source,
            text=link.get(source, ""),
        )

    def edit(self, name: str, value: str) -> None:
        if name in ("t", "emf"):
            self.param.update(source=name, text=value)
        elif name == "type" and value.startswith(PROBE):
            self.probe = value.removeprefix(PROBE)
        elif name == "type":
            self.param.update(type=value, probe="")
        elif name == "ref":
            self.ref = value
        elif name == "unit":
            self.ref = restate(self.ref, self.degrees, TEMPERATURE_UNITS[value])
            if self.source == "t":
                self.text = restate(self.text, self.degrees, TEMPERATURE_UNITS[value])
            self.unit = value
        elif name == "emf_unit":
            if self.source == "emf":
                self.text = restate(self.text, self.volts, EMF_UNITS[value])
            self.emf_unit = value
