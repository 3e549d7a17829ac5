"""Readings that were kept at the bench, each with its set-up, as versioned JSON, CSV or XLSX."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

from icepoint._text import spreadsheets
from icepoint._text.frames import data_frame
from icepoint._text.spreadsheets import Cell, Figure
from icepoint.jobs import finish
from icepoint.units import temperature_unit, voltage_unit

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["KeptReading", "Readings", "dumps", "loads"]

FORMAT = "icepoint-readings"
VERSION = 1
HEADINGS = (
    "Time", "Label", "Type", "Probe", "Temperature", "Reference junction", "Unit", "EMF",
    "EMF unit", "Note", "Format",
)  # fmt: skip


class KeptReading(NamedTuple):
    """One conversion, as it was shown.

    Attributes
    ----------
    time : str
        When it was kept, in ISO 8601 with its offset from UTC. No two in a list have the same.
    type, probe : str
        The type's id, and the calibrated probe's name if one was in use.
    temperature, reference : float
        Of the two junctions, in ``unit``.
    emf : float
        In ``emf_unit``.
    label, note : str
        The user's words, and any caution that was shown with the result.

    Examples
    --------
    >>> KeptReading("2026-03-01T09:30:00+01:00", "K", 100.0, 4.096, 0.0).emf_unit
    'mV'
    """

    time: str
    type: str
    temperature: float
    emf: float
    reference: float
    unit: str = "C"
    emf_unit: str = "mV"
    probe: str = ""
    label: str = ""
    note: str = ""


class Readings(tuple[KeptReading, ...]):
    """Kept readings, oldest first.

    Examples
    --------
    >>> kiln = KeptReading("2026-03-01T09:30:00+01:00", "K", 100.0, 4.096, 0.0, label="Kiln")
    >>> Readings([kiln]).csv().splitlines()[1]
    '2026-03-01 09:30:00+01:00,Kiln,K,,100,0,°C,4.096,mV,,icepoint-readings 1'
    """

    def __new__(cls, readings: Iterable[KeptReading] = ()) -> Readings:
        return super().__new__(cls, sorted(readings, key=lambda r: datetime.fromisoformat(r.time)))

    def csv(self, *, decimal_comma: bool = False) -> str:
        """A row per reading, under one row of headings."""
        return spreadsheets.csv_text(self._rows(), decimal_comma=decimal_comma)

    def xlsx(self) -> bytes:
        """The same rows as a workbook."""
        return finish(spreadsheets.xlsx_job({"Readings": self._rows()}, len(self)))

    def to_pandas(self) -> pd.DataFrame:
        """A row per reading, and a column per attribute."""
        return data_frame({name: [getattr(r, name) for r in self] for name in KeptReading._fields})

    def _rows(self) -> Iterator[list[Cell]]:
        yield list(HEADINGS)
        for r in self:
            yield [
                datetime.fromisoformat(r.time).isoformat(" ", "seconds"), r.label, r.type, r.probe,
                Figure(r.temperature), Figure(r.reference), temperature_unit(r.unit).symbol,
                Figure(r.emf), voltage_unit(r.emf_unit).symbol, r.note, f"{FORMAT} {VERSION}",
            ]  # fmt: skip


def dumps(readings: Iterable[KeptReading]) -> str:
    """The JSON text in which the app stores readings.

    Parameters
    ----------
    readings : iterable of KeptReading

    Examples
    --------
    >>> json.loads(dumps([]))
    {'format': 'icepoint-readings', 'version': 1, 'readings': []}
    """
    content = {"format": FORMAT, "version": VERSION, "readings": [r._asdict() for r in readings]}
    return json.dumps(content, ensure_ascii=False, allow_nan=False)


def loads(text: str) -> Readings:
    """The readings in a text from :func:`dumps`.

    Parameters
    ----------
    text : str

    Raises
    ------
    ValueError
        If it is damaged, or from a newer Icepoint.

    Examples
    --------
    >>> len(loads(dumps([KeptReading("2026-03-01T09:30:00+01:00", "K", 100.0, 4.096, 0.0)])))
    1
    """
    try:
        content = json.loads(text)
        version = content["version"] if content["format"] == FORMAT else None
        if version == VERSION:
            return Readings(map(_reading, content["readings"]))
        newer = version is not None and version > VERSION
    except (ValueError, TypeError, KeyError, RecursionError):
        newer = False
    raise ValueError(
        f"It is from a newer Icepoint: version {version}, and this one reads version {VERSION}."
        if newer
        else "It is damaged, or is not a list of readings."
    )


def _reading(entry: dict[str, Any]) -> KeptReading:
    reading = KeptReading(**entry)
    numbers, words = reading[2:5], reading[:2] + reading[5:]
    temperature_unit(reading.unit), voltage_unit(reading.emf_unit)
    if not (
        all(type(number) in (int, float) and math.isfinite(number) for number in numbers)
        and all(isinstance(word, str) for word in words)
        and datetime.fromisoformat(reading.time).tzinfo
    ):
        raise ValueError
    return reading
