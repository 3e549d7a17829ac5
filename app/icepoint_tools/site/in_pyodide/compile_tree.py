"""Runs in Pyodide at build time: replace each module under /tree with its bytecode."""

import ast
import marshal
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

HEADER = MAGIC_NUMBER + bytes(12)  # no flags, date or size: there is no source to compare with
#: Packages that make no use of their functions' annotations as they run.
UNANNOTATED = ("bokeh/", "panel/", "param/", "icepoint/", "icepoint_app/")
#: And those whose properties and parameters carry a manual, which the site never shows.
UNDOCUMENTED = ("bokeh/", "panel/")
#: Only these keep their line numbers, which in all the others would weigh 0.4 MB.
NUMBERED = ("icepoint/", "icepoint_app/")
#: The first byte of an entry in ``co_linetable`` that has no columns, and the most it can span.
LINE_ONLY, LONGEST_ENTRY = 0xE8, 8


def lighten(tree: ast.Module, name: str) -> None:
    """Drop what is there for readers, as ``optimize=2`` does with docstrings."""
    for node in ast.walk(tree):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
        elif isinstance(node, ast.keyword) and node.arg in ("help", "doc"):
            text = node.value
            if name.startswith(UNDOCUMENTED) and isinstance(text, ast.Constant) and text.value:
                text.value = "."


def unnumbered(code: CodeType) -> CodeType:
    """``code`` with each function all on its first line. An empty table would break tracebacks."""
    size = len(code.co_code) // 2
    spans = (min(LONGEST_ENTRY, size - start) for start in range(0, size, LONGEST_ENTRY))
    return code.replace(
        co_linetable=b"".join(bytes((LINE_ONLY | span - 1, 0)) for span in spans),
        co_consts=tuple(unnumbered(c) if isinstance(c, CodeType) else c for c in code.co_consts),
    )


def compile_tree(root: Path) -> None:
    for path in sorted(root.rglob("*.py")):
        name = path.relative_to(root).as_posix().split("site-packages/")[-1]
        tree = ast.parse(path.read_bytes(), name)
        if name.startswith(UNANNOTATED):
            lighten(tree, name)
        code = compile(tree, name, "exec", dont_inherit=True, optimize=2)
        if not name.startswith(NUMBERED):
            code = unnumbered(code)
        path.with_suffix(".pyc").write_bytes(HEADER + marshal.dumps(code))
        path.unlink()


if __name__ == "__main__":
    compile_tree(Path("/tree"))
