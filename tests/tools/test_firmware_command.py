"""``icepoint firmware``."""

import shlex
import shutil

import pytest

from icepoint.chain import Setup
from icepoint.firmware import firmware_header
from icepoint_tools.cli import main
from tests.core.authority import FIXTURES


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(FIXTURES / "probes-v1.json", "probes.json")
    return lambda options: (main(["firmware", *shlex.split(options)]), *capsys.readouterr())


def test_it_writes_the_header_and_says_what_it_reached(run, tmp_path):
    status, out, err = run("K --start -200 --stop 1372 --error 0.05 --name kiln -o kiln.h")
    header = firmware_header("K", -200, 1372, 0.05, name="kiln")
    assert (status, out) == (0, "")
    assert (tmp_path / "kiln.h").read_text(encoding="utf-8") == header.text
    assert (
        err
        == f"kiln.h: {header.table_bytes} bytes of tables, worst error {header.worst_error} °C\n"
    )


def test_values_can_carry_units_and_an_error_is_a_difference(run):
    _, out, _ = run("T --start 32F --stop 373.15K --error 0.09F --junction-stop 122F")
    assert out == firmware_header("T", 0, 100, 0.05, junction_stop=50).text


def test_counts_from_a_front_end(run):
    _, out, err = run("K --gain 240 --bits 10 --adc-reference 5")
    adc = Setup(front_end="adc", gain=240, bits=10, adc_reference=5)
    assert out == firmware_header("K", front_end=adc).text
    assert "clipped outside" in err


def test_a_probe_is_named_with_its_cautions(run):
    status, out, err = run("--probe probes.json --probe-name 'Furnace 2'")
    assert status == 0
    assert "Furnace 2" in out
    assert "extrapolated" in out
    assert "extrapolated" in err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "Name a thermocouple type"),
        ("K --error 0.0001", "The nearest that can is"),
        ("K --error 5mV", "mV"),
        ("B --start 0", "43 to 1820 °C"),
        ("K --name 'a b'", "cannot start"),
    ],
)
def test_a_refusal_writes_nothing(options, message, run, tmp_path):
    status, _, err = run(f"{options} -o tc.h")
    assert status == 2
    assert message in err
    assert not (tmp_path / "tc.h").exists()


def test_the_probe_file_is_not_overwritten(run, tmp_path):
    assert run("--probe probes.json --probe-name 'Furnace 2' -o ./probes.json")[0] == 2
    assert (tmp_path / "probes.json").read_bytes() == (FIXTURES / "probes-v1.json").read_bytes()
