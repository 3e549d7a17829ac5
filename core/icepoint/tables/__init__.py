"""Reference tables for any span and step, and their exports. Start from :func:`table`."""

from icepoint.tables import export
from icepoint.tables.cells import MOST_VALUES, Block, Entry, cell_text
from icepoint.tables.layout import ACROSS, Section
from icepoint.tables.reference_table import FORMATS, Place, Table, table
from icepoint.tables.request import (
    DEFAULT_STEP_MV,
    TEMPERATURE_DIGITS,
    Span,
    TableRequest,
    default_span,
)
from icepoint.tables.steps import MOST_PLACES

__all__ = [
    "ACROSS", "DEFAULT_STEP_MV", "FORMATS", "MOST_PLACES", "MOST_VALUES", "TEMPERATURE_DIGITS",
    "Block", "Entry", "Place", "Section", "Span", "Table", "TableRequest",
    "cell_text", "default_span", "export", "table",
]  # fmt: skip
