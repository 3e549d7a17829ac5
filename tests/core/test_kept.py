"""Kept readings: their stored format and their exports."""

import csv
import io
import json
from pathlib import Path

import pytest

from icepoint import kept

RELEASED = (Path(__file__).parent / "fixtures/readings-v1.json").read_text(encoding="utf-8")


def changed(**values):
    content = json.loads(RELEASED)
    content["readings"][0] |= values
    return json.dumps(content)


def test_version_1_opens_whole():
    (reading,) = kept.loads(RELEASED)
    assert reading._asdict() == json.loads(RELEASED)["readings"][0]
    assert json.loads(kept.dumps([reading])) == json.loads(RELEASED)


@pytest.mark.parametrize(
    "text",
    ["", "[]", '{"format": "other", "version": 1}', changed(emf="4"), changed(unit="X"),
     changed(time="noon"), changed(temperature=float("nan")), changed(colour="red")],
)  # fmt: skip
def test_damage_is_refused(text):
    with pytest.raises(ValueError, match="damaged"):
        kept.loads(text)


def test_a_newer_version_is_named():
    with pytest.raises(ValueError, match="newer Icepoint: version 2"):
        kept.loads(RELEASED.replace('"version": 1', '"version": 2'))


def test_readings_are_ordered_by_the_moment_and_not_by_the_text():
    (late,) = kept.loads(RELEASED)
    early = late._replace(time="2026-03-01T10:00:00+05:00")
    assert list(kept.Readings([late, early])) == [early, late]


def test_a_label_stays_text_in_a_spreadsheet():
    readings = kept.loads(changed(label='=1+1,"x"', temperature=-40.0))
    (row,) = csv.DictReader(io.StringIO(readings.csv()))
    assert row["Label"] == '\'=1+1,"x"'
    assert (row["Temperature"], row["Unit"], row["EMF unit"]) == ("-40", "°F", "µV")
    assert readings.to_pandas()["label"][0] == '=1+1,"x"'
