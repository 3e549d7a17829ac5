"""Certificate points as people type or paste them: temperature, emf and perhaps uncertainty."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from icepoint._text.entered_numbers import EntryError, read_difference, read_quantity, restate
from icepoint._text.shown_numbers import plain
from icepoint.calibration.points import Point
from icepoint.catalog import data, thermocouple
from icepoint.sensor import Thermocouple
from icepoint.units import (
    EMF_UNITS,
    TEMPERATURE_UNITS,
    Unit,
    find_unit,
    temperature_unit,
    voltage_unit,
)

#: A larger third value is the sign of a wrong unit, or of a number split at a comma or a space.
LARGEST_UNCERTAINTY_MV = 1.0

_UNITS = TEMPERATURE_UNITS | EMF_UNITS
_STARTS_A_NUMBER = r"[-+±−–‒‐‑－]? ?[.,]?[0-9]"
_COVERAGE = r"\bk ?= ?([0-9]+(?:\.[0-9]+)?)"
_WORD = r"[°º]?(?:deg )?[^\W\d_]+|[℃℉]"
_NOT_AN_EMF = r"dev|err|corr|diff|[δ∆]|\bref|nominal|table"


class CertificateError(EntryError):
    """Text that is not a list of points. ``line`` counts from 1."""

    def __init__(self, message: str, unfinished: bool = False, line: int = 0) -> None:
        super().__init__(message, unfinished)
        self.line = line


class FixedPoint(NamedTuple):
    """A defining point of the ITS-90, in the caller's unit."""

    symbol: str  # "Zn"
    name: str  # "zinc freezing point"
    temperature: float
    text: str  # the temperature, as it would be typed


class _Columns(NamedTuple):
    """What a value without a unit of its own is in."""

    temperature: Unit
    emf: Unit
    uncertainty: Unit
    coverage: float


def read_points(
    text: str, base: Thermocouple, *, unit: str = "C", emf_unit: str = "mV", coverage: float = 1.0
) -> list[Point]:
    """The points in ``text``, one a line, in °C and mV. Lines that start with # are skipped.

    A unit after a value overrides one in the header row, which overrides the arguments. An
    uncertainty is in the emf's unit unless it names another, which may be degrees. It is divided
    by ``coverage``, or by the header's "k = 2".

    >>> read_points("t (°F); E (µV)\\n212; 4101,5", thermocouple("K"))
    [Point(temperature=100.0, emf=4.1015, uncertainty=None)]
    """
    if not coverage > 0:
        raise ValueError("The coverage factor must be greater than zero.")
    volts = voltage_unit(emf_unit)
    columns = _Columns(temperature_unit(unit), volts, volts, coverage)
    points: list[Point] = []
    for position, (number, line) in enumerate(_lines(text)):
        try:
            if position == 0 and _is_header(line):
                columns = _header(line, columns)
                continue
            point = _point(_fields(line), columns, thermocouple(base.id))
            if points and (point.uncertainty is None) != (points[0].uncertainty is None):
                raise EntryError(
                    "Give an uncertainty for every point or for none.", point.uncertainty is None
                )
        except ValueError as error:
            unfinished = isinstance(error, EntryError) and error.unfinished
            raise CertificateError(f"Line {number}: {error}", unfinished, number) from None
        points.append(point)
    return points


def restate_points(text: str, old: tuple[str, str], new: tuple[str, str]) -> str:
    """``text`` after a change from the ``old`` temperature and emf units to the ``new``.

    The points keep their meaning: a value whose unit is written down is left alone.

    >>> restate_points("100 4.101 0.002", ("C", "mV"), ("F", "uV"))
    '212; 4101; 2'
    """
    before = [temperature_unit(old[0]), voltage_unit(old[1]), voltage_unit(old[1])]
    after = [temperature_unit(new[0]), voltage_unit(new[1]), voltage_unit(new[1])]
    lines = text.split("\n")
    for position, (number, line) in enumerate(_lines(text)):
        if position == 0 and _is_header(line):
            for i, named in enumerate(_header_units(line)):
                if named:
                    before[i] = after[i] = named
            continue
        fields = _fields(line)
        restated = [
            field
            if i > 2 or before[i] == after[i] or _unit_of(field)
            else restate(field.removeprefix("±"), before[i], after[i])
            for i, field in enumerate(fields)
        ]
        if restated != fields:
            lines[number - 1] = "; ".join(restated) + ("; " if len(fields) == 1 else "")
    return "\n".join(lines)


def write_points(points: tuple[Point, ...], *, unit: str = "C", emf_unit: str = "mV") -> str:
    """Text that :func:`read_points` reads back, for editing a saved probe."""
    degrees, volts = temperature_unit(unit), voltage_unit(emf_unit)
    rows = (
        [degrees.from_internal(t), e * volts.scale, *([] if u is None else [u * volts.scale])]
        for t, e, u in points
    )
    return "\n".join("; ".join(plain(round(value, 12), 13) for value in row) for row in rows)


