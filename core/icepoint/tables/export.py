"""A table as CSV, XLSX, plain text or a C array. Each starts with the title and the captions."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from icepoint._text import spreadsheets
from icepoint._text.shown_numbers import fixed, plain
from icepoint._text.spreadsheets import Cell, Figure
from icepoint.jobs import Job
from icepoint.sensor import Thermocouple
from icepoint.tables.table import Entry, Table, cell_text

if TYPE_CHECKING:
    from numpy.typing import NDArray

ROWS_AT_A_TIME = 2000
SAMPLES = 16  # per interval, in the search for the worst interpolation error
PER_LINE = 8


class Lookup(NamedTuple):
    """Equally spaced values of one sensor, and the worst error of interpolating between them."""

    start: float
    values: list[str]
    worst_error: float


def file_name(table: Table, suffix: str) -> str:
    """A name for the download. ``suffix`` is ``csv``, ``xlsx``, ``txt`` or ``h``."""
    names = "-".join(map(_short_name, table.sensors)) if len(table.sensors) <= 4 else "types"
    return spreadsheets.file_name(f"icepoint-{names}-{_mapping(table)}.{suffix}")


def csv_text(table: Table, *, decimal_comma: bool = False) -> str:
    return spreadsheets.csv_text(_rows(table, decimal_comma), decimal_comma=decimal_comma)


def xlsx_job(table: Table) -> Job[bytes]:
    """A workbook whose numbers are rounded as the table shows them."""
    return spreadsheets.xlsx_job({"Table": _rows(table, False)}, table.row_count)


def plain_text(table: Table) -> str:
    """Right-aligned columns, for a terminal."""
    blocks = [[block.headings, *block.rows] for block in table.blocks()]
    columns = zip(*(row for block in blocks for row in block), strict=True)
    widths = [max(map(len, column)) for column in columns]
    lines = [table.title, *table.captions]
    for block in blocks:
        lines += ["", *("  ".join(map(str.rjust, row, widths)).rstrip() for row in block)]
    return "\n".join(lines) + "\n"


def c_source(table: Table) -> str:
    """A C header with one ``float`` array per sensor, over the part of the span that it covers."""
    parts = [_comment([table.title, *table.captions])]
    taken: set[str] = set()
    for sensor, digits in zip(table.sensors, table.digits, strict=True):
        lookup = _lookup(table, sensor, digits)
        if lookup is None:
            parts.append(_comment([f"Fewer than two values are in the range of {sensor.name}."]))
            continue
        name = re.sub("[^a-z0-9]+", "_", f"tc {_short_name(sensor)} {_mapping(table)}".lower())
        while name in taken:
            name += "_"
        taken.add(name)
        parts.append(_array(table, sensor, name, lookup))
    if not taken:
        raise ValueError("A lookup array needs two values or more. Widen the span.")
    return "\n".join(parts)


def _short_name(sensor: Thermocouple) -> str:
    label = getattr(sensor, "label", None)
    return sensor.id if label is None else f"{sensor.id}-{label or 'probe'}"


def _mapping(table: Table) -> str:
    return f"{table.axis_unit.name}-to-{table.cell_unit.name}"


def _rows(table: Table, decimal_comma: bool) -> Iterator[list[Cell]]:
    def cell(entry: Entry, digits: int) -> Cell:
        if len(entry) == 1:
            return Figure(round(entry[0], digits) + 0.0, digits)
        return cell_text(entry, digits).replace(".", "," if decimal_comma else ".") or None

    for line in (table.title, *table.captions):
        yield [line]
    current, digits = None, table.cell_digits
    for start in range(0, table.row_count, ROWS_AT_A_TIME):
        for headings, rows in table.numbers(start, start + ROWS_AT_A_TIME):
            if headings != current:
                current = headings
                yield []
                if table.layout == "grid":
                    yield [
                        headings[0],
                        *(Figure(float(h), table.axis_digits) for h in headings[1:]),
                    ]
                else:
                    yield list(headings)
            for x, entries in rows:
                yield [Figure(x, table.axis_digits), *map(cell, entries, digits)]


def _lookup(table: Table, sensor: Thermocouple, digits: int) -> Lookup | None:
    entries = table.entries(sensor, range(table.count))
    held = [i for i, entry in enumerate(entries) if entry]
    if len(held) < 2:
        return None
    values = [fixed(entries[i][0], digits) + ("" if digits else ".0") for i in held]
    start = table.axis(held[0])
    worst = _worst_error(table, sensor, start, values)
    if math.isnan(worst):
        raise ValueError(
            f"A lookup array holds one temperature for each emf, but {sensor.name} has two at the "
            "bottom of this span. Start at a higher emf."
        )
    return Lookup(start, values, worst)


def _worst_error(table: Table, sensor: Thermocouple, start: float, values: list[str]) -> float:
    """The largest miss of the values as C stores them, rounded up to two figures.

    Every interval is sampled, and then the worst few finely. NaN if any emf has two solutions.
    """
    import numpy as np

    stored = np.array(values, dtype=np.float64).astype(np.float32).astype(np.float64)

    def misses(intervals: NDArray[np.intp], samples: int) -> NDArray[np.float64]:
        worst = np.zeros(intervals.size)
        shares = np.linspace(0, 1, samples + 1)
        for at in range(0, intervals.size, ROWS_AT_A_TIME):
            i = intervals[at : at + ROWS_AT_A_TIME, None]
            line = stored[i] + shares * (stored[i + 1] - stored[i])
            true = table.evaluate(sensor, start + (i + shares) * table.span.step)
            worst[at : at + ROWS_AT_A_TIME] = np.abs(line - true).max(axis=1)
        return worst

    coarse = misses(np.arange(len(values) - 1), SAMPLES)
    worst = 1.01 * float(np.maximum(coarse.max(), misses(np.argsort(coarse)[-16:], 1024).max()))
    if not worst > 0:
        return worst
    last_place = 10.0 ** (math.floor(math.log10(worst)) - 1)
    return math.ceil(worst / last_place) * last_place


def _array(table: Table, sensor: Thermocouple, name: str, lookup: Lookup) -> str:
    macro, axis, cell = name.upper(), table.axis_unit.symbol, table.cell_unit.symbol
    start, step = (fixed(x, max(table.axis_digits, 1)) for x in (lookup.start, table.span.step))
    lines = [
        "    " + " ".join(f"{value}f," for value in lookup.values[i : i + PER_LINE])
        for i in range(0, len(lookup.values), PER_LINE)
    ]
    about = [
        f"For {sensor.name}, element i is in {cell}, at START + i × STEP {axis}.",
        f"Worst error of linear interpolation: {plain(lookup.worst_error, 2)} {cell}, "
        "the rounding of the elements included.",
    ]
    return (
        f"{_comment(about)}"
        f"#define {macro}_START ({start})\n"
        f"#define {macro}_STEP ({step})\n"
        f"#define {macro}_COUNT {len(lookup.values)}\n"
        f"static const float {name}[{macro}_COUNT] = {{\n" + "\n".join(lines) + "\n};\n"
    )


def _comment(lines: list[str]) -> str:
    """A space goes inside each ``*/``, ``/*`` and trigraph, which a probe's name could hold."""
    safe = (re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", line) for line in lines)
    return "/*\n" + "".join(f" * {line}\n" for line in safe) + " */\n"
