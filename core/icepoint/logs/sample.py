"""An invented log to try: a type K probe in a furnace, with terminals that warm up."""

import math

from icepoint.catalog import thermocouple

SAMPLE_NAME, SAMPLE_TYPE = "sample-furnace.csv", "K"


def sample_temperature(minute: int) -> float:
    """The furnace in °C: it heats for two hours, with a dip while its door is open, then cools."""
    heated = 800 * (1 - math.exp(-min(minute, 120) / 25)) * math.exp(-max(minute - 120, 0) / 70)
    door = 90 * math.exp(-(minute - 90) / 2) if minute >= 90 else 0.0
    return 22 + heated - door


def sample_log() -> bytes:
    """Four hours at a row a minute, with one missing reading and two overloads.

    Examples
    --------
    >>> sample_log().splitlines()[0]
    b'Invented furnace run'
    """
    probe = thermocouple(SAMPLE_TYPE)
    faults = {45: "", 170: "9.9E+37", 171: "9.9E+37"}
    lines = ["Invented furnace run", "Probe,type K", "", "Time,EMF (mV),Cold junction (°C)"]
    for minute in range(241):
        junction = round(22 + 9 * (1 - math.exp(-minute / 80)), 2)
        emf = faults.get(minute, f"{probe.emf(sample_temperature(minute), junction):z.4f}")
        lines.append(f"2025-03-14 {9 + minute // 60:02}:{minute % 60:02}:00,{emf},{junction:.2f}")
    return "\n".join([*lines, ""]).encode()
