"""The sheet of the chosen type: its alloys, uses, colours, tolerances and equations."""

from collections.abc import Iterable

import param
from panel.viewable import Viewable

from icepoint import datasheets
from icepoint.files import file_name
from icepoint_app import controls, prose
from icepoint_app.components.base import stylesheet
from icepoint_app.components.text import Tappable
from icepoint_app.markup import Content, Html, h
from icepoint_app.view import Part
from icepoint_app.views.reference.cable import cable
from icepoint_app.views.reference.equations import equation_card


class Sheet(Part):
    def content(self) -> Iterable[Viewable]:
        paper = Tappable(stylesheets=[stylesheet("reference.css", __file__)])
        paper.param.watch(self._download, "value")
        setup = controls.setup(self.state, junction=False, probes=False)
        return setup, self.html(self._sheet, into=paper)

    def _download(self, _: object) -> None:
        name = file_name(f"icepoint-{self.state.type}-equations.txt")
        self.outlet.download(name, datasheets.equations_text(self.state.type))

    @param.depends("state.type", "state.unit")
    def _sheet(self) -> Content:
        sheet = datasheets.sheet(self.state.type, unit=self.state.unit)
        self.say = f"{sheet.title}, {sheet.span}."
        legs = {
            "Positive leg": f"{sheet.positive.formula}: {sheet.positive.name}",
            "Negative leg": f"{sheet.negative.formula}: {sheet.negative.name}",
            "Range of the function": sheet.span,
        }
        uses = _list("Where it suits", sheet.suits), _list("Where it does not", sheet.avoid)
        bands = [(b.label, b.span, f"{b.rule}. {b.note}".strip()) for b in sheet.bands]
        headings = "Class", "Range", "Tolerance"
        download = h("button", "Download equations", type="button", data_value="equations")
        polynomials = datasheets.polynomials(self.state.type)
        return h(
            "article.card.stack.sheet",
            h("h2.big", sheet.title),
            bool(sheet.also_called) and prose.hint(f"Also called {', '.join(sheet.also_called)}."),
            prose.cautions([sheet.note]),
            prose.facts(legs),
            h("div.pair", uses),
            h("h3", "Wire colours"),
            h("div.pair", map(_colours, sheet.colours)),
            h("h3", "Tolerances"),
            bool(bands) and prose.table("Tolerances", headings, bands, ".words"),
            prose.hint(sheet.tolerance_note),
            h("div.row.spread", h("h3", "Equations"), download),
            h("div.equations", map(equation_card, polynomials, [*sheet.forward, *sheet.inverse])),
            _list("Sources", sheet.sources),
        )


def _list(title: str, items: list[str]) -> Html:
    return h("div.field", h("h3", title), h("ul", (h("li", item) for item in items)))


def _colours(colours: datasheets.Colours) -> Html:
    drawing = None
    if colours.positive and colours.negative:
        drawing = cable(colours.positive, colours.negative, colours.jacket)
    return h("div.cable", drawing, h("div", h("p.label", colours.code), h("p", colours.text)))
