"""Which columns of a log hold what: the suggestions, and the fields that change them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import param
from panel.viewable import Viewable

from icepoint.chain import COUNT, Setup, read_reference
from icepoint.logs import Column, Log, Plan, Question, is_junction, likely_junction, likely_readings
from icepoint_app import choices, controls
from icepoint_app.components.keys import Ticks
from icepoint_app.components.layouts import Grid, Stack
from icepoint_app.components.stock import Menu
from icepoint_app.components.text import Text
from icepoint_app.markup import h, verbatim
from icepoint_app.parameters import UNLINKED
from icepoint_app.view import Part

#: In place of a column's index: a constant junction, or the row number as the plot's axis.
CONSTANT = -1
LONGEST_NAME = 40
MOST_UNIT_MENUS = 24


def short(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def _index(doc: str) -> Any:
    return param.Integer(None, allow_None=True, precedence=UNLINKED, doc=doc)


class Columns(Part):
    """Columns are indexes from 0. None takes what the file suggests."""

    channels: Any = param.List(None, precedence=UNLINKED, doc="The readings to convert.")
    junction: Any = _index("The junction's column, or ``CONSTANT``.")
    axis: Any = _index("What to plot against, or ``CONSTANT`` for the row number.")
    units: Any = param.Dict({}, precedence=UNLINKED, doc="In place of the file's, by column.")
    sensed: Any = param.String(
        label="Junction sensor reads", precedence=UNLINKED, doc="A constant in Ω or counts."
    )
    edits: Any = param.Integer(0, precedence=UNLINKED, doc="Follows: counts changes of the plan.")

    def __init__(self, files: Any) -> None:
        super().__init__(files.state)
        self.files, self.chain = files, files.chain
        self._names: list[str] = []
        self._menus: list[Menu] = []
        self._menu_columns: list[int] = []
        self._showing = False

    @param.depends("channels", "junction", "units", "sensed", watch=True)
    def _count_edit(self) -> None:
        self.edits += 1

    def forget(self) -> None:
        self.param.update(channels=None, junction=None, axis=None, units={})
        self._names = []

    def keep_if_same(self, log: Log) -> None:
        """Choices outlive a change of layout only if it gives the same columns."""
        names = [column.name for column in log.columns]
        if names != self._names:
            self.forget()
            self._names = names

    def plan(self, log: Log) -> Plan:
        """What the fields say, or the refusal of one of them."""
        if self.channels == []:
            raise ValueError("Choose the column that holds the readings.")
        plan = replace(self._draft(self.chain.wiring()), reference_column=self.junction_column(log))
        if plan.reference_column is not None or not self._needs_junction(log):
            return plan
        if plan.setup.reference_sensor is None:
            return replace(plan, reference=self.state.junction())
        if not self.sensed.strip():
            raise ValueError("Give the reading of the junction's sensor, or choose its column.")
        return replace(plan, reference=read_reference(self.sensed, plan.setup))

    def chosen(self, log: Log) -> list[int]:
        """The readings. Among several candidates none is taken, and the user is asked."""
        if self.channels is not None:
            return list(self.channels)
        sure = self._candidate(log)
        taken = sure.index if sure and self._is_sure(sure) else self.junction
        found = likely_readings(log, replace(self._draft(), reference_column=taken))
        return [found[0].index] if len(found) == 1 else []

    def junction_column(self, log: Log) -> int | None:
        if not self._needs_junction(log):
            return None
        if self.junction is not None:
            return None if self.junction == CONSTANT else int(self.junction)
        candidate = self._candidate(log)
        return candidate.index if candidate and self._is_sure(candidate) else None

    def junction_question(self, log: Log) -> Question | None:
        """Whether a column of temperatures is the junction's, where its name does not say."""
        candidate = self._candidate(log)
        if candidate is None or self._is_sure(candidate) or not self._needs_junction(log):
            return None
        message = (
            f"Is “{short(candidate.name)}” the temperature of the reference junction? "
            "Its name does not say."
        )
        return Question(message, "junction", candidate.index)

    def time_column(self, log: Log) -> int | None:
        return log.time if self.axis is None else None if self.axis == CONSTANT else self.axis

    def _draft(self, setup: Setup | None = None) -> Plan:
        """The plan without its junction. While a field of the chain is wrong, none is assumed."""
        try:
            setup = setup or self.chain.wiring()
        except ValueError:
            setup = Setup()
        state, units = self.state, {index: unit for index, unit in self.units.items() if unit}
        channels = tuple(self.channels or ())
        return Plan(
            state.sensor, channels, units=units, unit=state.unit, setup=setup, assume_units=False
        )

    def _candidate(self, log: Log) -> Column | None:
        return likely_junction(log, self._draft()) if self.junction is None else None

    def _is_sure(self, column: Column) -> bool:
        return is_junction(column) or bool(self.chain.reference_sensor and column.foreign_unit)

    def _needs_junction(self, log: Log) -> bool:
        """Not where a chip's words hold it, nor where a certificate corrects shown degrees."""
        plan, readings = self._draft(), [log.columns[index] for index in self.chosen(log)]
        units = [self.units.get(c.index) or (c.unit.name if c.unit else "") for c in readings]
        if getattr(plan.sensor, "in_degrees", False) and plan.is_plain:
            return not units or not all(unit in choices.DEGREES for unit in units)
        counts = any(c.hexadecimal or c.foreign_unit == COUNT.symbol for c in readings)
        return plan.setup.needs_reference(plan.sensor, COUNT.name if counts else None)

    def content(self) -> Iterable[Viewable]:
        self._ticks = Ticks(label="Readings to convert")
        self._source = Menu(label="Junction temperature from")
        self._sensed = controls.text_field(self, "sensed")
        self._ticks.param.watch(lambda tick: self._entered("channels", tick.new), "value")
        self._source.param.watch(lambda menu: self._entered("junction", menu.new), "value")
        self._grid = Grid(self._source, self._sensed, least="14rem")
        label = h("p.label", self._ticks.label, aria_hidden="true")  # the ticks say it themselves
        title = Text(label, stylesheets=["p.label { margin-bottom: calc(.2rem - var(--gap)) }"])
        self._card = Stack(title, self._ticks, self._grid, css_classes=["card"])
        self.follow(self._show)
        return (self._card,)

    def __panel__(self) -> Viewable:
        layout = super().__panel__()
        layout.css_classes = ["through"]
        return layout

    def _entered(self, name: str, value: object) -> None:
        if not self._showing:
            setattr(self, name, value)

    @param.depends("files.log", "edits", "chain.edits", "state.sensor")
    def _show(self) -> None:
        log = self.files.log
        self._card.visible = log is not None
        if log is None:
            self.files.show_junction(self.files.file is None)
            return
        self._showing = True
        try:
            self._offer(log)
        finally:
            self._showing = False

    def _offer(self, log: Log) -> None:
        chosen, junction = self.chosen(log), self.junction_column(log)
        names = {
            c.index: short(c.name)
            for c in log.columns
            if c.kind == "number" or c.hexadecimal or c.index in (*chosen, junction)
        }
        options: dict[str, int] = {}
        for index, name in names.items():
            options[verbatim(f"{name} ({index + 1})" if verbatim(name) in options else name)] = (
                index
            )
        self._ticks.param.update(options=options, value=chosen)

        sources: dict[int | None, str] = {CONSTANT: "A constant", **names}  # type: ignore[dict-item]
        if self.junction_question(log):
            self._source.offer({None: "Choose…"} | sources, None)
        else:
            self._source.offer(sources, CONSTANT if junction is None else junction)
        needed, sensor = self._needs_junction(log), bool(self.chain.reference_sensor)
        self._source.visible = needed
        self._sensed.visible = needed and junction is None and sensor
        self.files.show_junction(needed and junction is None and not sensor)

        either = choices.VOLTS | choices.DEGREES
        units = {index: either for index in chosen if self.chain.reads != "count"}
        units |= {junction: choices.DEGREES} if junction is not None and not sensor else {}
        self._offer_units(log, dict(list(units.items())[-MOST_UNIT_MENUS:]))

    def _offer_units(self, log: Log, offered: dict[int, dict[str, str]]) -> None:
        self._menu_columns = list(offered)
        while len(self._menus) < len(offered):
            self._menus.append(self._unit_menu(len(self._menus)))
        for menu, (index, units) in zip(self._menus, offered.items(), strict=False):
            column = log.columns[index]
            found = f"{column.symbol}, as in the file" if column.symbol else "Not given in the file"
            menu.label = f"Unit of “{short(column.name)}”"
            given = self.units.get(index, "")
            menu.offer({"": found} | units, given if given in units else "")
        objects = [self._source, self._sensed, *self._menus[: len(offered)]]
        if objects != self._grid.objects:
            self._grid.objects = objects

    def _unit_menu(self, place: int) -> Menu:
        def entered(change: Any) -> None:
            if not self._showing:
                self.units = self.units | {self._menu_columns[place]: change.new}

        menu = Menu()
        menu.param.watch(entered, "value")
        return menu
