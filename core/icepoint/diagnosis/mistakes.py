"""The mistakes that are tried, each as a chain. Temperatures are in °C."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from icepoint.catalog import thermocouple
from icepoint.chain.model import Chain
from icepoint.chain.passage import standard_type
from icepoint.chain.setup import Setup
from icepoint.errors import RangeError
from icepoint.sensor import Thermocouple

#: The types that instruments offer, and so the ones that get mixed up.
COMMON_TYPES = ("K", "J", "T", "E", "N", "R", "S", "B", "C")
#: The cables that are sold. R shares that of S, and B's is copper.
CABLES = ("K", "J", "T", "E", "N", "S")
#: A joint is believed anywhere in the weather, or most of the way from the terminals to the tip
#: while a cable's insulation lasts.
AMBIENT_DEGC, HOTTEST_JOINT_DEGC, TOWARDS_TIP = (-40.0, 70.0), 200.0, 0.9
JOINT_INTERVALS, JOINT_REFINEMENTS = 10, 6
#: A source that gives the table's emf acts as a probe whose wires end in ice.
ENDS_IN_ICE = Setup(extension="copper", joint=0.0)


class Mistake(NamedTuple):
    kind: str
    chain: Chain


def fixed_mistakes(sensor: Thermocouple, cold: float) -> Iterator[Mistake]:
    """Those that leave nothing to adjust, the commonest first."""
    meter = standard_type(sensor)
    yield Mistake("reversed", Chain(sensor, Setup(reversed=True)))
    yield Mistake("uncompensated", Chain(sensor, Setup(assumed_reference=0.0)))
    yield Mistake("doubled", Chain(sensor, _doubled(meter, cold)))
    yield Mistake("simulator", Chain(sensor, ENDS_IN_ICE))
    for other in (thermocouple(name) for name in COMMON_TYPES if name != sensor.id):
        yield Mistake("probe-type", Chain(other, Setup(logged_as=meter)))
        yield Mistake("instrument-type", Chain(sensor, Setup(logged_as=other)))


def _doubled(meter: Thermocouple, cold: float) -> Setup:
    """A junction assumed where its emf is twice as great. Type B may have no such place."""
    try:
        return Setup(assumed_reference=meter.temperatures(2 * meter.junction_emf(cold))[-1])
    except RangeError:
        return ENDS_IN_ICE


def extension_mistakes(
    sensor: Thermocouple, expected: Sequence[float], shown: Sequence[float], cold: float
) -> Iterator[Mistake]:
    """Each wrong cable, with the believable joint that best explains ``shown``."""
    try:
        wanted = fmean(Chain(sensor).terminal_emf(t, cold) for t in shown)
    except RangeError:
        return
    own = "S" if sensor.id == "R" else sensor.id
    for cable in ("copper", "reversed", *(name for name in CABLES if name != own)):

        def chain(joint: float, cable: str = cable) -> Chain:
            return Chain(sensor, Setup(extension=cable, joint=joint))

        def excess(joint: float) -> float:
            with_joint = chain(joint)
            return fmean(with_joint.emf(t, cold) for t in expected) - wanted

        wires = [sensor.junction_wire, *([thermocouple(cable)] if cable in CABLES else [])]
        try:
            joint = _nearest_zero(excess, *_believable(wires, max(expected), cold), cold)
        except RangeError:
            continue
        kind = "extension-type" if cable in CABLES else f"extension-{cable}"
        yield Mistake(kind, chain(joint))


def _believable(wires: list[Thermocouple], tip: float, cold: float) -> tuple[float, float]:
    low, high = AMBIENT_DEGC
    high = max(high, min(cold + TOWARDS_TIP * (tip - cold), HOTTEST_JOINT_DEGC))
    lows, highs = zip(*(wire.temperature_range() for wire in wires), strict=True)
    return max(low, *lows), min(high, *highs)


def _nearest_zero(
    function: Callable[[float], float], low: float, high: float, near: float
) -> float:
    """The zero nearest to ``near``, or without one the sampled point that comes closest."""
    grid = (low + (high - low) * i / JOINT_INTERVALS for i in range(JOINT_INTERVALS + 1))
    samples = [(x, function(x)) for x in grid]
    brackets = [(a, b) for a, b in pairwise(samples) if a[1] * b[1] < 0]
    if not brackets:
        return min(samples, key=lambda sample: abs(sample[1]))[0]
    (a, fa), (b, fb) = min(brackets, key=lambda pair: abs(pair[0][0] + pair[1][0] - 2 * near))
    for _ in range(JOINT_REFINEMENTS):  # false position: the function is nearly straight
        x = a - fa * (b - a) / (fb - fa)
        fx = function(x)
        a, fa, b, fb = (a, fa, x, fx) if fa * fx <= 0 else (x, fx, b, fb)
    return x
