"""The measuring chain, against reported cases and an independent sum of its emfs."""

import math
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pint
import pytest

from icepoint import AmbiguousError, Calibration, RangeError, thermocouple
from icepoint.chain import (
    FRONT_ENDS,
    Chain,
    ChainError,
    Fault,
    ReadingError,
    Setup,
    read_count,
    read_reading,
    read_setup,
)
from icepoint.units import TEMPERATURE_UNITS
from tests.core.authority import exact_emf
from tests.harness import ROOT

ADC = {"front_end": "adc", "gain": 240, "bits": 10, "adc_reference": 5}
NEEDED = {"adc": ADC | {"gain": 50, "offset": 1, "bits": 16}, "ads1220": {"gain": 32}}


def chain(name="K", **options):
    return Chain(name, read_setup(**options))


@pytest.mark.parametrize(
    ("name", "options", "reading", "unit", "reference", "expected"),
    [
        ("K", {"extension": "copper", "joint": 8}, 39, "C", 21, 26.214),
        ("K", {"extension": "reversed", "joint": 45}, 800, "C", 22, 846.023),
        ("K", {"extension": "J", "joint": 60}, 500, "C", 25, 490.564),
        ("E", {"front_end": "max6675"}, 540, "C", 25, 320.130),
        ("E", {"front_end": "max6675"}, 540 * 4 << 3, "count", 25, 320.130),
        ("K", {"front_end": "max31855k"}, 0x19001900, "count", None, 401.932),
        ("T", {"front_end": "max31856-gain8"}, 3500, None, 23.5, 72.430),
        ("T", {"front_end": "max31856-gain8", "words": True}, 3500 << 5, None, 23.5, 72.430),
        ("T", {"front_end": "max31856-gain32"}, 14000, None, 23.5, 72.430),
        ("K", {"front_end": "ads1118"}, 0xFF38, None, 24, -15.447),
        ("K", {"front_end": "ads1118"}, -200, None, 24, -15.447),
        ("K", {"front_end": "ads1118", "full_scale": 0.512}, -100, None, 24, -15.447),
        ("K", {"front_end": "ads1220", "gain": 8}, 0xFF3800, None, 24, -15.447),
        ("K", ADC, 512, None, None, 256.459),
        ("K", {"front_end": "ad595"}, 2.015, None, None, 199.963),
        ("K", {"junctions": 4}, 25.661, "mV", 28, 184.941),
        ("K", {"reference_sensor": "pt100"}, -1.274, "mV", 109.35, -7.999),
    ],
)
def test_cases_from_the_field(name, options, reading, unit, reference, expected):
    model = chain(name, **options)
    assert model.temperature(reading, reference, reading_unit=unit) == pytest.approx(
        expected, abs=5e-4
    )
    rows = model.rows([reading, math.nan], reference, reading_unit=unit)
    assert rows.temperatures == pytest.approx([expected, math.nan], abs=5e-4, nan_ok=True)
    assert rows.faults.tolist() == [Fault.OK, Fault.NO_READING]


def test_what_a_copper_extension_will_show():
    assert chain(extension="copper", joint=8).reading(39, 21) == pytest.approx(51.67, abs=5e-3)


@pytest.mark.parametrize("cable", ["copper", "reversed", "J", "T", "K"])
@pytest.mark.parametrize("swapped", [False, True])
def test_the_terminals_see_the_sum_of_the_wires(cable, swapped):
    def x(t):
        if cable in ("copper", "reversed"):
            return -exact_emf("K", t) * (cable == "reversed")
        return exact_emf(cable, t)

    model = chain(extension=cable, joint=55, junctions=3, reversed=swapped)
    emf = (3 * (exact_emf("K", 90) - exact_emf("K", 55)) + x(55) - x(18)) * (-1 if swapped else 1)
    assert model.emf(90, 18) == pytest.approx(emf, abs=1e-9)
    assert model.temperature(emf, 18, reading_unit="mV") == pytest.approx(90, abs=1e-6)


@pytest.mark.parametrize("unit", TEMPERATURE_UNITS)
@pytest.mark.parametrize("name", FRONT_ENDS)
def test_backward_undoes_forward_to_half_a_count_in_every_unit(name, unit):
    degrees, rng = TEMPERATURE_UNITS[unit], np.random.default_rng(1)
    options = {"front_end": name, "extension": "J", "joint": 40} | NEEDED.get(name, {})
    model = chain(**options)
    t = degrees.from_internal(rng.uniform(40, 300, 20))
    cold = degrees.from_internal(rng.uniform(10, 35, 20))
    readings = model.reading(t, cold, unit=unit)
    allowed = model.resolution(t, unit=unit) * 0.501 if model.converter else 0
    assert np.all(abs(model.temperature(readings, cold, unit=unit) - t) <= allowed + 1e-5)
    assert model.reading(t[0], cold[0], unit=unit) == pytest.approx(readings[0], abs=1e-5)
    in_celsius = model.reading(degrees.to_internal(t), degrees.to_internal(cold))
    same = degrees.to_internal(readings) if model.setup.reads == "temperature" else readings
    assert same == pytest.approx(in_celsius, abs=1e-6)


