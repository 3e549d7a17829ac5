"""Practice sheets with their table excerpts and their keys. Start from :func:`worksheet`."""

from icepoint.worksheets.excerpts import Excerpt
from icepoint.worksheets.questions import EDITION, TOPICS, TYPES, Question
from icepoint.worksheets.sheet import MOST_QUESTIONS, MOST_SEED, Worksheet, worksheet
from icepoint.worksheets.wording import Exercise

__all__ = [
    "EDITION", "MOST_QUESTIONS", "MOST_SEED", "TOPICS", "TYPES",
    "Excerpt", "Exercise", "Question", "Worksheet", "worksheet",
]  # fmt: skip
