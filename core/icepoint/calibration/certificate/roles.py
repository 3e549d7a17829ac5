"""The roles of a certificate's columns that depend on what the other columns are."""

import re

from icepoint.calibration.certificate.cells import is_degrees, is_number, value_of
from icepoint.calibration.certificate.grid import Grid
from icepoint.calibration.certificate.headings import Heading
from icepoint.calibration.certificate.vocabulary import DIFFERENCES
from icepoint.catalog import data
from icepoint.units import CELSIUS

SIGNS = ("correction", "error")
SAME_DEGREES = 1e-5  # a change of units rounds each value to six places


class _Headings(list[Heading]):
    def has(self, *roles: str) -> bool:
        return any(heading.role in roles for heading in self)

    def place(self, role: str, tag: str = "") -> int | None:
        """Of the first column that has ``role``, and ``tag`` if one is given."""
        fitting = (i for i, h in enumerate(self) if h.role == role and (not tag or tag in h.tags))
        return next(fitting, None)

    def give(self, place: int, role: str) -> None:
        self[place] = self[place]._replace(role=role)

    def recast(self, old: str, new: str, tag: str = "") -> None:
        if (place := self.place(old, tag)) is not None:
            self.give(place, new)


def place_roles(grid: Grid) -> list[Heading]:
    """The table's headings, each with the role that it has beside the others."""
    headings = _Headings(grid.headings or _unheaded(grid))
    _set_aside_labels(grid, headings)
    _find_voltage_called_u(headings)
    _settle_nominal_and_actual(grid, headings)
    _find_true(headings)
    if headings.has("emf"):
        headings.recast("shown", "unused")
    return [h._replace(role="unused") if h.role in ("nominal", "table") else h for h in headings]


def stated_sign(grid: Grid, heading: Heading) -> str | None:
    """By a formula in the heading, else by a note on that word, else by the word itself."""
    words = heading.tags & DIFFERENCES
    if heading.sign:
        return heading.sign
    if noted := [grid.notes.signs[word] for word in words if word in grid.notes.signs]:
        return noted[0]
    return next(iter(words)) if len(words) == 1 and words <= set(SIGNS) else None


def _unheaded(grid: Grid) -> list[Heading]:
    """Temperature, a value and perhaps its uncertainty, after the point's name if it has one."""
    names = [row[0].text for row in grid.rows]
    named = all(re.fullmatch(r"\D{2,}", name) or name in data("fixed_points") for name in names)
    named = named and all(len(row) > 2 for row in grid.rows)
    return [Heading("", "unused")] * named + [Heading("", "temperature"), Heading("")]


def _set_aside_labels(grid: Grid, headings: _Headings) -> None:
    """Columns that number or name the points."""
    for i, heading in enumerate(headings):
        texts = [cell.text for cell in grid.column(i)]
        counts = texts in ([str(n + start) for n in range(len(texts))] for start in (0, 1))
        is_name = not any(map(is_number, texts))
        if grid.headings and not heading.text and (not texts or (i == 0 and (counts or is_name))):
            headings.give(i, "unused")
        elif heading.role == "point":
            not_needed = headings.has("true", "temperature", "nominal")
            spare = is_name or not_needed or (counts and texts != ["0"])
            headings.give(i, "unused" if spare else "nominal")
        elif heading.role in ("true", "nominal") and texts and is_name and len(headings) > 2:
            headings.give(i, "unused")  # "Bath" over "ice" and "oil"


def _find_voltage_called_u(headings: _Headings) -> None:
    """U is an uncertainty, but also the symbol of a voltage."""
    place = headings.place("uncertainty")
    if place is None or headings.has("emf", "shown", "reading", "difference", ""):
        return
    first = headings[place]
    if re.match(r"U(?![a-z]{2})", first.text, re.I) and not is_degrees(first.unit):
        headings.give(place, "emf")


def _settle_nominal_and_actual(grid: Grid, headings: _Headings) -> None:
    """Of "Nominal; Actual", one is what was shown, and the words do not say which."""
    used = [i for i, h in enumerate(headings) if h.role not in ("unused", "uncertainty")]
    roles = sorted(headings[i].role for i in used)
    if roles in (["nominal", "true"], ["temperature", "true"]):
        for i, role in zip(used, ("temperature", ""), strict=True):  # left open, to be asked about
            headings[i] = headings[i]._replace(role=role, tags=frozenset({"temperature"}))
    elif roles == ["difference", "nominal", "true"]:
        difference, nominal, actual = sorted(used, key=lambda i: headings[i].role)
        sign = {"error": 1, "correction": -1}.get(stated_sign(grid, headings[difference]) or "")
        if not sign or "reference" in headings[actual].tags:
            return
        if _is_difference(grid, (difference, actual, nominal), sign):
            headings.give(actual, "shown")


def _is_difference(grid: Grid, places: tuple[int, int, int], sign: int) -> bool:
    """Whether, in every row, the first of ``places`` is ``sign`` × (the second − the third)."""
    try:
        rows = [
            [value_of(row[i].text, CELSIUS, difference=True) for i in places] for row in grid.rows
        ]
    except (ValueError, IndexError):
        return False  # the row is refused, with its line, when it is read
    return all(abs(difference - sign * (a - b)) < SAME_DEGREES for difference, a, b in rows)


def _find_true(headings: _Headings) -> None:
    """If no column is called the true temperature, take the one that comes nearest to it."""
    first = next((i for i, heading in enumerate(headings) if heading.role != "unused"), 0)
    if not headings.has("true", "temperature", "nominal"):
        if not headings[first].role:
            headings.give(first, "temperature")
        elif headings.has("emf"):
            headings.recast("shown", "temperature", "read")  # "Measured temperature; EMF"
    if headings.has("true") and headings.has("shown", "reading") and not headings.has("emf"):
        headings.recast("temperature", "nominal")
    for role in ("temperature", "nominal"):
        if not headings.has("true"):
            headings.recast(role, "true")
