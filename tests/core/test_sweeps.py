"""Arrays given to the calculations that give a record for one reading."""

import math
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pint
import pytest

from icepoint import RangeError, comparison, tolerances, uncertainty, working

Quantity = pint.UnitRegistry().Quantity


def test_a_comparison_has_a_row_for_each_temperature_and_type():
    found = comparison.at_temperature((name for name in "JT"), [100, 500])
    frame = found.to_pandas()
    assert frame["temperature"].tolist() == [100, 100, 500, 500]
    assert frame["sensor"].tolist() == ["type J", "type T"] * 2
    # NIST's tables. Type T ends at 400 °C.
    assert frame["emf"].tolist() == pytest.approx(
        [5.269, 4.279, 27.393, math.nan], abs=5e-4, nan_ok=True
    )
    assert "outside the range" in found[1][1].reason
    assert pickle.loads(pickle.dumps(found)).to_pandas().equals(frame)


def test_the_junction_is_broadcast_and_units_are_kept():
    emfs = Quantity([[4.096], [8.138]], "mV")
    frame = comparison.at_emf("K", emfs, [32, 212], unit="F", emf_unit="uV").to_pandas()
    assert frame["emf"].round().tolist() == [4096, 4096, 8138, 8138]
    assert frame["reference"].tolist() == [32, 212, 32, 212]
    assert frame["temperature"].round().tolist() == [212, 394, 392, 573]
    assert frame.attrs == {"unit": "F", "emf_unit": "uV"}


def test_a_budget_for_each_row_of_a_log():
    found = uncertainty.budget("K", np.array([100, math.nan, 1000]), wire="iec-1")
    assert found[1] is None
    limits = np.array([1.5, math.nan, 4.0])  # ±1.5 °C or ±0.4 %
    expanded = found.to_pandas()["expanded"].tolist()
    assert expanded == pytest.approx(2 * limits / math.sqrt(3), nan_ok=True)


def test_tolerances_and_workings():
    assert [row[0].degrees for row in tolerances.tolerances_at("K", range(0, 501, 500))] == [1.5, 2]
    steps = working.working("K", 4.096, pd.Series([0, 25])).to_pandas()
    assert steps["total"].round(3).tolist() == [4.096, 5.096]
    added, beyond = working.shortcut("K", (4.096, 99), 25)
    assert (round(added.added), beyond) == (125, None)
    assert working.working("K", [], 25).to_pandas().empty


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([100, 2000],), RangeError, "2000 °C is outside"),
        ((["100"],), TypeError, "found text"),
        (([100, 200], [0, 1, 2]), ValueError, "one for all, or one for each"),
        ((pd.Series({"a": 1, "b": 2}), pd.Series({"b": 1, "a": 2})), ValueError, "labels"),
    ],
)
def test_refusals_are_those_of_other_arrays(arguments, error, message):
    with pytest.raises(error, match=message):
        uncertainty.budget("K", *arguments)


def test_one_reading_gives_one_record_without_numpy():
    code = (
        "import sys; from icepoint.comparison import at_emf\n"
        "print(type(at_emf('K', 1)[0]).__name__, 'numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "AtEmf False\n"
