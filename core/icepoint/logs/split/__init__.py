"""Stage 2: lines to cells, and cells to numbers."""

from icepoint.logs.split.delimited import (
    DELIMITERS,
    LINES_IN_A_FIELD,
    LOOSE_STAMP,
    STAMP,
    Row,
    Splitter,
    is_wrapped,
    unwrapped,
)
from icepoint.logs.split.pairs import Pairs

__all__ = [
    "DELIMITERS", "LINES_IN_A_FIELD", "LOOSE_STAMP", "STAMP",
    "Pairs", "Row", "Splitter", "is_wrapped", "unwrapped",
]  # fmt: skip
