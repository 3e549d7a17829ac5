"""Which column of a certificate is which, and in what unit: from its headings, or else asked."""

import re
from typing import NamedTuple

from icepoint.calibration.cautions import is_suspect
from icepoint.calibration.certificate.cells import (
    is_degrees,
    is_number,
    is_voltage,
    unit_of,
    value_of,
)
from icepoint.calibration.certificate.errors import MEANINGS, UnclearColumnError, at_line
from icepoint.calibration.certificate.grid import Cell, Grid
from icepoint.calibration.certificate.headings import ADVICE, ALIKE, Heading
from icepoint.calibration.certificate.vocabulary import DIFFERENCES
from icepoint.calibration.points import Point
from icepoint.catalog import data
from icepoint.sensor import Thermocouple
from icepoint.units import Unit

#: Two columns this close, in °C or as a share, may be a true and a shown temperature.
NEAR_DEGC, NEAR_SHARE = 10.0, 0.35
#: A column no larger than this, in °C, may be corrections or errors.
SMALL_DEGC = 5.0
_ABSOLUTE = ("true", "shown")
_SIGNS = ("correction", "error")


class Column(NamedTuple):
    place: int
    heading: str
    unit: Unit  # of a value that names none
    assumed: bool  # whether that is the caller's unit, since the certificate names none


class Layout(NamedTuple):
    """``columns`` is by role: true, shown, emf, difference, uncertainty, coverage, junction."""

    columns: dict[str, Column]
    width: int
    sign: str  # of the difference, where the points rest on it: "correction" or "error"
    choices: tuple[str, ...]  # what the column that its heading leaves open may hold
    meaning: str  # which of those it is taken to hold
    unused: list[str]  # the headings of columns that are not needed


class Defaults(NamedTuple):
    base: Thermocouple
    degrees: Unit
    volts: Unit
    meaning: str | None
    junction: float = 0.0  # °C


def find_layout(grid: Grid, defaults: Defaults) -> Layout:
    headings = _place_roles(grid, list(grid.headings) or _unheaded(grid))
    choices: tuple[str, ...] = ()
    meaning = ""
    if open_place := next((i for i, h in enumerate(headings) if h.role in ("", "reading")), None):
        choices, meaning = _settle_open_column(grid, headings, open_place, defaults)
    _settle_third_column(grid, headings, defaults)
    by_role = _by_role(grid, headings)
    sign = ""
    if "difference" in by_role and not ("emf" in by_role or {"true", "shown"} <= by_role.keys()):
        difference = headings[by_role["difference"]]
        sign = _stated_sign(grid, difference) or ""
        if not sign:
            choices = _SIGNS
            question = f"Is “{difference.text}” to be added to the reading, or taken from it?"
            sign = meaning = _answer(grid, question, choices, defaults.meaning)
    columns = {role: _column(grid, headings, place, defaults) for role, place in by_role.items()}
    _check_complete(grid, columns)
    unused = [h.text for h in headings if h.role == "unused" and h.text]
    return Layout(columns, len(headings), sign, choices, meaning, unused)


def _cells(grid: Grid, place: int) -> list[Cell]:
    return [row[place] for row in grid.rows if place < len(row) and row[place].text]


def _unheaded(grid: Grid) -> list[Heading]:
    """Temperature, a value and perhaps its uncertainty, after the point's name if it has one."""
    names = [row[0].text for row in grid.rows]
    named = all(re.fullmatch(r"\D{2,}", name) or name in data("fixed_points") for name in names)
    named = named and all(len(row) > 2 for row in grid.rows)
    return [Heading("", "unused")] * named + [Heading("", "temperature"), Heading("")]


