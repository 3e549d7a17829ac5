"""The names and units of the columns, from the lines above the data."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from icepoint.logs.cells import (
    COMMENT,
    EMPTY,
    NUMBER,
    TEXT,
    TIME,
    is_blank,
    is_comment,
    is_rule,
    kind,
)
from icepoint.logs.split import Row
from icepoint.logs.understand.pattern import Pattern, rises
from icepoint.logs.unit_names import UNITS, is_voltage, unit_in, unit_of
from icepoint.units import Unit

REACH = 12  # lines above the data in which to look for its names

TIME_NAME = re.compile(
    r"time|zeit|temps\b|tiempo|tijd|date|datum|fecha|heure|elapsed|время|時|时|x_value"
    r"|^(?:t|t ?[_/] ?(?:m?s|min|h))$|(?<![a-z])(?:millis|seconds|secs?|minutes|hours|epoch)\b"
    r"|^ms$|^s$|[(\[](?:m?s|min|h)[)\]]",
    re.IGNORECASE,
)
COUNTER_NAME = re.compile(
    r"^(?:#|n[or]?\.?|i|id|idx|index|row|line|count(?:er)?|unnamed: 0|"
    r"(?:record|scan|sample|sweep|point|reading(?=.))s?[ _]?(?:#|no\.?|num\w*)?|number)$",
    re.IGNORECASE,
)
JUNCTION_NAME = re.compile(
    r"cj|(?<![a-z])t?rj|cold|junc|(?<![a-z])t?ref|ptemp|panel|terminal|internal|(?<![a-z])t?amb"
    r"|board|chip|room|vergleich|kaltstelle|klemme",
    re.IGNORECASE,
)
UNIT_LABEL = re.compile(r"unit(?!ed)|einheit", re.IGNORECASE)
_SETTING_LABEL = re.compile(r"typ|^tc$|sensor|range|thermocouple$", re.IGNORECASE)


@dataclass
class Heading:
    """``rows`` are the heading's rows, lined up with the data; ``names`` is the best of them."""

    rows: list[Row] = field(default_factory=list)
    names: Row = field(default_factory=list)
    index: int | None = None  # of the line with the names


@dataclass
class HeadingFinder:
    rows: list[Row]
    lines: list[str] | None  # given where words cannot simply be taken as cells
    pattern: Pattern
    data: list[Row]  # some data rows

    def above(self, start: int, reach: int = REACH) -> Heading:
        """The heading of the data that begins at ``start``."""
        found: dict[int, Row] = {}
        candidates = [i for i in range(max(start - 60, 0), start) if not is_rule(self.rows[i])]
        for distance, i in enumerate(reversed(candidates[-reach:])):
            row = self.lined_up(i)
            if self._is_heading(row, nearest=distance == 0):
                found[i] = row
            elif any(self._merit(each)[0] for each in found.values()) or self.pattern.holds(row):
                break
        if not found:
            return Heading()
        best = max(found, key=lambda i: (self._merit(found[i]), i))
        return Heading(list(found.values()), found[best], best)

    def at(self, index: int, start: int) -> Heading:
        """The heading whose names are known to be on line ``index``."""
        later = [self.lined_up(i) for i in range(index + 1, min(start, index + REACH))]
        names = self.lined_up(index)
        rows = [names, *(row for row in later if self._is_heading(row, nearest=False))]
        return Heading(rows, names, index)

    def lined_up(self, index: int) -> Row:
        row = [" ".join(cell.split()) for cell in self.rows[index]]
        if self.lines is not None:
            return self._from_words(self.lines[index], row)
        if is_comment(row) and row[0] != "#":
            row[0] = COMMENT.sub("", row[0], count=1)
        if self.pattern.stamped and row and kind(row[0]) == TIME:
            return ["", *row[1:]]
        if sum(map(bool, row)) == 1 and is_comment(self.rows[index]) and self._width > 1:
            return self._from_words(row[0], [])
        if row and len(row) == self._width - 1 and self._leaves_out_first(row):
            return ["", *row]
        return row

    @cached_property
    def _width(self) -> int:
        return Counter(map(len, self.data)).most_common(1)[0][0]

    @cached_property
    def _used(self) -> int:
        """The width without the empty cells that a spreadsheet pads rows with."""
        return 1 + max(i for row in self.data for i, cell in enumerate(row) if cell.strip())

    def _leaves_out_first(self, row: Row) -> bool:
        """Row names from R or pandas, and times added by a terminal, have no heading."""
        if not self.data[0][-1].strip() or TIME_NAME.search(row[0]) or COUNTER_NAME.match(row[0]):
            return False
        column = [each[0] for each in self.data]
        if self.pattern.kinds[0] == TIME:
            return True
        return bool(row[0]) and rises(column, evenly=True) and "".join(column).strip().isdigit()

    def _from_words(self, line: str, cells: Row) -> Row:
        """Find a way to group the words of ``line`` that gives one name per column."""
        line = COMMENT.sub("", line, count=1) if COMMENT.match(line) else line
        if self.pattern.stamped and cells and kind(cells[0]) == TIME:
            line = line.partition(cells[0])[2].lstrip("]:-> ")
        if '"' in line:
            options = [cells]
        else:
            options = [re.split(gap, line.strip()) for gap in (r"\s{2,}|\t", r"\s*[,;]\s*")]
            options += [_with_units_attached(line.split()), line.split()]
        for places in self._named_places():
            for names in options:
                if len(names) == len(places) and (places[0] == 0 or self._may_lack_first(names)):
                    row = [""] * self._width
                    for place, name in zip(places, names, strict=True):
                        row[place] = name
                    return row
        # A last column that is usually empty, such as a comment, still has a name.
        longer = [n for n in options if len(n) == self._width + 1 and unit_of(n[-1]) is None]
        return longer[0] if longer and re.match("(?i)comment|note|remark", longer[0][-1]) else []

    def _may_lack_first(self, names: Row) -> bool:
        return self._leaves_out_first(names) or all(map(unit_of, names))

    def _named_places(self) -> list[list[int]]:
        """The columns that may bear names: a unit or a clock can belong to the column before."""
        row = next(row for row in self.data if len(row) == self._width)
        every = list(range(self._width))
        own = [i for i in every if not (unit_of(row[i]) or row[i] in ("AM", "PM", "->"))]
        whole = [i for i in own if not (i and kind(row[i]) == kind(row[i - 1]) == TIME)]
        return [places for places in (every, own, whole, whole[1:]) if places]

    def _is_heading(self, row: Row, *, nearest: bool) -> bool:
        pattern = self.pattern
        if is_blank(row) or TIME in pattern.found(row, pattern.values):
            return False
        if not nearest and any(row[min(self._width, self._used + 4) + 2 :]):
            return False
        found = pattern.found(row, pattern.numbers)
        if NUMBER in found:  # channels may be named by number, after a named time column
            numbered = (row[i].isdigit() for i in pattern.numbers if kind(_at(row, i)) == NUMBER)
            timed = TIME_NAME.search(row[0]) or COUNTER_NAME.match(row[0])
            return nearest and bool(timed) and all(numbered) and len(row) >= len(pattern.kinds)
        worded = len(found) - found.count(EMPTY)
        return TEXT in found and (2 * worded >= len(found) or any(map(unit_of, row)))

    def _merit(self, row: Row) -> tuple[int, bool]:
        """Distinct names count; units alone, and words repeated in every column, do not."""
        cells = [_at(row, i) for i in range(max(self._used, len(self.pattern.kinds)))]
        readings = [cells[i] for i in self.pattern.numbers if cells[i]]
        units_only = len(readings) - sum(bool(unit_of(cell)) for cell in readings) <= (
            len(readings) > 1 and any(map(unit_of, readings))
        )
        names = {cell for cell in cells if cell and not unit_of(cell)}
        if units_only and (len(names) < 2 or len(readings) < 3):
            return 0, False
        return len(names), self._used > 1 and bool(TIME_NAME.search(cells[0]))


