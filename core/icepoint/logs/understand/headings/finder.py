"""Which of the lines above the data are its heading."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from icepoint.logs.cells import (
    COMMENT,
    EMPTY,
    NUMBER,
    TEXT,
    TIME,
    Row,
    cell_at,
    is_blank,
    is_comment,
    is_rule,
    kind,
    number_format,
)
from icepoint.logs.understand.headings.joining import Heading, is_unit_row, joined
from icepoint.logs.understand.headings.words import Span, by_position, column_spans, groupings
from icepoint.logs.understand.names import (
    CHANNEL_NAME,
    COUNTER_NAME,
    SETTING_LABEL,
    TIME_NAME,
    is_any_unit,
    is_sentence,
    is_setting,
    is_telling,
)
from icepoint.logs.understand.pattern import Pattern, rises
from icepoint.logs.unit_names import unit_of

REACH = 12  # lines above the data in which to look for its names

_SETTING_CELL = re.compile(r"([^\W\d][\w .-]*)[:=] *(?:[-+]?\d[\d:./, -]*)?")


def _lists_settings(row: Row) -> bool:
    """Whether most cells are like "Start:10:15" or "Batch:". "TC:1,TC:2" numbers channels."""
    cells = [cell for cell in row if cell]
    settings = [found for found in map(_SETTING_CELL.fullmatch, cells) if found]
    valued = any(found[0][-1].isdigit() for found in settings)
    return valued and 2 * len({found[1] for found in settings}) > len(cells) > 1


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
            row, touching = self.lined_up(i), not distance or candidates[-distance] in found
            named = any(self._merit(each)[0] for each in found.values())
            worded = self._is_heading(row, nearest=distance == 0) and (
                (touching and not self._is_prose(i, row)) or self._is_telling(row)
            )
            if named and _lists_settings(row):
                break
            over_units = bool(found) and not named
            if worded or (touching and self.numbers_channels(row, over_units=over_units)):
                found[i] = row
            elif named or self.pattern.holds(row):
                break
        if not found:
            return Heading()
        # Words make better names than channel numbers do.
        naming = [i for i, r in found.items() if self._merit(r)[0] and not self.numbers_channels(r)]
        best = max(naming or found, key=lambda i: (self._merit(found[i]), i))
        if not self._is_shifted(best, found[best]):  # so a shorter line merely ends early
            for i, row in found.items():
                if self._is_shifted(i, row) and not is_unit_row(row, self.pattern.numbers):
                    found[i] = row[1:]
        return joined(found, best, self.pattern.numbers)

    def _is_shifted(self, index: int, row: Row) -> bool:
        return self.lines is None and len(row) == len(self.rows[index]) + 1

    def at(self, index: int, start: int) -> Heading:
        """The heading whose names are known to be on line ``index``."""
        later = {i: self.lined_up(i) for i in range(index + 1, min(start, index + REACH))}
        lines = {index: self.lined_up(index) or self.rows[index] or [""]}
        lines |= {i: row for i, row in later.items() if self._is_heading(row, nearest=False)}
        return joined(lines, index, self.pattern.numbers)

    def numbers_channels(self, row: Row, *, over_units: bool = False) -> bool:
        """Whether ``row`` names the channels by number, as "Time,101,102" does."""
        pattern = self.pattern
        if len(row) < len(pattern.kinds) or TIME in map(kind, row):
            return False
        places = [i for i in pattern.numbers if kind(row[i]) == NUMBER]
        names = [row[i].strip() for i in places]
        if not names or not all(re.fullmatch(r"\d+|\(\d+\)", name) for name in names):
            return False
        if len(set(names)) < len(names):
            return False
        label = row[0].strip()
        if TIME_NAME.search(label) or COUNTER_NAME.match(label) or CHANNEL_NAME.match(label):
            return True
        values = [int(name.strip("()")) for name in names]
        if over_units and len(values) > 1 and values == sorted(values):
            return not SETTING_LABEL.search(label)
        # With neither label nor units, they count up by one over readings that all have decimals.
        counting = values == list(range(values[0], values[0] + len(values))) and len(values) > 1
        others = [each for each in self.data if each != row][1:]
        readings = [i for i in places if i != pattern.lead]
        decimals = bool(others) and all(
            number_format(cell_at(each, i)) for each in others for i in readings
        )
        return counting and decimals and (not label or 0 in places)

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

    @cached_property
    def _spans(self) -> list[Span]:
        data = {id(row) for row in self.data}
        pairs = zip(self.rows, self.lines or (), strict=False)
        return column_spans([line for row, line in pairs if id(row) in data], self._width)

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
        if comment := COMMENT.match(line):
            line = " " * comment.end() + line[comment.end() :]
        placed = by_position(line, self._spans)
        if placed and all(map(is_any_unit, filter(None, placed))):
            return placed
        if self.pattern.stamped and cells and kind(cells[0]) == TIME:
            line = line.partition(cells[0])[2].lstrip("]:-> ")
        options = [cells] if '"' in line else groupings(line)
        if placed and not placed[0] and list(filter(None, placed)) == options[0]:
            return placed  # each phrase stands over a column of its own
        for places in self._named_places():
            if len(places) < self._width and self._is_gapped(placed):
                return placed
            for names in options:
                if len(names) == len(places) and (places[0] == 0 or self._may_lack_first(names)):
                    row = [""] * self._width
                    for place, name in zip(places, names, strict=True):
                        row[place] = name
                    return row
        # A last column that is usually empty, such as a comment, still has a name.
        longer = [n for n in options if len(n) == self._width + 1 and unit_of(n[-1]) is None]
        noted = longer and re.match("(?i)comment|note|remark", longer[0][-1])
        return longer[0] if noted else placed

    def _is_gapped(self, placed: Row) -> bool:
        """Whether names found by position leave out a column of numbers other than the first."""
        return bool(placed) and not all(placed[i] for i in self.pattern.numbers if i)

    def _may_lack_first(self, names: Row) -> bool:
        return self._leaves_out_first(names) or all(map(is_any_unit, names))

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
        if NUMBER in found or any(is_sentence(cell_at(row, i)) for i in pattern.numbers[:2]):
            return False
        if any(map(is_setting, row[:50])) and not any(map(is_telling, row[:50])):
            return False
        worded = len(found) - found.count(EMPTY)
        upper = not nearest and not row[0] and worded > 0  # a merged cell over several columns
        return TEXT in found and (2 * worded >= len(found) or upper or any(map(unit_of, row)))

    def _is_telling(self, row: Row) -> bool:
        """Whether the words show ``row`` to be a heading, though other lines stand under it."""
        names = [cell_at(row, i) for i in self.pattern.values]
        # "Sample" or "ID" labels a setting as often as it counts the rows.
        told = sum(is_telling(name) and not COUNTER_NAME.match(name) for name in names)
        if len(self.pattern.kinds) > 2 and self.lines is None:
            return told > 0 or all(names)
        return 2 * told >= len(names) and not row[0].endswith(":")

    def _is_prose(self, index: int, row: Row) -> bool:
        """Whether a line is a sentence that happens to have a word for each column."""
        words = self.lines[index].strip() if self.lines else ""
        if not re.fullmatch(r"\S+(?: \S+)+", words) or any(map(is_telling, row)):
            return False
        plain = [word for word in row[1:] if re.fullmatch(r"[a-z]{2,}[.,!]*", word)]
        return not row[0].islower() and 2 * len(plain) >= len(row) - 1

    def _merit(self, row: Row) -> tuple[int, bool]:
        """Distinct names count; units alone, and words repeated in every column, do not."""
        cells = [cell_at(row, i) for i in range(max(self._used, len(self.pattern.kinds)))]
        readings = [cells[i] for i in self.pattern.numbers if cells[i]]
        units_only = len(readings) - sum(bool(unit_of(cell)) for cell in readings) <= (
            len(readings) > 1 and any(map(unit_of, readings))
        )
        names = {cell for cell in cells if cell and not unit_of(cell)}
        if units_only and (len(names) < 2 or len(readings) < 3):
            return 0, False
        if is_unit_row(row, self.pattern.numbers) and sum(map(is_any_unit, cells)) > 1:
            return 0, False
        return len(names), self._used > 1 and bool(TIME_NAME.search(cells[0]))
