"""Numbers as people type them, and as the core writes them."""

import random

import pytest

from icepoint.notation import (
    EntryError,
    fixed,
    plain,
    read_difference,
    read_number,
    read_quantity,
    restate,
)
from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS

UNITS = EMF_UNITS | TEMPERATURE_UNITS


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("22,5", "C", 22.5),
        ("−5.2", "mV", -5.2),
        (" - 5.2 ", "mV", -5.2),
        ("+.5", "mV", 0.5),
        ("5.", "mV", 5),
        ("4.096e-3", "V", 0.004096),
        ("4,096E-3 V", "mV", 4.096),
        ("1 234,5", "C", 1234.5),
        ("1\u202f234", "C", 1234),
        ("1,234.5", "C", 1234.5),
        ("1.234,5", "C", 1234.5),
        ("1’234", "C", 1234),
        ("4.096 230", "mV", 4.09623),
        ("4096 uV", "mV", 4.096),
        ("4096μV", "mV", 4.096),
        ("212 °F", "C", 100),
        ("373.15k", "C", 100),
        ("100°", "F", 100),
        ("0,125", "uV", 0.125),
        ("4,096", "mV", 4.096),  # no thermocouple gives 4096 mV
        ("25,125", "C", 25.125),
    ],
)
def test_reads(text, unit, value):
    assert read_quantity(text, UNITS[unit]) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(("text", "unit"), [("1,000", "C"), ("4,096", "uV"), ("4,096 uV", "mV")])
def test_a_comma_that_could_group_thousands_is_asked_about(text, unit):
    with pytest.raises(EntryError, match="could mean") as refusal:
        read_quantity(text, UNITS[unit])
    assert not refusal.value.unfinished


@pytest.mark.parametrize("text", ["-", "−", ".", "-,", "1e", "1e-", "4096 u", "4 micro", "1 23"])
def test_half_typed_text_is_unfinished(text):
    with pytest.raises(EntryError) as refusal:
        read_quantity(text, UNITS["mV"])
    assert refusal.value.unfinished


@pytest.mark.parametrize(
    "text", ["abc", "nan", "inf", "1e999", "1.2.3", "1,2,3", "--5", "5-", "1_000", "0x10", "5 °C"]
)
def test_refuses(text):
    with pytest.raises(EntryError) as refusal:
        read_quantity(text, UNITS["mV"])
    assert text in str(refusal.value)
    assert not refusal.value.unfinished


def test_a_plain_number_takes_no_unit_and_no_doubtful_comma():
    for text in ("5 V", "1,500"):
        with pytest.raises(EntryError):
            read_number(text)


def test_a_difference_converts_by_the_size_of_the_degree():
    assert read_difference("1 K", UNITS["F"]) == pytest.approx(1.8)
    assert restate("10", UNITS["C"], UNITS["F"], difference=True) == "18"


def test_a_tour_of_the_units_comes_back_to_what_was_typed():
    chance = random.Random(1)
    for _ in range(2000):
        start, *others = chance.sample(list(TEMPERATURE_UNITS.values()), 2)
        typed = plain(round(chance.uniform(-400, 4200), chance.randrange(4)))
        text, unit = typed, start
        for following in (*others, start):
            text, unit = restate(text, unit, following), following
        assert text == typed


def test_the_end_of_a_range_stays_inside_it_in_another_unit():
    assert restate("4200", UNITS["F"], UNITS["C"]) == "2315.555555"
    assert restate("-270", UNITS["C"], UNITS["K"]) == "3.15"


def test_no_negative_zero_and_no_float_noise():
    assert [fixed(-1e-9, 3), fixed(-0.0, 0), plain(0.1 + 0.2)] == ["0.000", "0", "0.3"]
