"""``icepoint convert``: a log of voltages, or of wrongly recorded temperatures, to temperatures."""

from __future__ import annotations

import argparse
import sys
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icepoint import files
from icepoint.chain import SETUP_OPTIONS
from icepoint.jobs import finish
from icepoint_tools.chain_options import add_chain_options
from icepoint_tools.options import add_sensor_options, protect_inputs, sensor_from

if TYPE_CHECKING:
    from icepoint.logs import Question, Result

MOST_DIGITS = 12
#: The options that answer each kind of question.
ANSWERS = {
    "columns": "--column",
    "units": "--emf-unit",
    "reference_column": "--reference-column",
    "reference_unit": "--reference-unit",
    "reference_sensor": "--reference-sensor",
    "setup": "--logged-as, --reversed, --assumed-reference, --extension, --front-end or --probe",
    "decimal": "--decimal",
    "delimiter": "--delimiter",
    "layout": "--column, --delimiter, --header-line or --first-data-line",
}
#: The options that ``convert_log`` takes under the same names.
PASSED_ON = (
    "column", "emf_unit", "logged_unit", "unit", "reference", "reference_column", "reference_unit",
    "encoding", "delimiter", "decimal", "header_line", "units_line", "first_data_line",
    "last_data_line", "skip_line", "data_line", "sheet", *SETUP_OPTIONS,
)  # fmt: skip


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="convert or repair a whole log",
        description="Add a temperature and a status to every row of a log, as CSV or XLSX.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("file", metavar="FILE", help="text, XLSX, XLS or ODS; - for standard input")
    add_sensor_options(parser)
    add = parser.add_argument
    add("--column", action="append", default=[], metavar="C",
        help="the readings: a name, or a number from 1; repeat for several channels")  # fmt: skip
    units = parser.add_mutually_exclusive_group().add_argument
    units("--emf-unit", metavar="U", help="V, mV or uV, in place of the file's")
    units("--logged-unit", metavar="U", help="C, F, K or R, for readings that are temperatures")
    add("--unit", default="C", metavar="U", help="of the results: C (default), F, K or R")
    add("--digits", type=int, default=3, metavar="N", help="decimals of the results (default 3)")
    add("-o", "--output", type=Path, metavar="OUT", help="a CSV or .xlsx file to write")
    add("--bom", action="store_true", help="start CSV with a byte-order mark, for Excel")

    junction = parser.add_argument_group("reference junction (default: the ice point)")
    add = junction.add_mutually_exclusive_group().add_argument
    add("--reference", metavar="T", help="its temperature")
    add("--reference-column", metavar="C", help="the column with its temperature")
    junction.add_argument("--reference-unit", metavar="U", help="default: the column's, or --unit")

    add_chain_options(parser)

    add = parser.add_argument_group("layout (default: detected)").add_argument
    add("--encoding", metavar="NAME", help="such as utf-8, utf-16 or cp1252")
    add("--delimiter", metavar="NAME", help="comma, semicolon, tab, bar, spaces, pairs or none")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add("--header-line", type=int, metavar="N", help="the line with the names; 0 for none")
    add("--units-line", type=int, metavar="N", help="the line with the units")
    add("--first-data-line", type=int, metavar="N", help="the line on which the data starts")
    add("--last-data-line", type=int, metavar="N", help="the line on which it ends")
    for name, meaning in (("--skip-line", "leave out"), ("--data-line", "read as data")):
        add(name, type=int, action="append", default=[], metavar="N",
            help=f"a line to {meaning}; repeat for several")  # fmt: skip
    add("--sheet", metavar="NAME", help="of a workbook: a name, or a number from 1")


def run(args: argparse.Namespace) -> int:
    from icepoint import logs

    sensor = sensor_from(args)
    if not 0 <= args.digits <= MOST_DIGITS:
        raise ValueError(f"--digits must be from 0 to {MOST_DIGITS}.")
    protect_inputs(args.output, args.file, args.probe)
    options = {name: getattr(args, name) for name in PASSED_ON}
    try:
        with open(0 if args.file == "-" else args.file, "rb", closefd=args.file != "-") as file:
            result = logs.convert_log(file, sensor, **options)
    except logs.QuestionError as error:
        raise ValueError(" ".join(map(_worded, error.questions[:3]))) from None

    _write(result, args)
    repair = [f"Set-up: {text}."] if (text := result.plan.setup.describe(result.unit)) else []
    _say(*map(logs.describe, result.channels), result.reference_sentence, *repair, *result.notes)
    return 0


def _write(result: Result, args: argparse.Namespace) -> None:
    from icepoint import logs

    suffix = args.output.suffix.lower() if args.output else ""
    if suffix == ".xlsx":
        _say(logs.workbook_caution(result))
        files.write_bytes(args.output, finish(logs.export_xlsx(result, args.digits)))
        return
    if suffix in (".xls", ".ods", ".xlsm", ".xlsb"):
        _say(f"{args.output} is written as CSV. The formats are CSV and, for .xlsx, a workbook.")
    parts = chain(["\ufeff"] * args.bom, (text for text, _ in logs.csv_parts(result, args.digits)))
    encoded = (text.encode(errors="replace") for text in parts)
    if args.output:
        files.write_bytes(args.output, encoded)
    elif args.bom and hasattr(sys.stdout, "buffer"):  # the mark promises UTF-8, whatever the locale
        sys.stdout.buffer.writelines(encoded)
    else:
        sys.stdout.writelines(parts)


def _say(*notes: str) -> None:
    for note in filter(None, notes):
        print(f"icepoint: {note}", file=sys.stderr)


def _worded(question: Question) -> str:
    if question.field not in ANSWERS:  # no option helps
        return question.message
    options = ANSWERS[question.field]
    if question.field == "units" and "C" in question.choices:
        options = "--emf-unit or --logged-unit" if "V" in question.choices else "--logged-unit"
    listed = question.choices and question.field != "columns"
    choices = f" ({' or '.join(question.choices)})" if listed else ""
    return f"{question.message} Use {options}{choices}."
