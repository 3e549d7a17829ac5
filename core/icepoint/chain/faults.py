"""What can go wrong in a chain: a code for each row of a log, and refusals that name the stage."""

from enum import IntEnum

from icepoint.errors import AmbiguousError, RangeError

#: The stages that a refusal can name, from the tip to the reading.
PROBE, EXTENSION, JUNCTION, FRONT_END = "probe", "extension", "reference junction", "front end"


class Fault(IntEnum):
    """Why a reading has no temperature. ``FAULT_TEXT`` words each.

    Examples
    --------
    >>> FAULT_TEXT[Fault.OPEN]
    'open circuit'
    """

    OK = 0
    NO_READING = 1
    OVERLOAD = 2
    OPEN = 3
    SHORT_TO_GROUND = 4
    SHORT_TO_SUPPLY = 5
    CHIP_FAULT = 6
    BAD_CODE = 7
    NO_REFERENCE = 8
    REFERENCE_OUT_OF_RANGE = 9
    OUT_OF_RANGE = 10
    TWO_SOLUTIONS = 11


FAULT_TEXT = {
    Fault.OK: "ok",
    Fault.NO_READING: "blank reading",
    Fault.OVERLOAD: "overload or burnout",
    Fault.OPEN: "open circuit",
    Fault.SHORT_TO_GROUND: "short to ground",
    Fault.SHORT_TO_SUPPLY: "short to the supply",
    Fault.CHIP_FAULT: "fault bit set",
    Fault.BAD_CODE: "impossible for the front end",
    Fault.NO_REFERENCE: "no reference reading",
    Fault.REFERENCE_OUT_OF_RANGE: "reference out of range",
    Fault.OUT_OF_RANGE: "out of range",
    Fault.TWO_SOLUTIONS: "two solutions",
}


class ChainError(ValueError):
    """A set-up or a value that one stage of a chain refuses.

    Attributes
    ----------
    stage : str
        ``"probe"``, ``"extension"``, ``"reference junction"`` or ``"front end"``. The message
        names it first.

    Examples
    --------
    >>> from icepoint.chain import Setup
    >>> try:
    ...     Setup(extension="copper")
    ... except ChainError as error:
    ...     error.stage
    'extension'
    """

    stage = ""


class ReadingError(ChainError, RangeError):
    """A value that a stage cannot carry: a :class:`RangeError` with a ``stage`` and a ``fault``.

    Examples
    --------
    >>> from icepoint.chain import Chain, Setup
    >>> try:
    ...     Chain("K", Setup(front_end="ads1118")).temperature(0x7FFF)
    ... except ReadingError as error:
    ...     error.stage, error.fault.name, error.high
    ('front end', 'OVERLOAD', 32766)
    """

    fault = Fault.OUT_OF_RANGE


class AmbiguousReadingError(ReadingError, AmbiguousError):
    """A reading with two temperatures, which ``solutions`` holds in ascending order."""

    fault = Fault.TWO_SOLUTIONS


def impossible(stage: str, reason: str) -> ChainError:
    """The refusal of a set-up."""
    error = ChainError(f"{stage.capitalize()}: {reason}")
    error.stage = stage
    return error


def refused(
    stage: str, facts: RangeError, reason: str = "", fault: Fault | None = None
) -> ReadingError:
    """``facts`` as a refusal by ``stage``, in its own words unless there is a ``reason``."""
    kind = AmbiguousReadingError if isinstance(facts, AmbiguousError) else ReadingError
    named = stage == JUNCTION and not reason  # the sensor's refusal of a junction starts with it
    message = str(facts) if named else f"{stage.capitalize()}: {reason or facts}"
    error = kind(message, facts.quantity, facts.value, facts.low, facts.high, facts.unit)
    error.stage = stage
    if fault is not None:
        error.fault = fault
    if isinstance(facts, AmbiguousError) and isinstance(error, AmbiguousError):
        error.solutions = facts.solutions
    return error
