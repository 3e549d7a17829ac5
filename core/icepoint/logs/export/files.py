"""Results as CSV and XLSX: every original column, then a temperature and status per channel."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import PurePath

from icepoint._text.spreadsheets import (
    Cell,
    Figure,
    csv_lines,
    csv_text,
    file_name,
    guarded,
    xlsx_job,
)
from icepoint.jobs import Job
from icepoint.logs.conversion import Channel, Result
from icepoint.logs.records import Column
from icepoint.logs.split.numbers import Notation
from icepoint.logs.unit_names import unit_in

_PLAIN = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
#: Codes such as 007, and more digits than a spreadsheet keeps, have to stay text.
_CODE = re.compile(r"0[0-9]+|[0-9]{16,}")
_RISKY_LINE = re.compile(r"\n[=+\-@＝＋－＠]")


def download_name(result: Result, suffix: str) -> str:
    return file_name(f"{PurePath(result.log.name).stem or 'log'}-temperatures.{suffix}")


def headings(result: Result) -> list[str]:
    """The first row. A temperature's heading names its type, set-up, junction and unit."""
    names = [_heading(result, column) for column in result.log.columns]
    setup = result.plan.setup.describe(result.unit)
    facts = [result.plan.sensor.name, setup, f"reference junction {result.junction}"]
    about = "; ".join(filter(None, facts)).replace(", ", "; ")
    for channel in result.channels:
        of = f" of {channel.column.name}" if len(result.channels) > 1 else ""
        names += [f"Temperature{of} ({result.unit.symbol}) [{about}]", f"Status{of}"]
    return names


def _heading(result: Result, column: Column) -> str:
    unit = next((s.unit for s in result.sources if s.column is column), column.unit)
    if unit is None or column.mixed_units or unit_in(column.name):
        return column.name
    return f"{column.name} ({unit.symbol})"


def _originals(result: Result, column: Column, block: int) -> tuple[list[str], list[str | None]]:
    """A block's cells, and those that are numbers rewritten plainly with a decimal point."""
    text = column.blocks[block]
    cells = column.cells(block)
    if "\r" in text:
        cells = [cell.replace("\r", "\n") for cell in cells]
    notation = next((s.notation for s in result.sources if s.column is column), None)
    if notation is None and column.kind == "number" and column.decimal:
        notation = Notation(column.decimal, bool(result.log.overrides.decimal), column.suffix)
    if notation is None:
        return cells, []
    numbers: list[str | None] = [
        simple if _PLAIN.fullmatch(simple) else _plain(cell, notation)
        for simple, cell in zip(notation.simplified(text), cells, strict=True)
    ]
    return cells, numbers


def _plain(cell: str, notation: Notation) -> str | None:
    found = notation.split(cell)
    return found[0] if isinstance(found, tuple) and found[1] in ("", notation.suffix) else None


def csv_parts(
    result: Result, digits: int = 3, *, decimal_comma: bool = False
) -> Iterator[tuple[str, float]]:
    """The CSV in pieces, each with the share done."""
    log, start = result.log, 0
    yield csv_text([headings(result)], decimal_comma=decimal_comma), 0.0
    mark = "," if decimal_comma else "."
    for block, count in enumerate(log.block_rows):
        fields = []
        for column in log.columns:
            cells, numbers = _originals(result, column, block)
            if numbers:
                pairs = zip(numbers, cells, strict=True)
                cells = [n.replace(".", mark) if n else guarded(cell) for n, cell in pairs]
            elif _RISKY_LINE.search(f"\n{column.blocks[block]}"):
                cells = list(map(guarded, cells))
            fields.append(cells)
        for channel in result.channels:
            values = channel.temperatures[start : start + count].tolist()
            text = "\n".join(map(f"{{:z.{digits}f}}".format, values))
            fields.append(text.replace("nan", "").replace(".", mark).split("\n"))
            fields.append(channel.statuses(start, start + count))
        start += count
        yield csv_lines(zip(*fields, strict=True), decimal_comma), start / log.rows


def export_csv(result: Result, digits: int = 3, *, decimal_comma: bool = False) -> Job[bytes]:
    """UTF-8 with a byte-order mark, without which Excel garbles ° and µ."""
    parts = ["\ufeff".encode()]
    for text, share in csv_parts(result, digits, decimal_comma=decimal_comma):
        parts.append(text.encode(errors="replace"))
        yield share
    return b"".join(parts)


def export_xlsx(result: Result, digits: int = 3) -> Job[bytes]:
    """A sheet of rows, whose temperatures keep their full precision, and a sheet about them."""
    return xlsx_job({"Data": _rows(result, digits), "About": _about(result)}, result.log.rows)


def _rows(result: Result, digits: int) -> Iterator[list[Cell]]:
    yield [*headings(result)]
    start = 0
    for block, count in enumerate(result.log.block_rows):
        fields: list[list[Cell]] = []
        for column in result.log.columns:
            cells, numbers = _originals(result, column, block)
            pairs = zip(numbers or [None] * count, cells, strict=True)
            fields.append([_cell(number, cell) for number, cell in pairs])
        for channel in result.channels:
            values = channel.temperatures[start : start + count].tolist()
            fields.append([Figure(value, digits) for value in values])
            fields.append([*channel.statuses(start, start + count)])
        start += count
        yield from map(list, zip(*fields, strict=True))


def _cell(number: str | None, text: str) -> Cell:
    if number is None or _CODE.fullmatch(number) or abs(float(number)) > 1e300:
        return text
    return Figure(float(number))


def _about(result: Result) -> list[list[Cell]]:
    sensor = result.plan.sensor
    rows: list[list[Cell]] = [
        ["File", result.log.name],
        ["Thermocouple", sensor.name],
        ["Source", sensor.source],
        ["Set-up", result.plan.setup.describe(result.unit) or "as connected"],
        ["Junction", result.reference_sentence],
        ["Unit", result.unit.symbol],
    ]
    rows += [["Channel", describe(channel)] for channel in result.channels]
    return rows + [["Note", note] for note in result.notes]


def describe(channel: Channel) -> str:
    """One line on a channel: its unit, the rows converted, and the count by reason."""
    label, rows = channel.column.label, channel.codes.size
    reasons = ", ".join(f"{reason}: {count:,}" for reason, count in channel.counts().items())
    return (
        f"Read {label} in {channel.reading_unit.symbol}: {channel.summary().converted:,} of "
        f"{rows:,} row{'s' * (rows != 1)} converted{f' ({reasons})' if reasons else ''}."
    )
