"""The converter's fields and its answer, as one widget."""

from collections.abc import Callable
from typing import Any

import param

from icepoint.notation import plain
from icepoint_app import choices
from icepoint_app.components.base import Component, script
from icepoint_app.components.plate_markup import plate
from icepoint_app.markup import join
from icepoint_app.state import LINKED, State

_PARAMETERS = {name: parameter for parameter, name in LINKED.items()}


class Faceplate(Component):
    """On the static site it takes over the quick converter's own elements, so that no field loses
    the focus. Elsewhere it makes the same ones."""

    markup: Any = param.String(constant=True)
    shown: Any = param.Dict({}, doc="What ``plate.js`` paints.")

    _esm = script("faceplate.js")
    _sheets = ("field.css", "menu.css", "keys.css", "plate.css")

    def __init__(
        self, state: State, keep: Callable[[], None], typing: Callable[[], None], **params: Any
    ) -> None:
        """``typing`` is called before each keystroke takes effect."""
        super().__init__(markup=str(join(plate(share=False))), **params)
        self._state, self._keep, self._typing = state, keep, typing
        self._edit = ""  # the last one from the browser, which shows no answer to an earlier one

    def refresh(self) -> None:
        state = self._state
        readout = state.readout._asdict()
        del readout["reading"]
        self.shown = readout | {
            "edit": self._edit,
            "type": state.choice,
            "probes": choices.sensor_groups(state.probes.values()).get("Calibrated probes", {}),
            "unit": state.unit,
            "emf_unit": state.emf_unit,
            "ref": state.text("reference"),
            "ice": plain(state.degrees.zero),
            "keeps": True,
        }

    def _handle_msg(self, data: dict[str, str]) -> None:
        name, value, self._edit = data["name"], data["value"], data["edit"]
        try:
            if name == "keep":
                self._keep()
            elif name == "type":
                self._state.choose(value)
            elif name in ("unit", "emf_unit"):
                setattr(self._state, name, value)
            else:
                self._typing()
                self._state.enter(_PARAMETERS[name], value)
        finally:
            if self.shown.get("edit") != self._edit:  # nothing has changed
                self.refresh()
