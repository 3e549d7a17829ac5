"""Numbers as people type them and as they are shown."""

from icepoint._text.entered_numbers import (
    NUMBER,
    PLAUSIBLE_DEGC,
    PLAUSIBLE_MV,
    UNFINISHED,
    EntryError,
    read_difference,
    read_number,
    read_quantity,
    restate,
)
from icepoint._text.range_messages import FIGURES
from icepoint._text.shown_numbers import fixed, plain, span

__all__ = [
    "FIGURES", "NUMBER", "PLAUSIBLE_DEGC", "PLAUSIBLE_MV", "UNFINISHED", "EntryError",
    "fixed", "plain", "read_difference", "read_number", "read_quantity", "restate", "span",
]  # fmt: skip
