"""The text of a certificate, from a string, a path, bytes or an open file."""

import codecs
import os
import re

from icepoint.calibration.certificate.errors import CertificateError
from icepoint.files import File, read_bytes

LARGEST_FILE = 2_000_000  # bytes


def text_of(source: File | bytes) -> str:
    """A string is the text itself, unless it is one line that names a file."""
    if isinstance(source, str):
        named = re.fullmatch(r"[^\n\r;\t]{1,250}", source) and (
            re.search(r"\w\.[A-Za-z]{3,4}$", source) or os.path.isfile(source)  # noqa: PTH113
        )
        if not named:
            return source
    content = source if isinstance(source, bytes) else read_bytes(source, LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE or content.startswith((b"PK", b"%PDF", b"\xd0\xcf", b"\x89PNG")):
        raise CertificateError(
            "This is not a short text file. Copy the certificate’s table, or save it as CSV."
        )
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if content.count(0) > len(content) / 3:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")
