"""What ``firmware_header`` makes and refuses. test_firmware_compiled.py runs the C."""

import math
import re
from bisect import bisect

import numpy as np
import pint
import pytest

from icepoint import AmbiguousError, Calibration, RangeError, thermocouple
from icepoint.chain import Setup
from icepoint.firmware import OUT_OF_RANGE, firmware_header


@pytest.fixture(scope="module")
def k():
    return firmware_header("K", -200, 1372, 0.05)


def code(header):
    return re.sub(r"(?s)/\*.*?\*/", "", header.text)


def test_type_k_within_a_twentieth_of_a_degree_fits_in_400_bytes(k):
    tables = re.findall(r"static const int32_t \w+\[\] TC_IN_FLASH = \{([^}]*)\}", k.text)
    assert 4 * sum(len(table.split(",")) for table in tables) == k.table_bytes <= 400
    assert k.worst_error <= 0.05


def test_the_code_needs_no_float_and_no_library(k):
    assert not re.search(r"float|double|int64|\d\.|[/%] ", code(k))
    assert re.findall(r"#include <(.*)>", code(k)) == ["stdint.h", "avr/pgmspace.h"]


def test_the_comment_gives_the_facts_and_a_true_example(k):
    comment = k.text.partition("*/")[0]
    facts = "type K", "NIST", "-200 to 1372 °C", "-40 to 125 °C", f"{k.table_bytes} bytes"
    assert all(fact in comment for fact in (*facts, f"Worst error: {k.worst_error} °C"))
    example = re.search(r"(?s)tc_temperature\((\d+), (\d+)\);.*t is (\d+)", comment)
    microvolts, junction, result = map(int, example.groups())
    true = thermocouple("K").temperature(microvolts / 1000, junction / 1000)
    assert result == k.run(microvolts, junction) == pytest.approx(true * 1000, abs=50)


@pytest.mark.parametrize(
    ("name", "junctions"),
    [("K", (-40, 125)), ("B", (0, 125)), ("S", (-40, 125)), ("KP-AuFe", (-40, 7))],
)
def test_the_junction_covers_as_much_as_the_type_does(name, junctions):
    assert firmware_header(name, error=1).junction_span == junctions


def test_fahrenheit_gives_the_same_header():
    fahrenheit = firmware_header("T", 32, 212, 0.09, junction_stop=122, unit="F")
    celsius = firmware_header("T", 0, 100, 0.05, junction_stop=50)
    assert code(fahrenheit) == code(celsius)
    assert (*fahrenheit.span, *fahrenheit.junction_span) == pytest.approx((32, 212, -40, 122))
    assert fahrenheit.worst_error == pytest.approx(celsius.worst_error * 1.8, rel=0.01)


def test_quantities_are_converted_and_an_error_is_a_difference():
    quantity = pint.get_application_registry().Quantity
    header = firmware_header(
        "T", quantity(32, "degF"), quantity(373.15, "K"), quantity(0.09, "degF")
    )
    assert (*header.span, header.error) == pytest.approx((0, 100, 0.05))


def test_a_wider_error_never_takes_more_bytes(k):
    sizes = dict(k.sizes([0.005, 0.05, 0.5, 5]))
    assert sizes[0.005] > sizes[0.05] == k.table_bytes > sizes[0.5] >= sizes[5]


def least_miss(x, y):
    """No cubic's worst miss is below a weighted least-squares miss; Lawson's weights raise that."""
    powers, weights = np.vander((x - x.mean()) / np.ptp(x), 4), np.ones(x.size)
    for _ in range(30):
        weights /= weights.sum()
        root = np.sqrt(weights)
        misses = y - powers @ np.linalg.lstsq(powers * root[:, None], y * root)[0]
        least = np.sqrt(weights @ misses**2)
        weights = weights * np.abs(misses) + 1e-30
    return least


def test_the_junction_costs_at_most_one_piece_over_the_fewest_possible(k):
    t = np.arange(-200.0, 1373, 2)
    emf = thermocouple("K").emf(t)
    pieces = 0
    while t.size > 5:
        reach = bisect(range(t.size + 1), 0.05, 6, key=lambda n: least_miss(emf[:n], t[:n]))
        t, emf, pieces = t[reach - 1 :], emf[reach - 1 :], pieces + 1
    assert pieces <= k.pieces <= pieces + 1


