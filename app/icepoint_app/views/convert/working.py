"""Show working: the compensation steps with the user's own numbers."""

from collections.abc import Iterable

import param
from panel.viewable import Viewable

from icepoint.notation import fixed, plain
from icepoint.working import working
from icepoint_app import prose
from icepoint_app.markup import Content, h
from icepoint_app.view import Part
from icepoint_app.views.convert.of_reading import NO_READING

EXTRA_DIGITS = 3


class Working(Part):
    def content(self) -> Iterable[Viewable]:
        return [self.html(self._steps)]

    @param.depends("state.readout", "state.sensor")
    def _steps(self) -> Content:
        state, reading = self.state, self.state.reading
        if reading is None:
            return NO_READING
        sensor, degrees, volts = state.sensor, state.degrees.symbol, state.volts.symbol
        steps = working(
            sensor, reading.emf, reading.reference, unit=state.unit, emf_unit=state.emf_unit
        )
        digits, forward = sensor.emf_digits(state.emf_unit) + EXTRA_DIGITS, state.given != "emf"
        measured, junction, total = (f"{e} {volts}" for e in steps.shown(digits, given=state.given))
        term = f"({junction})" if junction.startswith("-") else junction
        exact = f"{fixed(reading.temperature, 4)} {degrees}"
        cold = (
            "Find the emf of the reference junction, measured from the ice point.",
            f"E({plain(reading.reference)} {degrees}) = {junction}",
        )
        if forward:
            lines = (
                (
                    "Find the emf of the measuring junction, measured from the ice point.",
                    f"E({plain(reading.temperature)} {degrees}) = {total}",
                ),
                cold,
                ("The voltmeter sees the difference.", f"{total} − {term} = {measured}"),
            )
        else:
            lines = (
                cold,
                ("Add it to the measured emf.", f"{measured} + {term} = {total}"),
                ("Solve the reference function for that sum.", f"E(t) = {total}, so t = {exact}"),
            )
        comparison = {"Exact": exact}
        if steps.published is not None:
            miss = round(steps.published, 4) - round(reading.temperature, 4)
            comparison["Published inverse polynomial"] = f"{fixed(steps.published, 4)} {degrees}"
            comparison["Its error"] = f"{miss:+z.4f} {degrees}"
        return (
            h("ol.steps.result", (h("li", words, " ", h("code", sums)) for words, sums in lines)),
            h("div.result", prose.facts(comparison)),
            steps.why_unpublished and prose.hint(steps.why_unpublished),
            prose.hint(f"Source: {sensor.source}."),
        )
