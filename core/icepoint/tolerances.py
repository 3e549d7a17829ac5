"""How far new wire may be from its reference function: IEC 60584-1 and ASTM E230."""

from typing import NamedTuple

from icepoint._numerics.arguments import in_unit
from icepoint._numerics.tolerance_rules import CLASSES, Rule, of_array, of_number, rule_at, rules
from icepoint._text.shown_numbers import plain, span
from icepoint.catalog import data, thermocouple
from icepoint.sensor import Thermocouple
from icepoint.units import CELSIUS, Unit, temperature_unit

__all__ = [
    "CAVEAT", "CLASSES", "Band", "Rule", "Tolerance",
    "bands", "of_array", "of_number", "rules", "tolerances_at", "why_none",
]  # fmt: skip

CAVEAT = (
    "Tolerances are those of IEC 60584-1 and ASTM E230 as secondary sources give them, "
    "and hold for new wire only."
)


class Tolerance(NamedTuple):
    """One class at one temperature. Without a figure, ``note`` says why."""

    cls: str
    label: str
    degrees: float | None
    microvolts: float | None
    note: str


class Band(NamedTuple):
    """A span over which one rule holds, in the caller's unit."""

    cls: str
    label: str
    low: float
    high: float
    span: str  # "-40 to 1000 °C"
    rule: str  # "±1.5 °C or ±0.4 % of the temperature, whichever is greater"
    note: str


def tolerances_at(sensor: Thermocouple, temperature: float, *, unit: str = "C") -> list[Tolerance]:
    """Every class at ``temperature``. A probe has those of its type.

    >>> first = tolerances_at(thermocouple("K"), 500)[0]
    >>> first.label, first.degrees, round(first.microvolts)
    ('IEC class 1', 2.0, 85)
    """
    degrees = temperature_unit(unit)
    temperature, found = in_unit(temperature, degrees), []
    for cls, label in CLASSES.items():
        rule = rule_at(sensor, degrees.to_internal(temperature), cls)
        if rule is None:
            found.append(Tolerance(cls, label, None, None, why_none(sensor, cls, unit=unit)))
        else:
            width = max(rule.terms(degrees.to_internal(temperature))) * degrees.scale
            microvolts = width * abs(sensor.seebeck(temperature, unit=unit))
            found.append(Tolerance(cls, label, width, microvolts, rule.note))
    return found


def bands(sensor: Thermocouple, *, unit: str = "C") -> list[Band]:
    """Every band of the type, with its rule in words. :func:`why_none` explains an empty list.

    >>> bands(thermocouple("K"))[0].rule
    '±1.5 °C or ±0.4 % of the temperature, whichever is greater'
    """
    degrees = temperature_unit(unit)
    found = []
    for cls, label in CLASSES.items():
        for rule in rules(sensor.id, cls):
            low, high = degrees.from_internal(rule.t_min), degrees.from_internal(rule.t_max)
            words = span(low, high, degrees), _in_words(rule, degrees)
            found.append(Band(cls, label, low, high, *words, rule.note))
    return found


def why_none(sensor: Thermocouple, cls: str | None = None, *, unit: str = "C") -> str:
    """Why a temperature has no figure in ``cls``, or without ``cls``, why the type has none."""
    base, degrees = thermocouple(sensor.id), temperature_unit(unit)
    held = rules(sensor.id, cls) if cls else ()
    if held:
        ends = degrees.from_internal(held[0].t_min), degrees.from_internal(held[-1].t_max)
        return f"None is defined at this temperature, only from {span(*ends, degrees)}."
    if data("functions")[sensor.id]["secondary"]:
        return f"None is defined here for {base.name}: no figure could be verified."
    return f"None is defined for {base.name}."


def _in_words(rule: Rule, unit: Unit) -> str:
    floor = f"±{plain(rule.fixed * unit.scale)} {unit.symbol}"
    if rule.growth:
        start = f"{plain(unit.from_internal(rule.t_min))} {unit.symbol}"
        return f"{floor}, plus {plain(rule.growth * 100)} % of the excess over {start}"
    if not rule.fraction:
        return floor
    whole = "temperature" if unit == CELSIUS else f"distance from {plain(unit.zero)} {unit.symbol}"
    share = f"±{plain(rule.fraction * 100)} % of the {whole}"
    return f"{floor} or {share}, whichever is greater" if rule.fixed else share
