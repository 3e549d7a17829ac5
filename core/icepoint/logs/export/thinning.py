"""Results thinned for a plot."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icepoint.logs.export.times import axis
from icepoint.logs.statuses import Status

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from icepoint.logs.conversion.results import Channel, Result
    from icepoint.sensor import Array


class Series(NamedTuple):
    """The points of one channel in a :class:`Plot`."""

    name: str
    rows: NDArray[np.intp]  # from 0
    x: Array
    y: Array  # NaN breaks the line at a bad row


class Plot(NamedTuple):
    """What :func:`plot` returns: a series for each channel, on one x axis."""

    x_kind: str  # "datetime" (ms since 1970) or "number"
    x_label: str
    series: list[Series]


def plot(result: Result, time: int | None, points: int = 2000) -> Plot:
    """About ``points`` points per channel, against column ``time`` or else the row number.

    Parameters
    ----------
    result : Result
    time : int or None
        An index from 0, such as ``result.log.time``.
    points : int

    Examples
    --------
    >>> from icepoint import convert_log
    >>> result = convert_log(b"mV\\n4.096\\n", "K")
    >>> plot(result, None).x_label
    'Row'
    """
    kept = [_drawn_rows(channel, points) for channel in result.channels]
    rows = np.unique(np.concatenate(kept))
    found = axis(result.log, rows.tolist(), time)
    x = np.array(found.values)
    series = [
        Series(channel.column.name, own, x[np.searchsorted(rows, own)], channel.temperatures[own])
        for channel, own in zip(result.channels, kept, strict=True)
    ]
    return Plot(found.kind, found.label, series)


def _drawn_rows(channel: Channel, points: int) -> NDArray[np.intp]:
    if channel.column.turn is None:
        return thin(channel.temperatures, points)
    own = np.flatnonzero(channel.codes != Status.OTHER_SERIES)
    return own[thin(channel.temperatures[own], points)]


def thin(values: Array, points: int) -> NDArray[np.intp]:
    """The rows to draw: both ends, and each bucket's lowest, highest and first bad row.

    >>> thin(np.array([1, 1, 9, 1, 1, 1, 1, np.nan, 0, 1.0]), 4).tolist()
    [0, 2, 5, 7, 8, 9]
    """
    if values.size <= points:
        return np.arange(values.size)
    size = -(-values.size // max(points // 2, 1))
    buckets = np.pad(values, (0, -values.size % size), mode="edge").reshape(-1, size)
    bad, starts = np.isnan(buckets), np.arange(len(buckets)) * size
    lowest = starts + np.where(bad, np.inf, buckets).argmin(axis=1)
    highest = starts + np.where(bad, -np.inf, buckets).argmax(axis=1)
    gaps = (starts + bad.argmax(axis=1))[bad.any(axis=1)]
    rows: NDArray[np.intp] = np.unique(
        np.concatenate([[0, values.size - 1], lowest, highest, gaps])
    )
    return rows.astype(np.intp)
