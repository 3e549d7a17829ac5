"""Programs written against release d1b4088 keep working. Its own answers are in ``fixtures/``."""

import inspect
import json
import pickle
import re
from importlib import import_module
from pathlib import Path

import pytest

from tests.harness import ROOT
from tests.release import cases

FIXTURES = Path(__file__).parent / "fixtures"


def pinned(kind):
    return json.loads((FIXTURES / f"{kind}.json").read_text("utf-8"))


def assert_same(now, then):
    """Floats may differ in their last figures between platforms, and a mapping may gain keys."""
    if isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-7, abs=1e-12)
    elif isinstance(then, dict):
        assert isinstance(now, dict) and now.keys() >= then.keys(), now
        for key in then:
            assert_same(now[key], then[key])
    elif isinstance(then, list):
        assert isinstance(now, list) and len(now) == len(then), now
        for ours, theirs in zip(now, then, strict=True):
            assert_same(ours, theirs)
    else:
        assert now == then


@pytest.fixture(scope="module")
def names():
    found = {}
    exec(cases.PREAMBLE, found)
    return found


@pytest.mark.parametrize("expression", cases.CALLS)
def test_calls(expression, names):
    assert_same(cases.call(expression, names), pinned("calls")[expression])


@pytest.mark.parametrize("line", cases.COMMANDS)
def test_commands(line, monkeypatch):
    monkeypatch.chdir(ROOT)
    now, then = cases.command(line), pinned("commands")[line]
    if line.endswith("--format c"):  # an include guard, and the blank lines around it, are allowed
        guard = re.compile(r"(#ifndef \w+_H|#define \w+_H|#endif)?")
        for result in (now, then):
            result["output"] = [text for text in result["output"] if not guard.fullmatch(text)]
    assert now == then


@pytest.mark.parametrize(("path", "exported"), pinned("exports").items(), ids=pinned("exports"))
def test_modules_keep_their_names_and_parameters(path, exported):
    module = import_module(path)
    for name, shape in exported.items():
        value, words = getattr(module, name), shape.split()
        fields = getattr(value, "__dataclass_fields__", {})
        for member in (word[1:] for word in words if word[0] == "."):
            assert hasattr(value, member) or member in fields, f"{name}.{member}"
        if arguments := [word for word in words if word[0] != "."]:
            signature = inspect.signature(value)
            positional = [word for word in arguments if word[0] != "*"]
            assert list(signature.parameters)[: len(positional)] == positional, name
            signature.bind(*positional, **{word[1:]: 0 for word in arguments if word[0] == "*"})


@pytest.mark.parametrize("state", ["fresh", "used"])
@pytest.mark.parametrize("kind", ["type", "probe"])
def test_pickles(kind, state):
    sensor = pickle.loads((FIXTURES / f"{kind}-{state}.pickle").read_bytes())
    assert_same(cases.readings(sensor), pinned("pickles")[kind])
