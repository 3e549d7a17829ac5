"""Random choices that are the same in every release. Python promises that only of ``random()``."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

Card = TypeVar("Card")
_WORD = 2**64


class Dice:
    """The SplitMix64 generator of Steele, Lea and Flood (2014)."""

    def __init__(self, seed: int) -> None:
        self._state = seed

    def word(self) -> int:
        self._state = z = (self._state + 0x9E3779B97F4A7C15) % _WORD
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % _WORD
        z = (z ^ z >> 27) * 0x94D049BB133111EB % _WORD
        return z ^ z >> 31

    def between(self, low: int, high: int) -> int:
        """A whole number, with both ends included."""
        return low + self.word() % (high - low + 1)

    def deal(self, cards: Sequence[Card]) -> Iterator[Card]:
        """Each card once in a random order, again and again."""
        while True:
            left = list(cards)
            while left:
                yield left.pop(self.between(0, len(left) - 1))
