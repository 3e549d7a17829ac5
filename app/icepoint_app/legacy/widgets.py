"""The controls, as native HTML. ``static/js/controls.js`` reports what is done with them.

A control's ``name`` is the parameter that it sets. Native elements give each device its own keypad
and menus, and work with screen readers and in print.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from icepoint_app.markup import Content, Html, h, join

#: Values mapped to labels, or group titles mapped to such options.
Options: TypeAlias = Mapping[str, "str | Mapping[str, str]"]


def field(name: str, label: str, control: Content) -> Html:
    return h("div.field", h("label", label, for_=f"f-{name}"), control)


def entry(
    name: str,
    value: str,
    unit: str = "",
    *,
    sign_of: str = "",
    placeholder: str | None = None,
    invalid: bool = False,
    numeric: bool = True,
) -> Html:
    """A text box. ``sign_of`` names the quantity for a sign key, which phone keypads lack."""
    sign = h(
        "button.sign", "+/−", type="button", tabindex=-1, aria_label=f"Change sign of {sign_of}"
    )
    box = h(
        "input", type="text", id=f"f-{name}", name=name, value=value, placeholder=placeholder,
        inputmode="decimal" if numeric else None, enterkeyhint="done", autocomplete="off",
        autocapitalize="off", autocorrect="off", spellcheck="false",
        aria_invalid=str(invalid).lower(), aria_describedby=f"u-{name}" if unit else None,
    )  # fmt: skip
    return h("div.entry", sign_of and sign, box, unit and h("span.unit", unit, id=f"u-{name}"))


def menu(name: str, value: str, options: Options, label: str | None = None) -> Html:
    def items(options: Options) -> Iterable[Html]:
        for key, text in options.items():
            if isinstance(text, str):
                yield h("option", text, value=key, selected=key == value)
            else:
                yield h("optgroup", items(text), label=key)

    return h("select", items(options), id=f"f-{name}", name=name, aria_label=label)


def switch(name: str, value: str, options: Mapping[str, str], label: str) -> Html:
    """A row of choices, each one tap away."""
    choices = (
        h(
            "label.choice",
            h("input", type="radio", name=name, value=key, checked=key == value),
            text,
        )
        for key, text in options.items()
    )
    return h("div.switch", choices, role="radiogroup", aria_label=label, id=f"f-{name}")


def ticks(name: str, chosen: Collection[str], options: Mapping[str, Content], label: str) -> Html:
    """Any number of choices. Their values reach Python joined by commas."""
    boxes = (
        h(
            "label.choice.tick",
            h("input", type="checkbox", name=name, value=key, checked=key in chosen),
            text,
        )
        for key, text in options.items()
    )
    return h("div.row", boxes, role="group", aria_label=label)


def tick(name: str, value: str, label: str) -> Html:
    """One yes-or-no choice, which is "1" or empty."""
    box = h("input", type="checkbox", name=name, value="1", checked=bool(value))
    return h("label.choice.tick.boxed", box, label)


def button(
    label: Content, act: str, value: str = "", *, primary: bool = False, name: str | None = None
) -> Html:
    """A button that calls the view's ``on_<act>(value)``. ``name`` replaces its spoken label."""
    tag = "button.primary" if primary else "button"
    return h(tag, label, type="button", data_act=act, value=value, aria_label=name)


def picker(label: str, receiver: str, limit: int, *, primary: bool = False) -> Html:
    """Takes a picked or dropped file to the view's ``take_file``."""
    box = h("input", type="file", data_receiver=receiver, data_limit=limit)
    return h("label.button.primary" if primary else "label.button", box, label)


def share_button() -> Html:
    return h("button", "Share link", type="button", data_share=True)


def fold(name: str, title: str, content: Content, is_open: bool) -> Html:
    body = h("div.stack", content)
    return h(
        "details.fold", h("summary", title), body, id=f"fold-{name}", data_fold=name, open=is_open
    )


def error(message: str, unfinished: bool = False, id: str | None = None) -> Html:
    return h("p.error.unfinished" if unfinished else "p.error", message, role="alert", id=id)


def cautions(notes: Iterable[str]) -> Html:
    return join(h("p.caution", note) for note in dict.fromkeys(notes) if note)


def hint(*text: Content) -> Html:
    return h("p.hint", *text)


def facts(items: Mapping[str, Content]) -> Html:
    return h("dl.facts", (h("div", h("dt", term), h("dd", text)) for term, text in items.items()))


def table(
    label: str, headings: Sequence[Content], rows: Iterable[Sequence[Content]], style: str = ""
) -> Html:
    """A small table whose first column names its rows."""
    head = h(
        "thead", h("tr", (h("th", _unit_kept_whole(heading), scope="col") for heading in headings))
    )
    body = (
        h("tr", h("th", first, scope="row"), (h("td", cell) for cell in rest))
        for first, *rest in rows
    )
    return scroller(label, h(f"table.labelled{style}", head, h("tbody", body)))


def _unit_kept_whole(heading: Content) -> Content:
    if type(heading) is not str or not heading.endswith(")"):
        return heading
    words, _, unit = heading.rpartition("(")
    return words, h("span.whole", f"({unit}")


def scroller(label: str, content: Content, key: str | None = None) -> Html:
    """Scrolls sideways if need be. With a ``key``, it is redrawn only when that changes."""
    return h("div.scroll.result", content, role="group", aria_label=label, tabindex=0, data_key=key)
