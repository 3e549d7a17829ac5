"""The licence notices of everything third-party in the site."""

import re
import zipfile
from pathlib import Path

from icepoint_tools.site import downloads, pins

_LICENCE = re.compile(r"[^/]+\.dist-info/(.*/)?LICEN[CS]E[^/]*")

RUNTIME = f"""\
Pyodide is distributed under the Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/.
Its source is at https://github.com/pyodide/pyodide/tree/{pins.PYODIDE.version}.

It contains Python {pins.PYODIDE_INFO["python"]}, Copyright (c) 2001-2024 Python Software
Foundation, under the PSF License Agreement, whose text is given below under typing_extensions. It
was compiled with Emscripten, Copyright (c) 2010-2014 Emscripten authors, under the MIT licence,
whose text is given below under openpyxl.
"""

CHANGES = """\
Third-party software in Icepoint

The Python packages are compiled to bytecode, without docstrings, annotations and unused modules.
Some files of Panel and Bokeh are replaced, by ones that import on demand or by empty stand-ins.
"""


def notices(pyodide: dict[str, Path]) -> str:
    sections = {
        f"Pyodide {pins.PYODIDE.version}": RUNTIME,
        " ".join(pins.NUMPY_WHEEL.split("-")[:2]): _of_wheel(pyodide[pins.NUMPY_WHEEL]),
    }
    for pin in (pins.LIBRARIES | pins.SPREADSHEETS).values():
        sections[f"{pin.name} {pin.version}"] = _of_wheel(downloads.package(pin))
    rule = "=" * 72
    return CHANGES + "".join(
        f"\n{rule}\n{title}\n{rule}\n\n{text}" for title, text in sections.items()
    )


def _of_wheel(wheel: Path) -> str:
    with zipfile.ZipFile(wheel) as archive:
        names = sorted(filter(_LICENCE.fullmatch, archive.namelist()))
        return "\n".join(archive.read(name).decode(errors="replace") for name in names)
