"""Repairs and front ends, against reported cases and simulated instruments."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import icepoint
from icepoint import AmbiguousError, RangeError, thermocouple
from icepoint.repair import MAX31855_UV_PER_DEGC, Setup, true_temperature

B, J, K, S, T = map(thermocouple, "BJKST")
AD8495 = Setup(front_end="ad8495", reference_pin=1.25)


@pytest.mark.parametrize(
    ("sensor", "setup", "reading", "reference", "expected"),
    [
        (J, Setup(logged_as=T), 150, 25, 131.468),
        (T, Setup(reversed=True), -40, 25, 82.231),
        (K, Setup(front_end="max31855k"), -140.5, 25, -196.127),
        (S, Setup(front_end="max31855k"), 70, 25, 264.236),
        (K, AD8495, 1.3235, None, 14.833),
        (K, AD8495, 0.5, None, -218.204),
        (K, AD8495, 0.5, 31, -218.204),
    ],
)
def test_cases_from_the_field(sensor, setup, reading, reference, expected):
    assert true_temperature(sensor, setup, reading, reference) == pytest.approx(expected, abs=5e-4)
    column = true_temperature(sensor, setup, np.array([reading, np.nan]), reference)
    assert column == pytest.approx([expected, np.nan], abs=5e-4, nan_ok=True)


def test_terminals_warmer_than_the_instrument_assumed():
    assert true_temperature(K, Setup(assumed_reference=25), 219.90, 35) == pytest.approx(
        230, abs=0.01
    )


def test_compensation_left_out_is_not_a_plain_sum():
    # NIST table for S: 0.646 mV at 100 °C, 0.143 mV at 25 °C, and 0.787 and 0.795 at 119 and 120.
    assert true_temperature(S, Setup(assumed_reference=0), 100, 25) == pytest.approx(119.2, abs=0.2)


def test_three_faults_at_once_in_fahrenheit():
    shown = K.temperature(-J.emf(200, 90, unit="F"), 68, unit="F")
    setup = Setup(logged_as=K, reversed=True, assumed_reference=20)
    assert true_temperature(J, setup, shown, 90, unit="F") == pytest.approx(200, abs=1e-5)
    kelvin = (shown - 32) / 1.8 + 273.15
    repaired = true_temperature(J, setup, kelvin, 90, unit="F", reading_unit="K")
    assert repaired == pytest.approx(200, abs=1e-5)


def test_voltages_reversed_or_amplified():
    # NIST table for K: 4.096 mV at 100 °C.
    swapped = true_temperature(K, Setup(reversed=True), -4096, reading_unit="uV")
    amplified = true_temperature(K, Setup(front_end="amplifier", gain=100, offset=0.5), 0.9096)
    assert (swapped, amplified) == pytest.approx((100, 100), abs=0.02)


@pytest.mark.parametrize(("name", "slope"), MAX31855_UV_PER_DEGC.items())
def test_each_max31855_slope_is_the_mean_slope_of_its_type(name, slope):
    top = 400 if name.endswith("t") else 1000
    assert thermocouple(name[-1]).emf(top, emf_unit="uV") / top == pytest.approx(slope, abs=6e-4)


@pytest.mark.parametrize(("t", "volts"), [(0, 0.003), (100, 0.504), (500, 2.529), (1000, 5.055)])
def test_ad8495_against_the_table_in_klipper(t, volts):
    assert true_temperature(K, Setup(front_end="ad8495"), volts) == pytest.approx(t, abs=0.5)


def test_ad8495_with_another_probe_depends_on_the_junction():
    volts = 1.25 + 0.00125 + 0.1224 * (J.emf(300, 30) + K.emf(30))
    assert true_temperature(J, AD8495, volts, 30) == pytest.approx(300, abs=1e-5)
    assert AD8495.needs_reference(J)
    assert not AD8495.needs_reference(K)


def test_refusals_say_what_is_wrong():
    with pytest.raises(RangeError, match="500 °C is outside the range of type T"):
        true_temperature(J, Setup(logged_as=T), 500, 25)
    with pytest.raises(RangeError, match=r"stands for -19\.644 mV at the probe, which is outside"):
        true_temperature(K, Setup(reversed=True), 500, 25)
    with pytest.raises(AmbiguousError, match="which has two solutions"):
        true_temperature(B, Setup(front_end="max31855k"), 25, 25)
    with pytest.raises(ValueError, match="does not fit"):
        true_temperature(K, AD8495, 20, reading_unit="C")
    assert np.isnan(true_temperature(K, Setup(reversed=True), 500, 25, out_of_range="nan"))


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"front_end": "max9999"}, "Unknown front end 'max9999'. Choose from max31855k, "),
        ({"front_end": "amplifier", "gain": 0}, "a gain other than zero"),
        ({"front_end": "amplifier", "assumed_reference": 20}, "assumes no reference junction"),
        ({"front_end": "max31855k", "logged_as": J}, "leave out “logged as”"),
        ({"gain": 2}, "gain belongs to these front ends only: ads1220, amplifier, adc"),
        ({"reference_pin": 1.25}, "pin voltage belongs to these front ends only: ad8495"),
        ({"assumed_reference": float("nan")}, "needs finite numbers"),
    ],
)
def test_contradictory_setups_are_refused(keywords, message):
    with pytest.raises(ValueError, match=f"^Front end: .*{message}"):
        Setup(**keywords)


def test_one_reading_does_not_import_numpy():
    code = (
        "import sys; from icepoint.repair import *;"
        "true_temperature(thermocouple('T'), Setup(reversed=True), -40, 25);"
        "sys.exit('numpy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=Path(icepoint.__file__).parents[1], check=True)
