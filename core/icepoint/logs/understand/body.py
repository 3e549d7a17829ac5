"""The rows from the first data row on: data is stored by column, the rest is accounted for."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import zip_longest
from operator import itemgetter

from icepoint.logs.cells import (
    MARKER,
    NUMBER,
    TEXT,
    TIME,
    TIME_PATTERN,
    Row,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
)
from icepoint.logs.limits import check_shape
from icepoint.logs.lines import LineAccount, Role
from icepoint.logs.records import Overrides
from icepoint.logs.split import DELIMITERS
from icepoint.logs.statuses import Status
from icepoint.logs.understand.asides import Asides, heads_statistics, words
from icepoint.logs.understand.damage import cut_place, has_lost_digits, is_ragged, is_worded
from icepoint.logs.understand.structure import CLOSING, Structure, is_unknown_marker

LONGEST_FOOTER = 200  # rows under a heading of statistics
FEW_STATISTICS = 3  # more rows than this under such a heading could be data
LONGEST_GAP = 20_000  # lines without data that are held back in case they are the footer
LAST_LINES = 20  # these may be a footer that starts as the data does, so each is examined

_PLAIN_NUMBER = re.compile(
    r" *(?:[-+]? *[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)? *(?:°?[CF]|[mµu]?V)?"
    r"|0x[0-9A-Fa-f]{1,8})"
)

_ONES = str.maketrans("23456789", "1" * 8)

Numbered = list[tuple[int, Row]]


def _all_start_alike(rows: list[Row], leads: Callable[[str], object], widths: range) -> bool:
    """Whether ``leads`` takes each first cell. Cells that differ only in digits are tried once."""
    if not all(width in widths for width in set(map(len, rows))):
        return False
    shapes = "\n".join(map(itemgetter(0), rows)).translate(_ONES).split("\n")
    return len(shapes) == len(rows) and all(map(leads, set(shapes)))


class Body:
    """Collects rows. A line without a reading waits until what follows shows what it was.

    Blank lines, comments, statistics, repeated headings and the footer are left out. Any other
    line between data rows keeps its place, because it may stand for a failed reading.
    """

    def __init__(
        self, structure: Structure, delimiter: str | None, overrides: Overrides | None = None
    ) -> None:
        self.structure, self.pattern, self.delimiter = structure, structure.pattern, delimiter
        self.blocks: list[list[str]] = [[] for _ in range(structure.width + 1)]  # one for surplus
        self.block_rows: list[int] = []
        self.faults: dict[int, int] = {}
        self.cut_column: int | None = None  # in which the last row stops short
        self.other_heading: int | None = None  # the line on which the columns first change
        self.below: list[str] = []  # the lines under the data, once closed
        overrides = overrides or Overrides()
        self._asides, self._forced = Asides(structure, delimiter), set(overrides.data_lines)
        above = bytearray(map(self._asides.above_the_data, range(structure.start)))
        self.skipped = self._asides.could_be_data_above()  # and every line below that has words
        self.lines = LineAccount(above, [] if overrides.first_data_line else self.skipped.copy())
        self._rows: list[Row] = []
        self._stored = 0
        self._waiting: Numbered = []
        self._footer: Numbered | None = None
        self._foreign = False

    def add(self, rows: list[Row]) -> None:
        first = len(self.lines) + 1
        self.lines.roles += bytes(len(rows))  # each is a row unless it is left out
        end = max(len(rows) - 1 - LAST_LINES, 1)
        for line, row in enumerate(rows[:1], first):
            self._examine(line, row)
        self._add_middle(rows[1:end], first + 1)
        for line, row in enumerate(rows[end:], first + end):
            self._examine(line, row)
        self._store(len(self._rows) - 2)  # the last rows may yet be completed or found cut short

    def _add_middle(self, rows: list[Row], first: int) -> None:
        """Keep plain rows unexamined: all at once if they can be, as is usual."""
        lead, least = self.pattern.lead, len(self.pattern.kinds)
        widths = range(least, self.structure.width + 1)
        leads = (TIME_PATTERN if self.pattern.kinds[lead] == TIME else _PLAIN_NUMBER).fullmatch
        stamped = self.pattern.stamped  # so a message too starts with a time
        calm = self._is_calm()
        if calm and not (lead or stamped) and _all_start_alike(rows, leads, widths):
            self._rows += rows
            return
        for line, row in enumerate(rows, first):
            if (
                calm
                and len(row) in widths
                and leads(row[lead])
                and not (lead and row[0] and self._is_odd_label(row))
                and not (stamped and is_worded(row[least - 1]))
            ):
                self._rows.append(row)
            else:
                self._examine(line, row)
                calm = self._is_calm()

    def _is_calm(self) -> bool:
        return not (self._waiting or self._foreign or self._footer is not None)

    def close(self, *, cut: bool) -> None:
        """Finish. ``cut`` says that the last line has no line ending."""
        kept = self._end_of_data() if self._footer is None else 0
        for line, row in self._waiting[:kept]:
            self._keep_or_leave(line, row)
        if cut and self.lines.roles[-1] <= Role.CONTINUATION and kept == len(self._waiting):
            self._check_last_row()
        self._leave(self._footer or [], Role.STATISTIC)
        self._leave(self._waiting[kept:], Role.FOOTER)
        self._store(len(self._rows))
        between = DELIMITERS.get(self.delimiter or "tab") or " "
        self.below = [between.join(row) for _, row in self._waiting[kept:][:LONGEST_FOOTER]]

    def _is_odd_label(self, row: Row) -> bool:
        return row[0] in self._asides.labels or is_comment(row) or is_statistic(row[0])

    def _examine(self, line: int, row: Row) -> None:
        if not row and (role := self._asides.role(row)) and role != Role.BLANK:
            self._leave([(line, row)], role)
            return
        forced = line in self._forced
        if not forced and not self._is_data(row):
            self._waiting.append((line, row))
            if len(self._waiting) > LONGEST_GAP:
                self._settle()
            return
        if self._waiting:
            self._settle()
        if self._footer is None or forced:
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
        structure, lead, labels = self.structure, self.pattern.lead, self._asides.labels
        if not self.pattern.holds(row):
            if structure.indexed or self._waiting or lead:
                return False
            return is_unknown_marker(row, self.pattern) and words(row)[0] not in labels
        if structure.indented and row[0].strip() in labels:
            return False  # a setting of the next segment
        if self._is_without_readings(row):
            return False
        if self._waiting and is_ragged(row, structure, may_lack_start=False):
            return False  # it may belong to a footer
        # Totals may stand without a label, set off from the data and lacking its time.
        return not (structure.indexed and self._waiting and not "".join(row[: lead + 1]).strip())

    def _is_without_readings(self, row: Row) -> bool:
        """Whether ``row`` starts as the data does, and goes on with words only."""
        found = self.pattern.found(row, self.pattern.values[1:])
        if TEXT not in found or NUMBER in found or MARKER in found:
            return False
        return self.structure.indexed or not self.pattern.starts_with_reading(row)

    def _end_of_data(self) -> int:
        """How many of the lines after the last plain row still belong to the data."""
        pattern, count = self.pattern, 0
        for _, row in self._waiting:
            failed = pattern.holds(row) and len(pattern.kinds) <= len(row) <= self.structure.width
            if failed and self._is_last_word(row):
                break
            if not (failed or self._is_odd_row(row)):
                break
            count += 1
        return count

    def _is_last_word(self, row: Row) -> bool:
        """Whether a line that starts as the data does says goodbye, or names the columns."""
        said = [row[i] for i in self.pattern.numbers if kind(row[i]) == TEXT]
        names = len(set(said)) == len(said) > 2
        return names or any(CLOSING.match(word) for cell in said for word in cell.split())

    def _is_odd_row(self, row: Row) -> bool:
        """Whether ``row`` is data with something else in place of its time or count."""
        fitting = not any(cell.strip() for cell in row[self.structure.width :])
        return fitting and self.pattern.resembles(row) and self._asides.role(row) is None

    def _settle(self) -> None:
        """Decide about the lines between two data rows."""
        waiting, self._waiting = self._waiting, []
        filled = [(n, row) for n, row in waiting if not (is_rule(row) or self.pattern.holds(row))]
        changed = [line for line, row in filled if self._asides.is_other_heading(row)]
        repeated = any(self._asides.repeats_heading(row) for _, row in filled)
        if filled and not repeated and heads_statistics(filled[-1][1]):
            self._footer = self._footer or []
            self._leave(waiting, Role.STATISTIC)
        elif changed or repeated:
            self._leave(self._footer or [], Role.STATISTIC)
            self._foreign, self._footer = bool(changed), None
            self.other_heading = self.other_heading or next(iter(changed), None)
            self._leave(waiting, Role.REPEATED)
        elif self._footer is None:
            for line, row in waiting:
                self._keep_or_leave(line, row)
        else:
            self._leave(waiting, Role.STATISTIC)

    def _keep_or_leave(self, line: int, row: Row) -> None:
        """Deal with a line that stands among the data."""
        role, pattern = self._asides.role(row), self.pattern
        if is_blank(row) and row and self.structure.keeps_blanks:
            role = None
        held = pattern.holds(row) and not (self.structure.indented and role)
        if role == Role.STATISTIC and pattern.lead and len(pattern.values) > 1:
            held = pattern.fits(row)  # a label such as "Max" beside a time and a reading
        if held:
            self._keep(row)
        elif role is not None:
            self._leave([(line, row)], role)
        elif self._is_odd_row(row):
            self.lines.unsure.append(line)
            self._keep(row)
        else:
            labelled = self.structure.indexed and not pattern.stamped
            self._keep(row, Status.NOT_DATA if labelled else None)

    def _keep(self, row: Row, fault: Status | None = None) -> None:
        width = self.structure.width
        first = not self._stored and not self._rows and self.structure.heading.index is None
        if is_ragged(row, self.structure, may_lack_start=first and bool(self.delimiter)):
            fault = fault or Status.RAGGED
        if len(row) > width:
            surplus = (cell for cell in row[width:] if cell.strip())
            row[width:] = [(DELIMITERS[self.delimiter or "comma"] or " ").join(surplus)]
        if fault or self._foreign:
            self.faults[self._stored + len(self._rows)] = fault or Status.OTHER_HEADING
        self._rows.append(row or [""])

    def _leave(self, rows: Numbered, otherwise: Role) -> None:
        """Leave out ``rows``, each for its own reason if it shows one."""
        few = len(rows) <= FEW_STATISTICS
        for line, row in rows:
            role = self._asides.role(row)
            self.lines.roles[line - 1] = role or otherwise
            if role in (None, Role.MESSAGE):
                explained = otherwise == Role.STATISTIC and (few or not self.pattern.fits(row))
                if self._asides.is_like_data(row) and not explained:
                    self.lines.like_data.append(line)
            if not is_rule(row) or self.lines.like_data[-1:] == [line]:
                self.skipped.append(line)

    def _check_last_row(self) -> None:
        if len(self._rows) < 2 or self._footer is not None:
            return
        last, before = self._rows[-1], self._rows[-2]
        place = cut_place(last, before, self.pattern, pairs=self.delimiter == "pairs")
        end = len(last) - 1
        if place is None and end in self.pattern.numbers and self.blocks[end]:
            shortened = has_lost_digits(last[end], self.blocks[end][-1].split("\n")[-30:])
            place = end if shortened and is_blank(before[end + 1 :]) else None
        row = self._stored + len(self._rows) - 1
        if place is not None and self.faults.get(row, Status.RAGGED) == Status.RAGGED:
            self.faults[row], self.cut_column = Status.CUT_SHORT, place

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
