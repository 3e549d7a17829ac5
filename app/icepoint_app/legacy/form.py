"""Parameters as fields on the page: drawn from their declaration, and read back as numbers."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import param

from icepoint.notation import EntryError, read_difference, read_number, read_quantity, restate
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit
from icepoint_app.legacy import widgets
from icepoint_app.legacy.state import State
from icepoint_app.markup import Content, Html
from icepoint_app.readout import read_reference


class Quantity(param.String):  # type: ignore[type-arg]
    """Typed text in the temperature or emf unit on show. It is converted when that changes."""

    measure = "unit"  # the parameter of State that names its unit
    difference = False


class Temperature(Quantity):
    pass


class TemperatureDifference(Quantity):
    difference = True


class Emf(Quantity):
    measure = "emf_unit"


class EmfDifference(Emf):
    difference = True


def choice(label: str, options: Mapping[str, str]) -> Any:
    """A parameter that is one of the keys of ``options``, by default the first."""
    return param.Selector(label=label, objects={text: key for key, text in options.items()})


def unlinked(label: str, default: str = "") -> Any:
    """A parameter that stays out of the link, because it means nothing without the user's file."""
    return param.String(default, label=label, precedence=-1)


_UNITS = TEMPERATURE_UNITS | EMF_UNITS


class Form(param.Parameterized):
    """Every parameter of a subclass is text and, unless ``unlinked``, part of the link."""

    def __init__(self, state: State) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.state = state
        self.say = ""  # the result in a sentence, for screen readers
        self.invalid: set[str] = set()
        self.declared = {
            name: parameter
            for name, parameter in self.param.objects(instance=False).items()
            if name != "name"
        }
        self._linked = {name: p for name, p in self.declared.items() if p.precedence is None}
        state.param.watch(self._units_changed, ["unit", "emf_unit"])

    def link(self) -> dict[str, str]:
        values = {name: getattr(self, name) for name in self._linked}
        return {name: v for name, v in values.items() if v != self.declared[name].default}

    def load(self, link: Mapping[str, str]) -> list[str]:
        """Take over a link, and return the names whose values had to fall back."""
        refused = []
        for name, parameter in self._linked.items():
            try:
                setattr(self, name, link.get(name, parameter.default))
            except ValueError:
                setattr(self, name, parameter.default)
                refused.append(name)
        return refused

    def edit(self, name: str, value: str) -> None:
        if name in self.declared:
            setattr(self, name, value)

    def reset(self, *names: str) -> None:
        for name in names:
            setattr(self, name, self.declared[name].default)

    def _units_changed(self, *changes: Any) -> None:
        for change in changes:
            for name, declared in self.declared.items():
                if isinstance(declared, Quantity) and declared.measure == change.name:
                    old, new = _UNITS[change.old], _UNITS[change.new]
                    text = restate(getattr(self, name), old, new, difference=declared.difference)
                    setattr(self, name, text)

    # Reading

    @contextmanager
    def blaming(self, name: str) -> Iterator[None]:
        """Mark the field ``name`` as the cause of any refusal in the block."""
        try:
            yield
        except ValueError:
            self.invalid.add(name)
            raise

    def optional(self, name: str, unit: Unit | None = None) -> float | None:
        """The number in a field, or None if it is empty."""
        text, declared = getattr(self, name), self.declared[name]
        if not text.strip():
            return None
        try:
            if isinstance(declared, Quantity):
                read = read_difference if declared.difference else read_quantity
                return read(text, self._unit_of(declared))
            return read_quantity(text, unit) if unit else read_number(text)
        except EntryError as refusal:
            self.invalid.add(name)
            raise EntryError(f"{declared.label}: {refusal}", refusal.unfinished) from None

    def reference(self) -> float:
        with self.blaming("ref"):
            return read_reference(self.state.ref, self.state.degrees)

    def _unit_of(self, declared: Quantity) -> Unit:
        return _UNITS[getattr(self.state, declared.measure)]

    # Drawing. Read first, so that a field at fault can be marked.

    def entry(
        self, name: str, unit: str = "", *, signed: bool = False, placeholder: str | None = None
    ) -> Html:
        declared = self.declared[name]
        if isinstance(declared, Quantity):
            unit, signed = self._unit_of(declared).symbol, not declared.difference
        box = widgets.entry(
            name, getattr(self, name), unit, sign_of=f"“{declared.label}”" if signed else "",
            placeholder=placeholder, invalid=name in self.invalid,
        )  # fmt: skip
        return widgets.field(name, self.label_of(name), box)

    def menu(self, name: str, options: widgets.Options | None = None) -> Html:
        control = widgets.menu(name, getattr(self, name), options or self._options(name))
        return widgets.field(name, self.label_of(name), control)

    def switch(self, name: str) -> Html:
        return widgets.switch(name, getattr(self, name), self._options(name), self.label_of(name))

    def tick(self, name: str) -> Html:
        return widgets.tick(name, getattr(self, name), self.label_of(name))

    def label_of(self, name: str) -> str:
        return str(self.declared[name].label)

    def _options(self, name: str) -> dict[str, str]:
        declared: Any = self.declared[name]
        return {key: text for text, key in declared.names.items()}


def attempt(draw: Callable[[], Content]) -> Content:
    """What ``draw`` returns or, in its place, the refusal that it raises."""
    try:
        return draw()
    except ValueError as refusal:
        return widgets.error(str(refusal), isinstance(refusal, EntryError) and refusal.unfinished)
