"""Wires by their colours, against entries of the charts that data/wires.json names."""

import pytest

from icepoint.wires import CODES, cables, identify


def found(*wires, **seen):
    return [f"{m.cable.code.split()[0]} {m.cable.type}" for m in identify(*wires, **seen)]


@pytest.mark.parametrize(
    ("wires", "seen", "expected"),
    [
        (("yellow", "red"), {}, ["ANSI K"]),
        (("White", "gray"), {}, ["IEC B"]),
        (("violet", "white"), {}, ["IEC E"]),
        (("brown", "blue"), {}, ["BS E", "BS K"]),
        (("brown", "blue"), {"magnetic": "second"}, ["BS K"]),
        (("brown", "blue"), {"magnetic": "neither"}, ["BS E"]),
        (("brown", "blue"), {"magnetic": "first"}, []),
        (("red", "blue"), {}, ["ANSI T", "DIN J"]),
        (("red", "blue"), {"magnetic": "first"}, ["DIN J"]),
        (("red", "white"), {"magnetic": "second"}, ["ANSI J", "JIS K"]),
        (("red", "white"), {"magnetic": "first"}, ["JIS J"]),
        (("red", "white"), {"jacket": "brown"}, ["ANSI J", "JIS T"]),
        (("yellow", "purple"), {}, ["NF K"]),
        (("green", "white"), {"jacket": "blue"}, ["IEC K"]),
        (("pink", "pink"), {}, []),
    ],
)
def test_colours_and_a_magnet(wires, seen, expected):
    assert found(*wires, **seen) == expected


def test_a_magnet_alone_leaves_the_types_with_iron_or_nickel():
    assert {match.cable.type for match in identify(magnetic="first")} == {"J", "K", "N"}


def test_a_match_says_what_limits_it():
    assert identify("green", "white", magnetic="second")[0].note == ""
    assert "KCB" in identify("green", "white", magnetic="neither")[0].note
    assert "type L" in identify("red", "blue", magnetic="first")[0].note


def test_every_cable_is_found_by_its_own_colours_either_way_round():
    assert {cable.code for cable in cables()} == set(CODES.values())
    for cable in cables():
        for wires in ((cable.positive, cable.negative), (cable.negative, cable.positive)):
            assert cable in [match.cable for match in identify(*wires, jacket=cable.jackets[0])]


@pytest.mark.parametrize("seen", [{"first": "mauve"}, {"magnetic": "both"}])
def test_unknown_choices_are_refused(seen):
    with pytest.raises(ValueError, match="Choose from"):
        identify(**seen)
