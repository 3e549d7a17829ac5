import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import TABLET, App
from tests.harness import StaticHost, launch_chromium

#: The address bar's pop-ups cost each new window more than a second. Chromium heeds only the last
#: such list, so this repeats those of Playwright's that keep it predictable and off the network.
FEATURES_OFF = """WebUIOmniboxPopup WebUIOmniboxAimPopup
    AimEnabled AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
    HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
    NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch
    ThirdPartyStoragePartitioning"""
ARGUMENTS = (
    # classroom.test is loopback under another name, which makes it plain, insecure HTTP.
    "--host-resolver-rules=MAP classroom.test 127.0.0.1",
    f"--disable-features={','.join(FEATURES_OFF.split())}",
)


@pytest.fixture(scope="module")
def browser():
    """One for each file: while Playwright runs, no other test could start an event loop."""
    with sync_playwright() as playwright:
        yield launch_chromium(playwright, *ARGUMENTS)


@pytest.fixture(scope="session")
def url(site):
    with StaticHost(site.parent.parent) as host:
        yield f"{host.url}lab/thermo%20couples/"


@pytest.fixture
def tab(browser, url):
    """Makes empty tabs, each in a new profile unless it is ``beside`` another."""
    apps = []

    def new(at=url, beside=None, **options):
        context = beside.page.context if beside else None
        context = context or browser.new_context(**{"viewport": TABLET} | options)
        apps.append(App(context.new_page(), at))
        return apps[-1]

    new.apps = apps
    yield new
    close(apps)
    assert [problem for app in apps for problem in app.problems] == []


def close(apps):
    for app in apps:
        app.page.context.close()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Close a test's tabs before its host stops, which a download under way would report."""
    try:
        return (yield)
    finally:
        close(getattr(item.funcargs.get("tab"), "apps", ()))


@pytest.fixture(scope="module")
def running(browser, url):
    context = browser.new_context(
        viewport=TABLET, permissions=["clipboard-read", "clipboard-write"]
    )
    yield App(context.new_page(), url).load()
    context.close()


@pytest.fixture
def app(running):
    """A started app, shared within a test file to save its start-up. Begin with ``go(link)``."""
    running.problems.clear()
    running.page.evaluate("document.getElementById('notices').replaceChildren()")
    yield running
    assert running.problems == []
