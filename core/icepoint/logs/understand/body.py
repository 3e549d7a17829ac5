"""The rows from the first data row on: data is stored by column, the rest is set aside."""

from __future__ import annotations

import re
from itertools import zip_longest

from icepoint.logs.cells import (
    NUMBER,
    TIME,
    TIME_PATTERN,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
)
from icepoint.logs.limits import check_shape
from icepoint.logs.split import DELIMITERS, Row
from icepoint.logs.statuses import Status
from icepoint.logs.understand.headings import UNIT_LABEL
from icepoint.logs.understand.structure import Structure, is_unknown_marker
from icepoint.logs.unit_names import bracketed_unit, unit_of

LONGEST_FOOTER = 200  # rows under a heading of statistics
LONGEST_GAP = 20_000  # lines without data that are held back in case they are the footer

_UNIT_AFTER = re.compile(r"[0-9] ?[^0-9.,\s]+\s*$")
_PLAIN_NUMBER = re.compile(r" *[-+]? *[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)? *")


class Body:
    """Collects rows. A line that is not data waits until what follows shows what it was.

    Blank lines, comments, statistics, repeated headings and the footer are left out. Any other
    line between data rows keeps its place, because it may stand for a failed reading.
    """

    def __init__(self, structure: Structure, delimiter: str | None) -> None:
        self.structure, self.pattern, self.delimiter = structure, structure.pattern, delimiter
        self.blocks: list[list[str]] = [[] for _ in range(structure.width + 1)]  # one for surplus
        self.block_rows: list[int] = []
        self.faults: dict[int, int] = {}
        self.skipped = _could_be_data(structure)  # line numbers
        self.other_heading: int | None = None  # the line on which the columns first change
        self._rows: list[Row] = []
        self._stored = 0
        self._line = structure.start
        self._waiting: list[tuple[int, Row]] = []
        self._footer: list[tuple[int, Row]] | None = None
        self._foreign = False
        self._known = {_words(row) for row in structure.preamble}
        self._labels = {words[0] for words in self._known if words}
        index = structure.heading.index
        self._heading = _words(structure.heading.names) if index is not None else None
        self._heading_line = None
        if index is not None and index < structure.start:
            self._heading_line = _words(structure.preamble[index])

    def add(self, rows: list[Row]) -> None:
        lead, width = self.pattern.lead, self.structure.width
        least = len(self.pattern.kinds)
        timed = self.pattern.kinds[lead] == TIME
        leads = (TIME_PATTERN if timed else _PLAIN_NUMBER).fullmatch
        stamped = self.pattern.stamped  # so a message too starts with a time
        keep, calm = self._rows.append, False
        for line, row in enumerate(rows, self._line + 1):
            if (
                calm
                and least <= len(row) <= width
                and leads(row[lead])
                and not (lead and row[0] and self._is_odd_label(row))
                and not (stamped and _worded(row[least - 1]))
            ):
                keep(row)
            else:
                self._examine(line, row)
                calm = not (self._waiting or self._foreign or self._footer is not None)
        self._line += len(rows)
        self._store(len(self._rows) - 2)  # the last rows may yet be completed or found cut short

    def close(self, *, cut: bool) -> None:
        """Finish. ``cut`` says that the last line has no line ending."""
        if cut and not self._waiting and self._footer is None and self._is_cut_short():
            self.faults[self._stored + len(self._rows) - 1] = Status.CUT_SHORT
        self._skip((self._footer or []) + self._waiting)
        self._store(len(self._rows))

    def _is_odd_label(self, row: Row) -> bool:
        return row[0] in self._labels or is_comment(row) or is_statistic(row[0])

    def _examine(self, line: int, row: Row) -> None:
        if not self._is_data(row):
            if row or self.structure.keeps_blanks or self._waiting:
                self._waiting.append((line, row))
            if len(self._waiting) > LONGEST_GAP:
                self._settle()
            return
        if self._waiting:
            self._settle()
        if self._footer is None:
            self._keep(row)
            return
        self._footer.append((line, row))
        timed = self.pattern.kinds[self.pattern.lead] == TIME and self.pattern.fits(row)
        if timed or len(self._footer) > LONGEST_FOOTER:  # it was no footer after all
            rows, self._footer = self._footer, None
            if not timed:
                self._foreign, self.other_heading = True, self.other_heading or rows[0][0] - 1
            for _, each in rows:
                self._keep(each)

    def _is_data(self, row: Row) -> bool:
        structure, lead = self.structure, self.pattern.lead
        if not self.pattern.holds(row):
            if structure.indexed or self._waiting or lead:
                return False
            return is_unknown_marker(row, self.pattern) and _words(row)[0] not in self._labels
        if structure.indented and row[0].strip() in self._labels:
            return False  # a setting of the next segment
        # Totals may stand without a label, set off from the data and lacking its time.
        return not (structure.indexed and self._waiting and not "".join(row[: lead + 1]).strip())

    def _settle(self) -> None:
        """Decide about the lines between two data rows."""
        waiting, self._waiting = self._waiting, []
        filled = [(line, row) for line, row in waiting if not is_rule(row)]
        changed = [line for line, row in filled if self._is_other_heading(row)]
        repeated = any(_words(row) in (self._heading, self._heading_line) for _, row in filled)
        if filled and not repeated and _heads_statistics(filled[-1][1]):
            self._footer = self._footer or []
        elif changed or repeated:
            self._skip(self._footer or [])
            self._foreign, self._footer = bool(changed), None
            self.other_heading = self.other_heading or next(iter(changed), None)
        elif self._footer is None:
            for line, row in waiting:
                if self._is_aside(row):
                    self._skip([(line, row)])
                else:
                    labelled = self.structure.indexed and not self.pattern.stamped
                    self._keep(row, Status.NOT_DATA if labelled else None)
            return
        self._skip(waiting)

    def _is_aside(self, row: Row) -> bool:
        if is_blank(row):
            return not (self.structure.keeps_blanks and row)
        words = _words(row)
        if not words or is_rule(row) or is_comment(row) or any(map(is_statistic, row)):
            return True
        return words in self._known or (len(words) > 1 and words[0] in self._labels)

    def _is_other_heading(self, row: Row) -> bool:
        """Whether ``row`` gives the columns new names or units."""
        words = _words(row)
        if not words or words in self._known or words == self._heading or self.delimiter == "pairs":
            return False
        if NUMBER in self.pattern.found(row, self.pattern.numbers):
            return False
        units = any(unit_of(word) or bracketed_unit(word) for word in words)
        if is_comment(row) or len(row) < len(self.pattern.kinds):
            return False
        shared = set(words) & set(self._heading or ())
        if words[0] in self._labels and not shared and not UNIT_LABEL.search(words[0]):
            return units and all(unit_of(word) for word in words[1:]) and len(words) > 1
        return units or (bool(shared) and len(words) >= len(self._heading or ()))

    def _keep(self, row: Row, fault: Status | None = None) -> None:
        width, kinds = self.structure.width, self.pattern.kinds
        surplus = [cell for cell in row[width:] if cell.strip()]
        worded_end = len(kinds) < width and len(row) > len(kinds) and _worded(row[len(kinds)])
        if NUMBER in map(kind, surplus[:1]) and not worded_end:
            fault = fault or Status.RAGGED
        short = len(row) < len(kinds) and NUMBER in map(kind, row)
        first = not self._stored and not self._rows and self.structure.heading.index is None
        if short and (self.structure.full_rows or (first and self.delimiter)):
            fault = fault or Status.RAGGED  # nothing shows which of its fields is missing
        if len(row) > width:
            row[width:] = [(DELIMITERS[self.delimiter or "comma"] or " ").join(surplus)]
        if fault or self._foreign:
            self.faults[self._stored + len(self._rows)] = fault or Status.OTHER_HEADING
        self._rows.append(row or [""])

    def _skip(self, rows: list[tuple[int, Row]]) -> None:
        self.skipped += [line for line, row in rows if not is_rule(row)]

    def _is_cut_short(self) -> bool:
        """Whether the last row stops inside a number, going by the rows before it."""
        if len(self._rows) < 2:
            return False
        last, before = self._rows[-1], self._rows[-2]
        place = max((i for i, cell in enumerate(last) if cell.strip()), default=0)
        if place not in self.pattern.numbers or kind(last[place]) != NUMBER:
            return False
        if len(last) < min(len(before), len(self.pattern.kinds)):
            return place == len(last) - 1
        if any(cell.strip() for cell in before[place + 1 :]) and self.delimiter != "pairs":
            return False
        if place < len(before) and _UNIT_AFTER.search(before[place]):
            return not _UNIT_AFTER.search(last[place])
        stored = self.blocks[place][-1].split("\n")[-30:] if self.blocks[place] else []
        tails = [_tail(cell) for cell in stored if kind(cell) == NUMBER]
        tail = _tail(last[place])
        fixed_format = len(tails) >= 8 and len(set(tails)) == 1
        return fixed_format and tails[0] != tail and tails[0].startswith(tail)

    def _store(self, count: int) -> None:
        if count <= 0:
            return
        rows = self._rows[:count]
        del self._rows[:count]
        self._stored += count
        check_shape(self._stored, self.structure.width)
        self.block_rows.append(count)
        columns = zip_longest(*rows, fillvalue="")
        for blocks in self.blocks:
            cells = next(columns, None)
            text = "\n" * (count - 1) if cells is None else "\n".join(map(str.strip, cells))
            if cells is not None and text.count("\n") >= count:
                text = "\n".join(cell.strip().replace("\n", "\r") for cell in cells)
            blocks.append(text)


def _could_be_data(structure: Structure) -> list[int]:
    """The lines above the data that look like it, or that have readings under its heading."""
    pattern, names = structure.pattern, structure.heading.index
    first = (names or structure.start) if pattern.lead else 0
    return [
        i + 1
        for i, row in enumerate(structure.preamble)
        if (i >= first and pattern.fits(row))
        or (names is not None and i > names and NUMBER in pattern.found(row, pattern.numbers))
    ]


def _words(row: Row) -> tuple[str, ...]:
    """A row without its padding and times, to recognise it when it comes again."""
    return tuple(" ".join(cell.split()) for cell in row if cell.strip() and kind(cell) != TIME)


def _worded(cell: str) -> bool:
    return cell.lstrip()[:1].isalpha()


def _heads_statistics(row: Row) -> bool:
    cells = [cell for cell in row if cell.strip()]
    bare = NUMBER not in map(kind, cells) and not re.search("[:=] *[-+0-9]", "".join(cells))
    return bare and not is_comment(row) and 2 * sum(map(is_statistic, cells)) >= len(cells)


def _tail(cell: str) -> str:
    """The format of a number from its decimal mark on."""
    return re.sub("[0-9]", "0", cell.strip().lstrip("+- 0123456789")).replace("+", "-")
