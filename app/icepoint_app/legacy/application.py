"""Runs the views that are drawn as frames of markup, on the shared state."""

from importlib import import_module
from typing import Any

from icepoint_app import prose
from icepoint_app.legacy.host import Host
from icepoint_app.legacy.state import SHARED, State
from icepoint_app.legacy.view import Offer, View
from icepoint_app.markup import h
from icepoint_app.site.shell import VIEWS


class Legacy:
    def __init__(self, application: Any, add_plot: Any) -> None:
        self.shared = application.state
        self.state = State()  # type: ignore[no-untyped-call]
        self.host = Host(application.host, application.frame_soon, add_plot)
        self.views: dict[str, View] = {}

    def open(self, name: str, link: dict[str, str]) -> list[str]:
        if name not in self.views:
            module = import_module(f"icepoint_app.legacy.views.{name}")
            self.views[name] = getattr(module, VIEWS[name].title)(self.state, self.host)
        self.view = self.views[name]
        self.state.shared = self.shared
        self.state.load(self.shared.link())
        return self.view.load(link)

    def apply(self, event: dict[str, Any], buffers: list[Any]) -> None:
        name, value = event.get("name", ""), event.get("value", "")
        match event["kind"]:
            case "set" if name in SHARED:
                self.state.edit(name, value)
            case "set":
                self.view.edit(name, value)
            case "act" if hasattr(self.view, f"on_{name}"):
                getattr(self.view, f"on_{name}")(value)
            case "point":
                self.view.point(*value)
            case "file":
                self.host.offered = buffers[int(event["bytes"]["id"])].data
                self.view.take_file(Offer(**value))
        self.shared.load(self.state.link())

    def frame(self, current: str, links: dict[str, Any]) -> dict[str, str]:
        view, found = self.views.get(current), {}
        self.state.load(self.shared.link())
        if view:
            view.say = ""
            view.invalid.clear()
            content = h("h1.unseen", VIEWS[current].title), prose.attempt(view.render)
            found = {
                "html": h("section.view.legacy", content, id=f"view-{current}"),
                "say": view.say,
            }
        links |= {name: built.link() for name, built in self.views.items()}
        return found
