"""Workbooks: XLSX, XLS and ODS in, and XLSX out."""

import io
import zipfile
from datetime import datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from icepoint import convert_log, logs, read_log
from icepoint._text import spreadsheets
from icepoint.logs import LogError, limits
from icepoint.logs.export import spreadsheet

FIXTURES = Path(__file__).parent / "fixtures"
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def xlsx(rows, merged=()):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(out)
    return out.getvalue()


def cell(value="", kind="string", more=""):
    held = {"float": "value", "date": "date-value", "time": "time-value"}.get(kind)
    attributes = f'office:{held}="{value}"' if held else ""
    text = "rounded" if held else value
    return (
        f'<table:table-cell office:value-type="{kind}" {attributes} {more}>'
        f"<text:p>{text}</text:p></table:table-cell>"
    )


def ods(**sheets):
    """Each sheet is a list of rows of XML. It ends in blank rows and columns, as real ones do."""
    blank = '<table:table-cell table:number-columns-repeated="16000"/>'
    end = f'<table:table-row table:number-rows-repeated="1048000">{blank}</table:table-row>'
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{row}{blank}</table:table-row>" for row in rows)
        + f"{end}</table:table>"
        for name, rows in sheets.items()
    )
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("content.xml", f"<office:document {NAMESPACES}>{tables}</office:document>")
    return out.getvalue()


def saved(text, **options):
    out = io.BytesIO()
    convert_log(text.encode(), "K", **options).save(out, format="xlsx")
    return out.getvalue()


def test_ods_with_sheets_repeats_merges_dates_and_durations():
    twice = 'table:number-columns-repeated="2"'
    merged = cell("Oven (mV)", more='table:number-columns-spanned="2"')
    data = ods(
        Cover=[cell("Run") + cell(7, "float")],
        Log=[
            cell("When") + cell("Elapsed") + merged + "<table:covered-table-cell/>",
            f"<table:table-cell {twice}/>" + cell("top") + cell("lower<text:s/>wall"),
            cell("2024-05-14T09:00:00", "date")
            + cell("PT3H", "time")
            + cell(4.096, "float", twice),
            cell("2024-05-15T09:00:00", "date")
            + cell("PT27H00M00S", "time")
            + cell(8.138, "float", twice),
        ],
    )
    result = convert_log(data, "K", column="lower wall")
    assert result.temperatures == pytest.approx([100, 200], abs=0.03)
    assert result.log.sheets == ("Cover", "Log")
    assert result.log.preview()[1] == ("2024-05-15 09:00:00", "27:00:00", "8.138", "8.138")


def test_xls_with_dates_durations_merges_and_an_error():
    result = convert_log(FIXTURES / "kiln.xls", "K", column="Kiln floor")
    assert result.temperatures[[0, 2]] == pytest.approx([100, 300], abs=0.03)
    assert result.log.preview()[1] == ("2024-05-15 09:00:00", "27:00:00", "1", "#DIV/0!")
    assert result.statuses[1] == "reading is not a number"


def test_a_merged_cell_names_and_gives_a_unit_to_its_own_columns_only():
    rows = [["Run 7"], ["Time", "Oven (°F)", None, None], [None, "top", "floor", "Heater"]]
    log = read_log(xlsx([*rows, [1, 212, 392, 50], [2, 213, 393, 60]], ["A1:D1", "B2:C2", "A2:A3"]))
    assert [(column.name, column.symbol) for column in log.columns] == [
        ("Time", ""), ("Oven (°F) top", "°F"), ("Oven (°F) floor", "°F"), ("Heater", ""),
    ]  # fmt: skip


