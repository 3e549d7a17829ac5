"""Calibrations, against made-up deviations and NumPy's least squares."""

import copy
import math
import pickle

import numpy as np
import pandas as pd
import pint
import pytest

from icepoint import AmbiguousError, Calibration, RangeError, thermocouple
from icepoint.probes import dumps, loads
from tests.core.authority import exact_emf, exact_seebeck

FIXED = [231.928, 419.527, 660.323, 961.78, 1064.18]


def fitted(name, ts, deviations, /, *arguments, **keywords):
    emfs = [exact_emf(name, t) + d for t, d in zip(ts, deviations, strict=True)]
    return Calibration.fit(name, ts, emfs, *arguments, **keywords)


def test_one_point_from_the_field():
    probe = Calibration.fit("K", [800], [32.8])
    assert round(probe.temperature(24.55), 2) == 600.03
    assert probe.emf(0) == 0
    assert probe.covariance is probe.fit_uncertainty(500) is None


@pytest.mark.parametrize("degree", [1, 2, 3])
@pytest.mark.parametrize("through_zero", [True, False])
@pytest.mark.parametrize("weighted", [True, False])
def test_the_fit_is_numpys(degree, through_zero, weighted):
    t, y = np.array(FIXED), np.array([1.1, 2.6, 3.1, 5.9, 5.7]) / 1e3
    u = np.array([0.5, 0.6, 0.8, 1.0, 2.0]) / 1e3 if weighted else np.ones(5)
    probe = fitted(
        "S", t, y, degree, through_zero=through_zero, uncertainties=u if weighted else None
    )

    def design(x):
        return (np.atleast_1d(x)[:, None] / 1000) ** np.arange(int(through_zero), degree + 1)

    solver = np.linalg.pinv(design(t) / u[:, None])
    solution = solver @ (y / u)
    left = y - design(t) @ solution
    scatter = np.sum((left / u) ** 2) / (5 - solution.size)
    spread = np.linalg.norm(design(700.0) @ solver) * math.sqrt(max(scatter, weighted))
    assert probe.residuals == pytest.approx(left, abs=1e-11)
    assert probe.emf(700) - exact_emf("S", 700) == pytest.approx((design(700.0) @ solution)[0])
    assert probe.fit_uncertainty(700) == pytest.approx(spread)


def test_scatter_beyond_the_stated_uncertainties_widens_the_covariance():
    probe = fitted("S", [500, 500], [0.01, -0.01], uncertainties=[1e-4, 1e-4])
    assert probe.fit_uncertainty(500) == pytest.approx(0.01)  # the standard error of the mean


def test_a_point_at_the_ice_point_is_no_evidence_of_a_good_fit():
    assert Calibration.fit("K", [0, 800], [0, 32.8]).covariance is None


def test_the_reference_junction_is_of_the_probes_own_wire():
    probe = fitted("K", [500], [0.1])
    expected = exact_emf("K", 300) - exact_emf("K", 25) + 0.1 * 275 / 500
    assert probe.emf(300, 25) == pytest.approx(expected, abs=1e-10)
    assert probe.temperature(0, 25) == pytest.approx(25, abs=1e-6)


def test_a_constant_term_stays_wherever_the_junction_is():
    probe = fitted("K", [400, 800], [0.05, 0.05], through_zero=False)
    for reference in (0, 1e-6, 25):
        expected = exact_emf("K", 600) - exact_emf("K", reference) + 0.05
        assert probe.emf(600, reference) == pytest.approx(expected, abs=1e-9)
        assert probe.temperature(expected, reference) == pytest.approx(600, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "ts", "microvolts", "degree"),
    [
        ("B", [660.323, 961.78, 1084.62, 1553.5], [-3, -2, 1, 6], 3),
        ("B", [0, 200, 600, 1000], [0, -1, -4, -5], 2),
        ("B", [1000], [300], 1),
        ("N", [200, 600, 1000], [-60, -150, -170], 2),
        ("K", [100, 400, 700, 1000], [-40, -90, -60, -110], 3),
        ("T", [-196, -80, 100], [30, 10, -12], 2),
        ("W-W26Re", [1000, 1500, 2000], [-150, 20, 200], 2),
        ("PtRh40-PtRh20", [1000, 1500], [-20, -10], 2),
    ],
)
def test_ordinary_certificates_are_accepted(name, ts, microvolts, degree):
    probe = fitted(name, ts, np.array(microvolts) / 1e3, degree)
    assert probe.temperature(probe.emf(ts[-1])) == pytest.approx(ts[-1], abs=1e-6)
    assert probe.note == "" or microvolts == [300]


