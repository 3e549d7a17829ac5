"""Units as instruments spell them, alone or inside a column's name."""

import re
from functools import lru_cache

from icepoint.units import EMF_UNITS, TEMPERATURE_UNITS, Unit

VOLTAGES = EMF_UNITS | {"nV": Unit("nV", "nV", 1e6)}
UNITS = VOLTAGES | TEMPERATURE_UNITS

#: Full-width letters, digits and brackets, as East Asian keyboards type them, to ASCII.
NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
NARROW |= str.maketrans("【】〔〕", "[][]")

#: A degree sign read in the wrong code page becomes a few characters beyond ASCII, such as "Â°",
#: "›" or "ø". Chinese and Japanese words are not taken for one, nor is the µ of µF.
_MANGLED = (
    r"(?-i:[\x80-\x9f\xa1-\xb4\xb6-\xff]|[^\w\s\x00-\x7f]|ƒ|В|в|ｰ|掳|簞|째){1,6}"
    r"|&deg;|&#176;|\\(?:xb0|u00b0|260)"
)
_DEGREE = rf"(?:{_MANGLED}|[*'o^]|\?{{1,2}}|deg(?:rees?|\.)?|grad)[ _]?"
_VOLT = r"[ -]?v(?:olts?)?(?:[ _]?dc)?"
_SPELLINGS = {
    "mV": rf"(?:m|milli){_VOLT}|мв",
    "uV": rf"(?:â?[uµμ]|î¼|mi[ck]ro){_VOLT}|мкв",
    "nV": rf"(?:n|nano){_VOLT}",
    "V": r"v(?:olts?)?(?:[ _]?dc)?|dcv",
    "C": rf"(?:{_DEGREE})?c(?:el[sc]ius)?|centigrade|℃|°с|癈",
    "F": rf"(?:{_DEGREE})?f(?:ah?renheit)?|℉|癋",
    "K": r"(?:°|deg ?)?k(?:elvins?)?",
    "R": r"(?:°|deg ?)r|rankine",
}
#: Matches any one unit, given ``re.IGNORECASE``.
UNIT = "|".join(_SPELLINGS.values())

_WORD = re.compile(rf"(?<![^\s_,;:/(\[{{<.-])(?:{UNIT})(?![^\s_,;:)\]}}>.-])", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_JOINED = re.compile(
    rf"(?<=[a-zA-Z0-9])(?:[mµμu]V|(?<=[Tt]emp)[CF]|[Dd]eg[CF]|(?:{_MANGLED})[CF]|[℃℉])(?![a-z/])"
)
#: A factor or ratio changes what the unit means: "mV x10", "(0.1 mV)", "10^-3 V", "µV/V".
_SCALED = re.compile(
    r"(?<![a-z])[x×*] ?10|10\^|\b1e[-+]?\d|[(\[] ?[-±\d.,/]+ ?[mµμu]?v|(?<![a-z])[mµμu]?v ?/"
    r"|\b\d+ [mµμu]v|10[⁻³⁶]",
    re.IGNORECASE,
)
#: In "Supply: 5 V" or "Ramp to 400 °C" the unit belongs to a setting, not to a column.
_SETTING = re.compile(
    r"(?:(?:[:=@]|\b(?:at|to|of|bei|bis|hold|ramp|set ?point|target|isotherm\w*) ) ?[-+±]?\d[\d.,]*"
    rf"|(?<![\w.])\d+[.,]\d+) ?(?:{UNIT})(?!\w)",
    re.IGNORECASE,
)
_TEMPERATURE_NAME = re.compile(r"temp|^t(?![a-z])|cj|ref|junc|amb|shown|logged", re.IGNORECASE)
_TYPE_NAME = re.compile(r"typ|(?<![a-z])tc(?![a-z])|thermo(?:c|el)", re.IGNORECASE)
_LETTERED = re.compile(r"(?:ch|chan|channel|input|probe|sensor|zone|phase|typ|type)[ _-]*$", re.I)


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """The unit, if ``text`` is that and nothing else.

    >>> [unit_of(text).name for text in ("[µV]", "Deg C", "VDC")], unit_of("100mV")
    (['uV', 'C', 'V'], None)
    """
    bare = " ".join(text.translate(NARROW).strip(' \t"()[]{}<>').lower().split())
    found = (name for name, pattern in _SPELLINGS.items() if re.fullmatch(pattern, bare))
    return UNITS.get(next(found, ""))


def bracketed_unit(name: str) -> Unit | None:
    """The one unit that ``name`` gives in brackets, as in ``101 (VDC)``."""
    units = {unit for text in _BRACKETED.findall(name) if (unit := unit_of(text))}
    if len(units) > 1 or _TYPE_NAME.search(name):
        units.discard(UNITS["K"])  # "TC1 (K)" names the type
    return units.pop() if len(units) == 1 else None


def unit_in(name: str) -> Unit | None:
    """The unit that a column's name states, if it clearly states one.

    >>> [unit_in(name).name for name in ("TC_mV_Avg", "U / µV", "Temp, °F (S/N 1)", "tempC")]
    ['mV', 'uV', 'F', 'C']
    >>> [unit_in(name) for name in ("Type K", "Channel C", "V_tc", "EMF (0.1 mV)")]
    [None, None, None, None]
    """
    name = name[:300].translate(NARROW)
    if _SCALED.search(name) or name.upper() == "N/C":  # not connected
        return None
    name = _SETTING.sub("", name)
    if unit := unit_of(name) or bracketed_unit(name):
        return unit
    units = {unit_of(word[0]) for word in _WORD.finditer(name) if _is_unit(word)}
    units = units or {unit_of(text) for text in _JOINED.findall(name)}
    return units.pop() if len(units) == 1 else None


@lru_cache(maxsize=1024)
def unit_in_cell(cell: str) -> Unit | None:
    """The unit in a cell of a column of units, which may also name the channel and the type.

    >>> [unit_in_cell(cell).name for cell in ("T1 KTemp F", "°C (K)", "DC mV", "Type K F")]
    ['F', 'C', 'mV', 'F']
    """
    if unit := unit_of(cell):
        return unit
    words = [word[0] for word in _WORD.finditer(cell[:100])] + _JOINED.findall(cell[:100])
    units = {unit_of(word) for word in words if word not in ("k", "K", "of")} - {None}
    return units.pop() if len(units) == 1 and not _SCALED.search(cell[:100]) else unit_in(cell)


def has_setting(text: str) -> bool:
    return bool(_SETTING.search(text[:300]))


def _is_unit(word: re.Match[str]) -> bool:
    """A single letter may also be a channel, a type or the symbol of a quantity."""
    before, after = word.string[: word.start()], word.string[word.end() :]
    if word[0] in ("of", "Of", "OF"):
        return False
    if word[0].lower() in ("volt", "volts") and not before:
        return not _BRACKETED.search(after)
    if len(word[0]) > 1:
        return True
    if not before or _LETTERED.search(before) or re.search(r"(?<![a-z])[a-z][ -]$", before):
        return False
    if word[0] in "kK":
        return bool(_TEMPERATURE_NAME.search(before)) and not _TYPE_NAME.search(word.string)
    return not after.strip(")]") or word[0] in "vV" or bool(_TEMPERATURE_NAME.search(before))


def is_voltage(unit: Unit) -> bool:
    return unit.name in VOLTAGES
