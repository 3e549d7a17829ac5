"""Logs of four rows, and a check of their temperatures.

The readings are type K's emfs for 100, 200, 300 and 400 °C from the NIST table, or those
temperatures themselves, shown by a type K instrument, so that every right answer is the same.
"""

import math

import pytest

from icepoint import convert_log

GOOD = [100, 200, 300, 400]
BAD = math.nan
EMFS = (4.096, 8.138, 12.209, 16.397)


def rows(template):
    """Four lines. The template may use n (from 1), mv, c, f, and x for something else."""
    return "".join(
        template.format(n=n, mv=mv, c=float(c), f=c * 1.8 + 32, x=(9.5, 7.25, 8.75, 6.5)[n - 1])
        + "\n"
        for n, (mv, c) in enumerate(zip(EMFS, GOOD, strict=True), 1)
    )


def converted(text, **options):
    data = text if isinstance(text, bytes) else text.encode()
    result = convert_log(data, "K", **options)
    return result.temperatures[result.statuses != "row of another channel"].tolist()


def check(text, expected=GOOD, **options):
    assert converted(text, **options) == pytest.approx(expected, abs=0.03, nan_ok=True)


SHOWN = {"logged_as": "K"}
