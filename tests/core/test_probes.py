import io
import json

import pytest

from icepoint import Calibration, load_probes, save_probes
from icepoint.probes import ProbeFileError, dumps, loads
from tests.core.authority import FIXTURES

SAVED = (FIXTURES / "probes-v1.json").read_text(encoding="utf-8")


def edited(**changes):
    content = json.loads(SAVED)
    content["probes"][0].update(changes)
    return json.dumps(content)


@pytest.mark.parametrize("text", [SAVED, "\ufeff" + SAVED, SAVED.encode("utf-16")], ids=len)
def test_a_version_1_file_stays_readable(text):
    (probe,) = loads(text)
    assert (probe.label, round(probe.temperature(24.55), 2)) == ("Furnace 2", 600.03)


def test_round_trip():
    options = {"through_zero": False, "uncertainties": [1e-3, 2e-3, 1e-3], "name": "Öfen “1”"}
    saved = [Calibration.fit("S", [400, 700, 1000], [3.26, 6.278, 9.59], **options), *loads(SAVED)]
    for before, after in zip(saved, loads(dumps(saved)), strict=True):
        for field in ("name", "points", "through_zero", "coefficients", "covariance", "segments"):
            assert getattr(after, field) == getattr(before, field)


def test_a_newer_file_says_so():
    with pytest.raises(ProbeFileError, match="newer Icepoint: it is version 3") as caught:
        loads('{"format": "icepoint-probes", "version": 3}')
    assert caught.value.newer


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SAVED[:-20], "cannot be read as JSON"),
        (b"\x89PNG\xff\xfe", "cannot be read as JSON"),
        ("[" * 100_000, "cannot be read as JSON"),
        ("[1]", "not an Icepoint probe file"),
        ('{"format": "icepoint-probes", "version": true, "probes": []}', "damaged"),
        ('{"format": "icepoint-probes", "version": 1, "probes": [7]}', "probe 1"),
        (edited(type="Q"), "Unknown thermocouple type"),
        (edited(degree="1"), "“degree” is missing"),
        (edited(points=[]), "Too few points"),
        (edited(points=[{"t_degC": 800, "emf_mV": 32.9}]), "do not match"),
        (edited(points=[{"t_degC": 10**400, "emf_mV": 32.8}]), "damaged"),
        (edited(points=[{"t_degC": float("nan"), "emf_mV": 32.8}]), "Point 1"),
        (edited(deviation_mV=[0, None]), "do not match"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_bad_file_is_refused(text, message):
    with pytest.raises(ProbeFileError, match=message) as caught:
        loads(text)
    assert not caught.value.newer


def test_a_version_2_file_stays_readable():
    found = load_probes(FIXTURES / "probes-v2.json")
    assert list(found) == ["Bath", "Bath, point to point", "Ice check", "Narrow", "Furnace 2"]
    corrected = [round(probe.correct(30), 3) for probe in list(found.values())[:3]]
    assert corrected == [29.495, 29.505, 29.6]
    assert round(found["Narrow"].temperature(1.612), 3) == 40
    assert dumps(found) == (FIXTURES / "probes-v2.json").read_text(encoding="utf-8")


def test_the_oldest_version_that_holds_a_probe_is_written():
    found = load_probes(FIXTURES / "probes-v2.json")
    assert [json.loads(dumps(probe))["version"] for probe in found.values()] == [2, 2, 2, 2, 1]
    assert dumps(found["Furnace 2"]) == SAVED


def test_a_changed_reading_is_noticed():
    text = (FIXTURES / "probes-v2.json").read_text(encoding="utf-8")
    with pytest.raises(ProbeFileError, match=r"probe 1\. Its coefficients do not match"):
        loads(text.replace("20.4", "20.5"))


def test_probes_are_saved_to_paths_and_open_files(tmp_path):
    probe = Calibration.from_readings("K", [0], [0.4], degree=0, name="Öfen")
    save_probes(probe, tmp_path / "a.json")
    save_probes(str(tmp_path / "b.json"), {"Other": probe})
    binary = io.BytesIO()
    save_probes([probe], binary)
    assert binary.getvalue() == (tmp_path / "a.json").read_bytes()
    assert load_probes(str(tmp_path / "a.json"))["Öfen"].correct(10) == pytest.approx(9.6)
    assert list(load_probes(tmp_path / "b.json")) == ["Other"]


def test_no_probe_is_lost_to_a_shared_name(tmp_path):
    both = [Calibration.fit("K", [800], [emf], name="Kiln") for emf in (32.8, 32.9)]
    with pytest.raises(ProbeFileError, match="Two different probes are called “Kiln”"):
        save_probes(both, tmp_path / "p.json")
    assert not list(tmp_path.iterdir())
    with pytest.raises(ProbeFileError, match="Two different"):
        load_probes(io.StringIO(dumps(both)))
