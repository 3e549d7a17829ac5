"""Calibration in degrees: the true temperature as a function of the shown one. All in °C."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from icepoint._numerics.corrected import CorrectedSegment, shown_at
from icepoint._numerics.polynomials import Segment, segment_at
from icepoint._text.shown_numbers import plain, span
from icepoint.calibration.deviation import LEAST_SLOPE, rising_range, spread
from icepoint.calibration.fitting import Matrix, fit_polynomial, polynomial, propagated
from icepoint.calibration.points import SAME_DEGC, Point, Reading, check_values, distinct
from icepoint.errors import RangeError
from icepoint.sensor import ROUNDING_DEGC, Thermocouple
from icepoint.units import Unit

#: How far past its type's range a point may be shown, as type T at 400 °C may show 400.6.
OVERSHOOT_DEGC = 10.0


class Correction(NamedTuple):
    """What is added to a shown temperature s to give the true one, in °C.

    Attributes
    ----------
    readings : tuple of Reading
        The points, as given.
    interpolate : bool
        Whether it is straight lines from point to point.
    coefficients : tuple of float
        Of the correction c₀ + c₁·s + …, or none from point to point.
    residuals : tuple of float
        Each point's true temperature minus its corrected reading.
    covariance : tuple of tuples, or None
        Of ``coefficients``, if it can be known.
    knots : tuple of Reading
        From point to point, the readings in order, with repeats averaged.
    pieces : tuple
        The true temperature, as rising polynomials in s that cover all that can be corrected.
    stops_rising : bool
        Whether they end early, where the fitted curve turns.
    """

    readings: tuple[Reading, ...]
    interpolate: bool
    coefficients: tuple[float, ...]
    residuals: tuple[float, ...]
    covariance: Matrix | None
    knots: tuple[Reading, ...]
    pieces: tuple[Segment, ...]
    stops_rising: bool

    def true(self, shown: float) -> float:
        """The true temperature at ``shown``, without a range check."""
        return segment_at(self.pieces, shown).emf(shown)

    def shown(self, true: float) -> float:
        """The inverse of :meth:`true`."""
        reaching = (piece for piece in self.pieces if true <= piece.emf(piece.t_max))
        return shown_at(next(reaching, self.pieces[-1]), true)

    def uncertainty(self, shown: float) -> float | None:
        """The standard uncertainty of the correction at ``shown``, if the points can give one."""
        if self.covariance is not None:
            powers = range(len(self.coefficients))
            return propagated(self.covariance, [shown**power for power in powers])
        if not self.interpolate:
            return None
        lines = list(pairwise(self.knots))
        below, above = next((line for line in lines if shown <= line[1].shown), lines[-1])
        if below.uncertainty is None or above.uncertainty is None:
            return None
        # The neighbours' errors are taken to go together, so that none cancels between points.
        share = (shown - below.shown) / (above.shown - below.shown)
        return abs(1 - share) * below.uncertainty + abs(share) * above.uncertainty


def fit_correction(
    base: Thermocouple, readings: tuple[Reading, ...], degree: int, interpolate: bool, unit: Unit
) -> Correction:
    """The correction for ``readings``, over the range where it rises. ``unit`` words refusals."""
    if degree not in (0, 1, 2, 3):
        raise ValueError(f"The degree must be 0 (a constant offset), 1, 2 or 3, not {degree!r}.")
    if interpolate and degree != 1:
        raise ValueError("Lines from point to point have no degree. Give one or the other.")
    check_values(readings)
    _check_ranges(base, readings, unit)
    _check_enough(readings, int(degree), interpolate)
    shown = [reading.shown for reading in readings]
    shown_span = min(shown), max(shown)
    type_range = base.segments[0].t_min, base.segments[-1].t_max
    ends = min(type_range[0], shown_span[0]), max(type_range[1], shown_span[1])
    knots: tuple[Reading, ...] = ()
    coefficients: tuple[float, ...] = ()
    covariance = None
    if interpolate:
        knots = _knots(readings)
        pieces = _lines(knots, ends, unit)
    else:
        corrections = [reading.true - reading.shown for reading in readings]
        uncertainties = [reading.uncertainty for reading in readings]
        powers = range(int(degree) + 1)
        coefficients, _, covariance = fit_polynomial(shown, corrections, uncertainties, powers)
        pieces = [_curve(coefficients, ends, shown_span, unit)]
    kept = _within_type(pieces, type_range, shown_span)
    residuals = tuple(r.true - segment_at(kept, r.shown).emf(r.shown) for r in readings)
    cut = (pieces[0].t_min, pieces[-1].t_max) != ends
    return Correction(readings, interpolate, coefficients, residuals, covariance, knots, kept, cut)


def corrected_segments(base: Thermocouple, correction: Correction) -> tuple[CorrectedSegment, ...]:
    """The emf against the true temperature: a segment for each overlap of wire and correction."""
    segments = []
    for piece in correction.pieces:
        for wire in base.segments:
            low, high = max(piece.t_min, wire.t_min), min(piece.t_max, wire.t_max)
            if high - low > 1e-6:
                segments.append(CorrectedSegment(piece.emf(low), piece.emf(high), wire, piece))
    if not segments or segments[0].emf_and_slope(segments[0].t_max)[1] <= 0:
        raise ValueError(
            f"These points lie where the emf of {base.name} does not rise, so no instrument can "
            "show them. Check the type, or leave out the coldest."
        )
    return tuple(segments)


def as_emfs(
    base: Thermocouple, correction: Correction
) -> tuple[tuple[Point, ...], tuple[float, ...]]:
    """The emfs that the readings stand for, and by how many mV the correction misses each."""
    points, residuals = [], []
    for true, shown, uncertainty in correction.readings:
        emf, slope = segment_at(base.segments, shown).emf_and_slope(shown)
        expected = correction.shown(true)
        points.append(Point(true, emf, uncertainty and uncertainty * abs(slope)))
        residuals.append(emf - segment_at(base.segments, expected).emf(expected))
    return tuple(points), tuple(residuals)


def _check_ranges(base: Thermocouple, readings: Sequence[Reading], unit: Unit) -> None:
    low, high = base.segments[0].t_min, base.segments[-1].t_max
    for number, (true, shown, _) in enumerate(readings, 1):
        for t, slack in ((true, ROUNDING_DEGC), (shown, OVERSHOOT_DEGC)):
            if not low - slack <= t <= high + slack:
                value, ends = unit.from_internal(t), base.temperature_range(unit=unit.name)
                message = (
                    f"Point {number}: {plain(value)} {unit.symbol} is outside the range of "
                    f"{base.name}: {span(*ends, unit)}."
                )
                raise RangeError(message, "temperature", value, *ends, unit.name)


def _check_enough(readings: Sequence[Reading], degree: int, interpolate: bool) -> None:
    found = len(distinct([reading.true for reading in readings]))
    if not found:
        raise ValueError("Too few points: give a true and a shown temperature.")
    if not interpolate:
        found = min(found, len(distinct([reading.shown for reading in readings])))
    if found <= degree:
        what = "a line from point to point" if interpolate else f"a fit of degree {degree}"
        other = "lower the degree" if found > 1 else "choose a constant offset (degree 0)"
        raise ValueError(
            f"Too few points: {what} needs points at {degree + 1} different temperatures, "
            f"and has {found}. Add points or {other}."
        )


def _knots(readings: Sequence[Reading]) -> tuple[Reading, ...]:
    repeats = defaultdict(list)
    for reading in sorted(readings, key=lambda reading: reading.true):
        repeats[round(reading.true, SAME_DEGC)].append(reading)
    return tuple(
        Reading(
            group[0].true,
            math.fsum(reading.shown for reading in group) / len(group),
            max(reading.uncertainty or 0.0 for reading in group) or None,
        )
        for group in repeats.values()
    )


def _lines(knots: Sequence[Reading], ends: tuple[float, float], unit: Unit) -> list[Segment]:
    """A line between each pair of neighbours. The first and the last run on to ``ends``."""
    lines = []
    for below, above in pairwise(knots):
        run, rise = above.shown - below.shown, above.true - below.true
        if not LEAST_SLOPE * rise < run < rise / LEAST_SLOPE:
            raise _not_rising(below.true, unit, ", or use a fit")
        slope = rise / run
        lines.append(Segment(below.shown, above.shown, (slope, below.true - slope * below.shown)))
    lines[0] = lines[0]._replace(t_min=ends[0])
    lines[-1] = lines[-1]._replace(t_max=ends[1])
    return lines


def _curve(
    coefficients: Sequence[float],
    ends: tuple[float, float],
    shown_span: tuple[float, float],
    unit: Unit,
) -> Segment:
    """s + correction(s), cut back to where it rises."""
    ascending = [*coefficients, 0.0][: max(len(coefficients), 2)]
    ascending[1] += 1.0
    curve = Segment(*ends, tuple(reversed(ascending)))
    samples = sorted({*spread(*ends), *spread(*shown_span)})
    stalls = [s for s in samples if curve.emf_and_slope(s)[1] < LEAST_SLOPE]
    if on_span := [s for s in stalls if shown_span[0] <= s <= shown_span[1]]:
        advice = ", or lower the degree" if len(coefficients) > 2 else ""
        raise _not_rising(polynomial(ascending, on_span[0]), unit, advice)
    low, high = rising_range(samples, stalls, shown_span)
    return curve._replace(t_min=low, t_max=high)


def _within_type(
    pieces: list[Segment], type_range: tuple[float, float], shown_span: tuple[float, float]
) -> tuple[Segment, ...]:
    """Cut off what would be corrected to beyond the type's range, but none of the points."""
    pieces = list(pieces)
    first = pieces[0]
    if first.emf(first.t_min) < type_range[0]:
        pieces[0] = first._replace(t_min=min(shown_at(first, type_range[0]), shown_span[0]))
    last = pieces[-1]
    if last.emf(last.t_max) > type_range[1]:
        pieces[-1] = last._replace(t_max=max(shown_at(last, type_range[1]), shown_span[1]))
    return tuple(pieces)


def _not_rising(true: float, unit: Unit, advice: str) -> ValueError:
    return ValueError(
        "This correction is not monotonic: the shown and the true temperature do not rise together "
        f"near {round(unit.from_internal(true))} {unit.symbol}, so one reading could mean two "
        f"temperatures. Check the points and their units{advice}."
    )
