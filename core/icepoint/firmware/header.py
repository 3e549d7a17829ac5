"""A generated header, and what can be asked of it."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TextIO

import numpy as np

from icepoint.catalog import thermocouple
from icepoint.errors import RangeError
from icepoint.firmware.arithmetic import PER_DEGREE
from icepoint.firmware.c_source import c_source, check_name
from icepoint.firmware.counts import Counts
from icepoint.firmware.description import cautions, describe
from icepoint.firmware.design import Design, Designer, figures_up
from icepoint.firmware.samples import junction_samples
from icepoint.firmware.spans import junction_span, measuring_span
from icepoint.notation import plain, span
from icepoint.sensor import Thermocouple
from icepoint.units import Unit, temperature_unit

if TYPE_CHECKING:
    from icepoint.chain import Setup
    from icepoint.firmware.arithmetic import Floats

USUAL_ERROR_DEGC = 0.1
USUAL_TARGETS = (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)
CURVE_POINTS = 600
COARSEST_ERROR_DEGC = 100.0  # where the search for an error that can be met gives up


class Size(NamedTuple):
    """The bytes of tables that an accepted error takes."""

    error: float
    table_bytes: int


class ErrorCurve(NamedTuple):
    """Bounds on result minus true temperature, over all junction temperatures.

    Each element stands for the stretch of the span around its temperature.
    """

    temperatures: Floats
    least: Floats
    greatest: Floats
    unit: str

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each temperature."""
        import pandas

        columns = {"temperature": self.temperatures, "least": self.least, "greatest": self.greatest}
        return pandas.DataFrame(columns)


@dataclass(frozen=True, repr=False, eq=False)
class Header:
    """A C header that converts in integers. Make it with :func:`firmware_header`.

    Attributes
    ----------
    text : str
        The whole header.
    sensor : Thermocouple
    name : str
        The prefix of its names in C.
    unit : str
        The unit of the attributes below. The C function always works in m°C.
    span, junction_span : tuple of float
        The temperatures that it answers, and those that it accepts for the reference junction.
    error, worst_error : float
        The error that was accepted, and the bound that was reached.
    table_bytes, pieces, junction_pieces : int
    cautions : tuple of str
        Sentences to show beside it.

    Examples
    --------
    >>> header = firmware_header("T", 0, 100, 0.1)
    >>> header.junction_span, header.pieces
    ((-40.0, 125.0), 1)
    """

    text: str
    sensor: Thermocouple
    name: str
    unit: str
    span: tuple[float, float]
    junction_span: tuple[float, float]
    error: float
    worst_error: float
    table_bytes: int
    pieces: int
    junction_pieces: int
    cautions: tuple[str, ...]
    _designer: Designer = field(kw_only=True)
    _design: Design = field(kw_only=True)

    def __repr__(self) -> str:
        degrees = temperature_unit(self.unit)
        return (
            f"<Header {self.name}_temperature: {self.sensor.name}, {span(*self.span, degrees)}, "
            f"within {plain(self.worst_error)} {degrees.symbol}, "
            f"{self.table_bytes} bytes of tables>"
        )

    def run(self, inputs: Any, junction_millicelsius: Any = 0) -> Any:
        """What the C function returns: m°C, or −2³¹ for anything out of range.

        Parameters
        ----------
        inputs : int or array of int
            Microvolts, or counts if the header is for a front end.
        junction_millicelsius : int or array of int

        Raises
        ------
        TypeError
            For numbers that are not integers.

        Examples
        --------
        >>> header = firmware_header("K", 0, 500, 0.01)
        >>> round(header.run(3096, 25_000) / 1000, 1), header.run(30_000)
        (100.0, -2147483648)
        """
        given = np.broadcast_arrays(inputs, junction_millicelsius)
        if any(array.dtype.kind not in "iu" for array in given):
            raise TypeError("The C function takes integers. Round the inputs as the device would.")
        flat = (np.clip(array.ravel().astype(float), -(2.0**31), 2.0**31) for array in given)
        results = self._design.program.run(*(array.astype(np.int64) for array in flat))
        return results.reshape(given[0].shape) if given[0].ndim else int(results[0])

    def save(self, file: str | os.PathLike[str] | TextIO) -> None:
        """Write ``text`` to a path, as UTF-8, or to an open text file.

        Examples
        --------
        >>> import io
        >>> firmware_header("K").save(file := io.StringIO())
        >>> "int32_t tc_temperature(" in file.getvalue()
        True
        """
        if isinstance(file, str | os.PathLike):
            Path(file).write_text(self.text, encoding="utf-8")
        else:
            file.write(self.text)

    def error_curve(self) -> ErrorCurve:
        """The error across the span, in ``unit``, at up to 600 points that lose no peak.

        Examples
        --------
        >>> curve = firmware_header("K", 0, 500, 0.1).error_curve()
        >>> bool(-0.1 <= curve.least.min() < curve.greatest.max() <= 0.1)
        True
        """
        degrees, band = temperature_unit(self.unit), self._design.band
        t = band.temperatures
        firsts = np.searchsorted(t, np.linspace(t[0], t[-1], CURVE_POINTS, endpoint=False))
        firsts = firsts[(np.diff(firsts, prepend=-1) > 0) & (firsts < t.size)]
        middles = (t[firsts] + t[np.append(firsts[1:], t.size) - 1]) / 2
        return ErrorCurve(
            degrees.from_internal(middles / PER_DEGREE),
            np.minimum.reduceat(band.least, firsts) * degrees.scale / PER_DEGREE,
            np.maximum.reduceat(band.greatest, firsts) * degrees.scale / PER_DEGREE,
            self.unit,
        )

    def sizes(self, errors: Iterable[float] = USUAL_TARGETS) -> tuple[Size, ...]:
        """The size of the tables for other accepted ``errors``, in ``unit``.

        Errors that cannot be met are left out.

        Examples
        --------
        >>> [size.error for size in firmware_header("K", 0, 500).sizes([1e-6, 0.01, 1])]
        [0.01, 1]
        """
        scale = temperature_unit(self.unit).scale
        sizes = ((error, self._designer.table_bytes(error / scale)) for error in errors)
        return tuple(Size(error, size) for error, size in sizes if size)


