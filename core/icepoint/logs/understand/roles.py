"""Which columns are likely to hold the readings, the reference junction and the time."""

import re
from collections.abc import Iterable
from itertools import groupby

from icepoint._text.entered_numbers import PLAUSIBLE_MV
from icepoint.logs.column import Column
from icepoint.logs.foreign_units import COUNTS, OHMS, TIMES
from icepoint.logs.split.numbers import OVERLOAD_SIZE, Notation
from icepoint.logs.understand.names import (
    COUNTER_NAME,
    FOREIGN_NAME,
    JUNCTION_NAME,
    TEMPERATURE_NAME,
    TIME_NAME,
    VOLTAGE_NAME,
    is_telling,
)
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
_COUNT_NAME = re.compile(r"adc|raw|code|count|word|hex|register", re.IGNORECASE)
#: Icepoint's own results name the junction that they were computed with.
_RESULT_NOTE = re.compile(r" \[.*reference junction .*")


def reading_columns(columns: list[Column], reads: str, taken: int | None = None) -> list[Column]:
    """The columns that are likeliest to hold the readings. If there is one, the evidence is clear.

    Parameters
    ----------
    columns : list of Column
    reads : str
        What the set-up reads: ``"temperature"``, ``"voltage"``, ``"count"`` or ``"either"``.
    taken : int, optional
        The index of a column to leave out, such as the junction's.

    Examples
    --------
    >>> from icepoint import read_log
    >>> log = read_log(b"t (s),Supply (V),TC (mV)\\n1,3.3,4.096\\n")
    >>> [column.name for column in reading_columns(log.columns, "either")]
    ['TC (mV)']
    """
    measured = [
        c for c in _measured(columns, reads) if c.index != taken and not _is_other(c, reads)
    ]
    if any(column.kind == "number" and _is_volts(column) for column in measured):
        measured = [column for column in measured if column.kind != "empty"]
    volts = [column for column in measured if _is_volts(column)]
    others = [c for c in measured if not _is_volts(c) and not JUNCTION_NAME.search(_name(c))]
    degrees = [column for column in others if column.unit]
    bare = [column for column in others if not column.unit]
    named = [column for column in bare if _READING_NAME.search(column.name)]
    thermal = [column for column in bare if TEMPERATURE_NAME.search(column.name)]
    counts = [c for c in bare if c.foreign_unit or c.hexadecimal or _COUNT_NAME.search(c.name)]
    small = [c for c in volts if c.unit and abs(c.unit.to_internal(c.typical)) <= PLAUSIBLE_MV]
    if len(bare) == 1 and bare[0].named and not is_telling(bare[0].name):
        # It is merely what is left, and "Ambient" or "Reference" may be the probe after all.
        bare += [c for c in measured if c not in others and not c.symbol and not is_junction(c)]
    tiers = {
        "temperature": [degrees + named + thermal, bare],
        "voltage": [volts + named, bare],
        "count": [counts + named, bare],
        "either": [small + named, volts + bare, degrees],
    }[reads]
    found = next(filter(None, tiers), [])
    if len(found) == 1 and _runs_like_a_clock(found[0], columns):
        found = found + bare  # its name may be a title that was taken for the heading
    return sorted(set(found), key=lambda column: column.index)


def _runs_like_a_clock(column: Column, columns: list[Column]) -> bool:
    """Whether a first column climbs as elapsed time does, in a file that has no other time."""
    cells = column.head(20)
    if column.index or len(cells) < 5 or time_column(columns):
        return False
    plain = column.symbol_in_name or (is_telling(column.name) and " " not in column.name)
    if plain and all(each.named for each in columns):  # a proper heading outweighs the values
        return False
    return rises(cells, evenly=True) or (rises(cells) and not cells[0].strip("0.,"))


def _measured(columns: list[Column], reads: str) -> list[Column]:
    """The columns of numbers other than times, with each channel apart where they take turns."""
    counting = reads == "count"
    return [
        column
        for column in columns
        if column.kind == "number"
        or (column.kind == "empty" and column.unit)
        or (counting and column.hexadecimal)
        if not (column.names_channels or column.takes_turns or _is_punctuation(column))
        and (column.turn is None or columns[column.turn.source].takes_turns)
        and (not is_axis(column, columns) or (counting and _is_adc_count(column)))
    ]


def _is_punctuation(column: Column) -> bool:
    """Whether a column is only the dashes that part the fields of a message."""
    return not column.named and set(column.head(200)) == {"-"}


