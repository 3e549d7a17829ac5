"""A view's parameters as the text of a page link, and back. docs/using.md lists the names."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import param

import icepoint
from icepoint_app.parameters import Entries, Quantity, written


def linked(owner: Entries) -> dict[str, Any]:
    """The parameters of ``owner`` that a link holds."""
    return {
        name: each
        for name, each in owner.param.objects(instance=False).items()
        if name != "name" and (each.precedence or 0) >= 0 and not isinstance(each, param.Event)
    }


def write(owner: Entries) -> dict[str, str]:
    """The parameters that differ from their defaults."""
    found = {}
    for name, declared in linked(owner).items():
        text = owner.text(name) if isinstance(declared, Quantity) else _text(getattr(owner, name))
        if text != _text(declared.default):
            found[name] = text
    return found


def load(owner: Entries, link: Mapping[str, str]) -> list[str]:
    """Set every parameter from ``link``, and return the names whose values had to fall back."""
    refused = []
    for name, declared in linked(owner).items():
        text = link.get(name, _text(declared.default))
        if isinstance(declared, Quantity):
            if text != owner.text(name):
                owner.enter(name, text)
            continue
        try:
            value, whole = _value(owner.param[name], text)
            if value != getattr(owner, name):
                setattr(owner, name, value)
        except ValueError:
            setattr(owner, name, declared.default)
            whole = False
        refused += [] if whole else [name]
    return refused


def _text(value: object) -> str:
    if isinstance(value, list):
        return ",".join(map(_text, value))
    if value is None or isinstance(value, bool):
        return "1" if value else ""
    return written(value) if isinstance(value, float) else str(value)


def _value(declared: Any, text: str) -> tuple[object, bool]:
    """The value, and whether all of ``text`` was understood."""
    names = [name for name in text.split(",") if name]
    if isinstance(declared, param.ListSelector):
        found = [_option(declared, name) for name in names]
        return list(dict.fromkeys(value for values in found for value in values)), all(found)
    if isinstance(declared, param.Selector):
        (value,) = _option(declared, text)
        return value, True
    if isinstance(declared, param.List):
        return names, True
    if isinstance(declared, param.Boolean):
        return bool(text), True
    if isinstance(declared, param.Number):
        kind = int if isinstance(declared, param.Integer) else float
        return (kind(text) if text else None), True
    return text, True


def _option(declared: Any, text: str) -> list[object]:
    """The choice that ``text`` names, if any. A type may be named in any of its spellings."""
    options = {_text(value): value for value in declared.objects}
    if text not in options:
        with suppress(ValueError):
            text = icepoint.thermocouple(text).id
    return [options[text]] if text in options else []
