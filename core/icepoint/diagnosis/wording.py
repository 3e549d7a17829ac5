"""A diagnosis in words: a verdict, and for each cause a label and a check that confirms it."""

from typing import Any, NamedTuple

from icepoint._text.shown_numbers import fixed, plain
from icepoint.catalog import thermocouple
from icepoint.chain.passage import standard_type
from icepoint.diagnosis.causes import Cause, Findings, find_causes
from icepoint.errors import RangeError
from icepoint.sensor import Thermocouple
from icepoint.units import temperature_unit

LABELS = {
    "reversed": "The leads are reversed",
    "uncompensated": "Reference junction compensation is missing",
    "doubled": "Reference junction compensation is applied twice",
    "simulator": "A simulator gives the table’s emf, without compensation",
    "uncorrected": "The probe’s own deviation is not corrected",
    "unit": "The instrument shows {display}, not {unit}",
    "probe-type": "The probe is {probe}, read as {meant}",
    "instrument-type": "The instrument is set to {meter}, not {meant}",
    "extension-copper": "The extension is copper, from a joint near {joint}",
    "extension-reversed": "The extension is reversed at both ends, from a joint near {joint}",
    "extension-type": "The extension is {cable} cable, from a joint near {joint}",
}
CHECKS = {
    "reversed": (
        "Warm the tip: the reading falls. The negative wire is white in IEC colours, red in ANSI."
    ),
    "uncompensated": (
        "Short the input: it shows the ice point, not the temperature of the terminals."
    ),
    "doubled": "Look for compensation in both hardware and software, or for an ice bath as well.",
    "simulator": (
        "Set the simulator to the ice point: the instrument shows the temperature of its "
        "terminals. A real probe reads right."
    ),
    "uncorrected": "Another probe of the same type reads nearer.",
    "unit": "Put the tip in melting ice: it shows {ice}.",
    "probe-type": "Compare the colours of the probe’s plug and wires with the reference sheet.",
    "instrument-type": "Look at the type in the instrument’s settings.",
    "extension-copper": "{warming} Both conductors are copper.",
    "extension-reversed": "{warming} The colours change sides at the joint.",
    "extension-type": "{warming} The cable has the colours of {cable}.",
}


class Candidate(NamedTuple):
    """A :class:`Cause` in words. ``check`` says how to confirm it."""

    kind: str
    label: str
    predicted: float
    miss: float  # predicted minus shown
    check: str


class Diagnosis(NamedTuple):
    """:class:`Findings` in words, with the causes in the same order."""

    verdict: str
    ordinary: bool  # the gap needs no mistake to explain it
    fits: list[Candidate]
    others: list[Candidate]
    notes: tuple[str, ...]


def diagnose(
    sensor: Thermocouple | str,
    expected: Any,
    shown: Any,
    reference: float | None = None,
    *,
    unit: str = "C",
    within: float | None = None,
) -> Diagnosis:
    """Every single mistake that would bring ``expected`` to ``shown``, in words.

    Parameters
    ----------
    sensor : Thermocouple or str
        What the probe and the instrument are meant to be.
    expected, shown : float or array
        In ``unit``. With several pairs, a mistake must fit them all.
    reference : float, optional
        The temperature of the instrument's terminals. The default is the ice point.
    unit : str
        ``C``, ``F``, ``K`` or ``R``.
    within : float, optional
        Ordinary error in degrees of ``unit``. The default is the greater of 3 °C and 1 %.

    Raises
    ------
    RangeError, ValueError
        As :func:`find_causes` does.

    Examples
    --------
    >>> diagnose("T", 82.2, -40, 25).verdict
    'One mistake would explain it: the leads are reversed.'
    """
    return describe(find_causes(sensor, expected, shown, reference, unit=unit, within=within))


def describe(findings: Findings) -> Diagnosis:
    """Put ``findings`` into words.

    Parameters
    ----------
    findings : Findings
        From :func:`find_causes`.

    Examples
    --------
    >>> describe(find_causes("K", 600, 578, 22)).fits[1].label
    'The extension is copper, from a joint near 45 °C'
    """
    degrees = temperature_unit(findings.unit)
    fits = [_candidate(cause, findings) for cause in findings.fits]
    others = [_candidate(cause, findings) for cause in findings.others]
    notes = findings.sensor.cautions(*findings.expected, unit=findings.unit)
    if abs(degrees.to_internal(findings.reference)) < 1e-6:
        notes += (
            "With the reference junction at the ice point, compensation cannot be at fault. "
            "If the wires end at an instrument, give the temperature of its terminals.",
        )
    allowance = f"±{plain(findings.within, 2)} {degrees.symbol}"
    return Diagnosis(_verdict(findings, fits, allowance), findings.ordinary, fits, others, notes)


def _candidate(cause: Cause, findings: Findings) -> Candidate:
    degrees, display = temperature_unit(findings.unit), temperature_unit(cause.reading_unit)
    setup = cause.chain.setup
    facts = {
        "unit": degrees.symbol,
        "display": display.symbol,
        "ice": plain(display.zero),
        "meant": standard_type(findings.sensor).name,
        "probe": cause.chain.sensor.name,
        "meter": setup.logged_as.name if setup.logged_as else "",
        "cable": "type R or S" if setup.extension == "S" else f"type {setup.extension}",
    }
    if cause.joint is not None:
        facts["joint"] = f"{fixed(cause.joint, 0)} {degrees.symbol}"
        facts["warming"] = _warming(cause, cause.joint, findings.unit)
    label, check = (table[cause.kind].format(**facts) for table in (LABELS, CHECKS))
    return Candidate(cause.kind, label, cause.predicted, cause.miss, check)


def _warming(cause: Cause, joint: float, unit: str) -> str:
    """Only an extension fault follows the joint, and each cable does so at its own rate."""
    meter, cable = standard_type(cause.chain.sensor), cause.chain.setup.extension
    try:
        own = meter.seebeck(joint, unit=unit)
        known = {"copper": 0.0, "reversed": -own}
        other = (
            known[cable] if cable in known else thermocouple(str(cable)).seebeck(joint, unit=unit)
        )
        change = 10 * (other - own) / meter.seebeck(cause.predicted, unit=unit)
    except (RangeError, ZeroDivisionError):
        return "Warm only the joint: the reading changes."
    way = "rises" if change > 0 else "falls"
    return f"Warm only the joint by 10 degrees: the reading {way} by {plain(abs(change), 2)}."


def _verdict(findings: Findings, fits: list[Candidate], allowance: str) -> str:
    if findings.ordinary:
        return f"The gap is within ordinary error, {allowance}. No mistake is needed to explain it."
    if not fits:
        return (
            "No single mistake fits. Look for two together, poor contact or immersion, a short "
            "along the wires, or drift with age."
        )
    best = fits[0].label[0].lower() + fits[0].label[1:]
    if len(fits) == 1:
        return f"One mistake would explain it: {best}."
    cables = sum(cause.joint is not None for cause in findings.fits)
    apart = "The check beside each tells them apart."
    if 0 < cables < len(fits):
        apart = "Connect the probe without its extension: if the error goes, it is the cable."
    return f"{len(fits)} mistakes would each explain it. The first to try: {best}. {apart}"
