"""What a type's reference sheet says: alloys, uses, wire colours, equations and sources."""

import re
from typing import Any, NamedTuple

from icepoint import tolerances
from icepoint._text.shown_numbers import plain, span
from icepoint.catalog import data, thermocouple
from icepoint.sensor import Thermocouple
from icepoint.units import EMF_UNITS, Unit, temperature_unit

COLOUR_CODES = {"iec": "IEC 60584-3", "ansi": "ANSI MC96.1 and ASTM E230"}
NO_COLOURS = "No colours are known for this type in this code."
_JACKETS = {
    "jacket": "jacket",
    "extension_jacket": "extension-grade jacket",
    "thermocouple_grade_jacket": "thermocouple-grade jacket",
}


class Leg(NamedTuple):
    formula: str  # "Ni-Cr"
    name: str  # "nickel-chromium (Chromel)"


class Colours(NamedTuple):
    """Insulation colours by name. If none are known they are None, and ``text`` says so."""

    code: str
    positive: str | None
    negative: str | None
    jacket: str | None  # for ANSI, that of extension cable
    text: str


class Equation(NamedTuple):
    """One polynomial as published: in °C, and in µV for Au/Pt and Pt/Pd."""

    heading: str
    formula: str
    coefficients: list[tuple[str, str]]  # each symbol, with its published digits
    note: str


class Sheet(NamedTuple):
    title: str
    also_called: list[str]
    positive: Leg
    negative: Leg
    span: str
    suits: list[str]
    avoid: list[str]
    colours: list[Colours]
    bands: list[tolerances.Band]
    tolerance_note: str  # the caveat, or why there are no bands
    forward: list[Equation]
    inverse: list[Equation]  # empty if none is published
    sources: list[str]
    note: str


def sheet(sensor: Thermocouple, *, unit: str = "C") -> Sheet:
    """The sheet of a type, or of a probe's type, with temperatures in ``unit``.

    >>> sheet(thermocouple("K")).colours[0].text
    'Positive green, negative white, jacket green.'
    """
    base, degrees = thermocouple(sensor.id), temperature_unit(unit)
    facts, published = data("facts")[base.id], data("functions")[base.id]
    bands = tolerances.bands(base, unit=unit)
    colours = [_colours(base.id, code) for code in COLOUR_CODES]
    sources = [f"Reference function: {base.source}."]
    if bands:
        sources.append("Tolerances: IEC 60584-1 and ASTM E230, as makers’ handbooks reprint them.")
    if any(each.positive for each in colours):
        sources.append("Colours: makers’ charts of the codes named. Other national codes differ.")
    sources.append("Uses: general guidance. Limits depend on the wire’s size and its sheath.")
    volts = EMF_UNITS[published["emf_unit"]].symbol
    return Sheet(
        title=base.name[0].upper() + base.name[1:],
        also_called=list(facts["also_called"]),
        positive=Leg(base.legs[0], facts["positive"]),
        negative=Leg(base.legs[1], facts["negative"]),
        span=span(*base.temperature_range(unit=unit), degrees),
        suits=[_in_unit(text, degrees) for text in facts["suits"]],
        avoid=[_in_unit(text, degrees) for text in facts["avoid"]],
        colours=colours,
        bands=bands,
        tolerance_note=tolerances.CAVEAT if bands else tolerances.why_none(base),
        forward=[_forward(part, volts) for part in published["forward"]],
        inverse=[_inverse(part, volts) for part in published.get("inverse", ())],
        sources=sources,
        note=base.note,
    )


def equations_text(sensor: Thermocouple) -> str:
    """Every equation of a type as plain text, with the digits as published."""
    found, base = sheet(sensor), thermocouple(sensor.id)
    lines = [
        f"{found.title}: {found.positive.formula} (+) against {found.negative.formula} (-)",
        "ITS-90, reference junction at 0 °C.",
        f"Source: {base.source}.",
        *filter(None, [found.note]),
    ]
    for equation in (*found.forward, *found.inverse):
        lines += ["", equation_text(equation)]
    if not found.inverse:
        lines += ["", "No inverse polynomial is held for this type."]
    return "\n".join(lines) + "\n"


def equation_text(equation: Equation) -> str:
    terms = (f"{symbol} = {digits}" for symbol, digits in equation.coefficients)
    return "\n".join(filter(None, [equation.heading, equation.formula, *terms, equation.note]))


def _in_unit(text: str, unit: Unit) -> str:
    """``data/facts.json`` writes a rough temperature as {540}, in °C."""

    def rough(match: re.Match[str]) -> str:
        return f"{plain(round(unit.from_internal(float(match[1])), -1))} {unit.symbol}"

    return re.sub(r"\{(\d+)\}", rough, text)


def _colours(type_id: str, code: str) -> Colours:
    found = data("colours")[code].get(type_id)
    if found is None:
        return Colours(COLOUR_CODES[code], None, None, None, NO_COLOURS)
    jackets = "".join(f", {words} {found[key]}" for key, words in _JACKETS.items() if key in found)
    return Colours(
        COLOUR_CODES[code],
        found["positive"],
        found["negative"],
        found.get("jacket") or found.get("extension_jacket"),
        f"Positive {found['positive']}, negative {found['negative']}{jackets}.",
    )


def _series(letter: str, variable: str, part: dict[str, Any]) -> tuple[str, list[tuple[str, str]]]:
    terms = [(f"{letter}{i}", digits) for i, digits in enumerate(part["coefficients"])]
    last = len(terms) - 1
    return f"{letter}0 + {letter}1*{variable} + ... + {letter}{last}*{variable}^{last}", terms


def _forward(part: dict[str, Any], volts: str) -> Equation:
    series, terms = _series("c", "t", part)
    if "exponential" in part:
        series += " + a0*exp(a1*(t - a2)^2)"
        terms += part["exponential"].items()
    heading = f"E in {volts}, for t from {part['t_min']} to {part['t_max']} °C"
    return Equation(heading, f"E = {series}", terms, "")


def _inverse(part: dict[str, Any], volts: str) -> Equation:
    scaled = "emf_shift" in part
    series, terms = _series("b", "x" if scaled else "E", part)
    if scaled:
        series += f", where x = (E - {part['emf_shift']})/{part['emf_scale']}"
    heading = (
        f"Approximate t in °C, for E from {part['emf_min']} to {part['emf_max']} {volts} "
        f"({part['t_min']} to {part['t_max']} °C)"
    )
    note = f"Published error: {part['error_min']} to {part['error_max']} °C."
    return Equation(heading, f"t = {series}", terms, note)
