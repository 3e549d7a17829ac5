"""``icepoint calibrate`` makes a probe, and ``icepoint correct`` puts readings through it."""

import argparse
import sys
from pathlib import Path
from typing import Any

from icepoint import Calibration, calibration, save_probes
from icepoint.notation import fixed, read_difference, read_quantity
from icepoint.units import temperature_unit
from icepoint_tools.options import (
    add_sensor_options,
    print_cautions,
    protect_inputs,
    reference_from,
    sensor_from,
)

TEMPERATURE_DIGITS = 3


def add_parser(subparsers: Any) -> None:
    _add_calibrate(subparsers)
    _add_correct(subparsers)


def _add_calibrate(subparsers: Any) -> None:
    parser = subparsers.add_parser("calibrate", help="fit a probe to its certificate")
    parser.add_argument("type", metavar="TYPE", help="the thermocouple type, such as K")
    parser.add_argument("file", metavar="FILE", type=Path, help="the certificate's table, as text")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help="the probe file to write")
    parser.add_argument("--name", help="the probe's name (default: that of FILE)")
    method = parser.add_mutually_exclusive_group()
    method.add_argument("--degree", type=int, choices=range(4), help="0 is a constant offset")
    method.add_argument("--interpolate", action="store_true", help="lines from point to point")
    parser.add_argument("--constant", action="store_true", help="do not tie emfs to zero at 0 °C")
    parser.add_argument(
        "--meaning", choices=calibration.MEANINGS, help="of a column whose heading leaves it open"
    )
    parser.add_argument("--coverage", metavar="K", type=float, default=1.0, help="default: 1")
    parser.add_argument("--reference", metavar="T", help="the emfs' junction (default: ice point)")
    parser.add_argument("--unit", default="C", help="C (default), F, K or R")
    parser.add_argument("--emf-unit", default="mV", help="V, mV (default) or uV")
    parser.set_defaults(run=run_calibrate)


def run_calibrate(args: argparse.Namespace) -> int:
    protect_inputs(args.output, args.file)
    try:
        certificate = calibration.read_certificate(
            args.file,
            args.type,
            unit=args.unit,
            emf_unit=args.emf_unit,
            coverage=args.coverage,
            reference=reference_from(args),
            meaning=args.meaning,
        )
    except calibration.UnclearColumnError as question:
        raise ValueError(f"{question} Say which: --meaning {'|'.join(question.choices)}.") from None
    probe = certificate.fit(
        args.degree,
        interpolate=args.interpolate,
        through_zero=not args.constant,
        name=args.file.stem[: calibration.LONGEST_NAME] if args.name is None else args.name,
        unit=args.unit,
    )
    if args.output:
        save_probes(probe, args.output)
    else:
        print("icepoint: Nothing is saved without -o OUT.", file=sys.stderr)
    sentences = (
        calibration.reading_text(certificate, unit=args.unit),
        calibration.worked_point_text(probe, unit=args.unit),
        calibration.equation_text(probe),
        calibration.limits_text(probe, unit=args.unit),
    )
    print(*filter(None, sentences), sep="\n")
    print_cautions(probe, unit=args.unit)
    return 0


def _add_correct(subparsers: Any) -> None:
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
    table = calibration.correction_table(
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
