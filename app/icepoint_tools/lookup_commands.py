"""``icepoint emf``, ``temperature`` and ``table``."""

import argparse
import sys
from pathlib import Path
from typing import Any

from icepoint import Calibration, Thermocouple, thermocouple
from icepoint.catalog import ALIASES
from icepoint.jobs import finish
from icepoint.notation import fixed, read_difference, read_quantity
from icepoint.tables import Table, TableRequest, export
from icepoint.units import Unit, temperature_unit, voltage_unit
from icepoint_tools.options import add_sensor_options, print_cautions, sensor_from

TEMPERATURE_DIGITS = 3
MOST_DIGITS = 15
FORMATS = {".txt": "text", ".csv": "csv", ".xlsx": "xlsx", ".h": "c", ".c": "c"}


def add_parser(subparsers: Any) -> None:
    emf = _single(subparsers, "emf", "TEMPERATURE", "the emf at a temperature")
    emf.set_defaults(run=run_emf)

    temperature = _single(subparsers, "temperature", "EMF", "the temperature for an emf")
    temperature.add_argument(
        "--method",
        choices=("exact", "published"),
        default="exact",
        help="solve the reference function (default), or use the standard's inverse polynomial",
    )
    temperature.set_defaults(run=run_temperature)

    table = subparsers.add_parser("table", help="a reference table")
    table.add_argument("types", metavar="TYPE", nargs="*", help="one type, or several for a list")
    _add_shared(table)
    table.add_argument("--inverse", action="store_true", help="temperature against emf")
    table.add_argument("--start", metavar="X", help="the first value (default: the range's)")
    table.add_argument("--stop", metavar="X", help="the last value (default: the range's)")
    table.add_argument("--step", metavar="X", help="default: 1 degree, or 0.01 mV with --inverse")
    table.add_argument(
        "--layout", choices=("grid", "list"), help="default: grid as text, else list"
    )
    table.add_argument(
        "--format", choices=("text", "csv", "xlsx", "c"), help="default: by OUT's suffix, else text"
    )
    table.add_argument("--decimal-comma", action="store_true", help="in CSV, with semicolons")
    table.add_argument("-o", "--output", metavar="OUT", type=Path, help="write to this file")
    table.set_defaults(run=run_table)


def _single(subparsers: Any, name: str, value: str, summary: str) -> argparse.ArgumentParser:
    usage = f"%(prog)s (TYPE | --probe FILE) {value} [options]"
    parser: argparse.ArgumentParser = subparsers.add_parser(name, help=summary, usage=usage)
    # With a probe there is one word, not two. nargs="?" would forbid options between the two.
    parser.add_argument("type", metavar="TYPE", help="the thermocouple type, such as K")
    parser.add_argument(
        "value", metavar=value, help="a number, with or without a unit"
    ).required = False
    _add_shared(parser)
    return parser


def _add_shared(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--reference", metavar="T", help="reference junction (default: ice point)")
    parser.add_argument("--unit", metavar="U", default="C", help="C (default), F, K or R")
    parser.add_argument("--emf-unit", metavar="U", default="mV", help="V, mV (default) or uV")
    parser.add_argument("--digits", metavar="N", type=int, help="decimals of the result")
    add_sensor_options(parser, type_option=False)


def run_emf(args: argparse.Namespace) -> int:
    sensor = _sensor(args, "a temperature")
    t = read_quantity(args.value, temperature_unit(args.unit))
    emf = sensor.emf(t, _reference(args), unit=args.unit, emf_unit=args.emf_unit)
    _show(args, sensor, emf, voltage_unit(args.emf_unit), sensor.emf_digits(args.emf_unit))
    print_cautions(sensor, t, unit=args.unit)
    return 0


def run_temperature(args: argparse.Namespace) -> int:
    sensor = _sensor(args, "an emf")
    emf = read_quantity(args.value, voltage_unit(args.emf_unit))
    t = sensor.temperature(
        emf, _reference(args), unit=args.unit, emf_unit=args.emf_unit, method=args.method
    )
    _show(args, sensor, t, temperature_unit(args.unit), TEMPERATURE_DIGITS)
    print_cautions(sensor, t, unit=args.unit)
    return 0


def run_table(args: argparse.Namespace) -> int:
    form = args.format or FORMATS.get(args.output.suffix.lower() if args.output else "", "text")
    if form == "xlsx" and args.output is None:
        raise ValueError("A workbook needs a file: add -o OUT.xlsx.")
    if args.decimal_comma and form != "csv":
        raise ValueError("--decimal-comma applies to CSV: add --format csv.")
    table = Table(_request(args, "grid" if form == "text" else "list"))
    if form == "xlsx":
        args.output.write_bytes(finish(export.xlsx_job(table)))
        return 0
    if form == "csv":
        text = export.csv_text(table, decimal_comma=args.decimal_comma)
    else:
        text = export.c_source(table) if form == "c" else export.plain_text(table)
    if args.output:
        args.output.write_text(text, encoding="utf-8")
    else:
        sys.stdout.write(text)
    return 0


def _request(args: argparse.Namespace, layout: str) -> TableRequest:
    """As for the other commands, one type beside a probe says what type the probe is."""
    if len(args.types) > 1 and args.probe is None and args.probe_name is None:
        sensors = [thermocouple(name) for name in args.types]
    elif len(args.types) > 1:
        raise ValueError("A table is of one probe, or of types. Leave out the types or the probe.")
    else:
        args.type = args.types[0] if args.types else None
        sensors = [sensor_from(args)]
    axis = voltage_unit(args.emf_unit) if args.inverse else temperature_unit(args.unit)
    return TableRequest(
        sensors,
        "temperature" if args.inverse else "emf",
        None if args.start is None else read_quantity(args.start, axis),
        None if args.stop is None else read_quantity(args.stop, axis),
        None if args.step is None else read_difference(args.step, axis),
        args.unit,
        args.emf_unit,
        _reference(args),
        args.digits,
        args.layout or layout,
    )


def _sensor(args: argparse.Namespace, wanted: str) -> Thermocouple:
    if args.value is None:
        if args.probe is None or args.type.lower() in ALIASES:
            raise ValueError(f"Give a type and {wanted}, or --probe FILE and {wanted}.")
        args.type, args.value = None, args.type
    return sensor_from(args)


def _reference(args: argparse.Namespace) -> float | None:
    if args.reference is None:
        return None
    return read_quantity(args.reference, temperature_unit(args.unit))


def _show(
    args: argparse.Namespace, sensor: Thermocouple, value: float, unit: Unit, usual_digits: int
) -> None:
    digits = usual_digits if args.digits is None else args.digits
    if not 0 <= digits <= MOST_DIGITS:
        raise ValueError(f"--digits must be from 0 to {MOST_DIGITS}.")
    probe = f" with {sensor.name}" if isinstance(sensor, Calibration) else ""
    print(f"{fixed(value, digits)} {unit.symbol}{probe}")
