"""How a log is laid out: what was detected, and the fields that change it."""

from icepoint.logs import DELIMITERS, Log, Overrides
from icepoint_app.legacy import widgets
from icepoint_app.legacy.form import Form, unlinked
from icepoint_app.markup import Content, h

ENCODINGS = {
    "utf-8": "UTF-8", "utf-16": "UTF-16", "utf-16-le": "UTF-16 LE", "utf-16-be": "UTF-16 BE",
    "cp1252": "Windows Western", "cp1250": "Windows Central European",
    "cp1251": "Windows Cyrillic", "cp850": "DOS Western", "mac_roman": "Mac Roman",
    "cp932": "Japanese", "gbk": "Chinese", "cp949": "Korean",
}  # fmt: skip
UNSEPARATED = {"pairs": "name = value", "none": "one column"}
SEPARATORS = {name: name for name in DELIMITERS} | UNSEPARATED
MARKS = {".": "decimal point", ",": "decimal comma"}


class LayoutFields(Form):
    encoding = unlinked("Encoding")
    delimiter = unlinked("Separator")
    decimal = unlinked("Decimal mark")
    header_line = unlinked("Heading line (0 for none)")
    data_line = unlinked("First data line")
    sheet = unlinked("Sheet")

    def overrides(self) -> Overrides:
        header, first = (self.optional(name) for name in ("header_line", "data_line"))
        if any(line is not None and line != int(line) for line in (header, first)):
            raise ValueError("A line number must be a whole number.")
        return Overrides(
            encoding=self.encoding or None,
            delimiter=self.delimiter or None,
            decimal=self.decimal or None,
            header_line=None if header is None else int(header),
            first_data_line=None if first is None else int(first),
            sheet=self.sheet or None,
        )

    def layout_fields(self, log: Log | None, workbook: bool) -> Content:
        """``log`` is None if the file could not be read as it is."""

        def menu(name: str, found: str | None, options: dict[str, str]) -> Content:
            detected = found and not getattr(self, name) and f"Auto: {options.get(found, found)}"
            return self.menu(name, {"": detected or "Auto"} | options)

        sheets = {name: name for name in (log.sheets if log else [self.sheet]) if name}
        return h(
            "div.fields.wide",
            menu("sheet", log.sheet if log else None, sheets)
            if workbook
            else (
                menu("encoding", log.encoding if log else None, ENCODINGS),
                menu("delimiter", log.delimiter if log else None, SEPARATORS),
            ),
            menu("decimal", log.decimal if log else None, MARKS),
            self.entry("header_line", placeholder=str(log.header_line or 0) if log else None),
            self.entry("data_line", placeholder=str(log.first_data_line) if log else None),
        )


def layout_words(log: Log) -> Content:
    parts = (
        log.sheet and f"sheet “{log.sheet}”",
        log.encoding and ENCODINGS.get(log.encoding, log.encoding),
        log.delimiter
        and UNSEPARATED.get(log.delimiter, f"{log.delimiter.removesuffix('s')}-separated"),
        MARKS[log.decimal],
        f"data from line {log.first_data_line}",
    )
    rows = f"{log.rows:,} row{'s' * (log.rows != 1)}"
    return widgets.hint(", ".join([rows, *filter(None, parts)]))