def _place_roles(grid: Grid, headings: list[Heading]) -> list[Heading]:
    """Settle the roles that depend on what the other columns are."""

    def has(*roles: str) -> bool:
        return any(heading.role in roles for heading in headings)

    def recast(old: str, new: str, tag: str = "") -> None:
        for i, heading in enumerate(headings):
            if heading.role == old and (not tag or tag in heading.tags):
                headings[i] = heading._replace(role=new)
                return

    for i, heading in enumerate(headings):
        texts = [cell.text for cell in _cells(grid, i)]
        counts = texts in ([str(n + start) for n in range(len(texts))] for start in (0, 1))
        is_name = not any(map(is_number, texts))
        if grid.headings and not heading.text and (not texts or (i == 0 and (counts or is_name))):
            headings[i] = heading._replace(role="unused")
        elif heading.role == "point":
            spare = is_name or has("true", "temperature", "nominal") or (counts and texts != ["0"])
            headings[i] = heading._replace(role="unused" if spare else "nominal")
        elif heading.role in ("true", "nominal") and texts and is_name and len(headings) > 2:
            headings[i] = heading._replace(role="unused")  # "Bath" over "ice" and "oil"

    if not has("emf", "shown", "reading", "difference", ""):
        first = next((h for h in headings if h.role == "uncertainty"), None)
        if first and re.match(r"U(?![a-z]{2})", first.text, re.I) and not is_degrees(first.unit):
            recast("uncertainty", "emf")  # U is also the symbol of a voltage
    used = [
        i for i, heading in enumerate(headings) if heading.role not in ("unused", "uncertainty")
    ]
    if sorted(headings[i].role for i in used) in (["nominal", "true"], ["temperature", "true"]):
        # "Nominal; Actual": one of them is what was shown, and the words do not say which.
        for i, role in zip(used, ("temperature", ""), strict=True):
            headings[i] = headings[i]._replace(role=role, tags=frozenset({"temperature"}))
    first_used = next((i for i, h in enumerate(headings) if h.role != "unused"), 0)
    if not has("true", "temperature", "nominal"):
        if not headings[first_used].role:
            headings[first_used] = headings[first_used]._replace(role="temperature")
        elif has("emf"):
            recast("shown", "temperature", "read")  # "Measured temperature; EMF"
    if has("true") and has("shown", "reading") and not has("emf"):
        recast("temperature", "nominal")
    if not has("true"):
        recast("temperature", "true")
    if not has("true"):
        recast("nominal", "true")
    if has("emf"):
        recast("shown", "unused")
    return [h._replace(role="unused") if h.role in ("nominal", "table") else h for h in headings]


def _settle_open_column(
    grid: Grid, headings: list[Heading], place: int, defaults: Defaults
) -> tuple[tuple[str, ...], str]:
    """Settle the column whose heading leaves it open. Returns the choices, and the one taken."""
    heading, roles = headings[place], [h.role for h in headings]
    if "true" not in roles or "emf" in roles or "shown" in roles:
        if heading.role == "reading" and "true" not in roles:
            headings[place] = heading._replace(role="shown")
        return (), ""
    first = roles.index("true")
    own = [unit_of(cell.text) for cell in _cells(grid, place)]
    if heading.role == "reading":
        choices: tuple[str, ...] = ("emf", "shown")
    else:
        choices = tuple(MEANINGS) if not headings[first].tags - {"temperature"} else ()
        choices = choices or ("emf", "shown", *_SIGNS)
    if is_degrees(heading.unit) or "temperature" in heading.tags or any(map(is_degrees, own)):
        choices = choices[1:]
    elif any(map(is_voltage, own)):
        choices = choices[:1]
    if len(choices) == 1:
        meaning = choices[0]
    elif defaults.meaning in choices:
        meaning = defaults.meaning
    else:
        meaning = _evident(grid, headings, (first, place), choices, defaults) or ""
        called = f"“{heading.text}”" if heading.text else "the second column"
        meaning = meaning or _answer(grid, f"What is in {called}?", choices, None)
    if meaning in _SIGNS:
        headings[place] = heading._replace(role="difference", sign=meaning)
    else:
        headings[place] = heading._replace(role=meaning)
    if meaning == "true":
        headings[first] = headings[first]._replace(role="shown")
    return (choices, meaning) if len(choices) > 1 else ((), "")


def _evident(
    grid: Grid,
    headings: list[Heading],
    places: tuple[int, int],
    choices: tuple[str, ...],
    defaults: Defaults,
) -> str | None:
    """What the values show the second of ``places`` to be, if they leave no doubt."""
    degrees = _column(grid, headings, places[0], defaults).unit
    volts = grid.notes.volts or defaults.volts
    like_emf, near, small = [], [], []
    for row in grid.rows:
        try:
            t, text = value_of(row[places[0]].text, degrees), row[places[1]].text
            near.append(abs(value_of(text, degrees) - t) <= max(NEAR_DEGC, NEAR_SHARE * abs(t)))
            small.append(abs(value_of(text, degrees, difference=True)) <= SMALL_DEGC)
            emf = value_of(text, volts) + defaults.base.emf(defaults.junction)
            like_emf.append(not is_suspect(defaults.base, Point(t, emf)))
        except (ValueError, IndexError):
            continue  # the row is refused, with its line, when it is read
    if "emf" not in choices:
        return None
    if headings[places[1]].role == "reading":
        if near and all(near):
            return "shown" if "shown" in headings[places[1]].tags or not all(like_emf) else None
        return "emf" if all(like_emf) else None
    like_differences = all(small) and not grid.notes.junction  # a junction explains low emfs
    return "emf" if all(like_emf) or not (all(near) or like_differences) else None


