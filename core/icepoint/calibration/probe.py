"""A calibrated probe: a reference function plus a deviation fitted to its certificate."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from icepoint._numerics.polynomials import Segment
from icepoint._text.shown_numbers import plain, span
from icepoint.catalog import thermocouple
from icepoint.sensor import Thermocouple
from icepoint.units import Unit, temperature_unit

LONGEST_NAME = 60
MOST_POINTS = 1000
SPAN_SLACK_DEGC = 1e-6  # the accuracy of the inverse
SLOPE_SAMPLES = 400  # per segment
#: The share of its steepest slope below which the cold end of a function counts as flat.
FLAT = 0.2
#: The share of the reference slope that a probe must keep. The margin hides no dip between samples.
LEAST_SLOPE = 0.01
#: Twice the widest tolerance of any class: points further off suggest a wrong type or unit.
SUSPECT_DEGC, SUSPECT_SHARE = 8.0, 0.04
SUSPECT_NOTE = (
    "This calibration is much further from the reference function than real wire is. "
    "Check the type and the units of its points."
)


class Point(NamedTuple):
    """A certificate point in °C and mV, with the reference junction at the ice point."""

    temperature: float
    emf: float
    uncertainty: float | None = None  # standard (k = 1), of the emf


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Calibration(Thermocouple):
    """A probe whose emf is its type's plus d₀ + d₁·t + d₂·t² + d₃·t³. Make it with :meth:`fit`.

    It has every method of its type, over the type's whole range, and its ``id`` is the type's.
    :meth:`outside_span` tells where the deviation is extrapolated. A constant term d₀ counts as a
    standing offset of the circuit, which is there wherever the reference junction is.
    """

    base: Thermocouple
    label: str  # the owner's name for it; ``name`` puts that in a sentence
    points: tuple[Point, ...]
    through_zero: bool
    coefficients: tuple[float, ...]  # of the deviation in mV, constant term first
    residuals: tuple[float, ...]  # each point's emf minus the fit, in mV
    covariance: tuple[tuple[float, ...], ...] | None  # of ``coefficients``, if it can be known

    def __repr__(self) -> str:
        return f"<Calibration {self.id} {self.label!r}>"

    @classmethod
    def fit(
        cls,
        base: str | Thermocouple,
        temperatures: Iterable[float],
        emfs: Iterable[float],
        degree: int = 1,
        *,
        through_zero: bool = True,
        uncertainties: Iterable[float] | None = None,
        name: str = "",
    ) -> Calibration:
        """Fit the deviation from type ``base`` by least squares, to points in °C and mV.

        ``uncertainties`` are the standard uncertainties of ``emfs``, and weight them by 1/u².
        Too few points for ``degree`` (1 to 3), or a curve that stops rising, raise ValueError.

        >>> probe = Calibration.fit("K", [800], [32.8], name="Furnace 2")
        >>> probe.name, round(probe.temperature(24.55), 2)
        ('probe “Furnace 2” (type K)', 600.03)
        """
        points = _points(temperatures, emfs, uncertainties)
        return cls.from_points(base, points, degree, through_zero=through_zero, name=name)

    @classmethod
    def from_points(
        cls,
        base: str | Thermocouple,
        points: Iterable[Point],
        degree: int = 1,
        *,
        through_zero: bool = True,
        name: str = "",
        unit: str = "C",
    ) -> Calibration:
        """:meth:`fit` for :class:`Point` records. ``unit`` only words the refusals."""
        base = thermocouple(base.id if isinstance(base, Thermocouple) else base)
        points, label = tuple(points), _label(name)
        if degree not in (1, 2, 3):
            raise ValueError(f"The degree of the fit must be 1, 2 or 3, not {degree!r}.")
        powers = range(1 if through_zero else 0, int(degree) + 1)
        _check_points(points, powers)
        deviations = [point.emf - base.emf(point.temperature) for point in points]
        coefficients, residuals, covariance = _fitted(points, deviations, powers)
        segments = tuple(_plus(segment, coefficients) for segment in base.segments)
        _check_rising(base, segments, points, degree, temperature_unit(unit))
        notes = base.note, SUSPECT_NOTE if _suspect(base, points, deviations) else ""
        return cls(
            id=base.id,
            name=f"probe “{label}” ({base.name})" if label else f"an unnamed probe ({base.name})",
            legs=base.legs,
            source=f"{base.source}, plus a deviation fitted to the probe’s certificate",
            segments=segments,
            inverses=(),
            decimals=base.decimals,
            note=" ".join(filter(None, notes)),
            offset=coefficients[0],
            base=base,
            label=label,
            points=points,
            through_zero=bool(through_zero),
            coefficients=coefficients,
            residuals=residuals,
            covariance=covariance,
        )

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def calibrated_span(self) -> tuple[float, float]:
        """The temperatures of the coldest and the hottest point, in °C."""
        return min(p.temperature for p in self.points), max(p.temperature for p in self.points)

    def renamed(self, name: str) -> Calibration:
        return self.from_points(
            self.base, self.points, self.degree, through_zero=self.through_zero, name=name
        )

    def outside_span(self, temperature: Any, *, unit: str = "C") -> Any:
        """Whether a number, or each element of a NumPy array, is outside the calibrated span."""
        t = temperature_unit(unit).to_internal(temperature)
        low, high = self.calibrated_span
        return (t < low - SPAN_SLACK_DEGC) | (t > high + SPAN_SLACK_DEGC)

    def span_text(self, unit: str = "C") -> str:
        """The calibrated span in words: "231.93 to 660.32 °C", or "800 °C only"."""
        degrees = temperature_unit(unit)
        low, high = map(degrees.from_internal, self.calibrated_span)
        if high - low < 0.02:
            return f"{plain(low)} {degrees.symbol} only"
        return span(low, high, degrees)

    def cautions(self, *temperatures: float, unit: str = "C") -> tuple[str, ...]:
        notes = super().cautions()
        if not any(self.outside_span(t, unit=unit) for t in temperatures):
            return notes
        return (
            *notes,
            f"Outside the calibrated span of {self.name}, {self.span_text(unit)}, "
            "the deviation is extrapolated.",
        )

    def deviation(self, t: Any) -> Any:
        """The fitted deviation in mV at ``t`` °C, a number or a NumPy array."""
        return sum(c * t**power for power, c in enumerate(self.coefficients))

    def fit_uncertainty(self, t: float, reference: float = 0.0) -> float | None:
        """The standard uncertainty in mV that the fit gives to an emf, for temperatures in °C.

        None if the points have no uncertainties and none is spare to show their scatter.
        """
        if self.covariance is None:
            return None
        weights = [1.0, *(t**power - reference**power for power in range(1, self.degree + 1))]
        variance = sum(
            weights[i] * value * weights[j]
            for i, row in enumerate(self.covariance)
            for j, value in enumerate(row)
        )
        return math.sqrt(max(variance, 0.0))


def _label(name: str) -> str:
    label = " ".join(name.split())
    if len(label) > LONGEST_NAME:
        raise ValueError(f"A probe’s name can have at most {LONGEST_NAME} characters.")
    if not label.isprintable():
        raise ValueError("A probe’s name cannot hold invisible or control characters.")
    return label


def _points(
    temperatures: Iterable[float], emfs: Iterable[float], uncertainties: Iterable[float] | None
) -> list[Point]:
    given = {"temperatures": temperatures, "emfs": emfs, "uncertainties": uncertainties}
    if any(isinstance(values, str | bytes) for values in given.values()):
        raise TypeError("Expected lists of numbers, but found text.")
    columns = {key: list(map(float, values)) for key, values in given.items() if values is not None}
    if len({len(column) for column in columns.values()}) > 1:
        counts = ", ".join(f"{key}: {len(column)}" for key, column in columns.items())
        raise ValueError(f"The lists differ in length ({counts}).")
    return [Point(*values) for values in zip(*columns.values(), strict=True)]


def _check_points(points: tuple[Point, ...], powers: range) -> None:
    if len(points) > MOST_POINTS:
        raise ValueError(f"A calibration can have at most {MOST_POINTS} points.")
    for number, (t, e, u) in enumerate(points, 1):
        if not (math.isfinite(t) and abs(e) < 1e9):
            raise ValueError(f"Point {number} is not a usable temperature and emf.")
        if (u is None) != (points[0].uncertainty is None):
            raise ValueError("Give an uncertainty for every point or for none.")
        if u is not None and not 1e-12 < u < 1e9:
            raise ValueError(f"The uncertainty of point {number} must be a positive number.")
    distinct = {round(point.temperature, 6) for point in points}
    through_zero = powers[0] == 1
    found = len(distinct - {0} if through_zero else distinct)
    if found < len(powers):
        kind = "through zero" if through_zero else "with a constant term"
        needed = f"points at {len(powers)} different temperatures" if powers[1:] else "a point"
        besides = " besides the ice point" if through_zero else ""
        advice = "Add points or lower the degree." if powers[-1] > 1 else "Add a point."
        raise ValueError(
            f"Too few points: a fit of degree {powers[-1]} {kind} needs {needed}{besides}, "
            f"and has {found}. {advice}"
        )


def _fitted(
    points: tuple[Point, ...], deviations: list[float], powers: range
) -> tuple[tuple[float, ...], tuple[float, ...], tuple[tuple[float, ...], ...] | None]:
    """The coefficients, residuals and covariance, with a constant term of 0 if it is not fitted."""
    from icepoint._numerics.least_squares import least_squares

    ts = [point.temperature for point in points]
    weights = [(point.uncertainty or 1.0) ** -2 for point in points]
    solution, inverse = least_squares(ts, deviations, weights, powers)
    padding = [0.0] * powers[0]
    coefficients = (*padding, *solution)
    residuals = tuple(
        y - sum(c * t**power for power, c in enumerate(coefficients))
        for t, y in zip(ts, deviations, strict=True)
    )
    # Through zero, a point at the ice point says nothing of the fit or of the scatter about it.
    telling = [w * r * r for t, w, r in zip(ts, weights, residuals, strict=True) if abs(t) > 1e-6]
    if not padding:
        telling = [w * r * r for w, r in zip(weights, residuals, strict=True)]
    spare = len(telling) - len(powers)
    scatter = sum(telling) / spare if spare > 0 else 0.0
    if points[0].uncertainty is not None:
        scatter = max(scatter, 1.0)  # widened if the points scatter more than they claim
    elif spare <= 0:
        return coefficients, residuals, None
    rows = [[0.0] * len(powers)] * len(padding) + inverse
    return coefficients, residuals, tuple((*padding, *(v * scatter for v in row)) for row in rows)


def _plus(segment: Segment, coefficients: tuple[float, ...]) -> Segment:
    pairs = zip_longest(reversed(segment.descending), coefficients, fillvalue=0.0)
    return segment._replace(descending=tuple(reversed([a + b for a, b in pairs])))


def _check_rising(
    base: Thermocouple,
    segments: tuple[Segment, ...],
    points: tuple[Point, ...],
    degree: int,
    unit: Unit,
) -> None:
    """Refuse a curve that stops rising, except for a dip at a flat cold end, as type B has.

    There a deviation of ordinary size can outweigh the reference slope, and the inverse reports
    both solutions. Such a dip may not reach a certificate point, unless the type itself dips.
    """
    samples = []
    for theirs, ours in zip(base.segments, segments, strict=True):
        for i in range(SLOPE_SAMPLES + 1):
            t = ours.t_min + (ours.t_max - ours.t_min) * i / SLOPE_SAMPLES
            samples.append((t, theirs.emf_and_slope(t)[1], ours.emf_and_slope(t)[1]))
    flat = FLAT * max(reference for _, reference, _ in samples)
    dips = samples[0][1] < 0
    coldest = min(point.temperature for point in points if point.temperature)
    risen, cold = False, True
    for t, reference, slope in samples:
        cold = cold and reference < flat
        if cold:
            stalls = slope <= 0 and (risen or (t >= coldest and not dips))
        else:
            stalls = slope < LEAST_SLOPE * reference
        if stalls:
            advice = ", or lower the degree" if degree > 1 else ""
            raise ValueError(
                f"This fit is not monotonic: its emf does not rise near "
                f"{round(unit.from_internal(t))} {unit.symbol}, so one emf could mean two "
                f"temperatures. Check the points, their type and their units{advice}."
            )
        risen = risen or slope > 0


def _suspect(base: Thermocouple, points: tuple[Point, ...], deviations: list[float]) -> bool:
    floor = 0.02  # mV, for the flat stretches where a few microvolts are many degrees
    return any(
        abs(d) > max(floor, max(SUSPECT_DEGC, SUSPECT_SHARE * abs(t)) * base.seebeck(t) / 1e3)
        for (t, _, _), d in zip(points, deviations, strict=True)
    )
