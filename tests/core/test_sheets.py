"""CSV and XLSX output, read back with the csv module and openpyxl."""

import csv
import io
import math
import tempfile

import openpyxl
import pytest

from icepoint._text import spreadsheets
from icepoint._text.spreadsheets import Figure, csv_text, file_name, xlsx_job
from icepoint.jobs import finish

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "{=1}", "<r>&</r>"]


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(finish(xlsx_job(content, 1))))


def test_csv_guards_formulas_and_keeps_signed_numbers():
    row = [*FORMULAS[:6], "-1.5", Figure(-1.5, 2), Figure(-1e-9, 2), Figure(math.nan), None, 'a,"b']
    (read,) = csv.reader(io.StringIO(csv_text([row])))
    assert read == [*(f"'{text}" for text in FORMULAS[:6]), "-1.5", "-1.50", "0.00", "", "", 'a,"b']


def test_a_carriage_return_cannot_start_a_new_row():
    assert list(csv.reader(io.StringIO(csv_text([["a\r=1"]]), newline=""))) == [["a\n=1"]]


def test_decimal_comma_changes_numbers_only():
    assert csv_text([["v1.2", Figure(0.25)]], decimal_comma=True) == "v1.2;0,25\n"


def test_xlsx_text_stays_text_and_numbers_keep_full_precision():
    sheet = workbook({"A": [FORMULAS, [Figure(-4.09623, 3), None, Figure(0.0, 0)]]})["A"]
    assert [(c.value.rstrip(), c.data_type) for c in sheet[1]] == [(t, "s") for t in FORMULAS]
    assert [(c.value, c.number_format) for c in sheet[2][:3]] == [
        (-4.09623, "0.000"),
        (None, "General"),
        (0, "0"),
    ]


def test_excel_limits(monkeypatch):
    monkeypatch.setattr(spreadsheets, "EXCEL_ROWS", 2)
    book = workbook({"Au/Pt": [["x" * 40_000], ["b"], ["c"]], "": []})
    assert book.sheetnames == ["Au-Pt", "Au-Pt (2)", "Sheet"]
    assert book["Au-Pt"]["A1"].value == "x" * 32_766 + "…"
    assert book["Au-Pt (2)"]["A1"].value == "c"


def test_a_cancelled_workbook_leaves_no_files(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    job = xlsx_job({"A": [[Figure(1.0)]] * 10_000}, 10_000)
    assert 0 < next(job) < 1
    assert list(tmp_path.iterdir())
    job.close()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("../../etc/passwd", "etc-passwd"),
        ('Fühler "7" <b>.csv', "Fühler-7-b.csv"),
        ("x" * 300 + ".xlsx", "x" * 70 + ".xlsx"),
        ("", "icepoint"),
    ],
)
def test_file_names(text, expected):
    assert file_name(text) == expected
