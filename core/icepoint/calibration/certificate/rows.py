"""One row of a certificate as a point, once it is known which column is which."""

from typing import NamedTuple

from icepoint._text.entered_numbers import EntryError, read_number
from icepoint._text.shown_numbers import plain
from icepoint.calibration.certificate.cells import is_voltage, last_digit, unit_of, value_of
from icepoint.calibration.certificate.errors import at_line
from icepoint.calibration.certificate.grid import Cell
from icepoint.calibration.certificate.layout import Layout
from icepoint.calibration.points import Point, Reading
from icepoint.sensor import Thermocouple
from icepoint.units import CELSIUS, TEMPERATURE_UNITS, Unit

#: A larger uncertainty is the sign of a wrong unit, or of a number split at a comma or a space.
LARGEST_UNCERTAINTY_MV = 1.0
LARGEST_UNCERTAINTY_DEGC, LARGEST_UNCERTAINTY_SHARE = 10.0, 0.02
TABLE_DIGIT_MV = 0.001  # a deviation may have been taken from a printed table


class Shared(NamedTuple):
    """What holds for every row that has no column for it."""

    junction: float  # °C
    uncertainty: Cell | None
    coverage: float


class RowReader:
    """Reads the cells of one row. Each refusal names the line of the cell that caused it."""

    def __init__(self, row: list[Cell], layout: Layout, base: Thermocouple, shared: Shared) -> None:
        self.row, self.layout, self.base, self.shared = row, layout, base, shared
        self.columns = layout.columns
        self.line = row[0].line

    def read(self) -> tuple[Point | Reading, float]:
        """The point as it was measured, and the temperature of its reference junction."""
        try:
            self._check_width()
            difference = self.columns.get("difference")
            if "emf" in self.columns or (difference and is_voltage(difference.unit)):
                return self._point()
            return self._reading(), 0.0
        except ValueError as error:
            unfinished = isinstance(error, EntryError) and error.unfinished
            raise at_line(self.line, error, unfinished) from None

    def _check_width(self) -> None:
        if len(self.row) > self.layout.width:
            raise EntryError(
                f"Expected at most {max(self.layout.width, 2)} values, but found {len(self.row)} "
                "values. Separate them with semicolons, and give each column a heading."
            )

    def _text(self, role: str) -> str:
        place = self.columns[role].place
        if place >= len(self.row):
            what = {"emf": "emf", "shown": "shown temperature"}.get(role, "next value")
            raise EntryError(f"Add the {what}, after a semicolon.", True)
        self.line = self.row[place].line
        if not self.row[place].text:
            raise EntryError("A value is missing. Put one tab or semicolon between values.")
        return self.row[place].text

    def _value(self, role: str) -> float:
        difference = role == "difference"
        if difference and self._text(role).startswith("±"):
            raise EntryError(f"“{self._text(role)}” has no sign. Is this column an uncertainty?")
        return value_of(self._text(role), self.columns[role].unit, difference=difference)

    def _temperature(self, role: str) -> float:
        """A temperature that must lie within the type's range."""
        t, unit = self._value(role), self._worded_unit(role)
        self.base.seebeck(unit.from_internal(t), unit=unit.name)
        return t

    def _worded_unit(self, role: str) -> Unit:
        return TEMPERATURE_UNITS.get(self.columns[role].unit.name, CELSIUS)

    def _error(self) -> float:
        """The difference column as shown − true, or as the probe's emf minus its type's."""
        return self._value("difference") * (1 if self.layout.sign == "error" else -1)

    def _point(self) -> tuple[Point, float]:
        t = self._temperature("true")
        junction = self._temperature("junction") if "junction" in self.columns else None
        junction = self.shared.junction if junction is None else junction
        table, slope = self.base.emf(t, junction), abs(self.base.seebeck(t)) / 1e3
        if "emf" not in self.columns:
            return Point(t, table + self._error(), self._uncertainty(t, True)), junction
        emf = self._value("emf")
        self._check_difference(emf - table, slope, ("emf",), TABLE_DIGIT_MV)
        return Point(t, emf, self._uncertainty(t, True)), junction

    def _reading(self) -> Reading:
        if "true" not in self.columns:
            shown = self._value("shown")
            true = round(shown - self._error(), 10) + 0.0
        else:
            true = self._temperature("true")
            if "shown" in self.columns:
                shown = self._value("shown")
                self._check_difference(shown - true, 1.0, ("true", "shown"), 0.0)
            else:
                shown = round(true + self._error(), 10) + 0.0
        return Reading(true, shown, self._uncertainty(true, False))

    def _check_difference(
        self, found: float, slope: float, roles: tuple[str, ...], slack: float
    ) -> None:
        """A column of differences that is not needed still shows up a mistyped value."""
        column = self.columns.get("difference")
        if column is None or column.place >= len(self.row) or not self.row[column.place].text:
            return
        scale = 1.0 if is_voltage(column.unit) else slope
        slack += sum(last_digit(self._text(role), self.columns[role].unit) for role in roles) / 2
        slack += last_digit(self._text("difference"), column.unit) * scale / 2
        if abs(abs(self._value("difference")) * scale - abs(found)) > slack + 1e-9:
            expected = plain(abs(found) / (scale or 1.0) * column.unit.scale, 4)
            raise EntryError(
                f"“{column.heading}” is {self._text('difference')}, but the other values differ by "
                f"{expected} {column.unit.symbol}. Check the line, or head that column Skip."
            )

    def _uncertainty(self, t: float, in_volts: bool) -> float | None:
        """The standard uncertainty of the point at ``t`` °C, in mV or else in °C."""
        column, cell = self.columns.get("uncertainty"), self.shared.uncertainty
        if column:
            cell = self.row[column.place] if column.place < len(self.row) else None
        if cell is None or not cell.text:
            return None
        self.line = cell.line
        unit = unit_of(cell.text) or (column.unit if column else CELSIUS)
        u = value_of(cell.text, unit, difference=True)
        if u <= 0:
            raise EntryError("An uncertainty must be greater than zero.", u == 0)
        most_degrees = max(LARGEST_UNCERTAINTY_DEGC, LARGEST_UNCERTAINTY_SHARE * abs(t))
        if u > (LARGEST_UNCERTAINTY_MV if is_voltage(unit) else most_degrees):
            raise EntryError(
                f"“{cell.text}” is too large for an uncertainty. "
                "Check its unit, and separate the values with semicolons."
            )
        if is_voltage(unit) != in_volts:
            slope = abs(self.base.seebeck(t)) / 1e3
            u = u * slope if in_volts else u / slope
        if "coverage" not in self.columns:
            return u / self.shared.coverage
        factor = read_number(self._text("coverage"))
        if not factor >= 1:
            raise EntryError("A coverage factor must be 1 or more.")
        return u / factor
