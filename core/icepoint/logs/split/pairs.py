"""Lines of ``name = value`` pairs to rows, with a column for each name."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

from icepoint.logs.cells import NUMBER, Row, kind
from icepoint.logs.split.delimited import LOOSE_STAMP, Continued, Splitter, Unsplit, unstamp
from icepoint.logs.unit_names import UNIT

_VALUE = (
    r"(?:[-+] +)?[^\s,;|}=]*(?:,[0-9][^\s,;|}=]*)?(?![^\s,;|}])"
    rf"(?: (?i:{UNIT})(?![\w/])(?! *[=:]))?"
)
_PAIR = re.compile(
    rf'"?(?<![^\W\d])([^\W\d][\w .()\[\]°/#-]{{0,40}}?)"? *[=:][ \t]*("[^"]*"|{_VALUE})'
)
#: What a logging library puts before a message, such as "[D][sensor:056]: ".
_TAGS = re.compile(r"(?:\[[^\]=]*\]){2,}:? +|\[[^\]=]*:\d+\]:? +")
_BETWEEN = " \t,;|{}[]"


@dataclass
class Pairs(Splitter):
    """Splits ``name = value`` lines into one column per name. A record may take several lines."""

    keys: list[str] = field(default_factory=list)
    prefixed: bool = False  # something, usually the time, stands before the first name
    spread: bool = False
    _record: Row = field(default_factory=list)
    _filled: int = 0

    @classmethod
    def find(cls, lines: list[str]) -> Pairs | None:
        """A splitter for the names that recur in ``lines``, if any has numbers."""
        stamps, rests = unstamp(lines, LOOSE_STAMP)
        parts = [_parts(rest[:2000]) for rest in rests]
        records = [dict(zip(_numbered(p[1::3]), p[2::3], strict=True)) for p in parts]
        counts = Counter(key for record in records for key in record)
        numeric = Counter(k for r in records for k, value in r.items() if kind(value) == NUMBER)
        if not numeric:
            return None
        most = max(counts[key] for key in numeric)
        least = 1 if sum(map(bool, lines)) == 1 else max(2, most / 4)
        keys = [key for key, count in counts.items() if count >= least]
        used = [i for i, record in enumerate(records) if record.keys() & keys]
        if not numeric.keys() & keys:
            return None
        spread = not any(records[i].keys() >= set(keys) for i in used)
        if not spread:
            keys = next([k for k in r if k in keys] for r in records if r.keys() >= set(keys))
        prefixes = sum(bool(stamps[i] or parts[i][0].strip(_BETWEEN)) for i in used)
        stamp = LOOSE_STAMP if any(stamps) else None
        return cls("pairs", stamp, keys=keys, prefixed=prefixes > len(used) / 2, spread=spread)

    @property
    def names(self) -> list[str]:
        return [""] * self.prefixed + self.keys

    def __call__(self, lines: list[str]) -> list[Row]:
        stamps, rests = unstamp(lines, self.stamp) if self.stamp else ([""] * len(lines), lines)
        pairs = (rf'{re.escape(key)} *[=:][ \t]*(?!")({_VALUE})' for key in self.keys)
        regular = re.compile(r"[\s,;|]+".join(pairs) + r"[\s,;|]*").fullmatch
        rows = []
        for stamp, rest in zip(stamps, rests, strict=True):
            if match := regular(rest):
                rows.append([stamp, *match.groups()] if self.prefixed else [*match.groups()])
                continue
            parts = _parts(rest) if len(rest) < 20_000 else [rest]
            if len(parts) == 1:
                message = Unsplit() if stamp or rest.strip() else []
                rows.append(message if self.spread else [stamp] * self.prefixed + [rest])
            else:
                before = parts[0].strip() if _TAGS.match(parts[0]) else parts[0].strip(_BETWEEN)
                prefix = f"{stamp} {before}".strip()
                rows.append(self._irregular([prefix] * self.prefixed, parts))
        return rows

    def _irregular(self, prefix: Row, parts: list[str]) -> Row:
        keys = _numbered(parts[1::3])
        places = [self.keys.index(key) for key in keys if key in self.keys]
        if not places:
            message = Unsplit()
            message.has_readings = NUMBER in map(kind, parts[2::3])
            return message
        continued = self.spread and bool(self._record) and places[0] > self._filled
        row = self._record if continued else prefix + [""] * len(self.keys)
        for key, given, value in zip(keys, parts[1::3], parts[2::3], strict=True):
            if key in self.keys:
                row[self.prefixed + self.keys.index(key)] = value.strip('"')
            else:  # a name given twice leaves a bare surplus number, which marks the row as faulty
                row.append(f"{key}={value}" if key == given else value)
        if after := parts[-1].strip(_BETWEEN):
            row.append(after)
        self._record, self._filled = row, places[-1]
        return Continued() if continued else row


def _parts(line: str) -> list[str]:
    """What stands before the first name, then each name, its value and what follows."""
    tags = found[0] if (found := _TAGS.match(line)) else ""
    parts = _PAIR.split(line[len(tags) :])
    return [tags + parts[0], *parts[1:]]


def _numbered(keys: list[str]) -> list[str]:
    if len(set(keys)) == len(keys):
        return keys
    seen: Counter[str] = Counter()
    numbered = []
    for key in keys:
        seen[key] += 1
        numbered.append(key if seen[key] == 1 else f"{key} {seen[key]}")
    return numbered
