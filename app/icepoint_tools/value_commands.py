"""``icepoint emf`` and ``icepoint temperature``."""

import argparse
from typing import Any

from icepoint import Calibration, Thermocouple
from icepoint.catalog import ALIASES
from icepoint.notation import fixed, read_quantity
from icepoint.units import Unit, temperature_unit, voltage_unit
from icepoint_tools.options import add_lookup_options, print_cautions, reference_from, sensor_from

TEMPERATURE_DIGITS = 3
MOST_DIGITS = 15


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


def _single(subparsers: Any, name: str, value: str, summary: str) -> argparse.ArgumentParser:
    usage = f"%(prog)s (TYPE | --probe FILE) {value} [options]"
    parser: argparse.ArgumentParser = subparsers.add_parser(name, help=summary, usage=usage)
    # With a probe there is one word, not two. nargs="?" would forbid options between the two.
    parser.add_argument("type", metavar="TYPE", help="the thermocouple type, such as K")
    parser.add_argument(
        "value", metavar=value, help="a number, with or without a unit"
    ).required = False
    add_lookup_options(parser)
    return parser


def run_emf(args: argparse.Namespace) -> int:
    sensor = _sensor(args, "a temperature")
    t = read_quantity(args.value, temperature_unit(args.unit))
    emf = sensor.emf(t, reference_from(args), unit=args.unit, emf_unit=args.emf_unit)
    _show(args, sensor, emf, voltage_unit(args.emf_unit), sensor.emf_digits(args.emf_unit))
    print_cautions(sensor, t, unit=args.unit)
    return 0


def run_temperature(args: argparse.Namespace) -> int:
    sensor = _sensor(args, "an emf")
    emf = read_quantity(args.value, voltage_unit(args.emf_unit))
    t = sensor.temperature(
        emf, reference_from(args), unit=args.unit, emf_unit=args.emf_unit, method=args.method
    )
    _show(args, sensor, t, temperature_unit(args.unit), TEMPERATURE_DIGITS)
    print_cautions(sensor, t, unit=args.unit)
    return 0


def _sensor(args: argparse.Namespace, wanted: str) -> Thermocouple:
    if args.value is None:
        if args.probe is None or args.type.lower() in ALIASES:
            raise ValueError(f"Give a type and {wanted}, or --probe FILE and {wanted}.")
        args.type, args.value = None, args.type
    return sensor_from(args)


def _show(
    args: argparse.Namespace, sensor: Thermocouple, value: float, unit: Unit, usual_digits: int
) -> None:
    digits = usual_digits if args.digits is None else args.digits
    if not 0 <= digits <= MOST_DIGITS:
        raise ValueError(f"--digits must be from 0 to {MOST_DIGITS}.")
    probe = f" with {sensor.name}" if isinstance(sensor, Calibration) else ""
    print(f"{fixed(value, digits)} {unit.symbol}{probe}")
