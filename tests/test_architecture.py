"""Imports run one way: tools → app → core."""

import ast
import subprocess
import sys

import pytest

from tests.harness import ROOT

ALLOWED = {
    "core/icepoint": {"icepoint", "numpy", "openpyxl", "pandas", "xlrd", "xlsxwriter"},
    "app/icepoint_app": {"icepoint", "icepoint_app", "numpy", "bokeh", "panel", "param"},
    "app/icepoint_tools": {"icepoint", "icepoint_app", "icepoint_tools", "ifaddr", "segno"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this test cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", ALLOWED)
def test_each_layer_imports_only_what_lies_below_it(package):
    paths = list((ROOT / package).rglob("*.py"))
    assert paths
    for path in paths:
        found = {name.split(".")[0] for name in imports(path)} - sys.stdlib_module_names
        assert found <= ALLOWED[package], path


def test_nothing_imports_a_view():
    for path in (ROOT / "app").rglob("*.py"):
        assert not [name for name in imports(path) if name.startswith("icepoint_app.views")], path


def test_the_site_builder_needs_neither_panel_nor_bokeh():
    code = "import sys, icepoint_tools.site.assemble; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "icepoint_app.faceplate" in loaded
    assert not {"panel", "bokeh", "param"} & set(loaded)
