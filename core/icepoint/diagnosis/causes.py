"""The facts of a diagnosis: what each mistake would show, and which of them fit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

from icepoint._numerics.arguments import check_labels, difference_in, in_unit
from icepoint._text.frames import data_frame
from icepoint.catalog import thermocouple
from icepoint.chain.model import Chain
from icepoint.diagnosis.mistakes import extension_mistakes, fixed_mistakes
from icepoint.errors import AmbiguousError, RangeError
from icepoint.sensor import Thermocouple
from icepoint.units import Unit, temperature_unit

if TYPE_CHECKING:
    from pandas import DataFrame

#: Ordinary error: standard-grade wire with an everyday instrument. The greater of the two applies.
ORDINARY_DEGC, ORDINARY_SHARE = 3.0, 0.01
NO_EFFECT_DEGC = 1e-3
OTHER_UNIT = {"C": "F", "F": "C"}


@dataclass(frozen=True)
class Cause:
    """One mistake, and what the instrument would show if it were the only one.

    Attributes
    ----------
    kind : str
        ``reversed``, ``uncompensated``, ``doubled``, ``simulator``, ``unit``, ``probe-type``,
        ``instrument-type``, ``uncorrected`` (a calibrated probe's own deviation),
        ``extension-copper``, ``extension-reversed`` or ``extension-type``.
    chain : Chain
        The chain with that mistake. Its ``temperature`` repairs a reading in ``reading_unit``.
    predicted, miss : float
        What it would show, and that minus what was shown. Of several readings, the worst missed.
    joint : float or None
        The temperature of the joint that an extension fault needs.
    """

    kind: str
    chain: Chain
    predicted: float
    miss: float
    reading_unit: str
    joint: float | None = None


@dataclass(frozen=True)
class Findings:
    """What :func:`find_causes` returns. Temperatures are in ``unit``.

    Attributes
    ----------
    ordinary : bool
        The gap is no more than ``within`` degrees, and needs no mistake to explain it.
    fits : tuple of Cause
        Closest first. Extension faults come last, as their joint is chosen to fit.
    others : tuple of Cause
        Those that do not fit, closest first.
    """

    sensor: Thermocouple
    expected: tuple[float, ...]
    reference: float
    unit: str
    within: float
    ordinary: bool
    fits: tuple[Cause, ...]
    others: tuple[Cause, ...] = field(repr=False)

    def to_pandas(self) -> DataFrame:
        """A row for each cause, those that fit first."""
        causes = self.fits + self.others
        columns = {
            "kind": [cause.kind for cause in causes],
            "fits": [i < len(self.fits) for i in range(len(causes))],
            "predicted": [cause.predicted for cause in causes],
            "miss": [cause.miss for cause in causes],
            "joint": [math.nan if cause.joint is None else cause.joint for cause in causes],
            "chain": [cause.chain for cause in causes],
        }
        return data_frame(columns, unit=self.unit)


class _Reading(NamedTuple):
    expected: float
    shown: float
    within: float


def find_causes(
    sensor: Thermocouple | str,
    expected: Any,
    shown: Any,
    reference: float | None = None,
    *,
    unit: str = "C",
    within: float | None = None,
) -> Findings:
    """Run each common mistake through the chain, and see which bring ``expected`` to ``shown``.

    A mistake fits if it misses by no more than ``within`` and explains at least half of the gap.
    An extension's joint may be from −40 to 70 °C, or nine tenths of the way from the terminals to
    the tip, up to 200 °C.

    Parameters
    ----------
    sensor : Thermocouple or str
        What the probe and the instrument are meant to be.
    expected, shown : float or array
        In ``unit``. With several pairs, a cause must fit them all.
    reference : float, optional
        The temperature of the instrument's terminals. The default is the ice point.
    unit : str
        ``C``, ``F``, ``K`` or ``R``.
    within : float, optional
        Ordinary error in degrees of ``unit``. The default is the greater of 3 °C and 1 %.

    Raises
    ------
    RangeError
        If ``expected`` or ``reference`` is outside the sensor's range.
    ValueError
        If the readings are not finite, or do not pair up.

    Examples
    --------
    >>> found = find_causes("K", 600, 578, reference=22)
    >>> [(cause.kind, cause.joint and round(cause.joint)) for cause in found.fits[:3]]
    [('uncompensated', None), ('extension-copper', 45), ('extension-reversed', 34)]
    >>> round(found.fits[1].chain.temperature(578, 22), 3)
    600.0
    """
    probe = thermocouple(sensor) if isinstance(sensor, str) else sensor
    degrees = temperature_unit(unit)
    cold = degrees.zero if reference is None else float(in_unit(reference, degrees))
    readings = _readings(probe, expected, shown, cold, degrees, difference_in(within, degrees))
    gap = max(abs(each.shown - each.expected) for each in readings)
    ordinary = all(abs(each.shown - each.expected) <= each.within for each in readings)
    fits: list[Cause] = []
    others: list[Cause] = []
    for kind, chain, reading_unit in _trials(probe, readings, cold, degrees):
        try:
            shows = [_shows(chain, each, cold, degrees, reading_unit) for each in readings]
        except RangeError:
            continue
        pairs = list(zip(shows, readings, strict=True))
        if all(abs(t - each.expected) <= NO_EFFECT_DEGC * degrees.scale for t, each in pairs):
            continue
        predicted, worst = max(pairs, key=lambda pair: abs(pair[0] - pair[1].shown))
        joint = chain.setup.joint if kind.startswith("extension") else None
        joint = None if joint is None else degrees.from_internal(joint)
        cause = Cause(kind, chain, predicted, predicted - worst.shown, reading_unit, joint)
        close = all(abs(t - each.shown) <= min(each.within, gap / 2) for t, each in pairs)
        (fits if close and not ordinary else others).append(cause)

    def distance(cause: Cause) -> float:
        """Rounded, so that two which predict the same stay in the order of how common they are."""
        return round(abs(cause.miss) / degrees.scale, 2)

    return Findings(
        sensor=probe,
        expected=tuple(each.expected for each in readings),
        reference=cold,
        unit=degrees.name,
        within=max(each.within for each in readings),
        ordinary=ordinary,
        fits=tuple(sorted(fits, key=lambda cause: (cause.joint is not None, distance(cause)))),
        others=tuple(sorted(others, key=distance)),
    )


def _readings(
    sensor: Thermocouple, expected: Any, shown: Any, cold: float, unit: Unit, within: float | None
) -> list[_Reading]:
    check_labels(**{"expected temperatures": expected, "shown temperatures": shown})
    trues, seen = _listed(in_unit(expected, unit)), _listed(in_unit(shown, unit))
    if not trues or len(trues) != len(seen):
        raise ValueError("Give one shown temperature for each expected one, and at least one pair.")
    if within is not None and not within > 0:
        raise ValueError("The allowance for ordinary error must be greater than zero.")
    readings = []
    for t, reading in zip(trues, seen, strict=True):
        if not math.isfinite(sensor.emf(t, cold, unit=unit.name) + reading):
            raise ValueError("The temperatures must be finite numbers.")
        usual = max(ORDINARY_DEGC, ORDINARY_SHARE * abs(unit.to_internal(t))) * unit.scale
        readings.append(_Reading(t, reading, within or usual))
    return readings


def _listed(values: Any) -> list[float]:
    if isinstance(values, str | bytes):
        raise TypeError("Expected a number or an array of numbers, but found text.")
    single = isinstance(values, Real) or getattr(values, "ndim", 1) == 0
    return (
        [float(values)] if single or not hasattr(values, "__iter__") else list(map(float, values))
    )


def _trials(
    sensor: Thermocouple, readings: list[_Reading], cold: float, unit: Unit
) -> Iterator[tuple[str, Chain, str]]:
    """Each mistake's kind and chain, and the unit that the instrument would show."""
    terminals = unit.to_internal(cold)
    expected = [unit.to_internal(each.expected) for each in readings]
    shown = [unit.to_internal(each.shown) for each in readings]
    yield "uncorrected", Chain(sensor), unit.name
    if unit.name in OTHER_UNIT:
        yield "unit", Chain(sensor), OTHER_UNIT[unit.name]
    at_ice_point = abs(terminals) < 1e-6
    for kind, chain in fixed_mistakes(sensor, terminals):
        if not (at_ice_point and kind in ("uncompensated", "doubled", "simulator")):
            yield kind, chain, unit.name
    for kind, chain in extension_mistakes(sensor, expected, shown, terminals):
        yield kind, chain, unit.name


def _shows(chain: Chain, reading: _Reading, cold: float, unit: Unit, reading_unit: str) -> float:
    """Of two temperatures that an instrument could show, the one nearer to what it did."""
    try:
        solutions = (chain.reading(reading.expected, cold, unit=unit.name),)
    except AmbiguousError as error:
        solutions = error.solutions  # type: ignore[assignment]
    display = temperature_unit(reading_unit)
    options: list[float] = [display.from_internal(unit.to_internal(t)) for t in solutions]
    return min(options, key=lambda t: abs(t - reading.shown))
