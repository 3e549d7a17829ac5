"""Which single mistake would make an instrument show what it shows?"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from icepoint._text.shown_numbers import plain
from icepoint.catalog import thermocouple
from icepoint.errors import RangeError
from icepoint.sensor import Thermocouple
from icepoint.units import CELSIUS, TEMPERATURE_UNITS, Unit, temperature_unit

#: The types that instruments offer, and so the ones that get mixed up.
COMMON_TYPES = ("K", "J", "T", "E", "N", "R", "S", "B", "C")
#: Ordinary error: standard-grade wire with an everyday instrument. The greater of the two applies.
ORDINARY_DEGC, ORDINARY_SHARE = 3.0, 0.01


class Candidate(NamedTuple):
    """One mistake, and what the instrument would show if it were the only one."""

    kind: str  # probe-type, instrument-type, reversed, uncompensated, doubled or unit
    label: str
    predicted: float
    miss: float  # predicted minus shown
    check: str  # how to confirm it


class Diagnosis(NamedTuple):
    verdict: str
    ordinary: bool  # the gap needs no mistake to explain it
    fits: list[Candidate]  # closest first
    others: list[Candidate]  # closest first
    notes: tuple[str, ...]


def diagnose(
    sensor: Thermocouple,
    expected: float,
    shown: float,
    reference: float | None = None,
    *,
    unit: str = "C",
    within: float | None = None,
) -> Diagnosis:
    """Rank the mistakes by how near they bring ``expected`` to ``shown``.

    ``reference`` is the temperature of the instrument's terminals. A mistake fits if it misses by
    no more than ``within`` degrees, by default 3 °C or 1 %, and explains most of the gap.

    >>> diagnose(thermocouple("T"), 82.2, -40, 25).verdict
    'One mistake would explain it: the leads are reversed.'
    """
    degrees = temperature_unit(unit)
    cold = degrees.zero if reference is None else reference
    if not math.isfinite(sensor.emf(expected, cold, unit=unit) + shown):
        raise ValueError("The temperatures must be finite numbers.")
    if within is None:
        share = ORDINARY_SHARE * abs(degrees.to_internal(expected))
        within = max(ORDINARY_DEGC, share) * degrees.scale
    if not within > 0:
        raise ValueError("The allowance for ordinary error must be greater than zero.")
    gap = abs(shown - expected)
    ordinary = gap <= within
    candidates = []
    for kind, label, readings, check in _mistakes(sensor, expected, cold, degrees):
        if readings:
            predicted = min(readings, key=lambda reading: abs(reading - shown))
            if abs(predicted - expected) > 1e-3:
                candidates.append(Candidate(kind, label, predicted, predicted - shown, check))
    # Two mistakes that predict nearly the same stay in the order of how often they are made.
    candidates.sort(key=lambda candidate: round(abs(candidate.miss), 2))
    fits = [] if ordinary else [c for c in candidates if abs(c.miss) <= min(within, gap / 2)]
    notes = sensor.cautions(expected, unit=unit)
    if abs(degrees.to_internal(cold)) < 1e-6:
        notes += (
            "With the reference junction at the ice point, compensation cannot be at fault. "
            "If the wires end at an instrument, give the temperature of its terminals.",
        )
    verdict = _verdict(ordinary, fits, f"±{plain(within, 2)} {degrees.symbol}")
    return Diagnosis(verdict, ordinary, fits, [c for c in candidates if c not in fits], notes)


def _mistakes(
    sensor: Thermocouple, t: float, cold: float, unit: Unit
) -> Iterator[tuple[str, str, tuple[float, ...], str]]:
    """Each mistake with the readings that it gives, which are none if it goes out of range."""

    def reading(
        wire: Thermocouple, meter: Thermocouple, sign: int = 1, compensations: int = 1
    ) -> tuple[float, ...]:
        try:
            junction = meter._junction_emf(cold, unit)
            emf = sign * wire.emf(t, cold, unit=unit.name) + compensations * junction
            return meter.temperatures(emf, unit=unit.name)
        except RangeError:
            return ()

    yield (
        "reversed",
        "The leads are reversed",
        reading(sensor, sensor, sign=-1),
        "Warm the tip: the reading falls. The negative wire is white in IEC colours, red in ANSI.",
    )
    yield (
        "uncompensated",
        "Reference junction compensation is missing",
        reading(sensor, sensor, compensations=0),
        "Short the input: it shows the ice point, not the temperature of the terminals.",
    )
    yield (
        "doubled",
        "Reference junction compensation is applied twice",
        reading(sensor, sensor, compensations=2),
        "Look for compensation in both hardware and software, or for an ice bath as well.",
    )
    fahrenheit = TEMPERATURE_UNITS["F"]
    if unit in (CELSIUS, fahrenheit):
        other_unit = fahrenheit if unit == CELSIUS else CELSIUS
        yield (
            "unit",
            f"The instrument shows {other_unit.symbol}, not {unit.symbol}",
            (other_unit.from_internal(unit.to_internal(t)),),
            f"Put the tip in melting ice: it shows {plain(other_unit.zero)}.",
        )
    for other in (thermocouple(name) for name in COMMON_TYPES if name != sensor.id):
        yield (
            "probe-type",
            f"The probe is {other.name}, read as {sensor.name}",
            reading(other, sensor),
            "Compare the colours of the probe’s plug and wires with the reference sheet.",
        )
        yield (
            "instrument-type",
            f"The instrument is set to {other.name}, not {sensor.name}",
            reading(sensor, other),
            "Look at the type in the instrument’s settings.",
        )


def _verdict(ordinary: bool, fits: list[Candidate], allowance: str) -> str:
    if ordinary:
        return f"The gap is within ordinary error, {allowance}. No mistake is needed to explain it."
    if not fits:
        return (
            "No single mistake fits. Look for two together, the wrong extension cable, poor "
            "contact or immersion, a short along the wires, or drift with age."
        )
    best = fits[0].label[0].lower() + fits[0].label[1:]
    if len(fits) == 1:
        return f"One mistake would explain it: {best}."
    return (
        f"{len(fits)} mistakes would each explain it. The closest: {best}. "
        "A reading at another temperature can tell them apart."
    )
