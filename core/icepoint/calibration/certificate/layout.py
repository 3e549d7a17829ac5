"""Which column of a certificate is which, and in what unit: from its headings, or else asked."""

from typing import NamedTuple

from icepoint.calibration.cautions import is_suspect
from icepoint.calibration.certificate.cells import (
    is_degrees,
    is_voltage,
    unit_of,
    value_of,
)
from icepoint.calibration.certificate.errors import MEANINGS, UnclearColumnError, at_line
from icepoint.calibration.certificate.grid import Grid
from icepoint.calibration.certificate.headings import ADVICE, ALIKE, Heading
from icepoint.calibration.certificate.roles import SIGNS, place_roles, stated_sign
from icepoint.calibration.points import Point
from icepoint.sensor import Thermocouple
from icepoint.units import Unit

#: Two columns this close, in °C or as a share, may be a true and a shown temperature.
NEAR_DEGC, NEAR_SHARE = 10.0, 0.35
#: A column no larger than this, in °C, may be corrections or errors.
SMALL_DEGC = 5.0
_ABSOLUTE = ("true", "shown")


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
    headings = place_roles(grid)
    choices: tuple[str, ...] = ()
    meaning = ""
    if open_place := next((i for i, h in enumerate(headings) if h.role in ("", "reading")), None):
        choices, meaning = _settle_open_column(grid, headings, open_place, defaults)
    _settle_third_column(grid, headings, defaults)
    by_role = _by_role(grid, headings)
    sign = ""
    if "difference" in by_role and not ("emf" in by_role or {"true", "shown"} <= by_role.keys()):
        difference = headings[by_role["difference"]]
        sign = stated_sign(grid, difference) or ""
        if not sign:
            choices = SIGNS
            question = f"Is “{difference.text}” to be added to the reading, or taken from it?"
            sign = meaning = _answer(grid, question, choices, defaults.meaning)
    columns = {role: _column(grid, headings, place, defaults) for role, place in by_role.items()}
    _check_complete(grid, columns)
    unused = [h.text for h in headings if h.role == "unused" and h.text]
    return Layout(columns, len(headings), sign, choices, meaning, unused)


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
    own = [unit_of(cell.text) for cell in grid.column(place)]
    if heading.role == "reading":
        choices: tuple[str, ...] = ("emf", "shown")
    else:
        choices = tuple(MEANINGS) if not headings[first].tags - {"temperature"} else ()
        choices = choices or ("emf", "shown", *SIGNS)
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
    if meaning in SIGNS:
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
        stated, default = [*absolute, notes.degrees, _implied_degrees(headings)], defaults.degrees
    own = heading.unit or (notes.uncertainty_unit if heading.role == "uncertainty" else None)
    unit = next(filter(None, [own, *stated]), None)
    return Column(place, heading.text, unit or default, unit is None)


def _implied_degrees(headings: list[Heading]) -> Unit | None:
    """°C or °F from over the differences or junctions. K is also used beside values in °C."""
    units = (h.unit for h in headings if h.role in ("difference", "junction") and h.unit)
    return next((unit for unit in units if unit.name in ("C", "F")), None)


def _unit_in_rows(grid: Grid, place: int) -> Unit | None:
    """The unit of temperature that follows every value of a column, if one does."""
    units = {unit_of(cell.text) for cell in grid.column(place)}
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
