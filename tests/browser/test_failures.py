"""Each failure gives its cause and a way on, and the quick converter still answers."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser import tour
from tests.browser.driver import COUNT_ALARMS, MANUAL_PINGS, START_MS, App
from tests.harness import StaticHost, chromium_options, reply


@pytest.fixture
def host(site):
    with StaticHost(site) as host:
        yield host


def retry(app):
    app.button("Retry").click()
    app.wait()
    expect(app.page.locator("#notice-failure")).to_have_count(0)


def file_of(site_files, part):
    return next(content for name, content in site_files.items() if part in name)


def python(app):
    return app.page.workers[-1]


def storage_is_missed_but_not_needed(app):
    expect(app.page.locator("#offline")).to_contain_text("blocked or full", timeout=START_MS)
    assert app.page.locator("html").get_attribute("data-offline") is None
    tour.converts(app)
    app.notice("will not be remembered")
    tour.saves_a_probe(app)
    app.notice("export it to keep it")
    tour.downloads_a_workbook(app)


def test_blocked_storage(browser, url, tmp_path):
    (tmp_path / "Default").mkdir()
    blocked = {"profile": {"default_content_setting_values": {"cookies": 2}}}
    (tmp_path / "Default" / "Preferences").write_text(json.dumps(blocked))
    with browser.browser_type.launch_persistent_context(tmp_path, **chromium_options()) as profile:
        app = App(profile.pages[0], url).load()
        storage_is_missed_but_not_needed(app)
    assert app.problems == []


def test_full_storage(tab, host):
    app = tab(host.url)
    host.interfere = lambda handler: "favicon" in handler.path and reply(handler, b"")
    app.page.goto(f"{host.url}icon.svg")
    app.page.evaluate(
        """() => { for (let size = 1 << 22, key = 0; size; ) {
          try { localStorage[key++] = "x".repeat(size) } catch { size >>= 1 } } }"""
    )
    quota = {"origin": host.url.rstrip("/"), "quotaSize": 1_000_000}
    app.page.context.new_cdp_session(app.page).send("Storage.overrideQuotaForOrigin", quota)
    storage_is_missed_but_not_needed(app.load())
    assert app.page.evaluate("caches.keys()") == []


@pytest.mark.parametrize(
    ("part", "fault", "cause"),
    [
        ("/python-", "dropped", "cut short"),
        ("/libraries-", "truncated", "cut short"),
        ("/bokeh-", "damaged", "damaged"),
        ("/runtime-", "missing", "the server answered 404"),
        ("/worker.js", "missing", "its script could not be loaded"),
        ("/bridge.js", "missing", "could not be loaded"),
    ],
)
def test_a_bad_download(tab, host, site_files, part, fault, cause):
    whole = file_of(site_files, part)
    half = whole[: len(whole) // 2]
    answer = {
        "dropped": {"body": half, "length": len(whole)},
        "truncated": {"body": half},
        "damaged": {"body": half + bytes(len(whole) - len(half))},
        "missing": {"body": b"", "status": 404},
    }[fault]
    host.interfere = lambda handler: part in handler.path and reply(handler, **answer)
    app = tab(host.url).load(until="failed")
    app.notice(cause)
    tour.converts(app)
    host.interfere = None
    retry(app)
    expect(app.field("Temperature")).to_have_value("100")
    expect(app.field("EMF")).to_have_value("5.269")
    app.allow("Failed to load resource")


def test_a_page_without_its_first_script(tab, host):
    host.interfere = lambda handler: "/quick.js" in handler.path and reply(handler, b"", 404)
    app = tab(host.url).load("#/convert?type=J&t=100", until="failed")
    expect(app.page.get_by_role("alert")).to_contain_text("did not load completely")
    host.interfere = None
    retry(app)
    expect(app.field("EMF")).to_have_value("5.269")
    app.allow("Failed to load resource")


def test_spreadsheet_libraries_that_do_not_arrive(tab, host):
    host.interfere = lambda handler: "/sheets-" in handler.path and reply(handler, b"x", length=9)
    app = tab(host.url).load("#/tables?type=K")
    app.button("Download XLSX").click()
    app.shows("try again, or use CSV")
    host.interfere = None
    tour.downloads_a_workbook(app)
    app.allow("Failed to load resource")


def test_no_memory_for_python(tab, host, site_files):
    refusal = b"WebAssembly.instantiateStreaming = async () => { throw RangeError('No memory') };"
    script = refusal + file_of(site_files, "/worker.js")
    host.interfere = lambda handler: "/worker.js" in handler.path and reply(handler, script)
    app = tab(host.url).load(until="failed")
    app.notice("Python stopped (No memory)")
    tour.converts(app)
    app.allow("No memory")


def test_a_worker_that_dies_silently_while_starting(tab, host):
    host.interfere = lambda handler: "/worker.js" in handler.path and reply(handler, b"close()")
    app = tab(host.url)
    app.page.add_init_script(MANUAL_PINGS)
    app.load(until=None).page.wait_for_function("'tick' in window", timeout=START_MS)
    app.page.evaluate("for (let i = 0; i < 30; i++) tick()")
    app.wait("failed").notice("stopped answering")
    tour.converts(app)
    host.interfere = None
    retry(app)


@pytest.mark.parametrize(
    ("crash", "cause"),
    [
        ("throw new Error('boom')", "boom"),
        ("try { pyodide.runPython('import os; os.abort()') } catch {}", "Python stopped"),
        ("close()", "stopped answering"),
    ],
    ids=["thrown", "fatal", "closed"],
)
def test_a_crashed_worker(tab, crash, cause):
    app = tab().load()
    tour.plots_a_curve(app)
    app.go("#/tables?type=J&t=100&step=10")
    python(app).evaluate(f"void setTimeout(() => {{ {crash} }})")
    app.wait("failed").notice(cause)
    app.notice("Tables is not available")
    expect(app.field("EMF")).to_have_value("5.269")
    app.problems.clear()  # the crash is logged

    retry(app)
    expect(app.field("Step")).to_have_value("10")
    tour.plots_a_curve(app, "T", 20.872)
    assert len(app.page.workers) == 1
    tour.converts(app.go("#/convert?type=K"))


def test_typing_goes_on_before_a_silent_crash_is_noticed(tab):
    app = tab()
    app.page.add_init_script(MANUAL_PINGS)
    python(app.load()).evaluate("void setTimeout(close)")
    tour.converts(app)


def test_slowed_timers_and_hidden_tabs_raise_no_alarm(tab):
    app = tab()
    app.page.add_init_script(MANUAL_PINGS)
    app.load().page.evaluate(COUNT_ALARMS)
    for _ in range(20):  # as in a background tab, a minute passes between one ping and the next
        app.page.evaluate(
            """() => { for (const clock of [Date, performance]) {
              const later = clock.now() + 60_000;
              clock.now = () => later;
            } tick() }"""
        )
        python(app).evaluate("new Promise((done) => setTimeout(done))")
    python(app).evaluate("void setTimeout(close)")
    app.page.evaluate(
        """() => { Object.defineProperty(document, "hidden", { value: true, configurable: true });
        for (let i = 0; i < 50; i++) tick() }"""
    )
    assert app.page.evaluate("alarms") == 0
    app.page.evaluate("delete document.hidden; for (let i = 0; i < 50; i++) tick()")
    app.wait("failed")


def test_busy_python_raises_no_alarm_and_a_held_up_worker_comes_back(tab):
    app = tab().load("#/tables?type=K&step=10")
    app.page.evaluate(COUNT_ALARMS)
    busy = "import time\nend = time.monotonic() + 11\nwhile time.monotonic() < end: pass"
    python(app).evaluate("code => pyodide.runPython(code)", busy)
    assert app.page.evaluate("alarms") == 0

    python(app).evaluate(
        "void setTimeout(() => { self.held = onmessage; onmessage = null })",
    )
    app.wait("failed")
    python(app).evaluate("void (onmessage = held)")
    app.wait()
    expect(app.page.locator("#notices")).to_be_empty()
    expect(app.field("Step")).to_have_value("10")
