"""Columns of text as columns of numbers, with a reason for each cell that is none."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from icepoint.logs.cells import NUMBER_PATTERN, OVERLOAD
from icepoint.logs.records import Column
from icepoint.logs.statuses import Status
from icepoint.logs.unit_names import NARROW, is_voltage, unit_of
from icepoint.units import Unit

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from icepoint.sensor import Array

OVERLOAD_SIZE = 1e30  # SCPI instruments write 9.9E37
NO_READING = -9999.0

_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_LOOSE_SIGN = re.compile(r"([-+]) +")
#: Where each mark is certainly the decimal one.
_DECIMAL = {
    mark: re.compile(
        rf"[{mark}](?:(?:[0-9][0-9]?|[0-9]{{4,}})(?![0-9.,])|[0-9]+[eE]|(?<![0-9].)[0-9]"
        rf"|(?<=[0-9]{{4}}.)[0-9]|(?<=0.)(?<![0-9]..)[0-9]|(?<=[{other}' \xa0][0-9]{{3}}.)"
        rf"(?<=[0-9].....)[0-9])"
    )
    for mark, other in (".,", ",.")
}


def decimal_evidence(column: Column) -> tuple[str | None, str]:
    """The mark that the column proves to be its decimal one, and all the marks in its numbers."""
    present = ""
    for block in column.blocks:
        marks = [m for m in ".," if m in block and re.search(rf"[{m}][0-9]", block)]
        present += "".join(mark for mark in marks if mark not in present)
        proven = [mark for mark in marks if _DECIMAL[mark].search(block)]
        if len(proven) > 1:
            proven.sort(key=lambda mark: -len(_DECIMAL[mark].findall(block)))
        if proven:
            return proven[0], present
    return None, present


def two_way_cells(column: Column) -> list[str]:
    """Some cells that are a thousand times larger if their mark groups digits."""
    for block in column.blocks:
        if found := _TWO_WAYS.findall(block):
            return found
    return []


@dataclass(frozen=True)
class Notation:
    """How a column writes its numbers. If ``certain``, the other mark groups thousands."""

    decimal: str
    certain: bool = False
    suffix: str = ""

    def simplified(self, block: str) -> list[str]:
        """The cells, most of them as ``float`` reads them and none that it would misread."""
        if self.suffix:
            block = f"{block}\n".replace(f"{self.suffix}\n", "\n")[:-1].replace(" \n", "\n")
            block = block.rstrip(" ")
        if "- " in block or "+ " in block:
            block = _LOOSE_SIGN.sub(lambda sign: sign[1], block)
        if self.decimal == ",":
            block = block.replace(".", "!").replace(",", ".")
        return block.replace("_", "!").split("\n")

    def split(self, cell: str) -> tuple[str, str] | Status:
        """The number in ``cell``, written plainly, and the unit after it; or why there is none.

        >>> Notation(",").split("−1.234,5 µV"), Notation(",").split("1.234").name
        (('-1234.5', 'µV'), 'UNCLEAR_MARK')
        """
        return _split(cell, self.decimal, self.certain) if len(cell) < 60 else Status.NOT_A_NUMBER


@lru_cache(maxsize=1024)
def _split(cell: str, decimal: str, certain: bool) -> tuple[str, str] | Status:
    match = NUMBER_PATTERN.fullmatch(cell.translate(NARROW))
    if not match:
        if not cell.strip() or unit_of(cell):
            return Status.BLANK
        return Status.OVERLOAD if OVERLOAD.fullmatch(cell.strip()) else Status.NOT_A_NUMBER
    sign, digits, exponent, suffix = match.groups()
    marks = re.sub("[^.,]", "", digits)
    if marks and _TWO_WAYS.fullmatch(digits) and not exponent and marks != decimal:
        if not certain:
            return Status.UNCLEAR_MARK
        marks = ""
    whole, fraction = digits, ""
    if marks and marks.count(marks[-1]) == 1:
        whole, _, fraction = digits.partition(marks[-1])
    grouped = re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([^0-9])[0-9]{3}(?:\1[0-9]{3})*", whole)
    if not grouped:
        return Status.NOT_A_NUMBER
    text = re.sub("[^0-9]", "", whole) + (fraction and "." + re.sub("[^0-9]", "", fraction))
    power = f"e{exponent.replace('−', '-')}" if exponent else ""
    return ("-" if sign not in ("", "+") else "") + text + power, suffix


def parse(
    block: str, notation: Notation, unit: Unit, units: list[str] | None = None
) -> tuple[Array, NDArray[np.uint8]]:
    """The values of one block in ``unit``, NaN where there is none, and each cell's Status.

    ``units`` are the cells of the column that gives each row's unit, if there is one.
    """
    cells = notation.simplified(block)
    codes = np.zeros(len(cells), np.uint8)
    try:
        values = np.array(list(map(float, cells)))
    except ValueError:
        originals, numbers = block.split("\n"), []
        for row, cell in enumerate(cells):
            try:
                numbers.append(float(cell))
            except ValueError:
                number, codes[row] = _value(originals[row], notation, unit)
                numbers.append(number)
        values = np.array(numbers)
    codes[(np.abs(values) >= OVERLOAD_SIZE) | (values == NO_READING)] = Status.OVERLOAD
    codes[np.isnan(values) & (codes == 0)] = Status.NOT_A_NUMBER
    values[codes != 0] = np.nan
    for spelling in set(units or ()):
        rows = np.array([each == spelling for each in units or ()]) & (codes == 0)
        given = unit_of(spelling)
        if given and is_voltage(given) == is_voltage(unit):
            values[rows] = unit.from_internal(given.to_internal(values[rows]))
        else:
            values[rows], codes[rows] = np.nan, Status.OTHER_UNIT
    return values, codes


def _value(cell: str, notation: Notation, unit: Unit) -> tuple[float, Status]:
    found = notation.split(cell)
    if isinstance(found, Status):
        return math.nan, found
    value, suffix = float(found[0]), found[1]
    if suffix in ("", notation.suffix) or (suffix == "°" and not is_voltage(unit)):
        return value, Status.OK
    given = unit_of(suffix)
    if given is None or is_voltage(given) != is_voltage(unit):
        return math.nan, Status.OTHER_UNIT
    if value == NO_READING:
        return math.nan, Status.OVERLOAD
    return unit.from_internal(given.to_internal(value)), Status.OK
