"""The chain as a row of buttons, joined by the thermocouple's two wires."""

from collections.abc import Mapping
from typing import NamedTuple

from icepoint_app.markup import Content, Html, h

STAGES = {
    "probe": "Probe",
    "extension": "Extension",
    "terminals": "Terminals",
    "instrument": "Instrument",
}
HALF_GAP = 8  # px from the axis to each wire


class Caption(NamedTuple):
    text: str
    changed: bool  # from the plain converter's assumption


def drawing(captions: Mapping[str, Caption], chosen: str, extension: str, swapped: bool) -> Html:
    """A tap on a stage gives its name."""
    cable = "cable" if extension else "wire"
    crossings = (extension == "reversed") + swapped
    pictures = {
        "probe": _picture(None, "wire", _symbol("M16-8H4L-14 0 4 8H16"), _dot(-14, 0, 4)),
        "extension": _picture(
            "wire", cable, _box(-16, 32), _symbol(_pair(-16, 16, extension == "reversed"))
        ),
        "terminals": _picture(
            cable, "wire", _box(4, 12), _symbol(_pair(-16, 16, crossings == 1, -2), cable),
            _dot(10, -HALF_GAP, 3), _dot(10, HALF_GAP, 3),
        ),
        "instrument": _picture(
            "wire", None, _box(-16, 40), _symbol("M-8-7H16V3H-8ZM-7 9h4m5 0h4m5 0h4")
        ),
    }  # fmt: skip
    buttons = (
        h(
            "button.changed" if captions[stage].changed else "button",
            pictures[stage],
            h("span.name", title),
            " ",
            h("span.setting", captions[stage].text),
            type="button",
            data_value=stage,
            aria_pressed=str(stage == chosen).lower(),
        )
        for stage, title in STAGES.items()
    )
    return h("div.chain", buttons, role="group", aria_label="Stages of the measuring chain")


def _picture(left: str | None, right: str | None, *middle: Content) -> Html:
    """A symbol 32 px wide in the middle, and wires that stretch from it to the edges."""
    wires = (
        h(f"line.{style}", x1=x1, x2=x2, y1=y, y2=y, transform=f"translate({shift} 18)")
        for style, x1, x2, shift in ((left, "16", "50%", -16), (right, "50%", "100%", 16))
        for y in (-HALF_GAP, HALF_GAP)
        if style
    )
    return h("svg.picture", wires, h("svg", *middle, x="50%", y=18), aria_hidden="true")


def _pair(start: int, stop: int, crossed: bool, bend: int | None = None) -> str:
    """Two wires, which may change sides between ``start`` and ``bend``."""
    turn = -1 if crossed else 1
    return "".join(
        f"M{start} {y}L{stop if bend is None else bend} {turn * y}H{stop}"
        for y in (-HALF_GAP, HALF_GAP)
    )


def _symbol(path: str, style: str = "wire") -> Html:
    return h(f"path.{style}", d=path)


def _box(x: int, width: int) -> Html:
    return h("rect", x=x, y=-15, width=width, height=30, rx=4)


def _dot(x: int, y: int, radius: int) -> Html:
    return h("circle", cx=x, cy=y, r=radius)
