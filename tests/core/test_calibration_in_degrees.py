"""Probes calibrated against shown temperatures, checked against NumPy's polyfit and interp."""

import copy
import math
import pickle

import numpy as np
import pandas as pd
import pytest

from icepoint import TYPES, AmbiguousError, Calibration, RangeError, thermocouple
from icepoint.calibration import correction_table, limits_text, point_table, worked_point_text
from tests.core.authority import exact_emf, exact_seebeck

BATH = "T", [0, 20, 40], [0.3, 20.4, 40.6]
TRUE = np.array([-40.0, 0, 100, 250, 400, 650])
SHOWN = TRUE + np.array([-0.6, 0.2, 0.9, 0.4, 1.7, 3.1])
METHODS = [{"degree": 0}, {"degree": 1}, {"degree": 2}, {"degree": 3}, {"interpolate": True}]


def test_cases_from_the_field():
    line = Calibration.from_readings(*BATH)
    assert round(line.correct(30.0), 3) == 29.495
    assert round(Calibration.from_readings(*BATH, interpolate=True).correct(30.0), 3) == 29.505
    for junction in (0, 23, 45):
        emf = exact_emf("T", 30) - exact_emf("T", junction)
        assert round(line.temperature(emf, junction), 3) == 29.495
    assert line.cautions(29.495) == ()


def test_a_kiln_that_reads_far_too_low_is_corrected_with_a_caution():
    kiln = Calibration.from_readings("K", [300, 1250], [280, 1060])
    assert round(kiln.correct(800), 2) == 933.33
    assert "much larger than sound wire needs" in kiln.cautions(933.33)[0]
    with pytest.raises(RangeError, match=r"1200 °C is outside the readings .* to 1160\.16 °C"):
        kiln.correct(1200)  # would be 1420 °C, where type K has no function


@pytest.mark.parametrize("method", METHODS, ids=str)
@pytest.mark.parametrize("unit", ["C", "F", "K"])
def test_the_correction_is_numpys_in_every_unit(method, unit):
    scale, zero = {"C": (1, 0), "F": (1.8, 32), "K": (1, 273.15)}[unit]
    true, shown, at = (t * scale + zero for t in (TRUE, SHOWN, np.linspace(-40, 650, 31)))
    probe = Calibration.from_readings("K", true, shown, unit=unit, **method)
    if "degree" in method:
        expected = at + np.polyval(np.polyfit(shown, true - shown, method["degree"]), at)
    else:
        expected = np.interp(at, shown, true)
    assert probe.correct(at, unit=unit) == pytest.approx(expected, abs=1e-8)
    assert [probe.correct(s, unit=unit) for s in at] == pytest.approx(expected, abs=1e-8)
    assert probe.shown(expected, unit=unit) == pytest.approx(at, abs=1e-6)
    assert probe.shown(float(expected[7]), unit=unit) == pytest.approx(at[7], abs=1e-6)


@pytest.mark.parametrize("name", TYPES)
def test_an_emf_gives_the_corrected_reading_at_any_junction(name):
    base, random = thermocouple(name), np.random.default_rng(TYPES.index(name))
    low, high = base.temperature_range()
    true = low + (high - low) * np.array([0.15, 0.3, 0.5, 0.7, 0.9])
    shown = true + random.uniform(-1, 1, 5)
    at = random.uniform(true[0], true[-1], 50)
    for method in (METHODS[TYPES.index(name) % 4], METHODS[4]):
        probe = Calibration.from_readings(name, true, shown, **method)
        for junction in (None, 5.0):
            emfs = base.emf(at, junction)
            expected = probe.correct(at)
            assert probe.temperature(emfs, junction) == pytest.approx(expected, abs=2e-6)
            assert probe.temperature(emfs[0], junction) == pytest.approx(expected[0], abs=2e-6)
            assert probe.emf(expected, junction) == pytest.approx(emfs, abs=1e-7)


