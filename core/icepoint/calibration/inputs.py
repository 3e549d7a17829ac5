"""A caller's lists, quantities and names, checked and brought to °C and mV."""

from typing import Any

from icepoint._numerics.arguments import difference_in, in_unit
from icepoint.catalog import thermocouple
from icepoint.sensor import Thermocouple
from icepoint.units import Unit

LONGEST_NAME = 60


def base_type(base: str | Thermocouple) -> Thermocouple:
    return thermocouple(base.id if isinstance(base, Thermocouple) else base)


def label_of(name: str) -> str:
    label = " ".join(name.split())
    if len(label) > LONGEST_NAME:
        raise ValueError(f"A probe’s name can have at most {LONGEST_NAME} characters.")
    if not label.isprintable():
        raise ValueError("A probe’s name cannot hold invisible or control characters.")
    return label


def internal(values: Any, unit: Unit, *, difference: bool = False, count: int = 1) -> list[float]:
    """``values`` in °C or mV. A single number stands for ``count`` of them."""
    if isinstance(values, str | bytes):
        raise TypeError("Expected lists of numbers, but found text.")
    values = difference_in(values, unit) if difference else in_unit(values, unit)
    try:
        items = list(values)
    except TypeError:
        items = [values] * count
    numbers = [float(item) for item in items]
    if unit.scale == 1 and not unit.zero:
        return numbers
    if difference:
        return [number / unit.scale for number in numbers]
    # Rounded, so that 212 °F is stored as 100 °C and 32 °F is the ice point.
    return [round(unit.to_internal(number), 12) + 0.0 for number in numbers]


def optional(
    values: Any, unit: Unit, count: int, *, difference: bool = False
) -> list[float] | None:
    return None if values is None else internal(values, unit, difference=difference, count=count)


def rows(**columns: list[float] | None) -> list[tuple[float, ...]]:
    """The columns that are given, side by side."""
    given = {name: column for name, column in columns.items() if column is not None}
    if len({len(column) for column in given.values()}) > 1:
        counts = ", ".join(f"{name}: {len(column)}" for name, column in given.items())
        raise ValueError(f"The lists differ in length ({counts}).")
    return list(zip(*given.values(), strict=True))
