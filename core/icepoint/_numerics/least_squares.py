"""Weighted least squares for a few powers of one variable, without NumPy.

The normal equations are formed and solved in exact fractions, so their poor conditioning costs
nothing, and the same points give the same coefficients on every machine.
"""

from collections.abc import Sequence
from fractions import Fraction


def least_squares(
    xs: Sequence[float], ys: Sequence[float], weights: Sequence[float], powers: Sequence[int]
) -> tuple[list[float], list[list[float]]]:
    """The coefficients of ``powers`` that minimise Σ w·(y − fit)², and (XᵀWX)⁻¹.

    The points must determine them.

    >>> least_squares([1, 2, 3], [3, 5, 7], [1, 1, 1], [0, 1])[0]
    [1.0, 2.0]
    """
    points = [tuple(map(Fraction, point)) for point in zip(xs, ys, weights, strict=True)]
    moments = [sum((w * x**n for x, _, w in points), Fraction()) for n in range(2 * powers[-1] + 1)]
    rows = [
        [
            *(moments[p + q] for q in powers),
            *(Fraction(p == q) for q in powers),
            sum((w * y * x**p for x, y, w in points), Fraction()),
        ]
        for p in powers
    ]
    for i in range(len(rows)):  # Gauss-Jordan; a positive definite matrix needs no pivoting
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[a - row[i] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    inverse = [[float(value) for value in row[len(powers) : -1]] for row in rows]
    return [float(row[-1]) for row in rows], inverse
