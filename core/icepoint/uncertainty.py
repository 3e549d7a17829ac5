"""The uncertainty of one reading, by the GUM's law of propagation for independent inputs.

The model is E(t) = measured emf + E(reference). A ± limit counts as a rectangular distribution,
whose standard uncertainty is the limit over √3.
"""

import math
from typing import NamedTuple

from icepoint import tolerances
from icepoint._text.shown_numbers import plain
from icepoint.calibration import Calibration
from icepoint.sensor import Thermocouple
from icepoint.units import temperature_unit, voltage_unit

COVERAGE = 2
RECTANGULAR = math.sqrt(3)
#: How much the Seebeck coefficient may change across the interval before the budget says so.
CURVATURE = 0.1
METHOD = (
    "Combined by the GUM’s law of propagation, with independent inputs and each ± limit taken as "
    "rectangular. k = 2 covers about 95 %. This is an estimate, and claims compliance with no "
    "standard."
)


class Contribution(NamedTuple):
    name: str
    standard: float  # in degrees
    share: float  # of the combined variance, from 0 to 1
    basis: str  # where the figure comes from


class Budget(NamedTuple):
    """In degrees of the caller's unit. If not ``complete``, it lacks the wire and is too small."""

    contributions: list[Contribution]  # largest first, without those that are zero
    combined: float
    expanded: float  # k = 2
    digits: int  # the decimals that show ``expanded`` to two figures
    complete: bool
    notes: tuple[str, ...]


def budget(
    sensor: Thermocouple,
    temperature: float,
    reference: float | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
    percent_of_reading: float = 0.0,
    offset: float = 0.0,
    resolution: float = 0.0,
    junction: float = 0.0,
    wire: str | float | None = None,
    inhomogeneity: float = 0.0,
) -> Budget:
    """The budget for a reading of ``temperature``.

    The voltmeter is good to ±(``percent_of_reading`` + ``offset``) and shows steps of
    ``resolution``, both in ``emf_unit``. ``junction`` and ``inhomogeneity`` are ± degrees.
    ``wire`` is a tolerance class or ± degrees. A probe uses its calibration in place of a class,
    unless the fit gives no uncertainty.

    >>> from icepoint import thermocouple
    >>> result = budget(thermocouple("K"), 500, 25, junction=0.5, wire="iec-1")
    >>> [part.name for part in result.contributions], round(result.expanded, result.digits)
    (['Wire tolerance', 'Reference junction'], 2.4)
    """
    degrees, volts = temperature_unit(unit), voltage_unit(emf_unit)
    limits = {
        "voltmeter’s share of the reading": percent_of_reading,
        "voltmeter’s offset": offset,
        "resolution": resolution,
        "reference junction’s error": junction,
        "inhomogeneity": inhomogeneity,
        "wire’s error": 0.0 if wire is None or isinstance(wire, str) else wire,
    }
    for what, value in limits.items():
        if not 0 <= value < 1e9:
            raise ValueError(f"The {what} must be zero or a positive number.")
    cold = degrees.zero if reference is None else reference
    reading = sensor.emf(temperature, cold, unit=unit, emf_unit=emf_unit)
    if math.isnan(reading):
        raise ValueError("The temperatures must be numbers.")
    sensor.temperature(reading, cold, unit=unit, emf_unit=emf_unit)  # refuses two solutions
    slope = sensor.seebeck(temperature, unit=unit)
    if slope <= 0:
        raise ValueError(f"The emf of {sensor.name} does not rise at this temperature.")
    per_emf = 1e3 / volts.scale / slope
    meter = abs(reading) * percent_of_reading / 100 + offset
    ratio = abs(sensor.seebeck(cold, unit=unit) / slope)

    def emf(value: float) -> str:
        return f"{plain(value, 3)} {volts.symbol}"

    parts = [
        ("Voltmeter", meter * per_emf / RECTANGULAR, f"±{emf(meter)}"),
        ("Resolution", resolution / 2 * per_emf / RECTANGULAR, f"steps of {emf(resolution)}"),
        (
            "Reference junction",
            junction * ratio / RECTANGULAR,
            f"±{plain(junction, 3)} {degrees.symbol} × {plain(ratio, 3)}, "
            "the ratio of the Seebeck coefficients",
        ),
        (
            "Inhomogeneity",
            inhomogeneity / RECTANGULAR,
            f"±{plain(inhomogeneity, 3)} {degrees.symbol}",
        ),
    ]
    own, notes = _wire(sensor, temperature, cold, wire, unit)
    parts = sorted([*parts, own] if own else parts, key=lambda part: -part[1])
    combined = math.hypot(*(standard for _, standard, _ in parts))
    expanded = COVERAGE * combined
    notes += sensor.cautions(temperature, unit=unit)
    if _curved(sensor, temperature, expanded, unit):
        notes.append(
            "The Seebeck coefficient changes markedly within this interval, so the figure is rough "
            "and the true interval is lopsided."
        )
    return Budget(
        [Contribution(name, u, (u / combined) ** 2, basis) for name, u, basis in parts if u],
        combined,
        expanded,
        max(0, 1 - int(f"{expanded:.1e}".partition("e")[2])),
        own is not None,
        tuple(notes),
    )


def _wire(
    sensor: Thermocouple, t: float, cold: float, wire: str | float | None, unit: str
) -> tuple[tuple[str, float, str] | None, list[str]]:
    """The contribution of the sensor itself, if there is a figure for it, and what to say of it."""
    degrees = temperature_unit(unit)
    if wire is not None and not isinstance(wire, str):
        name = "Probe calibration" if isinstance(sensor, Calibration) else "Wire tolerance"
        return (name, wire / RECTANGULAR, f"±{plain(wire, 3)} {degrees.symbol}, as given"), []
    notes = []
    if isinstance(sensor, Calibration):
        fit = sensor.fit_uncertainty(degrees.to_internal(t), degrees.to_internal(cold))
        if fit is not None:
            part = "Probe calibration", fit * 1e3 / sensor.seebeck(t, unit=unit), "from the fit"
            if sensor.points[0].uncertainty is None:
                return part, [
                    "The certificate’s points have no uncertainties, so the calibration counts "
                    "only their scatter about the fit, and not the laboratory’s own uncertainty."
                ]
            return part, ["The certificate’s points are taken as independent. Drift is left out."]
        notes.append("The calibration has neither uncertainties nor spare points to estimate one.")
    lacking = "The wire is left out, so the true uncertainty is larger."
    if wire is None:
        return None, [*notes, f"No tolerance class is chosen. {lacking}"]
    width, cls = sensor.tolerance(t, wire, unit=unit), wire.strip().lower()
    row = next(row for row in tolerances.tolerances_at(sensor, t, unit=unit) if row.cls == cls)
    if width is None:
        return None, [*notes, f"{row.label}: {row.note} {lacking}"]
    basis = f"±{plain(width, 3)} {degrees.symbol}, {row.label}"
    notes += filter(None, (row.note, tolerances.CAVEAT))
    return ("Wire tolerance", width / RECTANGULAR, basis), notes


def _curved(sensor: Thermocouple, t: float, reach: float, unit: str) -> bool:
    low, high = sensor.temperature_range(unit=unit)
    slope = sensor.seebeck(t, unit=unit)
    ends = max(t - reach, low), min(t + reach, high)
    return any(abs(sensor.seebeck(end, unit=unit) / slope - 1) > CURVATURE for end in ends)
