"""A temperature or a reason for every row."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icepoint._text.shown_numbers import plain
from icepoint.jobs import Job
from icepoint.logs.conversion.planning import Plan, Resolution, Source
from icepoint.logs.records import Column, Log, QuestionError
from icepoint.logs.split.numbers import parse
from icepoint.logs.statuses import STATUS_TEXT, Status
from icepoint.logs.unit_names import is_voltage
from icepoint.repair import terminal_emf
from icepoint.units import MILLIVOLT, Unit

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from icepoint.sensor import Array

#: Loggers write these for a failed reading. In µV they could be real, so they are only taken as
#: markers where they are out of range anyway.
SENTINELS = (999, 999.9, 999.99, 6999, 7999, 8888, 9999, 9999.9, 32767, 32768, 99999, 999999)
#: What DS18B20 libraries give for a disconnected sensor. It is within the range of most types.
DISCONNECTED_DEGC = -127.0
SPAN_SLACK_DEGC = 1e-6


class Summary(NamedTuple):
    """Of the rows that have a temperature. The figures are NaN if there are none."""

    converted: int
    minimum: float
    maximum: float
    mean: float


@dataclass(frozen=True, eq=False)
class Channel:
    column: Column
    reading_unit: Unit
    temperatures: Array  # NaN in bad rows
    codes: NDArray[np.uint8]  # a Status per row

    def statuses(self, start: int = 0, stop: int | None = None) -> list[str]:
        texts = [STATUS_TEXT[status] for status in Status]
        return [texts[code] for code in self.codes[start:stop].tolist()]

    def counts(self) -> dict[str, int]:
        """Rows by reason, most first, leaving out those that are simply ok."""
        counts = np.bincount(self.codes, minlength=len(Status)).tolist()
        found = sorted((s for s in Status if s and counts[s]), key=lambda s: -counts[s])
        return {STATUS_TEXT[status]: counts[status] for status in found}

    def summary(self) -> Summary:
        good = self.temperatures[~np.isnan(self.temperatures)]
        if not good.size:
            return Summary(0, np.nan, np.nan, np.nan)
        return Summary(good.size, float(good.min()), float(good.max()), float(good.mean()))


@dataclass(frozen=True, eq=False)
class Result:
    log: Log
    plan: Plan
    unit: Unit
    channels: list[Channel]
    sources: list[Source]  # the columns that were read, the junction's included
    junction: str  # completes "reference junction …"
    notes: list[str]  # the log's, and what was assumed

    @property
    def reference_sentence(self) -> str:
        return f"Reference junction {self.junction}."


def convert(log: Log, plan: Plan) -> Job[Result]:
    r"""Convert every row. Raises :class:`QuestionError` while a question is open.

    >>> from icepoint import thermocouple
    >>> from icepoint.jobs import finish
    >>> from icepoint.logs import read
    >>> log = finish(read("emf (mV)\n4.096\nOVER\n"))
    >>> (channel,) = finish(convert(log, Plan(thermocouple("K")))).channels
    >>> channel.temperatures.round(1).tolist(), channel.statuses()
    ([100.0, nan], ['ok', 'overload or burnout'])
    """
    resolved = Resolution(log, plan)
    if resolved.questions:
        raise QuestionError(resolved.questions[0])
    channels = [
        Channel(source.column, source.unit, np.empty(log.rows), np.empty(log.rows, np.uint8))
        for source in resolved.readings
    ]
    start = 0
    for block, count in enumerate(log.block_rows):
        reference = _references(resolved, block)
        for source, channel in zip(resolved.readings, channels, strict=True):
            temperatures, codes = _convert_block(resolved, source, block, reference)
            channel.temperatures[start : start + count] = temperatures
            channel.codes[start : start + count] = codes
        start += count
        yield start / log.rows
    faulty = np.fromiter(log.faults, np.intp)
    for channel in channels:
        channel.temperatures[faulty] = np.nan
        channel.codes[faulty] = np.fromiter(log.faults.values(), np.uint8)
    sources = resolved.readings + ([resolved.junction] if resolved.junction else [])
    notes = log.notes + resolved.notes + _cautions(resolved, channels)
    return Result(log, plan, resolved.unit, channels, sources, _junction(resolved), notes)


def _values(log: Log, source: Source, block: int) -> tuple[Array, NDArray[np.uint8]]:
    column = source.column
    units = None if column.unit_column is None else log.columns[column.unit_column].cells(block)
    return parse(column.blocks[block], source.notation, source.unit, units)


def _references(resolved: Resolution, block: int) -> Array | float | None:
    source = resolved.junction
    if not resolved.plan.setup.needs_reference(resolved.plan.sensor):
        return None
    if source is None:
        return resolved.reference
    celsius = source.unit.to_internal(_values(resolved.log, source, block)[0])
    celsius[np.abs(celsius - DISCONNECTED_DEGC) < 1e-9] = np.nan
    return resolved.unit.from_internal(celsius)


def _convert_block(
    resolved: Resolution, source: Source, block: int, reference: Array | float | None
) -> tuple[Array, NDArray[np.uint8]]:
    sensor, unit = resolved.plan.sensor, resolved.unit
    values, codes = _values(resolved.log, source, block)
    readings, given = values, source.unit
    if given.name == "nV":  # a unit of files only
        readings, given = given.to_internal(values), MILLIVOLT
    emf = terminal_emf(
        sensor, resolved.plan.setup, readings, reference,
        reading_unit=given.name, unit=unit.name, out_of_range="nan",
    )  # fmt: skip
    temperatures: Array = sensor.temperature(emf, reference, unit=unit.name, out_of_range="nan")

    failed = np.flatnonzero(np.isnan(temperatures) & (codes == 0))
    if failed.size:
        junction = np.broadcast_to(unit.zero if reference is None else reference, codes.shape)
        junction_emf = sensor.emf(junction[failed], unit=unit.name, out_of_range="nan")
        total, (low, high) = emf[failed] + junction_emf, sensor.emf_range()
        reasons = {
            Status.NO_REFERENCE: np.isnan(junction[failed]),
            Status.REFERENCE_OUT_OF_RANGE: np.isnan(junction_emf),
            Status.TWO_SOLUTIONS: (total >= low) & (total <= high),
            Status.OVERLOAD: np.isin(np.abs(values[failed]), SENTINELS),
        }
        codes[failed] = np.select(list(reasons.values()), list(reasons), Status.OUT_OF_RANGE)
    if span := getattr(sensor, "calibrated_span", None):
        celsius = unit.to_internal(temperatures)
        outside = (celsius < span[0] - SPAN_SLACK_DEGC) | (celsius > span[1] + SPAN_SLACK_DEGC)
        codes[outside] = Status.UNCALIBRATED
    return temperatures, codes


def _junction(resolved: Resolution) -> str:
    plan, unit, source = resolved.plan, resolved.unit, resolved.junction
    if not plan.setup.needs_reference(plan.sensor):
        return "compensated by the AD8495"
    if source:
        return f"from {source.column.label} in {source.unit.symbol}"
    if resolved.reference is not None:
        return f"at {plain(resolved.reference)} {unit.symbol}"
    return f"at the ice point ({plain(unit.zero)} {unit.symbol})"


def _cautions(resolved: Resolution, channels: list[Channel]) -> list[str]:
    log, plan, notes = resolved.log, resolved.plan, []
    unset = resolved.junction is None and resolved.reference is None
    if unset and plan.setup.needs_reference(plan.sensor):
        if log.reference is not None and all(c.column.index != log.reference for c in channels):
            label = log.columns[log.reference].label
            notes.append(f"The file's {label} may hold the reference junction; it was not used.")
        if not is_voltage(channels[0].reading_unit):
            notes.append(
                "A repair depends on the junction's true temperature, seldom the ice point."
            )
    for channel in channels:
        if 2 * np.count_nonzero(channel.codes == Status.OUT_OF_RANGE) > log.rows:
            notes.append(
                f"Most of {channel.column.label} is out of range. Check the type, and that the "
                f"readings are in {channel.reading_unit.symbol}."
            )
    return notes + ([plan.sensor.note] if plan.sensor.note else [])