@pytest.mark.parametrize("method", METHODS[2::2], ids=str)
def test_long_arrays_agree_with_the_correction(method):
    probe, at = Calibration.from_readings("K", TRUE, SHOWN, **method), np.linspace(-200, 1300, 5000)
    found = probe.temperature(thermocouple("K").emf(at, 25), 25)
    np.testing.assert_allclose(found, probe.correct(at), atol=2e-6, rtol=0)


def test_the_slope_follows_the_correction():
    probe = Calibration.from_readings("K", [0, 110], [0, 100])
    assert probe.seebeck(55) == pytest.approx(exact_seebeck("K", 50) / 1.1)


def test_beyond_the_points_the_outer_lines_run_on_and_are_flagged():
    probe = Calibration.from_readings(*BATH, interpolate=True)
    assert probe.correct(60.8) == pytest.approx(60)
    assert "0 to 40 °C, the correction is extrapolated" in probe.cautions(60)[0]
    line = Calibration.from_readings(*BATH)
    flags = line.outside_span(line.correct([0.2, 0.3, 40.6, 40.7]))
    assert flags.tolist() == [True, False, False, True]


def test_repeated_readings_are_averaged_from_point_to_point():
    probe = Calibration.from_readings("K", [100, 0, 100], [101, 0, 103], interpolate=True)
    assert probe.correct(51) == pytest.approx(50)


def test_a_point_may_be_shown_just_past_the_end_of_its_type():
    probe = Calibration.from_readings("T", [0, 400], [0, 400.6])
    assert probe.correct(400.6) == pytest.approx(400)


def test_type_b_keeps_its_two_solutions():
    with pytest.raises(AmbiguousError) as caught:
        Calibration.from_readings("B", [1000], [999], degree=0).temperature(-0.001)
    assert caught.value.solutions == pytest.approx((5.55, 38.54), abs=0.005)


def test_a_curve_that_turns_beyond_its_points_is_cut_there():
    shown = np.array([0.0, 10, 20])
    probe = Calibration.from_readings("K", shown - 0.001 * shown**2, shown, degree=2)
    assert probe.correct(400) == pytest.approx(240)
    with pytest.raises(RangeError) as caught:
        probe.correct(600)
    assert 490 < caught.value.high <= 495  # where the slope, 1 − 0.002·s, is down to a hundredth
    assert "stops rising" in limits_text(probe)
    assert limits_text(Calibration.from_readings(*BATH)) == ""


def test_arrays_keep_their_shape_and_their_gaps():
    probe = Calibration.from_readings("K", [100], [101], degree=0)
    found = probe.correct([[1, math.nan], [9.9e37, 51]], out_of_range="nan")
    np.testing.assert_allclose(found, [[0, math.nan], [math.nan, 50]], atol=1e-12)
    assert np.isnan(probe.shown([math.nan, 2000], out_of_range="nan")).all()
    assert math.isnan(probe.correct(math.nan)) and probe.correct([]).shape == (0,)
    with pytest.raises(RangeError, match="3000 °F is outside"):
        probe.correct([50, 3000], unit="F")


def test_the_uncertainty_of_an_offset_is_that_of_a_mean():
    probe = Calibration.from_readings("K", [0, 100], [1, 101], degree=0, uncertainties=0.2)
    assert probe.fit_uncertainty(50) * 1e3 / probe.seebeck(50) == pytest.approx(0.2 / math.sqrt(2))
    lines = Calibration.from_readings(*BATH, interpolate=True, uncertainties=[0.1, 0.3, 0.3])
    assert lines.fit_uncertainty(10) * 1e3 / lines.seebeck(10) == pytest.approx(0.2)
    assert Calibration.from_readings(*BATH, interpolate=True).fit_uncertainty(10) is None


def test_a_missed_point_is_reported_in_the_users_unit():
    probe = Calibration.from_readings("K", [0, 50, 100], [0, 51.5, 100], 0, uncertainties=0.2)
    assert [(miss.number, round(miss.ratio, 6)) for miss in probe.misses] == [(2, 5)]
    assert "at 122 °F by 1.8 °F (5 times" in probe.cautions(unit="F")[0]
    assert [row.missed for row in point_table(probe).rows] == [False, True, False]


