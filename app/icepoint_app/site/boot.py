"""The worker's entry point."""

import asyncio
import gc
import importlib
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, cast

from icepoint_app import host, prose
from icepoint_app.site.page import Page, SiteHost

if TYPE_CHECKING:
    from icepoint_app.site.application import Application

#: Imported one at a time once the converter answers, so that its curve does not hold up typing.
FOR_THE_CURVE = (
    "bokeh.models.glyphs",
    "bokeh.models.renderers.glyph_renderer",
    "bokeh.models.axes",
    "bokeh.models.tools",
    "bokeh.models.plots",
    "panel.pane.markup",
    "icepoint.curves",
    "icepoint_app.components.chart",
)
#: And after it, so that the other views open quickly.
LATER = (
    "bokeh.models.widgets.inputs",
    "panel.models.widgets",
    "panel.widgets.button",
    "panel.widgets.input",
    "panel.widgets.select",
    "icepoint_app.controls",
    "icepoint_app.components.text",
    "icepoint_app.work",
    "icepoint.calibration",
)
#: The views that a snapshot holds ready made, each in an application of its own.
BUILT_AHEAD = ("convert", "curves")

#: Each of those applications, with what waits for its first frame.
_ahead: dict[str, tuple["Application", list[Callable[[], None]]]] = {}
_tasks: set[asyncio.Future[None]] = set()


def preload() -> None:
    """Do all of the start that needs no page, for a snapshot of memory (static/js/snapshot.js).

    The views that are built here have default values, until the page's link replaces them.
    """
    import pkgutil

    gc.disable()
    _forgo_eval()
    site = host.current = SiteHost(cast("Page", SimpleNamespace(tell=lambda *_: None)))
    site.waiting = None
    from icepoint_app.site.application import Application

    for package in ("icepoint", "icepoint_app"):
        for module in pkgutil.walk_packages(sys.modules[package].__path__, f"{package}."):
            with suppress(ModuleNotFoundError):  # a spreadsheet library, which comes when needed
                importlib.import_module(module.name)
    for name in (*FOR_THE_CURVE, *LATER):
        importlib.import_module(name)
    rehearsal = Application(site)  # sending a frame fills Bokeh's caches
    link = rehearsal.state.link()
    rehearsal.handle(
        {"serial": 1, "events": [{"kind": "open", "view": "convert", "params": link}]}, []
    )
    for view in BUILT_AHEAD:
        site.waiting = []
        application = Application(site)
        application.build_ahead(view, link)
        _ahead[view] = application, site.waiting
    site.waiting = None
    cast("Any", _ahead["convert"][0].views["convert"]).curve.__panel__()
    gc.collect()
    gc.freeze()


def _forgo_eval() -> None:
    """Importing Panel calls JavaScript's ``eval``, to make a helper for the bridge that we replace.

    A Content-Security-Policy may forbid that, and a snapshot could not hold the helper.
    """
    vars(importlib.import_module("pyodide.code"))["run_js"] = lambda code: None


def start(page: Page) -> Callable[..., None]:
    """Start the app, and return the function that takes the page's batches."""
    if isinstance(host.current, SiteHost):
        return _resume(host.current, page)
    gc.disable()  # importing makes many objects and frees almost none
    _forgo_eval()
    site = host.current = SiteHost(page)
    from icepoint_app.site.application import Application

    importlib.import_module("icepoint_app.views.convert")
    site.tell("stage", name="panel")
    application = Application(site)
    _tasks.add(asyncio.ensure_future(_prepare(site, lambda: application.serial > 0)))
    return application.receive


def _resume(site: SiteHost, page: Page) -> Callable[..., None]:
    """Go on from a snapshot, in the application that was built for the first view to be opened."""
    import random

    from icepoint_app.site.application import Application

    random.seed()  # or every start would draw the same numbers
    site.page = page
    chosen: list[Application] = []

    def receive(batch: str, *buffers: object) -> None:
        if not chosen:
            opened = (e["view"] for e in json.loads(batch)["events"] if e["kind"] == "open")
            application, waiting = _ahead.get(next(opened, "")) or (Application(site), [])
            chosen.append(application)
            for work in waiting:
                asyncio.get_running_loop().call_soon(work)
            gc.enable()
        chosen[0].receive(batch, *buffers)

    return receive


async def _prepare(site: SiteHost, answering: Callable[[], bool]) -> None:
    async def load(modules: tuple[str, ...]) -> None:
        for module in modules:
            await site.breathe()
            importlib.import_module(module)

    while not answering():
        await asyncio.sleep(0.02)
    await asyncio.sleep(0.15)  # the page is drawing, perhaps on this same core
    try:
        await load(FOR_THE_CURVE)
        waiting, site.waiting = site.waiting or [], None
        for work in waiting:
            await site.breathe()
            work()
        await load(LATER)
    except Exception as fault:
        site.notify("fault", prose.own_fault(fault))
    gc.freeze()
    gc.enable()
