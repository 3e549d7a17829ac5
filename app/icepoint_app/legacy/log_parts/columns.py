"""Which columns of a log hold what: the suggestions, and the fields that change them."""

from icepoint.logs import Column, Log, Plan, Question, is_junction, reading_columns
from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.folds.repair import SetupFields
from icepoint_app.legacy.form import unlinked
from icepoint_app.markup import Content, Html, h

SUGGESTED, NO_COLUMN = "suggested", "none"
UNIT_FIELD = "unit_of_"  # before a column's index
LONGEST_NAME = 40


def short(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


class ColumnFields(SetupFields):
    channels = unlinked("Readings to convert", SUGGESTED)
    junction = unlinked("Junction temperature from", SUGGESTED)
    axis = unlinked("Plot against", SUGGESTED)

    column_units: dict[int, str]

    def forget_columns(self) -> None:
        self.channels = self.junction = self.axis = SUGGESTED
        self.column_units = {}
        self._names: list[str] = []

    def keep_columns_if_same(self, log: Log) -> None:
        """Choices outlive a change of layout only if it gives the same columns."""
        names = [column.name for column in log.columns]
        if names != self._names:
            self.forget_columns()
            self._names = names

    def edit(self, name: str, value: str) -> None:
        if name.startswith(UNIT_FIELD):
            self.column_units[int(name.removeprefix(UNIT_FIELD))] = value
        super().edit(name, value)

    def plan(self, log: Log) -> Plan:
        state, junction = self.state, self.junction_column(log)
        if not self.channels:
            raise ValueError("Choose the column that holds the readings.")
        return Plan(
            state.sensor,
            columns=tuple(self._ticked()),
            units={index: unit for index, unit in self.column_units.items() if unit},
            reference=self.reference() if junction is None else None,
            reference_column=junction,
            unit=state.unit,
            setup=self.wiring(),
        )

    def junction_column(self, log: Log) -> int | None:
        if self.junction == SUGGESTED:
            candidate = self._candidate(log)
            return candidate.index if candidate and is_junction(candidate) else None
        return None if self.junction == NO_COLUMN else int(self.junction)

    def junction_question(self, log: Log) -> Question | None:
        """Whether a column of temperatures is the junction's, where its name does not say."""
        candidate = self._candidate(log)
        if candidate is None or is_junction(candidate):
            return None
        message = (
            f"Is “{short(candidate.name)}” the temperature of the reference junction? "
            "Its name does not say."
        )
        return Question(message, "junction", candidate.index, (str(candidate.index), NO_COLUMN))

    def _candidate(self, log: Log) -> Column | None:
        if self.junction != SUGGESTED or log.reference is None or log.reference in self._ticked():
            return None
        return log.columns[log.reference]

    def time_column(self, log: Log) -> int | None:
        if self.axis == SUGGESTED:
            return log.time
        return None if self.axis == NO_COLUMN else int(self.axis)

    def column_fields(self, log: Log) -> Content:
        state, junction, chosen = self.state, self.junction_column(log), self._chosen(log)
        numeric = [c for c in log.columns if c.kind == "number" or c.index in (*chosen, junction)]
        names = {str(column.index): short(column.name) for column in numeric}
        label = self.label_of("channels")
        sources = {NO_COLUMN: "A constant"} | names
        units = choosers.VOLTS | choosers.DEGREES
        return (
            h(
                "div.field",
                h("p.label", label),
                widgets.ticks("channels", [str(index) for index in chosen], names, label),
            ),
            h(
                "div.fields.wide",
                [
                    self._unit_menu(log.columns[index], units)
                    for index in chosen
                    if index != junction
                ],
                self.menu("junction", {SUGGESTED: "Choose…"} | sources)
                if self.junction_question(log)
                else self._index_menu("junction", junction, sources),
                choosers.junction_field(state.ref, state.degrees, "ref" in self.invalid)
                if junction is None
                else self._unit_menu(log.columns[junction], choosers.DEGREES),
            ),
        )

    def axis_field(self, log: Log) -> Html:
        usable = (column for column in log.columns if column.kind in ("time", "number"))
        names = {NO_COLUMN: "Row number"} | {str(c.index): short(c.name) for c in usable}
        return self._index_menu("axis", self.time_column(log), names)

    def _ticked(self) -> list[int]:
        given = "" if self.channels == SUGGESTED else self.channels
        return [int(index) for index in given.split(",") if index]

    def _chosen(self, log: Log) -> list[int]:
        """The columns to show ticked. Among several candidates none is, and the user is asked."""
        if self.channels != SUGGESTED:
            return self._ticked()
        try:
            found = reading_columns(log.columns, self.wiring().reads, self.junction_column(log))
        except ValueError:  # the plan reports it
            found = []
        return [found[0].index] if len(found) == 1 else []

    def _index_menu(self, name: str, index: int | None, options: dict[str, str]) -> Html:
        menu = widgets.menu(name, NO_COLUMN if index is None else str(index), options)
        return widgets.field(name, self.label_of(name), menu)

    def _unit_menu(self, column: Column, units: dict[str, str]) -> Html:
        name = f"{UNIT_FIELD}{column.index}"
        found = f"{column.unit.symbol}, as in the file" if column.unit else "Not given in the file"
        menu = widgets.menu(name, self.column_units.get(column.index, ""), {"": found} | units)
        return widgets.field(name, f"Unit of “{short(column.name)}”", menu)