def fixed_points(sensor: Thermocouple, *, unit: str = "C") -> list[FixedPoint]:
    """The ITS-90 fixed points within the range of ``sensor``, from cold to hot.

    >>> [point.symbol for point in fixed_points(thermocouple("Au-Pt"))]
    ['H2O', 'Ga', 'In', 'Sn', 'Zn', 'Al', 'Ag']
    """
    low, high = sensor.temperature_range()
    found = []
    for symbol, point in data("fixed_points").items():
        if low <= float(point["t90_degC"]) <= high:
            t = temperature_unit(unit).from_internal(float(point["t90_degC"]))
            found.append(FixedPoint(symbol, f"{point['name']} {point['state']}", t, plain(t)))
    return found


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.replace("\ufeff", "").rstrip().lstrip(" ")  # a leading tab is an empty cell
        if line.strip(";,\t ") and not line.lstrip().startswith("#"):
            yield number, line


def _fields(line: str) -> list[str]:
    """Tabs or semicolons separate if there are any, then ", ", then spaces, then commas."""
    if re.search(r"[\t;]", line):
        fields = re.split(r"[\t;]", line)
    elif re.search(r",\s", line):
        fields = re.split(r",\s", line)
    elif len(words := _numbers_with_units(line)) > 1 and not re.search(r"[^\d\s],|\.\d*,", line):
        fields = words
    else:
        fields = line.split(",")
    fields = [field.strip().strip('"').strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _numbers_with_units(line: str) -> list[str]:
    spaced = re.sub(r"([-+±−–]) +", r"\1", line.replace("±", " ±"))
    return re.split(rf" +(?={_STARTS_A_NUMBER})", spaced)


def _unit_of(field: str) -> Unit | None:
    return find_unit(re.split(r"[0-9]", field)[-1].lstrip(".,"), _UNITS)


def _point(fields: list[str], columns: _Columns, base: Thermocouple) -> Point:
    if len(fields) < 2:
        raise EntryError("Add the emf, after the temperature and a semicolon.", True)
    if len(fields) > 3:
        raise EntryError(
            f"Expected a temperature, an emf and perhaps an uncertainty, but found {len(fields)} "
            "values. Separate them with semicolons."
        )
    if not all(fields):
        raise EntryError("A value is missing. Put one tab or semicolon between values.")
    temperature = read_quantity(fields[0], columns.temperature)
    slope = base.seebeck(temperature, unit=columns.temperature.name)  # also checks the range
    t = round(columns.temperature.to_internal(temperature), 10) + 0.0
    e = columns.emf.to_internal(read_quantity(fields[1], columns.emf))
    if len(fields) == 2:
        return Point(t, e)
    given = _unit_of(fields[2]) or columns.uncertainty
    u = read_difference(fields[2].removeprefix("±"), given) / given.scale
    if u <= 0:
        raise EntryError("An uncertainty must be greater than zero.", u == 0)
    if given.name in TEMPERATURE_UNITS:
        u *= abs(slope) * columns.temperature.scale / 1e3
    if u > LARGEST_UNCERTAINTY_MV:
        raise EntryError(
            f"The third value, “{fields[2]}”, is too large for an uncertainty. "
            "Check its unit, and separate the values with semicolons."
        )
    return Point(t, e, u / columns.coverage)


def _is_header(line: str) -> bool:
    """Words, and no number that stands alone: a mistyped first point must not pass for one."""
    bare = re.sub(_COVERAGE + r"|its.?90|95 ?%", "", line.lower())
    return bool(re.search(_WORD, bare)) and not re.search(r"(?<![^\W_])[0-9]", bare)


def _header_units(line: str) -> list[Unit | None]:
    """The unit that a header gives each of the three columns, if any."""
    bare = re.sub(_COVERAGE, "", line.lower())
    bare = re.sub(r"\btype [a-z]\b", "", bare)
    words = re.findall(_WORD, bare)
    named = [(i, unit) for i, word in enumerate(words) if (unit := find_unit(word, _UNITS))]
    separator = r"[\t;]" if re.search(r"[\t;]", bare) else ","
    first_cell = len(re.findall(_WORD, re.split(separator, bare)[0]))
    found: list[Unit | None] = [None, None, None]
    uncertain = next(
        (
            i
            for i, word in enumerate(words)
            if i > 1 and re.fullmatch(r"uc?|un[cs].*|sigma|σ", word)
        ),
        len(words),
    )
    for i, unit in named:
        if i > uncertain:
            found[2] = unit
        elif unit.name in EMF_UNITS:
            # In "V (mV)" the first is the quantity's symbol, so the second replaces it.
            symbol = found[1] is not None and words[i - 1] == "v"
            found[1 if found[1] is None or symbol else 2] = unit
        elif found[1] is not None:
            found[2] = unit
        elif i < first_cell or len(words[i]) > 1:  # further on, a bare K or R is the type
            found[0] = found[0] or unit
    return [found[0], found[1], found[2] or found[1]]


def _header(line: str, defaults: _Columns) -> _Columns:
    lower = line.lower()
    if re.match(r"\W*(?:emf|e|volt\w*|[mµμu]v)\b", lower):
        raise EntryError("Put the temperature in the first column and the emf in the second.")
    if re.search(_NOT_AN_EMF, re.split(r"[\t;,]", lower, maxsplit=1)[-1]):
        raise EntryError(
            "The columns must be temperature, the probe’s own emf and perhaps its uncertainty, "
            "not a deviation or a reference value."
        )
    degrees, volts, spread = _header_units(line)
    stated = re.search(_COVERAGE, lower)
    return _Columns(
        degrees or defaults.temperature,
        volts or defaults.emf,
        spread or defaults.uncertainty,
        (float(stated[1]) if stated else 0) or defaults.coverage,
    )
