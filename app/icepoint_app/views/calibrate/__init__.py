"""Calibrate: fit a probe to its certificate, see how well it fits, and keep it."""

from icepoint_app.views.calibrate.view import Calibrate

__all__ = ["Calibrate"]
