"""Weighted least squares for a few powers of one variable, without NumPy.

The normal equations are formed and solved in exact fractions, so their poor conditioning costs
nothing, and the same points give the same coefficients on every machine.
"""

from collections.abc import Sequence
from fractions import Fraction


def least_squares(
    xs: Sequence[float],
    ys: Sequence[float],
    weights: Sequence[float],
    powers: Sequence[int],
    origins: Sequence[float] | None = None,
) -> tuple[list[float], list[list[float]]]:
    """The coefficients of ``powers`` that minimise Σ w·(y − fit)², and (XᵀWX)⁻¹.

    With ``origins``, each y is the rise of the polynomial from its origin to its x, plus the
    constant term. Points that do not determine the coefficients raise ZeroDivisionError.

    >>> least_squares([1, 2, 3], [3, 5, 7], [1, 1, 1], [0, 1])[0]
    [1.0, 2.0]
    """
    size = len(powers)
    # Each row holds XᵀWX, the identity that becomes its inverse, and XᵀWy.
    rows = [[Fraction(j == size + i) for j in range(2 * size + 1)] for i in range(size)]
    for point in zip(xs, ys, weights, origins or [0.0] * len(xs), strict=True):
        x, y, weight, origin = map(Fraction, point)
        terms = [x**power - origin**power if power else Fraction(1) for power in powers]
        for row, term in zip(rows, terms, strict=True):
            weighted = weight * term
            for j, other in enumerate(terms):
                row[j] += weighted * other
            row[-1] += weighted * y
    for i in range(len(rows)):  # Gauss-Jordan; a positive definite matrix needs no pivoting
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[a - row[i] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    inverse = [[float(value) for value in row[len(powers) : -1]] for row in rows]
    return [float(row[-1]) for row in rows], inverse