def test_what_one_count_is_worth():
    # NIST's Seebeck coefficient of K at 100 °C is 41.37 µV/°C.
    assert chain(**ADC).resolution(100) == pytest.approx(5e6 / 1024 / 240 / 41.37, rel=1e-3)
    assert chain(front_end="max6675").resolution(100) == pytest.approx(10.25 / 41.37, rel=1e-3)
    pile = chain(front_end="mcp9600", junctions=4)
    assert pile.resolution(212, unit="F") == pytest.approx(1.8 * 2 / 4 / 41.37, rel=1e-3)
    with pytest.raises(ChainError, match="no counts"):
        chain(front_end="ad595").resolution(100)


def test_an_adc_can_follow_a_compensating_amplifier():
    model = chain(front_end="ad595", bits=12, adc_reference=4.096)
    assert model.temperature(2015) == pytest.approx(199.963, abs=5e-4)
    assert not model.setup.needs_reference(model.sensor)
    assert chain(front_end="ad595", extension="copper", joint=5).setup.needs_reference(model.sensor)


def test_a_probe_is_the_first_stage_and_the_instrument_knows_only_its_type():
    probe = Calibration.fit("K", [800], [32.8])
    shown = Chain(probe).reading(800)
    assert exact_emf("K", shown) == pytest.approx(32.8, abs=1e-8)
    assert Chain(probe, Setup(front_end="mcp9600")).temperature(12275) == pytest.approx(
        600.03, abs=5e-3
    )


def test_a_word_gives_the_junction_unless_the_true_one_is_known():
    model = chain(front_end="max31855k", words=True)
    assert not model.setup.needs_reference(model.sensor)
    t = model.temperature(0x19001900, 30)
    assert exact_emf("K", t) == pytest.approx(375 * 0.041276 + exact_emf("K", 30), abs=1e-8)
    assert model.reading(-196.127, 25) == (-562 & 0x3FFF) << 18 | 400 << 4


@pytest.mark.parametrize(
    ("options", "reading", "fault", "message"),
    [
        ({"front_end": "ads1118"}, 0x7FFF, Fault.OVERLOAD, "32767 is an overload of the ADS1118"),
        ({"front_end": "ads1118"}, 0x8000, Fault.OVERLOAD, "-32767 to 32766 counts"),
        ({"front_end": "ads1118"}, 0x10000, Fault.BAD_CODE, "65536 cannot come from"),
        ({"front_end": "ads1118"}, -math.inf, Fault.BAD_CODE, "cannot come from"),
        ({"front_end": "ads1220", "gain": 128}, 0x7FFFFF, Fault.OVERLOAD, "overload"),
        ({"front_end": "mcp9600", "junctions": 20}, 0x01FFFF, Fault.OVERLOAD, "overload"),
        ({"front_end": "mcp9600"}, 0xFE0000, Fault.OVERLOAD, "overload"),
        ({"front_end": "mcp9600"}, 0x03FF38, Fault.BAD_CODE, "cannot come from"),
        ({"front_end": "max31856-gain32"}, 2**17 + 1, Fault.OVERLOAD, "overload"),
        (ADC, 1023, Fault.OVERLOAD, "overload of the 10-bit ADC"),
        (ADC, 0, Fault.OVERLOAD, "1 to 1022 counts"),
        (ADC, 1024, Fault.BAD_CODE, "cannot come from"),
        (ADC, -1, Fault.BAD_CODE, "cannot come from"),
        ({"front_end": "max6675"}, 1023.75, Fault.OVERLOAD, "0.25 to 1023.5 °C"),
        ({"front_end": "max6675"}, 1023.8, Fault.OVERLOAD, "overload"),
        ({"front_end": "max6675"}, 0, Fault.OVERLOAD, "overload"),
        ({"front_end": "max6675"}, 3200, Fault.OUT_OF_RANGE, "whole words"),
        ({"front_end": "max6675", "words": True}, 0x7FF8, Fault.OVERLOAD, "overload"),
        ({"front_end": "max6675", "words": True}, 0x0C84, Fault.OPEN, "open circuit"),
        ({"front_end": "max6675", "words": True}, 0xFFFF, Fault.BAD_CODE, "leaves at zero"),
        ({"front_end": "max31855k", "words": True}, 0x19011901, Fault.OPEN, "0x19011901"),
        ({"front_end": "max31855k", "words": True}, 0x19011902, Fault.SHORT_TO_GROUND, "ground"),
        ({"front_end": "max31855k", "words": True}, 0x19011904, Fault.SHORT_TO_SUPPLY, "supply"),
        ({"front_end": "max31855k", "words": True}, 0x19011900, Fault.CHIP_FAULT, "a fault"),
        ({"front_end": "max31855k", "words": True}, 0x19001908, Fault.BAD_CODE, "at zero"),
        ({"front_end": "max31855k", "words": True}, 400.25, Fault.BAD_CODE, "not a word"),
        ({"front_end": "max31855k", "words": True}, 2**32, Fault.BAD_CODE, "not a word"),
    ],
)
def test_a_bad_code_is_never_a_temperature(options, reading, fault, message):
    model = chain(**options)
    for given in (reading, [reading]):
        with pytest.raises(ReadingError, match=f"^Front end: .*{message}") as refusal:
            model.temperature(given, 25)
        assert (refusal.value.stage, refusal.value.fault) == ("front end", fault)
        assert np.isnan(model.temperature(given, 25, out_of_range="nan"))
    assert model.rows([reading], 25).faults.tolist() == [fault]


