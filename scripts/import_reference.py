"""Write the core's data files from a folder of verified reference data.

    python scripts/import_reference.py REFERENCE_DIR

Coefficients stay decimal strings, so the published digits are never retyped or re-rounded.
"""

import json
import sys
from pathlib import Path
from typing import Any

DATA = Path(__file__).resolve().parent.parent / "core" / "icepoint" / "data"
SECONDARY = ("C", "A-1", "GOST-L")
KEPT = ("legs", "source", "emf_unit", "forward", "inverse")
CLASSES = {
    "iec-1": ("iec_60584_1", "1"),
    "iec-2": ("iec_60584_1", "2"),
    "iec-3": ("iec_60584_1", "3"),
    "astm-standard": ("astm_e230", "standard"),
    "astm-special": ("astm_e230", "special"),
}
COLOURED = ("positive", "negative", "jacket", "extension_jacket", "thermocouple_grade_jacket")
#: The reference data lack this entry. Makers' charts of IEC 60584-3 give it.
IEC_B = {"positive": "grey", "negative": "white", "jacket": "grey"}


def functions(reference: dict[str, Any]) -> dict[str, Any]:
    """The supported types, with what the evaluator and the reference sheets need."""
    chosen = reference["types"] | {name: reference["extra_types"][name] for name in SECONDARY}
    return {
        name: {key: entry[key] for key in KEPT if key in entry} | {"secondary": name in SECONDARY}
        for name, entry in chosen.items()
    }


def tolerances(reference: dict[str, Any]) -> dict[str, Any]:
    """The bands of each type by class. Figures that a standard only suggests are left out."""
    found: dict[str, Any] = {}
    for cls, (standard, grade) in CLASSES.items():
        for name, grades in reference[standard].items():
            if grade in grades:
                found.setdefault(name, {})[cls] = [band(each) for each in grades[grade]]
    return found


def band(entry: dict[str, Any]) -> dict[str, Any]:
    kept = {key: value for key, value in entry.items() if value and key != "confirmed_by"}
    if "note" in kept:
        kept["note"] = kept["note"].replace("; see disagreements", "").replace("deg", "°")
    return kept


def colours(reference: dict[str, Any]) -> dict[str, Any]:
    """The insulation colours of each type, by code."""
    found = {
        code: {
            name: {part: entry[part] for part in COLOURED if entry.get(part)}
            for name, entry in reference["colours"][key].items()
        }
        for code, key in (("iec", "iec_60584_3"), ("ansi", "ansi_mc96_1_astm_e230"))
    }
    return found | {"iec": {"B": IEC_B} | found["iec"]}


def fixed_points(reference: dict[str, Any]) -> dict[str, Any]:
    """The defining points of the ITS-90 that have a single value, by symbol."""
    return {
        point["symbol"]: {key: point[key] for key in ("name", "state", "t90_degC")}
        for point in reference["fixed_points"]
    }


def write(name: str, content: object) -> None:
    text = json.dumps(content, indent=1, ensure_ascii=False)
    (DATA / name).write_text(text + "\n", encoding="utf-8")


def main(folder: Path) -> None:
    def read(name: str) -> Any:
        return json.loads((folder / name).read_text(encoding="utf-8"))

    write("functions.json", functions(read("functions.json")))
    write("tolerances.json", tolerances(read("tolerances.json")))
    write("colours.json", colours(read("tolerances.json")))
    write("fixed_points.json", fixed_points(read("fixed_points.json")))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
