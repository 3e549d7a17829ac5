"""``icepoint correct``: a probe's true temperature for a shown one, or a table of them."""

import argparse
from typing import Any

from icepoint import Calibration
from icepoint.calibration import correction_table
from icepoint.notation import fixed, read_difference, read_quantity
from icepoint.units import temperature_unit
from icepoint_tools.options import add_sensor_options, print_cautions, reference_from, sensor_from

TEMPERATURE_DIGITS = 3


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "correct", help="the true temperature for a shown one, or a probe's correction table"
    )
    parser.add_argument("shown", metavar="SHOWN", nargs="?", help="leave it out for a table")
    add_sensor_options(parser, type_option=False)
    parser.add_argument("--unit", default="C", help="C (default), F, K or R")
    parser.add_argument("--reference", metavar="T", help="the junction, for a probe by emf")
    parser.add_argument("--digits", metavar="N", type=int, choices=range(10), help="decimals")
    for name in ("start", "stop", "step"):
        parser.add_argument(f"--{name}", metavar="T", help=f"the table's {name}")
    parser.add_argument("--format", choices=("text", "csv"), help="of the table")
    parser.set_defaults(run=run_correct, type=None)


def run_correct(args: argparse.Namespace) -> int:
    probe = sensor_from(args) if args.probe else None
    if not isinstance(probe, Calibration):
        raise ValueError("Give the probe whose readings are to be corrected: --probe FILE.")
    if args.shown is None:
        _print_table(probe, args)
    elif args.start or args.stop or args.step or args.format:
        raise ValueError("Give one shown temperature, or the options of a table, but not both.")
    else:
        degrees = temperature_unit(args.unit)
        shown = read_quantity(args.shown, degrees)
        true = probe.correct(shown, args.unit, reference=reference_from(args))
        digits = TEMPERATURE_DIGITS if args.digits is None else args.digits
        print(f"{fixed(true, digits)} {degrees.symbol} with {probe.name}")
        print_cautions(probe, true, unit=args.unit)
    return 0


def _print_table(probe: Calibration, args: argparse.Namespace) -> None:
    degrees = temperature_unit(args.unit)
    table = correction_table(
        probe,
        None if args.start is None else read_quantity(args.start, degrees),
        None if args.stop is None else read_quantity(args.stop, degrees),
        None if args.step is None else read_difference(args.step, degrees),
        unit=args.unit,
        reference=reference_from(args),
        digits=args.digits,
    )
    if args.format == "csv":
        print(*table.to_csv().splitlines(), sep="\n")
        print_cautions(probe, unit=args.unit)
    else:
        print(table)
