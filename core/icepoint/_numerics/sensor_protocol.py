"""What the plumbing needs of a sensor, so that it does not import the class that it serves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from icepoint._numerics.inverse import Branch
from icepoint._numerics.polynomials import PublishedInverse, Segment

if TYPE_CHECKING:
    from collections.abc import Sequence

    import numpy as np
    from numpy.typing import NDArray

    Array: TypeAlias = NDArray[np.float64]
    Values: TypeAlias = Sequence[Any] | NDArray[Any]
else:  # naming them must not import NumPy
    Array = Values = Any

#: Room for the rounding of a unit conversion, so that a range end is accepted in any unit.
ROUNDING_DEGC = 1e-9
ROUNDING_MV = 1e-12


class Sensor(Protocol):
    """:class:`icepoint.Thermocouple` documents each of these."""

    @property
    def id(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def offset(self) -> float: ...
    @property
    def segments(self) -> tuple[Segment, ...]: ...
    @property
    def inverses(self) -> tuple[PublishedInverse, ...]: ...
    @property
    def branches(self) -> tuple[Branch | None, Branch]: ...
    @property
    def junction_wire(self) -> Sensor: ...
    def accepted_emfs(self, method: str) -> tuple[float, float]: ...
    def emf_digits(self, emf_unit: str) -> int: ...
    def temperature_range(self, *, unit: str) -> tuple[float, float]: ...
    def seebeck(self, temperature: float, *, unit: str) -> float: ...
    def emf(
        self, temperature: float, reference: float | None, *, unit: str, emf_unit: str
    ) -> float: ...
    def temperature(
        self, emf: float, reference: float | None, *, unit: str, emf_unit: str, method: str
    ) -> float: ...
    def emf_range(
        self, reference: float | None, *, unit: str, emf_unit: str, method: str
    ) -> tuple[float, float]: ...