def _at(row: Row, index: int) -> str:
    return row[index] if index < len(row) else ""


def _with_units_attached(words: list[str]) -> Row:
    names: Row = []
    for word in words:
        last = names[-1] if names else ""
        unclosed = sum(map(last.count, "([")) > sum(map(last.count, ")]"))
        qualifies = word[0] in "([/" or word == "in" or unit_of(word)
        if names and (qualifies or unclosed or last.endswith(("/", " in"))):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def stated_units(heading: Heading, preamble: list[Row], pattern: Pattern, index: int) -> list[Unit]:
    """The units that the lines above the data give column ``index``: one, unless they disagree."""
    name = _at(heading.names, index)
    rows = [row for row in heading.rows if not _SETTING_LABEL.search(row[0]) or row[0] == name]
    units = [unit_in(name), *(unit_of(_at(row, index)) for row in rows)]
    if not any(units):
        # A line with only a first cell is a title or a setting, not a row of the heading.
        units = [
            unit_in(_at(row, index)) for row in rows if len(pattern.kinds) > 1 and any(row[1:])
        ]
    if not any(units) and not (TIME_NAME.search(name) or COUNTER_NAME.match(name)):
        others = set(heading.names) - {name, ""}
        about = (r for r in preamble[:-300:-1] if r and (name in r[:2] or UNIT_LABEL.search(r[0])))
        settings = (row for row in about if others.isdisjoint(map(str.strip, row)))
        nearest_first = (_unit_in_preamble(row, name, pattern, index) for row in settings)
        units = [next(filter(None, nearest_first), None)]
    distinct = [unit for unit in dict.fromkeys(units) if unit]
    return [unit for unit in distinct if unit != UNITS["K"] or len(distinct) == 1]


def _unit_in_preamble(row: Row, name: str, pattern: Pattern, index: int) -> Unit | None:
    cells = [cell.strip() for cell in row]
    if name and name in cells[:2]:  # a table of channel settings, with a row for this column
        units = {unit_of(cell) for cell in cells if cell != name} - {None, UNITS["K"]}
        return units.pop() if len(units) == 1 else None
    words = [word for cell in cells for word in re.split("[:=]", cell) if word.strip(" #%")]
    if len(words) < 2 or not UNIT_LABEL.search(words[0]):
        return None
    if len(words) > 2:  # a unit under each column
        return unit_of(_at(cells, index)) if len(cells) >= len(pattern.kinds) else None
    unit = unit_of(words[1])  # one unit for the file: it goes to the columns of its kind
    thermal = bool(JUNCTION_NAME.search(name) or re.search("(?i)temp", name))
    if unit is None or (is_voltage(unit) and thermal):
        return None
    return unit if is_voltage(unit) or thermal or len(pattern.numbers) == 1 else None
