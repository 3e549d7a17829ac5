"""What each stored column holds: its name, kind, unit and decimal mark."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice
from statistics import median

from icepoint.jobs import Job
from icepoint.logs.cells import EMPTY, MARKER, NUMBER, NUMBER_PATTERN, TEXT, TIME, kind
from icepoint.logs.records import Column
from icepoint.logs.split.numbers import Notation, decimal_evidence
from icepoint.logs.understand.headings import UNIT_LABEL, stated_units
from icepoint.logs.understand.structure import Structure
from icepoint.logs.unit_names import is_voltage, unit_of

SAMPLE = 200
_BARE_NUMBER = re.compile(r"^[-+]?[0-9][0-9.,]*$", re.MULTILINE)


def build_columns(blocks: list[list[str]], structure: Structure) -> list[Column]:
    """Name and classify the columns, leaving off empty ones at the end that have no name."""
    heading, columns = structure.heading, []
    for index, stored in enumerate(blocks):
        name = heading.names[index] if index < len(heading.names) else ""
        others = (row[index] for row in heading.rows if index < len(row) and row[index] != name)
        aliases = tuple(filter(None, others))
        name = name or next((alias for alias in aliases if not unit_of(alias)), "")
        column = Column(index, name or f"Column {index + 1}", stored, "", bool(name), aliases)
        units = stated_units(heading, structure.preamble, structure.pattern, index)
        column.kind = _kind(_sample(column), bool(units) or index in structure.pattern.numbers)
        if units and column.kind == "text" and any(map(_BARE_NUMBER.search, stored)):
            column.kind = "number"  # a channel that reports a fault in words for a long time
        if index == structure.width and column.kind != "empty":
            column.kind = "text"  # the surplus fields of rows that are too long
        if column.kind in ("number", "empty"):
            column.unit = units[0] if len(units) == 1 else None
            column.rival_units = tuple(units) if len(units) > 1 else ()
        columns.append(column)
    while columns[-1].kind == "empty" and not columns[-1].named and len(columns) > 1:
        columns.pop()
    for column in columns:
        if column.kind == "number":
            _take_units_from_rows(column, columns)
    return columns


def _sample(column: Column) -> list[str]:
    """The first cells that are not empty."""
    cells = (match[0][:100] for block in column.blocks for match in re.finditer(".+", block))
    return list(islice(cells, SAMPLE))


def _kind(cells: list[str], expected: bool) -> str:
    kinds = Counter(map(kind, cells))
    if not kinds.keys() - {EMPTY}:
        return "empty"
    if kinds[TIME] > kinds[NUMBER] + kinds[TEXT]:
        return "time"
    if 2 * sum(bool(unit_of(cell)) for cell in cells) > len(cells):
        return "unit"
    numeric = kinds[NUMBER] > kinds[TEXT] or (expected and kinds[NUMBER] + kinds[MARKER])
    return "number" if numeric else "text"


def _take_units_from_rows(column: Column, columns: list[Column]) -> None:
    """A unit after each value, or in a column of its own, outranks the heading."""
    matches = filter(None, map(NUMBER_PATTERN.fullmatch, _sample(column)))
    suffixes = Counter(match[4] for match in matches)
    common = suffixes.most_common(1)[0][0] if suffixes else ""
    if unit := unit_of(common):
        column.unit, column.rival_units = unit, ()
        column.mixed_units = len({unit_of(suffix) for suffix in suffixes if suffix}) > 1
        column.suffix = "" if column.mixed_units else common
        return
    source = _unit_column(column, columns)
    if source is None:
        return
    counts = Counter(filter(None, map(unit_of, _sample(source))))
    unit = max(counts, key=lambda each: (is_voltage(each), counts[each]))
    column.unit, column.rival_units = unit, ()
    spellings = {cell for i in range(len(source.blocks)) for cell in set(source.cells(i))}
    if {unit_of(spelling) for spelling in spellings if kind(spelling) == TEXT} != {unit}:
        column.mixed_units, column.unit_column = True, source.index


def _unit_column(column: Column, columns: list[Column]) -> Column | None:
    """The column of units just after ``column``; or just before, if it serves no other."""
    kinds = ["", "", *(each.kind for each in columns), ""]
    before_that, before, _, after = kinds[column.index : column.index + 4]
    if after == "unit":
        source = columns[column.index + 1]
    elif before == "unit" and before_that != "number":
        source = columns[column.index - 1]
    else:
        return None
    if UNIT_LABEL.search(source.name) or re.search("(?i)scale|uom", source.name):
        return source
    # Single letters may give the thermocouple type, a channel, or true and false instead.
    cells = set(_sample(source))
    letters = all(len(cell) == 1 and cell.isascii() for cell in cells)
    doubtful = source.named or column.unit or cells == {"K"} or cells & {"J", "T"}
    return None if (letters and doubtful) or re.search("(?i)typ|chan", source.name) else source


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
        cells = _sample(column)
        notation = Notation(column.decimal or ("," if "," in "".join(cells) else "."), bool(given))
        values = [float(n[0]) for n in map(notation.split, cells[:50]) if isinstance(n, tuple)]
        column.typical = median([value for value in values if abs(value) < 1e30] or [0.0])
    return mark
