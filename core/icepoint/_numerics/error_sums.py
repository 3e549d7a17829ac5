"""The distribution of a sum of independent errors, each rectangular or normal about zero.

Adding a rectangular error of half-width a turns a distribution function F into
[G(x + a) − G(x − a)] / 2a, where G is the integral of F. After n of them, that is an alternating
sum over the 2ⁿ corners ±a₁ … ±aₙ of the normal distribution function, integrated n times.
"""

import math
from collections.abc import Sequence
from itertools import product

#: Narrower terms, and any beyond the widest few, count as normal. That changes a coverage by less
#: than 0.1 %, and keeps the alternating sum from cancelling.
NARROWEST, MOST_RECTANGLES = 0.02, 6


class ErrorSum:
    """``limits`` are rectangular half-widths, and ``standards`` are normal standard deviations."""

    def __init__(self, limits: Sequence[float], standards: Sequence[float]) -> None:
        self.standard = math.hypot(*(limit / math.sqrt(3) for limit in limits), *standards)
        # From here on, everything is in units of that.
        widths = sorted((limit / self.standard for limit in limits), reverse=True)
        kept = [width for width in widths[:MOST_RECTANGLES] if width > NARROWEST]
        rest = [width / math.sqrt(3) for width in widths[len(kept) :]]
        self._sigma = math.hypot(*rest, *(each / self.standard for each in standards))
        self._order = len(kept)
        self._volume = math.prod(2 * width for width in kept)
        self._corners = [
            (math.prod(signs), sum(sign * width for sign, width in zip(signs, kept, strict=True)))
            for signs in product((1, -1), repeat=len(kept))
        ]

    def within(self, reach: float) -> float:
        """The probability that the sum lies within ±``reach``."""
        x = -reach / self.standard
        below = sum(sign * self._integral(x + corner) for sign, corner in self._corners)
        return min(1.0, 1 - 2 * below / self._volume)

    def reach(self, probability: float) -> float:
        """The half-width of the interval that holds the sum with ``probability``, up to 0.999."""
        low, high = 0.0, 4 * self.standard
        for _ in range(26):
            middle = (low + high) / 2
            if self.within(middle) < probability:
                low = middle
            else:
                high = middle
        return high

    def _integral(self, x: float) -> float:
        """Iₙ(x), from I₋₁ (the density), I₀ and n·Iₙ = x·Iₙ₋₁ + σ²·Iₙ₋₂."""
        sigma = self._sigma
        if abs(x) >= 10 * sigma:
            previous, current = 0.0, float(x > 0)
        else:
            previous = math.exp(-((x / sigma) ** 2) / 2) / (sigma * math.sqrt(math.tau))
            current = math.erfc(-x / (sigma * math.sqrt(2))) / 2
        for n in range(1, self._order + 1):
            previous, current = current, (x * current + sigma**2 * previous) / n
        return current
