"""C headers that convert in integers on a small microcontroller, and state their worst error."""

from icepoint.firmware.arithmetic import OUT_OF_RANGE
from icepoint.firmware.generate import firmware_header
from icepoint.firmware.header import ErrorCurve, Header, Size

__all__ = ["OUT_OF_RANGE", "ErrorCurve", "Header", "Size", "firmware_header"]