def firmware_header(
    sensor: str | Thermocouple,
    start: float | None = None,
    stop: float | None = None,
    error: float | None = None,
    *,
    name: str = "tc",
    junction_start: float | None = None,
    junction_stop: float | None = None,
    front_end: Setup | str | None = None,
    unit: str = "C",
) -> Header:
    """Generate a self-contained C99 header that converts a thermocouple's emf in integers.

    Its ``int32_t tc_temperature(int32_t microvolts, int32_t junction_millicelsius)`` returns, in
    m°C, the t at which E(t) = emf + E(junction), or ``INT32_MIN`` for anything out of range.
    E and its inverse are each replaced by as few cubic pieces as meet ``error``.

    Parameters
    ----------
    sensor : str or Thermocouple
        A type, or a calibrated probe.
    start, stop : float, optional
        The span to convert, in ``unit``. By default, all of the range that has one solution and
        that the front end can reach.
    error : float, optional
        The largest error to accept, in degrees of ``unit``. The default is 0.1 °C, and the least
        0.001 °C, or more where the span includes a flat stretch.
    name : str
        The prefix of the function's name, and of every other name in the header.
    junction_start, junction_stop : float, optional
        The reference junction's span, in ``unit``. By default −40 to 125 °C, or as much of that as
        the type covers.
    front_end : Setup or str, optional
        A chip's name, or an :class:`icepoint.chain.Setup` of a front end with an ADC. The C
        function then takes its counts in place of microvolts.
    unit : str
        ``C``, ``F``, ``K`` or ``R``. The C function works in m°C whatever this is.

    Returns
    -------
    Header
        Its ``worst_error`` holds for every input and every junction temperature.

    Raises
    ------
    RangeError
        For an end outside the sensor's range, or an error that cannot be met. ``low`` then holds
        the nearest that can.
    AmbiguousError
        For a span in which an emf has two solutions. ``low`` and ``high`` hold the widest without.
    ValueError
        For a span that does not run upward, a name that C does not allow, or a front end that has
        no count within the span.

    Notes
    -----
    The fits are minimax, by the Remez exchange algorithm, to the sensor's own function.

    Examples
    --------
    >>> header = firmware_header("K", -200, 1372, error=0.05)
    >>> header.table_bytes, header.worst_error <= 0.05
    (188, True)
    """
    check_name(name)
    if not isinstance(sensor, Thermocouple):
        sensor = thermocouple(sensor)
    degrees = temperature_unit(unit)
    error = USUAL_ERROR_DEGC * degrees.scale if error is None else float(error)
    if not math.isfinite(error):
        raise ValueError(f"The accepted error must be a number of degrees, not {error}.")
    counts = None if front_end is None else Counts(sensor, front_end)
    junctions = junction_span(sensor, junction_start, junction_stop, degrees)
    added = junction_samples(sensor, junctions, counts)
    inputs = counts and (min(counts.ends) + added.y.min(), max(counts.ends) + added.y.max())
    ends = measuring_span(sensor, start, stop, degrees, inputs)
    designer = Designer(sensor, ends, added, counts)
    design = designer.design(error / degrees.scale)
    if design is None:
        raise _cannot_be_met(designer, error, degrees)
    program = design.program
    worst = min(figures_up(design.band.worst / PER_DEGREE, 3), error / degrees.scale)
    return Header(
        c_source(name, program, describe(designer, program, name, worst)),
        sensor,
        name,
        degrees.name,
        (degrees.from_internal(ends.start), degrees.from_internal(ends.stop)),
        (degrees.from_internal(junctions[0] / 1000), degrees.from_internal(junctions[1] / 1000)),
        error,
        min(figures_up(design.band.worst / PER_DEGREE * degrees.scale, 3), error),
        program.table_bytes,
        len(program.temperature.cubics),
        len(program.junction.cubics),
        cautions(designer, degrees),
        _designer=designer,
        _design=design,
    )


def _cannot_be_met(designer: Designer, error: float, unit: Unit) -> ValueError:
    """A refusal that names the next error of two figures for which a header has been made."""
    ends = span(
        unit.from_internal(designer.span.start), unit.from_internal(designer.span.stop), unit
    )
    what = f"{designer.sensor.name} from {ends}"
    nearest = figures_up(max(designer.least_error * unit.scale, error), 2)
    growth = 1.001
    while designer.design(nearest / unit.scale) is None:
        nearest, growth = figures_up(nearest * growth, 2), growth * 1.1
        if nearest > COARSEST_ERROR_DEGC * unit.scale:
            return ValueError(f"No tables in 32 bits can follow {what}. Narrow the span.")
    message = (
        f"An error of {plain(error)} {unit.symbol} cannot be met for {what}. "
        f"The nearest that can is {plain(nearest)} {unit.symbol}."
    )
    return RangeError(message, "error", error, nearest, math.inf, unit.name)
