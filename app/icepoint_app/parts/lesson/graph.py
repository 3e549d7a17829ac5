"""The graph of step 2: voltages stacked under the curve, and the mistake beside them."""

from icepoint_app.markup import Content, Html, h
from icepoint_app.parts.lesson.circuits import text
from icepoint_app.parts.lesson.scene import Scene

LEFT, RIGHT, TOP, BOTTOM = 24, 700, 56, 336
SAMPLES = 40
LABEL_WIDTH = 150  # of a temperature under the axis


class Graph:
    def __init__(self, scene: Scene) -> None:
        self.scene, self.found = scene, scene.adding()
        voltages, wrong = self.found.voltages, self.found.temperatures
        self.measured, self.own = map(float, voltages.terms)
        self.total = float(voltages.total)
        self.looked_up = float(wrong.terms[0]) if wrong else None
        self.added = float(wrong.total) if wrong else None
        self.curve = self._curve()
        self.first, self.last = self.curve[0][0], max(self.curve[-1][0], self.added or 0)
        emfs = [0.0, *(emf for _, emf in self.curve)]
        self.least, self.most = min(emfs), max(emfs)

    def _curve(self) -> list[tuple[float, float]]:
        scene = self.scene
        unit, emf_unit = scene.degrees.name, scene.volts.name
        first, last = scene.sensor.temperature_range(unit=unit)
        ends: list[float] = [scene.case.low, scene.case.high, *filter(None, [self.looked_up])]
        low, high = max(min(ends), first), min(max(ends), last)
        along = [low + (high - low) * i / SAMPLES for i in range(SAMPLES)] + [high]
        return [(t, scene.sensor.emf(t, unit=unit, emf_unit=emf_unit)) for t in along]

    def x(self, temperature: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * (temperature - self.first) / (self.last - self.first))

    def y(self, emf: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (emf - self.least) / (self.most - self.least), 1)

    def draw(self) -> Html:
        scene, answered = self.scene, self.scene.answered
        points = " ".join(f"{self.x(t)},{self.y(emf)}" for t, emf in self.curve)
        description = f"The curve of {scene.sensor.name}, emf against temperature. " + (
            "The meter’s voltage, stacked on the reference junction’s, reaches it at the tip’s "
            "temperature."
            if answered
            else "The meter’s voltage is looked up on it."
        )
        return h(
            "svg.figure",
            answered and self._miss(),
            h("path.axis", d=f"M{LEFT} {TOP - 36}V{BOTTOM}H{RIGHT + 14}"),
            text(".name.start", LEFT + 12, TOP - 18, f"EMF of {scene.sensor.name}"),
            h("polyline.curve", points=points),
            self._shortcut(),
            self._stack() if answered else self._question(),
            viewBox="0 10 720 380",
            role="img",
            aria_label=description,
        )

    def _shortcut(self) -> Content:
        """The reading, stood on the axis where the curve is as high; then the added degrees."""
        if self.looked_up is None or self.added is None:
            return None
        start, end, level = self.x(self.looked_up), self.x(self.added), self.y(self.measured)
        head = f"m{-14 if end > start else 14}-11L{end} {level}l{-14 if end > start else 14} 11"
        return (
            h("path.mistake.dashed", d=f"M{LEFT} {level}H{start}"),
            abs(end - start) > 14 and h("path.mistake", d=f"M{start} {level}H{end}{head}"),
            h("circle.mistaken", cx=start, cy=level, r=8),
        )

    def _question(self) -> Content:
        scene, wrong = self.scene, self.found.temperatures
        level = self.y(self.measured)
        reading = text(
            ".value.start", LEFT + 12, level - 14, scene.emf(self.found.voltages.terms[0])
        )
        if wrong is None:
            return reading
        start, end = self.x(float(wrong.terms[0])), self.x(float(wrong.total))
        return (
            reading,
            h("path.mistake.dashed", d=f"M{start} {level}V{BOTTOM}M{end} {level}V{BOTTOM}"),
            text(
                ".value.small.wrong",
                (start + end) / 2,
                level + 40,
                "+ " + scene.temperature(wrong.terms[1]),
            ),
            self._under(
                (start, scene.temperature(wrong.terms[0]), "var(--ink)"), (end, "?", "var(--bad)")
            ),
        )

    def _stack(self) -> Content:
        scene, case = self.scene, self.scene.case
        hot, cold, zero = self.x(case.hot), self.x(case.cold), self.y(0)
        own, total = self.y(self.own), self.y(self.total)
        tip_colour, own_colour = scene.colour(case.hot), scene.colour(case.cold)
        return (
            h("path.guide", d=f"M{cold} {own}H{hot}"),
            h("path.bar", d=f"M{cold} {zero}V{own}M{hot} {zero}V{own}", stroke=own_colour),
            h("path.bar.meter", d=f"M{hot} {own}V{total}"),
            h("circle.bead", cx=cold, cy=own, r=13, fill=own_colour),
            h("circle.bead", cx=hot, cy=total, r=15, fill=tip_colour),
            self._beside(hot, own, total, self.found.voltages.terms[0], "var(--meter)"),
            self._beside(hot, zero, own, self.found.voltages.terms[1], own_colour),
            self._under(
                (cold, scene.temperature(case.cold), own_colour),
                (hot, scene.temperature(case.hot), tip_colour),
            ),
        )

    def _miss(self) -> Content:
        """A band from the true temperature to the mistaken one."""
        if self.added is None or not self.found.error:
            return None
        start, end = sorted((self.x(self.scene.case.hot), self.x(self.added)))
        words = f"{self.scene.temperature(abs(self.found.error))} out"
        middle = min(max((start + end) / 2, 130), 610)
        clear_of_title = TOP - 14 if middle > 460 else TOP + 30
        return (
            h("rect.miss", x=start, y=TOP, width=max(end - start, 2), height=BOTTOM - TOP),
            text(".value.wrong", middle, clear_of_title, words),
        )

    def _beside(self, x: float, start: float, end: float, emf: str, colour: str) -> Content:
        """The size of a bar, at its foot, if there is room."""
        fits = start - end > 40 and x > 220
        return fits and text(".value.end", x - 18, start - 12, self.scene.emf(emf), color=colour)

    def _under(self, *labels: tuple[float, str, str]) -> Content:
        """Two labels under the axis, moved apart and inward until both can be read."""
        (left, *first), (right, *second) = sorted(labels)
        crowding = max(0, LABEL_WIDTH - (right - left)) / 2
        edge = LABEL_WIDTH / 2
        left = min(max(left - crowding, edge), 720 - edge - LABEL_WIDTH)
        right = min(max(right + crowding, left + LABEL_WIDTH), 720 - edge)
        return [
            text(".value", x, BOTTOM + 42, words, color=colour)
            for x, (words, colour) in ((left, first), (right, second))
        ]
