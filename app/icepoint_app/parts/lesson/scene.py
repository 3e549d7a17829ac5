"""What a step shows at one moment."""

from typing import NamedTuple

from icepoint import Thermocouple, lesson
from icepoint.notation import plain
from icepoint.units import Unit
from icepoint_app.palette import BLUE, ORANGE

_WARM_DEGC = 40


class Scene(NamedTuple):
    step: int
    sensor: Thermocouple
    degrees: Unit
    volts: Unit
    case: lesson.Case
    copper: bool
    answered: bool

    def adding(self) -> lesson.Adding:
        hot, cold = self.case.hot, self.case.cold
        return lesson.adding(
            self.sensor, hot, cold, unit=self.degrees.name, emf_unit=self.volts.name
        )

    def third_metal(self) -> lesson.ThirdMetal:
        """Until the prediction is made, the joint is as warm as the instrument."""
        return lesson.third_metal(
            self.sensor, self.case.hot, self.case.cold, self.joint, copper=self.copper,
            unit=self.degrees.name, emf_unit=self.volts.name,
        )  # fmt: skip

    @property
    def joint(self) -> int:
        return self.case.joint if self.answered else self.case.cold

    def colour(self, temperature: int) -> str:
        """Blue for the coldest place and orange for the others. Equals go by how they feel."""
        places = {self.case.hot, self.case.cold, *([self.joint] if self.step == 3 else [])}
        if len(places) == 1:
            return ORANGE if self.degrees.to_internal(temperature) > _WARM_DEGC else BLUE
        return BLUE if temperature == min(places) else ORANGE

    def temperature(self, value: float | str) -> str:
        return f"{value if isinstance(value, str) else plain(value)} {self.degrees.symbol}"

    def emf(self, text: str) -> str:
        return f"{text} {self.volts.symbol}"
