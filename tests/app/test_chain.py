"""Convert's folds for the measuring chain and for diagnosis."""

import re

import pytest

from icepoint import Calibration
from icepoint.chain import FRONT_ENDS, Setup
from icepoint_app import Convert, State
from icepoint_app.components.text import Tappable
from icepoint_app.parts.chain import ChainFields
from icepoint_app.views.convert.repair import Repair
from tests.app.looking import control, seen, text


def opened(link, kind=Repair, **state):
    view = kind(state=State(**state))
    view.__panel__()
    assert view.load(dict(pair.split("=") for pair in link.split())) == []
    return view


def tap(view, value):
    (area,) = (w for w in seen(view) if isinstance(w, Tappable) and f'"{value}' in w.object)
    area._handle_msg(re.search(f'data-value="({value}[^"]*)"', area.object)[1])


def labels(view):
    return {getattr(each, "label", None) for each in seen(view)} - {None, ""}


@pytest.mark.parametrize(
    ("link", "reference", "answers"),
    [
        ("extension=copper joint=8 displayed=39", 21, ["26.214 °C", "copper, joint 8 °C"]),
        ("extension=copper joint=8 given=true actual=39", 21, ["show 51.67", "terminals 1.254 mV"]),
        ("really=E front_end=max6675 displayed=540", 25, ["320.130 °C"]),
        ("front_end=max31855k words=1 count=0x19001900", 0, ["401.932 °C", "word 25.000 °C"]),
        ("front_end=max31855k words=1 given=true actual=401.932", 25, ["0x19001900"]),
        ("front_end=max31855k words=1 count=0x19011901", 0, ["reports an open circuit"]),
        ("front_end=ads1118 count=0xFF38", 24, ["-15.447 °C", "One count 0.20"]),
        ("front_end=ads1118 given=true actual=-15.447", 24, ["-200 (0xFF38)"]),
        ("front_end=ads1118 count=0x7FFF", 24, ["Front end: A count of 32767 is an overload"]),
        ("front_end=adc gain=240 bits=10 adc_reference=5 count=512", 0, ["256.459", "ice point"]),
        ("front_end=ad595 output=2.015 gain=7 joint=warm", 0, ["199.963 °C"]),
        ("junctions=4 given=emf measured=25.661", 28, ["184.941 °C"]),
        ("reference_sensor=pt100 sensed=109.35 given=emf measured=-1.274", 0, ["-7.999 °C"]),
        ("reference_sensor=pt100 displayed=20", 0, ["Give the reading of a Pt100"]),
        ("extension=J displayed=20", 0, ["Extension: Give the temperature of the joint"]),
    ],
)
def test_both_questions(link, reference, answers):
    shown = text(opened(link, reference=reference))
    assert [answer for answer in answers if answer not in shown] == []


def test_a_tap_on_a_stage_shows_only_its_fields():
    part = ChainFields()
    assert "Front end" in labels(part)
    tap(part, "extension")
    assert labels(part) == {"Extension cable"}
    control(part, "Extension cable").value = "copper"
    control(part, "Joint with the probe").text = "8"
    tap(part, "terminals")
    assert labels(part) == {"Junction is given as", "Leads were reversed"}
    part.state.unit = "F"
    assert (part.link(), part.in_use) == ({"extension": "copper", "joint": "46.4"}, True)
    assert part.wiring().joint == pytest.approx(8)
    part.clear()
    assert (part.wiring(), part.in_use) == (Setup(), False)


def test_the_field_on_show_is_the_one_that_the_front_end_reads():
    part = ChainFields(gain=8, adc_reference=5)
    for part.front_end in ("", *FRONT_ENDS):
        for part.words in (False, True):
            part.bits = 12 if part.words or part.front_end == "adc" else None
            assert part.reads == part.wiring().reads, part.link()


def test_a_probe_calibrated_in_degrees_corrects_the_reading():
    probe = Calibration.from_readings("T", [0, 20, 40], [0.3, 20.4, 40.6], name="Bath")
    shown = text(opened("displayed=30", probes={"Bath": probe}, probe="Bath"))
    assert "29.495 °C" in shown
    assert shown.endswith("corrected by its calibration.")


def test_a_link_opens_on_the_stage_that_it_sets():
    assert "Leads were reversed" in labels(opened("reversed=1"))


@pytest.mark.parametrize(
    ("name", "expected", "shown", "cold", "cause", "within"),
    [
        ("K", 600, 578, 22, "The extension is copper", 0.01),
        ("K", 600, 578, 22, "Reference junction compensation is missing", 1.5),
        ("K", 300, 324, 25, "A simulator", 0.5),
        ("T", 131.468, 150, 25, "The probe is type J", 0.002),
        ("K", 100, 212, 25, "The instrument shows °F", 0.001),
    ],
)
def test_choosing_a_cause_fills_in_its_repair(name, expected, shown, cold, cause, within):
    link = f"open=diagnosis expected={expected} shown={shown} front_end=ad595 given=true"
    view = opened(link, Convert, type=name, reference=cold)
    for _ in range(2):
        view.repair.front_end = "ad595"
        tap(view, cause)
        true = re.search(r"True temperature (\S+) °C", text(view))[1]
        assert float(true) == pytest.approx(expected, abs=within)
    assert (view.state.type, "Filled in above" in text(view)) == (name, True)
