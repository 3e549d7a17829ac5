import numpy as np
import pytest

from icepoint import thermocouple
from icepoint.calibration.certificate import (
    CertificateError,
    fixed_points,
    read_points,
    restate_points,
    write_points,
)
from tests.core.authority import exact_seebeck

K = thermocouple("K")


def numbers(points):
    return np.array(points, dtype=float)


@pytest.mark.parametrize(
    "text",
    [
        "100.5 4.12",
        "100.5\t4.12\r\n",
        "100.5,4.12",
        "100.5, 4.12",
        "100,5; 4,12;",
        "100,5 4,12",
        "100,5, 4,12",
        '"100.5","4.12"',
        "100.5 °C 4120 uV",
        "100.5 C,4.12 mV",
        "212.9F 4.12e-3 V",
        "# probe 7\n\nTemperature, EMF\n100.5, 4.12",
        "t90 (°F)\tE (µV)\n212.9\t4 120",
        "T/K;E/V\n373.65;0.00412",
        "temp_F,emf_uV\n212.9,4120",
        "Temperature (deg F), V (mV)\n212.9, 4.12",
        "Temperature, Type K emf\n100.5, 4.12",
        "Temperature; K (mV)\n100.5; 4.12",
        "T, K; E, mV\n373,65; 4,12",
        "Reference temperature (ITS-90); EMF\n100.5; 4.12",
        "°F µV\n100.5 °C 4.12 mV",
    ],
)
def test_ways_to_write_one_point(text):
    assert read_points(text, K) == [pytest.approx((100.5, 4.12, None))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("−100 −3.55 0.002", 0.002),
        ("-100 -3.55 ± 2 µV", 0.002),
        ("t; E (uV); u\n-100; -3550; 2", 0.002),
        ("t; E (mV); U (µV), k=2\n-100; -3.55; 4", 0.002),
        ("t; E; uncertainty (uV)\n-100; -3.55; 2", 0.002),
        ("-100; -3.55; 0.9 F", 0.5 * exact_seebeck("K", -100) / 1e3),
        ("t; E; u (°F)\n-100; -3.55; 0.9", 0.5 * exact_seebeck("K", -100) / 1e3),
        ("°F; mV; K\n-148; -3.55; 0.5", 0.5 * exact_seebeck("K", -100) / 1e3),
    ],
)
def test_uncertainties(text, expected):
    assert read_points(text, K) == [pytest.approx((-100, -3.55, expected))]


def test_expanded_uncertainties_are_divided_by_their_coverage_factor():
    assert read_points("100 4.1 0.004", K, coverage=2)[0].uncertainty == 0.002


@pytest.mark.parametrize(
    ("text", "message", "unfinished"),
    [
        ("100 4.1\n\n200", "Line 3: Add the emf", True),
        ("100 4.1\n200; -", "Line 2", True),
        ("l00 4.1\n200 8.1", "Line 1: “l00” is not a number", False),
        ("100 4.1\nt; E", "Line 2", False),
        ("100,5,4,1", "Line 1: .* found 4 values", False),
        ("200,8,138", "Line 1: .* too large for an uncertainty", False),
        ("1 000 41.276", "Line 1: .* too large for an uncertainty", False),
        ("1,000; 41.276", "Line 1: “1,000” could mean", False),
        ("100\t\t0.002", "Line 1: A value is missing", False),
        ("\t4.1\t0.002", "Line 1: A value is missing", False),
        ("1500 60", "Line 1: 1500 °C is outside the range of type K", False),
        ("100 4.1 -1", "Line 1: An uncertainty must be greater", False),
        ("100 4.1\n200 8.1 0.01", "Line 2: Give an uncertainty for every point", False),
        ("t; deviation (µV)\n100; 4", "to be added to the reading, or taken from it", False),
    ],
)
def test_errors_name_the_line(text, message, unfinished):
    with pytest.raises(CertificateError, match=message) as caught:
        read_points(text, K)
    assert caught.value.unfinished == unfinished


@pytest.mark.parametrize(
    "text",
    [
        "100 4.101\n231,928;9,42",
        "100 4.101 ±0.002\n# note\n200 °C 8.14 0.1 K",
        "t (°C); E\n100; 4.101",
        "t; E (mV); u\n100; 4.101; 0.002",
        "t; E; u (°C)\n100; 4.101; 0.2",
    ],
)
def test_a_change_of_units_keeps_the_points(text):
    restated = restate_points(text, ("C", "mV"), ("F", "uV"))
    assert restated != text
    after = read_points(restated, K, unit="F", emf_unit="uV")
    np.testing.assert_allclose(numbers(after), numbers(read_points(text, K)), atol=1e-6)


def test_a_half_typed_line_is_restated_too():
    assert restate_points("100; \nnonsense", ("C", "mV"), ("F", "mV")) == "212; \nnonsense"


def test_points_are_written_as_they_would_be_typed():
    points = tuple(read_points("231.928 9.4205 0.002", K))
    assert write_points(points, unit="F", emf_unit="uV") == "449.4704; 9420.5; 2"


def test_fixed_points_are_those_of_the_its_90():
    points = {point.symbol: point for point in fixed_points(thermocouple("T"), unit="K")}
    assert (points["Sn"].name, points["Sn"].text) == ("tin freezing point", "505.078")
    assert points["e-H2"].text == "13.8033"
    assert "Zn" not in points
