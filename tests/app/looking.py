"""Looks at a view natively, as its user would in the browser."""

import html
import re

from panel.layout.base import ListLike
from panel.pane.markup import HTML

from icepoint_app.components.chart import Chart
from icepoint_app.components.fold import Fold
from icepoint_app.components.text import Tappable


def seen(shown):
    """The Panel objects that are in sight."""
    shown = shown.__panel__() if hasattr(shown, "__panel__") else shown
    if not shown.visible:
        return
    yield shown
    inner = shown.objects if isinstance(shown, ListLike) else []
    if isinstance(shown, Fold) and shown.value and shown.content is not None:
        inner = [shown.content]
    for each in inner:
        yield from seen(each)


def markup(view):
    parts = []
    for each in seen(view):
        if isinstance(each, HTML | Tappable):
            parts.append(each.object)
        elif isinstance(each, Chart):
            parts += [html.escape(each.parts.get("caption", "")), each.reading]
    return "\n".join(parts)


def text(view):
    """With ASCII minus signs and plain spaces."""
    words = html.unescape(re.sub(r"<[^>]*>", " ", markup(view)))
    return " ".join(words.replace("−", "-").split())


def control(view, label):
    (found,) = [each for each in seen(view) if getattr(each, "label", None) == label]
    return found
