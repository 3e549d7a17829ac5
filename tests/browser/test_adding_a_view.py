"""The manual's example of a view, with its stock Panel widget, in the built site."""

from tests.harness import manual_code

INSTALL = """code => {
  pyodide.FS.writeFile("/lib/python3.12/site-packages/icepoint_app/views/slope.py", code);
  pyodide.runPython(`
import importlib
from icepoint_app.site import shell
shell.VIEWS["slope"] = shell.Entry("Slope", "")
importlib.invalidate_caches()`);
}"""
LIST = """async () => {
  const page = document.querySelector("script[type=module]").src.replace("main.js", "page.js");
  (await import(page)).config.views.slope = "Slope";
}"""


def test_the_manuals_view(app):
    app.page.workers[0].evaluate(INSTALL, manual_code("architecture.md", "class Slope"))
    app.page.evaluate(LIST)
    app.go("#/slope?type=K").shows("41.37 µV/°C")
    app.page.get_by_label("Decimals").fill("1")
    app.page.keyboard.press("Enter")
    app.shows("41.4 µV/°C")
    app.field("Temperature").fill("500")
    app.shows("42.6 µV/°C")
    assert app.settle().link().items() >= {"at": "500", "digits": "1"}.items()
