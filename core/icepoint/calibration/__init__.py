"""Calibrated probes, and the certificates that they come from."""

from icepoint.calibration.probe import (
    FLAT,
    LEAST_SLOPE,
    LONGEST_NAME,
    MOST_POINTS,
    SLOPE_SAMPLES,
    SPAN_SLACK_DEGC,
    SUSPECT_DEGC,
    SUSPECT_NOTE,
    SUSPECT_SHARE,
    Calibration,
    Point,
)

__all__ = [
    "FLAT", "LEAST_SLOPE", "LONGEST_NAME", "MOST_POINTS", "SLOPE_SAMPLES", "SPAN_SLACK_DEGC",
    "SUSPECT_DEGC", "SUSPECT_NOTE", "SUSPECT_SHARE", "Calibration", "Point",
]  # fmt: skip
