import numpy as np
import openpyxl
import pytest

from icepoint import TYPES, Calibration, RangeError, curves, thermocouple
from icepoint.comparison import at_emf, at_temperature, covering
from tests.core.authority import exact_emf, exact_seebeck, printed

B, J, K, T = map(thermocouple, "BJKT")


@pytest.mark.parametrize("name", TYPES)
@pytest.mark.parametrize("unit", ["C", "F", "K", "R"])
def test_every_curve_of_every_type_is_finite(name, unit):
    sensor = thermocouple(name)
    found = [draw(sensor, unit=unit) for draw in (curves.emf, curves.seebeck, curves.departure)]
    found += curves.tolerance_bands(sensor, unit=unit).values()
    found.append(curves.difference(sensor, thermocouple("KP-AuFe"), unit=unit))
    if sensor.inverses:
        found += [error.curve for error in curves.inverse_errors(sensor, unit=unit)]
    for curve in found:
        assert np.isfinite(curve.y).all()
        assert (np.diff(curve.x) > 0).all()


def test_emf_and_seebeck_in_the_callers_units():
    curve = curves.emf(K, 212, unit="F", emf_unit="uV", at=932)
    assert (curve.x[0], curve.x[-1], curve.symbol) == (-454, 2501.6, "µV")
    assert curve.marked == pytest.approx(1000 * (printed("K", 500) - printed("K", 100)), abs=1)
    assert curves.seebeck(K, unit="F", at=212).marked == pytest.approx(
        exact_seebeck("K", 100) / 1.8
    )
    assert curves.emf(T, at=401).marked is None


def test_departure_from_a_straight_line():
    curve = curves.departure(K, (0, 1000), at=500)
    expected = exact_emf("K", 500) - exact_emf("K", 1000) / 2
    assert (curve.y[0], curve.marked, curve.y[-1]) == pytest.approx((0, expected, 0))
    in_degrees = curves.departure(K, (0, 1000), in_degrees=True, at=500)
    assert in_degrees.marked == pytest.approx(expected / exact_emf("K", 1000) * 1000)
    with pytest.raises(RangeError):
        curves.departure(T, (0, 1000))
    with pytest.raises(ValueError, match="start below its end"):
        curves.departure(T, (5, 5))


def test_inverse_errors_come_with_their_bands():
    coldest, *_ = curves.inverse_errors(K, unit="F", at=-328)
    assert (coldest.low, coldest.high) == pytest.approx((-0.036, 0.072))
    assert coldest.curve.marked == pytest.approx(0.0408 * 1.8, abs=1e-4)
    overlapping = curves.inverse_errors(thermocouple("S"), at=1100)
    assert [error.curve.marked is not None for error in overlapping] == [False, False, True, False]
    with pytest.raises(ValueError, match="No inverse polynomial"):
        curves.inverse_errors(thermocouple("C"))


def test_tolerance_bands_cover_only_their_spans():
    bands = curves.tolerance_bands(J, at=755)
    assert list(bands) == ["iec-1", "iec-2", "astm-standard", "astm-special"]
    first = bands["iec-1"]
    assert (first.x[0], first.x[-1], first.y[0], first.y[-1], first.marked) == (
        -40,
        750,
        1.5,
        3,
        None,
    )


def test_difference_over_the_common_range():
    curve = curves.difference(J, T, at=100)
    assert (curve.x[0], curve.x[-1]) == (-210, 400)
    assert curve.marked == pytest.approx(printed("J", 100) - printed("T", 100), abs=1e-3)


def test_a_probes_deviation_and_residuals():
    emfs = [exact_emf("K", 100) + d for d in (0.01, 0.03)]
    probe = Calibration.fit("K", [100, 100], emfs)
    curve, points = curves.deviation(probe, unit="F"), curves.residuals(probe, unit="F")
    assert (curve.x[0], curve.x[-1], curve.y[0], curve.y[-1]) == pytest.approx((32, 212, 0, 20))
    assert [*points.deviations, *points.residuals] == pytest.approx([10, 30, -10, 10])
    assert points.degrees[1] == pytest.approx(18 / (exact_seebeck("K", 100) + 0.2))
    assert points.uncertainties is None


def test_comparison_at_one_temperature():
    k, t = at_temperature([K, T], 500)
    assert k.emf == pytest.approx(printed("K", 500), abs=5e-4)
    assert k.degrees_per_microvolt == pytest.approx(1 / exact_seebeck("K", 500))
    assert (k.tolerances[0].degrees, k.reason) == (2, "")
    assert (t.emf, t.seebeck) == (None, None)
    assert "-270 to 400 °C" in t.reason
    assert at_temperature([B], 21)[0].degrees_per_microvolt is None
    (cold,) = at_temperature([thermocouple("KP-AuFe")], -200, 25)
    assert cold.emf is None
    assert "reference junction" in cold.reason


def test_comparison_at_one_emf():
    k, b, c = at_emf([K, B, thermocouple("C")], -0.001)
    assert (len(k.temperatures), k.reason) == (1, "")
    assert b.temperatures == pytest.approx((4.55, 37.54), abs=0.005)
    assert c.temperatures == ()
    assert "outside the range of type C" in c.reason
    assert "secondary" in c.cautions[0]


def test_which_types_cover_a_range():
    assert [row.reason for row in covering([K, T, B], 68, 2501.6, unit="F")] == [
        "",
        "It ends at 752 °F.",
        "It has two solutions below 107.84 °F.",
    ]
    assert [row.covers for row in covering([K, J], -250, 0)] == [True, False]
    with pytest.raises(ValueError, match="above its end"):
        covering([K], 5, 1)


def test_a_window_holds_all_the_samples():
    curve = curves.emf("K", window=(99.5, 100.5), at=500)
    assert (curve.x[0], curve.x[-1], curve.x.size) == (99.5, 100.5, curves.POINTS)
    assert curve.y[::200] == pytest.approx([exact_emf("K", t) for t in curve.x[::200]])
    assert round(curve.marked, 3) == 20.644
    assert curves.seebeck("T", window=(390, 500)).x[-1] == 400
    assert curves.seebeck("T", window=(450, 500)).y.size == 0
    with pytest.raises(ValueError, match="start below"):
        curves.emf("K", window=(5, 5))


def test_the_plotted_values_in_a_file(tmp_path):
    found = [curves.emf(name, unit="F", window=(800, 932)) for name in "KTJ"]
    curves.save(found, tmp_path / "plot.xlsx")
    headings, *_, last = openpyxl.load_workbook(tmp_path / "plot.xlsx").active.values
    assert headings[:2] == ("Temperature (°F)", "type K: EMF (mV)")
    assert last == pytest.approx((932, 20.644, 932, 27.393), abs=5e-4)
    lines = curves.to_bytes(found, captions=["=A1"]).decode().splitlines()
    assert (lines[0], len(lines)) == ("'=A1", curves.POINTS + 3)
    assert list(found[0].to_pandas()) == ["Temperature (°F)", "EMF (mV)"]


def test_comparisons_as_frames():
    at = at_temperature(["K", "T"], 500).to_pandas().set_index("sensor")
    assert at.loc["type K", ["emf", "iec-2"]].tolist() == pytest.approx([20.644, 3.75], abs=5e-4)
    assert np.isnan(at.emf["type T"]) and "outside" in at.reason["type T"]
    read = at_emf(["K", "B"], -0.001).to_pandas()
    assert read.temperature.isna().tolist() == [False, True]
    assert covering(["K", "T"], 0, 500).to_pandas().covers.tolist() == [True, False]
