"""Uncertainty budgets, by the GUM's law of propagation. Start from :func:`budget`."""

from icepoint.uncertainty.combination import (
    COVERAGE,
    METHOD,
    RECTANGULAR,
    Budget,
    Contribution,
    combine,
    describe_coverage,
)
from icepoint.uncertainty.reading import CURVATURE, budget

__all__ = [
    "COVERAGE", "CURVATURE", "METHOD", "RECTANGULAR",
    "Budget", "Contribution", "budget", "combine", "describe_coverage",
]  # fmt: skip
