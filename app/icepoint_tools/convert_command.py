"""``icepoint convert``: a log of voltages, or of wrongly recorded temperatures, to temperatures."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icepoint import thermocouple
from icepoint.jobs import finish
from icepoint.notation import read_number, read_quantity
from icepoint.repair import FRONT_ENDS, Setup
from icepoint.units import EMF_UNITS, temperature_unit, voltage_unit
from icepoint_tools.options import add_sensor_options, sensor_from

if TYPE_CHECKING:
    from icepoint.logs import Question

MOST_DIGITS = 12
#: The options that answer each kind of question.
ANSWERS = {
    "columns": "--column",
    "units": "--emf-unit",
    "reference_unit": "--reference-unit",
    "setup": "--logged-as, --reversed, --assumed-reference or --front-end",
    "decimal": "--decimal",
    "delimiter": "--delimiter",
}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="convert or repair a whole log",
        description="Add a temperature and a status to every row of a log, as CSV or XLSX.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("file", metavar="FILE", help="text or XLSX; - for standard input")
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

    junction = parser.add_argument_group("reference junction (default: the ice point)")
    add = junction.add_mutually_exclusive_group().add_argument
    add("--reference", metavar="T", help="its temperature")
    add("--reference-column", metavar="C", help="the column with its temperature")
    junction.add_argument("--reference-unit", metavar="U", help="default: the column's, or --unit")

    add = parser.add_argument_group("repair and front ends").add_argument
    add("--logged-as", metavar="TYPE", help="the type that the instrument was set to")
    add("--reversed", action="store_true", help="the leads were swapped")
    add("--assumed-reference", metavar="T",
        help="the junction temperature that the instrument used; 0C if it used none")  # fmt: skip
    add("--front-end", type=str.lower, metavar="NAME", help=", ".join(FRONT_ENDS))
    add("--reference-pin", metavar="VOLTS", help="of an ad8495 (default 0)")
    add("--gain", metavar="G", help="of an amplifier: reading = G × emf + offset")
    add("--offset", metavar="VOLTS", help="at an amplifier's output")

    add = parser.add_argument_group("layout (default: detected)").add_argument
    add("--encoding", metavar="NAME", help="such as utf-8, utf-16 or cp1252")
    add("--delimiter", metavar="NAME", help="comma, semicolon, tab, bar, spaces, pairs or none")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add("--header-line", type=int, metavar="N", help="the line with the names; 0 for none")
    add("--first-data-line", type=int, metavar="N", help="the line on which the data starts")
    add("--sheet", metavar="NAME", help="of a workbook: a name, or a number from 1")


def run(args: argparse.Namespace) -> int:
    from icepoint import logs

    sensor, setup = sensor_from(args), _setup(args)
    if not 0 <= args.digits <= MOST_DIGITS:
        raise ValueError(f"--digits must be from 0 to {MOST_DIGITS}.")
    if args.output:
        _check_output(args.output, [Path(args.file), args.probe])
    overrides = logs.Overrides(
        args.encoding, args.delimiter, args.decimal,
        args.header_line, args.first_data_line, args.sheet,
    )  # fmt: skip
    with open(0 if args.file == "-" else args.file, "rb", closefd=args.file != "-") as file:
        logs.check_size(os.fstat(file.fileno()).st_size)
        data = file.read(logs.MAX_BYTES + 1)
    log = finish(logs.read(data, Path(args.file).name, overrides))
    numbers = [int(key) for key in (*args.column, args.reference_column or "") if key.isdecimal()]
    choices = log.layout_questions[0].choices if log.layout_questions else ()
    if "none" in choices and max(numbers, default=1) > 1:  # so a line is not just one number
        log = finish(logs.read(data, log.name, replace(overrides, delimiter=choices[-1])))
    if log.layout_questions:  # the columns mean nothing until these are settled
        raise ValueError(_worded(log.layout_questions[0]))

    reading_unit = temperature_unit(args.logged_unit) if args.logged_unit else None
    reading_unit = voltage_unit(args.emf_unit) if args.emf_unit else reading_unit
    degrees = temperature_unit(args.reference_unit or args.unit)
    junction = None if args.reference_column is None else log.column(args.reference_column)
    plan = logs.Plan(
        sensor,
        columns=[log.column(key).index for key in args.column],
        reading_unit=reading_unit.name if reading_unit else None,
        reference=None if args.reference is None else read_quantity(args.reference, degrees),
        reference_column=junction.index if junction else None,
        reference_unit=args.reference_unit and degrees.name,
        unit=args.unit,
        setup=setup,
    )
    if open_questions := logs.questions(log, plan):
        raise ValueError(" ".join(map(_worded, open_questions[:3])))
    result = finish(logs.convert(log, plan))

    parts = (text for text, _ in logs.csv_parts(result, args.digits))
    if args.output is None:
        sys.stdout.writelines(parts)
    elif args.output.suffix.lower() == ".xlsx":
        _write(args.output, [finish(logs.export_xlsx(result, args.digits))])
    else:
        _write(args.output, (text.encode(errors="replace") for text in parts))
    repair = [f"Set-up: {text}."] if (text := setup.describe(result.unit)) else []
    channels = map(logs.describe, result.channels)
    for note in (*channels, result.reference_sentence, *repair, *result.notes):
        print(f"icepoint: {note}", file=sys.stderr)
    return 0


def _setup(args: argparse.Namespace) -> Setup:
    def volts(text: str | None) -> float:
        return 0.0 if text is None else read_quantity(text, EMF_UNITS["V"])

    degrees = temperature_unit(args.reference_unit or args.unit)
    assumed = args.assumed_reference
    amplified = args.gain is not None or args.offset is not None
    return Setup(
        logged_as=None if args.logged_as is None else thermocouple(args.logged_as),
        reversed=args.reversed,
        assumed_reference=degrees.to_internal(read_quantity(assumed, degrees)) if assumed else None,
        front_end=args.front_end or ("amplifier" if amplified else None),
        reference_pin=volts(args.reference_pin),
        gain=1.0 if args.gain is None else read_number(args.gain),
        offset=volts(args.offset),
    )


def _worded(question: Question) -> str:
    options = ANSWERS[question.field]
    if question.field == "units" and "C" in question.choices:
        options = "--emf-unit or --logged-unit" if "V" in question.choices else "--logged-unit"
    listed = question.choices and question.field != "columns"
    choices = f" ({' or '.join(question.choices)})" if listed else ""
    return f"{question.message} Use {options}{choices}."


def _check_output(output: Path, inputs: list[Path | None]) -> None:
    if output.is_dir():
        raise ValueError(f"{output} is a folder. Name a file to write.")
    if not output.resolve().parent.is_dir():
        raise ValueError(f"The folder of {output} does not exist.")
    for source in filter(None, inputs if output.is_file() else []):
        status = os.fstat(0) if source == Path("-") else source.stat()
        if os.path.samestat(status, output.stat()):
            raise ValueError(f"{output} is an input, and is never overwritten. Name another file.")


def _write(output: Path, parts: Iterable[bytes]) -> None:
    """Write beside ``output`` and rename, so that it is either whole or untouched."""
    if output.exists() and not output.is_file():  # a device or pipe must not be replaced
        with output.open("wb") as file:
            file.writelines(parts)
        return
    target = output.resolve()
    partial = target.with_name(f".icepoint-{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            file.writelines(parts)
        partial.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(output)) from None
    finally:
        partial.unlink(missing_ok=True)
