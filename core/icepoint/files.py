"""Reading and writing by path or by file object, and names that are safe for a download."""

import os
import stat
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, TypeAlias

from icepoint._text.spreadsheets import file_name

__all__ = ["File", "file_name", "name_of", "protect_inputs", "read_bytes", "write_bytes"]

#: A path, or a file that is open in text or binary mode.
File: TypeAlias = str | os.PathLike[str] | IO[Any]


def name_of(file: File) -> str:
    """The name of ``file`` without its folder, or "" if it has none.

    Parameters
    ----------
    file : path or file object

    Examples
    --------
    >>> import io
    >>> name_of("runs/kiln.csv"), name_of(io.BytesIO())
    ('kiln.csv', '')
    """
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(name).name if isinstance(name, str | os.PathLike) else ""


def read_bytes(file: File, most: int = -1) -> bytes:
    """The content of ``file``. Text is given as UTF-8, and an open file is left open.

    Parameters
    ----------
    file : path or file object
    most : int, optional
        Stop after this many bytes (characters, in text mode). Ask for one more than a limit to
        learn whether the file is over it.

    Raises
    ------
    OSError
        If the file cannot be read.
    TypeError
        If ``file`` is neither a path nor a file.

    Examples
    --------
    >>> import io
    >>> read_bytes(io.StringIO("4.096"))
    b'4.096'
    """
    if isinstance(file, str | os.PathLike):
        with Path(file).open("rb") as opened:
            return opened.read(most)
    if not hasattr(file, "read"):
        raise TypeError(f"Expected a path or an open file, but found {type(file).__name__}.")
    content = file.read(most)
    return content.encode(errors="replace") if isinstance(content, str) else bytes(content)


def write_bytes(file: File, content: bytes | Iterable[bytes]) -> None:
    """Write ``content``. A path ends up either whole or untouched; an open file is left open.

    Parameters
    ----------
    file : path or file object
    content : bytes, or an iterable of them
        For a file in text mode, each part must be UTF-8.

    Raises
    ------
    OSError
        If the file cannot be written.
    TypeError
        If ``file`` is in text mode and ``content`` is not text.

    Examples
    --------
    >>> import io
    >>> out = io.StringIO()
    >>> write_bytes(out, [b"4.", b"096"])
    >>> out.getvalue()
    '4.096'
    """
    parts = [content] if isinstance(content, bytes) else content
    if isinstance(file, str | os.PathLike):
        _replace(Path(file), parts)
    elif not hasattr(file, "write"):
        raise TypeError(f"Expected a path or an open file, but found {type(file).__name__}.")
    elif hasattr(file, "encoding"):
        try:
            file.writelines(part.decode() for part in parts)
        except UnicodeDecodeError:
            raise TypeError('This format is not text. Open the file with mode "wb".') from None
    else:
        file.writelines(parts)


def protect_inputs(output: File | None, *inputs: File | None) -> None:
    """Refuse an ``output`` that is one of ``inputs``, under any name or link.

    Parameters
    ----------
    output, *inputs : path, file object or None
        Whatever is not a file on disk is passed over.

    Raises
    ------
    ValueError
        If writing ``output`` would destroy an input.

    Examples
    --------
    >>> protect_inputs(__file__, __file__)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    ValueError: ...files.py is an input, and is never overwritten. Name another file.
    """
    written = _identity(output)
    if written is not None and written in map(_identity, inputs):
        name = output if isinstance(output, str | os.PathLike) else "The output"
        raise ValueError(f"{name} is an input, and is never overwritten. Name another file.")


def _identity(file: File | None) -> tuple[int, int] | None:
    """The device and inode of a regular file."""
    if file is None:
        return None
    try:
        if isinstance(file, str | os.PathLike):
            status = Path(file).stat()
        else:
            status = os.fstat(file.fileno())
    except (OSError, ValueError, AttributeError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _replace(path: Path, parts: Iterable[bytes]) -> None:
    """Write beside ``path``, then rename."""
    if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
        with path.open("wb") as file:
            file.writelines(parts)
        return
    target = path.resolve()
    partial = target.with_name(f".icepoint-{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as file:
            file.writelines(parts)
        if target.exists():
            target.open("ab").close()  # a read-only file is refused, as by a plain write
            partial.chmod(stat.S_IMODE(target.stat().st_mode))
        partial.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        partial.unlink(missing_ok=True)
