"""Curves against temperature, in the caller's units. Importing this package imports NumPy.

Each function takes ``at``, a temperature to mark, and ``window``, the span to sample.
"""

from icepoint.curves.download import save, to_bytes
from icepoint.curves.of_a_probe import Residuals, correction, deviation, residuals
from icepoint.curves.of_a_type import (
    InverseError,
    departure,
    difference,
    emf,
    inverse_errors,
    seebeck,
    tolerance_bands,
)
from icepoint.curves.sampling import POINTS, Curve, Window

__all__ = [
    "POINTS", "Curve", "InverseError", "Residuals", "Window", "correction",
    "departure", "deviation", "difference", "emf", "inverse_errors", "residuals", "save", "seebeck",
    "to_bytes", "tolerance_bands",
]  # fmt: skip
