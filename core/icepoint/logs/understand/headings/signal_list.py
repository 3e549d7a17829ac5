"""Columns that are named in a numbered list above the data, one to a line."""

from __future__ import annotations

import re
from collections import defaultdict

from icepoint.logs.cells import TIME
from icepoint.logs.understand.headings.joining import Heading
from icepoint.logs.understand.names import is_telling
from icepoint.logs.understand.pattern import Pattern

#: Groups: the list's word, the number and the name, in "Sig2<tab>Weight (mg)" or "# Column 2: U".
_ENTRY = re.compile(r"""\W*([^\W\d]*)[ _#.(\[]*(\d{1,3})[\s)\]"]*[\s:=,;.)-][\s"]*([^\W\d].*)""")
_OF_COLUMNS = re.compile("col|sig|field|spalte|var", re.IGNORECASE)


def listed_names(preamble: list[str], pattern: Pattern, width: int) -> Heading | None:
    """The heading that a list gives, if it has an entry for each of ``width`` columns."""
    lists: dict[str, dict[int, tuple[int, str]]] = defaultdict(dict)
    for index, line in enumerate(preamble):
        if entry := _ENTRY.fullmatch(line[:300]):
            name = " ".join(re.sub(r'[;,"]', " ", entry[3]).split())
            lists[entry[1].lower()][int(entry[2])] = index, name
    untimed = len(pattern.kinds) - len(pattern.kinds.lstrip(TIME))
    for word, entries in lists.items():
        names = [name for _, name in entries.values()]
        counted = list(entries) in (list(range(len(names))), list(range(1, len(names) + 1)))
        told = 2 * sum(map(is_telling, names)) >= len(names) > 1 or _OF_COLUMNS.match(word)
        if counted and told and len(names) in (width, width - untimed):
            names = [""] * (width - len(names)) + names
            return Heading([names], names, None, {index: [] for index, _ in entries.values()})
    return None
