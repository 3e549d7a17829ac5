"""Single numbers: cases from the field, edges, refusals and round trips."""

import math
import os
import pickle
import subprocess
import sys
from decimal import Decimal
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import icepoint
from icepoint import TYPES, AmbiguousError, RangeError, thermocouple
from tests.core.authority import ROOT, SPOTS, exact_emf

K, B = thermocouple("K"), thermocouple("B")
UNITS = {"C": (1, 0), "F": ("1.8", 32), "K": (1, "273.15"), "R": ("1.8", "491.67")}


def in_unit(t, unit):
    scale, zero = map(Decimal, UNITS[unit])
    return float(Decimal(str(t)) * scale + zero)


@pytest.mark.parametrize(
    ("name", "emf", "reference", "unit", "expected"),
    [
        ("T", -0.035, 23, "C", "22.135"),
        ("K", -6.070131, None, "C", "-212.711"),
        ("K", 7.9355, 35, "C", "230.00"),
        ("K", 7.9355, 25, "C", "219.90"),
        ("K", 11.96676, 72, "F", "600.00"),
        ("K", -6.458, None, "C", "-270.000000"),
        ("T", 20.872, None, "C", "400.000000"),
        ("B", 0.033, None, "C", "99.77"),
    ],
)
def test_cases_from_the_field(name, emf, reference, unit, expected):
    sensor, digits = thermocouple(name), len(expected.partition(".")[2])
    assert f"{sensor.temperature(emf, reference, unit=unit):.{digits}f}" == expected
    assert f"{sensor.temperature([emf], reference, unit=unit)[0]:.{digits}f}" == expected


def test_liquid_nitrogen_is_compensated_before_the_range_check():
    emf = K.emf(-195.79, 25)
    assert round(emf, 3) == -6.826
    assert K.temperature(emf, 25) == pytest.approx(-195.79, abs=1e-6)


def test_type_b_reports_both_solutions():
    with pytest.raises(AmbiguousError, match=r"4\.55 and 37\.54 °C") as caught:
        B.temperature(-0.001)
    assert caught.value.solutions == B.temperatures(-0.001)
    assert B.temperatures(0) == pytest.approx((0, 42.132), abs=5e-4)
    assert math.isnan(B.temperature(-0.001, out_of_range="nan"))


@pytest.mark.parametrize("marker", [9.9e37, -9.9e37, math.inf])
def test_an_overload_marker_is_refused(marker):
    for convert in (K.temperature, K.emf, K.seebeck):
        with pytest.raises(RangeError):
            convert(marker)
        assert math.isnan(convert(marker, out_of_range="nan"))


def test_a_refusal_is_in_the_callers_units():
    with pytest.raises(RangeError) as caught:
        K.emf(3000, unit="F")
    error = caught.value
    assert str(error) == "3000 °F is outside the range of type K: -454 to 2501.6 °F."
    assert (error.value, error.low, error.high, error.unit) == (3000, -454, 2501.6, "F")
    with pytest.raises(RangeError, match="junction at 25 °C: -7458 to 53886 µV"):
        K.temperature(60000, 25, emf_unit="uV")


def test_a_reference_junction_out_of_range_has_its_own_message():
    with pytest.raises(RangeError, match="The reference junction at 23 °C") as caught:
        thermocouple("KP-AuFe").emf(-200, 23)
    assert caught.value.quantity == "reference"


def test_the_published_inverse_has_its_own_range():
    with pytest.raises(RangeError, match="published inverse"):
        K.temperature(-6.070131, method="published")
    with pytest.raises(ValueError, match="No inverse polynomial"):
        thermocouple("C").temperature(5, method="published")


@pytest.mark.parametrize("name", SPOTS["printed"])
def test_half_a_printed_digit_beyond_an_end_gives_that_end(name):
    sensor = thermocouple(name)
    count = 1e-4 if SPOTS["printed"][name]["emf_unit"] == "uV" else 1e-3
    for sign, end in zip((-1, 1), sensor.temperature_range(), strict=True):
        if (name, sign) != ("B", -1):
            emf = exact_emf(name, end)
            assert sensor.temperature(emf + sign * 0.49 * count) == pytest.approx(end, abs=1e-9)
            with pytest.raises(RangeError):
                sensor.temperature(emf + sign * 0.51 * count)


@pytest.mark.parametrize("unit", UNITS)
def test_range_ends_are_accepted_in_any_unit(unit):
    for name in TYPES:
        sensor = thermocouple(name)
        for sign, end in zip((-1, 1), sensor.temperature_range(), strict=True):
            typed = in_unit(end, unit)
            assert sensor.emf(typed, unit=unit) == pytest.approx(exact_emf(name, end), abs=1e-9)
            with pytest.raises(RangeError):
                sensor.emf(typed + sign * 1e-6, unit=unit)


