"""What each stored column holds: its name, kind, unit and decimal mark."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from statistics import median

from icepoint.jobs import Job
from icepoint.logs.cells import EMPTY, HEXADECIMAL, MARKER, NUMBER, TEXT, TIME, cell_at, kind
from icepoint.logs.column import Column
from icepoint.logs.foreign_units import COUNTS
from icepoint.logs.split.numbers import decimal_evidence
from icepoint.logs.understand.cell_units import holds_units, units_in_rows
from icepoint.logs.understand.headings import file_units, stated_foreign_unit, stated_units
from icepoint.logs.understand.headings.units import FileUnit, file_foreign_unit
from icepoint.logs.understand.names import (
    FOREIGN_NAME,
    JUNCTION_NAME,
    TEMPERATURE_NAME,
    VOLTAGE_NAME,
)
from icepoint.logs.understand.roles import is_axis, sample_values
from icepoint.logs.understand.structure import Structure
from icepoint.logs.unit_names import is_voltage, unit_of

SAMPLE = 200
_BARE_NUMBER = re.compile(r"^[-+]?[0-9][0-9.,]*$", re.MULTILINE)
_BARE_HEX = re.compile(r"[0-9A-F]{1,8}[hH]?|[0-9a-f]{1,8}h?")


def build_columns(
    blocks: list[list[str]], structure: Structure, below: Sequence[str] = ()
) -> list[Column]:
    """Name and classify the columns, leaving off empty ones at the end that have no name.

    The lines ``below`` the data are asked for a unit only if those above it give none.
    """
    columns = [_column(index, stored, structure) for index, stored in enumerate(blocks)]
    while columns[-1].kind == "empty" and not columns[-1].named and len(columns) > 1:
        columns.pop()
    numeric = [column for column in columns if column.kind == "number"]
    for column in numeric:
        # A unit after each value, or in a column of its own, outranks the heading.
        if found := units_in_rows(column, columns, _sample):
            column.unit, column.rival_units, column.foreign_unit = (
                found.unit,
                (),
                found.foreign_unit,
            )
            column.suffix, column.mixed_units = found.suffix, found.mixed
            column.unit_column = found.column
    names = structure.heading.index  # a unit in one of those is that column's alone
    preamble = [text for index, text in enumerate(structure.texts) if index != names]
    for lines in (preamble[-1500:], below):
        if stated := file_units(lines):
            measured = [column for column in numeric if not is_axis(column, columns)]
            for column in measured:
                if not (column.symbol or column.rival_units or FOREIGN_NAME.search(column.name)):
                    _take_file_unit(column, stated, alone=len(measured) == 1)
            break
        if foreign := file_foreign_unit(lines):
            _take_foreign_unit([c for c in numeric if not is_axis(c, columns)], foreign)
            break
    return columns


def _take_foreign_unit(measured: list[Column], symbol: str) -> None:
    """A foreign unit that is stated for the whole file goes to channels that are all alike."""
    bare = [
        column
        for column in measured
        if not (column.symbol or column.rival_units)
        if not (JUNCTION_NAME.search(column.name) or TEMPERATURE_NAME.search(column.name))
    ]
    if len({re.sub(r"\d", "", column.name) for column in bare}) == 1:
        for column in bare:
            column.foreign_unit = symbol


def _column(index: int, stored: list[str], structure: Structure) -> Column:
    heading, pattern = structure.heading, structure.pattern
    name = cell_at(heading.names, index)
    aliases = tuple(cell for row in heading.rows if (cell := cell_at(row, index)) not in ("", name))
    name = name or next((alias for alias in aliases if not unit_of(alias)), "")
    column = Column(index, name or f"Column {index + 1}", stored, "", bool(name), aliases)
    units, cells = stated_units(heading, structure.preamble, pattern, index), _sample(column)
    column.kind = _kind(name, cells, bool(units) or index in pattern.numbers)
    if units and column.kind == "text" and any(map(_BARE_NUMBER.search, stored)):
        column.kind = "number"  # a channel that reports a fault in words for a long time
    if index == structure.width and column.kind != "empty":
        column.kind = "text"  # the surplus fields of rows that are too long
    if column.kind in ("number", "empty"):
        column.unit = units[0] if len(units) == 1 else None
        column.rival_units = tuple(units) if len(units) > 1 else ()
        column.foreign_unit = "" if units else stated_foreign_unit(heading, pattern, index)
    if column.kind in ("number", "text") and not units:
        column.hexadecimal = _hexadecimal(name, cells)
        if column.hexadecimal == "0x":
            column.foreign_unit = COUNTS
    return column


def _hexadecimal(name: str, cells: list[str]) -> str:
    cells = [cell for cell in cells if kind(cell) != MARKER]
    if 2 * sum(map(bool, map(HEXADECIMAL.fullmatch, cells))) > len(cells):
        return "0x"
    digits = list(filter(_BARE_HEX.fullmatch, cells))
    lettered = [cell for cell in digits if not cell.isdecimal()]
    one_width = len(set(map(len, digits))) == 1 and len(digits[0]) in (4, 6, 8)
    varied = len(set(lettered)) > 1 and 5 * len(lettered) >= len(cells)
    shown = "hex" in name.lower() or (lettered and one_width) or varied
    return "bare" if shown and 10 * len(digits) >= 9 * len(cells) > 0 else ""


def _take_file_unit(column: Column, stated: list[FileUnit], *, alone: bool) -> None:
    """A unit that is stated for the whole file goes to the columns of its kind."""
    numbers = (
        [int(digits) for digits in re.findall(r"\d{1,4}", column.name)] if column.named else []
    )
    own = [each for each in stated if each.channel in numbers]
    stated = own or [each for each in stated if each.channel is None]
    volts = list(dict.fromkeys(each.unit for each in stated if is_voltage(each.unit)))
    degrees = list(dict.fromkeys(each.unit for each in stated if not is_voltage(each.unit)))
    if JUNCTION_NAME.search(column.name) or TEMPERATURE_NAME.search(column.name):
        units = degrees
    elif volts or VOLTAGE_NAME.search(column.name):
        units = volts
    elif own or alone or not all(each.of_temperatures for each in stated):
        units = degrees
    else:  # other channels may well be voltages
        column.degrees, units = degrees[0] if len(degrees) == 1 else None, []
    column.unit = units[0] if len(units) == 1 else None
    column.rival_units = tuple(units) if len(units) > 1 else ()


def _sample(column: Column) -> list[str]:
    """The first cells that are not empty."""
    cells = (match[0][:100] for block in column.blocks for match in re.finditer(".+", block))
    return list(islice(cells, SAMPLE))


def _kind(name: str, cells: list[str], expected: bool) -> str:
    kinds = Counter(map(kind, cells))
    if not kinds.keys() - {EMPTY}:
        return "empty"
    if kinds[TIME] > kinds[NUMBER] + kinds[TEXT]:
        return "time"
    if kinds[TEXT] and holds_units(name, cells):
        return "unit"
    numeric = kinds[NUMBER] > kinds[TEXT] or (expected and kinds[NUMBER] + kinds[MARKER])
    return "number" if numeric else "text"


def settle_decimals(columns: list[Column], delimiter: str | None, given: str | None) -> Job[str]:
    """Give each column of numbers its decimal mark, and return the file's."""
    numeric = [column for column in columns if column.kind == "number"]
    commas = any("," in block for column in numeric for block in column.blocks)
    mark = given or "."
    if not given and (commas or delimiter == "semicolon"):
        evidence = []
        for column in numeric:
            evidence.append(decimal_evidence(column))
            yield 1.0
        proven = {sure for sure, _ in evidence if sure}
        if not proven and delimiter == "semicolon" and commas:
            proven = {","}  # semicolons are the delimiter of the countries that write 1,5
        mark = "," if proven == {","} else "."
        for column, (sure, present) in zip(numeric, evidence, strict=True):
            if delimiter is None and "." in present and not sure:
                sure = "."  # a workbook's own numbers
            agrees = not present or proven == set(present)
            column.decimal = sure or (mark if agrees else None)
    else:
        for column in numeric:
            column.decimal = mark
    for column in numeric:
        values = sample_values(column, _sample(column)[:50])
        column.typical = median([value for value in values if value is not None] or [0.0])
    return mark
