"""Typed parameters for what users enter, and the text that each was entered as."""

from collections.abc import Mapping
from typing import Any

import param

from icepoint.notation import (
    EntryError,
    plain,
    read_difference,
    read_number,
    read_quantity,
    restate,
)
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit

UNITS = TEMPERATURE_UNITS | EMF_UNITS
FIGURES = 13  # of a number that was set from Python
#: ``precedence`` of a parameter that is no part of a link: a result, or a choice about one file.
UNLINKED = -1


class Quantity(param.Number):  # type: ignore[type-arg]
    """A number without a unit, or None while its field is empty or holds no number."""

    measure = ""  # the parameter of State that names its unit, or the name of a fixed unit
    difference = False

    def __init__(self, default: float | None = None, **options: Any) -> None:
        super().__init__(default, allow_None=True, **options)


class Temperature(Quantity):
    """In ``State.unit``, and converted when that changes."""

    measure = "unit"


class TemperatureDifference(Temperature):
    difference = True


class Emf(Quantity):
    """In ``State.emf_unit``, and converted when that changes."""

    measure = "emf_unit"


class EmfDifference(Emf):
    difference = True


class Voltage(Quantity):
    """In volts, whatever the unit of emf."""

    measure = "V"


def choice(label: str, options: Mapping[Any, str], **more: Any) -> Any:
    """A selector of the keys of ``options``, by default the first. Their values are the labels."""
    return param.Selector(label=label, objects={text: key for key, text in options.items()}, **more)


def read(text: str, unit: Unit | None, difference: bool = False) -> float | None:
    """The number in a field, None if it is empty, or :class:`EntryError`."""
    if not text.strip():
        return None
    if unit is None:
        return read_number(text)
    return read_difference(text, unit) if difference else read_quantity(text, unit)


def written(value: float | None) -> str:
    return "" if value is None else plain(value, FIGURES)


class Entries(param.Parameterized):
    """Remembers how each :class:`Quantity` was typed, for links and for other fields that show it.

    So "7,9" is not rewritten as 7.9, and "warm" is refused by name instead of passing for empty.
    """

    def __init__(self, **params: Any) -> None:
        self._typed: dict[str, tuple[str, float | None]] = {}
        super().__init__(**params)  # type: ignore[no-untyped-call]

    def unit_of(self, name: str) -> Unit | None:
        raise NotImplementedError

    def text(self, name: str) -> str:
        """What the field of the parameter ``name`` shows."""
        value = getattr(self, name)
        typed = self._typed.get(name)
        return typed[0] if typed and typed[1] == value else written(value)

    def enter(self, name: str, text: str) -> None:
        """Set the parameter ``name`` as if ``text`` were typed into its field."""
        setattr(self, name, self._note(name, text))

    def number(self, name: str) -> float | None:
        """The parameter ``name``. If what was typed for it is no number, :class:`EntryError`."""
        value: float | None = getattr(self, name)
        if value is None or value != value:
            try:
                self._read(name, self.text(name))
            except EntryError as cause:
                raise EntryError(f"{self.param[name].label}: {cause}", cause.unfinished) from None
        return value

    def restated(self, measure: str, old: Unit, new: Unit) -> dict[str, Any]:
        """The values that the parameters take when the unit ``measure`` changes."""
        return {
            name: self._note(name, restate(self.text(name), old, new, difference=each.difference))
            for name, each in self.param.objects(instance=False).items()
            if isinstance(each, Quantity) and each.measure == measure
        }

    def _read(self, name: str, text: str) -> float | None:
        declared: Any = self.param[name]
        return read(text, self.unit_of(name), declared.difference)

    def _note(self, name: str, text: str) -> float | None:
        try:
            value = self._read(name, text)
        except EntryError:
            value = None
        self._typed[name] = text, value
        return value
