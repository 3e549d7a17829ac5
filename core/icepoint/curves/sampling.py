"""A function of temperature, sampled for a plot."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from icepoint._numerics.arguments import in_unit
from icepoint._text.frames import data_frame
from icepoint._text.shown_numbers import plain
from icepoint.sensor import ROUNDING_DEGC
from icepoint.units import Unit

if TYPE_CHECKING:
    from pandas import DataFrame

    from icepoint.sensor import Array

POINTS = 800

#: The lowest and the highest temperature to sample, or None for the whole curve.
Window: TypeAlias = tuple[float, float] | None


class _Fields(NamedTuple):
    label: str
    quantity: str
    symbol: str
    x: Array
    y: Array
    marked: float | None


class Curve(_Fields):
    """Equally spaced samples of a function of temperature.

    Attributes
    ----------
    label : str
        For a legend.
    quantity, symbol : str
        What ``y`` is, and its unit.
    x, y : numpy.ndarray
        Empty if the window misses the curve.
    marked : float or None
        ``y`` at the temperature ``at``, if the whole curve reaches it.
    x_symbol : str
        The unit of ``x``.
    """

    x_symbol = ""  # beside the tuple, whose six fields callers unpack

    def __repr__(self) -> str:
        ends = f"{plain(self.x[0], 6)} to {plain(self.x[-1], 6)}" if self.x.size else "no"
        return f"<Curve “{self.label}”: {self.headings[1]}, {ends} {self.x_symbol}>"

    @property
    def headings(self) -> tuple[str, str]:
        """The names of ``x`` and ``y``, with their units."""
        temperature = f"Temperature ({self.x_symbol})" if self.x_symbol else "Temperature"
        return temperature, f"{self.quantity} ({self.symbol})"

    def to_pandas(self) -> DataFrame:
        """A row for each sample."""
        return data_frame(dict(zip(self.headings, (self.x, self.y), strict=True)), label=self.label)


def sample(
    words: tuple[str, str, str],
    function: Callable[[Array], Any],
    ends: tuple[float, float],
    degrees: Unit,
    at: float | None,
    window: Window,
) -> Curve:
    """``words`` are the label, quantity and symbol. ``function`` holds between ``ends``."""
    (low, high), at = ends, in_unit(at, degrees)
    first, last = ends if window is None else in_unit(window, degrees)
    if window is not None and not first < last:
        raise ValueError("A window must start below its end.")
    first, last = max(first, low), min(last, high)
    x = np.linspace(first, last, POINTS if first <= last else 0)
    marked = None
    if at is not None and low - ROUNDING_DEGC <= at <= high + ROUNDING_DEGC:
        marked = float(function(np.array([min(max(at, low), high)], dtype=np.float64))[0])
    curve = Curve(*words, x, function(x), marked)
    curve.x_symbol = degrees.symbol
    return curve