def _settle_third_column(grid: Grid, headings: list[Heading], defaults: Defaults) -> None:
    """A last column without a name is an uncertainty, unless it is the difference of the others."""
    used = [heading for heading in headings if heading.role != "unused"]
    if len(used) == 2 and any(len(row) > len(headings) for row in grid.rows):
        if not grid.headings or used[1].role == "emf":
            headings.append(Heading(""))
    elif len(used) != 3:
        return
    if headings[-1].role or (headings[-1].text and headings[-1].unit is None):
        return
    role = "uncertainty"
    if {used[0].role, used[1].role} == {"true", "shown"}:
        try:
            rows = [
                [value_of(c.text, defaults.degrees, difference=True) for c in row[-3:]]
                for row in grid.rows
            ]
            if all(abs(abs(a - b) - abs(third)) < 1e-9 for a, b, third in rows):
                role = "difference"
        except ValueError:
            pass  # the row is refused, with its line, when it is read
    headings[-1] = headings[-1]._replace(role=role)


def _by_role(grid: Grid, headings: list[Heading]) -> dict[str, int]:
    found: dict[str, int] = {}
    for place, heading in enumerate(headings):
        role = ALIKE.get(heading.role, heading.role)
        if not role:
            called = f"The heading “{heading.text}”" if heading.text else f"Column {place + 1}"
            raise at_line(grid.heading_line, f"{called} does not say what it holds. {ADVICE}")
        if role != "unused" and found.setdefault(role, place) != place:
            if role == "difference":  # an error and a correction: the first will do
                continue
            raise at_line(
                grid.heading_line,
                f"“{headings[found[role]].text}” and “{heading.text}” seem to hold the same thing, "
                f"and only one can be used. {ADVICE}",
            )
    return found


def _stated_sign(grid: Grid, heading: Heading) -> str | None:
    """By a formula in the heading, else by a note on that word, else by the word itself."""
    words = heading.tags & DIFFERENCES
    if heading.sign:
        return heading.sign
    if noted := [grid.notes.signs[word] for word in words if word in grid.notes.signs]:
        return noted[0]
    return next(iter(words)) if len(words) == 1 and words <= set(_SIGNS) else None


def _answer(grid: Grid, question: str, choices: tuple[str, ...], given: str | None) -> str:
    if given in choices:
        return given
    offered = "; ".join(MEANINGS[choice] for choice in choices[:-1])
    message = f"{question} It could be {offered}; or {MEANINGS[choices[-1]]}."
    error = UnclearColumnError(message, line=grid.heading_line)
    error.question, error.choices = question, choices
    raise error


def _column(grid: Grid, headings: list[Heading], place: int, defaults: Defaults) -> Column:
    """A column without a unit has that of its kind in the other headings, or in the notes."""
    heading, notes = headings[place], grid.notes
    in_volts = [h for h in headings if h.role == "emf" or (h.role == "difference" and _is_emf(h))]
    if heading in in_volts or (heading.role == "uncertainty" and in_volts):
        stated, default = [*(h.unit for h in in_volts), notes.volts], defaults.volts
    else:
        absolute = [h.unit for h in headings if h.role in _ABSOLUTE]
        absolute += [_unit_in_rows(grid, i) for i, h in enumerate(headings) if h.role in _ABSOLUTE]
        stated, default = [*absolute, notes.degrees], defaults.degrees
    own = heading.unit or (notes.uncertainty_unit if heading.role == "uncertainty" else None)
    unit = next(filter(None, [own, *stated]), None)
    return Column(place, heading.text, unit or default, unit is None)


def _unit_in_rows(grid: Grid, place: int) -> Unit | None:
    """The unit of temperature that follows every value of a column, if one does."""
    units = {unit_of(cell.text) for cell in _cells(grid, place)}
    return units.pop() if len(units) == 1 and all(map(is_degrees, units)) else None


def _is_emf(heading: Heading) -> bool:
    return is_voltage(heading.unit) or (heading.unit is None and "emf" in heading.tags)


def _check_complete(grid: Grid, columns: dict[str, Column]) -> None:
    difference = columns.get("difference")
    in_volts = "emf" in columns or (difference is not None and is_voltage(difference.unit))
    given = columns.keys() & {"true", "shown", "emf", "difference"}
    if len(given) < 2 or (in_volts and "true" not in columns):
        raise at_line(
            grid.heading_line,
            "A certificate needs the true temperature, and the probe’s own emf or what it showed; "
            f"or one of those temperatures with a correction or an error. {ADVICE}",
        )
    temperature = columns.get("true") or columns["shown"]
    for unit, line in grid.notes.degrees_mentioned.items():
        if temperature.assumed and unit != temperature.unit:
            raise at_line(
                line,
                f"This speaks of {unit.symbol}, but the points would be read in "
                f"{temperature.unit.symbol}. Put the unit in a heading, as in Temperature "
                f"({unit.symbol}).",
            )
