"""A converted log on the page: its summary, its downloads, its plot and its first rows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import cycle
from typing import Any

import numpy as np
import param
from panel.viewable import Viewable

from icepoint import logs
from icepoint.logs import Channel, Column, Plot, Result
from icepoint.notation import fixed
from icepoint_app import controls, host, prose
from icepoint_app.components.chart import Chart
from icepoint_app.components.layouts import Grid, Row, Stack
from icepoint_app.components.plot import Dot, Drawing, Line
from icepoint_app.components.stock import Menu
from icepoint_app.components.text import Text
from icepoint_app.markup import Content, h, sentence, verbatim
from icepoint_app.palette import PENS
from icepoint_app.parameters import UNLINKED
from icepoint_app.readout import TEMPERATURE_DIGITS
from icepoint_app.view import Part
from icepoint_app.views.files.columns import CONSTANT, Columns, short
from icepoint_app.work import Work

PREVIEW_ROWS, PREVIEW_COLUMNS = 8, 40
_PREVIEW_STYLE = "table.preview { font-size: .875rem } .preview th { white-space: nowrap }"


class Outcome(Part):
    csv: Any = param.Event(label="Download CSV", doc="Every column, and the results.")
    xlsx: Any = param.Event(label="Download XLSX", doc="Likewise, as a workbook.")
    pointer: Any = param.Number(None, precedence=UNLINKED, doc="The x last pointed at.")

    def __init__(self, files: Any, columns: Columns, work: Work) -> None:
        super().__init__(files.state)
        self.files, self.columns, self.work = files, columns, work
        self._plotted: tuple[tuple[Result, int | None], Plot] | None = None
        self._plots = 0  # tells the chart when to redraw, without its holding on to a result

    def content(self) -> Iterable[Viewable]:
        downloads = Row(
            controls.button(self, "csv", css_classes=["primary"]),
            controls.button(self, "xlsx"),
            controls.tick(self.files, "comma"),
            css_classes=["controls"],
        )
        card = Stack(self.html(self._summary), downloads, css_classes=["card"])
        self._chart, self._axis = Chart("files"), Menu(label="Plot against")
        self._chart.param.watch(lambda change: setattr(self, "pointer", change.new), "pointer")
        self._axis.param.watch(self._choose_axis, "value")
        self._room = Stack(css_classes=["through"])
        self.follow(self._draw)
        preview = self.html(self._preview, into=Text(stylesheets=[_PREVIEW_STYLE]))
        return self.when(self._has_result, card), self._room, preview

    def __panel__(self) -> Viewable:
        layout = super().__panel__()
        layout.css_classes = ["through"]
        return layout

    @param.depends("csv", watch=True)
    def _download_csv(self) -> None:
        self.work.begin("Writing CSV", partial(self._download, self.files.result, "csv"))

    @param.depends("xlsx", watch=True)
    def _download_xlsx(self) -> None:
        self.work.begin("Writing XLSX", partial(self._download, self.files.result, "xlsx"))

    async def _download(self, result: Result | None, suffix: str) -> None:
        if result is None:
            raise ValueError("There is no result to download yet.")
        job = logs.export_csv(result, decimal_comma=self.files.comma)
        if suffix == "xlsx":
            await host.current.spreadsheets()
            job = logs.export_xlsx(result)
        self.outlet.download(logs.download_name(result, suffix), await self.work.run(job))

    def _choose_axis(self, change: Any) -> None:
        if not self._axis.offering:
            self.columns.axis = change.new

    @param.depends("files.result")
    def _has_result(self) -> bool:
        return self.files.result is not None

    @param.depends("files.result")
    def _summary(self) -> Content:
        result, self.say = self.files.result, ""
        if result is None:
            return None
        self.say = " ".join([_headline(result), *map(logs.describe, result.channels)])
        named = (f"{name} ({result.unit.symbol})" for name in ("Lowest", "Highest", "Mean"))
        several = len(result.channels) > 1
        reasons = [
            ((several and verbatim(f"{short(each.column.name)}: "), sentence(why)), f"{count:,}")
            for each in result.channels
            for why, count in each.counts().items()
        ]
        return (
            h("h2.result", _headline(result)),
            prose.table("Summary", ("Readings", *named), map(_figures, result.channels)),
            bool(reasons) and prose.table("Rows by reason", ("Flagged rows", "Count"), reasons),
            prose.cautions([*result.notes, logs.workbook_caution(result)]),
        )

    @param.depends("files.result", "columns.axis", "pointer")
    def _draw(self) -> None:
        result = self.files.result
        drawn = result is not None and any(each.summary().converted for each in result.channels)
        self._room.visible = drawn
        if not drawn:
            self._plotted = None
            if result is not None:  # between two results, the chart only waits out of sight
                self._room.clear()
            return
        time = self.columns.time_column(result.log)
        fresh = self._plotted is None or self._plotted[0] != (result, time)
        if fresh or self._plotted is None:
            self._plotted, self._plots = ((result, time), logs.plot(result, time)), self._plots + 1
            with param.discard_events(self):
                self.pointer = None
        plot = self._plotted[1]
        self._chart.draw(self._plots, partial(_drawing, result, plot))
        self._chart.mark(*_marks(result, plot, self.pointer))
        usable = (
            c for c in result.log.own_columns if c.kind in ("time", "number") or c.index == time
        )
        names = {CONSTANT: "Row number"} | {column.index: short(column.name) for column in usable}
        self._axis.offer(names, CONSTANT if time is None else time)
        if not self._room.objects:  # Bokeh cannot lay out a plot without data
            self._room.extend([self._chart, Grid(self._axis, css_classes=["controls"])])

    @param.depends("files.log", "files.result")
    def _preview(self) -> Content:
        """The first rows as written, after their temperatures if there are any."""
        log, result = self.files.log, self.files.result
        if log is None:
            return None
        headings: list[Content] = ["Row"]
        columns: list[Sequence[Content]] = []
        for channel in result.channels[:PREVIEW_COLUMNS] if result else ():
            name = len(result.channels) > 1 and prose.hint(verbatim(short(channel.column.name)))
            headings.append((h("strong", f"Result ({result.unit.symbol})"), name))
            found = zip(channel.temperatures, channel.statuses(0, PREVIEW_ROWS), strict=False)
            columns.append(
                [why if np.isnan(t) else fixed(t, TEMPERATURE_DIGITS) for t, why in found]
            )
        for column in log.own_columns[:PREVIEW_COLUMNS]:
            headings.append(
                verbatim(_with_unit(column, "" if column.mixed_units else column.symbol))
            )
            columns.append([verbatim(short(cell)) for cell in column.head(PREVIEW_ROWS)])
        rows = ((str(number), *cells) for number, cells in enumerate(zip(*columns, strict=True), 1))
        table = prose.table("The first rows", headings, rows, ".preview")
        return h("div.card.stack", h("h2", "First rows"), table)


def _with_unit(column: Column, symbol: str) -> str:
    """A column's name, and its unit if the name does not give it."""
    name = short(column.name)
    return f"{name} ({symbol})" if symbol and symbol != column.symbol_in_name else name


def _headline(result: Result) -> str:
    setup = result.plan.setup.describe(result.unit)
    sensor = sentence(result.plan.sensor.name)
    return f"{sensor}{setup and f', {setup}'}. {result.reference_sentence}"


def _figures(channel: Channel) -> Sequence[Content]:
    converted, *figures = channel.summary()
    name = verbatim(_with_unit(channel.column, channel.reading_unit.symbol))
    count = prose.hint(f"{converted:,} of {channel.total:,} converted")
    return (name, count), *(fixed(figure, 2) if converted else "–" for figure in figures)


def _drawing(result: Result, plot: Plot) -> Drawing:
    several = len(plot.series) > 1
    lines = [
        Line(series.x, series.y, pen._replace(width=1.75), short(series.name) if several else "")
        for series, pen in zip(plot.series, cycle(PENS.values()))
    ]
    y_label, dated = prose.temperature_axis(result.unit), plot.x_kind == "datetime"
    return Drawing(_headline(result), short(plot.x_label), y_label, lines, (), dated)


def _marks(result: Result, plot: Plot, x: float | None) -> tuple[list[Dot], list[str]]:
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
