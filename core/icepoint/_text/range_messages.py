"""The wording of every range refusal. ``static/quick.js`` is tested to give the same."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icepoint._text.shown_numbers import fixed, plain, span
from icepoint.errors import AmbiguousError, RangeError
from icepoint.units import Unit

if TYPE_CHECKING:
    from icepoint.sensor import Thermocouple

FIGURES = 13  # enough to tell a refused value from the limit that it misses


def bad_temperature(sensor: Thermocouple, value: float, unit: Unit) -> RangeError:
    low, high = sensor.temperature_range(unit=unit.name)
    message = (
        f"{plain(value, FIGURES)} {unit.symbol} is outside the range of {sensor.name}: "
        f"{span(low, high, unit)}."
    )
    return RangeError(message, "temperature", value, low, high, unit.name)


def bad_reference(sensor: Thermocouple, value: float, unit: Unit) -> RangeError:
    error = bad_temperature(sensor, value, unit)
    message = (
        f"The reference junction at {error} "
        "Hold the junction within that range, in an ice bath for instance."
    )
    return RangeError(message, "reference", value, error.low, error.high, unit.name)


def bad_emf(
    sensor: Thermocouple,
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
    sensor: Thermocouple,
    value: float,
    solutions: tuple[float, ...],
    limits: tuple[float, float],
    unit: Unit,
    emf_unit: Unit,
) -> AmbiguousError:
    """``limits`` bound the emfs that have one solution, in ``emf_unit``."""
    both = " and ".join(fixed(t, 2) for t in solutions)
    message = (
        f"{plain(value, FIGURES)} {emf_unit.symbol} has two solutions for {sensor.name}: "
        f"{both} {unit.symbol}. The emf alone cannot tell them apart."
    )
    error = AmbiguousError(message, "emf", value, *limits, emf_unit.name)
    error.solutions = solutions
    return error
