"""The JSON files in ``icepoint/data``."""

import json
from functools import cache
from pathlib import Path
from typing import Any


@cache
def data(name: str) -> dict[str, Any]:
    """One of the files in ``data/``, parsed."""
    path = Path(__file__).parent.parent / "data" / f"{name}.json"
    return dict(json.loads(path.read_text(encoding="utf-8")))
