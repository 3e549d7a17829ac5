"""The words and the buttons around the certificate's text."""

from collections.abc import Mapping

import icepoint
from icepoint import calibration
from icepoint.notation import plain
from icepoint.units import Unit, temperature_unit
from icepoint_app import prose
from icepoint_app.markup import Content, Html, h
from icepoint_app.views.calibrate.outcome import Outcome


def guide(degrees: Unit, volts: Unit) -> str:
    return (
        f"Paste the table with its headings, or type one point a line: temperature in "
        f"{degrees.symbol}; emf in {volts.symbol}, or the temperature shown; any uncertainty."
    )


def fixed_points(type_id: str, degrees: Unit) -> Html:
    buttons = (
        h(
            "button", point.symbol, type="button", data_value=point.text,
            title=f"{point.name}, {point.text} {degrees.symbol}",
            aria_label=f"{point.symbol}: add the {point.name}",
        )
        for point in calibration.fixed_points(icepoint.thermocouple(type_id), unit=degrees.name)
    )  # fmt: skip
    return h(
        "div.field.controls", h("p.label", "Add an ITS-90 fixed point"), h("div.points", buttons)
    )


def question(text: str, answers: Mapping[str, str]) -> Html:
    buttons = (h("button", label, type="button", data_value=key) for key, label in answers.items())
    return h("div.question", h("p", text), h("div.row", buttons), role="group", aria_label=text)


def problem(outcome: Outcome) -> Content:
    show = prose.hint if outcome.unfinished else prose.error
    return outcome.refusal is not None and show(str(outcome.refusal))


def summary(outcome: Outcome, coverage: float, unit: str) -> str:
    """The equation, and the points that it rests on."""
    probe, certificate = outcome.probe, outcome.certificate
    if probe is None or certificate is None:
        return ""
    fitted = f"Fitted to the points at {probe.span_text(unit)}"
    table = calibration.point_table(probe, unit=unit)
    factor = certificate.coverage or coverage
    if stated := [row.uncertainty * factor for row in table.rows if row.uncertainty]:
        ends = " to ".join(dict.fromkeys(f"±{plain(pick(stated), 3)}" for pick in (min, max)))
        used = "with" if probe.correction and probe.correction.interpolate else "weighted by their"
        fitted += f", {used} uncertainties of {ends} {table.symbol} at k = {plain(factor)}"
    return f"{calibration.equation_text(probe)} {fitted}."


def examples(unit: str) -> Content:
    """What stands in place of the plots until there is a fit."""
    degrees = temperature_unit(unit)
    checks = [plain(degrees.from_internal(t)) for t in (0, 0.5, 100, 99)]
    samples = {
        "Checks in ice and boiling water": "True; Shown\n{}; {}\n{}; {}".format(*checks),
        "Corrections or errors": "Reading (°F); Correction; U (k=2)\n500; -1.2; 0.8\n900; 2.0; 1.1",
        "Emfs, against any junction": "t (°C); E (µV); CJ (°C)\n400; 15490; 23",
    }
    cases = (h("div.field", h("p.label", name), h("pre", text)) for name, text in samples.items())
    return h("div.card.stack.controls", h("h2", "What it reads"), cases)
