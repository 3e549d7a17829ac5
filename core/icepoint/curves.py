"""Curves against temperature, in the caller's units. Importing this module imports NumPy.

Each function takes ``at``, a temperature to mark, and gives the curve's value there as ``marked``.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from icepoint import tolerances
from icepoint._numerics import array_polynomials
from icepoint._numerics.polynomials import PublishedInverse, published_at
from icepoint._text.shown_numbers import span
from icepoint.calibration import Calibration
from icepoint.sensor import ROUNDING_DEGC, Thermocouple
from icepoint.units import temperature_unit, voltage_unit

if TYPE_CHECKING:
    from icepoint.sensor import Array

POINTS = 800


class Curve(NamedTuple):
    label: str  # for a legend
    quantity: str  # for the y axis, without its unit
    symbol: str  # the unit of y
    x: Array
    y: Array
    marked: float | None  # y at the temperature ``at``, if the curve reaches it


class InverseError(NamedTuple):
    """The error of one published polynomial, and the band that the standard states for it."""

    curve: Curve
    low: float
    high: float


class Residuals(NamedTuple):
    """A probe's certificate points. All but ``temperatures`` and ``degrees`` are in µV."""

    temperatures: Array
    deviations: Array  # from the reference function
    residuals: Array  # from the fit
    degrees: Array  # the residuals as temperature; NaN where the slope is too small to say
    uncertainties: Array | None  # standard (k = 1)


def emf(
    sensor: Thermocouple,
    reference: float | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
    at: float | None = None,
) -> Curve:
    """The emf over the whole range.

    >>> from icepoint import thermocouple
    >>> round(emf(thermocouple("K"), at=100).marked, 3)
    4.096
    """
    function = partial(sensor.emf, reference=reference, unit=unit, emf_unit=emf_unit)
    words = sensor.name, "EMF", voltage_unit(emf_unit).symbol
    return _curve(words, function, sensor.temperature_range(unit=unit), at)


def seebeck(sensor: Thermocouple, *, unit: str = "C", at: float | None = None) -> Curve:
    words = sensor.name, "Seebeck coefficient", f"µV/{temperature_unit(unit).symbol}"
    return _curve(
        words, partial(sensor.seebeck, unit=unit), sensor.temperature_range(unit=unit), at
    )


def departure(
    sensor: Thermocouple,
    ends: tuple[float, float] | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
    in_degrees: bool = False,
    at: float | None = None,
) -> Curve:
    """The emf minus the straight line through it at ``ends``, by default those of the range.

    ``in_degrees`` gives instead the error of an instrument that assumes that line.
    """
    low, high = ends or sensor.temperature_range(unit=unit)
    degrees = temperature_unit(unit)
    function = partial(sensor.emf, unit=unit, emf_unit=emf_unit)
    first, last = function(low), function(high)
    if not low < high:
        raise ValueError("The straight line must start below its end.")
    slope = (last - first) / (high - low)
    if in_degrees and slope <= 0:
        raise ValueError(f"The emf of {sensor.name} does not rise from {span(low, high, degrees)}.")

    def miss(t: Array) -> Array:
        return (function(t) - first - slope * (t - low)) / (slope if in_degrees else 1)

    symbol = (degrees if in_degrees else voltage_unit(emf_unit)).symbol
    quantity = (
        f"Departure from the line through {span(low, high, degrees).replace(' to ', ' and ')}"
    )
    return _curve((sensor.name, quantity, symbol), miss, (low, high), at)


def inverse_errors(
    sensor: Thermocouple, *, unit: str = "C", at: float | None = None
) -> list[InverseError]:
    """Published inverse minus true temperature, per polynomial. ValueError if there is none."""
    degrees = temperature_unit(unit)
    sensor.emf_range(method="published")
    used = None
    if at is not None:
        used = published_at(sensor.inverses, sensor.emf(at, unit=unit, out_of_range="nan"))

    def error(inverse: PublishedInverse, t: Array) -> Array:
        return (
            degrees.from_internal(array_polynomials.polynomial(inverse, sensor.emf(t, unit=unit)))
            - t
        )

    found = []
    for inverse in sensor.inverses:
        low = degrees.from_internal(inverse.t_min)
        high = degrees.from_internal(min(inverse.t_max, sensor.segments[-1].t_max))
        words = span(low, high, degrees), "Error of the published inverse", degrees.symbol
        curve = _curve(words, partial(error, inverse), (low, high), at if inverse is used else None)
        band = inverse.error_min * degrees.scale, inverse.error_max * degrees.scale
        found.append(InverseError(curve, *band))
    return found


def tolerance_bands(
    sensor: Thermocouple, *, unit: str = "C", at: float | None = None
) -> dict[str, Curve]:
    """The half-width of each class that the type has: the band runs from −y to +y."""
    degrees = temperature_unit(unit)
    found = {}
    for cls, label in tolerances.CLASSES.items():
        if rules := tolerances.rules(sensor.id, cls):
            ends = degrees.from_internal(rules[0].t_min), degrees.from_internal(rules[-1].t_max)
            function = partial(sensor.tolerance, cls=cls, unit=unit)
            found[cls] = _curve((label, "Tolerance", degrees.symbol), function, ends, at)
    return found


def difference(
    sensor: Thermocouple,
    other: Thermocouple,
    reference: float | None = None,
    *,
    unit: str = "C",
    emf_unit: str = "mV",
    at: float | None = None,
) -> Curve:
    """The emf of ``sensor`` minus that of ``other``, over the range that they share."""
    lows, highs = zip(*(s.temperature_range(unit=unit) for s in (sensor, other)), strict=True)

    def gap(t: Array) -> Array:
        ours, theirs = (s.emf(t, reference, unit=unit, emf_unit=emf_unit) for s in (sensor, other))
        return ours - theirs

    words = sensor.name, f"EMF minus that of {other.name}", voltage_unit(emf_unit).symbol
    return _curve(words, gap, (max(lows), min(highs)), at)


def deviation(probe: Calibration, *, unit: str = "C", at: float | None = None) -> Curve:
    """The fitted deviation in µV over the calibrated span, and to the ice point if tied to it."""
    degrees = temperature_unit(unit)
    reach = (*probe.calibrated_span, 0.0) if probe.through_zero else probe.calibrated_span
    ends = degrees.from_internal(min(reach)), degrees.from_internal(max(reach))
    words = probe.name, f"Deviation from {probe.base.name}", "µV"
    return _curve(words, lambda t: probe.deviation(degrees.to_internal(t)) * 1e3, ends, at)


def residuals(probe: Calibration, *, unit: str = "C") -> Residuals:
    degrees = temperature_unit(unit)
    t, e, u = np.array(probe.points, dtype=np.float64).T
    left = np.array(probe.residuals) * 1e3
    slope = probe.seebeck(t)
    return Residuals(
        degrees.from_internal(t),
        (e - probe.base.emf(t)) * 1e3,
        left,
        left / np.where(slope > 0.1, slope, np.nan) * degrees.scale,
        None if math.isnan(u[0]) else u * 1e3,
    )


def _curve(
    words: tuple[str, str, str],
    function: Callable[[Array], Any],
    ends: tuple[float, float],
    at: float | None,
) -> Curve:
    low, high = ends
    x = np.linspace(low, high, POINTS)
    marked = None
    if at is not None and low - ROUNDING_DEGC <= at <= high + ROUNDING_DEGC:
        marked = float(function(np.array([min(max(at, low), high)], dtype=np.float64))[0])
    return Curve(*words, x, function(x), marked)
