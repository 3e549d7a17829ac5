"""Reference: a printable sheet for each type, and the lesson."""

from icepoint import datasheets
from icepoint.files import file_name
from icepoint_app.legacy import widgets
from icepoint_app.legacy.form import choice
from icepoint_app.legacy.lesson import Lesson
from icepoint_app.markup import Content, Html, h

_INSULATION = {
    "black": "#1c1c1c", "blue": "#1f5fc4", "brown": "#7a4a26", "green": "#1d9148",
    "grey": "#8e9398", "orange": "#f08316", "pink": "#f4a0bf", "purple": "#7d3aa8",
    "red": "#d32a26", "violet": "#7d3aa8", "white": "#ffffff", "yellow": "#f5d020",
}  # fmt: skip


class Reference(Lesson):
    page = choice("Page", {"sheet": "Type sheet", "lesson": "Lesson: why voltages add"})

    def render(self) -> Content:
        sheet = self.page == "sheet"
        return (
            self.setup(junction=False, probes=False),
            h(
                "div.row.spread.controls",
                self.switch("page"),
                sheet and h("button", "Print", type="button", data_print=True),
            ),
            self._sheet() if sheet else self.lesson(),
        )

    def _sheet(self) -> Content:
        sheet = datasheets.sheet(self.state.sensor, unit=self.state.unit)
        self.say = f"{sheet.title}, {sheet.span}."
        legs = {
            "Positive leg": f"{sheet.positive.formula}: {sheet.positive.name}",
            "Negative leg": f"{sheet.negative.formula}: {sheet.negative.name}",
            "Range of the function": sheet.span,
        }
        bands = [
            (band.label, band.span, f"{band.rule}. {band.note}".strip()) for band in sheet.bands
        ]
        equations = (*sheet.forward, *sheet.inverse)
        return h(
            "article.card.stack.sheet",
            h("h2.big", sheet.title),
            bool(sheet.also_called)
            and widgets.hint(f"Also called {', '.join(sheet.also_called)}."),
            widgets.cautions([sheet.note]),
            widgets.facts(legs),
            h(
                "div.pair",
                _list("Where it suits", sheet.suits),
                _list("Where it does not", sheet.avoid),
            ),
            h("h3", "Wire colours"),
            h("div.pair", map(_colours, sheet.colours)),
            h("h3", "Tolerances"),
            bool(bands)
            and widgets.table("Tolerances", ("Class", "Range", "Tolerance"), bands, ".words"),
            widgets.hint(sheet.tolerance_note),
            h(
                "div.row.spread",
                h("h3", "Equations"),
                widgets.button("Download equations", "equations"),
            ),
            h("div.pair.tops", (_equation(i, equation) for i, equation in enumerate(equations))),
            _list("Sources", sheet.sources),
        )

    def on_equations(self, _: str) -> None:
        name = file_name(f"icepoint-{self.state.type}-equations.txt")
        self.host.download(name, datasheets.equations_text(self.state.sensor))


def _list(title: str, items: list[str]) -> Html:
    return h("div.field", h("h3", title), h("ul", (h("li", item) for item in items)))


def _equation(number: int, equation: datasheets.Equation) -> Html:
    name = f"equation-{number}"
    copy = h(
        "button", "Copy", type="button", data_copy=name, aria_label=f"Copy: {equation.heading}"
    )
    return h("div.equation", h("pre", datasheets.equation_text(equation), id=name), copy)


def _colours(colours: datasheets.Colours) -> Html:
    cable = None
    if colours.positive and colours.negative:
        jacket = _INSULATION.get(colours.jacket or "", "none")
        cable = h(
            "svg.wires",
            h("rect", x=50, y=8, width=70, height=14, rx=3, fill=_INSULATION[colours.positive]),
            h("rect", x=50, y=29, width=70, height=14, rx=3, fill=_INSULATION[colours.negative]),
            h("rect", x=1, y=2, width=60, height=47, rx=8, fill=jacket),
            h("text", "+", x=127, y=21),
            h("text", "−", x=127, y=42),
            viewBox="0 0 144 51",
            aria_hidden="true",
        )
    return h("div.cable", cable, h("div", h("p.label", colours.code), h("p", colours.text)))
