"""A temperature or a reason for every row."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import repeat
from typing import TYPE_CHECKING

import numpy as np

from icepoint.calibration import Calibration
from icepoint.chain import Chain, Fault
from icepoint.jobs import Job
from icepoint.logs.conversion.notes import cautions, fruitless, junction_phrase
from icepoint.logs.conversion.planning import Plan, Resolution
from icepoint.logs.conversion.results import Channel, Result
from icepoint.logs.conversion.sources import Source, blocks_of, junction_blocks
from icepoint.logs.conversion.stuck import stuck_rows
from icepoint.logs.foreign_units import OHMS
from icepoint.logs.records import Log, QuestionError
from icepoint.logs.statuses import Status
from icepoint.units import MILLIVOLT, TEMPERATURE_UNITS

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from icepoint.sensor import Array

#: Loggers write these for a failed reading. In µV they could be real, so they are only taken as
#: markers where they are out of range anyway.
SENTINELS = (999, 999.9, 999.99, 6999, 7999, 8888, 9999, 9999.9, 32767, 32768, 99999, 999999)
#: What DS18B20 libraries give for a disconnected sensor. It is within the range of most types.
DISCONNECTED_DEGC = -127.0
SPAN_SLACK_DEGC = 1e-6

_STATUS_OF_FAULT = np.array(
    [Status.BLANK if fault == Fault.NO_READING else Status[fault.name] for fault in Fault], np.uint8
)


def convert(log: Log, plan: Plan) -> Job[Result]:
    r"""Convert a log in steps, for a page that shows progress. :func:`convert_log` does it at once.

    Parameters
    ----------
    log : Log
    plan : Plan

    Raises
    ------
    QuestionError
        While a question is open, or if no row can be converted as the file was read.

    Examples
    --------
    >>> from icepoint import read_log, thermocouple
    >>> from icepoint.jobs import finish
    >>> log = read_log(b"emf (mV)\n4.096\nOVER\n")
    >>> (channel,) = finish(convert(log, Plan(thermocouple("K")))).channels
    >>> channel.temperatures.round(1).tolist(), channel.statuses()
    ([100.0, nan], ['ok', 'overload or burnout'])
    """
    resolved = Resolution(log, plan)
    if resolved.questions:
        raise QuestionError(*resolved.questions)
    left_out = len(log.lines.like_data)
    channels = [
        Channel(s.column, s.unit, np.empty(log.rows), np.empty(log.rows, np.uint8), left_out)
        for s in resolved.readings
    ]
    readers = [blocks_of(log, source) for source in resolved.readings]
    shown: dict[Source, list[Array]] = {
        s: [] for s in resolved.readings if s.unit.name in TEMPERATURE_UNITS
    }
    start = 0
    for count, reference in zip(log.block_rows, _references(resolved), strict=False):
        for source, reader, channel in zip(resolved.readings, readers, channels, strict=True):
            values, codes = next(reader)
            shown.get(source, []).append(values)
            temperatures = _convert_block(resolved, source, values, codes, reference)
            channel.temperatures[start : start + count] = temperatures
            channel.codes[start : start + count] = codes
        start += count
        yield start / log.rows
    for source, channel in zip(resolved.readings, channels, strict=True):
        if source in shown and not plan.setup.chip:  # whose clipped codes the chain knows
            _flag_stuck_rows(plan, np.concatenate(shown.pop(source)), channel)
        _flag_faulty_rows(resolved, source, channel)
    if question := fruitless(log, channels):
        raise QuestionError(question)
    sources = resolved.readings + ([resolved.junction] if resolved.junction else [])
    notes = log.notes + resolved.notes + cautions(resolved, channels)
    return Result(log, plan, resolved.unit, channels, sources, junction_phrase(resolved), notes)


def _references(resolved: Resolution) -> Iterator[Array | float | None]:
    """For each block: the junction in the results' unit, or as its sensor reads."""
    source = resolved.junction
    if not resolved.uses_reference or source is None:
        yield from repeat(resolved.reference if resolved.uses_reference else None)
        return
    for values in junction_blocks(resolved.log, source):
        if resolved.plan.setup.reference_sensor:
            yield values * OHMS.get(source.unit.symbol, 1.0)
        else:
            celsius = source.unit.to_internal(values)
            celsius[np.abs(celsius - DISCONNECTED_DEGC) < 1e-9] = np.nan
            yield resolved.unit.from_internal(celsius)


def _convert_block(
    resolved: Resolution,
    source: Source,
    values: Array,
    codes: NDArray[np.uint8],
    reference: Array | float | None,
) -> Array:
    """The temperatures of a block. Its ``codes`` gain the reason for each that is missing."""
    sensor, setup, unit = resolved.plan.sensor, resolved.plan.setup, resolved.unit
    readings, given = values, source.unit
    if given.name == "nV":  # a unit of files only
        readings, given = given.to_internal(values), MILLIVOLT
    if resolved.corrects_degrees:
        reference = None  # so a bad junction reading costs no row
    rows = Chain(sensor, setup).rows(readings, reference, reading_unit=given.name, unit=unit.name)
    temperatures = rows.temperatures

    failed = np.flatnonzero((rows.faults != Fault.OK) & (codes == Status.OK))
    codes[failed] = _STATUS_OF_FAULT[rows.faults[failed]]
    beyond = failed[codes[failed] == Status.OUT_OF_RANGE]
    codes[beyond[np.isin(np.abs(values[beyond]), SENTINELS)]] = Status.OVERLOAD
    if isinstance(sensor, Calibration):
        codes[sensor.outside_span(temperatures, unit=unit.name)] = Status.UNCALIBRATED
    return temperatures


def _flag_stuck_rows(plan: Plan, shown: Array, channel: Channel) -> None:
    sensor = plan.sensor
    meter = plan.setup.logged_as or (sensor.base if isinstance(sensor, Calibration) else sensor)
    rows = stuck_rows(shown, meter, channel.reading_unit)
    rows = rows[~np.isnan(channel.temperatures[rows])]
    channel.temperatures[rows], channel.codes[rows] = np.nan, Status.STUCK


def _flag_faulty_rows(resolved: Resolution, source: Source, channel: Channel) -> None:
    """Rows that are unsound as a whole have no temperature."""
    log, faults = resolved.log, resolved.log.faults
    used = [source, *([resolved.junction] if resolved.junction else [])]
    if log.cut_column is not None and all(each.place < log.cut_column for each in used):
        faults = {row: fault for row, fault in faults.items() if fault != Status.CUT_SHORT}
    rows, codes = np.fromiter(faults, np.intp), np.fromiter(faults.values(), np.uint8)
    own = channel.codes[rows] != Status.OTHER_SERIES
    channel.temperatures[rows[own]], channel.codes[rows[own]] = np.nan, codes[own]
