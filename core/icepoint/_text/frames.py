"""Results as pandas DataFrames. pandas is optional, and is imported only here."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame


def pandas() -> Any:
    """The pandas module, or an ImportError that says how to get it."""
    try:
        import pandas
    except ImportError:
        raise ImportError("to_pandas() needs pandas: pip install 'icepoint[pandas]'.") from None
    return pandas


def data_frame(columns: Mapping[str, Any], **attrs: Any) -> DataFrame:
    """A DataFrame of ``columns``, by heading. The keywords, such as units, go in its ``attrs``."""
    frame: DataFrame = pandas().DataFrame(dict(columns))
    frame.attrs.update(attrs)
    return frame
