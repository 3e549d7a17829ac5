"""A pupil with a printed worksheet and exact arithmetic, who shares no code with Icepoint."""

import re
from fractions import Fraction

DEGREES, VOLTS = r"(?:°[CFR]|K)", r"[mµ]?V"
QUANTITY = rf"(-?[\d.]+)\s(?:{DEGREES}|{VOLTS})"
TERM = rf"\(?{QUANTITY}\)?"


def values(text, unit=f"(?:{DEGREES}|{VOLTS})"):
    return [Fraction(number) for number in re.findall(rf"(-?\d[\d.]*)\s{unit}", text)]


def assert_sums_add_up(text):
    """Check every sum of quantities in ``text``, and return how many there are."""
    sums = list(re.finditer(rf"({TERM}(?: [-+−] {TERM})+) = (?P<total>{QUANTITY})", text))
    for found in sums:
        signs = [1, *(1 if sign == "+" else -1 for sign in re.findall(r" ([-+−]) ", found[1]))]
        terms = zip(signs, values(found[1]), strict=True)
        assert [sum(sign * term for sign, term in terms)] == values(found["total"]), found[0]
    return len(sums)


class Pupil:
    def __init__(self, sheet):
        """``sheet`` is the text of the pages, with each of a table's rows on a line."""
        self.tables = {}
        for line in sheet.replace("−", "-").splitlines():
            if title := re.match(r"\s*Type (\w): emf in", line):
                table = self.tables.setdefault(title[1], {})
            elif re.fullmatch(r"\s*\d+(\s+-?[\d.]+){10}\s*", line):
                start, *cells = line.split()
                table |= {int(start) + column: Fraction(cell) for column, cell in enumerate(cells)}
        (self.ice,) = values(re.search(r"melting\sice,\sat\s\S+\s\S+", sheet)[0])

    def answer(self, question):
        table = self.tables[re.search(r"type (\w)", question)[1]]
        temperatures, emfs = values(question, DEGREES), values(question, VOLTS)
        if "Copper leads" in question:
            tip, joint, instrument = temperatures
            emf = table[tip] - table[joint]
            return [emf, nearest(table, emf + table[instrument])]
        if "What does the meter read?" in question:
            tip, *junction = temperatures
            return [table[tip] - sum(table[t] for t in junction)]
        (emf,) = emfs
        if "Interpolate" in question:
            return [interpolated(table, emf)]
        if "in melting ice" in question:
            return [nearest(table, emf)]
        right = nearest(table, emf + table[temperatures[0]])
        if "Someone" in question:
            return [nearest(table, emf) + temperatures[0] - self.ice, right]
        return [right]


def nearest(table, emf):
    best, second = sorted(table, key=lambda t: abs(table[t] - emf))[:2]
    assert abs(table[best] - emf) < abs(table[second] - emf), "two entries are as near"
    assert table[best - 1] < emf < table[best + 1], "the excerpt stops short"
    return best


def interpolated(table, emf):
    (low,) = [t for t in table if t + 1 in table and table[t] < emf < table[t + 1]]
    exact = low + (emf - table[low]) / (table[low + 1] - table[low])
    assert round(exact, 2) * 100 % 10 != 5, "it could be rounded either way"
    return round(exact, 1)
