"""From a request to a header, or to a refusal that names the nearest that can be met."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from icepoint._numerics.arguments import difference_in, in_unit
from icepoint.catalog import thermocouple
from icepoint.errors import RangeError
from icepoint.firmware.arithmetic import PER_DEGREE
from icepoint.firmware.c_source import c_source, check_name
from icepoint.firmware.counts import Counts
from icepoint.firmware.description import cautions, describe
from icepoint.firmware.design import Designer, figures_up
from icepoint.firmware.header import Header
from icepoint.firmware.samples import junction_samples
from icepoint.firmware.spans import junction_span, measuring_span
from icepoint.notation import plain, span
from icepoint.sensor import Thermocouple
from icepoint.units import Unit, temperature_unit

if TYPE_CHECKING:
    from icepoint.chain import Setup

USUAL_ERROR_DEGC = 0.1
COARSEST_ERROR_DEGC = 100.0  # where the search for an error that can be met gives up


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
    error = (
        USUAL_ERROR_DEGC * degrees.scale if error is None else float(difference_in(error, degrees))
    )
    start, stop, junction_start, junction_stop = (
        in_unit(end, degrees) for end in (start, stop, junction_start, junction_stop)
    )
    if not math.isfinite(error):
        raise ValueError(f"The accepted error must be a number of degrees, not {error}.")
    counts = None if front_end is None else Counts(sensor, front_end)
    junctions = junction_span(sensor, junction_start, junction_stop, degrees)
    added = junction_samples(sensor, junctions, counts)
    inputs = counts.compensated(added.y) if counts else None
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
