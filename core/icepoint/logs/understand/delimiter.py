"""The way of splitting a file's lines, found by trying each on the first of them."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from icepoint.logs.cells import NUMBER, TEXT, TIME, Row, is_rule, kind
from icepoint.logs.limits import LogError
from icepoint.logs.records import Overrides, Question
from icepoint.logs.split import DELIMITERS, LOOSE_STAMP, STAMP, Aligned, Pairs, Sentences, Splitter
from icepoint.logs.understand.names import COUNTER_NAME, TIME_NAME
from icepoint.logs.understand.pattern import Pattern, find_pattern, is_message, rises
from icepoint.logs.unit_names import unit_of

HEAD_LINES = 1500
NO_DATA = "No rows of numbers were found. A log needs a column of voltages or temperatures."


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
            trials[splitter.delimiter] = _better(rival, trial) if rival else trial
    if not trials:
        raise LogError(NO_DATA)
    if "spaces" in trials and any(
        _has_labels(trial, trials["spaces"]) for trial in trials.values()
    ):
        del trials["spaces"]
    if "spaces" in trials and "tab" in trials and _is_tabbed(trials["tab"], trials["spaces"]):
        del trials["spaces"]
    best = max(trials.values(), key=lambda trial: trial.score)
    single = trials.get("none")
    if single and best.splitter.delimiter in ("none", "comma", "spaces"):
        for name in ("comma", "spaces"):
            if name in trials and _contested(single, trials[name]):
                return _settle(single, trials[name], overrides)
    return best.splitter, []


def _better(first: _Trial, second: _Trial) -> _Trial:
    """Of two ways to split at the same delimiter."""
    if not isinstance(second.splitter, Aligned | Sentences):
        return first if first.score > second.score else second
    wins = _sound_rows(second) > _sound_rows(first)  # or else counting words does as well
    if isinstance(second.splitter, Sentences):
        wins = (wins and second.splitter.varied) or _mistakes_messages(first, second)
    return second._replace(score=max(first.score, second.score)) if wins else first


def _mistakes_messages(words: _Trial, sentences: _Trial) -> bool:
    """Whether counting words finds rows in mere messages, such as "Connected to port 1883"."""
    pattern, pairs = words.pattern, zip(words.rows, sentences.rows, strict=True)
    others = [row for row, sentence in pairs if not sentences.pattern.fits(sentence)]
    held = list(filter(pattern.holds, others))
    places = [i for i in pattern.numbers if i > pattern.kinds.rfind(TIME)]  # not a date's day
    numbered = [row for row in others if NUMBER in pattern.found(row, places)]
    if any(pattern.holds(row) and not is_message(row) for row in numbered):
        return False
    outnumbered = sum(map(is_message, held)) > len(words.rows) - len(others)
    return outnumbered or any(map(is_message, numbered))


def _sound_rows(trial: _Trial) -> int:
    pattern = trial.pattern
    if isinstance(trial.splitter, Aligned):  # an empty cell is in its place
        return sum(pattern.holds(row) and _is_clean(row, pattern) for row in trial.rows)
    return sum(map(pattern.fits, trial.rows))


def _is_clean(row: Row, pattern: Pattern) -> bool:
    found = pattern.found(row, pattern.numbers)
    return NUMBER in found and TEXT not in found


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
            if (
                loosely > filled
                and name in ("comma", "semicolon")
                and not _has_own_time(lines, mark)
            ):
                splitters.append(Splitter(name, LOOSE_STAMP))
        if name == "spaces":
            splitters += filter(None, [Aligned.find(lines), Sentences.find(lines)])
    return splitters


def _has_own_time(lines: list[str], mark: str) -> bool:
    """Whether the first cell is a date and a clock, which a stamp would cut in two."""
    cut = [line.partition(mark)[0] for line in lines if LOOSE_STAMP.match(line)]
    return 2 * sum(kind(cell) == TIME and " " in cell.strip() for cell in cut) > len(cut)


def _has_labels(trial: _Trial, spaced: _Trial) -> bool:
    """Whether the spaces only part the words of labels, such as "Bath 1", before a delimiter."""
    if trial.splitter.delimiter not in ("tab", "semicolon", "bar"):
        return False
    rows = [row for row in trial.rows if trial.pattern.fits(row)]
    worded = all(row[0][:1].isalpha() for row in rows)
    return worded and len(rows) >= max(sum(map(spaced.pattern.fits, spaced.rows)), 1)


def _is_tabbed(tabbed: _Trial, spaced: _Trial) -> bool:
    """Whether tabs alone part the numbers and the heading, so that spaces lie within cells."""

    def is_headed(trial: _Trial) -> bool:
        above = takewhile(lambda row: not trial.pattern.fits(row), trial.rows)
        return any(len(row) > 1 and trial.pattern.is_worded(row) for row in above)

    held = [sum(map(trial.pattern.holds, trial.rows)) for trial in (tabbed, spaced)]
    whole = len(tabbed.pattern.numbers) >= len(spaced.pattern.numbers) and 2 * held[0] > held[1]
    return whole and is_headed(tabbed) >= is_headed(spaced)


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
