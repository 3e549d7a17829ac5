"""The values down a table's first column, in exact arithmetic so that steps cannot drift."""

import math
from fractions import Fraction

from icepoint._text.shown_numbers import fixed

MOST_PLACES = 10  # decimals of a start or a step
ROUNDED_PLACES = 6  # that show a value whose decimals never end
CONVERSION_NOISE = 4e-12


def exact(value: float) -> Fraction:
    """The number that ``value`` stands for: a decimal, or a fraction such as 10 °F in °C.

    >>> exact(0.1), exact(10 / 1.8)
    (Fraction(1, 10), Fraction(50, 9))
    """
    decimal = Fraction(fixed(value, MOST_PLACES))
    if abs(decimal - value) <= CONVERSION_NOISE:
        return decimal
    simple = Fraction(value).limit_denominator(90_000)
    return simple if abs(simple - value) <= CONVERSION_NOISE else decimal


class Steps:
    """``count`` equally spaced values, which are known by their positions from 0."""

    def __init__(self, start: float, stop: float, step: float) -> None:
        first, last, stride = exact(start), exact(stop), exact(step)
        self.count = (last - first) // stride + 1
        self._denominator = math.lcm(first.denominator, stride.denominator)
        self._first, self._stride = int(first * self._denominator), int(stride * self._denominator)
        enough = [n for n in range(MOST_PLACES + 1) if 10**n % self._denominator == 0]
        self.are_decimal = bool(enough)
        #: The decimals with which the values are shown.
        self.digits = enough[0] if enough else max(ROUNDED_PLACES, 3 - math.floor(math.log10(step)))

    def value(self, position: int) -> float:
        return (self._first + position * self._stride) / self._denominator

    def nearest(self, value: float) -> int:
        """The position nearest to ``value``, were the steps to run on without end."""
        return math.floor((value * self._denominator - self._first) / self._stride + 0.5)

    @property
    def zero(self) -> int | None:
        """The position of 0, perhaps beyond either end, or None if the steps miss it."""
        return None if self._first % self._stride else -self._first // self._stride
