"""One Bokeh plot with its caption, legend and buttons. It is built once; only its data changes."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from bokeh.models.axes import LinearAxis
from bokeh.models.formatters import BasicTickFormatter, DatetimeTickFormatter
from bokeh.models.glyphs import MultiLine, Patches, Scatter, Text
from bokeh.models.grids import Grid
from bokeh.models.labeling import NoOverlap
from bokeh.models.plots import Plot
from bokeh.models.ranges import DataRange1d
from bokeh.models.renderers import GlyphRenderer
from bokeh.models.sources import ColumnDataSource
from bokeh.models.text import PlainText
from bokeh.models.tickers import BasicTicker, DatetimeTicker
from bokeh.models.tools import PanTool, Toolbar, WheelZoomTool

from icepoint.files import file_name
from icepoint_app.legacy.host import Host
from icepoint_app.legacy.state import State
from icepoint_app.markup import Html, h
from icepoint_app.palette import Pen, stroke

if TYPE_CHECKING:
    from icepoint.sensor import Values

#: Background, text and grid lines, as in static/css/1-page.css.
THEMES = {False: ("#ffffff", "#39434a", "#e6e5df"), True: ("#1a2025", "#c5cdd3", "#2d363d")}
FONT = "system-ui, sans-serif"


class Line(NamedTuple):
    """``label`` goes in the legend, and ``tag`` beside the line's end."""

    x: Values
    y: Values
    pen: Pen
    label: str = ""
    tag: str = ""


class Area(NamedTuple):
    x: Values
    low: Values
    high: Values
    colour: str


class Dot(NamedTuple):
    x: float
    y: float
    colour: str = ""  # the theme's ink if empty
    size: int = 10


class Drawing(NamedTuple):
    caption: str
    x_label: str
    y_label: str
    lines: Sequence[Line]
    areas: Sequence[Area] = ()
    dates: bool = False  # x is in milliseconds since 1970


