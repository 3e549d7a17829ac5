"""The list of readings that were kept, to label and to download."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

import param
from panel.viewable import Viewable

from icepoint.kept import KeptReading, Readings
from icepoint.notation import plain
from icepoint.units import temperature_unit, voltage_unit
from icepoint_app import choices, controls, host
from icepoint_app.components.base import Component, script, stylesheet
from icepoint_app.components.layouts import Row, Stack
from icepoint_app.components.text import Text
from icepoint_app.markup import h, typeset
from icepoint_app.readout import TEMPERATURE_DIGITS, emf_text
from icepoint_app.view import Part
from icepoint_app.work import Work


class KeptRows(Component):
    """Tells ``on_msg`` a row's ``time`` with its new ``label``, or with none to remove it."""

    rows: Any = param.List(doc="For each: time, label, result, setup and note.")

    _esm = script("kept.js", __file__)
    _sheets = ("field.css",)


class Kept(Part):
    csv: Any = param.Event(label="Download CSV")
    xlsx: Any = param.Event(label="Download XLSX")
    clear: Any = param.Event(label="Clear")
    undo: Any = param.Event(label="Undo", doc="Bring back what was last removed.")
    removed: Any = param.List(precedence=-1, doc="What ``undo`` would bring back.")

    @cached_property
    def work(self) -> Work:
        work: Work = self.adopt(Work(self.state))
        return work

    def keep(self) -> None:
        """Add the converter's reading, with the digits that it shows."""
        state, reading = self.state, self.state.reading
        if reading is None:
            return
        t, emf = reading.temperature, reading.emf
        if state.given == "emf":
            t = round(t, TEMPERATURE_DIGITS) + 0.0
        else:
            emf = float(emf_text(state.sensor, emf, state.volts))
        time = datetime.now().astimezone()
        if state.kept:  # a browser's clock is coarse, and the time is the reading's key
            time = max(time, datetime.fromisoformat(state.kept[-1].time) + timedelta(0, 0, 1))
        setup = state.unit, state.emf_unit, state.probe, "", state.readout.note
        kept = KeptReading(time.isoformat(), state.type, t, emf, reading.reference, *setup)
        state.kept = [*state.kept, kept]

    def content(self) -> Iterable[Viewable]:
        self._rows = KeptRows(stylesheets=[stylesheet("kept.css", __file__)])
        self._rows.on_msg(self._edited)
        self._buttons = {
            name: controls.button(self, name) for name in ("csv", "xlsx", "clear", "undo")
        }
        head = Row(Text(h("h2", "Kept readings")), *self._buttons.values())
        self._card = Stack(head, self.work, self._rows, css_classes=["card", "kept"])
        self.follow(self._list)
        return [self._card]

    @param.depends("state.kept", "removed")
    def _list(self) -> None:
        self._rows.rows = [_row(reading) for reading in reversed(self.state.kept)]
        self._card.visible = bool(self.state.kept or self.removed)
        for name, button in self._buttons.items():
            button.visible = bool(self.removed if name == "undo" else self.state.kept)

    def _edited(self, event: Any) -> None:
        time, label = event.data["time"], event.data.get("label")
        if label is None:
            self._remove([each for each in self.state.kept if each.time == time])
        else:
            self.state.kept = [
                each._replace(label=label) if each.time == time else each
                for each in self.state.kept
            ]

    @param.depends("clear", watch=True)
    def _clear(self) -> None:
        self._remove(self.state.kept)

    def _remove(self, readings: list[KeptReading]) -> None:
        self.removed = readings
        self.state.kept = [each for each in self.state.kept if each not in readings]

    @param.depends("undo", watch=True)
    def _undo(self) -> None:
        self.state.kept = list(Readings([*self.state.kept, *self.removed]))
        self.removed = []

    @param.depends("csv", watch=True)
    def _download_csv(self) -> None:
        self.outlet.download("icepoint-readings.csv", Readings(self.state.kept).csv())

    @param.depends("xlsx", watch=True)
    def _download_xlsx(self) -> None:
        async def work() -> None:
            await host.current.spreadsheets()
            self.outlet.download("icepoint-readings.xlsx", Readings(self.state.kept).xlsx())

        self.work.begin("Writing XLSX", work)


def _row(reading: KeptReading) -> dict[str, str]:
    degrees, volts = temperature_unit(reading.unit).symbol, voltage_unit(reading.emf_unit).symbol
    sensor = choices.short_name(reading.type) + (f", probe “{reading.probe}”" * bool(reading.probe))
    when = datetime.fromisoformat(reading.time).strftime("%Y-%m-%d %H:%M")
    return {
        "time": reading.time,
        "label": reading.label,
        "result": typeset(f"{plain(reading.temperature)} {degrees}, {plain(reading.emf)} {volts}"),
        "setup": typeset(f"{sensor}, junction at {plain(reading.reference)} {degrees} · {when}"),
        "note": typeset(reading.note),
    }
