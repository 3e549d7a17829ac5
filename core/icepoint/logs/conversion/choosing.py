"""The columns that a plan means where it names none."""

from __future__ import annotations

from icepoint.logs.column import Column, listed
from icepoint.logs.conversion.plan import Plan
from icepoint.logs.foreign_units import OHMS
from icepoint.logs.limits import MAX_COLUMNS
from icepoint.logs.records import Log, Question
from icepoint.logs.understand.roles import reading_columns
from icepoint.units import TEMPERATURE_UNITS, find_unit


def likely_readings(log: Log, plan: Plan) -> list[Column]:
    """The columns that could hold the readings for ``plan``. One alone is converted unasked.

    Parameters
    ----------
    log : Log
    plan : Plan

    Examples
    --------
    >>> from icepoint import read_log, thermocouple
    >>> log = read_log(b"t (s),Heater (%),TC (mV)\\n1,50,4.096\\n")
    >>> [column.name for column in likely_readings(log, Plan(thermocouple("K")))]
    ['TC (mV)']
    """
    reads, taken = plan.setup.reads, plan.reference_column
    if reads == "either" and find_unit(plan.reading_unit or "", TEMPERATURE_UNITS):
        reads = "temperature"
    found = reading_columns(log.columns, reads, taken)
    if reads == "temperature" and plan.setup.takes_counts and not any(c.unit for c in found):
        words = [c for c in reading_columns(log.columns, "count", taken) if c.hexadecimal]
        return words or found
    unproven = not any(column.unit for column in found) and plan.reading_unit is None
    if reads == "either" and plan.changes_temperatures and unproven:
        return reading_columns(log.columns, "temperature", taken) or found
    return found


def column_question(log: Log, plan: Plan, found: list[Column]) -> Question:
    """Ask for the readings, naming every column of numbers."""
    numeric = [c for c in log.columns if c.kind == "number" or c in found] or log.columns
    choices = listed(numeric, MAX_COLUMNS)
    foreign = [f"{c.label} is in {c.foreign_unit}" for c in numeric if c.foreign_unit][:5]
    if any(column.turn for column in found):
        message = f"Several channels take turns in this file. Choose from {choices}."
    elif found:
        message = f"Several columns could hold the readings: {choices}. Choose."
    else:
        reads = plan.setup.reads
        wanted = "readings" if reads == "either" else f"{reads}s that this set-up needs"
        why = f" ({', '.join(foreign)})" if foreign else ""
        message = f"No column clearly holds the {wanted}{why}. Choose from {choices}."
    return Question(message, "columns", None, tuple(column.name for column in numeric))


def likely_junction(log: Log, plan: Plan) -> Column | None:
    """The column that could hold the junction. Ask before using one that is not `is_junction`.

    Parameters
    ----------
    log : Log
    plan : Plan

    Examples
    --------
    >>> from icepoint import read_log, thermocouple
    >>> likely_junction(read_log(b"TC (mV),CJ\\n1.5,25\\n"), Plan(thermocouple("K"))).name
    'CJ'
    """
    named = None if log.reference is None else log.columns[log.reference]
    found = sensor_column(log, plan) or named
    return None if found is None or found.index in plan.columns else found


def sensor_column(log: Log, plan: Plan) -> Column | None:
    """The only column in ohms, where the set-up has a resistance at its junction."""
    sensor = plan.setup.reference_sensor
    ohms = [c for c in log.columns if c.foreign_unit in OHMS and not c.takes_turns]
    return ohms[0] if sensor and sensor.symbol in OHMS and len(ohms) == 1 else None
