import random
from decimal import Decimal

import pytest

from icepoint.working import working
from tests.core.authority import exact_emf


@pytest.mark.parametrize("given", ["emf", "temperature"])
def test_the_shown_terms_add_up_to_the_shown_total(given):
    chance = random.Random(3)
    for _ in range(300):
        emf, cold, digits = chance.uniform(-3, 40), chance.uniform(-30, 100), chance.randrange(7)
        shown = working("K", emf, cold).shown(digits, given=given)
        measured, junction, total = map(Decimal, shown)
        assert measured + junction == total
        exact = emf, exact_emf("K", cold), emf + exact_emf("K", cold)
        assert list(map(float, shown)) == pytest.approx(exact, abs=10.0**-digits)
