"""The wording of a code that has no temperature."""

from icepoint._text.shown_numbers import plain
from icepoint.chain.codes import COUNT, Converter
from icepoint.chain.faults import FRONT_END, Fault, ReadingError, refused
from icepoint.errors import RangeError
from icepoint.units import Unit

REPORTED = {
    Fault.OPEN: "an open circuit",
    Fault.SHORT_TO_GROUND: "a short to ground",
    Fault.SHORT_TO_SUPPLY: "a short to the supply",
    Fault.CHIP_FAULT: "a fault",
}


def bad_word(converter: Converter, code: float, fault: Fault) -> ReadingError:
    bits, label = converter.code_bits, converter.label
    fits = -(1 << bits - 1) <= code < 1 << bits and code % 1 == 0
    if not fits:
        reason = f"{plain(code, 15)} is not a word of the {label}, a whole number of {bits} bits."
    elif fault in REPORTED:
        reason = f"With {converter.hex(code)} the {label} reports {REPORTED[fault]}."
    else:
        reason = (
            f"{converter.hex(code)} sets a bit that the {label} always leaves at zero. "
            "Check the wiring, the clock’s phase and the order of the bytes."
        )
    return refused(FRONT_END, RangeError("", "reading", code, unit=COUNT.name), reason, fault)


def bad_count(
    converter: Converter, count: float, fault: Fault, degrees: Unit | None, *, forward: bool = False
) -> ReadingError:
    """``degrees`` is the caller's unit for a chip that reports temperatures, else None."""
    value, low, high = (
        degrees.from_internal(each * converter.step) if degrees else each
        for each in (count, converter.low, converter.high)
    )
    unit, label = degrees or COUNT, converter.label
    given = f"{plain(value, 12)} {unit.symbol}" if degrees else f"A count of {plain(value, 12)}"
    if forward:
        what = f"would overload the {label}"
    elif fault == Fault.OVERLOAD:
        what = f"is an overload of the {label}, not a temperature"
    else:
        what = f"cannot come from the {label}"
    reason = (
        f"{given} {what}. It measures from {plain(low, 12)} to {plain(high, 12)} {unit.symbol}."
    )
    if fault != Fault.OVERLOAD and converter.word and (degrees or not converter.whole_words):
        reason += " If this is all that the chip sent, say that the readings are whole words."
    return refused(FRONT_END, RangeError("", "reading", value, low, high, unit.name), reason, fault)
