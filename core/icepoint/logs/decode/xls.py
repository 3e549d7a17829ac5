"""The binary workbooks of Excel up to 2003, read by xlrd."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from icepoint.logs.cells import Row
from icepoint.logs.decode.sheets import as_row
from icepoint.logs.limits import LogError

_ELAPSED = re.compile(r"\[(?:h+|m+|s+)\]", re.IGNORECASE)


class XlsSheets:
    def __init__(self, data: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except MemoryError:
            raise
        except Exception as error:  # xlrd raises whatever the damage happens to cause
            raise LogError(
                "This Office file is damaged, protected by a password, or not an .xls workbook. "
                "Save the data as CSV, text or XLSX."
            ) from error
        ordered = sorted(self._book.sheets(), key=lambda sheet: bool(sheet.visibility))
        self.names = tuple(sheet.name for sheet in ordered)

    def rows(self, name: str) -> Iterator[tuple[Row, float]]:
        sheet = self._book.sheet_by_name(name)
        merged: dict[int, list[range]] = {}
        for top, _, left, right in sheet.merged_cells:
            merged.setdefault(top, []).append(range(left, right))
        for index in range(sheet.nrows):
            values = map(self._value, sheet.row(index))
            yield as_row(values, merged.get(index, ())), (index + 1) / sheet.nrows

    def _value(self, cell: Any) -> object:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_ERROR:  # its value is a code, which must not pass as a number
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype != xlrd.XL_CELL_DATE:
            return cell.value
        pattern = self._book.format_map[self._book.xf_list[cell.xf_index].format_key].format_str
        dated = re.search("[dy]", re.sub(r'\[.*?\]|".*?"', "", pattern or "d"), re.IGNORECASE)
        try:
            if cell.value < 1 or _ELAPSED.search(pattern or "") or (not dated and cell.value < 366):
                return timedelta(milliseconds=round(cell.value * 86_400_000))
            return xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        except (OverflowError, ValueError):
            return "#VALUE!"
