"""One value through the measuring chain: what is true, or what it will show."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar

import param
from panel.viewable import Viewable

import icepoint
from icepoint.chain import COUNT, Chain, read_count, read_reference
from icepoint.notation import fixed, plain
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit
from icepoint_app import choices, controls, prose
from icepoint_app.components.keys import Keys
from icepoint_app.components.layouts import Grid
from icepoint_app.markup import Content, h
from icepoint_app.parameters import Emf, Temperature, Voltage, choice
from icepoint_app.parts.chain import ChainFields
from icepoint_app.readout import TEMPERATURE_DIGITS

if TYPE_CHECKING:
    from icepoint.diagnosis import Cause

QUESTIONS = {"": "From reading", "emf": "From emf", "true": "To reading"}
#: The field that takes each kind of reading.
ENTRIES = {"temperature": "displayed", "voltage": "output", "count": "count"}


class Repair(ChainFields):
    really: Any = choice(
        "The probe really is",
        {name: name for name in ("", *icepoint.TYPES)},
        doc="Its type, if not the one chosen for the page.",
    )
    sensed: Any = param.String(label="Junction sensor reads", doc="In Ω or counts, as typed.")
    given: Any = choice("Direction", QUESTIONS, doc="Which end of the chain is known.")
    displayed: Any = Temperature(label="Reading shown", doc="By an instrument that shows degrees.")
    output: Any = Voltage(label="Output voltage", doc="Of an amplifier.")
    count: Any = param.String(label="Count or word", doc="Decimal, or hexadecimal after 0x.")
    measured: Any = Emf(label="Measured at the terminals", doc="With a voltmeter.")
    actual: Any = Temperature(label="True temperature", doc="Of the probe's tip.")

    FIELDS: ClassVar[dict[str, tuple[str, ...]]] = ChainFields.FIELDS | {
        "probe": ("really", "junctions"),
        "terminals": ("reference_sensor", "sensed", *ChainFields.FIELDS["terminals"][1:]),
    }

    def content(self) -> Iterable[Viewable]:
        self._question = Keys(label=self.param.given.label, value="", options={})
        self._question.param.watch(lambda key: setattr(self, "given", key.new), "value")
        self._entries: dict[str, Viewable] = {
            name: controls.field(self, name)
            for name in ("displayed", "output", "measured", "actual")
        }
        self._entries["count"] = controls.text_field(self, "count", placeholder="-200 or 0xFF38")
        self.follow(self._offer)
        answer = Grid(
            *self._entries.values(), self.html(self._answer), least="19rem", css_classes=["tops"]
        )
        return *super().content(), self._question, answer

    def take(self, cause: Cause, shown: float) -> None:
        """Fill in the repair of ``cause``, for the reading ``shown``."""
        state, setup = self.state, cause.chain.setup

        def degrees(celsius: float | None) -> float | None:
            return None if celsius is None else round(state.degrees.from_internal(celsius), 2)

        with self.paused():
            self.clear()
            self.param.update(
                really=cause.chain.sensor.id if cause.kind == "probe-type" else "",
                logged_as=setup.logged_as.id if setup.logged_as else "",
                reversed=setup.reversed,
                extension=setup.extension or "",
                joint=degrees(setup.joint),
                assumed=degrees(setup.assumed_reference),
                given="",
            )
            unit = "" if cause.reading_unit == state.unit else f" °{cause.reading_unit}"
            self.enter("displayed", plain(shown) + unit)
            self.stage = (self._stages_in_use() or ["instrument"])[0]

    def _shown(self) -> list[str]:
        return [*super()._shown(), "really", *["sensed"] * bool(self.reference_sensor)]

    def _control(self, name: str) -> Viewable:
        if name == "really":
            usual = {"As it should be": {"": "As chosen above"}}
            return controls.menu(self, name, usual | choices.type_groups())
        return controls.text_field(self, name) if name == "sensed" else super()._control(name)

    def _probe_name(self) -> str:
        return choices.short_name(self.really) or super()._probe_name()

    def _entry(self) -> str:
        """The name of the field that is asked for."""
        if self.given == "true":
            return "actual"
        if self.reads == "either":
            return "measured" if self.given == "emf" else "displayed"
        return ENTRIES[self.reads]

    @param.depends("edits", "given")
    def _offer(self) -> None:
        entry = self._entry()
        for name, field in self._entries.items():
            field.visible = name == entry
        offered = [key for key in QUESTIONS if key != "emf" or self.reads == "either"]
        self._question.param.update(
            options={QUESTIONS[key]: key for key in offered},
            value=self.given if self.given in offered else "",
        )

    @param.depends(
        "state.sensor", "state.reference", "state.unit", "state.emf_unit", "edits", "given",
        "displayed", "output", "count", "measured", "actual",
    )  # fmt: skip
    def _answer(self) -> Content:
        self.say = ""
        state, entry = self.state, self._entry()
        chain = Chain(self.really or state.sensor, self.wiring())
        if entry == "count":
            value = read_count(self.count) if self.count.strip() else None
        else:
            value = self.number(entry)
        if value is None:
            return prose.hint("The type and reference junction above are the true ones.")
        units = {"count": COUNT, "voltage": EMF_UNITS["V"]}
        unit = state.volts if entry == "measured" else units.get(self.reads, state.degrees)
        reference = self._reference(chain, backward=entry != "actual")
        options = {"reading_unit": unit.name, "unit": state.unit}
        if entry == "actual":
            t, label = value, "It will show"
            answer = _written(chain.reading(t, reference, **options), unit, chain)
        else:
            t, label = chain.temperature(value, reference, **options), "True temperature"
            answer = _written(t, state.degrees, chain)
        self.say = f"{'It will show' if entry == 'actual' else 'The true temperature is'} {answer}."
        described = chain.setup.describe(state.degrees)
        if isinstance(chain.sensor, icepoint.Calibration):
            described = ", ".join(filter(None, (described, "corrected by its calibration")))
        at_ice_point = reference == state.degrees.zero and not self.reference_sensor
        return (
            h("div", h("p.label", label), h("p.big.result", answer)),
            h("div.result", prose.facts(self._facts(chain, t, reference, value))),
            prose.hint(f"For {chain.sensor.name}: {described or 'nothing to repair'}."),
            prose.cautions(chain.cautions(t, None if at_ice_point else reference, **options)),
        )

    def _reference(self, chain: Chain, backward: bool) -> float | None:
        """None where the reading brings its own, or the junction's sensor has yet to be read."""
        if self.reference_sensor:
            return read_reference(self.sensed, chain.setup) if self.sensed.strip() else None
        in_the_word = chain.setup.words and not chain.setup.needs_reference(chain.sensor)
        return None if backward and in_the_word else self.state.junction()

    def _facts(
        self, chain: Chain, t: float, reference: float | None, value: float
    ) -> dict[str, str]:
        state, converter, sensor = self.state, chain.converter, chain.setup.reference_sensor
        facts = {}
        if sensor:
            junction = sensor.temperature(reference, unit=state.unit)
            facts["Terminals"] = _written(junction, state.degrees, chain)
        elif reference is None and converter:
            reference = state.degrees.from_internal(converter.junction(value))
            facts["Terminals, from the word"] = _written(reference, state.degrees, chain)
        emf = chain.emf(t, reference, unit=state.unit, emf_unit=state.emf_unit)
        name = "To inject at the terminals" if self.given == "true" else "At the terminals"
        facts[name] = _written(emf, state.volts, chain)
        if converter:
            worth = chain.resolution(t, unit=state.unit)
            facts["One count"] = f"{plain(worth, 3)} {state.degrees.symbol}"
        return facts


def _written(value: float, unit: Unit, chain: Chain) -> str:
    if converter := unit == COUNT and chain.converter:
        code = converter.hex(value)
        return code if converter.whole_words else f"{value:.0f} ({code})"
    digits = (
        TEMPERATURE_DIGITS if unit.name in TEMPERATURE_UNITS else chain.sensor.emf_digits(unit.name)
    )
    return f"{fixed(value, digits)} {unit.symbol}"
