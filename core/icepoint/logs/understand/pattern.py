"""The pattern that the data rows of a table share, which tells them from every other line."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from icepoint.logs.cells import (
    EMPTY,
    MARKER,
    NUMBER,
    TEXT,
    TIME,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
)
from icepoint.logs.split import Row

#: Numbers that a wrong delimiter has left stuck together or cut apart.
_DEBRIS = re.compile(
    r"[-+\d.,;:|/>\[\]\seE\"]*\d[-+.,;:|/>\[\]\seE\"]*|.*[;\t|]\s*[-+]?\s*\d.*|\S*[,;|]\S*"
)


@dataclass(frozen=True)
class Pattern:
    """``kinds`` has a letter per column, up to the last that holds numbers or times."""

    kinds: str
    stamped: bool = False  # every line has a time, so a time does not make it data
    statistical: bool = False  # the data itself has labels such as "Avg"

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
            return 2 * found.count(TEXT) < len(found) + (len(found) < 4)
        if MARKER in readings:
            return led or TEXT not in found
        return led and len(row) > 1 and not self.stamped

    def fits(self, row: Row) -> bool:
        """Whether ``row`` has exactly this pattern."""
        return shape(row) == self.kinds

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
    scored = [
        (_score(Pattern(kinds, stamped), rows, shapes, named), kinds)
        for kinds, _ in counts.most_common(8)
    ]
    if not scored:
        return None
    score, kinds = max(scored)
    labelled = [is_statistic(r[0]) for r, each in zip(rows, shapes, strict=True) if each == kinds]
    pattern = Pattern(kinds, stamped, statistical=labelled[0] and 2 * sum(labelled) > len(labelled))
    held = [row for row in rows if pattern.holds(row)]
    if not held:
        return None
    return replace(pattern, kinds=_refined(kinds, held)), score * len(held) / counts[kinds]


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
    if named:
        return 3 * score
    varied = 2 * len(labels) > len(places) and "" not in labels
    if varied and kind(first[0]) == TEXT and not first[0][:1].isdigit():
        score = min(score, 20) / 10  # "setting, value" lines of a preamble
    above = [r for i in (places[0], start) for r in rows[max(i - 4, 0) : i] if not is_rule(r)]
    return 3 * score if any(map(pattern.is_worded, above)) else score


def _refined(kinds: str, held: list[Row]) -> str:
    """Add the columns of numbers that are blank in most rows."""
    letters = list(kinds.ljust(max(map(len, held)), TEXT))
    for i, letter in enumerate(letters):
        if letter == TEXT:
            cells = [row[i] for row in held if i < len(row)]
            found = Counter(map(kind, cells))
            if 2 * len(cells) > len(held) and found[NUMBER] > found[TEXT] + found[TIME]:
                letters[i] = NUMBER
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
