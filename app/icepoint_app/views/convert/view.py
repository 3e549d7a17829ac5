"""The converter, its curve, its folds and the readings that were kept."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, partial
from importlib import import_module
from typing import Any

import param
from panel.viewable import Viewable

from icepoint_app import host
from icepoint_app.components.base import stylesheet
from icepoint_app.components.faceplate import Faceplate
from icepoint_app.components.layouts import Stack
from icepoint_app.convert_folds import FOLDS
from icepoint_app.view import View


def _part(name: str, *, folded: bool = True) -> cached_property[Any]:
    """The class of that name in the module of that name, which is imported when it is needed."""

    def make(view: Convert) -> Any:
        kind = getattr(import_module(f"{__package__}.{name}"), name.title())
        return view.adopt(kind(view.state), name if folded else "")

    return cached_property(make)


class Convert(View):
    """One reading. Each fold is a part with parameters of its own, such as ``uncertainty``."""

    working = _part("working")
    tolerance = _part("tolerance")
    uncertainty = _part("uncertainty")
    repair = _part("repair")
    curve = _part("curve", folded=False)
    kept = _part("kept", folded=False)

    PARTS = ("uncertainty", "repair", "diagnosis")

    @cached_property
    def diagnosis(self) -> Any:
        from icepoint_app.views.convert.diagnosis import Diagnosis

        def repair(choice: Any) -> None:
            if choice.new:
                self.repair.take(choice.new, part.shown)
                self.unfold("repair")

        part = Diagnosis(self.state)
        part.param.watch(repair, "chosen")
        return self.adopt(part, "diagnosis")

    def content(self) -> Iterable[Viewable]:
        self._plate = Faceplate(self.state, lambda: self.kept.keep(), self._hold_curve)
        self.follow(self._show)
        room = Stack(css_classes=["curve"], stylesheets=[stylesheet("curve.css", __file__)])
        host.current.once_started(lambda: room.append(self.curve))
        self._below = Stack(css_classes=["through"])
        self.follow(self._list_kept)
        folds = (
            self.fold(name, title, partial(getattr, self, name)) for name, title in FOLDS.items()
        )
        return self._plate, room, Stack(*folds, css_classes=["folds"]), self._below

    def _hold_curve(self) -> None:
        """Painting it would double the time that an answer takes."""
        if curve := vars(self).get("curve"):
            curve.active = False
            host.current.after_typing(lambda: setattr(curve, "active", self.active))

    @param.depends(
        "state.readout", "state.sensor", "state.probes", "state.reference", "state.unit",
        "state.emf_unit",
    )  # fmt: skip
    def _show(self) -> None:
        self._plate.refresh()
        self.say = self.state.readout.summary

    @param.depends("state.kept")
    def _list_kept(self) -> None:
        if self.state.kept and not self._below.objects:
            self._below.append(self.kept)
