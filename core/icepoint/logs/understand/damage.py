"""Rows whose cells may have slipped out of their columns, or been cut short."""

from __future__ import annotations

import re

from icepoint.logs.cells import NUMBER, Row, kind, number_format
from icepoint.logs.understand.pattern import Pattern
from icepoint.logs.understand.structure import Structure

_UNIT_AFTER = re.compile(r"[0-9] ?[^0-9.,\s)-]+\s*$")


def is_worded(cell: str) -> bool:
    return cell.lstrip()[:1].isalpha()


def is_ragged(row: Row, structure: Structure, *, may_lack_start: bool) -> bool:
    """Whether a row has a number too many, or too few with nothing to show which is missing."""
    width, pattern = structure.width, structure.pattern
    count = len(pattern.kinds)
    surplus = [cell for cell in row[width:] if cell.strip()]
    worded_end = count < width and len(row) > count and is_worded(row[count])
    if NUMBER in map(kind, surplus[:1]) and not worded_end:
        return True
    if len(row) >= count or NUMBER not in map(kind, row) or _lacks_only_its_end(row, pattern):
        return False
    return structure.full_rows or may_lack_start


def _lacks_only_its_end(row: Row, pattern: Pattern) -> bool:
    """Whether the last cell is written as its own column's are, and as no later column's."""
    last = len(row) - 1
    later = (pattern.formats[i] for i in pattern.numbers if i > last)
    alike = any(number_format(row[last]) in formats for formats in later)
    return last > pattern.lead and pattern.is_usual(row, last) and not alike


def cut_place(last: Row, before: Row, pattern: Pattern, *, pairs: bool) -> int | None:
    """The column in which a last row without a line ending stops inside a number, if it does."""
    place = max((i for i, cell in enumerate(last) if cell.strip()), default=0)
    if place not in pattern.numbers or kind(last[place]) != NUMBER:
        return None
    if len(last) < min(len(before), len(pattern.kinds)):
        return place if place == len(last) - 1 else None
    if any(cell.strip() for cell in before[place + 1 :]) and not pairs:
        return None
    lost_unit = place < len(before) and _UNIT_AFTER.search(before[place])
    return place if lost_unit and not _UNIT_AFTER.search(last[place]) else None


def has_lost_digits(cell: str, earlier: list[str]) -> bool:
    """Whether ``cell`` has fewer decimals than the fixed format of the ``earlier`` cells."""
    formats = [number_format(each) for each in earlier if kind(each) == NUMBER]
    own = number_format(cell)
    fixed = len(formats) >= 8 and len(set(formats)) == 1
    return fixed and kind(cell) == NUMBER and formats[0] != own and formats[0].startswith(own)
