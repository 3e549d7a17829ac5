"""Worksheets: the teacher's choices, and the sheet or its key as it will be printed."""

from collections.abc import Iterable
from random import SystemRandom
from typing import Any

import param
from panel.viewable import Viewable

from icepoint import worksheets
from icepoint.worksheets import Excerpt, Exercise, Worksheet
from icepoint_app import controls
from icepoint_app.components.base import stylesheet
from icepoint_app.components.layouts import Grid, Row, Stack
from icepoint_app.components.text import Text
from icepoint_app.markup import Content, Html, h, join
from icepoint_app.parameters import Quantity, choice
from icepoint_app.view import Part

_SHEET = ("types", "topics", "questions", "seed", "edition")
_WIDEST_ROOMY_CELL = 6  # characters; volts take more
_LONGEST_NEW_SEED = 99_999  # short enough to copy from the paper


class Worksheets(Part):
    """A sheet of questions with its table, and its key. The link gives the same sheet again."""

    types: Any = param.ListSelector(
        ["K"], objects=list(worksheets.TYPES), label="Types", doc="Those that the questions use."
    )
    topics: Any = param.ListSelector(
        list(worksheets.TOPICS), label="Topics", doc="Those that the questions cover.",
        objects={title: name for name, title in worksheets.TOPICS.items()},
    )  # fmt: skip
    questions: Any = Quantity(7, label="Questions", doc="How many.")
    seed: Any = Quantity(1, label="Sheet number", doc="The seed of the questions.")
    edition: Any = param.Integer(1, doc="The rules that turn the seed into questions.")
    copy: Any = choice("Copy", {"sheet": "Pupils’ sheet", "key": "Answer key"}, doc="On show.")
    shuffle: Any = param.Event(label="New sheet", doc="Picks another seed.")
    print: Any = param.Event(label="Print", doc="Prints the copy on show.")

    def content(self) -> Iterable[Viewable]:
        units = (controls.unit_menu(self.state, name) for name in ("unit", "emf_unit"))
        numbers = controls.field(self, "questions"), controls.field(self, "seed")
        choices = Stack(
            *self._ticks("types"),
            *self._ticks("topics"),
            Grid(*units, *numbers, controls.button(self, "shuffle"), least="8.5rem"),
            css_classes=["card", "controls"],
        )
        printer = controls.button(self, "print", css_classes=["primary"])
        self._paper = self.html(self._copy, Text(stylesheets=[_styles()]))
        self.param.watch(lambda _: self._offer_to_printer(), "active", precedence=1)
        self.follow(lambda: setattr(printer, "disabled", not self._printable), self._copy)
        row = Row(controls.keys(self, "copy"), printer, css_classes=["spread", "controls"])
        return choices, row, self._paper

    def _ticks(self, name: str) -> tuple[Viewable, Viewable]:
        caption = h("p.label.caption", self.param[name].label, aria_hidden="true")
        return Text(caption, stylesheets=[_styles()]), controls.ticks(self, name)

    def sheet(self) -> Worksheet:
        """The sheet that the parameters choose, or a ValueError that says what is amiss."""
        count, seed = (self.number(name) for name in ("questions", "seed"))
        return worksheets.worksheet(
            self.types, self.topics, count or 0, seed=-1 if seed is None else seed,
            unit=self.state.unit, emf_unit=self.state.emf_unit, edition=self.edition,
        )  # fmt: skip

    def link(self) -> dict[str, str]:
        """On show, it spells out the defaults too, which a later release is free to change."""
        if not self.active:
            return super().link()
        lists = {name: ",".join(getattr(self, name)) for name in ("types", "topics")}
        numbers = {name: self.text(name) for name in ("questions", "seed", "edition")}
        return lists | numbers | super().link()

    @param.depends("state.unit", "state.emf_unit", "copy", *_SHEET)
    def _copy(self) -> Content:
        self.say = self._printable = ""
        try:
            sheet, is_key = self.sheet(), self.copy == "key"
            paper = _key(sheet, self._recipe()) if is_key else _sheet(sheet)
            self._printable = join(h("style", Html(stylesheet("base.css") + _styles())), paper)
            self.say = f"{'The key to sheet' if is_key else 'Sheet'} {sheet.seed} is on show."
            return paper
        finally:
            self._offer_to_printer()

    def _recipe(self) -> str:
        """The choices that make this sheet again."""
        types = ", ".join(name for name in worksheets.TYPES if name in self.types)
        topics = [title for name, title in worksheets.TOPICS.items() if name in self.topics]
        chosen = "all" if len(topics) == len(worksheets.TOPICS) else "; ".join(topics)
        units = f"{self.state.degrees.symbol} and {self.state.volts.symbol}"
        return f"Types: {types}. Topics: {chosen}. Units: {units}."

    def _offer_to_printer(self) -> None:
        self.outlet.printable = self._printable if self.active else ""

    @param.depends("shuffle", watch=True)
    def _shuffle(self) -> None:
        seed = SystemRandom().randint(2, _LONGEST_NEW_SEED)
        self.param.update(seed=seed, edition=worksheets.EDITION)

    @param.depends("print", watch=True)
    def _print(self) -> None:
        self.outlet.print()


