"""The settings of amplifiers and ADCs, which the measuring chain and the firmware share."""

import re
from typing import Any

import param

from icepoint.chain import FRONT_ENDS
from icepoint_app.markup import sentence
from icepoint_app.parameters import Quantity, Voltage
from icepoint_app.view import Part

#: The parameters whose names in a link differ from the options of ``read_setup``.
OPTIONS = {"assumed": "assumed_reference", "pin": "reference_pin"}
#: Their names in menus. A gain comes early, where a narrow menu does not cut it off.
CHIPS = {
    name: sentence(re.sub(r" (.*) at gain (\d+)", r" ×\2 \1", chip.label))
    for name, chip in FRONT_ENDS.items()
}


class FrontEndSettings(Part):
    pin: Any = Voltage(label="Reference pin", doc="Of an AD8495.")
    gain: Any = Quantity(label="Gain", doc="Of an amplifier or an ADS1220.")
    offset: Any = Voltage(label="Output offset", doc="Of an amplifier.")
    bits: Any = Quantity(label="ADC bits", doc="Of an ADC behind the amplifier.")
    adc_reference: Any = Voltage(label="ADC reference", doc="Of that ADC, or of an ADS1220.")
    full_scale: Any = Voltage(label="Full scale, ±", doc="Of an ADS1118.")
    signed: Any = param.Boolean(label="Counts are signed", doc="The ADC spans ± its reference.")


def settings_of(front_end: str) -> list[str]:
    """The parameters that a front end takes."""
    names = {option: name for name, option in OPTIONS.items()}
    return [names.get(each, each) for each in FRONT_ENDS[front_end].settings] if front_end else []
