"""``icepoint emf``, ``temperature`` and ``table``, against NIST's tables and field cases."""

import os
import shlex
import subprocess
import sys

import openpyxl
import pytest

from icepoint import Calibration, __version__, probes
from icepoint_tools.cli import build_parser, main
from tests.core.authority import FIXTURES, ROOT

PROBE = shlex.quote(str(FIXTURES / "probes-v1.json"))


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda command: (main(shlex.split(command)), *capsys.readouterr())


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("emf K 100", "4.096 mV"),
        ("emf k --unit F 212 --emf-unit uV", "4096 µV"),
        ("emf K -195.79 --reference 25", "-6.826 mV"),
        ("emf K -148F", "-3.554 mV"),
        ("emf K 0 --reference -1e2", "3.554 mV"),
        ("emf K -1e-3", "0.000 mV"),
        ("temperature T -0,035 --reference 23", "22.135 °C"),
        ("temperature K -6.070131", "-212.711 °C"),
        ("temperature K 11.96676 --reference 72 --unit F --digits 2", "600.00 °F"),
        ("temperature K -5.891 --method published --digits 0", "-200 °C"),
    ],
)
def test_answers(run, command, expected):
    assert run(command) == (0, expected + "\n", "")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("emf K 1400", "-270 to 1372 °C"),
        ("emf Q 100", "Unknown thermocouple type"),
        ("emf K nan", "not a number"),
        ("emf K", "Give a type and a temperature"),
        ("emf K 1 --digits -1", "--digits"),
        ("temperature B -0.001", "4.55 and 37.54"),
        ("temperature K -6.07 --method published", "published inverse"),
        ("emf 100 --probe absent.json", "absent.json: No such file"),
        (f"emf J 100 --probe {PROBE}", "not a probe of type J"),
        (f"emf K --probe {PROBE}", "Give a type and a temperature"),
        ("table", "Name a thermocouple type"),
        ("table K --step 0.001", "200,000"),
        ("table K --format xlsx", "-o"),
        ("table K -o absent/k.csv", "folder of absent/k.csv does not exist"),
    ],
)
def test_a_refusal_is_one_line(run, command, message):
    status, out, err = run(command)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_usage(run):
    assert run("")[0] == 2
    assert run("--version")[1] == f"icepoint {__version__}\n"
    for command in ("emf", "temperature", "table"):
        assert "--probe FILE" in run(f"{command} --help")[1]


def test_a_secondary_type_carries_its_note(run):
    assert "secondary sources" in run("emf C 1000")[2]


def test_a_probe_is_named_and_flagged(run):
    assert run(f"emf 800 --probe {PROBE}") == (0, "32.800 mV with probe “Furnace 2” (type K)\n", "")
    status, out, err = run(f"temperature K 24.55 --probe {PROBE} --digits 2")
    assert (status, out) == (0, "600.03 °C with probe “Furnace 2” (type K)\n")
    assert "Outside the calibrated span" in err
    out = run(f"table --probe {PROBE}")[1]
    assert "Furnace 2" in out
    assert "Outside the calibrated span" in out


def test_choosing_among_several_probes(run, tmp_path):
    both = [Calibration.fit("K", [800], [e], name=name) for name, e in (("A", 33.2), ("B", 33.3))]
    (tmp_path / "both.json").write_text(probes.dumps(both), encoding="utf-8")
    assert "“A”, “B”. Choose one" in run("emf 800 --probe both.json")[2]
    assert run("emf 800 --probe both.json --probe-name B")[1].startswith("33.300 mV")
    (tmp_path / "both.json").write_text("{")
    assert "both.json: This is not a probe file" in run("emf 800 --probe both.json")[2]


def test_tables(run, tmp_path):
    assert run("table K")[1].splitlines()[-1].split() == ["1370", "54.819", "54.852", "54.886"]
    span = "--start -100 --stop 100 --step 200"
    assert run(f"table K T {span} --format csv")[1].endswith("100,4.096,4.279\n")
    assert run(f"table K {span} --format csv --decimal-comma")[1].endswith("100;4,096\n")
    assert "-3.554f, 4.096f" in run(f"table K {span} --format c")[1]
    assert run("table B --inverse --start 0.033 --stop 33uV --format csv")[1].endswith(",99.77\n")
    assert run(f"table K {span} -o k.xlsx") == (0, "", "")
    assert list(openpyxl.load_workbook(tmp_path / "k.xlsx").active.values)[-1] == (100, 4.096)


def test_a_closed_pipe_is_quiet_in_any_locale():
    path = os.pathsep.join(str(ROOT / folder) for folder in ("core", "app"))
    environment = os.environ | {"PYTHONPATH": path, "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-m", "icepoint_tools", "table", "K", "--step", "0.05"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, env=environment, **pipes) as process:
        assert "°C" in process.stdout.readline().decode()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_step_in_another_unit_reaches_the_end(run):
    _, out, _ = run("table K --start 32F --stop 212F --step 10F --format csv")
    assert out.splitlines()[-2:] == ["94.444444,3.866", "100.000000,4.096"]


def test_a_table_is_not_written_over_its_probe(run, tmp_path):
    content = (FIXTURES / "probes-v1.json").read_bytes()
    (tmp_path / "p.json").write_bytes(content)
    status, _, err = run("table --probe p.json -o ./p.json")
    assert (status, "is an input" in err, (tmp_path / "p.json").read_bytes()) == (2, True, content)


@pytest.mark.parametrize(
    ("options", "warned"),
    [
        ("-o t.xls", True),
        ("-o t.pdf", True),
        ("-o t.xlsx --format csv", True),
        ("-o t.dat --format csv", False),
        ("-o t.TXT", False),
        ("-o t", False),
    ],
)
def test_a_name_that_suggests_another_format_earns_a_warning(run, options, warned):
    status, _, err = run(f"table K --stop -260 {options}")
    assert (status, all(suffix in err for suffix in (".txt", ".csv", ".xlsx", ".h"))) == (0, warned)


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("emf K 1 --r", "reference"),
        ("temperature K 1 --e", "emf_unit"),
        ("convert log.csv --u", "unit"),
        ("convert log.csv --uni", "unit"),
        ("convert log.csv --a", "assumed_reference"),
        ("convert log.csv --s", "sheet"),
    ],
)
def test_a_short_form_keeps_its_meaning_among_like_options(command, name):
    assert getattr(build_parser().parse_args([*command.split(), "given"]), name) == "given"
