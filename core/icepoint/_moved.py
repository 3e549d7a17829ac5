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
