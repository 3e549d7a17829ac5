"""Calibration by emf: a reference function plus a fitted deviation. All in °C and mV."""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from icepoint._numerics.least_squares import least_squares
from icepoint._numerics.polynomials import Segment, segment_at
from icepoint.calibration.fitting import Fit, fit_polynomial, polynomial, weights_of
from icepoint.calibration.points import Point, check_values, distinct
from icepoint.sensor import Thermocouple
from icepoint.units import Unit

SLOPE_SAMPLES = 400  # per segment
#: The share of its steepest slope below which the cold end of a function counts as flat.
FLAT = 0.2
#: The share of the reference slope that a probe must keep. The margin hides no dip between samples.
LEAST_SLOPE = 0.01


class _Sample(NamedTuple):
    temperature: float
    reference_slope: float
    slope: float


def fit_deviation(
    base: Thermocouple, points: Sequence[Point], degree: int, through_zero: bool
) -> Fit:
    powers = _powers(points, degree, through_zero)
    temperatures = [point.temperature for point in points]
    deviations = [point.emf - base.emf(point.temperature) for point in points]
    return fit_polynomial(temperatures, deviations, [p.uncertainty for p in points], powers)


def at_ice_point(
    base: Thermocouple,
    measured: Sequence[Point],
    junctions: Sequence[float],
    degree: int,
    through_zero: bool,
) -> list[Point]:
    """Points that were measured against ``junctions``, as they would be against the ice point.

    The junction is of the probe's own wire, so its emf is the type's plus the deviation there.
    That deviation is found from the points themselves.
    """
    if not all(map(math.isfinite, junctions)):
        raise ValueError("The temperature of the reference junction must be a number.")
    if not any(junctions):
        return list(measured)
    powers = _powers(measured, degree, through_zero)
    pairs = list(zip(measured, junctions, strict=True))
    deviations = [point.emf - base.emf(point.temperature, junction) for point, junction in pairs]
    weights = weights_of([point.uncertainty for point in measured])
    temperatures = [point.temperature for point in measured]
    try:
        solution, _ = least_squares(temperatures, deviations, weights, powers, junctions)
    except ZeroDivisionError:
        raise ValueError(
            "Too few points: one at the reference junction’s own temperature says nothing of the "
            "wire. Add a point or lower the degree."
        ) from None
    of_wire = [0.0, *solution[-int(degree) :]]
    return [
        point._replace(emf=point.emf + base.emf(junction) + polynomial(of_wire, junction))
        if junction
        else point
        for point, junction in pairs
    ]


def deviated_segments(
    base: Thermocouple, points: Sequence[Point], coefficients: Sequence[float], unit: Unit
) -> tuple[Segment, ...]:
    """The probe's function, cut back to where it rises. ``unit`` words the refusal."""
    segments = tuple(_plus(segment, coefficients) for segment in base.segments)
    temperatures = [point.temperature for point in points]
    coldest, hottest = min(temperatures), max(temperatures)
    samples = _sample_slopes(base, segments, temperatures)
    stalls = _stalls(samples, min(t for t in temperatures if t))

    if on_span := [t for t in stalls if coldest <= t <= hottest]:
        advice = ", or lower the degree" if len(coefficients) > 2 else ""
        raise ValueError(
            f"This fit is not monotonic: its emf does not rise near "
            f"{round(unit.from_internal(on_span[0]))} {unit.symbol}, so one emf could mean two "
            f"temperatures. Check the points, their type and their units{advice}."
        )
    low, high = rising_range([s.temperature for s in samples], stalls, (coldest, hottest))
    return tuple(
        segment._replace(t_min=max(segment.t_min, low), t_max=min(segment.t_max, high))
        for segment in segments
        if segment.t_min < high and segment.t_max > low
    )


def rising_range(
    samples: Sequence[float], stalls: Sequence[float], span: tuple[float, float]
) -> tuple[float, float]:
    """The stretch of ascending ``samples`` around ``span`` that holds none of ``stalls``.

    An end that is cut is moved inward to a whole degree, but never into the span.
    """
    low, high = samples[0], samples[-1]
    if below := [t for t in stalls if t < span[0]]:
        low = min(float(math.ceil(min(t for t in samples if t > below[-1]))), span[0])
    if above := [t for t in stalls if t > span[1]]:
        high = max(float(math.floor(max(t for t in samples if t < above[0]))), span[1])
    if low >= high:
        raise ValueError("This fit is not monotonic: it rises only at its one point.")
    return low, high


def spread(low: float, high: float) -> list[float]:
    """Samples from ``low`` to ``high``, both included exactly."""
    return [low + (high - low) * i / SLOPE_SAMPLES for i in range(SLOPE_SAMPLES)] + [high]


def _powers(points: Sequence[Point], degree: int, through_zero: bool) -> range:
    """The powers to fit, if the points can determine them."""
    if degree not in (1, 2, 3):
        raise ValueError(f"The degree of the fit must be 1, 2 or 3, not {degree!r}.")
    check_values(points)
    powers = range(1 if through_zero else 0, int(degree) + 1)
    temperatures = distinct([point.temperature for point in points])
    found = len(temperatures - {0} if through_zero else temperatures)
    if found < len(powers):
        kind = "through zero" if through_zero else "with a constant term"
        needed = f"points at {len(powers)} different temperatures" if powers[1:] else "a point"
        besides = " besides the ice point" if through_zero else ""
        advice = "Add points or lower the degree." if degree > 1 else "Add a point."
        raise ValueError(
            f"Too few points: a fit of degree {powers[-1]} {kind} needs {needed}{besides}, "
            f"and has {found}. {advice}"
        )
    return powers


def _plus(segment: Segment, coefficients: Sequence[float]) -> Segment:
    pairs = zip_longest(reversed(segment.descending), coefficients, fillvalue=0.0)
    return segment._replace(descending=tuple(reversed([a + b for a, b in pairs])))


def _sample_slopes(
    base: Thermocouple, segments: tuple[Segment, ...], temperatures: list[float]
) -> list[_Sample]:
    """Over the whole range, and more closely over the span of the points."""
    places = {t for segment in segments for t in spread(segment.t_min, segment.t_max)}
    places.update(spread(min(temperatures), max(temperatures)))
    return [
        _Sample(
            t,
            segment_at(base.segments, t).emf_and_slope(t)[1],
            segment_at(segments, t).emf_and_slope(t)[1],
        )
        for t in sorted(places)
    ]


def _stalls(samples: list[_Sample], coldest_point: float) -> list[float]:
    """Where the curve does not rise, leaving out an opening dip at a flat cold end.

    There a deviation of ordinary size can outweigh the reference slope, and the inverse reports
    both solutions. Such a dip may not reach a certificate point, unless the type dips, as B does.
    """
    flat = FLAT * max(sample.reference_slope for sample in samples)
    type_dips = samples[0].reference_slope < 0
    stalls, has_risen, at_cold_end = [], False, True
    for t, reference_slope, slope in samples:
        at_cold_end = at_cold_end and reference_slope < flat
        if at_cold_end:
            may_dip = not has_risen and (type_dips or t < coldest_point)
            stalled = slope <= 0 and not may_dip
        else:
            stalled = slope < LEAST_SLOPE * reference_slope
        if stalled:
            stalls.append(t)
        has_risen = has_risen or slope > 0
    return stalls
