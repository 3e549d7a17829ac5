"""What is raised for a certificate that cannot be read, or that leaves a question open."""

from icepoint._text.entered_numbers import EntryError

#: What a column of unclear meaning may hold, and how to offer that to a person.
MEANINGS = {
    "emf": "the probe’s emf",
    "shown": "the temperature shown",
    "true": "the true temperature",
    "correction": "a correction: true − shown",
    "error": "an error: shown − true",
}


class CertificateError(EntryError):
    """Text that is not a list of points. ``line`` counts from 1, and is 0 for the whole text."""

    def __init__(self, message: str, unfinished: bool = False, line: int = 0) -> None:
        super().__init__(message, unfinished)
        self.line = line


class UnclearColumnError(CertificateError):
    """A column that could hold several things. Give one of ``choices`` as ``meaning``.

    ``question`` asks which, without the list of them that the message adds.
    """

    question = ""
    choices: tuple[str, ...] = ()


def at_line(number: int, message: object, unfinished: bool = False) -> CertificateError:
    return CertificateError(f"Line {number}: {message}", unfinished, number)
