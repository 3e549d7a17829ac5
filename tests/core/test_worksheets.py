"""A pupil works each sheet from its printed text alone, and must reach the key's answers."""

import json
import random
import re
from fractions import Fraction

import pytest

from icepoint.worksheets import MOST_QUESTIONS, TOPICS, TYPES, worksheet
from icepoint.worksheets.dice import Dice
from tests.core.authority import FIXTURES, exact_emf
from tests.pupil import Pupil, assert_sums_add_up, values

RELEASED = json.loads((FIXTURES / "worksheets-v1.json").read_text(encoding="utf-8"))
UNITS = {"C": (1, 0), "F": (1.8, 32), "K": (1, 273.15), "R": (1.8, 491.67)}


def any_sheet(chance, type_id, unit):
    others = chance.sample(TYPES, chance.randrange(3))
    return worksheet(
        [type_id, *others], None, chance.randint(7, MOST_QUESTIONS), seed=chance.randrange(10**9),
        unit=unit, emf_unit=chance.choice(["V", "mV", "uV"]),
    )  # fmt: skip


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("type_id", TYPES)
def test_the_key_has_what_a_pupil_gets_from_the_printed_table(type_id, unit):
    sheet = any_sheet(random.Random(type_id + unit), type_id, unit)
    printed, key = str(sheet), sheet.key()
    pupil = Pupil(printed)
    asked, keyed = (re.findall(r"(?m)^\d+\. (.*)", each) for each in (printed, key))
    assert len(asked) == len(keyed) == len(sheet.questions)
    for question, answers in zip(asked, keyed, strict=True):
        assert pupil.answer(question) == values(answers), question
    assert assert_sums_add_up(key) >= 5


@pytest.mark.parametrize("unit", UNITS)
def test_the_excerpts_are_the_standards_values(unit):
    scale, zero = UNITS[unit]
    tables = Pupil(str(worksheet(TYPES, questions=16, unit=unit, emf_unit="uV"))).tables
    assert set(tables) == set(TYPES)
    for type_id, table in tables.items():
        for t in list(table)[::7]:
            assert table[t] == round(1000 * exact_emf(type_id, (t - zero) / scale))


def test_the_working_quotes_the_table():
    sheet = worksheet("S", questions=21, unit="F")
    quoted = re.findall(r"E\((\d+) °F\) = (\S+) mV", sheet.key())
    table = Pupil(str(sheet)).tables["S"]
    assert len(quoted) > 21
    assert all(table[int(t)] == Fraction(emf) for t, emf in quoted)


@pytest.mark.parametrize("released", RELEASED, ids=lambda each: str(each["arguments"]["seed"]))
def test_a_released_seed_gives_the_same_sheet(released):
    sheet = worksheet(**released["arguments"])
    assert [[each.text, *each.answers] for each in sheet.exercises()] == released["questions"]
    rows = {e.type: [[b[0][0], b[-1][0]] for b in e.blocks] for e in sheet.excerpts()}
    assert rows == released["rows"]


def test_the_dice_are_splitmix64():
    dice = Dice(1234567)  # the algorithm's usual test vector
    assert [dice.word(), dice.word()] == [6457827717110365317, 3203168211198807973]


def test_choices_are_dealt_evenly_from_easy_to_hard_and_in_any_order():
    sheet = worksheet(["t", "K"], reversed(TOPICS), 14, seed=5)
    assert sheet == worksheet(["K", "T"], None, 14, seed=5) != worksheet(["K", "T"], None, 14)
    assert [each.topic for each in sheet.questions] == [t for t in TOPICS for _ in range(2)]
    assert sheet.to_pandas()["type"].value_counts().to_dict() == {"K": 7, "T": 7}


def test_no_question_gives_away_another():
    sheet = worksheet("T", questions=MOST_QUESTIONS)
    assert len({int(each.temperature) for each in sheet.questions}) == MOST_QUESTIONS


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("type_id", TYPES)
def test_the_shortcut_always_misses(type_id, unit):
    for seed in range(3):
        for each in worksheet(type_id, "shortcut", 20, seed=seed, unit=unit).exercises():
            wrong, right = values(" ".join(each.answers))
            assert abs(wrong - right) >= 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"types": []}, "at least one type"),
        ({"types": "Au-Pt"}, "Choose from K, J, T"),
        ({"topics": []}, "at least one topic"),
        ({"topics": "sums"}, "no topic 'sums'"),
        *(({"questions": n}, "from 1 to 40") for n in (0, 41, 2.5, float("nan"), "7", None)),
        ({"seed": -1}, "from 0 to 999999999"),
        ({"edition": 2}, "later release"),
        ({"unit": "X"}, "Unknown temperature unit"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        worksheet(**arguments)
