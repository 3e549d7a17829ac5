"""The quick converter answers while Python starts, and Panel takes over unnoticed."""

import gzip
from urllib.parse import unquote

from playwright.sync_api import expect

from tests.browser.driver import WITHIN

BOXES = f"""() => {{ {WITHIN}
  return [...within(document.querySelector("main section"))]
    .filter((element) => element.matches("input, select, summary, button, .curve"))
    .filter((element) => !element.closest(".chart"))
    .map((element) => JSON.stringify(element.getBoundingClientRect())) }}"""


def words(app):
    """All of Convert's text but the curve's, which arrives later."""
    return app.text(".plate"), app.page.locator("main").locator("summary").all_inner_texts()


def hold_python(app):
    """Keep the packs back until the returned function is called."""
    held = []
    app.page.route("**/packs/*", lambda route: held.append(route))

    def release():
        while not held:
            app.page.wait_for_timeout(50)
        app.page.unroute("**/packs/*")

    return release


def test_panel_takes_over_from_under_the_fingers(tab):
    app = tab()
    release = hold_python(app)
    app.load("#/convert?type=T&ref=23", until="loading")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.choose("µV")
    app.field("EMF").press_sequentially("-35")
    expect(app.field("Temperature")).to_have_value("22.135")
    app.page.keyboard.press("ArrowLeft")
    app.page.evaluate(
        "() => { (window.typingIn = document.activeElement).onblur = () => typingIn = null }"
    )
    before = app.page.evaluate(BOXES), words(app)

    release()
    app.wait()
    assert (app.page.evaluate(BOXES), words(app)) == before
    assert app.page.evaluate("document.activeElement === typingIn && typingIn.selectionStart") == 2
    expect(app.field("Temperature")).to_have_value("22.135")
    app.page.keyboard.type("0")
    app.unfold("Show working")  # which only Python can do
    app.shows("-305.000 µV +")


def test_another_view_waits_behind_the_converter(tab):
    app = tab()
    release = hold_python(app)
    app.load("#/tables?type=J&t=100&step=10", until="loading")
    expect(app.field("EMF")).to_have_value("5.269")
    release()
    app.wait()
    expect(app.field("Step")).to_have_value("10")


def test_whoever_uses_the_converter_keeps_it(tab):
    app = tab()
    release = hold_python(app)
    app.load("#/curves?type=J", until="loading")
    app.field("Temperature").fill("100")
    release()
    app.wait()
    expect(app.field("Temperature")).to_be_focused()
    expect(app.field("EMF")).to_have_value("5.269")


def test_a_probe_is_never_answered_as_its_plain_type(tab):
    app = tab()
    hold_python(app)
    app.load("#/convert?type=K&probe=Kiln&t=100", until="loading")
    app.shows("The probe “Kiln” applies once the full app is ready")
    expect(app.field("EMF")).to_have_value("")


def test_the_first_answer_needs_at_most_60_kb(tab, url, site):
    app = tab()
    hold_python(app)
    app.load("#/convert?t=100", until="loading")
    expect(app.field("EMF")).to_have_value("4.096")
    fetched = app.page.evaluate(
        """() => performance.getEntriesByType("resource")
        .filter((entry) =>
          entry.startTime < performance.getEntriesByName("first-answer")[0].startTime)
        .map((entry) => entry.name)"""
    )
    names = ["index.html", *(unquote(name.removeprefix(url)) for name in fetched)]
    assert any(name.endswith("quick.js") for name in names)
    assert sum(len(gzip.compress((site / name).read_bytes())) for name in names) <= 60_000
