"""The words of a heading shared out among columns that only spaces separate."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import TypeAlias

from icepoint.logs.cells import Row
from icepoint.logs.unit_names import unit_of

Span: TypeAlias = tuple[int, int]


def groupings(line: str) -> list[Row]:
    """The ways in which the words of ``line`` could form names, the likeliest first."""
    gaps = [re.split(gap, line.strip()) for gap in (r"\s{2,}|\t", r"\s*[,;]\s*")]
    return [*gaps, _with_units_attached(line.split()), line.split()]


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


def column_spans(lines: list[str], width: int) -> list[Span]:
    """Where on the line each column lies, if the data ``lines`` are aligned."""
    found = ([word.span() for word in re.finditer(r"\S+", line.expandtabs())] for line in lines)
    columns = zip(*(words for words in found if len(words) == width), strict=True)
    spans = [(min(s[0] for s in column), max(s[1] for s in column)) for column in columns]
    return spans if all(left[1] < right[0] for left, right in pairwise(spans)) else []


def by_position(line: str, spans: list[Span]) -> Row:
    """Each phrase of ``line`` in the column that it stands over; nothing if one stands over none.

    >>> by_position("        [s]   [deg C]", [(0, 2), (8, 11), (15, 21)])
    ['', '[s]', '[deg C]']
    """
    line = line.expandtabs()
    if len(spans) < 2 or "  " not in line.rstrip():
        return []
    row = [""] * len(spans)
    for phrase in re.finditer(r"\S+(?: \S+)*", line):
        under = [i for i, span in enumerate(spans) if _overlap(span, phrase.span()) > 0]
        pieces = [phrase]
        if len(under) > 1:  # names that only one space separates
            pieces = list(re.compile(r"\S+").finditer(line, *phrase.span()))
        for piece in pieces:
            overlap, place = max((_overlap(span, piece.span()), i) for i, span in enumerate(spans))
            if len(pieces) == 1 and (overlap < -3 or row[place]):
                return []
            row[place] = f"{row[place]} {piece[0]}".strip()
    return row


def _overlap(one: Span, other: Span) -> int:
    """The characters that both cover; negative for a gap."""
    return min(one[1], other[1]) - max(one[0], other[0])
