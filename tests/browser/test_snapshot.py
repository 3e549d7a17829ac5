"""Reopening from a snapshot of Python's memory, and each way in which that can fail.

The tests share one profile, in which the app is installed and its snapshot made once.
"""

import json
from datetime import datetime

import pytest
from playwright.sync_api import expect

from tests.browser import plots, tour
from tests.browser.driver import COUNT_ALARMS, MANUAL_PINGS, START_MS, TABLET, App
from tests.harness import StaticHost

SECRET = "Kiln of the Qzxwv works"
SETTLED = "performance.getEntriesByName('snapshot-settled').length"
#: Notes the job of each worker that the page starts. ``INSTEAD[job]`` is a script run in its place.
WATCH_WORKERS = """{
  window.jobs = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...more) {
    if (message.type !== "start") return post.call(this, message, ...more);
    const job = message.snapshot?.job ?? "ordinary";
    jobs.push(job);
    if (!(job in INSTEAD)) return post.call(this, message, ...more);
    this.terminate();
    const standIn = new Worker(URL.createObjectURL(new Blob([INSTEAD[job]])));
    Object.assign(standIn, { onmessage: this.onmessage, onerror: this.onerror });
  };
}"""
NO_MEMORY = "postMessage({ type: 'crash', cause: 'Out of memory' })"
#: Puts back the snapshot as it was made, after ``change(bytes, note)``; or none if that says so.
PUT_BACK = """async (change) => {
  const name = (await caches.keys()).find((each) => each.startsWith("icepoint"));
  const [cache, shelf] = [await caches.open(name), await caches.open("shelf")];
  if (!(await shelf.match("copy"))) await shelf.put("copy", await cache.match("snapshot"));
  const kept = await shelf.match("copy");
  const bytes = new Uint8Array(await kept.arrayBuffer());
  const note = JSON.parse(kept.headers.get("Icepoint-Snapshot"));
  localStorage.clear();
  if (change === null) return cache.delete("snapshot");
  new Function("bytes", "note", change)(bytes, note);
  const headers = { "Icepoint-Snapshot": JSON.stringify(note) };
  await cache.put("snapshot", new Response(bytes, { headers }));
}"""
STRIKES = """() => JSON.parse(
  localStorage[`icepoint.snapshot ${new URL(".", location)}`] ?? '{"count": 0}').count"""


class Profile:
    """An installed copy. ``desk`` is a tab on its origin that runs no app."""

    def __init__(self, context, url):
        self.context, self.url, self.tabs = context, url, []
        self.desk = context.new_page()
        self.desk.goto(f"{url}icon.svg")

    def open(self, *scripts, link="", until="ready", **instead):
        app = App(self.context.new_page(), self.url, snapshot=True)
        self.tabs.append(app)
        setup = f"const INSTEAD = {json.dumps(instead)}; {WATCH_WORKERS}; ({COUNT_ALARMS})()"
        app.page.add_init_script(";\n".join([setup, *scripts]))
        return app.load(link, until)

    def close_tabs(self):
        while self.tabs:
            app = self.tabs.pop()
            app.page.close()
            assert app.problems == []

    def put_back(self, change=""):
        self.desk.evaluate(PUT_BACK, change)

    def has_snapshot(self):
        return self.desk.evaluate("caches.match('snapshot').then(Boolean)")

    def comes_to(self, *, strikes):
        """Waits, since what one tab stores reaches another a little later."""
        self.desk.wait_for_function(f"count => ({STRIKES})() === count", arg=strikes, polling=50)


def jobs(app, *, settled=True):
    if settled:
        app.page.wait_for_function(SETTLED, timeout=2 * START_MS, polling=100)
    return app.page.evaluate("jobs")


def python(app, code):
    return app.page.workers[0].evaluate("code => pyodide.runPython(code)", code)


def works_and_says_nothing(app):
    tour.converts(app.wait().settle())
    assert app.page.evaluate("alarms") == 0
    expect(app.page.locator("#notices")).to_be_empty()


@pytest.fixture(scope="module")
def installed(browser, site):
    """After a first visit in Tokyo, by someone with things of their own. The host is then gone."""
    with browser.new_context(viewport=TABLET) as context:
        with StaticHost(site) as host:
            profile = Profile(context, host.url)
            profile.desk.evaluate("name => (localStorage[`icepoint.probe.${name}`] = name)", SECRET)
            app = profile.open(link=f"#/convert?type=J&ref={SECRET}", until=None)
            zone = context.new_cdp_session(app.page)
            zone.send("Emulation.setTimezoneOverride", {"timezoneId": "Asia/Tokyo"})
            app.wait()
            profile.first_requests = list(host.requests)
            profile.first_jobs = jobs(app)
            profile.close_tabs()
        yield profile


@pytest.fixture
def profile(installed):
    installed.put_back()
    yield installed
    installed.close_tabs()


def test_a_first_visit_makes_it_afterwards_and_puts_nothing_of_the_users_in_it(profile):
    assert profile.first_jobs == ["ordinary", "make"]
    before_storing = [*profile.first_requests, "/sw.js"]
    assert "snapshot" not in "".join(before_storing[: before_storing.index("/sw.js")])
    holds = """async (words) => {
      const text = new TextDecoder("latin1").decode(await (await caches.match("snapshot")).arrayBuffer());
      return words.map((word) => text.includes(word));
    }"""  # noqa: E501
    assert profile.desk.evaluate(holds, ["icepoint_app.views", "Qzxwv"]) == [True, False]