def test_an_overload_is_predicted_not_clipped():
    with pytest.raises(ReadingError, match="would overload the 10-bit ADC"):
        chain(**ADC).reading(600)
    with pytest.raises(ReadingError, match=r"would overload the MAX6675.*32\.45 to 1874\.3 °F"):
        chain(front_end="max6675").reading(-40, 77, unit="F")


def test_each_row_gets_its_own_reason():
    model = chain("B", reference_sensor="pt100", extension="copper", joint=25)
    rows = model.rows([5, 5, 5, 0.001, 50], [109, math.nan, 1090, 109, 109], reading_unit="mV")
    assert rows.statuses() == [
        "ok", "no reference reading", "reference out of range", "two solutions", "out of range",
    ]  # fmt: skip
    assert np.isnan(rows.temperatures).tolist() == [False, True, True, True, True]
    assert repr(rows) == "<Rows: 1 of 5 have a temperature in °C>"
    assert rows.to_pandas()["status"].tolist() == rows.statuses()


@pytest.mark.parametrize(
    ("options", "stage", "message"),
    [
        ({"extension": "copper"}, "extension", "temperature of the joint"),
        ({"joint": 20}, "extension", "needs a cable"),
        ({"extension": "string", "joint": 20}, "extension", "Unknown cable"),
        ({"extension": "copper", "joint": "warm"}, "extension", "not a number"),
        ({"extension": "copper", "joint": math.nan}, "extension", "finite"),
        ({"junctions": 0}, "probe", "whole number"),
        ({"junctions": 2.5}, "probe", "whole number"),
        ({"front_end": "adc"}, "front end", "bits and the ADC reference"),
        ({"front_end": "ad595", "bits": 10}, "front end", "Give the ADC reference"),
        (ADC | {"bits": 64}, "front end", "from 2 to 32"),
        (ADC | {"adc_reference": 0}, "front end", "greater than zero"),
        ({"front_end": "ads1220"}, "front end", "Give the gain"),
        ({"front_end": "ads1220", "gain": 3}, "front end", "no gain of 3. Choose from 1, 2, 4"),
        ({"front_end": "ads1118", "full_scale": 0.3}, "front end", "no full scale of 0.3"),
        ({"front_end": "ads1118", "assumed_reference": 0}, "front end", "does not compensate"),
        ({"front_end": "ads1118", "words": True}, "front end", "whole words"),
        ({"reference_sensor": "lm35"}, "reference junction", "Unknown sensor"),
        ({"reference_sensor": "count"}, "reference junction", "Give the scale"),
        ({"reference_sensor": "ntc", "ntc_r25": "100k"}, "reference junction", "Give the β"),
        ({"ntc_beta": 3950}, "reference junction", "belong to the sensor “ntc”"),
    ],
)
def test_impossible_combinations_name_their_stage(options, stage, message):
    with pytest.raises(ChainError, match=f"^{stage.capitalize()}: .*{message}") as refusal:
        read_setup(**options)
    assert refusal.value.stage == stage


