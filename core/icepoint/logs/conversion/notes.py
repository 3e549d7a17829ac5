"""What is said about a conversion: the junction used, cautions, and why nothing came of it."""

from __future__ import annotations

import numpy as np

from icepoint._text.shown_numbers import plain
from icepoint.chain import COUNT
from icepoint.logs.column import listed
from icepoint.logs.conversion.planning import Resolution
from icepoint.logs.conversion.results import Channel
from icepoint.logs.reading import UNSAVED_FORMULAS
from icepoint.logs.records import Log, Question
from icepoint.logs.statuses import Status
from icepoint.units import TEMPERATURE_UNITS

#: With only these, it is the reading of the file that failed, not the measurement.
_OF_LAYOUT = (
    Status.BLANK, Status.NOT_A_NUMBER, Status.OTHER_UNIT, Status.UNCLEAR_MARK, Status.RAGGED,
    Status.OTHER_HEADING, Status.NOT_DATA, Status.UNSAVED_FORMULA, Status.NO_REFERENCE,
)  # fmt: skip


def junction_phrase(resolved: Resolution) -> str:
    plan, unit, source = resolved.plan, resolved.unit, resolved.junction
    if resolved.corrects_degrees:
        return "not needed"
    if not resolved.uses_reference and plan.setup.chip:
        verb = "compensated" if plan.setup.chip.compensates else "measured"
        return f"{verb} by the {plan.setup.chip.label}"
    if source:
        return f"from {source.column.label} in {source.unit.symbol}"
    if resolved.reference is None:
        return f"at the ice point ({plain(unit.zero)} {unit.symbol})"
    if sensor := plan.setup.reference_sensor:
        t = sensor.temperature(resolved.reference, unit=unit.name)
        return f"at {plain(t, 5)} {unit.symbol} ({plain(resolved.reference)} {sensor.symbol})"
    return f"at {plain(resolved.reference)} {unit.symbol}"


def cautions(resolved: Resolution, channels: list[Channel]) -> list[str]:
    log, plan, notes = resolved.log, resolved.plan, []
    unset = resolved.junction is None and resolved.reference is None
    if unset and resolved.uses_reference and not resolved.corrects_degrees:
        if log.reference is not None and all(c.column.index != log.reference for c in channels):
            label = log.columns[log.reference].label
            notes.append(f"The file's {label} may hold the reference junction; it was not used.")
        if channels[0].reading_unit.name in TEMPERATURE_UNITS:
            notes.append(
                "A repair depends on the junction's true temperature, seldom the ice point."
            )
    for channel in channels:
        label, symbol = channel.column.label, channel.reading_unit.symbol
        if 2 * np.count_nonzero(channel.codes == Status.OUT_OF_RANGE) > channel.total:
            notes.append(
                f"Most of {label} is out of range. Check the type, and that the "
                f"readings are in {symbol}."
            )
        if channel.column.takes_turns:
            notes.append(f"Several channels take turns in {label}, and were not separated.")
        elif _zigzags(channel):
            notes.append(f"The rows of {label} jump up and down, as if two channels took turns.")
        if channel.reading_unit == COUNT and channel.column.hexadecimal == "bare":
            notes.append(f"The counts in {label} were read as hexadecimal.")
    return notes + ([plan.sensor.note] if plan.sensor.note else [])


def _zigzags(channel: Channel) -> bool:
    t = channel.temperatures[:200]
    t = t[~np.isnan(t)]
    if t.size < 8:
        return False
    steps, double_steps = np.diff(t), t[2:] - t[:-2]
    apart = np.abs(steps).min() > max(5.0, 3 * float(np.median(np.abs(double_steps))))
    return bool(apart and (steps[1:] * steps[:-1] < 0).all())


def fruitless(log: Log, channels: list[Channel]) -> Question | None:
    """The question to ask if no row was converted, and the file's layout may be why."""
    if any(channel.summary().converted for channel in channels):
        return None
    channel = channels[0]
    if (channel.codes == Status.UNSAVED_FORMULA).any():
        return Question(UNSAVED_FORMULAS, "file", channel.column.index)
    if 2 * np.isin(channel.codes, _OF_LAYOUT).sum() <= channel.total - channel.left_out:
        return None
    reasons = ", ".join(f"{reason}: {count:,}" for reason, count in channel.counts().items())
    numeric = [column for column in log.columns if column.kind == "number"]
    message = (
        f"No row of {channel.column.label} could be converted ({reasons}). The data was taken to "
        f"start on line {log.first_data_line}, with numbers in {listed(numeric) or 'no column'}. "
        "Check the columns and the layout."
    )
    return Question(message, "layout", channel.column.index)
