"""The worker's entry point."""

import asyncio
import gc
import importlib
from collections.abc import Callable

from icepoint_app import host, prose
from icepoint_app.site.page import Page, SiteHost

#: Imported one at a time once the converter answers, so that its curve does not hold up typing.
FOR_THE_CURVE = (
    "bokeh.models.glyphs",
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
)

_tasks: set[asyncio.Future[None]] = set()


def start(page: Page) -> Callable[..., None]:
    """Start the app, and return the function that takes the page's batches."""
    gc.disable()  # importing makes many objects and frees almost none
    site = host.current = SiteHost(page)
    from icepoint_app.site.application import Application

    importlib.import_module("icepoint_app.views.convert")
    site.tell("stage", name="panel")
    application = Application(site)
    _tasks.add(asyncio.ensure_future(_prepare(site, lambda: application.serial > 0)))
    return application.receive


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
