"""Reading looks wrong? The single mistakes that would explain it."""

from collections.abc import Iterable
from typing import Any

import param
from panel.viewable import Viewable

from icepoint.diagnosis import Candidate, Cause, describe, find_causes
from icepoint.notation import fixed
from icepoint_app import controls, prose
from icepoint_app.components.base import stylesheet
from icepoint_app.components.layouts import Grid
from icepoint_app.components.text import Tappable
from icepoint_app.convert_folds import FOLDS
from icepoint_app.markup import Content, h
from icepoint_app.parameters import UNLINKED, Temperature
from icepoint_app.view import Part

NEAREST_MISSES = 3


class Diagnosis(Part):
    expected: Any = Temperature(label="You expected", doc="The true temperature, as believed.")
    shown: Any = Temperature(label="The instrument shows", doc="Its reading.")
    chosen: Any = param.Parameter(precedence=UNLINKED, doc="The cause that was taken to repair.")

    def content(self) -> Iterable[Viewable]:
        fields = Grid(controls.field(self, "expected"), controls.field(self, "shown"))
        listing = Tappable(stylesheets=[stylesheet("diagnosis.css", __file__)])
        listing.param.watch(self._choose, "value")
        return fields, self.html(self._ranking, into=listing)

    def _choose(self, tap: Any) -> None:
        cause = self._fits.get(tap.new)  # a tap can arrive after the list has changed
        if cause and cause == self.chosen:
            self.param.trigger("chosen")
        elif cause:
            self.chosen = cause

    @param.depends("state.sensor", "state.reference", "state.unit", "expected", "shown", "chosen")
    def _ranking(self) -> Content:
        self.say = ""
        self._fits: dict[str, Cause] = {}
        state, expected, shown = self.state, self.number("expected"), self.number("shown")
        if expected is None or shown is None:
            return prose.hint(
                "Give both temperatures. Set the reference junction above to the temperature of "
                "the instrument’s terminals."
            )
        findings = find_causes(state.sensor, expected, shown, state.junction(), unit=state.unit)
        found = describe(findings)
        self.say = found.verdict
        self._fits = {
            each.label: cause for each, cause in zip(found.fits, findings.fits, strict=True)
        }
        listed = found.fits or ([] if found.ordinary else found.others[:NEAREST_MISSES])
        return (
            h("p.result", h("strong", found.verdict)),
            bool(listed and not found.fits) and h("p.label", "Nearest, but no fit"),
            bool(listed) and h("ul.causes.result", map(self._row, listed)),
            [prose.hint(note) for note in found.notes],
        )

    def _row(self, each: Candidate) -> Content:
        cause, symbol = self._fits.get(each.label), self.state.degrees.symbol
        shows = f"Would show {fixed(each.predicted, 1)} {symbol}, off by {each.miss:+z.1f}."
        if cause is None:
            return h("li", h("div", h("p.cause", each.label), prose.hint(shows)))
        fitted = cause.joint is not None and abs(each.miss) < 0.05
        words = (
            h("p.cause", each.label),
            prose.hint(each.check, not fitted and f" {shows}"),
            cause == self.chosen and h("p.label", f"Filled in above, under “{FOLDS['repair']}”."),
        )
        button = h(
            "button",
            "Repair",
            type="button",
            data_value=each.label,
            aria_label=f"Repair: {each.label}",
        )
        return h("li", h("div", words), button)
