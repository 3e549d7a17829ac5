import csv
import io
import re
import shutil
import subprocess
from decimal import Decimal

import numpy as np
import openpyxl
import pytest

from icepoint import TYPES, Calibration, RangeError, thermocouple
from icepoint.jobs import finish
from icepoint.tables import Table, TableRequest, export
from tests.core.authority import SPOTS, exact_emf


def table(names, *arguments, **keywords):
    return Table(TableRequest([thermocouple(n) for n in names.split()], *arguments, **keywords))


def rows(found, *window):
    return [row for block in found.blocks(*window) for row in block.rows]


def cells(found):
    """A grid read as a person would: the row's label plus the column's heading."""
    return {
        Decimal(row[0]) + Decimal(heading): cell
        for block in found.blocks()
        for row in block.rows
        for heading, cell in zip(block.headings[1:], row[1:], strict=True)
        if cell
    }


@pytest.mark.parametrize("name", SPOTS["printed"])
def test_the_default_grid_is_the_standards_table(name):
    printed = SPOTS["printed"][name]
    found = cells(table(name, emf_unit=printed["emf_unit"]))
    ts = list(map(int, printed["cells"]))
    assert sorted(found) == list(range(min(ts), max(ts) + 1))
    assert {str(t): found[t] for t in ts} == printed["cells"]
    assert "-0.000" not in found.values()


def test_negative_rows_run_outward_as_nist_prints_them():
    below, above = table("K").blocks()
    assert (below.headings[1:3], above.headings[1:3]) == (("0", "-1"), ("0", "1"))
    assert below.rows[0] == ("-270", "-6.458", *[""] * 9)
    assert below.rows[1][:4] == ("-260", "-6.441", "-6.444", "-6.446")
    assert below.rows[-1][:3] == ("0", "0.000", "-0.039")


@pytest.mark.parametrize("step", [1, 2.5, 0.1])
@pytest.mark.parametrize(
    ("start", "stop"),
    [(-25, -12), (-20, -10), (-9, -1), (-5, 0), (0, 0), (-3, 1), (7, 33), (10, 10), (-4.75, 9)],
)
def test_a_grid_holds_just_what_the_list_does(start, stop, step):
    listed = rows(table("K", "emf", start, stop, step, layout="list"))
    grid = table("K", "emf", start, stop, step)
    assert cells(grid) == {Decimal(t): emf for t, emf in listed}
    assert all(any(row[1:]) for row in rows(grid))


def test_steps_do_not_drift():
    found = table("K", start=-200, stop=1372, step=0.01, layout="list")
    assert found.row_count == 157_201
    assert rows(found, -1) == [("1372.00", "54.886")]
    assert rows(found, 20_000, 20_001) == [("0.00", "0.000")]
    assert [t for t, _ in rows(table("K", "emf", 0, 0.3, 0.1, layout="list"))][-1] == "0.3"


def test_pages_join_up():
    found = table("T")
    pages = [row for at in range(0, found.row_count, 9) for row in rows(found, at, at + 9)]
    assert pages == rows(found)


@pytest.mark.parametrize("name", TYPES)
def test_a_default_span_exists_for_everything(name):
    for direction in ("emf", "temperature"):
        for unit, emf_unit, reference in (("F", "V", 41), ("K", "uV", None), ("R", "mV", 495)):
            options = {"unit": unit, "emf_unit": emf_unit, "reference": reference}
            found = table(name, direction, layout="list", **options)
            for _, cell in rows(found, 0, 1) + rows(found, -1):
                assert np.isfinite(float(cell))


def test_an_inverse_table_with_a_reference_junction():
    found = table("K", "temperature", 7.9355, 7.9355, reference=35, layout="list")
    assert rows(found) == [("7.9355", "230.00")]
    assert "reference junction at 35 °C" in found.captions[0]


def test_two_solutions_are_both_given():
    found = table("B", "temperature", -0.001, 0.033, 0.034, layout="list")
    assert rows(found) == [("-0.001", "4.55 or 37.54"), ("0.033", "99.77")]
    assert "two solutions" in found.captions[-1]
    assert "-0,001;4,55 or 37,54" in export.csv_text(found, decimal_comma=True)
    with pytest.raises(ValueError, match="has two"):
        export.c_source(found)


def test_several_types_leave_cells_empty_and_say_why():
    found = table("K T Au-Pt", start=400, stop=500, step=100)
    assert [row[:3] for row in rows(found)] == [("400", "16.397", "20.872"), ("500", "20.644", "")]
    assert rows(found)[1][3] == f"{exact_emf('Au-Pt', 500):.4f}"
    found = table("C KP-AuFe", start=0, stop=1, reference=25)
    assert rows(found)[0][2] == ""
    assert "junction is outside the range of KP/Au" in " ".join(found.captions)
    assert "For type C: The coefficients" in " ".join(found.captions)


