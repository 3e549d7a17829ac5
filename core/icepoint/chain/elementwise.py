"""The few operations that differ between a number and an array. A number does not import NumPy."""

import math
from numbers import Number
from typing import Any


def is_number(value: Any) -> bool:
    return isinstance(value, Number)


def as_floats(values: Any) -> Any:
    """A float for a number, and a float64 array for anything else."""
    if is_number(values):
        return float(values)
    from icepoint._numerics.array_conversion import floats

    return floats(values)


def choose(condition: Any, chosen: Any, otherwise: Any) -> Any:
    if isinstance(condition, bool):
        return chosen if condition else otherwise
    import numpy as np

    return np.where(condition, chosen, otherwise)


def nearest_whole(value: Any) -> Any:
    return (value + 0.5) // 1


def log(value: Any) -> Any:
    if is_number(value):
        return math.log(value)
    import numpy as np

    return np.log(value)


def exp(value: Any) -> Any:
    if is_number(value):
        return math.exp(value)
    import numpy as np

    return np.exp(value)


def is_strict(out_of_range: str) -> bool:
    if out_of_range not in ("raise", "nan"):
        raise ValueError(f"Unknown out_of_range {out_of_range!r}. Choose from raise, nan.")
    return out_of_range == "raise"