def test_values_out_of_range_name_their_stage_in_the_callers_unit():
    with pytest.raises(RangeError, match=r"^Extension: The joint at 900 °F .* T: -454 to 752 °F"):
        chain(extension="T", joint="900 F").rows([1000], unit="F")
    with pytest.raises(RangeError, match=r"^Probe: 1400 °C is outside"):
        chain(junctions=2).reading(1400)
    with pytest.raises(RangeError, match=r"^Front end: The instrument would see 41\.276 mV"):
        chain(logged_as="T").reading(1000)
    with pytest.raises(RangeError, match=r"^Reference junction: 1093\.5 Ω .* Pt100: 18\.5"):
        chain(reference_sensor="pt100").temperature(1, 1093.5, reading_unit="mV")
    with pytest.raises(ChainError, match=r"^Reference junction: Give the reading of a Pt100"):
        chain(reference_sensor="pt100").temperature(1, reading_unit="mV")
    with pytest.raises(AmbiguousError) as refusal:
        chain("B", junctions=2).temperature(-0.002, reading_unit="mV")
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.stage, copy.solutions) == ("probe", pytest.approx((4.55, 37.54), abs=0.005))


@pytest.mark.parametrize(
    ("text", "options", "value", "unit"),
    [
        ("39", {"extension": "copper", "joint": 8}, 39, "mV"),
        ("102.2 °F", {"extension": "copper", "joint": 8}, 39, "C"),
        ("39", {"logged_as": "J"}, 39, "C"),
        ("0xff38", {"front_end": "ads1118"}, 65336, "count"),
        ("0FF38h", {"front_end": "ads1118"}, 65336, "count"),
        ("540", {"front_end": "max6675"}, 540, "C"),
        ("0x4380", {"front_end": "max6675"}, 0x4380, "count"),
    ],
)
def test_readings_as_typed(text, options, value, unit):
    found, given = read_reading(text, read_setup(**options), emf_unit="mV")
    assert (found, given.name) == (pytest.approx(value), unit)


@pytest.mark.parametrize("text", ["FF38", "1E10", "0x", "12 mV", "-0x10", "1,023"])
def test_doubtful_counts_are_refused(text):
    with pytest.raises(ValueError, match=r"not a count|could mean"):
        read_count(text)


def test_chains_compare_equal_to_their_copies():
    model = chain(extension="kx", joint=30, reference_sensor="ntc", **ADC)
    assert pickle.loads(pickle.dumps(model.setup)) == model.setup
    assert model == Chain(thermocouple("K"), model.setup)


def test_one_count_does_not_import_numpy():
    code = (
        "import sys; from icepoint.chain import *;"
        "Chain('K', Setup(front_end='max31855k', words=True, reference_sensor='ntc'))"
        ".temperature(0x19001900, 10000); sys.exit('numpy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "core", check=True)


def test_quantities_and_labels_are_respected():
    quantity = pint.UnitRegistry().Quantity
    model = chain(front_end="ad595", reference_sensor="pt1000")
    t = model.temperature(quantity([2015.0], "mV"), quantity(1.09, "kohm"))
    assert t == pytest.approx([199.963], abs=5e-4)
    assert read_setup(extension="copper", joint=quantity(50, "degF")).joint == pytest.approx(10)
    with pytest.raises(ValueError, match="labels"):
        chain(reversed=True).rows(pd.Series([1, 2]), pd.Series([20, 21], index=[1, 0]))


def test_a_probe_in_degrees_corrects_the_whole_chain():
    probe = Calibration.from_readings("K", [300, 1250], [280, 1060])
    setup = Setup(extension="J", joint=60, front_end="max31855k")
    uncorrected = Chain("K", setup).temperature([500, 800], 25)
    rows = Chain(probe, setup).rows([500, 800, 2000], 25)
    assert rows.temperatures[:2] == pytest.approx(300 + (uncorrected - 280) * 950 / 780)
    assert rows.faults[2] == Fault.OUT_OF_RANGE


def test_a_setup_and_a_reading_take_quantities_by_their_own_units():
    quantity = pint.Quantity
    assert Setup(extension="copper", joint=quantity(50, "degF")).joint == pytest.approx(10)
    amplifier = Setup(front_end="ad8495", reference_pin=quantity(1250, "mV"))
    assert amplifier.reference_pin == pytest.approx(1.25)
    chain = Chain("K", Setup(junctions=4))
    for reading in (quantity(25661, "uV"), quantity([0.025661], "V"), [quantity(25.661, "mV")]):
        assert chain.temperature(reading, 28) == pytest.approx(184.941, abs=5e-4)
    assert Chain("K").temperature(quantity(212, "degF")) == pytest.approx(100)


def test_degrees_that_a_chip_cannot_show_are_out_of_range_and_its_end_is_an_overload():
    rows = Chain("S", Setup(front_end="max31855k")).rows([3000, 2047.75], 25)
    assert rows.statuses() == ["out of range", "overload or burnout"]