@pytest.mark.parametrize(
    ("names", "keywords", "message"),
    [
        ("K", {"step": 0.001}, "1,642,001 values, and the limit is 200,000"),
        ("K J", {"step": 0.01}, "328,402 values"),
        ("K", {"step": 1e-10}, "the limit is 200,000"),
        ("K", {"step": 0}, "greater than zero"),
        ("K", {"step": np.nan}, "greater than zero"),
        ("K", {"start": np.nan}, "finite"),
        ("K", {"start": 5, "stop": 1}, "above the end"),
        ("K", {"stop": 2600, "unit": "F"}, "-454 to 2501.6 °F"),
        ("K", {"direction": "temperature", "stop": 60}, "-6.458 to 54.886 mV"),
        ("K J", {"start": 1500, "stop": 1600}, "-270 to 1372 °C"),
        ("KP-AuFe", {"reference": 25}, "reference junction"),
        ("K", {"digits": -1}, "decimals"),
        ("", {}, "at least one"),
    ],
)
def test_refusals(names, keywords, message):
    with pytest.raises(ValueError, match=message) as caught:
        table(names, **keywords)
    assert isinstance(caught.value, RangeError) == (
        names != "K J" and "outside" in str(caught.value)
    )


def test_a_probe_is_named_and_flagged():
    probe = Calibration.fit("K", [100, 500], [4.1, 20.7], name="Kiln")
    for direction, inside, outside in (("emf", 400, 600), ("temperature", 20, 30)):
        for stop in (inside, outside):
            found = Table(TableRequest([probe], direction, inside, stop))
            assert found.title.startswith("Probe “Kiln” (type K)")
            assert ("calibrated span" in found.captions[-1]) == (stop == outside)


def test_downloads_name_what_they_hold_and_keep_numbers():
    found = table("K", start=-148, stop=212, step=360, unit="F", layout="list")
    lines = list(csv.reader(io.StringIO(export.csv_text(found))))
    book = openpyxl.load_workbook(io.BytesIO(finish(export.xlsx_job(found))))
    values = list(book.active.values)
    assert lines[-3:] == [["Temperature (°F)", "Type K (mV)"], ["-148", "-3.554"], ["212", "4.096"]]
    assert values[-2:] == [(-148, -3.554), (212, 4.096)]
    for text in (str(lines), str(values), export.c_source(found)):
        for words in ("Type K", "mV", "°F", "reference junction at 32 °F", "NIST"):
            assert words in text
    assert export.file_name(found, "csv") == "icepoint-K-F-to-mV.csv"


def test_a_grid_download_has_both_sets_of_headings_once():
    lines = export.csv_text(table("K", step=0.05)).splitlines()
    assert [line[:14] for line in lines if line.startswith("°C")] == [
        "°C,0.00,-0.05,",
        "°C,0.00,0.05,0",
    ]


def compiled(source, array, folder):
    """The start, the step and the elements, as a C program sees them."""
    macro = array.upper()
    (folder / "table.h").write_text(source, encoding="utf-8")
    (folder / "main.c").write_text(
        f'#include <stdio.h>\n#include "table.h"\nint main(void) {{\n'
        f'printf("%.17g %.17g", {macro}_START, {macro}_STEP);\n'
        f'for (int i = 0; i < {macro}_COUNT; i++) printf(" %.17g", {array}[i]);\nreturn 0; }}\n'
    )
    flags = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-Wno-unused-const-variable"]
    subprocess.run(["gcc", *flags, "main.c", "-o", "main"], cwd=folder, check=True)
    start, step, *values = map(float, subprocess.check_output([folder / "main"]).split())
    return start + step * np.arange(len(values)), np.array(values)


needs_gcc = pytest.mark.skipif(not shutil.which("gcc"), reason="gcc is not installed")


@needs_gcc
@pytest.mark.parametrize(
    ("names", "direction", "keywords", "array"),
    [
        ("K", "emf", {"step": 50}, "tc_k_c_to_mv"),
        ("N", "emf", {"start": -103, "stop": 100, "step": 20, "digits": 0}, "tc_n_c_to_mv"),
        ("K", "temperature", {"start": -6.45, "step": 0.5}, "tc_k_mv_to_c"),
        ("T K", "emf", {"step": 10}, "tc_t_c_to_mv"),
    ],
)
def test_the_c_array_compiles_and_states_its_error(names, direction, keywords, array, tmp_path):
    source = export.c_source(table(names, direction, **keywords))
    xs, ys = compiled(source, array, tmp_path)
    stated = float(re.search(r"Worst error of linear interpolation: (\S+)", source)[1])
    sensor = thermocouple(names.split()[0])
    ts = np.linspace(*sensor.temperature_range(), 400_001)
    x, y = (ts, sensor.emf(ts)) if direction == "emf" else (sensor.emf(ts), ts)
    worst = np.abs(np.interp(x, xs, ys) - y)[(x >= xs[0]) & (x <= xs[-1])].max()
    assert worst <= stated <= 1.12 * worst


@needs_gcc
def test_a_probes_name_cannot_leave_its_comment(tmp_path):
    probe = Calibration.fit("K", [800], [32.8], name="a */ oops /*/ ??/ \\\n#error \\")
    source = export.c_source(Table(TableRequest([probe], "emf", 0, 800, 400)))
    _, values = compiled(source, re.search(r"float (\w+)", source)[1], tmp_path)
    assert values[-1] == pytest.approx(32.8)
