import random
from fractions import Fraction

import pytest

import icepoint
from icepoint import lesson
from tests.core.authority import exact_emf

UNITS = {"C": (1, 0), "F": (1.8, 32), "K": (1, 273.15), "R": (1.8, 491.67)}
PER_MV = {"V": 1e-3, "mV": 1, "uV": 1e3}


def adds_up(shown):
    return sum(map(Fraction, shown.terms)) == Fraction(shown.total)


@pytest.mark.parametrize("type_id", icepoint.TYPES)
def test_every_sum_adds_up_and_ends_on_the_tables_value(type_id):
    chance = random.Random(type_id)
    for _ in range(10):
        units = {"unit": chance.choice("CFKR"), "emf_unit": chance.choice(list(PER_MV))}
        case, (scale, zero) = lesson.opening(2, type_id, unit=units["unit"]), UNITS[units["unit"]]
        hot, cold, joint = (chance.randint(case.low, case.high) for _ in range(3))
        tip, own, at_joint = (
            exact_emf(type_id, (t - zero) / scale) * PER_MV[units["emf_unit"]]
            for t in (hot, cold, joint)
        )
        added = lesson.adding(type_id, hot, cold, **units)
        count = 10.0 ** -len(added.voltages.total.partition(".")[2])
        assert adds_up(added.voltages)
        assert float(added.voltages.total) == pytest.approx(tip, abs=0.501 * count)
        assert float(added.voltages.terms[1]) == pytest.approx(own, abs=0.501 * count)
        if added.temperatures:
            assert adds_up(added.temperatures)
            assert added.error == pytest.approx(float(added.temperatures.total) - hot)

        matched = lesson.third_metal(type_id, hot, cold, joint, copper=False, **units)
        copper = lesson.third_metal(type_id, hot, cold, joint, **units)
        assert adds_up(matched.voltages) and adds_up(copper.voltages)
        assert matched.voltages.total == added.voltages.total
        assert matched.error == 0 or (type_id == "B" and matched.error is None)
        assert float(copper.voltages.total) == pytest.approx(tip - at_joint + own, abs=1.51 * count)


def test_the_sum_that_exact_values_would_get_wrong():
    # NIST: 12.209 and 4.096 mV. The exact difference rounds to 8.112.
    assert lesson.adding("K", 300, 100).voltages == (("8.113", "4.096"), "12.209")


@pytest.mark.parametrize("type_id", icepoint.TYPES)
def test_each_step_opens_on_a_plain_case(type_id):
    first, second, third = (lesson.clear_type(step, type_id) for step in (1, 2, 3))
    assert lesson.opening(1, first)[2:4] == (100, 0)
    assert exact_emf(first.id, 100) > 0.5
    assert abs(lesson.adding(second, *lesson.opening(2, second)[2:4]).error) > 15
    assert lesson.third_metal(third, *lesson.opening(3, third)[2:]).error < -15


def test_copper_matters_only_when_its_ends_differ():
    # NIST, type K: 12.209 − 3.267 + 0.798 = 9.740 mV, between 9.707 at 239 and 9.747 at 240 °C.
    assert lesson.third_metal("K", 300, 20, 80) == (
        (("8.942", "0.000", "0.798"), "9.740"),
        239.8,
        -60.2,
    )
    assert lesson.third_metal("K", 572, 68, 176, unit="F").shown == pytest.approx(463.7, abs=0.1)
    assert lesson.third_metal("K", 300, 80, 80).error == 0
    assert lesson.third_metal("T", 400, 80, 20).shown is None


def test_there_are_three_steps():
    with pytest.raises(ValueError, match="Choose from 1, 2, 3"):
        lesson.opening(4, "K")
