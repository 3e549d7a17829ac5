"""How large a log may be, and the error for one that cannot be read."""

MAX_BYTES = 100_000_000
MAX_ROWS = 2_000_000
MAX_COLUMNS = 2000
MAX_CELLS = 100_000_000  # short rows are padded, so bytes alone do not bound this
MAX_UNPACKED_BYTES = 1_000_000_000  # of a workbook's sheets, which are never held whole
MAX_PACKING = 50  # sheets of readings shrink by less than this when they are zipped


class LogError(ValueError):
    """A file that cannot be read as a log."""


def check_size(size: int, what: str = "The file is") -> None:
    """Refuse ``size`` bytes if that is too many. Call it before loading a file.

    Parameters
    ----------
    size : int
    what : str
        The start of the message.

    Raises
    ------
    LogError

    Examples
    --------
    >>> check_size(100_000_000)
    """
    if size > MAX_BYTES:
        raise LogError(f"{what} larger than the limit of {MAX_BYTES // 10**6} MB. Split it up.")


def check_unpacked(size: int, packed: int) -> None:
    """Refuse a workbook that unpacks to ``size`` bytes, unless those can be a long log."""
    if size > MAX_PACKING * packed:
        check_size(size, "Unpacked, the workbook is")
    if size > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise LogError(f"Unpacked, the workbook is larger than the limit of {limit} MB. Use CSV.")


def check_shape(rows: int, columns: int = 1) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise LogError(f"The file has more than the limit of {limit:,} {what}. Split it up.")
