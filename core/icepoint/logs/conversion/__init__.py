"""Stage 4: a plan checked against the log, then a temperature or a reason for every row."""

from icepoint.logs.conversion.results import Channel, Result, Summary
from icepoint.logs.conversion.rows import (
    DISCONNECTED_DEGC,
    SENTINELS,
    SPAN_SLACK_DEGC,
    convert,
)

__all__ = [
    "DISCONNECTED_DEGC", "SENTINELS", "SPAN_SLACK_DEGC", "Channel", "Result", "Summary", "convert",
]  # fmt: skip
