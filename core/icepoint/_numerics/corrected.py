"""A reference function seen through a correction in degrees. All in °C and mV."""

from functools import lru_cache
from typing import NamedTuple

from icepoint._numerics.inverse import Branch
from icepoint._numerics.polynomials import Segment


class CorrectedSegment(NamedTuple):
    """E(t) = ``wire``(s), where s is the shown temperature that ``correction`` takes to t.

    It is evaluated and inverted wherever a :class:`Segment` is, but has no coefficients in t.
    """

    t_min: float
    t_max: float
    wire: Segment
    correction: Segment  # a rising polynomial, whose "emf" is the true temperature

    def emf(self, t: float) -> float:
        return self.wire.emf(shown_at(self.correction, t))

    def emf_and_slope(self, t: float) -> tuple[float, float]:
        shown = shown_at(self.correction, t)
        e, slope = self.wire.emf_and_slope(shown)
        return e, slope / self.correction.emf_and_slope(shown)[1]


def shown_at(correction: Segment, t: float) -> float:
    """The shown temperature that ``correction`` takes to the true temperature ``t``."""
    if len(correction.descending) == 2:
        return (t - correction.descending[1]) / correction.descending[0]
    return rising_branch(correction).solve(t)


@lru_cache(maxsize=32)
def rising_branch(correction: Segment) -> Branch:
    return Branch([correction], 1.0)
