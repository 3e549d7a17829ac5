"""The correction table of a probe in degrees, to print and pin up beside the instrument."""

from collections.abc import Iterable
from typing import Any

import param
from panel.viewable import Viewable

from icepoint import Calibration, calibration
from icepoint.files import file_name
from icepoint_app import controls, prose
from icepoint_app.components.base import stylesheet
from icepoint_app.components.layouts import Grid, Row
from icepoint_app.components.stock import Button
from icepoint_app.markup import Content, Html, h, join
from icepoint_app.parameters import UNLINKED, Temperature, TemperatureDifference
from icepoint_app.view import Part

MOST_ROWS_SHOWN = 500
_PAPER = "table { width: auto; min-width: 60% } h2, p { margin-bottom: .5rem }"


class Corrections(Part):
    probe: Any = param.ClassSelector(class_=Calibration, precedence=UNLINKED, doc="Or None.")
    start: Any = Temperature(label="From", doc="The first shown temperature, if not the points'.")
    stop: Any = Temperature(label="To", doc="The last shown temperature, if not the points'.")
    step: Any = TemperatureDifference(label="Step", doc="By default a round one.")

    def content(self) -> Iterable[Viewable]:
        fields = (
            controls.field(self, name, placeholder="auto") for name in ("start", "stop", "step")
        )
        self._buttons = Row(
            Button(label="Print the table", on_click=lambda _: self.outlet.print()),
            Button(label="Download CSV", on_click=self._download),
        )
        self.param.watch(lambda _: self._offer_printing(), "active")
        return Grid(*fields, css_classes=["controls"]), self._buttons, self.html(self._markup)

    def _table(self) -> calibration.CorrectionTable:
        span = [self.number(name) for name in ("start", "stop", "step")]
        return calibration.correction_table(self.probe, *span, unit=self.state.unit)

    @param.depends("probe", "start", "stop", "step", "state.unit")
    def _markup(self) -> Content:
        self._paper = Html()
        try:
            if not (self.probe and self.probe.in_degrees):
                return None
            table = self._table()
            cells = [(*numbers, h("span.hint", note)) for *numbers, note in table.cells()]
            top = h("h2", table.title), prose.cautions(table.cautions)
            self._paper = join(top, prose.table("Corrections", table.headings, cells))
        finally:
            self._buttons.visible = bool(self._paper)
            self._offer_printing()
        more = len(cells) - MOST_ROWS_SHOWN
        return (
            prose.table("Corrections", table.headings, cells[:MOST_ROWS_SHOWN]),
            more > 0 and prose.hint(f"{more:,} more rows are in the print and the download."),
        )

    def _offer_printing(self) -> None:
        """While the table is open, it is what the browser prints."""
        styles = "".join(map(stylesheet, ("theme.css", "base.css", "text.css"))) + _PAPER
        paper = self.active and self._paper and join(h("style", Html(styles)), self._paper)
        self.outlet.printable = str(paper or "")

    def _download(self, _: object) -> None:
        name = file_name(f"icepoint {self.probe.label or self.probe.id} corrections.csv")
        self.outlet.download(name, self._table().to_csv())