def _is_adc_count(column: Column) -> bool:
    """Whether a column called "Count" holds readings, and does not count the rows."""
    cells = column.head(20)
    return column.name.lower() == "count" and not rises(cells, evenly=True)


def _is_other(column: Column, reads: str) -> bool:
    if column.foreign_unit:
        return (column.foreign_unit, reads) != (COUNTS, "count") or _has_other_name(column)
    thermal = TEMPERATURE_NAME.search(column.name) or VOLTAGE_NAME.search(column.name)
    foreign = not column.unit and not thermal and FOREIGN_NAME.search(column.name)
    return bool(foreign) or _has_other_name(column)


def _has_other_name(column: Column) -> bool:
    return bool(_OTHER_NAME.search(column.name))


def _name(column: Column) -> str:
    return _RESULT_NOTE.sub("", column.name)


def reference_column(columns: list[Column]) -> Column | None:
    """A column named like a junction, or else the only temperature beside the voltages.

    It is a candidate, not to be used unasked unless :func:`is_junction` holds.
    """
    usable = [
        column
        for column in columns
        if column.kind == "number" and not _is_volts(column) and not column.takes_turns
        if column.foreign_unit in ("", COUNTS, *OHMS) and _name(column) == column.name
    ]
    named = [c for c in usable if JUNCTION_NAME.search(c.name) and not _has_other_name(c)]
    degrees = [column for column in usable if column.unit]
    if named:
        return min(named, key=lambda c: (not _JUNCTION.search(c.name), not is_junction(c)))
    return degrees[0] if len(degrees) == 1 and any(map(_is_volts, columns)) else None


def is_junction(column: Column) -> bool:
    """Whether the name leaves no doubt. "Reference" or "Ambient" may be another thermometer.

    Parameters
    ----------
    column : Column

    Examples
    --------
    >>> from icepoint import read_log
    >>> [is_junction(column) for column in read_log(b"Ambient,CJ\\n21.5,25.1\\n").columns]
    [False, True]
    """
    name = _name(column)
    return bool(_JUNCTION.search(name) or (column.unit and _TERMINALS.search(name)))


def sample_values(column: Column, cells: list[str]) -> list[float | None]:
    """Some of a column's ``cells`` as numbers, to judge what it holds."""
    notation = Notation(column.decimal or ("," if "," in "".join(cells) else "."))
    found = (float(n[0]) if isinstance(n, tuple) else None for n in map(notation.split, cells))
    return [None if value is None or abs(value) >= OVERLOAD_SIZE else value for value in found]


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
        if column.kind == "number" and is_axis(column, columns)
        if not COUNTER_NAME.match(column.name)
    ]
    return next(iter(clocks + elapsed + times), None)


def _once(cells: list[str]) -> list[str]:
    """Times without the repeats of channels that are read in one scan, if they repeat in step."""
    runs = [(cell, len(list(run))) for cell, run in groupby(cells)]
    in_step = len(runs) > 2 and max(n for _, n in runs) <= 2 * runs[1][1]
    return [cell for cell, _ in runs] if in_step else cells


def _is_volts(column: Column) -> bool:
    return column.unit is not None and is_voltage(column.unit)


def is_axis(column: Column, columns: list[Column]) -> bool:
    """Whether a column of numbers gives the time, or counts the rows."""
    if column.unit or column.turn:
        return False
    if column.foreign_unit in TIMES:
        return True
    if column.named and column.name not in ("t", "T"):
        measured = TEMPERATURE_NAME.search(column.name) or VOLTAGE_NAME.search(column.name)
        return (
            bool(TIME_NAME.search(column.name) or COUNTER_NAME.match(column.name)) and not measured
        )
    numeric = [each for each in columns if each.kind == "number" and not each.turn]
    cells = column.head(20)
    if column.name in ("t", "T"):  # also the symbols of temperature
        beside = [each for each in numeric[1:] if not JUNCTION_NAME.search(each.name)]
        return column.index == 0 and bool(beside) and (len(cells) == 1 or rises(_once(cells)))
    if column.index:
        return False
    if len(numeric) < 2:  # beside words that may be the readings, misread
        return len(columns) > 1 and "".join(cells).isdecimal() and rises(cells, evenly=True)
    varied = all(
        len(set(c.head(20))) > 1 and not rises(c.head(20), evenly=True) for c in numeric[1:2]
    )
    return rises(_once(cells), evenly=True) and (varied or numeric[1].named)
