"""The points of a certificate, and what they must be like before anything is fitted to them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

MOST_POINTS = 1000
SAME_DEGC = 6  # decimals to which two temperatures count as one


class Point(NamedTuple):
    """A point of an emf certificate.

    Attributes
    ----------
    temperature : float
        The true temperature, in °C.
    emf : float
        The probe's emf in mV, with the reference junction at the ice point.
    uncertainty : float or None
        The emf's standard uncertainty (k = 1), in mV.
    """

    temperature: float
    emf: float
    uncertainty: float | None = None


class Reading(NamedTuple):
    """A point of a calibration in degrees.

    Attributes
    ----------
    true, shown : float
        The true temperature and what the instrument showed, in °C.
    uncertainty : float or None
        The standard uncertainty (k = 1) of their difference, in °C.
    """

    true: float
    shown: float
    uncertainty: float | None = None


def check_values(points: Sequence[Point] | Sequence[Reading]) -> None:
    """Refuse too many points, numbers that are not finite, and uncertainties for only some."""
    if len(points) > MOST_POINTS:
        raise ValueError(f"A calibration can have at most {MOST_POINTS} points.")
    for number, point in enumerate(points, 1):
        temperature, value, uncertainty = point
        if not (math.isfinite(temperature) and abs(value) < 1e9):
            what = "pair of temperatures" if isinstance(point, Reading) else "temperature and emf"
            raise ValueError(f"Point {number} is not a usable {what}.")
        if (uncertainty is None) != (points[0].uncertainty is None):
            raise ValueError("Give an uncertainty for every point or for none.")
        if uncertainty is not None and not 1e-12 < uncertainty < 1e9:
            raise ValueError(f"The uncertainty of point {number} must be a positive number.")


def distinct(temperatures: Sequence[float]) -> set[float]:
    return {round(t, SAME_DEGC) for t in temperatures}


def columns_of(rows: Sequence[Sequence[object]], names: Sequence[str]) -> dict[str, list[object]]:
    return {name: [row[i] for row in rows] for i, name in enumerate(names)}
