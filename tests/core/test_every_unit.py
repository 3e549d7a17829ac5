"""Every calculation gives the same physical result in every unit, and from pint quantities.

Each calculation below takes its inputs from °C and mV, and brings its results back to them.
"""

import random
from itertools import product

import numpy as np
import pint
import pytest

import icepoint
from icepoint import Calibration, comparison, curves, thermocouple, tolerances, uncertainty, working
from icepoint.chain import Chain, Setup
from icepoint.diagnosis import diagnose

Quantity = pint.UnitRegistry().Quantity
DEGREES = {"C": (1, 0), "F": (1.8, 32), "K": (1, 273.15), "R": (1.8, 491.67)}
VOLTS = {"V": 1e-3, "mV": 1, "uV": 1e3}
K, B, S = map(thermocouple, "KBS")
PROBE = Calibration.fit("K", [200, 500, 900], [8.16, 20.70, 37.40], 2, uncertainties=[0.01] * 3)


class Units:
    """``t``, ``dt`` and ``e`` make arguments, and the ``from_`` methods bring results back."""

    def __init__(self, unit, emf_unit, quantities=False):
        (self.scale, self.zero), self.per_mv = DEGREES[unit], VOLTS[emf_unit]
        self.unit, self.both = unit, {"unit": unit, "emf_unit": emf_unit}
        self.quantities = quantities

    def __repr__(self):
        return "-".join(self.both.values()) + "-pint" * self.quantities

    def t(self, c):
        return Quantity(c * 1.8 + 32, "degF") if self.quantities else c * self.scale + self.zero

    def dt(self, c):
        return Quantity(c * 1.8, "degF") if self.quantities else c * self.scale

    def e(self, mv):
        return Quantity(mv * 1e6, "nV") if self.quantities else mv * self.per_mv

    def from_t(self, t):
        return (np.asarray(t, dtype=float) - self.zero) / self.scale

    def from_dt(self, dt):
        return np.asarray(dt, dtype=float) / self.scale

    def from_e(self, e):
        return np.asarray(e, dtype=float) / self.per_mv


def conversions(u, t, cold):
    for sensor, shape in product((K, PROBE), (1, np.ones(2))):
        yield u.from_e(sensor.emf(u.t(t * shape), u.t(cold), **u.both))
        yield u.from_t(sensor.temperature(u.e(t / 30 * shape), u.t(cold * shape), **u.both))
        yield sensor.seebeck(u.t(t * shape), unit=u.unit) * u.scale
        yield u.from_dt(sensor.tolerance(u.t(t * shape), "iec-2", unit=u.unit))
    yield u.from_t(K.temperature(u.e(t / 30), u.t(cold), method="published", **u.both))
    yield u.from_t([*B.temperatures(u.e(-0.001), **u.both), *B.temperatures(u.e(-0.003), **u.both)])
    yield u.from_e([*K.emf_range(u.t(cold), **u.both), K.junction_emf(u.t(cold), **u.both)])
    yield u.from_t([*K.temperature_range(unit=u.unit), B.ambiguous_below(unit=u.unit)])


def budgets(u, t, cold):
    for sensor, wire in ((K, "iec-2"), (K, u.dt(0.7)), (PROBE, None)):
        result = uncertainty.budget(
            sensor, u.t(t), u.t(cold), **u.both, percent_of_reading=0.05, offset=u.e(0.004),
            resolution=u.e(0.01), junction=u.dt(0.8), wire=wire, inhomogeneity=u.dt(0.3),
        )  # fmt: skip
        yield u.from_dt([part.standard for part in result.contributions])
        yield u.from_dt([result.expanded, result.interval_95])
        yield result.coverage
    own = uncertainty.combine(limits={"a": u.dt(1)}, standards={"b": u.dt(0.2)}, unit=u.unit)
    yield u.from_dt(own.expanded)


def workings(u, t, cold):
    steps = working.working(K, u.e(t / 30), u.t(cold), **u.both)
    yield u.from_e(steps[:3])
    yield u.from_t(steps.published)
    yield u.from_t(working.shortcut(S, u.e(t / 150), u.t(cold), **u.both))


def comparisons(u, t, cold):
    # Type B's slope passes the least that counts at 30 °C, and 1.8 times that at 37 °C.
    for at in (t, 27, 33, 40):
        for row in comparison.at_temperature([K, B], u.t(at), u.t(cold), **u.both):
            yield u.from_e(row.emf), row.seebeck * u.scale, u.from_dt(row.degrees_per_microvolt)
    for row in comparison.at_emf([K, S], u.e(t / 100), u.t(cold), **u.both):
        yield u.from_t(row.temperatures)
    for low in (-60, 40, 45):
        rows = comparison.covering(icepoint.TYPES, u.t(low), u.t(t), unit=u.unit)
        yield [row.covers for row in rows]


