"""Units. Inside the core everything is °C and mV; callers name any other."""

from typing import NamedTuple, TypeVar

__all__ = [
    "CELSIUS", "EMF_UNITS", "MILLIVOLT", "SPELLINGS", "TEMPERATURE_UNITS", "Unit",
    "find_unit", "temperature_unit", "voltage_unit",
]  # fmt: skip

Value = TypeVar("Value")  # a float or a NumPy array, which is not imported for numbers


class Unit(NamedTuple):
    """A unit as a straight line over the internal one: ``value = internal * scale + zero``.

    A difference of temperatures converts by ``scale`` alone.

    >>> temperature_unit("F").from_internal(100.0)
    212.0
    >>> voltage_unit("µV").to_internal(4096.0)
    4.096
    """

    name: str
    symbol: str
    scale: float
    zero: float = 0.0

    def to_internal(self, value: Value) -> Value:
        """A number or array of this unit, in °C or mV."""
        return (value - self.zero) / self.scale  # type: ignore[operator, return-value]

    def from_internal(self, value: Value) -> Value:
        """A number or array of °C or mV, in this unit."""
        return value * self.scale + self.zero  # type: ignore[operator, return-value]


CELSIUS = Unit("C", "°C", 1.0)
MILLIVOLT = Unit("mV", "mV", 1.0)
TEMPERATURE_UNITS = {
    "C": CELSIUS,
    "F": Unit("F", "°F", 1.8, 32.0),
    "K": Unit("K", "K", 1.0, 273.15),
    "R": Unit("R", "°R", 1.8, 491.67),
}
EMF_UNITS = {"V": Unit("V", "V", 1e-3), "mV": MILLIVOLT, "uV": Unit("uV", "µV", 1e3)}

#: Lower-case spellings without spaces, mapped to unit names.
SPELLINGS = {
    spelling: name
    for name, spellings in {
        "C": "c °c ºc ℃ degc celsius",
        "F": "f °f ºf ℉ degf fahrenheit",
        "K": "k °k degk kelvin",
        "R": "r °r ºr degr rankine",
        "V": "v volt volts",
        "mV": "mv millivolt millivolts",
        "uV": "uv µv μv microvolt microvolts",
    }.items()
    for spelling in spellings.split()
}


def find_unit(spelling: str, family: dict[str, Unit]) -> Unit | None:
    """The unit of ``family`` that ``spelling`` names, or None.

    Parameters
    ----------
    spelling : str
        In any case, with or without spaces.
    family : dict
        ``TEMPERATURE_UNITS`` or ``EMF_UNITS``.

    Examples
    --------
    >>> find_unit("deg F", TEMPERATURE_UNITS).symbol, find_unit("F", EMF_UNITS)
    ('°F', None)
    """
    return family.get(SPELLINGS.get("".join(str(spelling).split()).lower(), ""))


def _lookup(spelling: str, family: dict[str, Unit], kind: str) -> Unit:
    unit = family.get(spelling) or find_unit(spelling, family)
    if unit is None:
        raise ValueError(f"Unknown {kind} unit {spelling!r}. Choose from {', '.join(family)}.")
    return unit


def temperature_unit(spelling: str) -> Unit:
    """A unit of temperature: °F = 1.8·°C + 32, K = °C + 273.15 and °R = 1.8·K.

    Parameters
    ----------
    spelling : str
        C, F, K or R, or another spelling such as "°C" or "kelvin".

    Raises
    ------
    ValueError
        If it is none of them.

    Examples
    --------
    >>> temperature_unit("kelvin").from_internal(0.0)
    273.15
    """
    return _lookup(spelling, TEMPERATURE_UNITS, "temperature")


def voltage_unit(spelling: str) -> Unit:
    """A unit of emf.

    Parameters
    ----------
    spelling : str
        V, mV or uV, or another spelling such as "µV" or "volts".

    Raises
    ------
    ValueError
        If it is none of them.

    Examples
    --------
    >>> voltage_unit("uV").from_internal(4.096)
    4096.0
    """
    return _lookup(spelling, EMF_UNITS, "emf")
