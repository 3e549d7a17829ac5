"""The ``icepoint`` command. Each subcommand's module adds its parser and sets ``run``."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import Any

from icepoint_tools import (
    convert_command,
    firmware_command,
    probe_commands,
    site_commands,
    table_command,
    value_commands,
)

REFUSED, INTERRUPTED = 2, 130


class _Parser(argparse.ArgumentParser):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        # Before Python 3.14, argparse takes -1e-3, -5,2 and -40F for unknown options.
        self._negative_number_matcher = re.compile(r"-[.,]?\d")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib import metadata

        try:
            print("icepoint", metadata.version("icepoint"))
        except metadata.PackageNotFoundError:
            print("icepoint, run from its sources")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="icepoint", description="An ITS-90 thermocouple reference.")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    subparsers: Any = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (
        value_commands,
        table_command,
        convert_command,
        firmware_command,
        probe_commands,
        site_commands,
    ):
        module.add_parser(subparsers)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. A refusal is one line on standard error, and status 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = build_parser().parse_args(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    try:
        status = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as head, has had enough. Python flushes once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return INTERRUPTED
    except (ValueError, OSError) as error:
        print(f"icepoint: {_one_line(error)}", file=sys.stderr)
        return REFUSED
    return int(status or 0)


def _one_line(error: Exception) -> str:
    text = str(error)
    if isinstance(error, OSError) and error.strerror:
        text = f"{error.filename}: {error.strerror}." if error.filename else error.strerror
    return " ".join(text.splitlines())