class Chart:
    def __init__(self, name: str, state: State, host: Host) -> None:
        self.name, self._state, self._host = name, state, host
        self._key: Hashable = None
        self._drawing = Drawing("", "", "", ())
        self._dots: tuple[Sequence[Dot], bool] | None = None
        self._dark: bool | None = None
        self._sources = {part: ColumnDataSource() for part in ("areas", "lines", "tags", "dots")}
        self._tags = Text(
            x="x", y="y", text="text", text_align="right", text_baseline="bottom", y_offset=-3,
            text_font={"value": FONT}, text_font_size="14px", text_font_style="bold",
        )  # fmt: skip
        glyphs = {
            "areas": Patches(xs="x", ys="y", fill_color="colour", fill_alpha=0.14, line_color=None),
            "lines": MultiLine(
                xs="x", ys="y", line_color="colour", line_dash="dash", line_width="width"
            ),
            "tags": self._tags,
            "dots": Scatter(x="x", y="y", size="size", fill_color="colour", line_color=None),
        }
        self._axes = [
            LinearAxis(
                axis_label_text_font=FONT, axis_label_text_font_style="normal",
                axis_label_text_font_size="14px", major_label_text_font=FONT,
                major_label_text_font_size="14px", axis_line_color=None,
                major_tick_line_color=None, minor_tick_line_color=None, major_tick_out=0,
                major_label_policy=NoOverlap(min_distance=8),
            )
            for _ in "xy"
        ]  # fmt: skip
        self._grids = [Grid(dimension=0, axis=self._axes[0]), Grid(dimension=1, axis=self._axes[1])]
        pan, zoom = PanTool(), WheelZoomTool()
        self._plot = Plot(
            name=name,
            sizing_mode="stretch_both",
            x_range=DataRange1d(range_padding=0.04),
            y_range=DataRange1d(range_padding=0.16),
            renderers=[
                GlyphRenderer(data_source=self._sources[k], glyph=g) for k, g in glyphs.items()
            ],
            below=[self._axes[0]],
            left=[self._axes[1]],
            center=[*self._grids],
            title=None,
            toolbar=Toolbar(tools=[pan, zoom], active_drag=pan, active_scroll=zoom),
            toolbar_location=None,
            context_menu=None,
            min_border_right=14,
        )

    def show(
        self,
        key: Hashable,
        draw: Callable[[], Drawing],
        dots: Sequence[Dot] = (),
        reading: Sequence[str] | None = (),
        *,
        low: bool = False,
    ) -> Html:
        """The chart's markup. Only a new ``key`` calls ``draw``, and undoes any zoom.

        ``reading`` gives the values at the marked points, or is None for a chart without a readout.
        """
        if key != self._key:
            self._draw(draw())
            self._key = key
        self._mark(dots)
        self._paint()
        if self._plot.document is None:
            self._host.add_plot(self._plot)
        caption, x_label, y_label = self._drawing[:3]
        slot = h(
            "div.plot.result.low" if low else "div.plot.result", id=f"plot-{self.name}",
            role="img", aria_label=f"Plot of {y_label} against {x_label}",
            tabindex=0, data_kept=True, data_plot=self.name, data_subject=hash(key),
            data_file=file_name(f"icepoint {caption.partition('.')[0][:70]}.png"),
        )  # fmt: skip
        pens = {line.label: line.pen for line in self._drawing.lines if line.label}
        legend = h("ul.legend", (h("li", stroke(pen), label) for label, pen in pens.items()))
        words = reading is not None and ([h("p", line) for line in reading] or _INVITATION)
        return h(
            "figure.chart.card",
            h("figcaption.result", caption),
            slot,
            bool(pens) and legend,
            h("div.row.spread", h("div.reading.result", words), _TOOLS),
            id=f"chart-{self.name}",
        )

    def _draw(self, drawing: Drawing) -> None:
        before, self._drawing = self._drawing, drawing
        lines, areas = drawing.lines, drawing.areas
        if (before.x_label, before.y_label) != (drawing.x_label, drawing.y_label):
            for axis, label in zip(self._axes, (drawing.x_label, drawing.y_label), strict=True):
                axis.axis_label = PlainText(text=label)  # a bare string could be taken for TeX
        if before.dates != drawing.dates:
            self._axes[0].update(
                ticker=DatetimeTicker() if drawing.dates else BasicTicker(),
                formatter=_dates() if drawing.dates else BasicTickFormatter(),
            )
        self._fill(
            "lines",
            x=[np.asarray(line.x, float) for line in lines],
            y=[np.asarray(line.y, float) for line in lines],
            colour=[line.pen.colour for line in lines],
            dash=[list(line.pen.dash) for line in lines],
            width=[line.pen.width for line in lines],
        )
        self._fill(
            "areas",
            x=[np.concatenate([area.x, area.x[::-1]]) for area in areas],
            y=[np.concatenate([area.low, area.high[::-1]]) for area in areas],
            colour=[area.colour for area in areas],
        )
        tagged = [line for line in lines if line.tag and len(line.x)]
        self._fill(
            "tags",
            x=[float(line.x[-1]) for line in tagged],
            y=[float(line.y[-1]) for line in tagged],
            text=[line.tag for line in tagged],
        )

    def _mark(self, dots: Sequence[Dot]) -> None:
        if self._dots != (dots, self._state.dark):
            self._dots = (dots, self._state.dark)
            ink = THEMES[self._state.dark][1]
            self._fill(
                "dots",
                x=[float(dot.x) for dot in dots],
                y=[float(dot.y) for dot in dots],
                size=[dot.size for dot in dots],
                colour=[dot.colour or ink for dot in dots],
            )

    def _fill(self, part: str, **columns: list[Any]) -> None:
        source = self._sources[part]
        if not source.data or columns["x"] or len(source.data["x"]):
            source.data = dict(columns)

    def _paint(self) -> None:
        if self._dark == self._state.dark:
            return
        self._dark = self._state.dark
        paper, ink, rule = THEMES[self._dark]
        self._plot.update(
            background_fill_color=paper, border_fill_color=paper, outline_line_color=rule
        )
        self._tags.text_color = ink
        for axis, grid in zip(self._axes, self._grids, strict=True):
            axis.update(axis_label_text_color=ink, major_label_text_color=ink)
            grid.grid_line_color = rule


def _dates() -> DatetimeTickFormatter:
    clock, day = "%H:%M:%S", "%d %b"
    return DatetimeTickFormatter(
        seconds=clock, minsec=clock, minutes="%H:%M", hourmin="%H:%M", hours="%H:%M",
        days=day, months="%b %Y", strip_leading_zeros=False,
    )  # fmt: skip


def snapped(x: float, width: float) -> float:
    """``x`` as the round number nearest to where a finger points on a chart ``width`` wide.

    >>> snapped(523.417, 1642), snapped(523.417, 8)
    (523.0, 523.42)
    """
    return round(float(x), 3 - math.ceil(math.log10(max(width, 1e-6)) - 0.5))


_INVITATION = h("p.hint", "Tap or point to read a value. Drag to pan, pinch to zoom.")
_TOOLS = h(
    "div.row",
    h("button", "+", type="button", data_tool="in", aria_label="Zoom in"),
    h("button", "−", type="button", data_tool="out", aria_label="Zoom out"),
    h("button", "Reset", type="button", data_tool="reset", aria_label="Reset zoom"),
    h("button", "Save image", type="button", data_tool="save"),
)
