"""The controls that several views share: type, units and reference junction."""

from collections.abc import Iterable
from functools import cache

import icepoint
from icepoint import Calibration
from icepoint.catalog import NAMES
from icepoint.notation import plain
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit
from icepoint_app.legacy import widgets
from icepoint_app.markup import Html, h

PROBE = "probe:"  # before a probe's name, where it stands in for a type's id
DEGREES = {name: unit.symbol for name, unit in TEMPERATURE_UNITS.items()}
VOLTS = {name: unit.symbol for name, unit in EMF_UNITS.items()}


def short_name(type_id: str) -> str:
    return NAMES.get(type_id, type_id)


@cache
def type_groups() -> dict[str, dict[str, str]]:
    groups: dict[str, dict[str, str]] = {}
    for type_id in icepoint.TYPES:
        sensor = icepoint.thermocouple(type_id)
        group = "Letter types" if "NIST" in sensor.source else "ASTM E1751"
        label = NAMES.get(type_id, f"{type_id} · {' / '.join(sensor.legs)}")
        groups.setdefault("From secondary sources" if sensor.note else group, {})[type_id] = label
    return groups


def type_field(value: str, probes: Iterable[Calibration] = ()) -> Html:
    own = {PROBE + probe.label: f"{probe.label} · {short_name(probe.id)}" for probe in probes}
    options = ({"Calibrated probes": own} if own else {}) | type_groups()
    return widgets.field("type", "Type", widgets.menu("type", value, options))


def junction_field(text: str, degrees: Unit, invalid: bool) -> Html:
    box = widgets.entry("ref", text, degrees.symbol, sign_of="the junction", invalid=invalid)
    ice = h(
        "button",
        "Ice point",
        type="button",
        id="ice-point",
        data_set="ref",
        value=plain(degrees.zero),
    )
    return widgets.field("ref", "Reference junction", h("div.junction", box, ice))


def unit_fields(degrees: Unit, volts: Unit) -> tuple[Html, Html]:
    return (
        widgets.field("unit", "Degrees", widgets.menu("unit", degrees.name, DEGREES)),
        widgets.field("emf_unit", "Voltage", widgets.menu("emf_unit", volts.name, VOLTS)),
    )


def known_types(names: str) -> tuple[str, bool]:
    """The ids of the types in a list from a link, and whether every name in it was known."""
    found: dict[str, None] = {}
    known = True
    for name in filter(None, names.split(",")):
        try:
            found[icepoint.thermocouple(name).id] = None
        except ValueError:
            known = False
    return ",".join(found), known
