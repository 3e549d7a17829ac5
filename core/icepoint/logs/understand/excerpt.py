"""The lines of a file that are kept to show how it was read."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from icepoint.logs.cells import Row
from icepoint.logs.lines import Line, LineAccount, Role

AT_EACH_END = 8
MOST_DOUBTFUL = 12
HELD_LINES = 300  # at the end of a chunk, whose roles may not be settled yet
LONGEST_TEXT, MOST_CELLS = 400, 60


class Excerpt:
    """Sees a file go by in chunks. ``heading`` are the numbers of the heading's lines."""

    def __init__(self, account: LineAccount, first_data_line: int, heading: list[int]) -> None:
        self._account = account
        self._chunks: deque[tuple[int, list[str] | None, list[Row]]] = deque(maxlen=2)
        self._kept: dict[int, tuple[str, tuple[str, ...]]] = {}
        self._next = 1
        around = range(first_data_line - AT_EACH_END, first_data_line + 5)
        self._start = [*range(1, AT_EACH_END + 1), *heading[:MOST_CELLS], *around]

    def see(self, texts: list[str] | None, rows: list[Row]) -> None:
        """Call it after the account has the chunk. A workbook has no ``texts``."""
        self._chunks.append((self._next, texts, rows))
        self._keep(self._start + self._doubtful(self._next - 1))
        self._next += len(rows)
        rows = rows[-HELD_LINES:]
        self._chunks[-1] = self._next - len(rows), texts and texts[-HELD_LINES:], rows

    def close(self) -> list[Line]:
        account, last_row = self._account, self._account.roles.rfind(Role.ROW) + 1
        self._keep(self._doubtful(len(account)))
        self._keep(range(last_row - 2, last_row + 4))
        self._keep(range(len(account) - AT_EACH_END // 2, len(account) + 1))
        doubtful = {*account.like_data, *account.unsure}
        return [
            Line(number, text, cells, account.role(number), number in doubtful)
            for number, (text, cells) in sorted(self._kept.items())
        ]

    def _doubtful(self, start: int) -> list[int]:
        """With the first lines after ``start`` that the user left out, to take them back."""
        account = self._account
        asked: list[int] = []
        while len(asked) < MOST_DOUBTFUL and (start := account.roles.find(Role.ASKED, start) + 1):
            asked.append(start)
        return account.like_data[:MOST_DOUBTFUL] + account.unsure[:MOST_DOUBTFUL] + asked

    def _keep(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            for first, texts, rows in self._chunks:
                if 0 <= (index := number - first) < len(rows):
                    cells = tuple(cell.strip()[:LONGEST_TEXT] for cell in rows[index][:MOST_CELLS])
                    text = "\t".join(cells) if texts is None else texts[index]
                    self._kept[number] = text[:LONGEST_TEXT], cells
