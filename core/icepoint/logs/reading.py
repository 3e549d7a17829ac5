"""Reading a log from bytes or pasted text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import TypeVar

from icepoint.jobs import Job
from icepoint.logs.decode.text import Lines, detect_encoding
from icepoint.logs.decode.workbook import Workbook, is_workbook
from icepoint.logs.limits import LogError, check_size
from icepoint.logs.records import Log, Overrides, Question
from icepoint.logs.split import Row, is_wrapped, unwrapped
from icepoint.logs.understand import roles
from icepoint.logs.understand.body import Body
from icepoint.logs.understand.columns import build_columns, settle_decimals
from icepoint.logs.understand.structure import (
    HEAD_LINES,
    NO_DATA,
    Structure,
    choose_splitter,
    find_structure,
)

Item = TypeVar("Item")
WIDE_HEAD_LINES = 100  # enough where the lines are long


def read(data: bytes | str, name: str = "", overrides: Overrides | None = None) -> Job[Log]:
    r"""Read a file's bytes, or pasted text. Raises :class:`LogError` if it holds no table.

    >>> from icepoint.jobs import finish
    >>> log = finish(read("Zeit;U [µV]\n0,5;4096,2\n"))
    >>> log.delimiter, log.decimal, log.columns[1].unit.name, log.readings
    ('semicolon', ',', 'uV', (1,))
    """
    overrides = overrides or Overrides()
    check_size(len(data))
    if isinstance(data, str):
        lines = Lines(f"{data}\n".encode(errors="replace"), "utf-8")
        log = yield from _read_text(iter(lines), lines, overrides)
    elif is_workbook(data):
        log = yield from _read_workbook(Workbook(data), overrides)
    else:
        encoding = overrides.encoding or detect_encoding(data)
        lines = Lines(data, encoding)
        log = yield from _read_text(iter(lines), lines, overrides)
        log.encoding = encoding
    log.name = name
    reference, time = roles.reference_column(log.columns), roles.time_column(log.columns)
    log.reference = reference.index if reference else None
    log.time = time.index if time else None
    log.readings = tuple(column.index for column in roles.reading_columns(log.columns, "either"))
    return log


def _head(chunks: Iterator[tuple[list[Item], float]], overrides: Overrides) -> Job[list[Item]]:
    """Enough of the start of a file to find its structure."""
    head: list[Item] = []
    wanted = max(overrides.first_data_line or 0, overrides.header_line or 0)
    for count, (items, _) in enumerate(chunks):
        head += items
        yield 0.0
        if len(head) >= wanted + (HEAD_LINES if count < 2 else WIDE_HEAD_LINES):
            break
    if len(head) < wanted:
        raise LogError(f"The file has no line {wanted}.")
    return head


def _read_text(
    chunks: Iterator[tuple[list[str], float]], source: Lines | None, overrides: Overrides
) -> Job[Log]:
    lines = yield from _head(chunks, overrides)
    if not any(line.strip() for line in lines):
        raise LogError("The file is empty.")
    if is_wrapped(lines):
        lines, chunks = unwrapped(lines), ((unwrapped(part), share) for part, share in chunks)
    splitter, questions = choose_splitter(lines, overrides)
    yield 0.0
    rows = splitter(lines)
    structure = find_structure(rows, lines, splitter, overrides)
    body = Body(structure, splitter.delimiter)
    body.add(rows[structure.start :])
    for lines, share in chunks:
        body.add(splitter(lines))
        yield 0.95 * share
    body.close(cut=source is not None and not source.last_line_ended)
    log = yield from _log(body, structure, overrides)
    log.layout_questions = questions + _split_numbers(log, structure)
    return log


def _read_workbook(book: Workbook, overrides: Overrides) -> Job[Log]:
    """Read the sheet asked for, or else the first that has named readings, or else any numbers."""
    names = [book.find(overrides.sheet)] if overrides.sheet else book.names
    log = None
    for name in names:
        try:
            candidate = yield from _read_sheet(book.chunks(name), overrides)
        except LogError as error:
            if overrides.sheet or str(error) != NO_DATA:
                raise
            continue
        candidate.sheet, candidate.sheets = name, book.names
        if any(column.unit for column in candidate.columns) and candidate.rows > 1:
            log = candidate
            break
        log = log if log and log.rows >= candidate.rows else candidate
    if log is None:
        raise LogError(NO_DATA)
    if len(book.names) > 1:
        log.notes.append(f"Read sheet “{log.sheet}” of {', '.join(book.names)}.")
    return log


def _read_sheet(chunks: Iterator[tuple[list[Row], float]], overrides: Overrides) -> Job[Log]:
    rows = yield from _head(chunks, overrides)
    if all(len(row) == 1 for row in rows) and any(set(row[0]) & set(",;\t=") for row in rows[-5:]):
        # Whole lines in the first column: a text file that was opened with the wrong delimiter.
        texts = (([row[0] for row in part], share) for part, share in chain([(rows, 0.0)], chunks))
        return (yield from _read_text(texts, None, overrides))
    structure = find_structure(rows, None, None, overrides)
    body = Body(structure, None)
    body.add(rows[structure.start :])
    for rows, share in chunks:
        body.add(rows)
        yield 0.95 * share
    body.close(cut=False)
    return (yield from _log(body, structure, overrides))


def _log(body: Body, structure: Structure, overrides: Overrides) -> Job[Log]:
    if not body.block_rows:
        raise LogError(NO_DATA)
    columns = build_columns(body.blocks, structure)
    decimal = yield from settle_decimals(columns, body.delimiter, overrides.decimal)
    index = structure.heading.index
    log = Log(
        name="",
        columns=columns,
        block_rows=body.block_rows,
        faults=body.faults,
        encoding=None,
        delimiter=body.delimiter,
        decimal=decimal,
        header_line=None if index is None else index + 1,
        first_data_line=structure.start + 1,
        overrides=overrides,
    )
    if count := len(body.skipped):
        lines = ", ".join(map(str, sorted(body.skipped)[:8])) + (", …" if count > 8 else "")
        log.notes.append(f"Left out as not data: line{'s' * (count > 1)} {lines}.")
    setting = roles.junction_setting(" ".join(r).strip() for r in structure.preamble[:index])
    if setting and not any(map(roles.is_junction, columns)):
        log.notes.append(f"The file says “{setting}”. Its settings are not applied for you.")
    if body.other_heading:
        log.notes.append(
            f"The columns change their names or units on line {body.other_heading}, so the rows "
            "under it have no temperature. Set the first data line to read that part."
        )
    return log


def _split_numbers(log: Log, structure: Structure) -> list[Question]:
    """Ask if unquoted decimal commas seem to have been taken for delimiters."""
    names, numbers = len(structure.heading.names), structure.pattern.numbers
    if log.delimiter != "comma" or log.overrides.delimiter or not 0 < names <= numbers[-1]:
        return []
    if any("." in cell for i in numbers for cell in log.columns[i].head(50)):
        return []
    message = (
        f"The heading names {names} columns but line {log.first_data_line} has more, so the comma "
        "may be both delimiter and decimal mark. Save the file with semicolons, or confirm the "
        "delimiter."
    )
    return [Question(message, "delimiter", choices=("comma",))]
