"""A view with charts, and the place on them that the user points at."""

from functools import cached_property

from icepoint.notation import plain
from icepoint_app.legacy.chart import Chart, snapped
from icepoint_app.legacy.view import View


class PlottedView(View):
    _pointed: tuple[float, str] | None = None

    @cached_property
    def _charts(self) -> dict[str, Chart]:
        return {}

    def chart(self, name: str) -> Chart:
        if name not in self._charts:
            self._charts[name] = Chart(name, self.state, self.host)
        return self._charts[name]

    def point(self, x: float, width: float) -> None:
        self._pointed = snapped(x, width), self.state.unit

    @property
    def pointer(self) -> float | None:
        """The x that was last pointed at, unless the unit has changed since."""
        return self._pointed[0] if self._pointed and self._pointed[1] == self.state.unit else None

    @property
    def temperature_axis(self) -> str:
        return f"Temperature ({self.state.degrees.symbol})"

    def junction_words(self, reference: float | None) -> str:
        if reference is None:
            return ""
        return f", reference junction at {plain(reference)} {self.state.degrees.symbol}"