def test_tungsten_reaches_the_end_of_its_fahrenheit_table():
    assert round(thermocouple("G").emf(4200, unit="F"), 3) == 38.575


@pytest.mark.parametrize("name", TYPES)
def test_the_inverse_crosses_a_join_within_the_functions_own_step(name):
    sensor = thermocouple(name)
    for lower, upper in pairwise(sensor.segments):
        below, above = lower.emf(lower.t_max), upper.emf(lower.t_max)
        for emf in (below, above, (below + above) / 2):
            assert sensor.temperature(emf) == pytest.approx(lower.t_max, abs=5e-4)


@pytest.mark.parametrize("unit", UNITS)
def test_the_ice_point_leaves_the_polynomial_unchanged(unit):
    emf = thermocouple("A-1").emf(in_unit(0, unit), in_unit(0, unit), unit=unit)
    assert emf == pytest.approx(exact_emf("A-1", 0), abs=1e-12)
    assert emf > 0.0007


@settings(derandomize=True, max_examples=500, deadline=None, database=None)
@given(
    st.sampled_from(TYPES),
    st.floats(0, 1),
    st.floats(0, 1),
    st.sampled_from(list(UNITS)),
    st.sampled_from(["V", "mV", "uV"]),
)
def test_round_trip(name, hot, cold, unit, emf_unit):
    sensor = thermocouple(name)
    low, high = sensor.temperature_range(unit=unit)
    t, reference = low + hot * (high - low), low + cold * (high - low)
    emf = sensor.emf(t, reference, unit=unit, emf_unit=emf_unit)
    found = sensor.temperatures(emf, reference, unit=unit, emf_unit=emf_unit)
    at_join = any(abs(in_unit(s.t_min, unit) - t) < 1e-3 for s in sensor.segments[1:])
    assert min(abs(each - t) for each in found) < (1e-3 if at_join else 1e-6)


def test_seebeck_is_per_degree_of_the_unit():
    assert K.seebeck(212, unit="F") == pytest.approx(K.seebeck(100) / 1.8)


def test_nan_gives_nan():
    for result in (
        K.emf(math.nan),
        K.emf(5, math.nan),
        K.temperature(math.nan),
        K.seebeck(math.nan),
    ):
        assert math.isnan(result)


@pytest.mark.parametrize(
    "keywords", [{"unit": "mV"}, {"emf_unit": "A"}, {"out_of_range": "clip"}, {"method": "fast"}]
)
def test_a_wrong_option_lists_the_choices(keywords):
    for emf in (1.0, [1.0]):
        with pytest.raises(ValueError, match="Choose from"):
            K.temperature(emf, **keywords)


def test_spellings_of_a_type():
    spellings = ["k", " Type K ", "g", "P", "M", "au/pt"]
    ids = ["K", "K", "W-W26Re", "PlatinelII", "NiMo18-NiCo0.8", "Au-Pt"]
    assert [thermocouple(each).id for each in spellings] == ids
    with pytest.raises(ValueError, match="Choose from B, E"):
        thermocouple("L")


@pytest.mark.parametrize("emf", [-0.001, 99])
def test_errors_survive_pickling(emf):
    with pytest.raises(RangeError) as caught:
        B.temperature(emf)
    error, copy = caught.value, pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
    assert copy.value == emf


def test_numbers_do_not_import_numpy():
    code = """
import sys, icepoint
from icepoint import comparison, diagnosis, probes, uncertainty
from icepoint import datasheets
k = icepoint.thermocouple("K")
probe, = probes.loads(probes.dumps(icepoint.Calibration.fit("K", [800], [32.8])))
results = [k.emf(100), k.temperature(4, 25), k.seebeck(1), k.tolerance(5, "iec-1"), probe.emf(9)]
assert all(type(result) is float for result in results)
comparison.at_temperature([k], 100), diagnosis.diagnose(k, 100, 50), datasheets.sheet(k)
uncertainty.budget(k, 100, wire="iec-1")
assert "numpy" not in sys.modules
"""
    environment = os.environ | {"PYTHONPATH": str(ROOT / "core")}
    subprocess.run([sys.executable, "-c", code], check=True, env=environment)


def test_the_public_surface():
    names = {"TYPES", "thermocouple", "Thermocouple", "Calibration", "RangeError", "AmbiguousError"}
    assert set(icepoint.__all__) >= names | {"table", "load_probes", "save_probes"}
    assert all(hasattr(icepoint, name) for name in icepoint.__all__)
