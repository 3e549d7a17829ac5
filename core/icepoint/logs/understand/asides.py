"""Lines that are not data: what each is, and whether it could be data after all."""

from __future__ import annotations

import re

from icepoint.logs.cells import NUMBER, TIME, Row, is_comment, is_rule, is_statistic, kind
from icepoint.logs.lines import Role
from icepoint.logs.split import Continued, Omitted, Unsplit
from icepoint.logs.understand.headings.joining import is_unit_row
from icepoint.logs.understand.names import SETTING_LABEL, UNIT_LABEL
from icepoint.logs.understand.structure import Structure
from icepoint.logs.unit_names import bracketed_unit, unit_in, unit_of


class Asides:
    """Recognises the lines that stand beside the data, by what the preamble was like."""

    def __init__(self, structure: Structure, delimiter: str | None) -> None:
        self.structure, self.pattern, self.delimiter = structure, structure.pattern, delimiter
        heading = structure.heading
        self._known = {words(row) for row in structure.preamble}
        #: The first word of each line of the preamble.
        self.labels = {known[0] for known in self._known if known}
        self._heading = words(heading.names) if heading.index is not None else None
        self._heading_line = None
        if heading.index is not None and heading.index < structure.start:
            self._heading_line = words(structure.preamble[heading.index])

    def role(self, row: Row) -> Role | None:
        """What ``row`` is, if it shows that by itself."""
        for special, role in ((Continued, Role.CONTINUATION), (Omitted, Role.ASKED)):
            if isinstance(row, special):
                return role
        if isinstance(row, Unsplit):
            return Role.MESSAGE
        if is_rule(row):
            return Role.BLANK
        if is_comment(row):
            return Role.COMMENT
        if self.repeats_heading(row):
            return Role.REPEATED
        if any(map(is_statistic, row)) and not self.pattern.resembles(row):
            return Role.STATISTIC
        if not (found := words(row)):
            return Role.MESSAGE  # only a time
        known = found in self._known or (len(found) > 1 and found[0] in self.labels)
        return Role.REPEATED if known else None

    def above_the_data(self, index: int) -> Role:
        """The role of a line of the preamble."""
        heading, row = self.structure.heading, self.structure.preamble[index]
        if (lined_up := heading.lines.get(index)) is not None:
            asked = bool(lined_up) and lined_up is heading.units
            units = index != heading.index and is_unit_row(lined_up, self.pattern.numbers)
            return Role.UNITS if asked or units else Role.HEADING
        if isinstance(row, Omitted):
            return Role.ASKED
        return (
            Role.BLANK
            if is_rule([self.structure.texts[index]]) or (row and is_rule(row))
            else Role.PREAMBLE
        )

    def could_be_data_above(self) -> list[int]:
        """The lines above the data that look like it, or that have readings under its heading."""
        structure, pattern = self.structure, self.pattern
        names = structure.heading.index
        first = 0 if not pattern.lead else structure.start if names is None else names
        return [
            i + 1
            for i, row in enumerate(structure.preamble)
            if i not in structure.heading.lines
            and (
                (i >= first and pattern.fits(row))
                or (i == structure.start - 1 and names is None and pattern.resembles(row))
                or (i > (names or 0) and names is not None and self.is_like_data(row))
            )
        ]

    def is_like_data(self, row: Row) -> bool:
        """Whether ``row`` has numbers where the data has them, and no label that explains them."""
        if isinstance(row, Unsplit):
            return row.has_readings
        pattern = self.pattern
        label = next((cell for cell in row if cell.strip()), "")
        if is_comment(row) or is_statistic(label) or SETTING_LABEL.search(label):
            return False
        places = [i for i in pattern.numbers if i != pattern.lead] or pattern.numbers
        if pattern.starts_with_reading(row):
            return True
        return 2 * pattern.found(row, places).count(NUMBER) >= len(places)

    def repeats_heading(self, row: Row) -> bool:
        return words(row) in (self._heading, self._heading_line)

    def is_other_heading(self, row: Row) -> bool:
        """Whether ``row`` gives the columns new names or units."""
        found = words(row)
        if not found or found in self._known or found == self._heading or self.delimiter == "pairs":
            return False
        if NUMBER in self.pattern.found(row, self.pattern.numbers):
            return False
        units = any(unit_of(w) or bracketed_unit(w) or self._renames_unit(w) for w in found)
        if is_comment(row) or len(row) < len(self.pattern.kinds):
            return False
        shared = set(found) & set(self._heading or ())
        if found[0] in self.labels and not shared and not UNIT_LABEL.search(found[0]):
            return units and all(unit_of(word) for word in found[1:]) and len(found) > 1
        return units or (bool(shared) and len(found) >= len(self._heading or ()))

    def _renames_unit(self, cell: str) -> bool:
        """Whether ``cell`` is a column's name but for the unit, as "Temp in F" is "Temp in C"."""
        stems = {name.rpartition(" ")[0] for name in self._heading or ()} - {""}
        return cell.rpartition(" ")[0] in stems and unit_in(cell) is not None


def words(row: Row) -> tuple[str, ...]:
    """A row without its padding and times, to recognise it when it comes again."""
    return tuple(" ".join(cell.split()) for cell in row if cell.strip() and kind(cell) != TIME)


def heads_statistics(row: Row) -> bool:
    cells = [cell for cell in row if cell.strip()]
    bare = NUMBER not in map(kind, cells) and not re.search("[:=] *[-+0-9]", "".join(cells))
    return bare and not is_comment(row) and 2 * sum(map(is_statistic, cells)) >= len(cells)
