"""Whole logs: :func:`read_log` and :func:`convert_log`.

>>> from icepoint import convert_log
>>> convert_log(b"t (s),TC (mV)\\n0,4.096\\n", "K").temperatures.round(1).tolist()
[100.0]

A file passes through five stages, each a package: ``decode`` (bytes to lines or sheets), ``split``
(lines to cells and numbers), ``understand`` (heading, data, units and channels), ``conversion``
and ``export``. A page that shows progress takes them in steps, as a :data:`icepoint.jobs.Job`:
:func:`read`, :func:`convert`, then :func:`plot` or an export. Importing this imports NumPy.
"""

import sys

from icepoint._moved import MOVED
from icepoint.logs.column import Column
from icepoint.logs.conversion import Channel, Result, Summary, convert
from icepoint.logs.conversion.choosing import likely_junction, likely_readings
from icepoint.logs.conversion.planning import Plan, questions
from icepoint.logs.converted import ConvertedLog
from icepoint.logs.decode.workbook import is_workbook
from icepoint.logs.export import (
    csv_parts,
    describe,
    download_name,
    export_csv,
    export_xlsx,
    headings,
    workbook_caution,
)
from icepoint.logs.export.thinning import Plot, Series, plot
from icepoint.logs.limits import MAX_BYTES, MAX_ROWS, LogError, check_size
from icepoint.logs.lines import Line, LineAccount, Role
from icepoint.logs.reading import read
from icepoint.logs.records import Log, Overrides, Question, QuestionError
from icepoint.logs.sample import SAMPLE_NAME, SAMPLE_TYPE, sample_log
from icepoint.logs.split import DELIMITERS
from icepoint.logs.statuses import STATUS_TEXT, Status
from icepoint.logs.tasks import convert_log, read_log
from icepoint.logs.understand.roles import is_junction, reading_columns

__all__ = [
    "DELIMITERS", "MAX_BYTES", "MAX_ROWS", "SAMPLE_NAME", "SAMPLE_TYPE", "STATUS_TEXT",
    "Channel", "Column", "ConvertedLog", "Line", "LineAccount", "Log", "LogError", "Overrides",
    "Plan", "Plot", "Question", "QuestionError", "Result", "Role", "Series", "Status", "Summary",
    "check_size", "convert", "convert_log", "csv_parts", "describe", "download_name", "export_csv",
    "export_xlsx", "headings", "is_junction", "is_workbook", "likely_junction", "likely_readings",
    "plot", "questions", "read", "read_log", "reading_columns", "sample_log", "workbook_caution",
]  # fmt: skip


def _keep_released_paths() -> None:
    """Register them here, since importing ``logs.headings`` would else replace that function."""
    for released, present in MOVED.items():
        package, _, name = released.rpartition(".")
        if package == __name__:
            sys.modules[released] = sys.modules[present]
            globals().setdefault(name, sys.modules[present])


_keep_released_paths()
