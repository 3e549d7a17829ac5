"""The pages of Reference. Each is a part, built when it is first chosen."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import param
from panel.viewable import Viewable

from icepoint_app import controls
from icepoint_app.components.layouts import Row, Stack
from icepoint_app.components.stock import Button
from icepoint_app.parameters import choice
from icepoint_app.view import View
from icepoint_app.views.reference.sheet import Sheet
from icepoint_app.views.reference.wires import Wires

#: Each page's title, by the name of the attribute that holds its part.
_PAGES = {
    "sheet": "Type sheet",
    "wires": "Which wire is this?",
    "lesson": "Lesson",
    "worksheets": "Worksheets",
}


class Reference(View):
    """What is known of the chosen type, which type a piece of wire may be, and the classroom."""

    page: Any = choice("Page", _PAGES, doc="The page on show.")

    PARTS = tuple(_PAGES)

    @cached_property
    def sheet(self) -> Any:
        return self.adopt(Sheet(self.state), page="sheet")

    @cached_property
    def wires(self) -> Any:
        return self.adopt(Wires(self.state), page="wires")

    @cached_property
    def lesson(self) -> Any:
        from icepoint_app.parts.lesson import Lesson

        return self.adopt(Lesson(self.state), page="lesson")

    @cached_property
    def worksheets(self) -> Any:
        from icepoint_app.parts.worksheets import Worksheets

        return self.adopt(Worksheets(self.state), page="worksheets")

    def content(self) -> Iterable[Viewable]:
        self._pages = Stack(css_classes=["through"])
        self._built: dict[str, Viewable] = {}
        self.follow(self._turn_page)
        printer = Button(label="Print", on_click=lambda _: self.outlet.print())
        keys = controls.keys(self, "page"), self.when(self._is_sheet, printer)
        return Row(*keys, css_classes=["spread", "controls"]), self._pages

    @param.depends("page")
    def _is_sheet(self) -> bool:
        return bool(self.page == "sheet")

    @param.depends("page")
    def _turn_page(self) -> None:
        if self.page not in self._built:
            self._built[self.page] = getattr(self, self.page).__panel__()
            self._pages.append(self._built[self.page])
        for name, layout in self._built.items():
            layout.visible = name == self.page