def test_a_dip_at_a_flat_cold_end_gives_two_solutions_not_one_wrong():
    probe = fitted("N", [1000], [-0.4])
    with pytest.raises(AmbiguousError) as caught:
        probe.temperature(probe.emf(-269.99))
    assert caught.value.solutions[0] == pytest.approx(-269.99, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "ts", "emfs", "degree"),
    [
        ("K", [100, 200], [4.1, 2.0], 2),
        ("K", [100], [-4.096], 1),
        ("B", [1000, 1500], [4.8, 4.0], 2),
        ("N", [-269.9, 1000], [-4.24, 35.8], 1),  # a dip that reaches a point
    ],
)
def test_a_curve_that_stops_rising_is_refused(name, ts, emfs, degree):
    with pytest.raises(ValueError, match="not monotonic"):
        Calibration.fit(name, ts, emfs, degree)


@pytest.mark.parametrize(
    ("ts", "emfs", "keywords", "message"),
    [
        ([], [], {}, "Too few points"),
        ([0], [0], {}, "besides the ice point"),
        ([100, 100], [4.1, 4.11], {"degree": 2}, "2 different temperatures"),
        ([100], [4.1], {"through_zero": False}, "constant term"),
        ([100], [4.1], {"degree": 4}, "1, 2 or 3"),
        ([100, 200], [4.1], {}, "differ in length"),
        ([100], [math.nan], {}, "Point 1"),
        ([1500], [60], {}, "outside the range of type K"),
        ([100], [4.1], {"uncertainties": [0]}, "positive"),
        ([100], [4.1], {"name": "x" * 61}, "at most 60"),
        ([100], [4.1], {"name": "a\u202eb"}, "control characters"),
    ],
)
def test_refusals(ts, emfs, keywords, message):
    with pytest.raises(ValueError, match=message):
        Calibration.fit("K", ts, emfs, **keywords)


def test_points_of_another_type_earn_a_caution():
    assert "Check the type" in Calibration.fit("K", [500], [27.393]).cautions(500)[0]  # type J's


def test_a_probe_names_itself_and_flags_use_beyond_its_points():
    probe = fitted("K", [100, 500], [0.01, 0.04], name=" Furnace\n2 ")
    assert (probe.label, probe.name) == ("Furnace 2", "probe “Furnace 2” (type K)")
    assert (probe.base, probe.calibrated_span) == (thermocouple("K"), (100, 500))
    assert probe.renamed("Kiln").name == "probe “Kiln” (type K)"
    outside = probe.outside_span(np.array([211, 212, 932, 933, np.nan]), unit="F")
    assert outside.tolist() == [True, False, False, True, False]
    assert probe.cautions(300) == ()
    assert "“Furnace 2” (type K), 212 to 932 °F" in probe.cautions(300, 1000, unit="F")[0]
    with pytest.raises(ValueError, match="No inverse polynomial is published for probe"):
        probe.temperature(4, method="published")


def test_a_fit_that_is_sound_on_its_span_refuses_only_where_it_stops_rising():
    probe = Calibration.fit("K", [20, 40, 60], [0.798, 1.612, 2.436], 3)  # the table's own values
    assert probe.temperature(1.612) == pytest.approx(40, abs=1e-6)
    assert probe.temperature(probe.emf([30, 50], 23), 23) == pytest.approx([30, 50], abs=1e-6)
    assert probe.stops_rising and probe.outside_span(600) and probe.seebeck(690) > 0
    with pytest.raises(RangeError) as caught:
        probe.emf(800)
    assert 695 < caught.value.high < 703
    assert (np.diff(probe.emf(np.linspace(-200, caught.value.high, 999))) > 0).all()


def test_a_curve_that_is_wild_at_the_junction_leaves_the_junction_to_the_type():
    probe = fitted("S", [1000, 1005, 1010], [0, -0.001, 0], 3)
    assert probe.temperature_range()[0] > 50
    assert probe.emf(1005, 25) == pytest.approx(exact_emf("S", 1005) - 0.001 - exact_emf("S", 25))


@pytest.mark.parametrize(("share", "accepted"), [(0.005, False), (0.02, True)])
def test_a_probe_must_keep_a_hundredth_of_its_types_slope(share, accepted):
    deviation = -(1 - share) * exact_seebeck("K", 500) / 1e3 * 500
    emf = exact_emf("K", 500) + deviation
    if accepted:
        assert Calibration.fit("K", [500], [emf]).temperature(emf) == pytest.approx(500, abs=1e-4)
    else:
        with pytest.raises(ValueError, match="does not rise near 500 °C"):
            Calibration.fit("K", [500], [emf])


