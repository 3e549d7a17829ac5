"""Units that stand in the rows: after each value, or in a column of their own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

from icepoint.logs.cells import TEXT, kind, match_number
from icepoint.logs.column import Column
from icepoint.logs.foreign_units import foreign_unit_in, foreign_unit_of
from icepoint.logs.understand.names import COUNTER_NAME, TIME_NAME, UNIT_LABEL
from icepoint.logs.unit_names import is_voltage, unit_in_cell, unit_of
from icepoint.units import Unit

_UNIT_NAME = re.compile(rf"{UNIT_LABEL.pattern}|scale|uom", re.IGNORECASE)


class RowUnits(NamedTuple):
    unit: Unit | None
    foreign_unit: str = ""
    suffix: str = ""  # as written after every value
    mixed: bool = False
    column: int | None = None  # of the units, where they differ from row to row


def holds_units(name: str, cells: list[str]) -> bool:
    """Whether a column called ``name`` gives the units of its neighbour."""
    if {"a", "b"} <= {cell.lower() for cell in cells}:  # channels, though A and C are units too
        return False
    if _UNIT_NAME.search(name):
        found = [unit_in_cell(c) or foreign_unit_of(c) or foreign_unit_in(c) for c in cells]
    elif any(map(unit_of, cells)):
        found = [unit_of(cell) or foreign_unit_of(cell) for cell in cells]
    else:  # without a name to say so, only one wording on every row counts, and no lone letter
        plain = len(set(cells)) == 1 and len(cells[0]) > 1
        valued = re.search(r"(?<![A-Za-z\d])\d", cells[0])  # as a range or a set point is
        worded = plain and not valued and re.search(r"(?i)temp|deg|°|v\b", cells[0])
        foreign = plain and not name and foreign_unit_of(cells[0])
        return bool((worded and unit_in_cell(cells[0])) or foreign)
    return 2 * sum(map(bool, found)) > len(cells)


def units_in_rows(
    column: Column, columns: list[Column], sample: Callable[[Column], list[str]]
) -> RowUnits | None:
    """What the rows say of the unit of ``column``, going by a ``sample`` of each column's cells."""
    suffixes = Counter(match[4] for match in map(match_number, sample(column)) if match)
    common = suffixes.most_common(1)[0][0] if suffixes else ""
    if unit := unit_of(common):
        mixed = len({unit_of(suffix) for suffix in suffixes if suffix}) > 1
        return RowUnits(unit, suffix="" if mixed else common, mixed=mixed)
    if foreign := foreign_unit_of(common):
        return RowUnits(None, foreign, mixed=len(suffixes) > 1)
    source = _unit_column(column, columns, sample)
    if source is None:
        return None
    counts = Counter(filter(None, map(unit_in_cell, sample(source))))
    spellings = {cell for i in range(len(source.blocks)) for cell in set(source.cells(i))}
    stated = {_stated(spelling) for spelling in spellings if kind(spelling) == TEXT}
    place = source.index if len(stated) > 1 else None
    if counts:
        unit = max(counts, key=lambda each: (is_voltage(each), counts[each]))
        return RowUnits(unit, mixed=place is not None, column=place)
    foreign = next(filter(None, map(_stated, sample(source))), "")
    return RowUnits(None, foreign, mixed=place is not None, column=place) if foreign else None


def _stated(cell: str) -> str:
    unit = unit_in_cell(cell)
    return unit.symbol if unit else foreign_unit_of(cell) or foreign_unit_in(cell)


def _unit_column(
    column: Column, columns: list[Column], sample: Callable[[Column], list[str]]
) -> Column | None:
    """The column of units just after ``column``, or just before, or else the file's only one."""
    kinds = ["", "", *(each.kind for each in columns), ""]
    before_that, before, _, after = kinds[column.index : column.index + 4]
    if _units_lead(columns):
        before_that = after = ""
    labelled = [each for each in columns if each.kind == "unit" and _UNIT_NAME.search(each.name)]
    if after == "unit":
        source = columns[column.index + 1]
    elif before == "unit" and before_that != "number":
        source = columns[column.index - 1]
    elif len(labelled) == kinds.count("unit") == 1 and _is_served(column, labelled[0], columns):
        source = labelled[0]
    elif after == "text" and _ends_phrase(columns[column.index + 1 : column.index + 4]):
        return next(each for each in columns[column.index :] if each.kind == "unit")
    else:
        return None
    if _UNIT_NAME.search(source.name):
        return source
    # Single letters may give the thermocouple type, a channel, or true and false instead.
    cells = set(sample(source))
    letters = all(len(cell) == 1 and cell.isascii() for cell in cells)
    if column.unit and not any(map(unit_of, cells)):  # words in passing do not outrank a heading
        return None
    doubtful = source.named or column.unit or cells == {"K"} or cells & {"J", "T"}
    return None if (letters and doubtful) or re.search("(?i)typ|chan", source.name) else source


def _units_lead(columns: list[Column]) -> bool:
    """Whether each unit stands before its value, as in "No,Unit,Value,Unit,Value"."""
    places = [column.index for column in columns if column.kind == "unit"]
    kinds = [*(column.kind for column in columns), ""]
    if not places or any(kinds[i + 1] != "number" for i in places):
        return False
    if not places[0] or kinds[places[0] - 1] != "number":
        return True
    name, cells = columns[places[0] - 1].name, columns[places[0]].head(5)
    timed = TIME_NAME.search(name) and name not in ("t", "T")  # also the symbols of temperature
    return bool(timed or COUNTER_NAME.match(name)) and any(map(unit_in_cell, cells))


def _ends_phrase(following: list[Column]) -> bool:
    """Whether spaces have parted a unit's words, such as "degrees F" or "T1 KTemp F"."""
    words = list(takewhile(lambda each: each.kind == "text", following))
    ended = len(words) < len(following) and following[len(words)].kind == "unit"
    return ended and bool(re.search("(?i)^deg|^grad|temp$", words[-1].head(1)[0]))


def _is_served(column: Column, source: Column, columns: list[Column]) -> bool:
    """Whether a unit further along the row is that of ``column``, as in "T1,T2,T3,Unit"."""
    if column.symbol or not column.named:
        return False
    served = columns[source.index - 1]
    if source.index and served.kind == "number":
        return re.sub(r"\d+", "", column.name) == re.sub(r"\d+", "", served.name)
    return bool(re.search("(?i)value|reading|wert|state|temp", column.name))
