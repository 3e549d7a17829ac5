"""The layout of a file, found from its first lines: delimiter, heading and first data row."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from icepoint.logs.cells import (
    NUMBER,
    TEXT,
    TIME,
    is_blank,
    is_comment,
    is_rule,
    is_statistic,
    kind,
)
from icepoint.logs.limits import LogError, check_shape
from icepoint.logs.records import Overrides, Question
from icepoint.logs.split import DELIMITERS, LOOSE_STAMP, STAMP, Pairs, Row, Splitter
from icepoint.logs.understand.headings import (
    COUNTER_NAME,
    TIME_NAME,
    UNIT_LABEL,
    Heading,
    HeadingFinder,
)
from icepoint.logs.understand.pattern import Pattern, find_pattern, rises
from icepoint.logs.unit_names import unit_of

HEAD_LINES = 1500
NO_DATA = "No rows of numbers were found. A log needs a column of voltages or temperatures."

_CLOSING = re.compile("end|eof|done|stop|finish|complete", re.IGNORECASE)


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


class _Trial(NamedTuple):
    score: float
    splitter: Splitter
    pattern: Pattern
    rows: list[Row]


def choose_splitter(lines: list[str], overrides: Overrides) -> tuple[Splitter, list[Question]]:
    """The way of splitting ``lines`` that gives the most rows of clean numbers."""
    delimiter = delimiter_name(overrides.delimiter) or _declared(lines)
    lines = lines[(overrides.first_data_line or 1) - 1 :][:HEAD_LINES]
    if len(lines) > 300:  # the start for its heading, and the end in case the preamble is long
        lines = lines[:150] + lines[-150:]
    trials: dict[str, _Trial] = {}
    for rank, splitter in enumerate(_splitters(lines, delimiter)):
        named = isinstance(splitter, Pairs)
        rows = replace(splitter)(lines)
        found = find_pattern(rows, stamped=named or bool(splitter.stamp), named=named)
        if found is None:
            continue
        pattern, score = found
        least = 1 + bool(splitter.stamp)
        used = any(len(row) > least and pattern.holds(row) for row in rows)
        if used or delimiter or not DELIMITERS[splitter.delimiter]:
            trial = _Trial(score * (1 - rank / 100), splitter, pattern, rows)
            rival = trials.get(splitter.delimiter)
            trials[splitter.delimiter] = rival if rival and rival.score > trial.score else trial
    if not trials:
        raise LogError(NO_DATA)
    if "spaces" in trials and any(
        _has_labels(trial, trials["spaces"]) for trial in trials.values()
    ):
        del trials["spaces"]
    best = max(trials.values(), key=lambda trial: trial.score)
    single = trials.get("none")
    if single and best.splitter.delimiter in ("none", "comma", "spaces"):
        for name in ("comma", "spaces"):
            if name in trials and _contested(single, trials[name]):
                return _settle(single, trials[name], overrides)
    return best.splitter, []


def delimiter_name(given: str | None) -> str | None:
    """The name of a delimiter given by name or as its character."""
    if given is None or given in DELIMITERS:
        return given
    names = {mark: name for name, mark in DELIMITERS.items() if mark} | {"\\t": "tab"}
    if given not in names:
        raise LogError(f"Unknown delimiter {given!r}. Choose from {', '.join(DELIMITERS)}.")
    return names[given]


def _declared(lines: list[str]) -> str | None:
    match = re.fullmatch(r'"?sep=([,;|\t])"?[,;\t ]*', lines[0], re.IGNORECASE)
    return delimiter_name(match[1]) if match and match[1] in "".join(lines[1:50]) else None


def _splitters(lines: list[str], delimiter: str | None) -> list[Splitter]:
    text, splitters = "\n".join(lines), list[Splitter]()
    stamped, loosely = (2 * sum(map(bool, map(p.match, lines))) for p in (STAMP, LOOSE_STAMP))
    filled = sum(map(bool, lines))
    for name, mark in DELIMITERS.items():
        if delimiter not in (None, name) or not (delimiter or mark in text):
            continue
        if name == "pairs":
            splitters += filter(None, [Pairs.find(lines)])
        elif stamped > filled:
            splitters.append(Splitter(name, STAMP))
        else:
            splitters.append(Splitter(name, loose_signs=bool(re.search(r"\s\+ +\d", text))))
            if loosely > filled and name in ("comma", "semicolon"):
                splitters.append(Splitter(name, LOOSE_STAMP))
    return splitters


def _has_labels(trial: _Trial, spaced: _Trial) -> bool:
    """Whether the spaces only part the words of labels, such as "Bath 1", before a delimiter."""
    if trial.splitter.delimiter not in ("tab", "semicolon", "bar"):
        return False
    rows = [row for row in trial.rows if trial.pattern.fits(row)]
    worded = all(row[0][:1].isalpha() for row in rows)
    return worded and len(rows) >= max(sum(map(spaced.pattern.fits, spaced.rows)), 1)


def _contested(single: _Trial, split: _Trial) -> bool:
    """Whether each line is one number and also several: ``4,096`` or ``1 250.5``."""
    whole = [i for i, row in enumerate(single.rows) if single.pattern.fits(row)]
    parts = [i for i, row in enumerate(split.rows) if split.pattern.fits(row)]
    several = len(split.pattern.numbers) > 1
    return len(whole) >= len(parts) and (several or split.splitter.delimiter == "comma")


def _settle(single: _Trial, split: _Trial, overrides: Overrides) -> tuple[Splitter, list[Question]]:
    places = [i for i, row in enumerate(single.rows) if single.pattern.fits(row)]
    rows = [split.rows[i] for i in places]
    comma = split.splitter.delimiter == "comma"
    widths = {len(row) for row in rows}
    if len(widths) > 1 or widths == {1} or len(split.pattern.numbers) < 2:
        return single.splitter, []
    above = [row for row in split.rows[: places[0]] if not is_rule(row)]
    names = [name.strip() for name in above[-1]] if above else []
    matched = len(names) == len(rows[0])
    if matched:  # unless it is one name and its unit, as in "Spannung, mV"
        qualified = names[-1][:1] in "([" or (unit_of(names[-1]) and not unit_of(names[0]))
        if not qualified or TIME_NAME.search(names[0]) or COUNTER_NAME.match(names[0]):
            return split.splitter, []
    padded = any(re.match("0[0-9]", row[-1]) or row[-2].strip() == "-0" for row in rows)
    one_name = len(names) == 1 and not rises([row[0] for row in rows], evenly=True)
    if padded or (comma and (one_name or overrides.decimal == ",")) or (matched and not comma):
        return single.splitter, []
    if comma and overrides.decimal == "." and len(rows[0][-1].partition(".")[0]) != 3:
        return split.splitter, []
    question = Question(
        f"“{single.rows[places[0]][-1]}” could be one number or several columns: the "
        f"{'comma may be a decimal mark or' if comma else 'space may group digits or be'} "
        "a delimiter. Choose the delimiter.",
        "delimiter",
        choices=("none", split.splitter.delimiter),
    )
    return single.splitter, [question]


def find_structure(
    rows: list[Row], lines: list[str] | None, splitter: Splitter | None, overrides: Overrides
) -> Structure:
    """Where the table lies in ``rows``, the start of a file. A workbook has no ``splitter``."""
    given = overrides.first_data_line
    skip = given - 1 if given else overrides.header_line or 0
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
    finder = HeadingFinder(rows, lines if spaced else None, pattern, data)
    indexed = pattern.kinds[pattern.lead] == TIME or (
        len(pattern.values) > 1 and rises([row[pattern.lead] for row in data[:10]])
    )

    start, headed = (skip, skip) if given else _first_row(finder, held, named)
    if isinstance(splitter, Pairs):
        heading = Heading([], splitter.names)
    elif overrides.header_line is None:
        heading = finder.above(headed)
    elif overrides.header_line:
        heading = finder.at(overrides.header_line - 1, start)
    else:
        heading = Heading()
    first_name = "".join(heading.names[pattern.lead : pattern.lead + 1])
    if first_name and pattern.kinds[pattern.lead] != TIME:
        counts = TIME_NAME.search(first_name) or COUNTER_NAME.match(first_name)
        indexed = bool(counts) and len(pattern.values) > 1

    modal = Counter(map(len, data)).most_common(1)[0][0]
    width = max(modal, len(heading.names), len(pattern.kinds))
    numbered = [i for i in held if not is_blank(rows[i])]
    double_spaced = len(numbered) > 2 and all(b - a > 1 for a, b in pairwise(numbered))
    keeps_blanks = width == 1 and not double_spaced
    if not given and not indexed and heading.index is not None and width > 1:
        while start - 1 > heading.index and is_unknown_marker(rows[start - 1], pattern):
            start -= 1
    short = sum(len(rows[i]) < len(pattern.kinds) for i in held if i >= start)
    full_rows = spaced or (splitter is not None and short <= max(1, len(held) / 5))
    indented = not any(rows[i][0].strip() for i in [i for i in held if i >= start][:2])
    return Structure(
        pattern, heading, rows[:start], start, width, indexed, keeps_blanks, full_rows, indented
    )


def is_unknown_marker(row: Row, pattern: Pattern) -> bool:
    """Whether ``row`` is a data row but for a word in place of its first reading."""
    first, *rest = pattern.found(row, pattern.values)
    if first != TEXT or is_comment(row) or any(map(is_statistic, row)):
        return False
    if rest:
        return set(rest) == {NUMBER}
    word = "".join(row).strip()
    return word.isalpha() and not unit_of(word) and not _CLOSING.match(word)


def _first_row(finder: HeadingFinder, held: list[int], named: bool) -> tuple[int, int]:
    """The first data row, and the first row of the run whose heading names the columns."""
    rows, pattern = finder.rows, finder.pattern
    if named:
        return held[0], held[0]
    runs = [[held[0]]]
    for before, i in pairwise(held):
        if all(map(is_blank, rows[before + 1 : i])):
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
        related = set(own) & set(names) - {""} or not _is_table_heading(names, pattern)
        if own and (own == names or (exact and related)):
            return run[0], run[0]
        if (exact >= 3 and not pattern.lead) or (exact and not _is_table_heading(names, pattern)):
            return run[0], run[0] if own else longest[0]
    return longest[0], longest[0]


def _is_table_heading(names: Row, pattern: Pattern) -> bool:
    """A lone word or two among the readings is more likely a message than a new heading."""
    if len(pattern.values) == 1:
        return sum(map(bool, names)) > 1 or any(
            "(" in name or "[" in name or unit_of(name) for name in names
        )
    return len({name for name in names if kind(name) == TEXT}) >= len(pattern.numbers)
