"""Whole logs: :func:`read`, then :func:`convert`, then :func:`plot` or export.

Importing this package imports NumPy. Everything slow is a :data:`icepoint.jobs.Job`.
"""

import sys

from icepoint._moved import MOVED
from icepoint.logs.conversion import Channel, Result, Summary, convert
from icepoint.logs.conversion.planning import Plan, questions
from icepoint.logs.decode.workbook import is_workbook
from icepoint.logs.export import (
    csv_parts,
    describe,
    download_name,
    export_csv,
    export_xlsx,
    headings,
)
from icepoint.logs.export.thinning import Plot, Series, plot
from icepoint.logs.limits import MAX_BYTES, MAX_ROWS, LogError, check_size
from icepoint.logs.reading import read
from icepoint.logs.records import Column, Log, Overrides, Question, QuestionError
from icepoint.logs.sample import SAMPLE_NAME, SAMPLE_TYPE, sample_log
from icepoint.logs.split import DELIMITERS
from icepoint.logs.understand.roles import is_junction, reading_columns

__all__ = [
    "DELIMITERS", "MAX_BYTES", "MAX_ROWS", "SAMPLE_NAME", "SAMPLE_TYPE",
    "Channel", "Column", "Log", "LogError", "Overrides", "Plan", "Plot", "Question",
    "QuestionError", "Result", "Series", "Summary",
    "check_size", "convert", "csv_parts", "describe", "download_name", "export_csv", "export_xlsx",
    "headings", "is_junction", "is_workbook", "plot", "questions", "read",
    "reading_columns", "sample_log",
]  # fmt: skip


def _keep_released_paths() -> None:
    """Register them here, since importing ``logs.headings`` would else replace that function."""
    for released, present in MOVED.items():
        package, _, name = released.rpartition(".")
        if package == __name__:
            sys.modules[released] = sys.modules[present]
            globals().setdefault(name, sys.modules[present])


_keep_released_paths()
