"""The plotted values as CSV or XLSX."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from icepoint._text.spreadsheets import Cell, Figure, csv_text, xlsx_job
from icepoint.curves.sampling import POINTS, Curve
from icepoint.files import File, name_of, write_bytes
from icepoint.jobs import finish


def to_bytes(
    curves: Curve | Iterable[Curve], format: str = "csv", *, captions: Iterable[str] = ()
) -> bytes:
    """The content of a file with two columns for each curve: its temperatures and its values.

    Parameters
    ----------
    curves : Curve, or several
        Those without samples are left out.
    format : {"csv", "xlsx"}
    captions : iterable of str
        Lines to stand above the headings.

    Raises
    ------
    ValueError
        For another format, or if no curve has samples.

    Examples
    --------
    >>> from icepoint.curves import emf
    >>> to_bytes(emf("K", window=(0, 799))).decode().splitlines()[:2]
    ['Temperature (°C),type K: EMF (mV)', '0,0']
    """
    held = [curve for curve in ([curves] if isinstance(curves, Curve) else curves) if curve.x.size]
    if not held:
        raise ValueError("No curve has values in this span.")
    rows = _rows(held, list(captions))
    if format == "csv":
        return csv_text(rows).encode()
    if format == "xlsx":
        return finish(xlsx_job({"Curves": rows}, POINTS))
    raise ValueError(f"Unknown format {format!r}. Choose from csv, xlsx.")


def save(curves: Curve | Iterable[Curve], file: File, format: str | None = None) -> None:
    """Write :func:`to_bytes` to a file.

    Parameters
    ----------
    curves : Curve, or several
    file : path or file object
    format : {"csv", "xlsx"}, optional
        By default the suffix of the file's name, or CSV if it has none.

    Examples
    --------
    >>> import io
    >>> from icepoint.curves import seebeck
    >>> save([seebeck("K"), seebeck("N")], io.StringIO())
    """
    _, dot, suffix = name_of(file).rpartition(".")
    write_bytes(file, to_bytes(curves, format or (suffix.lower() if dot else "csv")))


def _rows(curves: list[Curve], captions: list[str]) -> Iterator[list[Cell]]:
    for caption in captions:
        yield [caption]
    if captions:
        yield []
    headings: list[Cell] = []
    columns: list[list[float]] = []
    for curve in curves:
        headings += curve.headings[0], f"{curve.label}: {curve.headings[1]}"
        columns += curve.x.tolist(), curve.y.tolist()
    yield headings
    for values in zip_longest(*columns):
        yield [None if value is None else Figure(value) for value in values]