def _styles() -> str:
    return stylesheet("worksheets.css", __file__)


def _sheet(sheet: Worksheet) -> Html:
    return h(
        "article.paper.result",
        _heading(sheet, "Thermocouples"),
        h("p.blanks", _blank("Name"), _blank("Date")),
        h("p", "Use the table at the end, and show your working."),
        h("ol", map(_question, sheet.exercises())),
        h("section.tables", (_excerpt(each, sheet.table_note) for each in sheet.excerpts())),
    )


def _key(sheet: Worksheet, recipe: str) -> Html:
    answers = (
        h(
            "li", h("p.asked", each.text), h("p.answer", "; ".join(map(" ".join, _parts(each)))),
            (h("p", step) for step in each.working),
        )
        for each in sheet.exercises()
    )  # fmt: skip
    note = (
        "E(t) is the entry for t in the sheet’s table. The answers are those that the table gives, "
        "so a converter’s may differ in the last digit."
    )
    return h(
        "article.paper.key.result",
        _heading(sheet, "Thermocouples: answer key"),
        h("p.hint", f"{recipe} {note}"),
        h("ol", answers),
    )


def _heading(sheet: Worksheet, title: str) -> Html:
    return h(
        "div.title", h("h2", title), h("p.hint", f"Sheet {sheet.seed}, edition {sheet.edition}")
    )


def _parts(exercise: Exercise) -> list[tuple[str, str]]:
    labels = ("(a)", "(b)") if len(exercise.answers) > 1 else ("Answer:",)
    return list(zip(labels, exercise.answers, strict=True))


def _blank(label: str) -> Html:
    return h("span.blank", label)


def _question(exercise: Exercise) -> Html:
    blanks = (_blank(label) for label, _ in _parts(exercise))
    return h("li", h("p", exercise.text), h("p.blanks.room", blanks))


def _excerpt(excerpt: Excerpt, note: str) -> Html:
    def row(cells: tuple[str, ...]) -> Html:
        return h("tr", h("th", cells[0], scope="row"), (h("td", cell) for cell in cells[1:]))

    widest = max(len(cell) for block in excerpt.blocks for cells in block for cell in cells)
    table = h(
        "table.excerpt.dense" if widest > _WIDEST_ROOMY_CELL else "table.excerpt",
        h("thead", h("tr", (h("th", heading, scope="col") for heading in excerpt.headings))),
        (h("tbody", map(row, block)) for block in excerpt.blocks),
    )
    scroller = h("div.scroll", table, role="group", aria_label=excerpt.title, tabindex=0)
    return h("div.whole-table", h("h3", excerpt.title), h("p.hint", note), scroller)
