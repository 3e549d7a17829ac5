"""The comment at the top of a header."""

import textwrap

import numpy as np

from icepoint.firmware.arithmetic import OUT_OF_RANGE, PER_MICROVOLT, Program
from icepoint.firmware.c_source import signature
from icepoint.firmware.design import Designer
from icepoint.notation import fixed, plain

WIDTH = 96
ROOM_MILLIDEGREES = 25_000


def describe(designer: Designer, program: Program, name: str, worst_error: float) -> list[str]:
    """The lines of the comment, for a ``worst_error`` in °C."""
    sensor, span = designer.sensor, designer.span
    junctions = " to ".join(plain(end / 1000) for end in program.junctions)
    pieces = len(program.temperature.cubics), len(program.junction.cubics)
    step = "count" if program.counts else "microvolt"
    beyond = max(span.answered[1] / PER_MICROVOLT - sensor.emf(span.stop, emf_unit="uV"), 0)
    beyond = max(sensor.emf(span.start, emf_unit="uV") - span.answered[0] / PER_MICROVOLT, beyond)
    facts = [
        ("Sensor", sensor.name),
        ("Source", sensor.source),
        ("Span", f"{plain(span.start)} to {plain(span.stop)} °C"),
        ("Junction", f"{junctions} °C, compensated in emf"),
        ("Input", "the emf at the terminals, in microvolts"),
        (
            "Tables",
            f"{program.table_bytes} bytes, in flash on AVR. Cubic pieces: {pieces[0]} for the "
            f"temperature, {pieces[1]} for the junction",
        ),
        (
            "Worst error",
            f"{plain(worst_error)} °C, found by running this arithmetic over every microvolt and "
            "every junction millidegree, with the junction's error included. The errors of the "
            f"wire, of the measurement and of rounding it to a whole {step} come on top",
        ),
        *(("Caution", caution) for caution in sensor.cautions(span.start, span.stop)),
    ]
    lines = ["Thermocouple conversion in integers, for C99 and C++.", ""]
    for label, text in facts:
        lines += _wrapped(text, f"{label}:".ljust(13))
    returns = (
        f"Returns millidegrees Celsius, or INT32_MIN ({name.upper()}_OUT_OF_RANGE) if the junction "
        f"is outside its span or the emf is more than {plain(beyond, 2)} µV outside the span."
    )
    return [
        *lines,
        "",
        f"{signature(name, program)};",
        *_wrapped(returns, ""),
        "",
        *_example(program, name),
        "",
        "Made by Icepoint. Free to use for any purpose, with no notice required and no warranty.",
    ]


def _wrapped(text: str, label: str) -> list[str]:
    """A probe's name is in here, so anything that cannot be printed becomes a space."""
    printable = "".join(c if c.isprintable() else " " for c in text)
    indent = " " * len(label)
    return textwrap.wrap(
        printable, WIDTH, initial_indent=label, subsequent_indent=indent, break_on_hyphens=False
    )


def _example(program: Program, name: str) -> list[str]:
    """A call from the middle of what the function answers with the junction at room temperature."""
    junction = min(max(ROOM_MILLIDEGREES, program.junctions[0]), program.junctions[1])
    low, high = program.inputs
    inputs = np.arange(low, high + 1, 1 + (high - low) // 500, dtype=np.int64)
    results = program.run(inputs, np.full_like(inputs, junction))
    answered = np.flatnonzero(results != OUT_OF_RANGE)
    at = answered[answered.size // 2] if answered.size else 0
    result = f"{results[at]}, which is {fixed(results[at] / 1000, 3)} °C"
    return [
        f"    int32_t t = {name}_temperature({inputs[at]}, {junction});",
        f"    if (t != {name.upper()}_OUT_OF_RANGE) {{",
        f"        // t is {result}" if answered.size else "        // use t",
        "    }",
    ]
