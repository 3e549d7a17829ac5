"""The worker's entry point."""

import gc
import importlib
import json
from collections.abc import Callable

from icepoint_app.host import Page

#: Imported one at a time once the converter answers, so that the first plot opens quickly.
LATER = (
    "bokeh.models.glyphs",
    "bokeh.models.axes",
    "bokeh.models.tools",
    "bokeh.models.plots",
    "icepoint_app.chart",
    "icepoint._numerics.array_conversion",
)


def start(page: Page) -> Callable[[str], None]:
    """Start the app, and return the function that takes the page's patches."""
    gc.disable()  # importing makes many objects and frees almost none
    from icepoint_app.application import Application

    page.tell(json.dumps({"type": "stage", "name": "panel"}))
    application = Application(page)
    application.host.spawn(_prepare(page, lambda: application.frames > 0))
    return application.bridge.receive


async def _prepare(page: Page, answering: Callable[[], bool]) -> None:
    import asyncio

    while not answering():
        await asyncio.sleep(0.02)
    for module in LATER:
        await page.breathe()
        importlib.import_module(module)
    gc.freeze()
    gc.enable()
