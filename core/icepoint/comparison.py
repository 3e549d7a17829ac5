"""Several sensors side by side: at one temperature, at one emf, and over a working range."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from icepoint._text.shown_numbers import plain, span
from icepoint.errors import RangeError
from icepoint.sensor import ROUNDING_DEGC, Thermocouple
from icepoint.tolerances import Tolerance, tolerances_at
from icepoint.units import temperature_unit

#: Below this many µV/°C (type B near 21 °C) a microvolt is no fixed number of degrees.
LEAST_SEEBECK = 0.1


class AtTemperature(NamedTuple):
    """Where a figure is None, ``reason`` says why."""

    sensor: Thermocouple
    emf: float | None
    seebeck: float | None  # µV per degree
    degrees_per_microvolt: float | None
    tolerances: list[Tolerance]
    reason: str
    cautions: tuple[str, ...]


class AtEmf(NamedTuple):
    """Unless there is exactly one temperature, ``reason`` says why."""

    sensor: Thermocouple
    temperatures: tuple[float, ...]
    reason: str
    cautions: tuple[str, ...]


class Coverage(NamedTuple):
    sensor: Thermocouple
    covers: bool
    span: str  # the sensor's own range
    reason: str  # why it does not cover, or ""
    cautions: tuple[str, ...]


def at_temperature(
    sensors: Iterable[Thermocouple],
    temperature: float,
    reference: float | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
) -> list[AtTemperature]:
    """What each sensor gives at ``temperature``."""
    found = []
    for sensor in sensors:
        emf = slope = per_microvolt = None
        reason = ""
        try:
            slope = sensor.seebeck(temperature, unit=unit)
            if abs(slope) * temperature_unit(unit).scale >= LEAST_SEEBECK:
                per_microvolt = 1 / abs(slope)
            else:
                reason = f"The emf of {sensor.name} hardly changes at this temperature."
            emf = sensor.emf(temperature, reference, unit=unit, emf_unit=emf_unit)
        except RangeError as error:
            reason = str(error)
        classes = tolerances_at(sensor, temperature, unit=unit)
        cautions = sensor.cautions(*([] if slope is None else [temperature]), unit=unit)
        found.append(AtTemperature(sensor, emf, slope, per_microvolt, classes, reason, cautions))
    return found


def at_emf(
    sensors: Iterable[Thermocouple],
    emf: float,
    reference: float | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
) -> list[AtEmf]:
    """What each sensor would read for ``emf``.

    >>> from icepoint import thermocouple
    >>> [len(row.temperatures) for row in at_emf(map(thermocouple, ["K", "B", "C"]), -0.001)]
    [1, 2, 0]
    """
    found = []
    for sensor in sensors:
        try:
            solutions = (sensor.temperature(emf, reference, unit=unit, emf_unit=emf_unit),)
            row: tuple[tuple[float, ...], str] = solutions, ""
        except RangeError as error:
            row = getattr(error, "solutions", ()), str(error)
        found.append(AtEmf(sensor, *row, sensor.cautions(*row[0], unit=unit)))
    return found


def covering(
    sensors: Iterable[Thermocouple], low: float, high: float, *, unit: str = "C"
) -> list[Coverage]:
    """Whether each function gives one answer all the way from ``low`` to ``high``.

    This is the range of the function. Real wire may not survive all of it.
    """
    degrees = temperature_unit(unit)
    if not low <= high:
        raise ValueError(
            f"The working range starts at {plain(low)} {degrees.symbol}, above its end at "
            f"{plain(high)} {degrees.symbol}."
        )
    found = []
    for sensor in sensors:
        first, last = sensor.temperature_range(unit=unit)
        faults = []
        unique = sensor.ambiguous_below(unit=unit)
        if low < first - ROUNDING_DEGC:
            faults.append(f"starts at {plain(first, 6)} {degrees.symbol}")
        elif unique is not None and low <= unique:
            limit = plain(math.ceil(unique * 100) / 100)
            faults.append(f"has two solutions below {limit} {degrees.symbol}")
        if high > last + ROUNDING_DEGC:
            faults.append(f"ends at {plain(math.floor(last * 100 + 1e-6) / 100)} {degrees.symbol}")
        reason = f"It {' and '.join(faults)}." if faults else ""
        cautions = sensor.cautions(low, high, unit=unit)
        found.append(Coverage(sensor, not faults, span(first, last, degrees), reason, cautions))
    return found
