"""Reading looks wrong? The single mistakes that would explain it."""

from collections.abc import Iterable
from typing import Any

import param
from panel.viewable import Viewable

from icepoint.diagnosis import diagnose
from icepoint.notation import fixed
from icepoint_app import controls, prose
from icepoint_app.components.layouts import Grid
from icepoint_app.markup import Content, h
from icepoint_app.parameters import Temperature
from icepoint_app.view import Part

NEAREST_MISSES = 3


class Diagnosis(Part):
    expected: Any = Temperature(label="You expected", doc="The true temperature, as believed.")
    shown: Any = Temperature(label="The instrument shows", doc="Its reading.")

    def content(self) -> Iterable[Viewable]:
        fields = Grid(controls.field(self, "expected"), controls.field(self, "shown"))
        return fields, self.html(self._ranking)

    @param.depends("state.sensor", "state.reference", "state.unit", "expected", "shown")
    def _ranking(self) -> Content:
        self.say = ""
        state, expected, shown = self.state, self.number("expected"), self.number("shown")
        if expected is None or shown is None:
            return prose.hint(
                "Give both temperatures. Set the reference junction above to the temperature of "
                "the instrument’s terminals."
            )
        found = diagnose(state.sensor, expected, shown, state.junction(), unit=state.unit)
        self.say = found.verdict
        listed = found.fits or ([] if found.ordinary else found.others[:NEAREST_MISSES])
        rows = [
            (
                (each.label, bool(found.fits) and prose.hint(each.check)),
                fixed(each.predicted, 1),
                f"{each.miss:+z.1f}",
            )
            for each in listed
        ]
        symbol, kind = state.degrees.symbol, "Mistake" if found.fits else "Nearest, but no fit"
        headings = (kind, f"Would show ({symbol})", f"Off by ({symbol})")
        return (
            h("p.result", h("strong", found.verdict)),
            bool(rows) and prose.table("Possible mistakes", headings, rows),
            [prose.hint(note) for note in found.notes],
        )
