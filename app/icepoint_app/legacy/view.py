"""What every view has: folds, buttons, the shared controls, and long work with progress."""

from __future__ import annotations

import asyncio
import traceback
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, NamedTuple

import param

from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.form import Form
from icepoint_app.legacy.host import Host
from icepoint_app.legacy.state import State
from icepoint_app.markup import Content, Html, h

if TYPE_CHECKING:
    from icepoint.jobs import Job, Result


class Offer(NamedTuple):
    """A file that the user gave. ``token`` fetches it, and is empty if it could not be read."""

    token: str
    name: str
    size: int
    pasted: bool


class View(Form):
    """A subclass declares its fields, draws itself in ``render`` and has ``on_<act>`` methods."""

    open = param.String("", doc="The folds that are open, joined by commas.")

    def __init__(self, state: State, host: Host) -> None:
        super().__init__(state)
        self.host = host
        self.failure = ""  # why the last piece of long work stopped
        self.busy = ""
        self._share = 0.0
        self._task: asyncio.Task[None] | None = None

    def render(self) -> Content:
        raise NotImplementedError

    def point(self, x: float, width: float) -> None:
        """The user points at ``x`` on a chart that is ``width`` wide."""

    def take_file(self, offer: Offer) -> None:
        """The user gave a file to the view's ``widgets.picker``."""

    def is_open(self, name: str) -> bool:
        return name in self.open.split(",")

    def fold(self, name: str, title: str, draw: Callable[[], Content]) -> Html:
        """A fold, whose content is worked out only while it is open."""
        return widgets.fold(name, title, self.is_open(name) and draw(), self.is_open(name))

    def setup(self, *, junction: bool = True, probes: bool = True) -> Html:
        """The row with the type, the units and the reference junction."""
        state = self.state
        return h(
            "div.setup.controls" if junction else "div.setup.short.controls",
            choosers.type_field(state.choice, state.probes.values())
            if probes
            else choosers.type_field(state.type),
            choosers.unit_fields(state.degrees, state.volts),
            junction and choosers.junction_field(state.ref, state.degrees, "ref" in self.invalid),
        )

    # Long work, one piece at a time

    def begin(self, doing: str, work: Callable[[], Awaitable[None]]) -> None:
        self.halt()
        self.busy, self._share, self.failure = doing, 0.0, ""
        self._task = self.host.spawn(self._supervise(work))

    async def run(self, job: Job[Result]) -> Result:
        return await self.host.run(job, lambda share: setattr(self, "_share", share))

    def halt(self) -> None:
        if self._task:
            self._task.cancel()
        self.busy, self._task = "", None

    def on_cancel(self, _: str) -> None:
        self.halt()

    def progress(self) -> Content:
        if self.failure:
            return widgets.error(self.failure)
        meter = h("progress", id="work", max=1, value=round(self._share, 3))
        return self.busy and h(
            "div.card.stack",
            h(
                "div.row.spread",
                h("label", self.busy, for_="work"),
                widgets.button("Cancel", "cancel"),
            ),
            meter,
            id="busy",
        )

    async def _supervise(self, work: Callable[[], Awaitable[None]]) -> None:
        try:
            await work()
        except ValueError as refusal:
            self.failure = str(refusal)
        except MemoryError:
            self.failure = "This device ran out of memory. Try a smaller file or table."
        except Exception as fault:
            traceback.print_exc()
            self.failure = f"Icepoint met an error of its own: {fault!r}."
        self.busy, self._task = "", None
        self.host.refresh()
