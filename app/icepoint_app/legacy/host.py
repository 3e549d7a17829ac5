"""What the views ask of the browser, beyond showing their markup."""

from __future__ import annotations

import asyncio
import json
import time
from collections.abc import Callable, Coroutine
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bokeh.models import Plot

    from icepoint.jobs import Job, Result

FRAME_SECONDS = 0.15
MIME = {
    "csv": "text/csv;charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Host:
    def __init__(
        self, site: Any, refresh: Callable[[], None], add_plot: Callable[[Plot], None]
    ) -> None:
        self.site, self.page = site, site.page
        self.offered = b""
        self.refresh = refresh
        self.add_plot = add_plot
        self.tasks: set[asyncio.Task[None]] = set()
        self._spreadsheets: asyncio.Future[bool] | None = None

    def tell(self, kind: str, **details: object) -> None:
        self.page.tell(json.dumps({"type": kind, **details}))

    def notify(self, key: str, text: str) -> None:
        self.tell("notice", key=key, text=text)

    def dismiss(self, key: str) -> None:
        self.tell("dismiss", key=key)

    def download(self, name: str, content: str | bytes) -> None:
        kind = name.rpartition(".")[2]
        if isinstance(content, str):
            # Without the byte-order mark, Excel shows ° and µ wrongly.
            content = content.encode("utf-8-sig" if kind == "csv" else "utf-8")
        mime = MIME.get(kind, "text/plain;charset=utf-8")
        self.page.tell(json.dumps({"type": "download", "name": name, "mime": mime}), content)

    async def file(self, token: str) -> bytes:
        return self.offered

    async def spreadsheets(self) -> None:
        await self.site.spreadsheets()

    def spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.ensure_future(work)
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)
        return task

    async def run(
        self, job: Job[Result], progress: Callable[[float], None] | None = None
    ) -> Result:
        """Run ``job``, letting keystrokes and Cancel in between its steps."""
        shown = time.monotonic()
        try:
            while True:
                share = next(job)
                if progress and time.monotonic() - shown > FRAME_SECONDS:
                    progress(share)
                    self.refresh()
                    shown = time.monotonic()
                await self.page.breathe()
        except StopIteration as stop:
            result: Result = stop.value
            return result
        finally:
            job.close()
