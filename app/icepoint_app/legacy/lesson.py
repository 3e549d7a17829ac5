"""The lesson: two junctions to drag, and why their voltages add while temperatures do not."""

import math

import icepoint
from icepoint.notation import fixed, plain
from icepoint.working import Shortcut, Working, shortcut, working
from icepoint_app import palette
from icepoint_app.legacy import widgets
from icepoint_app.legacy.chart import Dot, Drawing, Line
from icepoint_app.legacy.form import Temperature, attempt
from icepoint_app.legacy.plotted import PlottedView
from icepoint_app.markup import Content, Html, h
from icepoint_app.palette import BLUE, ORANGE, RED, Pen
from icepoint_app.readout import emf_text

#: The stretch of the curve on show, in °C: short enough for a class to see the steps on it.
WIDTH_DEGC, TOP_DEGC = 400.0, 400.0
SAMPLES = 100


class Lesson(PlottedView):
    hot = Temperature(label="Measuring junction")
    cold = Temperature(label="Reference junction")

    def lesson(self) -> Content:
        return attempt(self._lesson)

    def _lesson(self) -> Content:
        state, sensor = self.state, icepoint.thermocouple(self.state.type)
        unit, emf_unit, symbol = state.unit, state.emf_unit, state.degrees.symbol
        first, last = sensor.temperature_range()
        top = min(last, TOP_DEGC)
        low = math.ceil(state.degrees.from_internal(max(first, top - WIDTH_DEGC)))
        high = math.floor(state.degrees.from_internal(top))
        hot, cold = self._position("hot", low, high, 0.75), self._position("cold", low, high, 0.25)
        emf = sensor.emf(hot, cold, unit=unit, emf_unit=emf_unit)
        steps = working(sensor, emf, cold, unit=unit, emf_unit=emf_unit)
        wrong = shortcut(sensor, emf, cold, unit=unit, emf_unit=emf_unit)
        measured, junction, total = (
            f"{emf_text(sensor, value, state.volts)} {state.volts.symbol}" for value in steps[:3]
        )
        right = (
            f"{measured} + {junction} = {total}, which the curve turns into {plain(hot)} {symbol}."
        )
        mistake = f"{measured} alone has no single place on the curve, so this way gives no answer."
        if wrong:
            mistake = (
                f"{measured} alone reads as {fixed(wrong.looked_up, 1)} {symbol}. Adding the "
                f"reference junction’s degrees above the ice point gives {fixed(wrong.added, 1)} "
                f"{symbol}: off by {wrong.added - hot:+z.1f} {symbol}."
            )
        self.say = f"Adding voltages: {right} Adding temperatures: {mistake}"

        def drawing() -> Drawing:
            ts = [low + (high - low) * i / SAMPLES for i in range(SAMPLES + 1)]
            curve = Line(ts, sensor.emf(ts, unit=unit, emf_unit=emf_unit), Pen(palette.GREY))
            caption = f"The curve of {sensor.name}, from the ice point"
            lines = [curve, *_construction(hot, cold, steps, wrong)]
            return Drawing(caption, self.temperature_axis, f"EMF ({state.volts.symbol})", lines)

        dots = [Dot(cold, steps.junction, ORANGE, 12), Dot(hot, steps.total, BLUE, 12)]
        dots += [Dot(wrong.added, steps.measured, RED)] if wrong else []
        chart = self.chart("lesson").show((sensor, unit, emf_unit, hot, cold), drawing, dots, None)
        circuit = h(
            "div.card.stack",
            _circuit(sensor.legs, f"{plain(hot)} {symbol}", f"{plain(cold)} {symbol}", measured),
            h("div", self._slider("hot", hot, low, high), self._slider("cold", cold, low, high)),
            h("p.result", h("strong", "Adding voltages works. "), right),
            h("p.result", h("strong", "Adding temperatures does not. "), mistake),
        )
        return (
            h("div.pair.tops", circuit, chart),
            h(
                "p",
                "The voltmeter sees only the rise of the curve between the two junctions. Stack "
                "that on the reference junction’s own voltage and you are back on the curve. "
                "Adding temperatures starts the same rise from the ice point, where the slope is "
                "different: it would work only if the curve were straight.",
            ),
            widgets.hint(
                "Try it: put the reference junction at the ice point, then make both junctions "
                "equal. Then compare type K with S, which bends more."
            ),
        )

    def _position(self, name: str, low: int, high: int, usual: float) -> int:
        given = self.optional(name)
        return round(low + (high - low) * usual if given is None else min(max(given, low), high))

    def _slider(self, name: str, value: int, low: int, high: int) -> Html:
        shown = f"{value} {self.state.degrees.symbol}"
        slider = h(
            "input", type="range", id=f"f-{name}", name=name, min=low, max=high, value=value,
            aria_valuetext=shown, style=f"--thumb:{BLUE if name == 'hot' else ORANGE}",
        )  # fmt: skip
        return widgets.field(name, self.label_of(name), slider)


def _construction(hot: float, cold: float, steps: Working, wrong: Shortcut | None) -> list[Line]:
    own, guide = Pen(ORANGE, (6, 3), 5), Pen(palette.GREY, (2, 4), 1.5)
    lines = [
        Line([hot, hot], [steps.junction, steps.total], Pen(BLUE, (), 5), "Measured voltage"),
        Line([cold, cold], [0, steps.junction], own, "Reference junction’s voltage"),
        Line([hot, hot], [0, steps.junction], own),
        Line([cold, hot], [steps.junction] * 2, guide),
    ]
    if wrong:
        x, y = [wrong.looked_up, wrong.looked_up, wrong.added], [0, steps.measured, steps.measured]
        lines.append(Line(x, y, Pen(RED, (2, 3), 3), "Adding temperatures"))
    return lines


def _circuit(legs: tuple[str, str], hot: str, cold: str, measured: str) -> Html:
    def text(words: str, x: int, y: int) -> Html:
        return h("text", words, x=x, y=y)

    return h(
        "svg.circuit",
        h("rect", x=222, y=26, width=46, height=104, rx=8, stroke_dasharray="4 4"),
        h("path", d="M245 42H80L36 78l44 36h165M245 42h115v16M245 114h115V98"),
        h("rect", x=298, y=58, width=124, height=40, rx=6),
        h("circle", cx=36, cy=78, r=10, fill=BLUE),
        [h("circle", cx=245, cy=y, r=8, fill=ORANGE) for y in (42, 114)],
        text(f"+ {legs[0]}", 140, 32),
        text(f"− {legs[1]}", 140, 138),
        text("copper", 318, 32),
        text(measured, 360, 84),
        text(hot, 36, 156),
        text(cold, 245, 156),
        viewBox="0 10 426 154",
        role="img",
        aria_label=f"Wires from {hot} to terminals at {cold}. The meter shows {measured}.",
    )
