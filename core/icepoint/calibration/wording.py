"""A probe in words: its kind of fit, its equation, its limits, and a point worked through."""

from icepoint._text.shown_numbers import fixed, plain, span
from icepoint.calibration.probe import Calibration
from icepoint.units import temperature_unit

_POWERS = ("", "·{}", "·{}²", "·{}³")


def method_text(probe: Calibration) -> str:
    """The kind of fit, in a few words.

    Parameters
    ----------
    probe : Calibration

    Examples
    --------
    >>> method_text(Calibration.from_readings("K", [100], [101], degree=0))
    'constant offset'
    """
    if probe.correction is None:
        return f"degree {probe.degree}"
    if probe.correction.interpolate:
        return "point to point"
    return f"degree {probe.degree}, in degrees" if probe.degree else "constant offset"


def equation_text(probe: Calibration) -> str:
    """What was fitted, as a sentence.

    Parameters
    ----------
    probe : Calibration

    Examples
    --------
    >>> equation_text(Calibration.from_readings("K", [0, 101], [1, 101]))
    'Correction in °C = −1.01 + 0.01·s, with the shown temperature s in °C.'
    """
    if probe.correction is None:
        terms = _terms([c * 1e3 for c in probe.coefficients], "t", probe.through_zero)
        return f"Deviation in µV = {terms}, with t in °C."
    if probe.correction.interpolate:
        return "The correction runs in straight lines from point to point."
    terms = _terms(list(probe.correction.coefficients), "s", False)
    where = ", with the shown temperature s in °C" if probe.degree else ", at every temperature"
    return f"Correction in °C = {terms}{where}."


def limits_text(probe: Calibration, *, unit: str = "C") -> str:
    """Where the curve stops rising, if that is inside the type's range. Otherwise nothing.

    Parameters
    ----------
    probe : Calibration
    unit : str
        Of the temperatures.

    Examples
    --------
    >>> limits_text(Calibration.fit("K", [20, 40, 60], [0.798, 1.612, 2.436], 3))[:37]
    'It answers from -270 to 699 °C only: '
    """
    if not probe.stops_rising:
        return ""
    usable = span(*probe.temperature_range(unit=unit), temperature_unit(unit))
    return f"It answers from {usable} only: beyond that the fitted curve stops rising."


def worked_point_text(probe: Calibration, *, unit: str = "C") -> str:
    """The point with the largest correction, worked through so that a wrong sign is seen.

    A probe calibrated by emf gives the point with the largest deviation.

    Parameters
    ----------
    probe : Calibration
    unit : str
        Of the temperatures.

    Examples
    --------
    >>> worked_point_text(Calibration.from_readings("K", [0, 100], [0.2, 101.5]))
    'At a true 100 °C it shows 101.5 °C, so it reads 1.5 °C high: 101.5 − 1.5 = 100 °C.'
    """
    degrees = temperature_unit(unit)
    symbol = degrees.symbol
    if probe.correction is None:
        t, emf, _ = max(probe.points, key=lambda p: abs(p.emf - probe.base.emf(p.temperature)))
        ours, theirs = round(emf, 4), round(probe.base.emf(t), 4)
        word = "less" if ours < theirs else "more"
        return (
            f"At {plain(degrees.from_internal(t), 7)} {symbol} it gives {plain(ours)} mV from the "
            f"ice point: {fixed(abs(ours - theirs) * 1e3, 1)} µV "
            f"{word} than the {plain(theirs)} mV of {probe.base.name}."
        )
    reading = max(probe.correction.readings, key=lambda r: abs(r.true - r.shown))
    true, shown = (round(degrees.from_internal(t), 4) for t in reading[:2])
    start = f"At a true {plain(true)} {symbol} it shows {plain(shown)} {symbol}"
    if true == shown:
        return f"{start}, so it needs no correction."
    gap = plain(round(abs(true - shown), 4))
    word, sign = ("high", "−") if shown > true else ("low", "+")
    worked = f"{plain(shown)} {sign} {gap} = {plain(true)} {symbol}"
    return f"{start}, so it reads {gap} {symbol} {word}: {worked}."


def _terms(coefficients: list[float], variable: str, skip_constant: bool) -> str:
    terms = [
        f"{'−' if c < 0 else '+'} {plain(abs(c), 6)}{power.format(variable)}"
        for c, power in zip(coefficients, _POWERS, strict=False)
    ]
    text = " ".join(terms[skip_constant:])
    return text.removeprefix("+ ") if text.startswith("+") else f"−{text[2:]}"
