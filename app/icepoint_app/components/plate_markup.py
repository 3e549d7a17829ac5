"""The converter's empty markup, which ``plate.js`` fills in. It needs no Panel, so that the site
builder can write it into the page."""

from collections.abc import Mapping

from icepoint_app import choices, prose
from icepoint_app.markup import Html, h


def plate(*, share: bool) -> Html:
    figures = {
        "Seebeck coefficient": h("span", id="seebeck"),
        "Valid range": h("span", id="range"),
        "Range in emf": h("span", id="emf_range"),
    }
    ice = h("button", "Ice point", type="button", id="ice-point", data_set="ref", value="0")
    buttons = (
        h("button", "Copy result", type="button", id="copy", disabled=True),
        h("button", "Keep", type="button", id="keep", disabled=True),
        share and h("button", "Share link", type="button", id="share"),
    )
    return h(
        "div.plate.stack",
        h(
            "div.pair",
            _field("type", "Type", _types()),
            _field(
                "ref",
                "Reference junction",
                h("div.junction", _entry("ref", "junction", "°C", value="0"), ice),
            ),
            _common_types(),
        ),
        h(
            "div.pair",
            _window("t", "Temperature", _keys("unit", "C", choices.DEGREES, "temperature"), "°C"),
            _window("emf", "EMF", _keys("emf_unit", "mV", choices.VOLTS, "voltage"), "mV"),
        ),
        h("div.verdict", h("p", id="summary"), prose.error("", id="error")),
        h("p.caution", id="note"),
        h("div.row.spread", prose.facts(figures), h("div.row", buttons)),
    )


def _field(name: str, label: str, control: Html) -> Html:
    return h("div.field", h("label", label, for_=f"f-{name}"), control)


def _types() -> Html:
    groups = (
        h(
            "optgroup",
            (h("option", label, value=key, selected=key == "K") for key, label in group.items()),
            label=title,
        )
        for title, group in choices.type_groups().items()
    )
    return h("select", groups, id="f-type", name="type")


def _common_types() -> Html:
    """They are no stop for the keyboard, on which a type's letter chooses it in the menu."""
    keys = (
        h("button", name, type="button", data_set="type", value=name, tabindex=-1)
        for name in choices.COMMON_TYPES
    )
    return h("div.common", keys, role="group", aria_label="Common types")


def _entry(name: str, quantity: str, symbol: str, **more: str) -> Html:
    sign = h(
        "button.sign", "+/−", type="button", tabindex=-1,
        aria_label=f"Change sign of the {quantity}",
    )  # fmt: skip
    box = h(
        "input", type="text", id=f"f-{name}", name=name, inputmode="decimal", enterkeyhint="done",
        autocomplete="off", autocapitalize="off", autocorrect="off", spellcheck="false",
        aria_invalid="false", aria_describedby=f"u-{name}", **more,
    )  # fmt: skip
    return h("div.entry", sign, box, h("span.unit", symbol, id=f"u-{name}"))


def _keys(name: str, value: str, options: Mapping[str, str], quantity: str) -> Html:
    keys = (
        h(
            "label.choice",
            h("input", type="radio", name=name, value=key, checked=key == value),
            h("span", text),
        )
        for key, text in options.items()
    )
    return h("div.switch", keys, role="radiogroup", aria_label=f"Unit of {quantity}")


def _window(name: str, label: str, units: Html, symbol: str) -> Html:
    head = h("div.row", h("label", label, for_=f"f-{name}"), units)
    return h("div.readout", head, _entry(name, label.lower(), symbol, placeholder="Type a value"))
