"""The pattern that the data rows of a table share, which tells them from every other line."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from icepoint.logs.cells import (
    EMPTY,
    MARKER,
    NUMBER,
    TEXT,
    TIME,
    Row,
    cell_at,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
    match_number,
    number_format,
)
from icepoint.logs.split import Continued
from icepoint.logs.understand.names import SETTING_LABEL, is_telling
from icepoint.logs.unit_names import unit_of

#: Numbers that a wrong delimiter has left stuck together or cut apart.
_DEBRIS = re.compile(
    r"[-+\d.,;:|/>\[\]\seE\"]*\d[-+.,;:|/>\[\]\seE\"]*|.*[;\t|]\s*[-+]?\s*\d.*|\S*[,;|]\S*"
)

_PLAIN_WORD = re.compile(r"[a-z]{2,}[.,:]?")


@dataclass(frozen=True)
class Pattern:
    """``kinds`` has a letter per column, up to the last that holds numbers or times."""

    kinds: str
    stamped: bool = False  # every line has a time, so a time does not make it data
    statistical: bool = False  # the data itself has labels such as "Avg"
    formats: tuple[frozenset[str], ...] = ()  # the ways in which each column writes its decimals

    @cached_property
    def values(self) -> list[int]:
        return [i for i, each in enumerate(self.kinds) if each in (NUMBER, TIME)]

    @cached_property
    def numbers(self) -> list[int]:
        return [i for i, each in enumerate(self.kinds) if each == NUMBER]

    @property
    def lead(self) -> int:
        return self.values[0]

    def found(self, row: Row, places: list[int]) -> list[str]:
        return [kind(row[i]) if i < len(row) else EMPTY for i in places]

    def holds(self, row: Row) -> bool:
        """Whether ``row`` is a data row, good or bad."""
        found = self.found(row, self.values)
        if "".join(found) == self.kinds:  # the usual case, with no labels
            return True
        led = found[0] == self.kinds[self.lead]
        if not led and found[0] not in (MARKER, EMPTY):
            return False
        labels = row if not led else [] if self.statistical else row[: self.lead]
        if is_comment(row) or any(map(is_statistic, labels)):
            return False
        starred = bool(row) and set(row[0]) == {"*"} and is_blank(row[1:])
        if not led and len(self.kinds) > 1 and (starred or is_rule(row)):
            return False
        readings = self.found(row, self.numbers)
        if NUMBER in readings:
            if 2 * found.count(TEXT) < len(found) + (len(found) < 4):
                return True
            # A reading makes a row, whatever the other columns hold.
            return led and (self._is_written_alike(row) or self.starts_with_reading(row))
        if MARKER in readings:
            return led or TEXT not in found
        return led and len(row) > 1 and not self.stamped

    def has_reading(self, row: Row) -> bool:
        """Whether ``row`` has a number beyond the time or count that it starts with."""
        return NUMBER in self.found(row, [i for i in self.numbers if i != self.lead])

    def starts_with_reading(self, row: Row) -> bool:
        """Whether a whole row's first value is a number with its column's decimals."""
        whole = len(row) >= len(self.kinds)
        return whole and self.is_usual(row, self.lead) and bool(number_format(row[self.lead]))

    def resembles(self, row: Row) -> bool:
        """Whether ``row`` is a data row but for its first value, such as a garbled time."""
        if len(row) < len(self.kinds) or not self.has_reading(row) or is_comment(row):
            return False
        labels = [cell for cell in row[: self.lead + 1] if kind(cell) == TEXT]
        if any(is_statistic(label) or SETTING_LABEL.search(label) for label in labels):
            return False
        if kind(row[self.lead]) == TEXT and is_statistic(row[self.lead].split()[0]):  # "Max T"
            return False
        digits = sum(map(str.isdigit, row[self.lead]))
        return digits > 2 or self._is_written_alike(row)

    def is_usual(self, row: Row, place: int) -> bool:
        """Whether the cell at ``place`` is a number written as that column writes them."""
        cell = cell_at(row, place)
        known = self.formats[place] if place < len(self.formats) else ()
        return kind(cell) == NUMBER and number_format(cell) in known

    def _is_written_alike(self, row: Row) -> bool:
        places = [i for i in self.numbers if i != self.lead]
        return len(row) >= len(self.kinds) and any(self.is_usual(row, i) for i in places)

    def fits(self, row: Row) -> bool:
        """Whether ``row`` has exactly this pattern. A marker fits among words as among numbers."""
        found = shape(row)
        if found == self.kinds or not found:
            return bool(found)
        kinds = self.kinds.ljust(len(row), TEXT)
        words = ["" if kinds[i] == TEXT and kind(c) == MARKER else c for i, c in enumerate(row)]
        return shape(words) == self.kinds

    def is_worded(self, row: Row) -> bool:
        """Whether ``row`` has words where the data has numbers, as a heading does."""
        found = self.found(row, self.numbers)
        return NUMBER not in found and 2 * found.count(TEXT) >= len(found)


def shape(row: Row) -> str:
    kinds = "".join(map(kind, row))
    if NUMBER not in kinds and TIME not in kinds:
        return ""
    return kinds.replace(MARKER, NUMBER).replace(EMPTY, TEXT).rstrip(TEXT)


def find_pattern(rows: list[Row], *, stamped: bool, named: bool) -> tuple[Pattern, float] | None:
    """The likeliest pattern in ``rows``, with a score that compares ways of splitting them."""
    shapes = [shape(row) if not is_comment(row) else "" for row in rows]
    counts = Counter(each for each in shapes if NUMBER in each)
    proven = {s for s, row in zip(shapes, rows, strict=True) if NUMBER in s and _has_number(row)}
    if proven:  # a word such as "invalid" in a message makes no column of readings
        counts = Counter({each: counts[each] for each in counts if each in proven})
    scored = [
        (_score(Pattern(kinds, stamped), rows, shapes, named), kinds)
        for kinds, _ in counts.most_common(8)
    ]
    if not scored:
        return None
    score, kinds = max(scored)
    labelled = [is_statistic(r[0]) for r, each in zip(rows, shapes, strict=True) if each == kinds]
    pattern = Pattern(kinds, stamped, statistical=_are_own_labels(labelled))
    held = [row for row in rows if pattern.holds(row)]
    if not held:
        return None
    refined = _refined(kinds, held)
    formats = tuple(_formats(held[:200], i) for i in range(len(refined)))
    return replace(pattern, kinds=refined, formats=formats), score * len(held) / counts[kinds]


def _are_own_labels(statistics: list[bool]) -> bool:
    """Whether labels such as "Max" are the data's own: on most rows, or singly among the others."""
    if statistics[0] and 2 * sum(statistics) > len(statistics):
        return True
    runs = [(flag, len(list(run))) for flag, run in groupby(statistics)]
    return (True, 1) in runs[1:-1]


