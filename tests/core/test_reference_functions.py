"""The functions against NIST Monograph 175, ASTM E1751 and high-precision arithmetic."""

import csv

import numpy as np
import pytest

from icepoint import TYPES, thermocouple
from icepoint.notation import fixed
from tests.core.authority import (
    DIGITS,
    REFERENCE,
    SPOTS,
    exact_emf,
    exact_seebeck,
    needs_reference,
    part_emf,
    reference_json,
)

STANDARD = list(SPOTS["printed"])
#: How far each secondary type's check values are known to be from its function, in mV.
SECONDARY = {"C": 0.0008, "A-1": 0.0022, "GOST-L": 0.00055}


def disagreements(name, cells, emf_unit):
    sensor = thermocouple(name)
    ts, digits = [float(t) for t in cells], sensor.emf_digits(emf_unit)
    together = sensor.emf(ts, emf_unit=emf_unit)
    return {
        (name, t)
        for (t, cell), many in zip(cells.items(), together, strict=True)
        if {fixed(sensor.emf(float(t), emf_unit=emf_unit), digits), fixed(many, digits)} != {cell}
    }


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_types_are_the_standard_ones_and_three_secondary():
    assert list(TYPES) == [*STANDARD, *SECONDARY]
    assert len(STANDARD) == 17
    assert [name for name in TYPES if "secondary" in thermocouple(name).note] == list(SECONDARY)


@pytest.mark.parametrize("name", STANDARD)
def test_spot_values(name):
    assert len(SPOTS["printed"][name]["cells"]) >= 5
    assert disagreements(name, **SPOTS["printed"][name]) == set()


@needs_reference
def test_every_printed_cell_but_the_errata():
    wrong, count = set(), 0
    for name, entry in reference_json("functions.json")["types"].items():
        rows = read_csv(REFERENCE / "tables" / f"{name}_C.csv")
        count += len(rows)
        wrong |= disagreements(name, {r["temperature"]: r["emf"] for r in rows}, entry["emf_unit"])
    errata = {(row["type"], row["temperature"]) for row in read_csv(REFERENCE / "errata.csv")}
    assert (count, len(errata)) == (25_583, 27)
    assert wrong == errata


@needs_reference
def test_the_shipped_digits_are_the_published_ones():
    reference = reference_json("functions.json")
    for name, entry in DIGITS.items():
        theirs = (reference["types"] | reference["extra_types"])[name]
        assert (entry["forward"], entry.get("inverse")) == (
            theirs["forward"],
            theirs.get("inverse"),
        )


@pytest.mark.parametrize("name", SECONDARY)
def test_check_values_of_the_secondary_types(name):
    ts, emfs = np.array(list(SPOTS["secondary"][name].items()), dtype=float).T
    assert len(ts) > 10
    assert thermocouple(name).emf(ts) == pytest.approx(emfs, abs=SECONDARY[name] + 5e-5)


@needs_reference
def test_the_fahrenheit_coefficients_agree_with_unit_conversion():
    sets = reference_json("functions.json")["e1751_degF"]
    assert len(sets) == 9
    for name, entry in sets.items():
        tenth_of_a_count = 0.1 if entry["emf_unit"] == "uV" else 1e-4
        for part in entry["forward"]:
            for t in np.linspace(float(part["t_min"]), float(part["t_max"]), 25).tolist():
                ours = thermocouple(name).emf(t, unit="F", emf_unit=entry["emf_unit"])
                assert ours == pytest.approx(float(part_emf(part, t)), abs=tenth_of_a_count)


@pytest.mark.parametrize("name", TYPES)
def test_against_forty_digit_arithmetic(name):
    sensor = thermocouple(name)
    low, high = sensor.temperature_range()
    ts = [low, low + 0.01, low + 1, *np.random.default_rng(1).uniform(low, high, 40).tolist(), high]
    emfs = [exact_emf(name, t) for t in ts]
    slopes = [exact_seebeck(name, t) for t in ts]
    for ours in (sensor.emf(ts), list(map(sensor.emf, ts))):
        assert ours == pytest.approx(emfs, abs=2e-10)
    for ours in (sensor.seebeck(ts), list(map(sensor.seebeck, ts))):
        assert ours == pytest.approx(slopes, abs=1e-7)
    for t, e in zip(ts, emfs, strict=True):
        assert min(abs(found - t) for found in sensor.temperatures(e)) < 1e-6


@pytest.mark.parametrize("name", STANDARD)
def test_published_inverses_keep_their_bands(name):
    """The bands are printed rounded, and that of upper Pt/Pd is 0.0006 °C too narrow."""
    sensor, parts = thermocouple(name), DIGITS[name]["inverse"]
    tops = [*(part["t_min"] for part in parts[1:]), sensor.temperature_range()[1]]
    for part, top in zip(parts, tops, strict=True):
        margin = 0.6 if len(parts) > 1 else 0.0  # a join's printed emf is rounded
        ts = np.linspace(float(part["t_min"]) + margin, float(top) - margin, 2000)
        errors = sensor.temperature(sensor.emf(ts), method="published") - ts
        for sign, bound in ((-1, part["error_min"]), (1, part["error_max"])):
            rounding = (0.7 if name == "Pt-Pd" else 0.5) * 10.0 ** -len(bound.partition(".")[2])
            assert np.max(sign * errors) <= sign * float(bound) + rounding
        assert np.ptp(errors) > 0.2 * (float(part["error_max"]) - float(part["error_min"]))
