"""Which columns are likely to hold the readings, the reference junction and the time."""

import re
from collections.abc import Iterable

from icepoint._text.entered_numbers import PLAUSIBLE_MV
from icepoint.logs.records import Column
from icepoint.logs.understand.headings import COUNTER_NAME, JUNCTION_NAME, TIME_NAME
from icepoint.logs.understand.pattern import rises
from icepoint.logs.unit_names import is_voltage

_READING_NAME = re.compile(r"emf|(?<![a-z])tc(?![a-z])|thermo|volt|spannung", re.IGNORECASE)
_OTHER_NAME = re.compile(
    r"batt|vbat|supply|vcc|vdd|vref|alarm|status|flag|humid|(?<![a-z])rh(?![a-z])"
    r"|setpoint|^ch(?:annel)?$",
    re.IGNORECASE,
)
_JUNCTION = re.compile(
    r"cj|(?<![a-z])t?rj|(?:cold|ref[a-z]*)[\W_]*junc|vergleichs?stelle|kaltstelle", re.IGNORECASE
)
_TERMINALS = re.compile(r"^junction|ptemp|panel.?temp|terminal|internal|klemme", re.IGNORECASE)


def reading_columns(columns: list[Column], reads: str, taken: int | None = None) -> list[Column]:
    """The likeliest readings of the kind that a set-up ``reads``, leaving out column ``taken``."""
    usable = [
        column
        for column in columns
        if (column.kind == "number" or (column.kind == "empty" and column.unit))
        and column.index != taken
        and not _is_axis(column, columns)
        and not _OTHER_NAME.search(column.name)
    ]
    if any(column.kind == "number" and _is_volts(column) for column in usable):
        usable = [column for column in usable if column.kind == "number"]
    volts = [column for column in usable if _is_volts(column)]
    others = [c for c in usable if not _is_volts(c) and not JUNCTION_NAME.search(c.name)]
    degrees = [column for column in others if column.unit]
    bare = [column for column in others if not column.unit]
    named = [column for column in bare if _READING_NAME.search(column.name)]
    small = [c for c in volts if c.unit and abs(c.unit.to_internal(c.typical)) <= PLAUSIBLE_MV]
    tiers = {
        "temperature": [degrees + named, bare],
        "voltage": [volts + named, bare],
        "either": [small + named, volts + bare, degrees],
    }[reads]
    return sorted(next(filter(None, tiers), []), key=lambda column: column.index)


def reference_column(columns: list[Column]) -> Column | None:
    """A column named like a junction, or else the only temperature beside the voltages.

    It is a candidate, not to be used unasked unless :func:`is_junction` holds.
    """
    usable = [c for c in columns if c.kind == "number" and not _is_volts(c)]
    named = [c for c in usable if JUNCTION_NAME.search(c.name) and not _OTHER_NAME.search(c.name)]
    degrees = [column for column in usable if column.unit]
    if named:
        return min(named, key=lambda c: (not _JUNCTION.search(c.name), not is_junction(c)))
    return degrees[0] if len(degrees) == 1 and any(map(_is_volts, columns)) else None


def is_junction(column: Column) -> bool:
    """Whether the name leaves no doubt. "Reference" or "Ambient" may be another thermometer."""
    return bool(_JUNCTION.search(column.name) or (column.unit and _TERMINALS.search(column.name)))


def junction_setting(lines: Iterable[str]) -> str | None:
    """The first of ``lines`` that gives a junction a value, such as "Cold junction: 25.0 C"."""
    short = (line for line in lines if len(line) <= 60 and re.search(r"[\s:=][-+]?\d", line))
    return next(filter(_JUNCTION.search, short), None)


def time_column(columns: list[Column]) -> Column | None:
    """A clock if there is one, else elapsed time, else a date."""
    times = [column for column in columns if column.kind == "time"]
    clocks = [column for column in times if ":" in "".join(column.head(5))]
    elapsed = [
        column
        for column in columns
        if column.kind == "number" and _is_axis(column, columns)
        if not COUNTER_NAME.match(column.name)
    ]
    return next(iter(clocks + elapsed + times), None)


def _is_volts(column: Column) -> bool:
    return column.unit is not None and is_voltage(column.unit)


def _is_axis(column: Column, columns: list[Column]) -> bool:
    numeric = [each for each in columns if each.kind == "number"]
    if column.unit:
        return False
    cells = column.head(20)
    if column.name in ("t", "T"):  # also the symbols of temperature
        beside = [each for each in numeric[1:] if not JUNCTION_NAME.search(each.name)]
        return column.index == 0 and bool(beside) and (len(cells) == 1 or rises(cells))
    if column.named:
        return bool(TIME_NAME.search(column.name) or COUNTER_NAME.match(column.name))
    if column.index or len(numeric) < 2:
        return False
    varied = all(
        len(set(c.head(20))) > 1 and not rises(c.head(20), evenly=True) for c in numeric[1:2]
    )
    return rises(cells, evenly=True) and (varied or numeric[1].named)
