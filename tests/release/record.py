"""Write ``fixtures/`` from a checkout of the release. Run it from the root of this repository:

PYTHONPATH=RELEASE/core:RELEASE/app:. python -m tests.release.record
"""

import ast
import inspect
import json
import pickle
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages

import icepoint
from tests.release import cases

FIXTURES = Path(__file__).parent / "fixtures"


def defined_names(module):
    """Its ``__all__``, or else the names without an underscore that it defines."""
    if hasattr(module, "__all__"):
        return module.__all__
    names = []
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                names += [name.id for name in ast.walk(target) if isinstance(name, ast.Name)]
    return [name for name in names if not name.startswith("_")]


def shape(value):
    """The parameters of a function, and of a class with its public members."""
    if not (inspect.isclass(value) or inspect.isfunction(inspect.unwrap(value))):
        return ""
    members = [name for name in vars(value) if not name.startswith("_")]
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        parameters = []
    words = [("*" if p.kind is p.KEYWORD_ONLY else "") + p.name for p in parameters]
    return " ".join(words + [f".{name}" for name in members if inspect.isclass(value)])


def exports():
    """Behind the front door of ``logs``, only the names are held."""
    found = {}
    for path in ["icepoint", *(m.name for m in walk_packages(icepoint.__path__, "icepoint."))]:
        module, inner = import_module(path), path.count(".") > 1
        names = defined_names(module)
        found[path] = {name: "" if inner else shape(getattr(module, name)) for name in names}
    return found


def pickles():
    """Each sensor fresh, and again once use has filled its caches."""
    line = icepoint.Calibration.fit("S", [400, 900], [3.27, 8.47], through_zero=False, name="Kiln")
    answers = {}
    for name, sensor in {"type": icepoint.thermocouple("B"), "probe": line}.items():
        (FIXTURES / f"{name}-fresh.pickle").write_bytes(pickle.dumps(sensor))
        answers[name] = cases.readings(sensor)
        (FIXTURES / f"{name}-used.pickle").write_bytes(pickle.dumps(sensor))
    return answers


def main():
    pinned, names = {"pickles": pickles(), "exports": exports()}, {}
    exec(cases.PREAMBLE, names)
    pinned["calls"] = {call: cases.call(call, names) for call in cases.CALLS}
    pinned["commands"] = {line: cases.command(line) for line in cases.COMMANDS}
    for kind, entries in pinned.items():
        lines = (
            json.dumps({key: entry}, ensure_ascii=False)[1:-1] for key, entry in entries.items()
        )
        (FIXTURES / f"{kind}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main()