def tolerance_classes(u, t, cold):
    for row in tolerances.tolerances_at(K, u.t(t), unit=u.unit):
        yield u.from_dt(row.degrees), np.float64(row.microvolts)
    yield u.from_t([(band.low, band.high) for band in tolerances.bands(K, unit=u.unit)])


def tables(u, t, cold):
    forward = icepoint.table(K, u.t(-20), u.t(t), u.dt(25), reference=u.t(cold), **u.both)
    frame = forward.to_pandas().to_numpy()
    yield u.from_t(frame[:, 0]), u.from_e(frame[:, 1])
    yield u.from_t(forward.locate(emf=u.e(t / 60)).value)
    yield u.from_t(forward.locate(temperature=u.t(t / 2)).value)
    inverse = icepoint.table(S, u.e(0), u.e(3), u.e(0.5), inverse=True, **u.both)
    yield u.from_t(inverse.to_pandas().to_numpy()[:, 1])


def plotted(u, t, cold):
    where = {"unit": u.unit, "at": u.t(t), "window": (u.t(250), u.t(t + 1))}
    volts, line = u.both["emf_unit"], (u.t(0), u.t(1000))
    for back, curve in (
        (u.from_e, curves.emf(K, u.t(cold), emf_unit=volts, **where)),
        (u.from_e, curves.difference(K, S, u.t(cold), emf_unit=volts, **where)),
        (u.from_e, curves.departure(K, line, emf_unit=volts, **where)),
        (u.from_dt, curves.departure(K, line, in_degrees=True, **where)),
        (u.from_dt, curves.tolerance_bands(K, **where)["iec-1"]),
        (u.from_dt, curves.inverse_errors(K, **where)[1].curve),
        (lambda y: np.array(y) * u.scale, curves.seebeck(K, **where)),
        (np.array, curves.deviation(PROBE, **where)),
    ):
        yield u.from_t(curve.x[::99]), back(curve.y[::99])
        yield back(curve.marked)
    yield u.from_dt(curves.residuals(PROBE, unit=u.unit).degrees)


def diagnoses(u, t, cold):
    for gap, within in product((0.008 * t, 0.012 * t + 3, cold), (None, u.dt(5))):
        found = diagnose(K, u.t(t), u.t(t - gap), u.t(cold), unit=u.unit, within=within)
        yield found.ordinary
        predicted = {each.kind: each.predicted for each in (*found.fits, *found.others)}
        yield u.from_t(predicted["reversed"]) if "reversed" in predicted else 0


def chains(u, t, cold):
    chain = Chain(K, Setup(extension="copper", joint=8))
    yield u.from_t(chain.temperature(u.t(t), u.t(cold), unit=u.unit))
    yield u.from_t(chain.reading(u.t(t), u.t(cold), unit=u.unit))


def calibrations(u, t, cold):
    ts, emfs = np.array([200.0, 500, 900]), np.array([8.16, 20.70, 37.40])
    fitted = Calibration.fit(K, u.t(ts), u.e(emfs), 2, uncertainties=u.e(ts / 5e4), **u.both)
    yield fitted.emf(t), fitted.fit_uncertainty(t)
    yield fitted.outside_span(u.t(np.array([150, 250, 950])), unit=u.unit)
    yield len(fitted.cautions(u.t(150), unit=u.unit)), len(fitted.cautions(u.t(250), unit=u.unit))
    read = Calibration.from_readings(K, u.t(ts), u.t(ts * 1.004 + 0.3), unit=u.unit)
    yield u.from_t(read.correct(u.t(t), unit=u.unit))


CALCULATIONS = [
    conversions, budgets, workings, comparisons, tolerance_classes, tables, plotted, diagnoses,
    chains, calibrations,
]  # fmt: skip
OTHERS = [
    Units("F", "uV"), Units("K", "V"), Units("R", "mV"),
    Units("C", "mV", quantities=True), Units("R", "uV", quantities=True),
]  # fmt: skip


def results(calculation, units, t, cold):
    return np.concatenate([np.ravel(np.array(x, dtype=float)) for x in calculation(units, t, cold)])


@pytest.mark.parametrize("units", OTHERS, ids=repr)
@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_the_result_does_not_depend_on_the_unit(calculation, units):
    chance = random.Random(f"{calculation.__name__} {units}")
    for _ in range(2):
        t, cold = chance.uniform(320, 880), chance.uniform(12, 40)
        expected = results(calculation, Units("C", "mV"), t, cold)
        found = results(calculation, units, t, cold)
        np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-6)
