"""Refusals that carry their facts, in the caller's units."""

import math

__all__ = ["AmbiguousError", "RangeError"]


class RangeError(ValueError):
    """A value that the reference function does not cover.

    Attributes
    ----------
    quantity : {"temperature", "emf", "reference"}
    value, low, high : float
        The value and its limits, in ``unit``. For an array they describe the first bad element.
    unit : str
        The caller's.
    """

    def __init__(
        self,
        message: str,
        quantity: str = "",
        value: float = math.nan,
        low: float = math.nan,
        high: float = math.nan,
        unit: str = "",
    ) -> None:
        super().__init__(message)
        self.quantity = quantity
        self.value = value
        self.low = low
        self.high = high
        self.unit = unit


class AmbiguousError(RangeError):
    """An emf that has more than one temperature, as type B has below 42.13 °C.

    Attributes
    ----------
    solutions : tuple of float
        Both, ascending. For an emf at the very minimum, the ends of the stretch that it fits.
    """

    solutions: tuple[float, ...] = ()
