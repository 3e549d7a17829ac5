"""One column's heading, understood word by word. A word that is not known is never passed over."""

import re
from itertools import pairwise
from typing import NamedTuple

from icepoint.calibration.certificate.cells import is_degrees, is_voltage, unit_named
from icepoint.calibration.certificate.errors import at_line
from icepoint.calibration.certificate.notes import Notes
from icepoint.calibration.certificate.vocabulary import (
    DIFFERENCES,
    TAGS,
    plain_text,
    sign_of_formula,
    words_of,
)
from icepoint.units import Unit

ADVICE = (
    "Head each column with Temperature, True, Shown, Correction, Error, EMF, Uncertainty or "
    "Junction, and its unit; or with Skip to leave it out."
)
#: Roles that say less than another, and stand for it if no column says more.
ALIKE = {"temperature": "true", "reading": "shown"}
_TYPE_LETTERS = set("bjknrs")


class Heading(NamedTuple):
    """``role`` is what the words say that the column holds, or "" if they do not say."""

    text: str
    role: str = ""
    unit: Unit | None = None
    tags: frozenset[str] = frozenset()
    sign: str | None = None  # of a difference: "correction" or "error", if a formula gives it


def read_heading(text: str, notes: Notes, line: int) -> Heading:
    """Understand ``text`` or refuse it. What it states for the whole table goes to ``notes``."""
    if text == "k":
        return Heading(text, "coverage")
    if re.search(r"[\ufffd?]\s?V", text):
        raise at_line(line, f"The unit in “{text}” is damaged. Write it again, as uV for instance.")
    unread = notes.unread_junction
    plain = notes.take_from_heading(plain_text(text), line)
    notes.unread_junction = unread
    words = words_of(plain)
    tags = frozenset(TAGS[word] for word in words if word in TAGS)
    per_degree = re.search(r"v\s?/\s?(°|deg|[ck]\b)", plain) and not re.match(r"v\s?/", plain)
    scatter = re.search(r"\b(standard|std)\W*(dev|err)|standardabweichung", plain)
    if "unused" in tags or per_degree or (scatter and not sign_of_formula(plain)):
        return Heading(text, "unused")
    if "coverage" in tags and "uncertainty" not in tags:
        return Heading(text, "coverage")

    units, unknown = _units_and_unknown(words, tags, notes, line)
    if unknown or len(units) > 1:
        fault = "two units"
        if unknown:
            fault = f"“{_as_written(unknown[0], text)}” is not a word or unit that fits here"
        raise at_line(line, f"The heading “{text}” is not understood: {fault}. {ADVICE}")
    unit, sign = next(iter(units), None), sign_of_formula(plain)
    role = _role(set(words), tags, unit, sign)
    if role is None:
        raise at_line(line, f"The heading “{text}” does not say one clear thing. {ADVICE}")
    if role == "uncertainty" and notes.coverage is None:
        notes.coverage = 2.0 if "expanded" in tags else 1.0 if "reference" in tags else None
    return Heading(text, role, unit, tags, sign)


def _units_and_unknown(
    words: list[str], tags: frozenset[str], notes: Notes, line: int
) -> tuple[set[Unit], list[str]]:
    named = [word for word in words if word not in TAGS and unit_named(word)]
    units, unknown = set(), []
    for previous, word in pairwise(["", *words]):
        others = [other for other in named if other != word]
        if word in _TYPE_LETTERS and (others or "emf" in tags):
            notes.name_type(word, line)  # "K (mV)" is type K
        elif word == "v" and any(is_voltage(unit_named(other)) for other in others):
            continue  # "V (mV)" is a voltage in millivolts
        elif word in named:
            units.add(unit_named(word))
        elif word not in TAGS and not _is_serial(previous, word):
            unknown.append(word)
    return {unit for unit in units if unit}, unknown


def _as_written(word: str, text: str) -> str:
    """Plain ``word`` as ``text`` spells it: Ω, and not ω."""
    spellings = (found for found in re.findall(r"[^\W\d_]+", text) if plain_text(found) == word)
    return str(next(spellings, word))


def _is_serial(previous: str, word: str) -> bool:
    """Whether ``word`` numbers a thing, as in "Probe 12" or "T1", and cannot be a scale factor."""
    if not word.isdigit():
        return False
    kind = TAGS.get(previous)
    return kind in ("device", "tested") or (len(word) == 1 and kind not in (None, "uncertainty"))


def _role(words: set[str], tags: frozenset[str], unit: Unit | None, sign: str | None) -> str | None:
    """What the column holds, or None if its words and its unit disagree."""
    if "uncertainty" in tags:
        return "uncertainty"
    if sign or tags & DIFFERENCES:
        return None if "junction" in tags else "difference"
    if "junction" in tags and not words & {"hot", "measuring"}:
        return None if is_voltage(unit) or "emf" in tags else "junction"
    if is_voltage(unit) or ("emf" in tags and unit is None):
        if "temperature" in tags and not words & {"t"}:
            return None
        return "table" if tags & {"reference", "nominal"} else "emf"
    if "emf" in tags and not words & {"output"}:
        return "difference" if words & {"e"} else None  # "E (°C)" is an error of some sign
    if tags & {"true", "reference"}:
        return None if "tested" in tags else "true"
    if "nominal" in tags:
        return "nominal"
    if tags & {"shown", "read", "tested", "device", "emf"}:
        return "shown" if is_degrees(unit) or "temperature" in tags else "reading"
    if "point" in tags:
        return "nominal" if unit or "temperature" in tags else "point"
    return "temperature" if "temperature" in tags else ""