@pytest.mark.parametrize(
    ("true", "shown", "keywords", "message"),
    [
        ([], [], {"degree": 0}, "Too few points"),
        ([100], [101], {}, "choose a constant offset"),
        ([100, 100], [101, 102], {}, "2 different temperatures"),
        ([100], [101], {"interpolate": True}, "point to point needs"),
        ([0, 100], [100, 0], {}, "not monotonic"),
        ([0, 50, 100], [0, 60, 55], {"interpolate": True}, "not monotonic.* near 50 °C"),
        ([0, 50, 100], [0, 50, 50], {"interpolate": True}, "not monotonic"),
        ([0, 100], [0, 100], {"degree": 4}, "0 .a constant offset., 1, 2 or 3"),
        ([0, 100], [0, 100], {"degree": 2, "interpolate": True}, "no degree"),
        ([0, 100], [0], {}, "differ in length"),
        ([0, 100], [0, math.nan], {}, "Point 2"),
        ([32, 3000], [32, 2400], {"unit": "F"}, "Point 2: 3000 °F is outside .* 2501.6 °F"),
    ],
)
def test_refusals(true, shown, keywords, message):
    with pytest.raises(ValueError, match=message):
        Calibration.from_readings("K", true, shown, **keywords)


def test_copies_and_pickles_correct_alike():
    probe = Calibration.from_readings(*BATH, interpolate=True, name="Bath")
    probe.temperature(1.0)
    for other in (copy.deepcopy(probe), pickle.loads(pickle.dumps(probe)), probe.renamed("Tank")):
        assert round(other.temperature(exact_emf("T", 30)), 3) == 29.505


def test_an_emf_probe_corrects_a_shown_temperature_too():
    probe = Calibration.fit("K", [800], [32.8])
    shown = thermocouple("K").temperature(24.55)
    assert round(probe.correct(shown), 2) == 600.03
    assert probe.shown(probe.correct(shown, reference=25), reference=25) == pytest.approx(shown)


def test_a_correction_table_covers_the_points_and_its_sums_hold():
    table = correction_table(Calibration.from_readings(*BATH), unit="F")
    assert (table.rows[0].shown, table.rows[1].shown, table.rows[-1].shown) == (30, 35, 110)
    assert [row.beyond for row in table.rows] == [True] + [False] * 15 + [True]
    for shown, added, true, _ in table.cells():
        assert float(shown) + float(added) == pytest.approx(float(true), abs=1e-9)
    assert table.to_csv().splitlines()[0] == "Shown (°F),Add (°F),True (°F),Note"
    frame = correction_table(Calibration.from_readings(*BATH), 30, 30).to_pandas()
    assert frame.round(3).values.tolist() == [[30, -0.505, 29.495, False]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((0, 10, 0), "step"), ((10, 0), "stop"), ((0, 400, 1e-3), "10,000"), ((0, 900), "outside")],
)
def test_a_correction_table_refuses(arguments, message):
    with pytest.raises(ValueError, match=message):
        correction_table(Calibration.from_readings(*BATH), *arguments)


def test_the_worked_point_shows_the_sign():
    text = worked_point_text(Calibration.from_readings("K", [0, 100], [0, 99]), unit="F")
    assert text.endswith("it shows 210.2 °F, so it reads 1.8 °F low: 210.2 + 1.8 = 212 °F.")


def test_a_frame_of_one_column_gives_its_values_and_not_its_label():
    frame = pd.DataFrame([[0, 1], [100, 103]])
    probe = Calibration.from_readings("K", frame[[0]], frame[[1]], degree=0)
    assert probe.correct(50) == pytest.approx(48)
    with pytest.raises(ValueError, match=r"one column .* \(2, 2\)"):
        Calibration.from_readings("K", frame, frame)
    with pytest.raises(TypeError, match="found None"):
        Calibration.from_readings("K", [0, 100], [0, None])
