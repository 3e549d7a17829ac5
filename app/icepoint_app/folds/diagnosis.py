"""Reading looks wrong? The single mistakes that would explain it."""

from icepoint.notation import fixed
from icepoint_app import widgets
from icepoint_app.form import Form, Temperature, attempt
from icepoint_app.markup import Content, h

NEAREST_MISSES = 3


class DiagnosisFold(Form):
    expected = Temperature(label="You expected")
    shown = Temperature(label="The instrument shows")

    def diagnosis(self) -> Content:
        result = attempt(self._ranking)
        return h("div.fields", self.entry("expected"), self.entry("shown")), result

    def _ranking(self) -> Content:
        from icepoint.diagnosis import diagnose

        state, expected, shown = self.state, self.optional("expected"), self.optional("shown")
        if expected is None or shown is None:
            return widgets.hint(
                "Give both temperatures. Set the reference junction above to the temperature of "
                "the instrument’s terminals."
            )
        found = diagnose(state.sensor, expected, shown, self.reference(), unit=state.unit)
        self.say += f" {found.verdict}"
        listed = found.fits or ([] if found.ordinary else found.others[:NEAREST_MISSES])
        rows = [
            (
                (each.label, bool(found.fits) and widgets.hint(each.check)),
                fixed(each.predicted, 1),
                f"{each.miss:+z.1f}",
            )
            for each in listed
        ]
        symbol, kind = state.degrees.symbol, "Mistake" if found.fits else "Nearest, but no fit"
        headings = (kind, f"Would show ({symbol})", f"Off by ({symbol})")
        return (
            h("p.result", h("strong", found.verdict)),
            bool(rows) and widgets.table("Possible mistakes", headings, rows),
            [widgets.hint(note) for note in found.notes],
        )
