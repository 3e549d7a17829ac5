"""The wording of every range refusal. ``static/js/quick.js`` is tested to give the same."""

import math

from icepoint._numerics.inverse import Stretch
from icepoint._numerics.sensor_protocol import Sensor
from icepoint._text.shown_numbers import fixed, plain, span
from icepoint.errors import AmbiguousError, RangeError
from icepoint.units import Unit

FIGURES = 13  # enough to tell a refused value from the limit that it misses


def bad_temperature(sensor: Sensor, value: float, unit: Unit) -> RangeError:
    low, high = sensor.temperature_range(unit=unit.name)
    message = (
        f"{plain(value, FIGURES)} {unit.symbol} is outside the range of {sensor.name}: "
        f"{span(low, high, unit)}."
    )
    return RangeError(message, "temperature", value, low, high, unit.name)


def bad_reference(sensor: Sensor, value: float, unit: Unit) -> RangeError:
    error = bad_temperature(sensor, value, unit)
    message = (
        f"The reference junction at {error} "
        "Hold the junction within that range, in an ice bath for instance."
    )
    return RangeError(message, "reference", value, error.low, error.high, unit.name)


def bad_emf(
    sensor: Sensor,
    value: float,
    reference: float | None,
    unit: Unit,
    emf_unit: Unit,
    method: str,
) -> RangeError:
    low, high = sensor.emf_range(
        reference=reference, unit=unit.name, emf_unit=emf_unit.name, method=method
    )
    digits = sensor.emf_digits(emf_unit.name)
    what = f"the published inverse for {sensor.name}" if method == "published" else sensor.name
    junction = plain(unit.zero if reference is None else reference)
    message = (
        f"{plain(value, FIGURES)} {emf_unit.symbol} is outside the range of {what} with the "
        f"reference junction at {junction} {unit.symbol}: "
        f"{fixed(low, digits)} to {fixed(high, digits)} {emf_unit.symbol}."
    )
    return RangeError(message, "emf", value, low, high, emf_unit.name)


def two_solutions(
    sensor: Sensor,
    value: float,
    solutions: tuple[float, ...],
    limits: tuple[float, float],
    unit: Unit,
    emf_unit: Unit,
) -> AmbiguousError:
    """``limits`` bound the emfs that have one solution, in ``emf_unit``."""
    given = f"{plain(value, FIGURES)} {emf_unit.symbol}"
    if isinstance(solutions, Stretch):
        low, high = solutions
        if high - low > 4:
            low, high = math.ceil(low), math.floor(high)
        message = (
            f"{given} is ambiguous for {sensor.name}, whose emf is at its minimum there: "
            f"it could be anything from {span(low, high, unit)}."
        )
    else:
        both = " and ".join(fixed(t, 2) for t in solutions)
        message = (
            f"{given} has two solutions for {sensor.name}: {both} {unit.symbol}. "
            "The emf alone cannot tell them apart."
        )
    error = AmbiguousError(message, "emf", value, *limits, emf_unit.name)
    error.solutions = solutions
    return error
