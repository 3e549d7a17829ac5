"""A seeded monkey works every control of every view, natively, through the site's application."""

import asyncio
import html
import json
import random
import re
from pathlib import Path

import pytest

from icepoint import Calibration, probes
from icepoint_app import host
from icepoint_app.components.chart import Chart
from icepoint_app.components.faceplate import Faceplate
from icepoint_app.components.field import NumberField, TextField
from icepoint_app.components.fold import Fold
from icepoint_app.components.keys import Keys, Tick, Ticks
from icepoint_app.components.slider import Slider
from icepoint_app.components.stock import Button, Menu
from icepoint_app.components.text import Tappable
from icepoint_app.components.type_menu import TypeMenu
from icepoint_app.components.upload import FilePicker, Upload
from icepoint_app.site.application import Application
from icepoint_app.site.page import SiteHost
from icepoint_app.site.shell import VIEWS
from tests.app import looking

HOSTILE = '<img src=x onerror="alert(1)">'
TEXTS = [
    *("", "-", "0", "1", "2", "5", "25", "100", "-200", "800", "0.001", "4.096", "1,000", "1e9"),
    *("1e-9", "-1e300", "abc", "7", "-273", HOSTILE),
]
CERTIFICATES = ["800; 32.8", "100 4.1 0.001\n200 8.15 0.002\n300 12.2 0.002", "0; 0", HOSTILE]
CERTIFICATES += ["t; Deviation\n0; 0.3\n50; 1", "True Shown U\n0 1 .1\n50 52 .1\n99 99 .1"]
LOGS = [path.read_bytes() for path in sorted(Path(__file__).parents[1].glob("core/logs/*.*"))]
FILES = [
    *LOGS,
    f"{HOSTILE} (mV),CJ (C)\n1,20\n2,21\nOVER,22\n".encode(),
    b"1\n2\n",
    b"%PDF",
    probes.dumps(Calibration.fit("K", [800], [32.8], name=HOSTILE)).encode(),
]
START = {"type": "K", "unit": "C", "emf_unit": "mV", "ref": "0", "t": "100"}

STORED = {"probe": {HOSTILE: FILES[-1].decode()}, "kept": {}}
STEPS = 60


class Page:
    """Stands in for the worker."""

    def __init__(self):
        self.messages = []

    def tell(self, message, *buffers):
        self.messages.append(json.loads(message))

    async def need(self, pack):
        return True

    async def breathe(self):
        await asyncio.sleep(0)


def use(widget, chance):
    """Do something with ``widget``, as its script would. False if it is no control."""
    pick = chance.choice
    match widget:
        case Faceplate():
            choices = {"type": ["K", "B", "KP-AuFe", f"probe:{HOSTILE}"], "unit": "CFKR"}
            choices |= {"emf_unit": ["V", "mV", "uV"], "keep": [""]}
            name = pick([*choices, "t", "emf", "ref"])
            widget._handle_msg(
                {
                    "name": name,
                    "value": pick(choices.get(name, TEXTS)),
                    "edit": str(chance.random()),
                }
            )
        case NumberField():
            widget.text = pick(TEXTS)
        case TextField():
            widget.value = pick(CERTIFICATES if widget.rows > 1 else TEXTS)
        case Keys() if widget.options:
            widget.chosen = [chance.randrange(len(widget.options))]
        case Ticks() if widget.options:
            widget.chosen = sorted({*widget.chosen} ^ {chance.randrange(len(widget.options))})
        case Slider():
            widget.value = chance.randint(widget.start, widget.end)
        case Tick():
            widget.value = not widget.value
        case Fold():
            widget.value = chance.random() < 0.85
        case Menu() if widget.values and not widget.disabled:
            widget.value = pick(widget.values)
        case TypeMenu():
            widget.value = pick(pick(widget.groups)[1])[0]
        case Button() if not widget.disabled:
            widget.clicks += 1
        case Tappable() if taps := re.findall(r'data-value="([^"]*)"', widget.object):
            widget._handle_msg(html.unescape(pick(taps)))
        case FilePicker():
            content = pick(FILES)
            widget.value = Upload(HOSTILE, len(content), content)
        case Chart():
            kind = "pull" if widget.draggable and chance.random() < 0.5 else "touch"
            setattr(widget, kind, [chance.uniform(-300, 2000), 1000])
        case _:
            return False
    return True


async def quiet():
    """Wait for all long work, and for the frame that follows it."""
    for _ in range(3):
        await asyncio.sleep(0)
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()})


@pytest.mark.parametrize("name", VIEWS)
def test_no_use_of_the_controls_breaks_a_view_or_leaves_it_stale(name, monkeypatch):
    chance, page = random.Random(name), Page()
    site = SiteHost(page)
    site.waiting = None
    monkeypatch.setattr(host, "current", site)

    async def play():
        application = Application(site)
        events = [{"kind": "stored", "value": STORED}]
        application.handle({"serial": 0, "events": events}, [])
        history, kept = [], {}
        for step in range(STEPS):
            if step % 30 == 0:  # out of the error states, into which a monkey drifts
                events = [{"kind": "open", "view": name, "params": START | kept}]
                application.handle({"serial": step, "events": events}, [])
            view = application.views[name]
            widgets = list(looking.seen(view))
            while not use(widget := chance.choice(widgets), chance):
                pass
            history = [*history[-8:], (getattr(widget, "label", widget.name), view.link())]
            await quiet()
            shown = looking.markup(view)
            notices = [m["text"] for m in page.messages if m["type"] == "notice"]
            assert "error of its own" not in shown + "".join(notices), history
            assert "<img" not in shown, history
            assert not {"nan", "inf", "None"} & set(view.outlet.say.split()), history
            page.messages.clear()
            redraw_everything(view)
            assert looking.markup(view) == shown, history
            kept = {key: view.state.link()[key] for key in ("type", "unit", "emf_unit")}

    asyncio.run(play())


def redraw_everything(part):
    """If this changes anything, something depends on a parameter that it does not declare."""
    if part.active:
        for method in list(part._followed):
            method()
        for inner in part._parts:
            redraw_everything(inner)