def test_every_feature_works_on_a_restored_start_and_it_is_not_made_again(profile):
    app = profile.open(link="#/convert?type=T&t=212&unit=F")
    expect(app.field("EMF")).to_have_value("4.279")
    assert round(max(plots.data(app, "convert", "lines")["y"][0]), 3) == 20.872
    assert jobs(app) == ["restore"]
    tour.uses_everything(app)
    assert app.page.evaluate(f"[jobs, alarms, ({STRIKES})()]") == [["restore"], 0, 0]


def test_chance_and_the_clock_are_not_those_of_the_snapshot(profile):
    draws = "import os, random, uuid; f'{random.random()} {os.urandom(8).hex()} {uuid.uuid4()}'"
    first, second = (profile.open(link=f"#/{view}?type=J&t=100") for view in ("curves", "convert"))
    assert round(max(plots.data(first, "curves", "lines")["y"][0]), 3) == 69.553
    assert not set(python(first, draws).split()) & set(python(second, draws).split())
    first.page.close()

    zone = profile.context.new_cdp_session(second.page)
    zone.send("Emulation.setTimezoneOverride", {"timezoneId": "America/Phoenix"})
    before = datetime.now().astimezone()
    second.button("Keep").click()
    second.shows("Kept readings")
    (key,) = [key for key in second.page.evaluate("Object.keys(localStorage)") if ".kept." in key]
    kept = datetime.fromisoformat(key.removeprefix("icepoint.kept."))
    assert kept.strftime("%z") == "-0700"
    assert -1 < (kept - before).total_seconds() < 60
    assert 0 < python(second, "import time; time.monotonic()") < 600
    assert jobs(second) == ["restore"]


def test_a_damaged_one_is_dropped_and_made_anew(profile):
    profile.put_back("bytes[20e6] ^= 1")
    app = profile.open()
    works_and_says_nothing(app)
    assert jobs(app) == ["restore", "ordinary", "make"]
    assert profile.has_snapshot()


@pytest.mark.parametrize(
    ("change", "instead"),
    [
        ("note.cache += ' of old'", {}),
        ("note.slotsBefore++", {}),
        ("note.libraries = []", {}),
        ("", {"restore": NO_MEMORY}),
        ("", {"restore": "throw new Error('boom')"}),
        ("", {"restore": ""}),
    ],
    ids=["stale", "other browser", "other libraries", "no memory", "thrown", "hung"],
)
def test_one_that_cannot_be_used_gives_way_to_an_ordinary_start(profile, change, instead):
    """That start is held back here: the test above follows it to its end."""
    profile.put_back(change)
    app = profile.open(MANUAL_PINGS, until=None, ordinary="", **instead)
    if instead.get("restore") == "":
        app.page.wait_for_function("'tick' in window", timeout=START_MS)
        app.page.evaluate("for (let i = 0; i < 15; i++) tick()")
    app.page.wait_for_function("jobs.length > 1", timeout=START_MS)
    assert app.page.evaluate("[jobs, alarms]") == [["restore", "ordinary"], 0]
    assert (profile.has_snapshot(), app.page.evaluate(STRIKES)) == (False, 1)


def test_after_a_later_crash_retry_is_an_ordinary_start(profile):
    app = profile.open(link="#/tables?type=J&start=0&stop=100", ordinary="")
    app.shows("5.269")  # a view that the snapshot does not hold ready made
    app.page.workers[0].evaluate("void setTimeout(() => { throw new Error('boom') })")
    app.wait("failed").button("Retry").click()
    app.page.wait_for_function("jobs.length > 1")
    assert (jobs(app, settled=False), profile.has_snapshot()) == (["restore", "ordinary"], False)
    app.allow("boom")


def test_it_is_given_up_when_it_keeps_killing_the_tab_but_not_when_the_user_leaves(profile):
    def first_job(*, killed):
        app = profile.open(until=None, restore="", ordinary="")
        app.page.wait_for_function("jobs.length")
        (job,) = jobs(app, settled=False)
        if killed:  # it writes nothing more
            app.page.evaluate("void (Storage.prototype.setItem = () => {})")
        else:
            profile.comes_to(strikes=1)  # counted in advance
        app.page.goto(f"{profile.url}icon.svg")
        return job

    assert first_job(killed=False) == "restore"
    profile.comes_to(strikes=0)
    for count in (1, 2, 3):
        assert first_job(killed=True) == "restore"
        profile.comes_to(strikes=count)
    assert first_job(killed=True) == "ordinary"


def test_without_room_or_memory_none_is_made_and_it_is_not_tried_for_ever(profile):
    def provide():
        app.page.evaluate(
            """async () => {
              const { worker } = JSON.parse(document.getElementById("config").textContent);
              const snapshots = await import(new URL("snapshot.js", new URL(worker, location)));
              await snapshots.provide(worker, async (spare, snapshot) =>
                spare.postMessage({ type: "start", snapshot }));
            }"""
        )
        return jobs(app).count("make")

    profile.put_back(None)
    full = "navigator.storage.estimate = async () => ({ quota: 60e6, usage: 10e6 })"
    app = profile.open(full, make=NO_MEMORY)
    assert jobs(app) == ["ordinary"]
    app.page.evaluate("delete navigator.storage.estimate")
    small = "Object.defineProperty(navigator, 'deviceMemory', { value: 1, configurable: true })"
    app.page.evaluate(f"void {small}")
    assert provide() == 0
    app.page.evaluate("delete navigator.deviceMemory")
    assert [provide() for _ in range(4)] == [1, 2, 3, 3]
    works_and_says_nothing(app)
    assert not profile.has_snapshot()
