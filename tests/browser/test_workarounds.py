"""Each workaround does its job. A ``still_needed`` test fails once its workaround can go."""

import ast
import json
import re

import pytest

from icepoint_app.views.files.layout import ENCODINGS
from icepoint_tools.site import contents, downloads, pins
from tests.browser import tour
from tests.harness import ROOT

#: What Safari on an iPad says of itself.
AS_IPAD = """for (const [name, value] of [["platform", "MacIntel"], ["maxTouchPoints", 5]]) {
  Object.defineProperty(navigator, name, { value });
}"""
USES_WASM_GC = "Boolean(pyodide._module._PyEM_CountArgsPtr)"


def python(app, code):
    return app.page.workers[0].evaluate("code => pyodide.runPython(code)", code)


def panel_source(name):
    return contents.member(downloads.package(pins.LIBRARIES["panel"]), name).decode()


def test_an_ipad_is_kept_off_the_path_that_crashes_it(app, tab):
    assert app.page.workers[0].evaluate(USES_WASM_GC)
    ipad = tab()
    ipad.page.add_init_script(AS_IPAD)
    assert not ipad.load().page.workers[0].evaluate(USES_WASM_GC)
    tour.plots_a_curve(ipad)


def test_the_ipad_workaround_is_still_needed():
    runtime = downloads.pyodide_files(None)["pyodide.asm.js"].read_text(encoding="utf-8")
    check = re.search(r"isIOS=(.*?);", runtime)[1]
    assert "navigator.platform" in check
    assert "MacIntel" not in check


def test_our_own_bridge_is_still_needed(app):
    assert "jsnull" in panel_source("panel/io/pyodide.py")
    assert python(app, "import pyodide.ffi; hasattr(pyodide.ffi, 'jsnull')") is False


def test_inlining_panels_stylesheets_is_still_needed():
    from bokeh.document import Document
    from panel.custom import JSComponent

    class Plain(JSComponent):
        _esm = "export function render() {}"

    sheets = Plain().get_root(Document(), preprocess=False).stylesheets
    assert [sheet for sheet in sheets if hasattr(sheet, "url")]


def run_time_uses(node):
    """Each import and each ``np.name`` under ``node``, as a statement."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.Import | ast.ImportFrom):
        yield ast.unparse(node)
    if isinstance(node, ast.Attribute) and ast.unparse(node).startswith("np."):
        yield f"import numpy as np; {ast.unparse(node).partition('(')[0]}"
    for child in ast.iter_child_nodes(node):
        yield from run_time_uses(child)


def test_trimming_left_all_that_the_code_names_even_in_rare_branches(app):
    paths = [*(ROOT / "core").rglob("*.py"), *(ROOT / "app/icepoint_app").rglob("*.py")]
    uses = {use for path in paths for use in run_time_uses(ast.parse(path.read_bytes()))}
    assert {"import numpy as np; np.pad", "import xlsxwriter"} <= uses
    tour.downloads_a_workbook(app)  # which loads the spreadsheet libraries
    for use in sorted(uses - {"import pandas"}):  # which is for Python users alone
        python(app, f"exec({use!r}, {{}})")


TRACE = """
import json, traceback, icepoint
try:
    CALL
except ValueError as error:
    last = traceback.extract_tb(error.__traceback__)[-1]
    found = [last.filename, last.name, last.lineno]
json.dumps(globals().pop("found"))"""


def test_a_traceback_names_our_own_line_and_a_librarys_function(app):
    def raised_by(call):
        return json.loads(python(app, TRACE.replace("CALL", call)))

    path, _, line = raised_by("icepoint.thermocouple('no such type')")
    assert (ROOT / "core" / path).read_text("utf-8").splitlines()[line - 1].split()[0] == "raise"
    path, name, line = raised_by("import panel; panel.Row(1, objects=[])")
    assert panel_source(path).splitlines()[line - 1].strip().startswith(f"def {name}(")


@pytest.mark.parametrize("encoding", [*filter(None, ENCODINGS), "utf-32"])
def test_trimming_left_the_text_codecs(app, encoding):
    text = "20 °C"
    decoded = python(app, f"import json; json.dumps({text.encode(encoding)}.decode({encoding!r}))")
    assert json.loads(decoded) == text