def test_the_error_curve_holds_the_results_and_reaches_the_worst(k):
    curve = k.error_curve()
    microvolts = np.arange(-6890, 53880, 31)
    true = thermocouple("K").temperature(microvolts / 1000, 25)
    errors = k.run(microvolts, 25_000) / 1000 - true
    nearest = np.abs(true[:, None] - curve.temperatures).argmin(axis=1)
    assert (errors <= curve.greatest[nearest] + 0.001).all()
    assert (errors >= curve.least[nearest] - 0.001).all()
    assert max(curve.greatest.max(), -curve.least.min()) == pytest.approx(k.worst_error, rel=0.01)
    assert list(curve.to_pandas()) == ["temperature", "least", "greatest"]


@pytest.mark.parametrize(
    ("name", "error", "unit"), [("N", 0.001, "C"), ("J", 0, "F"), ("T", -1, "K")]
)
def test_an_error_that_cannot_be_met_names_the_nearest_that_can(name, error, unit):
    with pytest.raises(RangeError, match="cannot be met") as refusal:
        firmware_header(name, error=error, unit=unit)
    nearest = refusal.value.low
    assert f"The nearest that can is {nearest} " in str(refusal.value)
    assert firmware_header(name, error=nearest, unit=unit).worst_error <= nearest
    with pytest.raises(RangeError):
        firmware_header(name, error=0.9 * nearest, unit=unit)


@pytest.mark.parametrize("start", [0, 10, 21, 42])
def test_a_span_with_two_solutions_names_the_nearest_with_one(start):
    """Type B regains 0 µV at 42.13 °C."""
    with pytest.raises(AmbiguousError, match=r"two solutions.* 43 to 1820 °C") as refusal:
        firmware_header("B", start, 1000)
    assert (refusal.value.low, refusal.value.high) == (43, 1820)


def test_type_b_starts_where_it_has_one_solution():
    header = firmware_header("B")
    assert header.span == (43, 1820)
    assert header.run(-1) == OUT_OF_RANGE


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"stop": 1400}, "-270 to 1372 °C"),
        ({"start": -500, "unit": "F"}, "-454 to 2501.6 °F"),
        ({"start": 100, "stop": 100}, "must run upward"),
        ({"start": 500, "stop": 0}, "from 500 to 0 °C"),
        ({"stop": math.nan}, "NaN"),
        ({"error": math.inf}, "number of degrees"),
        ({"junction_start": 130}, "junction’s span must run upward"),
        ({"junction_start": -300}, "junction"),
        ({"front_end": "ad595"}, "bits and the reference voltage"),
        ({"front_end": "max9"}, "Unknown front end"),
        ({"front_end": Setup(front_end="ads1118", junctions=2)}, "Leave out “junctions”"),
        ({"front_end": Setup(front_end="max6675", words=True)}, "not the whole word"),
        ({"front_end": "max31856-gain32", "start": 1000}, "No count"),
        (
            {"front_end": Setup(front_end="adc", bits=32, adc_reference=0.06, signed=True)},
            "31 bits",
        ),
        *(({"name": name}, "cannot start") for name in ("", "2k", "a-b", "_k", "k_", "é", "k\n")),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        firmware_header("K", **options)


def test_a_front_end_sets_the_usual_span_and_says_where_it_clips():
    """5 V / 240 is 20.83 mV. NIST has 21.83 mV at 527.8 °C, 25.96 at 624.8 and 5.124 at 125."""
    adc = Setup(front_end="adc", gain=240, bits=16, adc_reference=5)
    header = firmware_header("K", front_end=adc)
    assert header.span == (-40, 625)
    (caution,) = header.cautions
    assert re.fullmatch(
        r"With the junction at 25 °C, .* clipped outside 25.01 to 527.\d+ °C.", caution
    )
    assert "(int32_t counts, int32_t junction_millicelsius)" in header.text
    assert not firmware_header("K", 30, 500, front_end=adc).cautions


def test_a_probe_too_large_for_32_bits_is_refused():
    with pytest.raises(ValueError, match="units of its points"):
        firmware_header(Calibration.fit("K", [1000], [412.76]))


def test_run_takes_only_integers(k):
    with pytest.raises(TypeError, match="integers"):
        k.run(4.096)
    assert k.run([[0], [2**40]], [0, 200_000]).tolist()[1] == [OUT_OF_RANGE] * 2
