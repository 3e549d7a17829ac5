"""Reference tables for any span and step. Cells are computed only when their rows are asked for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from icepoint._numerics.inverse import Stretch
from icepoint._text.shown_numbers import fixed, plain
from icepoint.errors import RangeError
from icepoint.sensor import Thermocouple
from icepoint.units import temperature_unit, voltage_unit

if TYPE_CHECKING:
    from icepoint.sensor import Array, Values

MOST_VALUES = 200_000
MOST_PLACES = 10  # decimals of a start or a step
ACROSS = 10
TEMPERATURE_DIGITS = 2
DEFAULT_STEP_MV = 0.01

#: The solutions in one cell: none (empty), one, or two for type B.
Entry: TypeAlias = tuple[float, ...]


class TableRequest(NamedTuple):
    """What to tabulate. ``start``, ``stop`` and ``step`` are in the unit of the first column."""

    sensors: Sequence[Thermocouple]
    direction: str = "emf"  # what the cells hold: "emf" or "temperature"
    start: float | None = None
    stop: float | None = None
    step: float | None = None
    unit: str = "C"
    emf_unit: str = "mV"
    reference: float | None = None
    digits: int | None = None
    layout: str = "grid"  # or "list", which several sensors always get


class Span(NamedTuple):
    start: float
    stop: float
    step: float


class Block(NamedTuple):
    """Rows of text under one set of headings. A grid's negative rows have their own."""

    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


class Section(NamedTuple):
    """Rows under one set of headings, as positions on the table's axis."""

    headings: tuple[str, ...]
    rows: range  # the position at which each row starts
    offsets: tuple[int, ...]  # of each cell from there


def default_span(request: TableRequest) -> Span:
    """The span of ``request``. What it leaves out is the widest that falls on whole steps.

    >>> from icepoint import thermocouple
    >>> default_span(TableRequest([thermocouple("K")], unit="F"))
    Span(start=-454.0, stop=2501.0, step=1.0)
    """
    if not request.sensors:
        raise ValueError("Choose at least one type.")
    if request.direction not in ("emf", "temperature"):
        raise ValueError(f"Unknown direction {request.direction!r}. Choose from emf, temperature.")
    step = request.step
    if step is None:
        step = DEFAULT_STEP_MV * voltage_unit(request.emf_unit).scale
        step = 1.0 if request.direction == "emf" else step
    if not 10.0**-MOST_PLACES <= step < 1e9:
        raise ValueError(f"The step must be greater than zero, from {plain(10.0**-MOST_PLACES)}.")
    ranges = [_covered(sensor, request) for sensor in _usable(request)]
    first = math.ceil(min(low for low, _ in ranges) / step - 1e-10)
    last = math.floor(max(high for _, high in ranges) / step + 1e-10)
    start = float(first * _decimal(step)) if request.start is None else request.start
    stop = float(last * _decimal(step)) if request.stop is None else request.stop
    return Span(start, stop, float(_decimal(step)))


