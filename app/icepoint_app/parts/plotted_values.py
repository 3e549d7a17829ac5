"""The download of what a chart of curves shows."""

from collections.abc import Callable, Iterable

from icepoint import curves
from icepoint.curves import Curve, Window
from icepoint_app.components.chart import Chart
from icepoint_app.components.outlet import Outlet


def download_values(
    outlet: Outlet, chart: Chart, sample: Callable[[Window], list[Curve]], notes: Iterable[str]
) -> None:
    """A CSV of the span on show, or of the whole curves if that span misses them."""
    found = sample(chart.span)
    if not any(curve.x.size for curve in found):
        found = sample(None)
    captions = dict.fromkeys([chart.plot.drawing.caption, *notes])
    outlet.download(chart.file_name("csv"), curves.to_bytes(found, captions=captions).decode())
