"""Channels that take turns in one column, while another says whose turn it is."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from statistics import median

from icepoint.logs.cells import MARKER, NUMBER, kind, match_number
from icepoint.logs.column import Column, Turn
from icepoint.logs.foreign_units import foreign_unit_in
from icepoint.logs.split import LOOSE_STAMP
from icepoint.logs.understand.cell_units import units_in_rows
from icepoint.logs.understand.names import CHANNEL_NAME, TIME_NAME
from icepoint.logs.understand.roles import is_axis, is_junction, sample_values
from icepoint.logs.unit_names import is_voltage, unit_in, unit_in_cell, unit_of

SAMPLE = 600
MOST_CHANNELS = 250
NO_CHANNEL = 255

_QUOTED = re.compile(r"""['"]([^'"]+)['"]""")
_LOG_TAGS = re.compile(r"(?:\[[^\]]*\])+:? +(?=\S)")
_STATE = re.compile(r"on|off|true|false|yes|no|ok|high|low|[ap]m|ein|aus|", re.IGNORECASE)
_NO_PROBE = re.compile(r"(?:set ?point|sollwert|target|battery|supply)$", re.IGNORECASE)
_CHANNEL_NUMBER = re.compile(r"(?:ch|chan|channel|kanal)\b|.*(?:id|no\.?|nr\.?|#|address)$", re.I)


def separate_series(columns: list[Column]) -> list[Column]:
    """A further column for each channel, if a column names the channel of every row."""
    numeric = [c for c in columns if c.kind == "number" and not is_axis(c, columns)]
    for column in sorted(columns[:50], key=lambda each: not CHANNEL_NAME.search(each.name)):
        sources = [each for each in numeric if each is not column]
        sources = [each for each in sources if not is_junction(each)] or sources
        sources = [each for each in sources if each.unit or each.mixed_units] or sources
        if not _may_label(column) or not 0 < len(sources) <= 8:
            continue
        turns = _takes_turns(column, sources[-1])
        if turns is not None and (series := _series(column, sources, columns)):
            column.names_channels = True
            for source in sources:
                source.takes_turns = turns
            return series
    for source in numeric:
        if scales := _alternating_scales(source, columns):
            series = _series(scales, [source], columns)
            for each in series:
                each.unit = unit_of(each.name)
            source.takes_turns = True
            return series
    return []


def _alternating_scales(source: Column, columns: list[Column]) -> Column | None:
    """A column of labels for a temperature that is logged in °C and in °F by turns."""
    if not source.mixed_units:
        return None
    stating = source if source.unit_column is None else columns[source.unit_column]

    def scale(cell: str) -> str:
        number = match_number(cell)
        unit = unit_of(number[4]) if number else unit_in_cell(cell)
        return unit.name if unit and not is_voltage(unit) else ""

    scales = list(filter(None, map(scale, stating.head(SAMPLE))))
    if len(scales) < 4 or sum(a != b for a, b in pairwise(scales)) < 0.8 * (len(scales) - 1):
        return None
    blocks = ["\n".join(map(scale, stating.cells(i))) for i in range(len(stating.blocks))]
    return Column(stating.index, "", blocks)


def _may_label(column: Column) -> bool:
    if column.kind == "unit":  # whose words may name the channel too, as "T1 °C" and "T2 °C" do
        cells = set(column.head(SAMPLE)) - {""}
        worded = not any(map(unit_of, cells)) and all(map(unit_in_cell, cells))
        return worded and len(set(map(unit_in_cell, cells))) < len(cells)
    return column.kind in ("text", "number") and not column.symbol


def _label(cell: str) -> str:
    """A channel's name without the time and tags that a log line puts around it."""
    if stamp := LOOSE_STAMP.match(f"{cell} "):
        cell = cell[stamp.end() :]
    if quoted := _QUOTED.search(cell):
        return quoted[1]
    return _LOG_TAGS.sub("", cell).strip(" :=[]")