def _has_number(row: Row) -> bool:
    return NUMBER in map(kind, row)


def is_message(row: Row) -> bool:
    """Whether ``row`` is a sentence cut into words, with no number before the first of them."""
    cells = [cell for cell in row if kind(cell) not in (TIME, MARKER, EMPTY)]
    plain = sum(bool(_PLAIN_WORD.fullmatch(cell)) for cell in cells)
    return (
        plain > 1
        and kind(cells[0]) == TEXT
        and 2 * list(map(kind, cells)).count(NUMBER) < len(cells)
    )


def _states_unit(row: Row, place: int, named: bool) -> bool:
    """Whether the number at ``place`` is a voltage or a temperature, among words."""
    number = match_number(row[place])
    united = unit_of(number[4] if number and number[4] else cell_at(row, place + 1))
    return bool(united) and (named or TEXT in map(kind, row[:place]))


def _formats(rows: list[Row], place: int) -> frozenset[str]:
    cells = {cell_at(row, place) for row in rows}
    return frozenset(number_format(cell) for cell in cells if kind(cell) == NUMBER)


def _score(pattern: Pattern, rows: list[Row], shapes: list[str], named: bool) -> float:
    places = [i for i, each in enumerate(shapes) if each == pattern.kinds]
    start = places[-1]  # of the last run, as a preamble may have rows of the same shape
    while start and shapes[start - 1] == pattern.kinds:
        start -= 1
    first = rows[places[len(places) // 2]]
    debris = sum(kind(c) == TEXT and bool(_DEBRIS.fullmatch(c[:200])) for c in first)
    score = len(places) * len(pattern.values) / (len(pattern.values) + 4 * debris)
    if len(places) == 1:
        score /= 4
    labels = {rows[i][0] for i in places}
    if not any(_has_number(rows[i]) for i in places):
        score /= 10
    logged = pattern.stamped or pattern.kinds[0] == TIME
    numbers = [i for i in pattern.numbers if kind(first[i]) == NUMBER] or pattern.numbers
    if logged and len(places) > 1 and _states_unit(first, numbers[0], named):
        score *= 6  # readings among other messages
    elif (
        not named and is_message(first) and not any(_states_unit(first, i, named) for i in numbers)
    ):
        score /= 4
    if named:
        return 3 * score * (1 + sum(isinstance(row, Continued) for row in rows) / len(places))
    varied = 2 * len(labels) > len(places) and "" not in labels
    if varied and kind(first[0]) == TEXT and not first[0][:1].isdigit():
        score = min(score, 20) / 10  # "setting, value" lines of a preamble
    above = [r for i in (places[0], start) for r in rows[max(i - 4, 0) : i] if not is_rule(r)]
    worded = [row for row in above if pattern.is_worded(row)]
    told = any(is_telling(cell_at(row, i).strip()) for row in worded for i in pattern.values[:50])
    return score * (3 if told else 2 if worded else 1)


def _refined(kinds: str, held: list[Row]) -> str:
    """Add the columns of numbers that are blank in most rows, and drop those of dashes or words."""
    letters = list(kinds.ljust(max(map(len, held)), TEXT))
    for i, letter in enumerate(letters):
        if letter == TEXT:
            cells = [row[i] for row in held if i < len(row)]
            found = Counter(map(kind, cells))
            if 2 * len(cells) > len(held) and found[NUMBER] > found[TEXT] + found[TIME]:
                letters[i] = NUMBER
    numeric = [i for i in range(len(letters)) if any(kind(cell_at(r, i)) == NUMBER for r in held)]
    for i, letter in enumerate(letters):
        if letter == NUMBER and numeric and i < numeric[0] and TIME not in letters[:i]:
            letters[i] = TEXT
    return "".join(letters).rstrip(TEXT)


def rises(cells: list[str], *, evenly: bool = False) -> bool:
    """Whether the cells count upward, as row numbers and elapsed times do."""
    try:
        steps = [b - a for a, b in pairwise(float(cell.replace(",", ".")) for cell in cells)]
    except ValueError:
        return False
    if not all(map(math.isfinite, steps)):
        return False
    if evenly:
        return len(steps) > 1 and 0 < max(steps) <= min(steps) * 1.001
    return bool(steps) and min(steps) > 0
