"""What comes of the text and the choices in Calibrate: a probe, a question or a refusal."""

from collections.abc import Callable
from typing import NamedTuple

from icepoint import Calibration, calibration
from icepoint.notation import EntryError
from icepoint_app import prose
from icepoint_app.state import State

LINES = "lines"  # the kind of fit that has no degree


class Outcome(NamedTuple):
    certificate: calibration.Certificate | None = None
    probe: Calibration | None = None
    refusal: ValueError | None = None
    choices: tuple[str, ...] = ()  # the answers, if the refusal is a question

    @property
    def unfinished(self) -> bool:
        """Whether more typing could put the refusal right."""
        return isinstance(self.refusal, EntryError) and self.refusal.unfinished


def work_out(
    text: str,
    state: State,
    meaning: str,
    coverage: int,
    junction: Callable[[], float | None],
    degree: int | str,
    through_zero: bool,
) -> Outcome:
    if not text.strip():
        return Outcome()
    certificate = None
    try:
        certificate = calibration.read_certificate(
            text.encode(errors="replace"),  # as a string, what is typed could name a file
            state.type,
            unit=state.unit,
            emf_unit=state.emf_unit,
            coverage=coverage,
            reference=junction(),
            meaning=meaning or None,
        )
        probe = certificate.fit(
            None if degree == LINES else int(degree),
            interpolate=degree == LINES,
            through_zero=through_zero,
            unit=state.unit,
        )
    except calibration.UnclearColumnError as question:
        return Outcome(refusal=question, choices=question.choices)
    except ValueError as refusal:
        return Outcome(certificate, refusal=refusal)
    except Exception as fault:  # the last probe must not stay on show
        return Outcome(refusal=ValueError(prose.own_fault(fault)))
    return Outcome(certificate, probe)
