"""Units that are neither a voltage nor a temperature. They are recognised so as to be named."""

import re
from functools import lru_cache

from icepoint.logs.unit_names import NARROW

COUNTS = "counts"
#: The size of each unit of resistance, in ohms.
OHMS = {"Ω": 1.0, "kΩ": 1e3}
TIMES = ("ms", "s", "min", "h")

_OHM = r"(?:ohms?|[ωΩ]|î©|ом)"
_SPELLINGS = {
    "Ω": rf"{_OHM}(?: ?[24]w)?",
    "kΩ": rf"(?:k|kilo) ?{_OHM}",
    COUNTS: r"(?:adc |raw )?(?:counts?|codes?)|cts|lsbs?|adu|digits|hex",
    "mA": r"ma(?: ?[ad]c)?|milliamp\w*",
    "µA": r"[uµμ]a",
    "A": r"a|amps?|amperes?",
    "%": r"% ?(?:r\.?[hf]\.?)?|rh ?%|percent|pct|wt ?%",
    "ms": r"ms|msecs?|milliseconds?",
    "s": r"s|secs?|seconds?",
    "min": r"mins?|minutes?",
    "h": r"h|hrs?|hours?",
}
#: These are named as the file writes them. The last is any ratio, such as K/min or µV/mg.
_AS_WRITTEN = re.compile(
    r"[kmµμu]?(?:g|w|m|l)|[kmh]?(?:pa|bar|hz)|psi[ag]?|torr|rpm|pp[mb]|lux|db|cm|sccm|kwh"
    r"|(?:[^\w\s]?[cfk%]|[kmµμu]?[glwvmj]) ?/ ?(?:m?s|sec|min|h|hr|[mk]?g|m[2²]|[^\w\s]?[ck])",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_ENDING = re.compile(r"(?:(/|, ?| in )|[ _]|(?=[%Ω]))\s*([^\s_/,()\[\]]+)$")
#: Beside these words a lone letter is a channel or a type, and "min" is the minimum.
_THERMAL = re.compile(r"temp(?!s\b)|therm|probe|sensor|emf|volt|cj|(?<![a-z])(?:tc|ch|t\d)", re.I)

_ELECTRICAL = re.compile(r"current|strom|power|leistung|heat|load|^[ip](?![a-z])", re.IGNORECASE)


@lru_cache(maxsize=1024)
def foreign_unit_of(text: str) -> str:
    """The unit's symbol if ``text`` is such a unit and nothing else, or else an empty string.

    >>> [foreign_unit_of(text) for text in ("[Ohm]", "%RH", "mL/min", "mV")]
    ['Ω', '%', 'mL/min', '']
    """
    bare = " ".join(text.translate(NARROW).strip(' \t"()[]{}<>').split())
    for symbol, pattern in _SPELLINGS.items():
        if re.fullmatch(pattern, bare, re.IGNORECASE):
            return symbol
    return bare if _AS_WRITTEN.fullmatch(bare) else ""


def foreign_unit_in(name: str) -> str:
    """The foreign unit that a column's name states, in brackets or at its end.

    >>> [foreign_unit_in(name) for name in ("CJ (Ω)", "Mass/%", "loop_mA", "Probe (A)", "T min")]
    ['Ω', '%', 'mA', '', '']
    """
    name = name[:300].translate(NARROW).strip()
    thermal = bool(_THERMAL.search(name))
    if not _ELECTRICAL.search(name):  # "Zone (A)" names a channel
        name = re.sub(r"(?<![^\W_])[A-Z](?=[)\]]?$)", "", name)
    for text in _BRACKETED.findall(name):
        if (symbol := foreign_unit_of(text)) and not (thermal and _is_doubtful(text)):
            return symbol
    if ending := _ENDING.search(name):
        marked, text = ending.groups()
        if not _is_doubtful(text) or (marked and not thermal):
            return foreign_unit_of(text)
    symbol = foreign_unit_of(name)
    return symbol if symbol in (*OHMS, "mA", "%") or name.lower() == COUNTS else ""


def _is_doubtful(text: str) -> bool:
    letter = len(text) == 1 and text.isascii() and text.isalpha()
    return letter or text.lower() in ("min", "count", "code", "bar")