def test_a_missed_point_is_reported():
    probe = Calibration.fit("K", [0, 100], [0.1, 4.096], uncertainties=[0.001, 0.001])
    assert "point at 0 °C by 100 µV (100 times its standard uncertainty)" in probe.cautions(50)[0]
    assert "point at 32 °F" in probe.cautions(unit="F")[0]
    assert "misses" in probe.note


@pytest.mark.parametrize(("gap", "count"), [(0.0029, 0), (0.0031, 2)])
def test_a_miss_begins_at_three_standard_uncertainties(gap, count):
    assert len(fitted("S", [500, 500], [gap, -gap], uncertainties=0.001).misses) == count


def test_a_mistyped_point_is_reported_without_uncertainties_too():
    probe = fitted("K", [100, 200, 300, 400, 500], [0, 0, 0.2, 0, 0])
    assert [(miss.number, miss.ratio) for miss in probe.misses] == [(3, None)]


def test_points_that_agree_exactly_give_no_estimate():
    assert Calibration.fit("K", [100, 100], [4.1, 4.1]).fit_uncertainty(100) is None


def test_a_fit_is_the_same_in_every_unit():
    usual = Calibration.fit("K", [100, 500], [4.11, 20.7], uncertainties=[0.002, 0.004])
    other = Calibration.fit(
        "K", [212, 932], [4110, 20700], uncertainties=[2, 4], unit="F", emf_unit="uV"
    )
    assert other.points == usual.points
    with pytest.raises(RangeError, match="3000 °F is outside"):
        Calibration.fit("K", [3000], [60], unit="F")


@pytest.mark.parametrize("through_zero", [True, False])
def test_a_certificate_with_another_junction_gives_the_same_wire(through_zero):
    def wire(t):
        return exact_emf("K", t) + 4e-4 * t - 2e-7 * t**2

    ts, junctions = [-30, 200, 400, 800], [23, 23.5, 24, 22]
    emfs = [wire(t) - wire(junction) for t, junction in zip(ts, junctions, strict=True)]
    probe = Calibration.fit("K", ts, emfs, 2, reference=junctions, through_zero=through_zero)
    assert probe.emf(600) == pytest.approx(wire(600), abs=1e-9)
    assert probe.temperature(emfs, junctions) == pytest.approx(ts, abs=1e-6)


def test_a_point_at_its_own_junction_is_too_few():
    with pytest.raises(ValueError, match="junction’s own temperature"):
        Calibration.fit("K", [23], [0], reference=23)


def test_quantities_are_converted_by_their_own_units():
    q = pint.UnitRegistry().Quantity
    usual = Calibration.fit("K", [100, 500], [4.11, 20.7], uncertainties=0.002)
    other = Calibration.fit(
        "K", q([212, 932], "degF"), q([0.00411, 0.0207], "V"), uncertainties=q(2, "uV")
    )
    np.testing.assert_allclose(other.points, usual.points)
    assert other.outside_span(q([200, 900], "degF")).tolist() == [True, False]
    probe = Calibration.from_readings(
        "K", q([373.15], "K"), [q(213.8, "degF")], 0, uncertainties=q(0.9, "delta_degF")
    )
    assert probe.correction.readings == (pytest.approx((100, 101, 0.5)),)
    assert probe.correct(q(122, "degF")) == pytest.approx(49)
    with pytest.raises(TypeError, match="Expected a voltage"):
        Calibration.fit("K", [100], q([4.1], "ohm"))


def test_series_in_different_orders_are_refused():
    first, second = pd.Series([0, 100], ["a", "b"]), pd.Series([101, 1], ["b", "a"])
    for make in (Calibration.fit, Calibration.from_readings):
        with pytest.raises(ValueError, match="labels"):
            make("K", first, second)


def test_a_probe_equals_its_copies_and_no_other():
    probes = [
        Calibration.fit("K", [800], [32.8], name="Kiln"),
        Calibration.fit("K", [800], [32.9], name="Kiln"),
        Calibration.from_readings("K", [0, 800], [0, 790], name="Kiln"),
        Calibration.from_readings("K", [0, 800], [0, 790], interpolate=True, name="Kiln"),
    ]
    for probe in probes:
        probe.temperature([10.0])
        copies = copy.copy(probe), pickle.loads(pickle.dumps(probe)), *loads(dumps(probe))
        assert {*copies} == {probe}
    assert len({*probes}) == 4
