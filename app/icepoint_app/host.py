"""What differs between the views' homes. The static site puts its own in ``current``."""

import asyncio
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path


class Host:
    """A notebook, or ``panel serve``."""

    #: Whether the app has the page to itself, and so its theme, its dropped files and its Print.
    whole_page = False

    def define_components(self) -> None:
        """A page learns Panel's components when it loads, so those of unopened folds too."""
        _import_all()

    async def breathe(self) -> None:
        """Let waiting input in."""
        await asyncio.sleep(0.001)

    async def spreadsheets(self) -> None:
        """Make the spreadsheet libraries importable, or raise ValueError."""

    def after_typing(self, work: Callable[[], None]) -> None:
        """Do what must not hold up the next keystroke. A later call may take its place."""
        work()

    def once_started(self, work: Callable[[], None]) -> None:
        """Do what must not hold up the app's start."""
        work()


@cache
def _import_all() -> None:
    here = Path(__file__).parent
    for path in sorted(here.rglob("[a-z]*.py")):
        names = path.relative_to(here).with_suffix("").parts
        if names[0] in ("components", "parts", "views"):
            import_module(".".join((__package__, *names)))


current = Host()
