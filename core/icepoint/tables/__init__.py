"""Reference tables for any span and step, and their exports."""

from icepoint.tables.table import (
    ACROSS,
    DEFAULT_STEP_MV,
    MOST_PLACES,
    MOST_VALUES,
    TEMPERATURE_DIGITS,
    Block,
    Entry,
    Section,
    Span,
    Table,
    TableRequest,
    cell_text,
    default_span,
)

__all__ = [
    "ACROSS", "DEFAULT_STEP_MV", "MOST_PLACES", "MOST_VALUES", "TEMPERATURE_DIGITS",
    "Block", "Entry", "Section", "Span", "Table", "TableRequest", "cell_text", "default_span",
]  # fmt: skip