def test_formulas_without_saved_values_are_named():
    zeros = io.BytesIO()
    with xlsxwriter.Workbook(zeros) as book:  # which saves 0 for each
        sheet = book.add_worksheet()
        for line, row in enumerate([["t", "U (mV)"], [1, "=4+0.096"], [2, "=8+0.138"]]):
            sheet.write_row(line, 0, row)
    formula = '<table:table-cell table:formula="of:=4+0.096"/>'
    for data in (
        xlsx([["t", "U (mV)"], [1, "=4+0.096"], [2, "=8+0.138"]]),
        xlsx([["U (mV)"], ["=4+0.096"]]),
        zeros.getvalue(),
        ods(Log=[cell("t") + cell("U (mV)"), cell(1, "float") + formula]),
    ):
        with pytest.raises(LogError, match="formulas without saved values"):
            convert_log(data, "K")
    result = convert_log(xlsx([["t", "U (mV)"], [1, 4.096], ["=A2+1", 8.138], [3, "=B3"]]), "K")
    assert result.statuses.tolist() == ["ok", "ok", "formula without a saved value"]


def test_a_saved_formula_is_read_even_if_one_is_zero():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "U (mV)")
        sheet.write_formula(1, 0, "=1-1", None, 0)
        sheet.write_formula(2, 0, "=4+0.096", None, 4.096)
    assert convert_log(out.getvalue(), "K").temperatures == pytest.approx([0, 100], abs=0.03)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["2024-05-14 09:00:00", "2024-05-14T09:00:01.5"], datetime(2024, 5, 14, 9, 0, 1, 500_000)),
        (["5/14/2024 11:00 AM", "5/15/2024 1:00 PM"], datetime(2024, 5, 15, 13)),
        (["01.02.2024", "02.02.2024"], datetime(2024, 2, 2)),
        (["14-May-24 09:00", "15-May-24 09:30"], datetime(2024, 5, 15, 9, 30)),
        (["2024-05-14T09:00:00Z", "2024-05-14T10:00:00Z"], datetime(2024, 5, 14, 10)),
        (["09:00:00", "09:00:05"], time(9, 0, 5)),
        (["23:00:00", "27:00:00"], timedelta(hours=27)),
        (["23:00:00", "1 day 3:00:00"], timedelta(hours=27)),
        (["01/02/2024 09:00", "01/03/2024 09:00"], "01/03/2024 09:00"),
        (["12:30", "13:30"], "13:30"),
        (["2024-10-27 02:00+02:00", "2024-10-27 02:00+01:00"], "2024-10-27 02:00+01:00"),
    ],
)
def test_exported_times_are_real_where_certain(cells, expected):
    data = saved("When;U (mV)\n" + "".join(f"{text};4.096\n" for text in cells))
    assert openpyxl.load_workbook(io.BytesIO(data))["Data"]["A3"].value == expected
    assert convert_log(data, "K").temperatures == pytest.approx([100, 100], abs=0.03)


def test_its_own_results_are_not_taken_for_a_junction():
    log = read_log(saved("t,U (mV)\n1,4.096\n2,8.138\n"))
    assert log.reference is None
    assert not any(map(logs.is_junction, log.columns))


def test_its_own_workbook_is_read_back_though_it_unpacks_beyond_the_size_of_a_file(monkeypatch):
    data = saved("t,U (mV)\n" + "".join(f"{n},{n % 40}.5\n" for n in range(1000)))
    monkeypatch.setattr(limits, "MAX_BYTES", 2 * len(data))
    assert sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 2 * len(
        data
    )
    assert read_log(data).rows == 1000
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2 * len(data))
    with pytest.raises(LogError, match="Unpacked"):
        read_log(data)


def test_a_workbook_that_is_not_read_back_whole_is_announced(monkeypatch):
    for module in (spreadsheet, spreadsheets):
        monkeypatch.setattr(module, "EXCEL_ROWS", 3)
    with pytest.warns(UserWarning, match="one sheet at a time"):
        data = saved("t,U (mV)\n1,4.096\n2,8.138\n3,12.209\n")
    assert convert_log(data, "K", sheet=2).temperatures == pytest.approx([300], abs=0.03)
    monkeypatch.setattr(spreadsheet, "MAX_BYTES", 10)
    with pytest.warns(UserWarning, match="too large for Icepoint to read back"):
        saved("t,U (mV)\n1,4.096\n")
