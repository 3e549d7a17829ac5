"""Released module paths whose code lives elsewhere. Scripts and pickles still import them."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "icepoint.arrays": "icepoint._numerics.array_conversion",
    "icepoint.certificate": "icepoint.calibration.certificate",
    "icepoint.facts": "icepoint.datasheets",
    "icepoint.fitting": "icepoint._numerics.least_squares",
    "icepoint.formatting": "icepoint._text.shown_numbers",
    "icepoint.functions": "icepoint._numerics.polynomials",
    "icepoint.kernels": "icepoint._numerics.array_polynomials",
    "icepoint.logs.body": "icepoint.logs.understand.body",
    "icepoint.logs.columns": "icepoint.logs.understand.columns",
    "icepoint.logs.decoding": "icepoint.logs.decode.text",
    "icepoint.logs.headings": "icepoint.logs.understand.headings",
    "icepoint.logs.numbers": "icepoint.logs.split.numbers",
    "icepoint.logs.pattern": "icepoint.logs.understand.pattern",
    "icepoint.logs.planning": "icepoint.logs.conversion.planning",
    "icepoint.logs.roles": "icepoint.logs.understand.roles",
    "icepoint.logs.splitting": "icepoint.logs.split",
    "icepoint.logs.structure": "icepoint.logs.understand.structure",
    "icepoint.logs.thinning": "icepoint.logs.export.thinning",
    "icepoint.logs.times": "icepoint.logs.export.times",
    "icepoint.logs.workbook": "icepoint.logs.decode.workbook",
    "icepoint.refusals": "icepoint._text.range_messages",
    "icepoint.sheets": "icepoint._text.spreadsheets",
    "icepoint.solver": "icepoint._numerics.inverse",
    "icepoint.table_export": "icepoint.tables.export",
    "icepoint.typed": "icepoint._text.entered_numbers",
}


class _Forwarder:
    """An import hook that answers a released path with the module at the present one."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def forward() -> None:
    sys.meta_path.append(_Forwarder())
