"""ITS-90 thermocouple reference functions.

>>> import icepoint
>>> k = icepoint.thermocouple("K")
>>> round(k.emf(100), 3)
4.096
>>> round(k.temperature(4.096, reference=25), 2)
124.31

The names in ``__all__`` are the public surface; the submodules are internal.
"""

from icepoint import _moved
from icepoint.calibration import Calibration
from icepoint.catalog import TYPES, thermocouple
from icepoint.errors import AmbiguousError, RangeError
from icepoint.sensor import Thermocouple

__all__ = ["TYPES", "AmbiguousError", "Calibration", "RangeError", "Thermocouple", "thermocouple"]

_moved.forward()
