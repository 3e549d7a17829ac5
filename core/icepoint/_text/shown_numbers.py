"""Numbers as text. The minus is ASCII, so that what is shown can be pasted anywhere."""

import math

from icepoint.units import Unit


def fixed(value: float, digits: int) -> str:
    """``value`` with ``digits`` decimals, never a negative zero.

    >>> fixed(-0.0002, 3), fixed(4.09623, 3)
    ('0.000', '4.096')
    """
    return f"{value:z.{digits}f}"


def plain(value: float, figures: int = 9) -> str:
    """``value`` to at most ``figures`` significant figures, without trailing zeros.

    >>> plain(72.50000000000001), plain(-454.0), plain(0.00001), plain(9.9e37), plain(-0.0)
    ('72.5', '-454', '0.00001', '9.9e+37', '0')
    """
    if not math.isfinite(value):
        return str(value)
    mantissa, _, power = f"{value:z.{figures - 1}e}".partition("e")
    exponent = int(power)
    if not -7 < exponent < figures:
        return f"{_trimmed(mantissa)}e{exponent:+d}"
    return _trimmed(fixed(value, figures - 1 - exponent))


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def span(low: float, high: float, unit: Unit) -> str:
    """A temperature range given in ``unit``, rounded inward so that both ends can be typed back.

    >>> from icepoint.units import CELSIUS
    >>> span(0, 2315.5556, CELSIUS)
    '0 to 2315.55 °C'
    """
    first, last = math.ceil(low * 100 - 1e-6) / 100, math.floor(high * 100 + 1e-6) / 100
    return f"{plain(first)} to {plain(last)} {unit.symbol}"
