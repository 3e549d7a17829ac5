"""A converted log on the page: its summary, its plot and its first rows."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from icepoint.logs import Log, Plot, Result
from icepoint.notation import fixed
from icepoint_app.legacy import widgets
from icepoint_app.legacy.chart import Dot, Drawing, Line
from icepoint_app.legacy.log_parts.columns import short
from icepoint_app.markup import Content, Html, h, sentence
from icepoint_app.palette import PENS
from icepoint_app.readout import TEMPERATURE_DIGITS

PREVIEW_ROWS, PREVIEW_COLUMNS = 8, 40


def headline(result: Result) -> str:
    setup = result.plan.setup.describe(result.unit)
    return (
        f"{sentence(result.plan.sensor.name)}{setup and f', {setup}'}. {result.reference_sentence}"
    )


def summary(result: Result) -> Content:
    rows, reasons = [], []
    for channel in result.channels:
        converted, *figures = channel.summary()
        name, unit = short(channel.column.name), channel.reading_unit.symbol
        if not name.endswith((f"({unit})", f"[{unit}]")):
            name += f", in {unit}"
        shown = [fixed(figure, 2) if converted else "–" for figure in figures]
        count = widgets.hint(f"{converted:,} of {result.log.rows:,} converted")
        rows.append(((name, count), *shown))
        of = f"{short(channel.column.name)}: " if len(result.channels) > 1 else ""
        reasons += [(of + sentence(why), f"{n:,}") for why, n in channel.counts().items()]
    figures_named = (f"{name} ({result.unit.symbol})" for name in ("Lowest", "Highest", "Mean"))
    return (
        widgets.table("Summary", ("Readings", *figures_named), rows),
        bool(reasons) and widgets.table("Rows by reason", ("Flagged rows", "Count"), reasons),
    )


def has_points(plot: Plot) -> bool:
    return not all(np.isnan(series.y).all() for series in plot.series)


def drawing(result: Result, plot: Plot) -> Drawing:
    several = len(plot.series) > 1
    lines = [
        Line(series.x, series.y, pen._replace(width=1.75), short(series.name) if several else "")
        for series, pen in zip(plot.series, cycle(PENS.values()))
    ]
    y_label = f"Temperature ({result.unit.symbol})"
    return Drawing(
        headline(result), short(plot.x_label), y_label, lines, (), plot.x_kind == "datetime"
    )


def marks(result: Result, plot: Plot, x: float | None) -> tuple[list[Dot], list[str]]:
    """Dots for the values that no line reaches, and the values nearest to ``x`` in words."""
    dots, words = [], []
    for series, pen in zip(plot.series, cycle(PENS.values())):
        good = np.pad(~np.isnan(series.y), 1)
        alone = np.flatnonzero(good[1:-1] & ~good[:-2] & ~good[2:])
        dots += [Dot(series.x[i], series.y[i], pen.colour, 5) for i in alone]
        if x is not None and good.any():
            i = int(np.where(good[1:-1], np.abs(series.x - x), np.inf).argmin())
            dots.append(Dot(series.x[i], series.y[i], "", 8))
            value = f"{fixed(series.y[i], TEMPERATURE_DIGITS)} {result.unit.symbol}"
            words.append(f"{short(series.name)}, row {series.rows[i] + 1:,}: {value}.")
    return dots, words


def preview(log: Log, result: Result | None) -> Html:
    """The first rows as written, after their temperatures if there are any."""
    headings: list[Content] = ["Row"]
    columns: list[Sequence[str]] = []
    for channel in result.channels[:PREVIEW_COLUMNS] if result else ():
        assert result is not None
        headings.append(
            (
                h("strong", f"Result ({result.unit.symbol})"),
                widgets.hint(short(channel.column.name)),
            )
        )
        found = zip(
            channel.temperatures[:PREVIEW_ROWS], channel.statuses(0, PREVIEW_ROWS), strict=True
        )
        columns.append(
            [status if np.isnan(t) else fixed(t, TEMPERATURE_DIGITS) for t, status in found]
        )
    for column in log.columns[:PREVIEW_COLUMNS]:
        headings.append(
            (short(column.name), widgets.hint(column.unit.symbol if column.unit else column.kind))
        )
        columns.append([short(cell) for cell in column.head(PREVIEW_ROWS)])
    rows = ((str(number), *cells) for number, cells in enumerate(zip(*columns, strict=True), 1))
    return widgets.table("The first rows", headings, rows, ".preview")
