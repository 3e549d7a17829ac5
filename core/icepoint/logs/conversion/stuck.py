"""Temperatures that a logger writes when it has none: the very ends of its type's range."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from icepoint.sensor import Thermocouple
from icepoint.units import Unit

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from icepoint.sensor import Array

#: No logger measures this, the lower end of types E, K, N and T.
FLOOR_DEGC = -270.0
#: A reading that is at most this many usual steps from its neighbour belongs to the curve.
USUAL_STEPS = 3


def stuck_rows(shown: Array, meter: Thermocouple, unit: Unit) -> NDArray[np.intp]:
    """The rows at an end of the range that were jumped to or stayed at, not passed on a curve."""
    low, high = meter.temperature_range()
    at_floor = _is_at(shown, unit.from_internal(FLOOR_DEGC))
    at_end = at_floor | _is_at(shown, unit.from_internal(low))
    at_end |= _is_at(shown, unit.from_internal(high))
    if not at_end.any():
        return np.empty(0, np.intp)
    rows = np.flatnonzero(~np.isnan(shown))
    values, ends = shown[rows], at_end[rows]
    steps = np.abs(np.diff(values[~ends]))
    usual = USUAL_STEPS * float(np.median(steps)) if steps.size else 0.0
    near = np.pad(np.abs(np.diff(values)) <= usual, 1)
    beside_end = np.pad(ends, 1)
    stayed = beside_end[:-2] | beside_end[2:]
    reached = ((near[:-1] | near[1:]) & ~stayed) | (values.size == 1)
    return rows[ends & (at_floor[rows] | ~reached)]


def _is_at(shown: Array, end: float) -> NDArray[np.bool_]:
    """Loggers round an end such as 2501.6 °F to a whole degree, either way."""
    spellings = (round(end, 2), round(end, 1), math.floor(end + 1e-9), math.ceil(end - 1e-9))
    return np.isin(shown, spellings)
