"""The curves of a calibrated probe: its fitted deviation, and its points about that."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icepoint._text.frames import data_frame
from icepoint.calibration import Calibration
from icepoint.curves.sampling import Curve, Window, sample
from icepoint.units import temperature_unit

if TYPE_CHECKING:
    from pandas import DataFrame

    from icepoint.sensor import Array


class Residuals(NamedTuple):
    """A probe's certificate points.

    Attributes
    ----------
    temperatures : numpy.ndarray
        In the caller's unit.
    deviations, residuals : numpy.ndarray
        From the reference function and from the fit, in µV.
    degrees : numpy.ndarray
        The residuals as temperature; NaN where the slope is too small to say.
    uncertainties : numpy.ndarray or None
        Standard (k = 1), in µV.
    """

    temperatures: Array
    deviations: Array
    residuals: Array
    degrees: Array
    uncertainties: Array | None

    def to_pandas(self) -> DataFrame:
        """A row for each point, and a column for each field."""
        return data_frame({name: each for name, each in self._asdict().items() if each is not None})


def deviation(
    probe: Calibration, *, unit: str = "C", at: float | None = None, window: Window = None
) -> Curve:
    """The fitted deviation in µV over the calibrated span, and to the ice point if tied to it.

    Parameters
    ----------
    probe : Calibration
    unit, at, window
        As for :func:`emf`.

    Examples
    --------
    >>> round(deviation(Calibration.fit("K", [800], [32.8]), at=800).marked)
    -475
    """
    degrees = temperature_unit(unit)
    reach = (*probe.calibrated_span, 0.0) if probe.through_zero else probe.calibrated_span
    ends = degrees.from_internal(min(reach)), degrees.from_internal(max(reach))
    words = probe.name, f"Deviation from {probe.base.name}", "µV"

    def microvolts(t: Array) -> Array:
        millivolts: Array = probe.deviation(degrees.to_internal(t))
        return millivolts * 1e3

    return sample(words, microvolts, ends, degrees, at, window)


def residuals(probe: Calibration, *, unit: str = "C") -> Residuals:
    """How far each certificate point is from the reference function, and from the fit.

    Parameters
    ----------
    probe : Calibration
    unit : {"C", "F", "K", "R"}

    Examples
    --------
    >>> residuals(Calibration.fit("K", [400, 800], [16.41, 33.29])).deviations.round().tolist()
    [13.0, 15.0]
    """
    degrees = temperature_unit(unit)
    t, e, u = np.array(probe.points, dtype=np.float64).T
    left = np.array(probe.residuals) * 1e3
    slope = probe.seebeck(t, out_of_range="nan")
    return Residuals(
        degrees.from_internal(t),
        (e - probe.base.emf(t)) * 1e3,
        left,
        left / np.where(slope > 0.1, slope, np.nan) * degrees.scale,
        None if math.isnan(u[0]) else u * 1e3,
    )