def _takes_turns(column: Column, source: Column) -> bool | None:
    """None if ``column`` names no channels; False if it does, but each has its rows together."""
    cells = column.head(SAMPLE)
    named = bool(column.named and CHANNEL_NAME.search(column.name))
    if column.kind == "number" and not _may_number_channels(column, cells, named):
        return None
    readings = source.head(SAMPLE)
    rows = [i for i, cell in enumerate(readings) if kind(cell) in (NUMBER, MARKER)]
    labels = [_label(cells[i]) for i in rows]
    counts = Counter(labels)
    states = sum(
        n for label, n in counts.items() if _STATE.fullmatch(label) or kind(label) == MARKER
    )
    if named and len(counts) == 1 and column.cells(-1)[-1] not in (cells[0], ""):
        return False  # the first channel alone fills the sample
    if len(counts) < 2 or 3 * len(counts) > 2 * len(labels) or 4 * states > len(labels):
        return None
    changes = sum(a != b for a, b in pairwise(labels))
    cyclic = len(set(pairwise(labels))) == len(counts) and changes == len(labels) - 1
    if column.kind == "number" and not (cyclic or (named and _CHANNEL_NUMBER.match(column.name))):
        return None
    if not column.named and 0 < sum(map(bool, map(_NO_PROBE.search, counts))) < len(counts):
        return True  # however seldom such a line comes
    if named:
        return changes >= len(counts) + 1 or cyclic
    if cyclic and len(labels) >= 2 * len(counts):
        return True
    values = sample_values(source, [readings[i] for i in rows])
    return (3 * changes > len(labels) and _run_apart(labels, values)) or None


def _may_number_channels(column: Column, cells: list[str], named: bool) -> bool:
    if not "".join(cells).isdecimal() or TIME_NAME.search(column.name):
        return False
    numbers = {int(cell) for cell in cells if cell}
    return named or (not column.named and max(numbers) - min(numbers) == len(numbers) - 1)


def _run_apart(labels: list[str], values: list[float | None]) -> bool:
    """Whether the readings jump where the label changes, but not within each label's rows."""
    known = [(label, v) for label, v in zip(labels, values, strict=True) if v is not None]
    across = [abs(b[1] - a[1]) for a, b in pairwise(known) if a[0] != b[0]]
    grouped = sorted(known, key=lambda each: each[0])
    within = [abs(b[1] - a[1]) for a, b in pairwise(grouped) if a[0] == b[0]]
    return len(across) > 2 and len(within) > 2 and median(across) > 1.5 * median(within)


def _series(column: Column, sources: list[Column], columns: list[Column]) -> list[Column]:
    order: dict[str, int] = {}
    places = bytearray()
    for block in range(len(column.blocks)):
        cells = column.cells(block)
        labels = {cell: _label(cell) for cell in set(cells)}
        for cell, reading in zip(cells, sources[-1].cells(block), strict=True):
            label = labels[cell]
            if label not in order and label and kind(reading) in (NUMBER, MARKER):
                if len(order) == MOST_CHANNELS:
                    return []
                order[label] = len(order)
            places.append(order.get(label, NO_CHANNEL))
    shared, series = bytes(places), list[Column]()
    for source in sources:
        for label, place in order.items():
            name = f"{column.name} {label}" if column.kind == "number" else label
            own = replace(
                source,
                index=len(columns) + len(series),
                name=name if len(sources) == 1 else f"{name} {source.name}",
                named=True,
                aliases=(label, name),
                turn=Turn(source.index, label, place, shared),
            )
            series.append(_with_own_unit(own, columns))
    return series


def _with_own_unit(series: Column, columns: list[Column]) -> Column:
    assert series.turn
    turn, source = series.turn, columns[series.turn.source]
    rows = [i for i, place in enumerate(turn.places[: 20 * SAMPLE]) if place == turn.place][:200]

    def own_cells(column: Column) -> list[str]:
        cells = column.head(rows[-1] + 1) if rows else []
        return [cells[i] for i in rows if cells[i]]

    stated = units_in_rows(source, columns, own_cells)
    if stated and stated.unit:
        series.unit, series.foreign_unit = stated.unit, ""
    elif stated:
        series.unit, series.foreign_unit = None, stated.foreign_unit
    elif not source.symbol:
        series.unit, series.foreign_unit = unit_in(turn.label), foreign_unit_in(turn.label)
    values = [value for value in sample_values(source, own_cells(source)) if value is not None]
    series.typical = median(values or [0.0])
    return series