class Table:
    """A checked request, with its ``title``, ``captions`` and ``row_count``.

    >>> from icepoint import thermocouple
    >>> table = Table(TableRequest([thermocouple("K")], start=-11, stop=2))
    >>> for block in table.blocks():
    ...     print(block.headings[:4], [row[:4] for row in block.rows])
    ('°C', '0', '-1', '-2') [('-10', '-0.392', '-0.431', ''), ('0', '0.000', '-0.039', '-0.079')]
    ('°C', '0', '1', '2') [('0', '0.000', '0.039', '0.079')]
    """

    def __init__(self, request: TableRequest) -> None:
        if request.layout not in ("grid", "list"):
            raise ValueError(f"Unknown layout {request.layout!r}. Choose from grid, list.")
        self.request = request
        self.sensors = tuple(request.sensors)
        self.layout = request.layout if len(self.sensors) == 1 else "list"
        self.forward = request.direction == "emf"
        degrees, volts = temperature_unit(request.unit), voltage_unit(request.emf_unit)
        self.axis_unit, self.cell_unit = (degrees, volts) if self.forward else (volts, degrees)
        self.span = default_span(request)
        self._check_span()
        start, stop, step = map(_decimal, self.span)
        self.count = int((stop - start) // step) + 1  # of positions on the axis
        self._check_size()
        self.axis_digits = max(_places(start), _places(step))
        self._start, self._step = (int(x.scaleb(self.axis_digits)) for x in (start, step))
        self.digits = tuple(self._digits(sensor) for sensor in self.sensors)
        self.title = self._title()
        self.captions = self._captions()
        self.sections = self._grid() if self.layout == "grid" else self._list()
        self.row_count = sum(len(section.rows) for section in self.sections)

    def axis(self, position: int) -> float:
        """The first column's value. It is counted in whole numbers, so steps cannot drift."""
        return float((self._start + position * self._step) / 10**self.axis_digits)

    def blocks(self, start: int = 0, stop: int | None = None) -> list[Block]:
        """Rows ``start`` to ``stop`` as text, like a slice."""
        digits = self.cell_digits
        return [
            Block(
                headings,
                [(fixed(x, self.axis_digits), *map(cell_text, row, digits)) for x, row in rows],
            )
            for headings, rows in self.numbers(start, stop)
        ]

    @property
    def cell_digits(self) -> tuple[int, ...]:
        """The decimals of each column after the first."""
        return self.digits * ACROSS if self.layout == "grid" else self.digits

    def numbers(
        self, start: int = 0, stop: int | None = None
    ) -> list[tuple[tuple[str, ...], list[tuple[float, list[Entry]]]]]:
        """:meth:`blocks` before formatting: headings, and each row's axis value and entries."""
        start, stop, _ = slice(start, stop).indices(self.row_count)
        found = []
        for headings, everything, offsets in self.sections:
            rows = everything[max(start, 0) : max(stop, 0)]
            start, stop = start - len(everything), stop - len(everything)
            if rows:
                positions = [row + offset for row in rows for offset in offsets]
                columns = [iter(self.entries(sensor, positions)) for sensor in self.sensors]
                cells = [
                    (self.axis(row), [next(column) for column in columns for _ in offsets])
                    for row in rows
                ]
                found.append((headings, cells))
        return found

    def entries(self, sensor: Thermocouple, positions: Sequence[int]) -> list[Entry]:
        xs = [self.axis(i) if 0 <= i < self.count else math.nan for i in positions]
        values = self.evaluate(sensor, xs).tolist()
        return [
            self._solutions(sensor, x) if math.isnan(value) else (value,)
            for x, value in zip(xs, values, strict=True)
        ]

    def evaluate(self, sensor: Thermocouple, xs: Values) -> Array:
        """The cells' quantity at any axis values, or NaN where it has no single value."""
        convert = sensor.emf if self.forward else sensor.temperature
        r = self.request
        return convert(xs, r.reference, unit=r.unit, emf_unit=r.emf_unit, out_of_range="nan")

    def _solutions(self, sensor: Thermocouple, x: float) -> Entry:
        if self.forward or math.isnan(x) or sensor.branches[0] is None:
            return ()
        r = self.request
        try:
            return sensor.temperatures(x, r.reference, unit=r.unit, emf_unit=r.emf_unit)
        except RangeError:
            return ()

    def _check_span(self) -> None:
        (start, stop, _), r = self.span, self.request
        if not (math.isfinite(start) and math.isfinite(stop)):
            raise ValueError("The start and the end of a table must be finite numbers.")
        if len(self.sensors) == 1:
            convert = self.sensors[0].emf if self.forward else self.sensors[0].temperatures
            for x in (start, stop):
                convert(x, r.reference, unit=r.unit, emf_unit=r.emf_unit)
        symbol = self.axis_unit.symbol
        if start > stop:
            raise ValueError(
                f"The start, {plain(start)} {symbol}, is above the end, {plain(stop)} {symbol}."
            )
        if len(self.sensors) > 1:
            lows, highs = zip(*(_covered(sensor, r) for sensor in _usable(r)), strict=True)
            if start > max(highs) or stop < min(lows) or max(-start, stop) > 1e9:
                raise ValueError(
                    f"{plain(start)} to {plain(stop)} {symbol} is outside the range of these "
                    f"types, which together run from {plain(min(lows), 6)} to "
                    f"{plain(max(highs), 6)} {symbol}."
                )

    def _check_size(self) -> None:
        values = self.count * len(self.sensors)
        if values > MOST_VALUES:
            raise ValueError(
                f"That table would hold {values:,} values, and the limit is {MOST_VALUES:,}, "
                "beyond which a browser stalls. Take a larger step or a shorter span."
            )

    def _digits(self, sensor: Thermocouple) -> int:
        digits = self.request.digits
        if digits is None:
            return sensor.emf_digits(self.request.emf_unit) if self.forward else TEMPERATURE_DIGITS
        most = sensor.emf_digits(self.request.emf_unit) + 6 if self.forward else 6
        if digits not in range(most + 1):
            raise ValueError(f"The number of decimals must be from 0 to {most}.")
        return int(digits)

    def _title(self) -> str:
        names = ", ".join(sensor.name for sensor in self.sensors)
        cells, axis = ("emf", "temperature") if self.forward else ("temperature", "emf")
        return (
            f"{names[0].upper()}{names[1:]}: {cells} in {self.cell_unit.symbol} "
            f"against {axis} in {self.axis_unit.symbol}"
        )

    def _captions(self) -> tuple[str, ...]:
        r, degrees = self.request, temperature_unit(self.request.unit)
        junction = plain(degrees.zero if r.reference is None else r.reference)
        lines = [f"ITS-90, reference junction at {junction} {degrees.symbol}."]
        several, usable = len(self.sensors) > 1, _usable(r)
        for source in dict.fromkeys(sensor.source for sensor in self.sensors):
            names = ", ".join(sensor.name for sensor in self.sensors if sensor.source == source)
            lines.append(f"Source for {names}: {source}." if several else f"Source: {source}.")
        for sensor in self.sensors:
            if sensor not in usable:
                lines.append(f"The reference junction is outside the range of {sensor.name}.")
                continue
            for caution in sensor.cautions(*self._extremes(sensor), unit=r.unit):
                named = sensor.name in caution or not several
                lines.append(caution if named else f"For {sensor.name}: {caution}")
            if self._has_two_solutions(sensor):
                lines.append(f"Where an emf has two solutions for {sensor.name}, both are given.")
        if several:
            lines.append("An empty cell is outside that type’s range.")
        return tuple(lines)

    def _extremes(self, sensor: Thermocouple) -> tuple[float, ...]:
        """The coldest and the hottest temperature that the table reaches."""
        ends, r = (self.axis(0), self.axis(self.count - 1)), self.request
        if self.forward:
            return ends
        low, high = sensor.emf_range(r.reference, unit=r.unit, emf_unit=r.emf_unit)
        return tuple(
            t
            for e in ends
            for t in sensor.temperatures(
                min(max(e, low), high), r.reference, unit=r.unit, emf_unit=r.emf_unit
            )
        )

    def _has_two_solutions(self, sensor: Thermocouple) -> bool:
        if self.forward or sensor.branches[0] is None:
            return False
        return self.axis(0) < _covered(sensor, self.request)[0]

    def _list(self) -> list[Section]:
        first = f"{'Temperature' if self.forward else 'EMF'} ({self.axis_unit.symbol})"
        names = (f"{s.name[0].upper()}{s.name[1:]} ({self.cell_unit.symbol})" for s in self.sensors)
        return [Section((first, *names), range(self.count), (0,))]

    def _grid(self) -> list[Section]:
        def section(rows: range, sign: int, prefix: str = "") -> Section:
            offsets = tuple(sign * i for i in range(ACROSS))
            steps = (fixed(i * self.span.step, self.axis_digits) for i in offsets)
            return Section((self.axis_unit.symbol, *(prefix + s for s in steps)), rows, offsets)

        if self._start % self._step:  # zero is not on the axis, so nothing runs outward from it
            return [section(range(0, self.count, ACROSS), 1, "+")]
        zero, last = -self._start // self._step, self.count - 1
        sections = []
        if zero > 0:
            outermost = zero % ACROSS
            sections.append(section(range(outermost, min(last + ACROSS, zero + 1), ACROSS), -1))
        if zero < last or zero == 0:
            first = zero if zero >= 0 else -(-zero % ACROSS)
            sections.append(section(range(first, self.count, ACROSS), 1))
        return sections


def cell_text(entry: Entry, digits: int) -> str:
    return (" to " if isinstance(entry, Stretch) else " or ").join(
        fixed(value, digits) for value in entry
    )


def _usable(request: TableRequest) -> list[Thermocouple]:
    """The sensors whose range holds the reference junction. If none does, that is the refusal."""
    usable, refusals = [], []
    for sensor in request.sensors:
        try:
            if math.isnan(sensor.emf_range(request.reference, unit=request.unit)[0]):
                raise ValueError("The reference junction’s temperature must be a number.")
            usable.append(sensor)
        except RangeError as error:
            refusals.append(error)
    if not usable:
        raise refusals[0]
    return usable


def _covered(sensor: Thermocouple, r: TableRequest) -> tuple[float, float]:
    """The axis values at which ``sensor`` has exactly one answer."""
    if r.direction == "emf":
        return sensor.temperature_range(unit=r.unit)
    low, high = sensor.emf_range(r.reference, unit=r.unit, emf_unit=r.emf_unit)
    if falling := sensor.branches[0]:
        low += (falling.emf_max - falling.emf_min + 1e-9) * voltage_unit(r.emf_unit).scale
    return low, high


def _decimal(value: float) -> Decimal:
    return Decimal(fixed(value, MOST_PLACES)).normalize()


def _places(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))
