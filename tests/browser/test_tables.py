"""Tables, their downloads and their print. Expected values are NIST's tables."""

import csv
import io

import openpyxl
from playwright.sync_api import expect


def test_negative_rows_run_outward(app):
    app.go("#/tables?type=K")
    row = app.page.get_by_role("row", name="-200 -5.891")
    expect(row.get_by_role("cell").nth(1)).to_have_text("-5.907")
    expect(app.page.get_by_role("row", name="100 4.096").get_by_role("cell").nth(1)).to_have_text(
        "4.138"
    )


def test_a_long_list_is_paged_and_its_steps_do_not_drift(app):
    app.go("#/tables?type=K&layout=list&start=0&stop=419.9&step=0.1")
    app.shows("Rows 1 to 200 of 4,200")
    app.button("Last").click()
    expect(app.page.locator(".lookup tbody th").last).to_have_text("419.9")


def test_refusals_leave_no_table_behind(app):
    app.go("#/tables?type=K")
    app.field("Step").fill("0.001")
    app.shows("1,642,001 values", "200,000")
    expect(app.page.locator(".lookup")).to_have_count(0)
    app.field("Step").fill("")
    app.field("To").fill("1400")
    app.shows("-270 to 1372 °C")


def test_downloads(app):
    app.go("#/tables?type=K&layout=list&start=-100&stop=100&step=100")
    app.unfold("Add more types")
    app.tick("J").check()
    expected = [[-100, -3.554, -4.633], [0, 0, 0], [100, 4.096, 5.269]]
    conditions = ("ype K", "ype J", "mV", "°C", "reference junction at 0 °C", "NIST")

    text = app.download("Download CSV")[1].decode("utf-8-sig")
    assert [list(map(float, row)) for row in list(csv.reader(io.StringIO(text)))[-3:]] == expected
    assert all(words in text for words in conditions)
    app.tick("Decimal comma in CSV").check()
    assert "100;4,096;5,269" in app.download("Download CSV")[1].decode()

    rows = [
        list(row)
        for row in openpyxl.load_workbook(
            io.BytesIO(app.download("Download XLSX")[1])
        ).active.values
    ]
    assert rows[-3:] == expected
    assert all(words in str(rows) for words in conditions)

    name, source = app.download("Download C array")
    assert name.endswith(".h")
    assert all(words in source.decode() for words in ("-3.554f", "5.269f", "interpolation", "NIST"))


def test_the_print_button_prints_every_page_with_headings(app):
    app.go("#/tables?type=T&layout=list")
    app.page.evaluate("window.printed = new Promise((done) => (window.print = done)), 0")
    app.button("Print").click()
    app.page.evaluate("printed")
    pages = app.printed()
    assert len(pages) > 5
    assert all(
        "Temperature (°C)" in page and "reference junction at 0 °C" in page for page in pages
    )
    assert "-6.258" in pages[0]
    assert "20.872" in pages[-1]

    app.go("#/convert?type=K&t=100")
    (page,) = app.printed()
    assert "20.872" not in page
