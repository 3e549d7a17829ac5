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
from icepoint._text.shown_numbers import ShownSum, fixed, percentages, plain, shown_sum, span

__all__ = [
    "FIGURES", "NUMBER", "PLAUSIBLE_DEGC", "PLAUSIBLE_MV", "UNFINISHED", "EntryError", "ShownSum",
    "fixed", "percentages", "plain", "read_difference", "read_number", "read_quantity", "restate",
    "shown_sum", "span",
]  # fmt: skip
