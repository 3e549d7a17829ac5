"""The lesson and the worksheets in the browser. tests/app/test_classroom.py has their logic."""

import io
import json
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.driver import as_typed
from tests.harness import ROOT, manual_table
from tests.pupil import Pupil, values

RELEASED = json.loads((ROOT / "tests/core/fixtures/worksheets-v1.json").read_text("utf-8"))


@pytest.mark.parametrize(("link", "shown"), manual_table("classroom.md", "Link"))
def test_the_manuals_links(app, link, shown):
    app.go(link.strip("`")).shows(shown)


def test_the_lesson_follows_a_drag(app):
    app.go("#/reference?type=S&page=lesson&step=2&guess=shown")
    # NIST: type S gives 2.323 mV at 300 °C, 0.646 at 100 °C and 3.259 at 400 °C.
    app.shows("1.677 mV + 0.646 mV = 2.323 mV")
    box = app.page.get_by_role("slider", name="Tip").bounding_box()
    middle = box["y"] + box["height"] / 2
    app.page.mouse.move(box["x"] + box["width"] * 0.74, middle)
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + box["width"], middle, steps=20)
    app.page.mouse.up()
    app.shows("= 3.259 mV")
    expect(app.page.locator("svg.figure")).to_contain_text(re.compile(r"400\s°C"))
    app.page.get_by_role("slider", name="Reference junction").press("Home")
    app.shows("off by +0.0 °C")


def test_the_lesson_by_keyboard_and_by_ear(app):
    app.go("#/reference?type=K&page=lesson")
    keys, heard = app.page.keyboard, app.page.locator("#announcer")
    expect(heard).to_contain_text("What will the meter read?")
    app.page.get_by_role("radio", name="1. Two ends").focus()
    keys.press("Tab")
    keys.press("Enter")
    expect(heard).to_contain_text("Your prediction was right.")
    expect(app.page.get_by_role("heading", name="measures a difference")).to_be_focused()
    keys.press("Shift+Tab")
    keys.press("Home")
    expect(app.page.get_by_role("img", name=re.compile(r"meter reads 4\.096 mV"))).to_be_visible()
    slider = app.page.get_by_role("slider", name="Reference junction")
    expect(slider).to_have_attribute("aria-valuetext", "0 °C")
    keys.press("Tab")
    keys.press("Enter")
    expect(app.page.get_by_role("heading", name="Can we add temperatures?")).to_be_focused()


@pytest.mark.parametrize("size", [(1920, 1080), (960, 540)])
def test_a_projector_shows_each_step_whole(app, size):
    app.page.set_viewport_size({"width": size[0], "height": size[1]})
    for step in (1, 2, 3):
        for guess in ("", "more"):
            app.go(f"#/reference?type=K&page=lesson&step={step}&guess={guess}")
            app.page.evaluate("scrollTo(0, 0)")
            shown = app.page.locator(
                "svg.figure, .option, .finding, #slider, .switch, .primary"
            ).filter(visible=True)
            assert shown.count() >= 4
            for each in shown.all():
                expect(each).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_printed_sheet_gives_the_printed_keys_answers(app, paper):
    app.go("#/reference?page=worksheets&types=K,B&questions=14&seed=31&unit=F&emf_unit=V")
    app.shows("Sheet 31, edition 1")
    pdf = PdfReader(io.BytesIO(app.page.pdf(format=paper)))
    sheet = "\n".join(page.extract_text() for page in pdf.pages)
    app.choose("Answer key")
    app.shows("answer key")
    key = " ".join(app.printed(format=paper))

    asked = re.findall(r"(?:The tip of a|A) type .*?(?=Answer:|\(a\) \(b\))", as_typed(sheet))
    answers = re.findall(r"Answer: \S+ \S+|\(a\) [\d.]+ \S+; \(b\) \S+ \S+", key)
    assert len(asked) == len(answers) == 14
    pupil = Pupil(sheet)
    assert [pupil.answer(question) for question in asked] == [values(each) for each in answers]
    assert not re.search(r"E\(|Topics|New sheet", sheet)
    assert "emf in V" not in key


def test_a_released_seed_gives_the_same_sheet_in_the_browser(app):
    released = RELEASED[1]
    link = "&".join(
        f"{name}={','.join(value) if isinstance(value, list) else value}"
        for name, value in released["arguments"].items()
    )
    app.go(f"#/reference?page=worksheets&copy=key&{link}")
    app.shows(*(text for question in released["questions"] for text in question))


def test_other_pages_print_as_themselves(app):
    app.go("#/reference?type=K&page=worksheets").shows("Sheet 1")
    app.choose("Type sheet")
    app.shows("Ni-Cr")
    assert "Ni-Cr" in app.printed()[0]
