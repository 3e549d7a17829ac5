"""The layout of a file, found from its first lines: the heading and the first data row."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from icepoint.logs.cells import (
    NUMBER,
    TEXT,
    TIME,
    Row,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
)
from icepoint.logs.limits import LogError, check_shape
from icepoint.logs.records import Overrides
from icepoint.logs.split import Aligned, Pairs, Sentences, Splitter
from icepoint.logs.understand.delimiter import HEAD_LINES, NO_DATA, choose_splitter, delimiter_name
from icepoint.logs.understand.headings import Heading, HeadingFinder, listed_names
from icepoint.logs.understand.headings.joining import is_unit_row
from icepoint.logs.understand.names import COUNTER_NAME, TIME_NAME, UNIT_LABEL, is_telling
from icepoint.logs.understand.pattern import Pattern, find_pattern, rises
from icepoint.logs.unit_names import unit_of

__all__ = [
    "CLOSING", "HEAD_LINES", "NO_DATA", "Structure",
    "choose_splitter", "delimiter_name", "find_structure", "is_unknown_marker",
]  # fmt: skip

#: How the last words of a log begin.
CLOSING = re.compile("end|eof|done|stop|finish|complete", re.IGNORECASE)


@dataclass
class Structure:
    pattern: Pattern
    heading: Heading
    preamble: list[Row]  # every row above the data
    start: int  # index of the first data row
    width: int
    indexed: bool  # the first column of values is a time or a count, not a reading
    keeps_blanks: bool  # a single column, in which a blank line is a missing reading
    full_rows: bool  # rows hardly ever leave off their last numbers, so one that does is damaged
    indented: bool  # the first cell of a data row is empty
    texts: list[str] = field(default_factory=list)  # the preamble as the file has it


def find_structure(
    rows: list[Row], lines: list[str] | None, splitter: Splitter | None, overrides: Overrides
) -> Structure:
    """Where the table lies in ``rows``, the start of a file. A workbook has no ``splitter``."""
    given = overrides.first_data_line
    skip = given - 1 if given else max(overrides.header_line or 0, overrides.units_line or 0)
    window = rows[skip : skip + HEAD_LINES]
    check_shape(0, max(map(len, window), default=0))
    named = isinstance(splitter, Pairs)
    found = find_pattern(window, stamped=named or bool(splitter and splitter.stamp), named=named)
    if found is None:
        raise LogError(NO_DATA)
    pattern = found[0]
    held = [i for i, row in enumerate(window, skip) if pattern.holds(row)]
    underlines = len(held) > 1 and held[0] > skip and is_rule(rows[held[0]])
    if underlines and not named and len("".join(rows[held[0]])) > 2:
        del held[0]  # the line under a single column's name
    data = [rows[i] for i in held if pattern.fits(rows[i])][:50] or [rows[i] for i in held[:50]]
    if not data:
        raise LogError(NO_DATA)
    spaced = splitter is not None and splitter.delimiter == "spaces"
    worded = spaced and not isinstance(splitter, Aligned | Sentences)
    finder = HeadingFinder(rows, lines if worded else None, pattern, data)
    texts = lines or ["\t".join(row) for row in rows[: skip + HEAD_LINES]]

    start, headed = (skip, skip) if given else _first_row(finder, held, skip, named)
    if (asked := min(overrides.data_lines, default=start + 1) - 1) < start:
        start = headed = asked
    if isinstance(splitter, Pairs):
        heading = Heading([], splitter.names)
    else:
        heading = _heading(finder, texts, start, headed, overrides)
    indexed = _is_indexed(pattern, heading, data)
    modal = Counter(map(len, data)).most_common(1)[0][0]
    width = max(modal, len(heading.names), len(pattern.kinds))
    numbered = [i for i in held if not is_blank(rows[i])]
    double_spaced = len(numbered) > 2 and all(b - a > 1 for a, b in pairwise(numbered))
    keeps_blanks = width == 1 and not double_spaced
    if not given and not indexed and heading.index is not None and width > 1:
        while start - 1 > max(heading.lines) and is_unknown_marker(rows[start - 1], pattern):
            start -= 1
    short = sum(len(rows[i]) < len(pattern.kinds) for i in held if i >= start)
    full_rows = spaced or (splitter is not None and short <= max(1, len(held) / 5))
    indented = not any(rows[i][0].strip() for i in [i for i in held if i >= start][:2])
    return Structure(
        pattern, heading, rows[:start], start, width,
        indexed, keeps_blanks, full_rows, indented, texts[:start],
    )  # fmt: skip


def _heading(
    finder: HeadingFinder, texts: list[str], start: int, headed: int, overrides: Overrides
) -> Heading:
    if overrides.header_line:
        heading = finder.at(overrides.header_line - 1, start)
    elif overrides.header_line == 0:
        heading = Heading()
    else:
        heading = finder.above(headed)
        listed = listed_names(texts[:headed], finder.pattern, max(map(len, finder.data[:1])))
        if listed and (heading.index in listed.lines or not _is_better(heading, listed, headed)):
            heading = listed
    if line := overrides.units_line:
        heading.units = heading.lines[line - 1] = finder.lined_up(line - 1) or finder.rows[line - 1]
    return heading


def _is_better(heading: Heading, listed: Heading, start: int) -> bool:
    """Whether a line of names is to be believed rather than a list of them."""
    told = sum(map(is_telling, heading.names))
    touching = start - 1 in heading.lines and len(listed.names) > 2
    return told >= sum(map(is_telling, listed.names)) or (touching and all(heading.names))


def _is_indexed(pattern: Pattern, heading: Heading, data: list[Row]) -> bool:
    if pattern.kinds[pattern.lead] == TIME:
        return True
    if len(pattern.values) == 1:
        return False
    if name := "".join(heading.names[pattern.lead : pattern.lead + 1]):
        return bool(TIME_NAME.search(name) or COUNTER_NAME.match(name))
    return rises([row[pattern.lead] for row in data[:10]])


def is_unknown_marker(row: Row, pattern: Pattern) -> bool:
    """Whether ``row`` is a data row but for a word in place of its first reading."""
    first, *rest = pattern.found(row, pattern.values)
    if first != TEXT or is_comment(row) or any(map(is_statistic, row)):
        return False
    if rest:
        return set(rest) == {NUMBER}
    word = "".join(row).strip()
    return word.isalpha() and not unit_of(word) and not CLOSING.match(word)


def _first_row(finder: HeadingFinder, held: list[int], top: int, named: bool) -> tuple[int, int]:
    """The first data row, and the first row of the run whose heading names the columns."""
    if named:
        return held[0], held[0]
    if len(held) > 1 and not top and _is_row_of_channels(finder, held[0]):
        held = held[1:]
    while len(held) > 1 and _is_title(finder.rows[held[0]], finder.pattern):
        held = held[1:]
    start, headed = _first_run(finder, held)
    first = _above_odd_rows(finder, start, top)
    return first, first if headed == start else headed


def _is_row_of_channels(finder: HeadingFinder, index: int) -> bool:
    """Whether a line that could be the first row of data numbers the channels instead."""
    row, pattern = finder.rows[index], finder.pattern
    below = finder.lined_up(index + 1)
    over_units = is_unit_row(below, pattern.numbers) and not pattern.has_reading(below)
    if not finder.numbers_channels(row, over_units=over_units):
        return False
    return over_units or not pattern.fits(row) or not finder.above(index, reach=1).names


def _is_title(row: Row, pattern: Pattern) -> bool:
    """Whether ``row`` only starts as labelled data does, like "Run 1"."""
    short = len(row) < len(pattern.kinds)
    return short and pattern.lead > 0 and kind(row[0]) == TEXT and not pattern.has_reading(row)


def _above_odd_rows(finder: HeadingFinder, start: int, top: int) -> int:
    """Take in the rows just above ``start`` that lack only a proper time or count."""
    rows, pattern, first = finder.rows, finder.pattern, start
    while first > top and pattern.resembles(row := rows[first - 1]):
        if finder.numbers_channels(row) or any(cell.strip() for cell in row[len(rows[start]) :]):
            break
        first -= 1
    if first == start:
        return start
    # Words there may be the labels of settings, unless a heading stands right above them.
    labels = {row[pattern.lead] for row in rows[first:start]}
    worded = [label for label in labels if sum(map(str.isdigit, label)) <= 2]
    names = finder.above(first, reach=2).names
    headed = first == top > 0 or any(map(is_telling, names))
    return (
        first if not worded or (len(worded) < 3 and (headed or len(pattern.numbers) > 2)) else start
    )


def _first_run(finder: HeadingFinder, held: list[int]) -> tuple[int, int]:
    rows, pattern = finder.rows, finder.pattern
    runs = [[held[0]]]
    for before, i in pairwise(held):
        if all(is_blank(row) or pattern.resembles(row) for row in rows[before + 1 : i]):
            runs[-1].append(i)
        else:
            runs.append([i])

    def weight(run: list[int]) -> int:
        """Labelled rows look like a preamble's settings, so for them a heading counts most."""
        count = sum(pattern.fits(rows[i]) for i in run)
        names = finder.above(run[0], reach=1).names if pattern.lead else []
        headed = _is_table_heading(names, pattern) and not UNIT_LABEL.search(names[0])
        return count * 20 if headed else count

    longest = max(runs[:200], key=weight)
    names = finder.above(longest[0], reach=4).names
    for run in runs[: runs.index(longest)][:20]:
        own = finder.above(run[0], reach=4).names
        exact = sum(pattern.fits(rows[i]) for i in run)
        if any(_has_same_words(rows[i], rows[longest[-1]], pattern) for i in run):
            return run[0], run[0]
        related = set(own) & set(names) - {""} or not _is_table_heading(names, pattern)
        outranks = any(map(is_telling, own)) and not any(map(is_telling, names))  # a message
        if own and (own == names or (exact and (related or outranks))):
            return run[0], run[0]
        if (exact >= 3 and not pattern.lead) or (exact and not _is_table_heading(names, pattern)):
            return run[0], run[0] if own else longest[0]
    return longest[0], longest[0]


def _has_same_words(row: Row, data: Row, pattern: Pattern) -> bool:
    """Whether ``row`` gives its reading in the very words that the data does."""
    own, usual = ([re.sub(r"\d", "", c) for c in each if kind(c) == TEXT] for each in (row, data))
    return len(usual) > 1 and own == usual and pattern.fits(row)


def _is_table_heading(names: Row, pattern: Pattern) -> bool:
    """A lone word or two among the readings is more likely a message than a new heading."""
    if len(pattern.values) == 1:
        return sum(map(bool, names)) > 1 or any(
            "(" in name or "[" in name or unit_of(name) for name in names
        )
    return len({name for name in names if kind(name) == TEXT}) >= len(pattern.numbers)
