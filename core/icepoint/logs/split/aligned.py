"""Lines whose cells cannot be found by counting words: aligned tables with gaps, and sentences."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from icepoint.logs.cells import NUMBER, Row, kind
from icepoint.logs.split.delimited import LOOSE_STAMP, Splitter, unstamp
from icepoint.logs.unit_names import UNIT

#: Groups: the words before a reading, and the reading with its unit.
_SENTENCE = re.compile(
    rf"(.*?[^\W\d][^\s\d]*) +([-+]?(?:\d+(?:[.,]\d+)?|nan) ?(?:{UNIT}))(?![\w/])", re.IGNORECASE
)
#: A number beside the reading that is more than a word of its sentence, and so a column.
_FURTHER_VALUE = re.compile(r"(?<!\S)[-+]?\d+(?:[.,]\d+(?!\S)|\s*$)")
_TWO_NUMBERS = re.compile(r"[-+]?[\d.,]+(?:  +[-+]?[\d.,]+)+")


@dataclass
class Aligned(Splitter):
    """Cuts lines at fixed places, so that a cell may be empty or hold several words."""

    cuts: tuple[int, ...] = ()

    @classmethod
    def find(cls, lines: list[str]) -> Aligned | None:
        """A splitter for ``lines``, if their numbers are aligned but their words vary in count."""
        counts = [sum(kind(word) == NUMBER for word in line.split()) for line in lines]
        usual = sorted(filter(None, counts))[len(counts) // 2 - counts.count(0) // 2 - 1 :][:1]
        data = [line for line, n in zip(lines, counts, strict=True) if usual and 2 * n >= usual[0]]
        data = data[len(data) // 8 :]  # the first may belong to a preamble
        if len({len(line.split()) for line in data}) < 2 or any("\t" in line for line in data):
            return None
        width = min(max(map(len, data)), 2000)
        places = zip(*(line.ljust(width)[:width] for line in data), strict=True)
        ink = "".join(" " if set(place) == {" "} else "x" for place in places)
        cuts = [gap.end() - 1 - len(gap[0]) // 2 for gap in re.finditer(r"(?<=x)  +(?=x)", ink)]
        splitter = cls("spaces", cuts=tuple(cuts))
        # A long line of the preamble may have covered the gap between two columns.
        merged = any(map(_TWO_NUMBERS.fullmatch, splitter._cut(data[-1]))) if cuts else False
        return splitter if cuts and not merged else None

    def __call__(self, lines: list[str]) -> list[Row]:
        return [self._cut(line) for line in lines]

    def _cut(self, line: str) -> Row:
        cuts = [0]
        for cut in self.cuts:  # a word that reaches over a cut stays whole, on its longer side
            start = line.rfind(" ", 0, cut + 1) + 1
            end = f"{line} ".find(" ", cut)
            inside = start <= cut < end
            cuts.append(
                max(cuts[-1], (start if end - cut > cut - start else end) if inside else cut)
            )
        row = [line[a:b].strip() for a, b in pairwise([*cuts, len(line)])]
        return row if any(row) else []


@dataclass
class Sentences(Splitter):
    """Splits messages such as "'Oven': state 26.4 °C" into a time, their words and the reading."""

    varied: bool = False  # the readings come in messages of different lengths

    @classmethod
    def find(cls, lines: list[str]) -> Sentences | None:
        """A splitter for ``lines``, if messages give one reading each, in different words or
        among other messages."""
        stamps, rests = unstamp(lines, LOOSE_STAMP)
        found = [(match, rest) for rest in rests if (match := _SENTENCE.match(rest[:500]))]
        lengths = [len(match[1].split()) for match, _ in found]
        recurring = {length for length in lengths if lengths.count(length) > 1}
        several = sum(bool(_SENTENCE.search(rest[:500], match.end())) for match, rest in found)
        beside = [(match[1], rest[match.end() :]) for match, rest in found]
        wordings = Counter(
            re.sub(r"\d", "", before)
            for before, after in beside
            if not _FURTHER_VALUE.search(f"{before} {after}")
        )
        repeated = max(wordings.values(), default=0) > 2
        if not (len(recurring) > 1 or repeated) or 2 * several > len(found):
            return None
        stamp = LOOSE_STAMP if 2 * sum(map(bool, stamps)) > len(found) else None
        return cls("spaces", stamp, varied=len(recurring) > 1)

    def _split(self, lines: list[str]) -> list[Row]:
        found = ((_SENTENCE.match(line[:500]), line.strip()) for line in lines)
        return [[*match.groups()] if match else [line] * bool(line) for match, line in found]
