"""What the words in a column's name, or in a line's label, give away."""

import re

from icepoint.logs.foreign_units import foreign_unit_in, foreign_unit_of
from icepoint.logs.unit_names import has_setting, unit_in, unit_of

TIME_NAME = re.compile(
    r"time|zeit|temps\b|tiempo|tijd|date|datum|fecha|heure|elapsed|время|時|时|x_value"
    r"|^(?:t|t ?[_/] ?(?:m?s|min|h))$|(?<![a-z])(?:millis|seconds|secs?|minutes|hours|epoch)\b"
    r"|^ms$|^s$|^min$|[(\[](?:m?s|min|h)[)\]]",
    re.IGNORECASE,
)
COUNTER_NAME = re.compile(
    r"^(?:#|n[or]?\.?|i|id|idx|index|row|line|count(?:er)?|unnamed: 0|place|"
    r"(?:record|scan|sample|sweep|point|reading(?=.))s?[ _]?(?:#|no\.?|num\w*)?|number)$",
    re.IGNORECASE,
)
JUNCTION_NAME = re.compile(
    r"cj|(?<![a-z])t?rj|cold|junc|(?<![a-z])t?ref|ptemp|panel|terminal|internal|(?<![a-z])t?amb"
    r"|board|chip|room|vergleich|kaltstelle|klemme",
    re.IGNORECASE,
)
TEMPERATURE_NAME = re.compile(r"(?<!\bat)temp(?!s\b|o\b)|温度|темп", re.IGNORECASE)
VOLTAGE_NAME = re.compile(r"emf|volt|spannung", re.IGNORECASE)
#: Quantities that a thermocouple does not give.
FOREIGN_NAME = re.compile(
    r"weight|mass(?![a-df-z])|gewicht|flow|pressure|druck|power|speed|resistance|humid"
    r"|feuchte|duty|(?<![a-z])ror(?![a-z])",
    re.IGNORECASE,
)
CHANNEL_NAME = re.compile(
    r"(?<![a-z])(?:ch|chan|channel|kanal|canal|voie|sensor|probe|f[uü]e?hler|tc|thermocouple|input"
    r"|id|name|tag|topic|entity|address|device|location|zone|parameter|variable|signal|series)"
    r"(?:[ _]?(?:id|name|no\.?|nr\.?|num(?:ber)?|#))?$",
    re.IGNORECASE,
)
UNIT_LABEL = re.compile(r"unit(?!ed|y)|einheit|unidad|単位|单位", re.IGNORECASE)
#: The first cell of a line that gives a setting or a total, not a reading.
SETTING_LABEL = re.compile(
    r"[:=]\s*$|gain|offset|range|scal[ei]|ratio|span|limit|alarm|interval|rate\b|samples|points"
    r"|records|readings|rows|lines|duration|serial|version|checksum|crc|batter|^x0$|^delta|slope",
    re.IGNORECASE,
)
_VALUE_NAME = re.compile(
    r"value|reading|wert|signal|(?<![a-z])(?:(?:ch|channel|ai|tc|t)[ _-]?\d+|tc|adc|raw)(?![a-z])",
    re.IGNORECASE,
)
_SENTENCE = re.compile(r"[a-z]:\\|://|^\d+: |(?:\b[a-z]+ ){7}", re.IGNORECASE)


def is_any_unit(cell: str) -> bool:
    return bool(unit_of(cell) or foreign_unit_of(cell))


def is_quantity(name: str) -> bool:
    patterns = (TIME_NAME, TEMPERATURE_NAME, VOLTAGE_NAME, FOREIGN_NAME, _VALUE_NAME)
    return any(pattern.search(name) for pattern in patterns)


def is_telling(name: str) -> bool:
    """Whether ``name`` is evidence of a heading: it has a unit, or says what is measured.

    >>> [is_telling(name) for name in ("Zeit", "U [mV]", "CH1", "ready", "1: Ramp to 400 °C")]
    [True, True, True, False, False]
    """
    if not name or is_sentence(name) or is_setting(name):
        return False
    united = unit_in(name) or foreign_unit_in(name) or foreign_unit_of(name)
    return bool(united or is_quantity(name) or COUNTER_NAME.match(name))


def is_setting(cell: str) -> bool:
    """Whether ``cell`` gives a value, as "Hold 400 °C" does, and no unit of a column."""
    return has_setting(cell) and not unit_in(cell)


def is_sentence(cell: str) -> bool:
    """Whether ``cell`` is prose, a path or a numbered step, which no column is called."""
    return bool(_SENTENCE.search(cell[:300]))
