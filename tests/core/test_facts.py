import math
import re

import pytest

from icepoint import TYPES, thermocouple
from icepoint.datasheets import equations_text, polynomials, sheet
from tests.core.authority import DIGITS, exact_emf


def evaluated(block, variable, value):
    """Do as a reader would who has copied one equation."""
    terms = {name: float(digits) for name, digits in re.findall(r"^([abc]\d+) = (.*)", block, re.M)}
    if scaled := re.search(r"x = \(E - (\S+)\)/(\S+)", block):
        value = (value - float(scaled[1])) / float(scaled[2])
    last = int(re.search(r"\^(\d+)", block)[1])
    total = sum(terms[f"{variable}{i}"] * value**i for i in range(last + 1))
    if "a0*exp(a1*(t - a2)^2)" in block:
        total += terms["a0"] * math.exp(terms["a1"] * (value - terms["a2"]) ** 2)
    return total


@pytest.mark.parametrize("name", TYPES)
def test_copied_equations_give_the_function(name):
    _, *blocks = equations_text(thermocouple(name)).split("\n\n")
    inverses = DIGITS[name].get("inverse", [])
    assert len(blocks) == len(DIGITS[name]["forward"]) + (len(inverses) or 1)
    for block in blocks:
        if ends := re.search(r"(\S+) to (\S+) °C", block.replace("(", "").split("\n")[0]):
            t = (float(ends[1]) + float(ends[2])) / 2
            emf = exact_emf(name, t) * (1000 if "µV" in block else 1)
            if block.startswith("E in"):
                assert evaluated(block, "c", t) == pytest.approx(emf, rel=1e-8)
            else:
                assert evaluated(block, "b", emf) == pytest.approx(t, abs=0.7)


@pytest.mark.parametrize("name", TYPES)
def test_every_type_has_a_whole_sheet(name):
    found = sheet(thermocouple(name), unit="F")
    assert all([found.positive.name, found.negative.name, found.suits, found.avoid])
    assert not re.search(r"[{}]|°C", " ".join(found.suits + found.avoid))
    assert bool(found.bands) == (name in ["B", "E", "J", "K", "N", "R", "S", "T", "C"])
    for leg in (found.positive, found.negative):
        assert re.findall(r"[\d.]+", leg.formula) == re.findall(r"[\d.]+", leg.name)


def test_the_digits_are_as_published():
    assert "c1 = 0.389212049750E-01\n" in equations_text(thermocouple("K"))


def test_colours():
    iec, ansi = sheet(thermocouple("J")).colours
    assert (iec[1:4], ansi[1:4]) == (("black", "white", "black"), ("white", "red", "black"))
    iec, ansi = sheet(thermocouple("B")).colours
    assert (iec[1:4], ansi.positive) == (("grey", "white", "grey"), "grey")
    iec, ansi = sheet(thermocouple("Au-Pt")).colours
    assert iec.text.startswith("No colours are known")


def test_rough_temperatures_follow_the_unit():
    assert "about 1400 °F" in sheet(thermocouple("J"), unit="F").suits[0]


@pytest.mark.parametrize("name", TYPES)
def test_the_parts_of_each_polynomial_give_the_function(name):
    for found in polynomials(name):
        t = sum(map(float, found.temperatures)) / 2
        emf = exact_emf(name, t) * (1000 if found.emf_unit == "µV" else 1)
        shift, scale = map(float, found.scaling or (0, 1))
        x = t if found.result == "E" else (emf - shift) / scale
        total = sum(float(c) * x**i for i, c in enumerate(found.coefficients))
        if found.exponential:
            a0, a1, a2 = map(float, found.exponential)
            total += a0 * math.exp(a1 * (t - a2) ** 2)
        assert total == (pytest.approx(emf) if found.result == "E" else pytest.approx(t, abs=0.7))


def test_coefficients_as_a_table():
    frame = polynomials("K")[1].to_pandas()
    assert frame.iloc[1].tolist() == ["c1", "0.389212049750E-01", 0.038921204975]
    assert frame["symbol"].tolist()[-3:] == ["a0", "a1", "a2"]
