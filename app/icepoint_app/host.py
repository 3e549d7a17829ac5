"""What differs between the views' homes. The static site puts its own in ``current``."""

import asyncio
from collections.abc import Callable


class Host:
    """A notebook, or ``panel serve``."""

    #: Whether the app has the page to itself, and so its theme, its dropped files and its Print.
    whole_page = False

    async def breathe(self) -> None:
        """Let waiting input in."""
        await asyncio.sleep(0.001)

    async def spreadsheets(self) -> None:
        """Make the spreadsheet libraries importable, or raise ValueError."""

    def once_started(self, work: Callable[[], None]) -> None:
        """Do what must not hold up the app's start."""
        work()


current = Host()
