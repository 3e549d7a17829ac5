"""The commands that make and use a probe in degrees."""

import pytest

from icepoint_tools.cli import main
from tests.core.authority import FIXTURES

BATH = ["--probe", str(FIXTURES / "probes-v2.json"), "--probe-name", "Bath"]


def run(capsys, *words):
    status = main([str(word) for word in words])
    return status, *capsys.readouterr()


def test_one_shown_temperature_is_corrected_at_any_junction(capsys):
    expected = (0, "29.495 °C with probe “Bath” (type T)\n", "")
    assert run(capsys, "correct", "30", *BATH) == expected
    assert run(capsys, "correct", *BATH, "86F", "--reference", "45") == expected


def test_use_beyond_the_points_is_flagged(capsys):
    assert "the correction is extrapolated" in run(capsys, "correct", "-20", *BATH)[2]


def test_a_correction_table(capsys):
    words = "correct", *BATH, "--start", 30, "--stop", 50, "--step", 20
    assert run(capsys, *words, "--format", "csv", "--digits", 3)[1].splitlines()[1:] == [
        "30.000,-0.505,29.495,",
        "50.000,-0.653,49.347,beyond the points",
    ]
    assert run(capsys, *words)[1].splitlines()[3].split() == ["30", "-0.50", "29.50"]


@pytest.mark.parametrize(
    ("words", "message"),
    [(["30"], "--probe FILE"), (["900", *BATH], "outside"), (["1", "--step", "1", *BATH], "both")],
)
def test_correct_refuses(capsys, words, message):
    status, out, error = run(capsys, "correct", *words)
    assert (status, out) == (2, "") and message in error


def test_a_certificate_becomes_a_probe_once_its_sign_is_known(capsys, tmp_path):
    source, out = tmp_path / "Bath 2.csv", tmp_path / "probe.json"
    source.write_text("Reference,Deviation\n0,0.3\n20,0.4\n40,0.6\n")
    status, _, error = run(capsys, "calibrate", "T", source, "-o", out)
    assert status == 2 and "--meaning correction|error" in error and not out.exists()
    words = "calibrate", "T", source, "--meaning", "error", "--interpolate"
    assert "so it reads 0.6 °C high" in run(capsys, *words, "-o", out)[1]
    assert run(capsys, "correct", 30, "--probe", out)[1].startswith("29.505 °C with probe “Bath 2”")
    assert run(capsys, *words, "-o", source)[0] == 2 and source.read_text().startswith("Ref")
