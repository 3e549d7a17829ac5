"""The tolerance classes at the converter's temperature."""

from icepoint.notation import fixed
from icepoint_app import widgets
from icepoint_app.markup import Content, h
from icepoint_app.readout import Reading
from icepoint_app.state import State


def tolerance_table(state: State, reading: Reading) -> Content:
    from icepoint import tolerances

    if not tolerances.bands(state.sensor):
        return h("p", tolerances.why_none(state.sensor))
    classes = tolerances.tolerances_at(state.sensor, reading.temperature, unit=state.unit)
    rows = [
        (each.label, f"±{fixed(each.degrees, 2)}", f"±{fixed(each.microvolts, 1)}")
        if each.degrees is not None and each.microvolts is not None
        else (each.label, "none defined", "")
        for each in classes
    ]
    return (
        widgets.table("Tolerances", ("Class", state.degrees.symbol, "µV"), rows),
        [widgets.hint(f"{each.label}: {each.note}") for each in classes if each.note],
        widgets.hint(tolerances.CAVEAT),
    )
