"""A workbook's sheets as rows of text, which then take the same path as the lines of a text."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import islice

from icepoint.logs.cells import Row
from icepoint.logs.decode.ods import OdsSheets
from icepoint.logs.decode.sheets import Sheets, reading
from icepoint.logs.decode.text import SPARE_LINES
from icepoint.logs.decode.xls import XlsSheets
from icepoint.logs.decode.xlsx import XlsxSheets
from icepoint.logs.limits import LogError, check_shape, check_size, check_unpacked

CELLS_PER_STEP = 5000

_ZIP = b"PK\x03\x04"
#: An Office container, or the bare stream of Excel 2 to 5 that instruments still write.
_XLS = re.compile(rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x10]\x00..[\x05\x10]\x00", re.S)
_STREAMED = re.compile(r"worksheets/[^/]*\.xml$|^content\.xml$")


def is_workbook(data: bytes) -> bool:
    """Whether ``data`` starts as an XLSX, XLS or ODS file does, whatever its name.

    Parameters
    ----------
    data : bytes

    Examples
    --------
    >>> is_workbook(b"t,mV")
    False
    """
    return data.startswith(_ZIP) or bool(_XLS.match(data))


class Workbook:
    def __init__(self, data: bytes) -> None:
        with reading():
            self._sheets = _zipped(data) if data.startswith(_ZIP) else XlsSheets(data)
        self.names = self._sheets.names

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
        source, done, count = self._sheets.rows(name), 0, 100
        while True:
            with reading():
                found = list(islice(source, count))
            if not found:
                return
            rows = [row for row, _ in found]
            done += len(rows)
            width = max(map(len, rows))
            check_shape(done - SPARE_LINES, width)
            count = max(CELLS_PER_STEP // max(width, 1), 10)
            yield rows, found[-1][1]


def _zipped(data: bytes) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # The zipfile module never gives more than the declared size, so these are binding.
        sizes = {member.filename: member.file_size for member in archive.infolist()}
        kind = archive.open("mimetype").read(100) if "mimetype" in sizes else b""
    held = sum(size for name, size in sizes.items() if not _STREAMED.search(name))
    check_size(held, "Unpacked, the workbook is")
    check_unpacked(sum(sizes.values()), len(data))
    if b"opendocument.spreadsheet" in kind:
        return OdsSheets(data)
    if any(name.endswith("workbook.xml") for name in sizes):
        return XlsxSheets(data)
    raise LogError(
        "This is a zip archive or a document other than an XLSX or ODS workbook. "
        "Save the data as CSV, text or XLSX."
    )
