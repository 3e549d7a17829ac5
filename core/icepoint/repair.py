"""The true temperature behind a reading taken with the wrong set-up or through a front end.

Every case takes two steps: recover the emf that stood at the instrument's terminals, then convert
it with the real probe and the real reference junction. A single number does not import NumPy.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from icepoint._text.shown_numbers import fixed, plain
from icepoint.catalog import TYPES, thermocouple
from icepoint.errors import RangeError
from icepoint.sensor import Thermocouple
from icepoint.units import CELSIUS, EMF_UNITS, TEMPERATURE_UNITS, Unit, find_unit, temperature_unit

if TYPE_CHECKING:
    from icepoint.sensor import Array

#: The chip reports its own temperature plus emf / slope. That equation and the slope for K are
#: confirmed by the text of Maxim's data sheet (19-5793, "Temperature Conversion"). Its Table 1,
#: with the other six, was not seen. They agree with a public driver, and like K's each equals the
#: mean slope of the ITS-90 function from 0 to 1000 °C (to 400 °C for T), which the tests check.
MAX31855_UV_PER_DEGC = {
    "max31855k": 41.276,
    "max31855j": 57.953,
    "max31855n": 36.256,
    "max31855t": 52.18,
    "max31855e": 76.373,
    "max31855r": 10.506,
    "max31855s": 9.587,
}

#: Output = reference pin + offset + gain × the type K emf from 0 °C. Both values are as public code
#: quotes them from Analog Devices' AN-1087, whose own table of them was not seen. They reproduce
#: the AD8495 table in the Klipper firmware to 2 mV (0.4 °C above 0 °C), at ten points checked.
AD8495_GAIN, AD8495_OFFSET_MV = 122.4, 1.25

#: The name of each front end, and how it reads inside a sentence.
FRONT_ENDS = {name: name.upper() for name in MAX31855_UV_PER_DEGC} | {
    "ad8495": "AD8495",
    "amplifier": "amplifier",
}


@dataclass(frozen=True)
class Setup:
    """What stood between the probe and the reading. The default is nothing.

    ``logged_as``
        The type that the instrument was set to, if it differs from the probe's.
    ``reversed``
        The leads were swapped at the instrument.
    ``assumed_reference``
        The junction temperature that the instrument used, in °C, if it was not the true one.
        Compensation left out is 0.
    ``front_end``
        One of ``FRONT_ENDS``. An ``ad8495`` has its reference pin at ``reference_pin`` volts. An
        ``amplifier`` gives ``gain`` × emf + ``offset`` volts, and does not compensate.
    """

    logged_as: Thermocouple | None = None
    reversed: bool = False
    assumed_reference: float | None = None
    front_end: str | None = None
    reference_pin: float = 0.0
    gain: float = 1.0
    offset: float = 0.0

    def __post_init__(self) -> None:
        if self.front_end is not None and self.front_end not in FRONT_ENDS:
            choices = ", ".join(FRONT_ENDS)
            raise ValueError(f"Unknown front end {self.front_end!r}. Choose from {choices}.")
        numbers = (self.assumed_reference or 0.0, self.reference_pin, self.gain, self.offset)
        if not all(map(math.isfinite, numbers)) or self.gain == 0:
            raise ValueError("The set-up needs finite numbers, and a gain other than zero.")
        if self.front_end and self.logged_as:
            raise ValueError("A front end fixes how the reading was made: leave out “logged as”.")
        if self.front_end != "amplifier" and (self.gain, self.offset) != (1, 0):
            raise ValueError("Gain and offset belong to the front end “amplifier”.")
        if self.front_end != "ad8495" and self.reference_pin:
            raise ValueError("A reference pin voltage belongs to the front end “ad8495”.")
        if self.front_end == "amplifier" and self.assumed_reference is not None:
            raise ValueError("A plain amplifier assumes no reference junction.")

    @property
    def reads(self) -> str:
        """What the reading must be: ``"temperature"``, ``"voltage"`` or ``"either"``."""
        if self.front_end:
            return "temperature" if self.front_end in MAX31855_UV_PER_DEGC else "voltage"
        return "temperature" if self.logged_as or self.assumed_reference is not None else "either"

    def needs_reference(self, sensor: Thermocouple) -> bool:
        """False where the junction cancels: a type K probe wired correctly to an AD8495."""
        compensated = self.front_end == "ad8495" and sensor is thermocouple("K")
        return not compensated or self.reversed or self.assumed_reference is not None

    def describe(self, unit: Unit = CELSIUS) -> str:
        """The set-up as a phrase, which is empty for the default.

        >>> Setup(thermocouple("T"), reversed=True, assumed_reference=0).describe()
        'logged as type T, leads reversed, junction assumed at 0 °C'
        """
        parts = []
        if self.front_end == "amplifier":
            parts.append(f"gain {plain(self.gain)} and offset {plain(self.offset)} V")
        elif self.front_end == "ad8495":
            parts.append(f"AD8495 with its reference pin at {plain(self.reference_pin)} V")
        elif self.front_end:
            parts.append(FRONT_ENDS[self.front_end])
        if self.logged_as:
            parts.append(f"logged as {self.logged_as.name}")
        if self.reversed:
            parts.append("leads reversed")
        if self.assumed_reference is not None:
            assumed = plain(unit.from_internal(self.assumed_reference))
            parts.append(f"junction assumed at {assumed} {unit.symbol}")
        return ", ".join(parts)


@overload
def true_temperature(
    sensor: Thermocouple, setup: Setup, reading: float, reference: float | None = None, *,
    reading_unit: str | None = None, unit: str = "C", out_of_range: str = "raise",
) -> float: ...  # fmt: skip
@overload
def true_temperature(
    sensor: Thermocouple, setup: Setup, reading: Array, reference: Array | float | None = None, *,
    reading_unit: str | None = None, unit: str = "C", out_of_range: str = "raise",
) -> Array: ...  # fmt: skip
def true_temperature(
    sensor: Thermocouple,
    setup: Setup,
    reading: Any,
    reference: Any = None,
    *,
    reading_unit: str | None = None,
    unit: str = "C",
    out_of_range: str = "raise",
) -> Any:
    """The temperature of ``sensor`` when an instrument with ``setup`` gave ``reading``.

    ``reference`` is the true junction temperature; it and the result are in ``unit``. The reading
    is in ``reading_unit``: by default volts for an AD8495 or amplifier, otherwise ``unit``.

    >>> round(true_temperature(thermocouple("J"), Setup(thermocouple("T")), 150, 25), 3)
    131.468
    >>> round(true_temperature(thermocouple("K"), Setup(front_end="max31855k"), -140.5, 25), 3)
    -196.127
    """
    emf = terminal_emf(
        sensor, setup, reading, reference,
        reading_unit=reading_unit, unit=unit, out_of_range=out_of_range,
    )  # fmt: skip
    try:
        return sensor.temperature(emf, reference, unit=unit, out_of_range=out_of_range)
    except RangeError as error:
        if error.quantity == "emf":
            # The user never typed this emf, so say where it comes from, and round it.
            rest = str(error).partition(" mV ")[2]
            shown = fixed(error.value, sensor.emf_digits())
            error.args = (f"The reading stands for {shown} mV at the probe, which {rest}",)
        raise


def terminal_emf(
    sensor: Thermocouple,
    setup: Setup,
    reading: Any,
    reference: Any = None,
    *,
    reading_unit: str | None = None,
    unit: str = "C",
    out_of_range: str = "raise",
) -> Any:
    """The probe's own emf in mV, E(t) − E(``reference``). See :func:`true_temperature`."""
    degrees = temperature_unit(unit)
    given = _reading_unit(setup, reading_unit, degrees)
    assumed = degrees.zero if reference is None else reference
    if setup.assumed_reference is not None:
        assumed = degrees.from_internal(setup.assumed_reference)
    value = given.to_internal(reading)

    if setup.front_end in MAX31855_UV_PER_DEGC:
        emf = (value - degrees.to_internal(assumed)) * MAX31855_UV_PER_DEGC[setup.front_end] / 1e3
    elif setup.front_end == "ad8495":
        added = thermocouple("K").emf(assumed, unit=unit, out_of_range=out_of_range)
        emf = (value - setup.reference_pin * 1e3 - AD8495_OFFSET_MV) / AD8495_GAIN - added
    elif given.name in EMF_UNITS:
        emf = (value - setup.offset * 1e3) / setup.gain
    else:
        # An instrument knows the standard function, not one probe's calibration.
        meter = setup.logged_as or (thermocouple(sensor.id) if sensor.id in TYPES else sensor)
        shown = reading if given == degrees else degrees.from_internal(value)
        emf = meter.emf(shown, assumed, unit=unit, out_of_range=out_of_range)
    return -emf if setup.reversed else emf


def _reading_unit(setup: Setup, spelling: str | None, degrees: Unit) -> Unit:
    if spelling is None:
        return EMF_UNITS["V"] if setup.reads == "voltage" else degrees
    families = {"temperature": TEMPERATURE_UNITS, "voltage": EMF_UNITS}
    family = families.get(setup.reads, TEMPERATURE_UNITS | EMF_UNITS)
    unit = find_unit(spelling, family)
    if unit is None:
        raise ValueError(
            f"A reading in {spelling!r} does not fit this set-up. Choose from {', '.join(family)}."
        )
    return unit
