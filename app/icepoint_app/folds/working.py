"""Show working: the compensation steps with the user's own numbers."""

from icepoint.notation import fixed, plain
from icepoint_app import widgets
from icepoint_app.markup import Content, h
from icepoint_app.readout import Reading
from icepoint_app.state import State

EXTRA_DIGITS = 3


def working_steps(state: State, reading: Reading) -> Content:
    from icepoint.working import working

    sensor, degrees, volts = state.sensor, state.degrees.symbol, state.volts.symbol
    steps = working(
        sensor, reading.emf, reading.reference, unit=state.unit, emf_unit=state.emf_unit
    )
    digits = sensor.emf_digits(state.emf_unit) + EXTRA_DIGITS
    measured, junction, total = (f"{fixed(emf, digits)} {volts}" for emf in steps[:3])
    term = f"({junction})" if junction.startswith("-") else junction
    exact = f"{fixed(reading.temperature, 4)} {degrees}"
    cold = (
        "Find the emf of the reference junction, measured from the ice point.",
        f"E({plain(reading.reference)} {degrees}) = {junction}",
    )
    if state.source == "t":
        lines = (
            (
                "Find the emf of the measuring junction, measured from the ice point.",
                f"E({plain(reading.temperature)} {degrees}) = {total}",
            ),
            cold,
            ("The voltmeter sees the difference.", f"{total} − {term} = {measured}"),
        )
    else:
        lines = (
            cold,
            ("Add it to the measured emf.", f"{measured} + {term} = {total}"),
            ("Solve the reference function for that sum.", f"E(t) = {total}, so t = {exact}"),
        )
    comparison = {"Exact": exact}
    if steps.published is not None:
        comparison["Published inverse polynomial"] = f"{fixed(steps.published, 4)} {degrees}"
        comparison["Its error"] = f"{steps.published - reading.temperature:+z.4f} {degrees}"
    return (
        h("ol.steps.result", (h("li", words, " ", h("code", sums)) for words, sums in lines)),
        h("div.result", widgets.facts(comparison)),
        steps.why_unpublished and widgets.hint(steps.why_unpublished),
        widgets.hint(f"Source: {sensor.source}."),
    )
