"""Dates, clock times and durations, where they can be read without guessing."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from icepoint.logs.column import Column

DAY_S = 86_400
#: Both match lower-case text.
DATE = re.compile(r"(?<![\d:])(\d{1,4})([-/. ])(\d{1,2}|[a-z]{3})\2(\d{1,4})(?![\d:])")
CLOCK = re.compile(r"(\d{1,5}):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))? ?([ap](?=\.?m))?")

_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_FIRST = re.compile(r"\b([a-z]{3})[a-z]*\.? +(\d{1,2}),? (\d{4})")
_EASTERN = re.compile(r"(\d{4})年(\d{1,2})月(\d{1,2})日")
_ZONE = re.compile(r"(?<=\d)(?:z| ?[-+]\d\d:?\d\d| (?:utc|gmt|[a-z]{2,3}t))$", re.MULTILINE)
_CELL = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?P<date>\d{1,4}[-/. ](?:\d{1,2}|[a-z]{3})[-/. ]\d{1,4}(?![\d:]))?"
    r"(?:(?P<days>\d+)(?: ?d |,? ?days?,? |\.(?=\d\d:\d\d:)))?"
    r"[t_, -]{0,2}(?P<clock>\d{1,5}:[0-5]?\d(?::[0-5]?\d(?:[.,:]\d+)?)?(?: ?[ap]\.?m\.?)?)?"
)


def clock_seconds(clock: re.Match[str]) -> float:
    hours, minutes, seconds, fraction, half = clock.groups()
    hour = int(hours) % 12 + 12 * (half == "p") if half else int(hours)
    return hour * 3600 + int(minutes) * 60 + float(f"{seconds or 0}.{fraction or 0}")


def certain_days(dates: Iterable[str]) -> dict[str, int] | None:
    """Days since 1970 for each date, if every valid order of their parts gives the same.

    >>> certain_days(["13/01/1970", "01/02/1970"]), certain_days(["01/02/1970"])
    ({'13/01/1970': 12, '01/02/1970': 31}, None)
    """
    distinct = list(dict.fromkeys(dates))
    readings = [[_day(text, order) for text in distinct] for order in ("ymd", "dmy", "mdy")]
    valid = [days for days in readings if None not in days]
    if not valid or any(days != valid[0] for days in valid):
        return None
    return {text: day for text, day in zip(distinct, valid[0], strict=True) if day is not None}


def _day(text: str, order: str) -> int | None:
    found = DATE.fullmatch(text)
    if found is None:
        return None
    parts = dict(zip(order, (found[1], found[3], found[4]), strict=True))
    day_first = found[2] == "." or found[3].isalpha()  # unless a whole year stands first
    if len(parts["y"]) not in (2, 4) or (day_first and order != "dmy" and len(found[1]) < 4):
        return None
    try:
        month = _MONTHS.index(parts["m"]) + 1 if parts["m"].isalpha() else int(parts["m"])
        year = int(parts["y"]) + 2000 * (len(parts["y"]) == 2)
        return date(year, month, int(parts["d"])).toordinal() - _EPOCH
    except ValueError:
        return None


@dataclass(frozen=True)
class Moments:
    """How a column of times is read. ``kind`` is date, datetime, clock or duration."""

    kind: str
    days: dict[str, int]
    zone: str  # as every cell ends, such as "+02:00"; the times stay local
    fractions: bool

    @classmethod
    def of(cls, column: Column) -> Moments | None:
        """None for dates such as 01/02/2024, times such as 12:30 alone, or a changing zone."""
        dates, zones = set[str](), set[str]()
        clocks = fractions = elapsed = False
        for block in map(_tidy, column.blocks):
            dates.update(found[0] for found in DATE.finditer(block))
            if ":" in block:
                clocks = True
                zones.update(zone.strip().upper() for zone in _ZONE.findall(block))
            fractions = fractions or bool(re.search(r":\d\d?:\d\d?[.,:]0*[1-9]", block))
            elapsed = elapsed or bool(
                re.search(r"(?m)^(?:2[4-9]|[3-9]\d|\d{3,}):|\d ?d|^0:", block)
            )
        days = certain_days(dates)
        if days is None or len(zones) > 1:
            return None
        elapsed = elapsed or bool(re.search("(?i)elapsed|duration|dauer", column.name))
        kinds = ("date", "datetime") if dates else ("", "duration" if elapsed else "clock")
        return cls(kinds[clocks], days, "".join(zones), fractions) if kinds[clocks] else None

    def seconds(self, block: str) -> list[float | None]:
        """For each cell: seconds since 1970, or since midnight or the start; None if unreadable."""
        text = _tidy(block)
        return list(map(self._seconds, (_ZONE.sub("", text) if self.zone else text).split("\n")))

    def _seconds(self, cell: str) -> float | None:
        found = _CELL.fullmatch(cell)
        if found is None or cell.startswith("-") or bool(found["date"]) != bool(self.days):
            return None
        clock = CLOCK.match(found["clock"] or "")
        if found["date"]:
            day = self.days.get(found["date"])
            return None if day is None else day * DAY_S + (clock_seconds(clock) if clock else 0)
        if clock is None or not (clock[3] or clock[5]):  # hours and minutes, or minutes and seconds
            return None
        return int(found["days"] or 0) * DAY_S + clock_seconds(clock)


def _tidy(block: str) -> str:
    text = re.sub(r"['\[\]]", "", block.lower())
    return _EASTERN.sub(r"\1-\2-\3", _MONTH_FIRST.sub(r"\2 \1 \3", text))
