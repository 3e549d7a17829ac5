"""What to convert and how, checked against the log: each gap is filled openly or asked about."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from icepoint._text.entered_numbers import PLAUSIBLE_DEGC, PLAUSIBLE_MV
from icepoint._text.shown_numbers import plain
from icepoint.logs.limits import LogError
from icepoint.logs.records import Column, Log, Question, listed
from icepoint.logs.split.numbers import Notation, two_way_cells
from icepoint.logs.understand.roles import reading_columns
from icepoint.logs.unit_names import UNITS, is_voltage
from icepoint.repair import Setup
from icepoint.sensor import Thermocouple
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit, find_unit, temperature_unit

ROOM_DEGC = (5.0, 50.0)  # a junction column without a unit is believed only within this
LIKELY_JUNCTION_DEGC = (-60.0, 130.0)
AMPLIFIED_MV = 15_000.0


@dataclass(frozen=True)
class Plan:
    """Columns are indexes from 0. Without ``columns``, the log must have one clear candidate.

    ``units`` replaces the detected unit of any column; ``reading_unit`` does so for all the
    readings. The junction is at ``reference``, or in ``reference_column``, or else at the ice
    point. ``reference_unit`` defaults to the column's own, or to ``unit``, that of the results.
    """

    sensor: Thermocouple
    columns: Sequence[int] = ()
    reading_unit: str | None = None
    units: Mapping[int, str] = field(default_factory=dict)
    reference: float | None = None
    reference_column: int | None = None
    reference_unit: str | None = None
    unit: str = "C"
    setup: Setup = field(default_factory=Setup)


@dataclass(frozen=True)
class Source:
    """A column with everything needed to read it."""

    column: Column
    unit: Unit
    notation: Notation


def questions(log: Log, plan: Plan) -> list[Question]:
    """What must be answered before ``plan`` can be carried out."""
    return Resolution(log, plan).questions


class Resolution:
    """A plan made definite. ``reference`` is the constant junction temperature in ``unit``."""

    def __init__(self, log: Log, plan: Plan) -> None:
        self.log, self.plan, self.unit = log, plan, temperature_unit(plan.unit)
        self.questions = list(log.layout_questions)
        self.notes: list[str] = []
        self.reference: float | None = None
        self.junction: Source | None = None
        if plan.reference is not None and plan.reference_column is not None:
            raise LogError("Give the reference junction as a temperature or a column, not both.")
        if plan.reference_column in plan.columns:
            raise LogError("One column cannot be both the reading and the reference junction.")
        self.readings = [source for c in self._columns() if (source := self._reading(c))]
        if plan.reference_column is not None:
            self.junction = self._junction(log.column(plan.reference_column))
        elif plan.reference is not None:
            if not math.isfinite(plan.reference):
                raise LogError("The reference junction temperature must be a number.")
            given = temperature_unit(plan.reference_unit or plan.unit)
            plan.sensor.emf(plan.reference, plan.reference, unit=given.name)  # within range?
            self.reference = self.unit.from_internal(given.to_internal(plan.reference))

    def _ask(self, message: str, answer: str, column: Column, choices: Sequence[str]) -> None:
        text = message[0].upper() + message[1:]
        self.questions.append(Question(text, answer, column.index, tuple(choices)))

    def _columns(self) -> list[Column]:
        log, plan = self.log, self.plan
        if plan.columns:
            return [log.column(index) for index in dict.fromkeys(plan.columns)]
        found = reading_columns(log.columns, plan.setup.reads, plan.reference_column)
        if len(found) == 1:
            return found
        if found:
            message = f"Several columns could hold the readings: {listed(found)}. Choose."
        else:
            reads = plan.setup.reads
            wanted = "readings" if reads == "either" else f"{reads}s that this set-up needs"
            message = f"No column clearly holds the {wanted}. Choose from {listed(log.columns)}."
        self.questions.append(Question(message, "columns", None, tuple(c.name for c in found)))
        return []

    def _given_unit(self, column: Column, spelling: str | None) -> Unit | None:
        if spelling is None:
            return column.unit
        unit = UNITS.get(spelling) or find_unit(spelling, UNITS)
        if unit is None:
            raise LogError(f"Unknown unit {spelling!r}. Choose from {', '.join(UNITS)}.")
        if column.mixed_units:
            self.notes.append(f"Each value in {column.label} states its unit, which was used.")
        elif column.unit and column.unit != unit:
            self.notes.append(
                f"The file gives {column.label} in {column.unit.symbol}; "
                f"it was read in {unit.symbol} as asked."
            )
        return unit

    def _reading(self, column: Column) -> Source | None:
        plan, reads = self.plan, self.plan.setup.reads
        if column.kind not in ("number", "empty"):
            self._ask(f"{column.label} holds no numbers. Choose another.", "columns", column, ())
            return None
        unit = self._given_unit(column, plan.units.get(column.index, plan.reading_unit))
        family = {"temperature": TEMPERATURE_UNITS, "voltage": EMF_UNITS}.get(reads)
        if unit is None and reads == "temperature" and not column.rival_units:
            unit = self.unit
            self.notes.append(
                f"The file gives {column.label} no unit; it was read in {unit.symbol}."
            )
        if unit is None:
            choices = family or (
                EMF_UNITS | TEMPERATURE_UNITS if plan.setup.reversed else EMF_UNITS
            )
            self._ask(_no_unit(column), "units", column, list(choices))
            return None
        if family and is_voltage(unit) != (reads == "voltage"):
            message = f"{column.label} is in {unit.symbol}, but this set-up needs a {reads}."
            self._ask(message, "units", column, list(family))
            return None
        standard = not hasattr(plan.sensor, "calibrated_span")
        if not is_voltage(unit) and plan.setup == Setup() and standard:
            message = (
                f"{column.label} already holds temperatures ({unit.symbol}). "
                "To repair them, say what was wrong with the set-up."
            )
            self._ask(message, "setup", column, ())
            return None
        volts = AMPLIFIED_MV if reads == "voltage" else PLAUSIBLE_MV
        return self._source(column, unit, volts if is_voltage(unit) else PLAUSIBLE_DEGC)

    def _junction(self, column: Column) -> Source | None:
        if column.kind not in ("number", "empty"):
            raise LogError(f"The reference junction's {column.label} holds no numbers.")
        plan = self.plan
        unit = self._given_unit(column, plan.reference_unit or plan.units.get(column.index))
        low, high = ROOM_DEGC
        believable = low <= self.unit.to_internal(column.typical) <= high
        if unit is None and believable and not column.rival_units:
            unit = self.unit
            self.notes.append(
                f"The file gives {column.label} no unit; it was read in {unit.symbol}."
            )
        if unit is None or is_voltage(unit):
            wrong = f"the reference junction needs a temperature, but {column.label} is a voltage."
            message = wrong if unit else _no_unit(column)
            self._ask(message, "reference_unit", column, list(TEMPERATURE_UNITS))
            return None
        low, high = LIKELY_JUNCTION_DEGC
        if column.typical and not low <= unit.to_internal(column.typical) <= high:
            self.notes.append(
                f"A reference junction near {plain(column.typical, 4)} {unit.symbol} is unusual. "
                f"Check {column.label} and its unit."
            )
        return self._source(column, unit, high)

    def _source(self, column: Column, unit: Unit, limit: float) -> Source | None:
        """``limit``, in °C or mV, rules out reading "4,096" as thousands if that is beyond it."""
        decimal = column.decimal
        if decimal is None:
            cells = two_way_cells(column) or ["1.000"]
            largest = max(int(cell.replace(",", "").replace(".", "")) for cell in cells)
            decimal = cells[0][-4]
            if unit.to_internal(largest) <= limit:
                small, large = (cells[0].replace(decimal, mark) for mark in (".", ""))
                message = (
                    f"“{cells[0]}” in {column.label} could mean {plain(float(small))} or {large} "
                    f"{unit.symbol}. Choose the decimal mark."
                )
                self._ask(message, "decimal", column, (".", ","))
                return None
        certain = self.log.overrides.decimal is not None
        return Source(column, unit, Notation(decimal, certain, column.suffix))


def _no_unit(column: Column) -> str:
    if column.rival_units:
        both = " and ".join(unit.symbol for unit in column.rival_units)
        return f"The file gives {column.label} in both {both}. Choose its unit."
    return f"The file gives no unit for {column.label}. Choose its unit."
