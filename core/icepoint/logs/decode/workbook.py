"""XLSX sheets as rows of text, which then take the same path as the lines of a text file."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from icepoint.logs.limits import LogError, check_shape, check_size
from icepoint.logs.split import Row

CELLS_PER_STEP = 5000


def is_workbook(data: bytes) -> bool:
    """Whether reading ``data`` needs openpyxl."""
    return data.startswith(b"PK\x03\x04")


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not used
            yield
    except (LogError, MemoryError):
        raise
    except Exception as error:  # damage surfaces as whatever the zip or XML code happens to raise
        raise LogError("The workbook is damaged or incomplete. Save it again.") from error


class Workbook:
    def __init__(self, data: bytes) -> None:
        with _reading(), zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
        # The zipfile module never gives more than the declared size, so this sum is binding.
        check_size(sum(member.file_size for member in members), "Unpacked, the workbook is")
        if not any(member.filename.endswith("workbook.xml") for member in members):
            raise LogError(
                "This is a zip archive or a document other than an XLSX workbook. "
                "Save the data as CSV, text or XLSX."
            )
        import openpyxl

        with _reading():
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            ordered = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in ordered}
        self.names = tuple(self._sheets)

    def find(self, key: str) -> str:
        """The name of the sheet given by name, or by number from 1."""
        for spellings in (self.names, [name.casefold() for name in self.names]):
            if key in spellings:
                return self.names[spellings.index(key)]
        if key.isdecimal() and 0 < int(key) <= len(self.names):
            return self.names[int(key) - 1]
        raise LogError(f"There is no sheet “{key}”. The sheets are {', '.join(self.names)}.")

    def chunks(self, name: str) -> Iterator[tuple[list[Row], float]]:
        """The rows in chunks, each with the share of the sheet read so far."""
        sheet = self._sheets[name]
        with _reading():
            total = sheet.max_row or 0
            sheet.reset_dimensions()  # some programs declare them wrongly
            source = sheet.iter_rows(values_only=True)
        done, count = 0, 100
        while True:
            with _reading():
                rows = [_row(values) for values in islice(source, count)]
            if not rows:
                return
            done += len(rows)
            width = max(map(len, rows))
            check_shape(done, width)
            count = max(CELLS_PER_STEP // max(width, 1), 10)
            yield rows, done / total if total >= done else done / (done + 50_000)


def _row(values: tuple[Any, ...]) -> Row:
    row = [_text(value) for value in values]
    while len(row) > 1 and not row[-1]:
        row.pop()
    return row or [""]


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that Excel keeps
    return "" if value is None else str(value)
