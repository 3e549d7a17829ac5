"""Certificates as people type, paste or save them.

The stages are ``grid`` (find the table and the notes around it), ``headings`` and ``notes``
(understand the words), ``layout`` (which column is which) and ``rows`` (the numbers).
"""

from icepoint.calibration.certificate.editing import (
    FixedPoint,
    fixed_points,
    restate_points,
    write_points,
)
from icepoint.calibration.certificate.errors import MEANINGS, CertificateError, UnclearColumnError
from icepoint.calibration.certificate.reading import (
    Certificate,
    read_certificate,
    read_points,
    reading_text,
)
from icepoint.calibration.certificate.rows import LARGEST_UNCERTAINTY_MV

__all__ = [
    "LARGEST_UNCERTAINTY_MV", "MEANINGS", "Certificate", "CertificateError", "FixedPoint",
    "UnclearColumnError", "fixed_points", "read_certificate", "read_points", "reading_text",
    "restate_points", "write_points",
]  # fmt: skip
