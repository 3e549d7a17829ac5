"""Text inside generated C."""

import re
from collections.abc import Iterable


def c_comment(lines: Iterable[str]) -> str:
    """A block comment. A space goes inside each ``*/``, ``/*`` and trigraph that a name holds."""
    safe = (re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", line) for line in lines)
    return "/*\n" + "".join(f" * {line}".rstrip() + "\n" for line in safe) + " */\n"
