"""A heading, and names that are spread over several of its lines or merged cells."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise

from icepoint.logs.cells import Row, cell_at
from icepoint.logs.understand.names import UNIT_LABEL, is_any_unit, is_quantity, is_telling
from icepoint.logs.unit_names import unit_in

#: The first cell of a row that describes every channel, such as "Range,100mV,100mV".
_ROW_LABEL = re.compile(
    r"(?:ch|channels?|tag|names?|labels?|mode|range|type|sensor|comments?|scaling|x_dimension)$|.*:$",
    re.IGNORECASE,
)
#: What a row of units has for a channel that is not connected.
_UNUSED = re.compile(r"(?:n[/.]?[ac]\.?|none|off|skip|unused|-+)$", re.IGNORECASE)


@dataclass
class Heading:
    """``rows`` are the heading's rows, lined up with the data; ``names`` is the best of them."""

    rows: list[Row] = field(default_factory=list)
    names: Row = field(default_factory=list)
    index: int | None = None  # of the line with the names
    lines: dict[int, Row] = field(default_factory=dict)  # the rows that stand in the file, by index
    units: Row = field(default_factory=list)  # a row that the user says holds the units


def is_unit_row(row: Row, numbers: list[int]) -> bool:
    """Whether most of what stands over the columns of ``numbers`` is units."""
    cells = [cell for i in numbers if (cell := cell_at(row, i)) and not _UNUSED.match(cell)]
    units = sum(is_any_unit(cell) or cell[0] + cell[-1] in ("[]", "()") for cell in cells)
    return 2 * units > len(cells) or bool(units and UNIT_LABEL.search(row[0]))


def joined(lines: dict[int, Row], best: int, numbers: list[int]) -> Heading:
    """The heading of ``lines``, whose names are on line ``best`` and perhaps those next to it."""
    rows = list(lines.values())

    def is_part(index: int) -> bool:
        row = lines.get(index)
        if row is None or is_unit_row(row, numbers) or _ROW_LABEL.match(row[0]):
            return False
        if any(cell_at(row, i).isdecimal() for i in numbers):  # channel numbers name by themselves
            return False
        return len(set(row)) > 1 and any(row[1:])  # and so not a title

    first = last = best
    while is_part(first - 1) and last - first < 2:
        first -= 1
    while is_part(last + 1) and last - first < 2:
        last += 1
    lines = {
        i: row
        for i, row in lines.items()
        if i >= first or is_unit_row(row, numbers) or sum(map(bool, row)) > 2
    }  # those further up give other names at most
    if first == last or is_unit_row(lines[best], numbers):
        return Heading(rows, lines[best], best, lines)
    parts = [lines[i] for i in range(first, last + 1)]
    parts[0] = _spread(parts[0], parts[1], numbers)
    stacks = ([cell_at(part, i) for part in parts] for i in range(max(map(len, parts))))
    names = [" ".join(dict.fromkeys(filter(None, stack))) for stack in stacks]
    if _belong_together(parts, numbers):
        return Heading([*rows, parts[0]], names, best, lines)
    lines = {i: row for i, row in lines.items() if i >= best or sum(map(bool, row)) > 2}
    return Heading([*rows, names], lines[best], best, lines)


def _belong_together(parts: list[Row], numbers: list[int]) -> bool:
    """Whether no line would do alone. A line of settings above the names must not join them."""
    upper, lower = ([cell_at(part, i) for i in numbers] for part in (parts[0], parts[-1]))
    if len(set(lower) - {""}) < len(lower) or not parts[0][0] or not parts[-1][0]:
        return True
    filled = list(filter(None, upper))
    quantities = sum(name.isalpha() and is_quantity(name) for name in lower)
    nouns = len(numbers) > 2 and len(filled) == len(upper) and 2 * quantities > len(lower)
    return nouns or len(set(filled)) < len(filled)


def _spread(upper: Row, lower: Row, numbers: list[int]) -> Row:
    """Fill the gaps that merged cells leave in a text file, over columns of one family."""
    row = upper + [""] * (len(lower) - len(upper))
    stems = [re.sub(r"[\d\W]+|(?<= )[A-Z]$", "", name) for name in lower]
    filled = any(left == right != "" for left, right in pairwise(upper))  # as a workbook's are
    for i in range(1, len(lower)):
        alike = stems[i] == stems[i - 1] or lower.count(lower[i]) > 1
        # Names such as "Top" and "Bottom" say where; what they measure stands above the first.
        places = i in numbers and lower[i - 1] and not any(map(is_telling, lower[i - 1 : i + 1]))
        if not row[i] and lower[i] and (alike or (places and not filled and unit_in(row[i - 1]))):
            row[i] = row[i - 1]
    return row
