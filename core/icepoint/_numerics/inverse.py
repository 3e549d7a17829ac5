"""The exact inverse for single numbers: Newton's method, kept inside a bracket."""

from bisect import bisect_left
from itertools import pairwise

from icepoint._numerics.polynomials import Segment

CELLS_PER_SEGMENT = 128
SETTLED_DEGC = 1e-7  # float64 noise in the polynomials reaches 3e-8 °C, so ask for no more


class Stretch(tuple[float, ...]):
    """Two solutions that are the ends of a stretch, all of which fits the emf."""


class Branch:
    """A stretch of a function that only rises or only falls, cut into cells that bracket roots.

    An emf in a gap at a join gives the join; one in an overlap gives the lower segment's root.
    """

    def __init__(self, pieces: list[Segment], sign: float) -> None:
        self.sign = sign
        self.pieces = tuple(pieces)
        self.t_min, self.t_max = pieces[0].t_min, pieces[-1].t_max
        self.cells: list[tuple[float, float, float, float, Segment]] = []
        for piece in pieces:
            step = (piece.t_max - piece.t_min) / CELLS_PER_SEGMENT
            nodes = [piece.t_min + i * step for i in range(CELLS_PER_SEGMENT)] + [piece.t_max]
            for (t0, e0), (t1, e1) in pairwise((t, sign * piece.emf(t)) for t in nodes):
                self.cells.append((t0, t1, e0, e1, piece))
        self._tops = [cell[3] for cell in self.cells]
        self.emf_min, self.emf_max = sorted((sign * self.cells[0][2], sign * self._tops[-1]))

    def solve(self, e: float) -> float:
        """The temperature at ``e``, or the nearer end if ``e`` lies beyond the branch."""
        sign = self.sign
        target = sign * e
        if target >= self._tops[-1]:
            return self.t_max
        low, high, e0, e1, piece = self.cells[bisect_left(self._tops, target)]
        if target <= e0:
            return low
        if target == e1:
            return high
        t = low + (high - low) * (target - e0) / (e1 - e0)
        while high - low > SETTLED_DEGC:
            value, slope = piece.emf_and_slope(t)
            step = (value - e) / slope if slope else high - low
            if -SETTLED_DEGC < step < SETTLED_DEGC:
                return min(max(t - step, low), high)
            if sign * (value - e) > 0:
                high = t
            else:
                low = t
            t = t - step if low < t - step < high else (low + high) / 2
        return t


def turning_point(segment: Segment) -> float | None:
    """Where a segment that starts by falling (type B) has its minimum."""
    low, high = segment.t_min, segment.t_max
    if segment.emf_and_slope(low)[1] >= 0:
        return None
    for _ in range(60):
        middle = (low + high) / 2
        if segment.emf_and_slope(middle)[1] < 0:
            low = middle
        else:
            high = middle
    return high


def branches(segments: tuple[Segment, ...]) -> tuple[Branch | None, Branch]:
    """The falling start of a function, if it has one, and the rising rest."""
    first, *rest = segments
    turn = turning_point(first)
    if turn is None:
        return None, Branch([first, *rest], 1.0)
    falling = Branch([first._replace(t_max=turn)], -1.0)
    return falling, Branch([first._replace(t_min=turn), *rest], 1.0)
