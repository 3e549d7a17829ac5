"""Build headers for the ATmega328P, where int has 16 bits, and run them in simavr.

Every type must give the results that it gives in Python. Then the table of docs/performance.md is
printed.
"""

import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from icepoint import TYPES, thermocouple
from icepoint.firmware import OUT_OF_RANGE, firmware_header
from tests.avr.floats import nist_in_float
from tests.compilers import LANGUAGES, STRICT, run, tool

HERE = Path(__file__).parent
PACKAGES = ("gcc-avr", "avr-libc", "simavr")
FLAGS = ["-mmcu=atmega328p", "-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"]
CONVERT = """
#ifdef __cplusplus
extern "C"
#endif
int32_t convert(int32_t input, int32_t junction) { return tc_temperature(input, junction); }
"""
EMPTY = "#include <stdint.h>\n#define tc_temperature(input, junction) ((void)junction, input)\n"
JUNCTIONS = (-40_000, -1, 0, 25_000, 125_000)
ROOM = (25_000,)


class Board:
    """One conversion routine, compiled as C or as C++, which is what Arduino does."""

    def __init__(self, folder, source, language="gcc"):
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        (self.folder / "convert.c").write_text(source + CONVERT, encoding="utf-8")
        self._build(*LANGUAGES[language], *STRICT, "-c", "convert.c")

    def _build(self, *arguments):
        run(tool("avr-gcc", *PACKAGES), *FLAGS, *arguments, cwd=self.folder)

    def size(self):
        """The flash and the static RAM of the least program that calls it."""
        self._build(HERE / "least.c", "convert.o", "-o", "least.elf")
        listing = run(tool("avr-size", *PACKAGES), self.folder / "least.elf").stdout
        text, data, bss = map(int, listing.splitlines()[1].split()[:3])
        return np.array([text + data, data + bss])

    def sweep(self, inputs, junctions, *options):
        """What sweep.c reports, as lists by name."""
        (self.folder / "grid.h").write_text(
            f"#define FIRST {inputs.start}\n#define LAST {inputs[-1]}\n#define STEP {inputs.step}\n"
            f"static const int32_t junctions[] = {{{', '.join(map(str, junctions))}}};\n"
        )
        self._build("-I.", *options, HERE / "sweep.c", "convert.o", "-o", "sweep.elf")
        simulator = tool("simavr", *PACKAGES), "-m", "atmega328p", "-f", "16000000"
        done = run(*simulator, self.folder / "sweep.elf", timeout=600)
        reported = defaultdict(list)
        for name, value in re.findall(r"([a-z]+)=(-?\d+);", _plain(done.stdout + done.stderr)):
            reported[name].append(int(value))
        return reported


def _plain(output):
    return re.sub(r"\x1b\[\d+m", "", output.decode())


def check(folder, header, inputs, language):
    """Exit unless the board's checksum is that of the header's arithmetic in Python."""
    junctions = [*JUNCTIONS, round(header.junction_span[1] * 1000), -(2**31) + 1]
    results = header.run([*inputs, -(2**31), 2**31 - 1], np.array(junctions)[:, None])
    expected = 0
    for result in results.ravel().tolist():
        expected = (expected * 31 + result) % 2**32
    (found,) = Board(folder, header.text, language).sweep(inputs, junctions)["checksum"]
    if found % 2**32 != expected or (results == OUT_OF_RANGE).all():
        sys.exit(f"{header} gives other results on the ATmega328P.")
    print(f"{results.size:7,} calls agree, by avr-{language}: {header}", file=sys.stderr)


def measure(folder, source):
    """Flash, RAM, mean and most cycles, and the worst error seen, for type K."""
    board, inputs = Board(folder, source), range(-6890, 53880, 7)
    timed = board.sweep(inputs, ROOM)
    shown = np.array(board.sweep(inputs, ROOM, "-DSHOW")["result"][: len(inputs)])
    true = thermocouple("K").temperature(np.array(inputs) / 1000, ROOM[0] / 1000)
    counts = [*board.size(), *timed["stack"], *timed["mean"], *timed["most"]]
    return np.array(counts), np.abs(shown / 1000 - true).max()


def main(folder):
    k = firmware_header("K", -200, 1372, 0.05)
    check(folder, k, range(-12_000, 57_000), "gcc")
    for number, name in enumerate(TYPES):
        check(folder, firmware_header(name), range(-12_000, 80_000, 37), [*LANGUAGES][number % 2])
    for chip, counts in (("ads1118", range(0, 65_536, 13)), ("mcp9600", range(-9000, 40_000, 11))):
        check(folder, firmware_header("K", front_end=chip), counts, "g++")

    empty, _ = measure(folder, EMPTY)
    (ours, our_error), (theirs, their_error) = (
        measure(folder, source) for source in (k.text, nist_in_float())
    )
    labels = "Flash, bytes", "Static RAM, bytes", "Stack, bytes", "Cycles, mean", "Cycles, most"
    print(run(tool("avr-gcc", *PACKAGES), "--version").stdout.decode().splitlines()[0], "\n")
    print("| On an ATmega328P | Icepoint's header | NIST's polynomials in float | Ratio |")
    print("| --- | --- | --- | --- |")
    for label, a, b in zip(labels, ours - empty, theirs - empty, strict=True):
        print(f"| {label} | {a:,} | {b:,} | {f'{a / b:.2f}' if b else ''} |")
    print(f"| Worst error seen, °C | {our_error:.3f} | {their_error:.3f} | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
