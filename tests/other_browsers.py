"""Use every view in WebKitGTK and Firefox: on a first start, from the snapshot, and as one file.

Playwright drives only its own builds of these, so other_browsers.js is added to the page and
reports to the host that served it. Name ``webkit`` or ``firefox`` to run only that one.
"""

import base64
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

from icepoint_tools.site import assemble, folder
from tests.browser import tour
from tests.browser.states import STATES
from tests.harness import StaticHost, apt_install, manual_code, reply

WAIT_SECONDS = 600
#: NIST: type J at 200 °C before Python is there, type K at 500 °C after, the top of its curve,
#: and the inverse of 20.644 mV. The probe is calibrated at the point where it is read.
NUMBERS = {
    "quick": "10.779", "panel": "20.644", "curve": "54.886", "log": "499.993", "probe": "800.000",
    "picture": True, "table": True, "workbook": "PK",
}  # fmt: skip


def installed(find, *packages):
    found = find() or (apt_install(*packages) and find())
    return found or sys.exit(f"This check needs Debian's {' and '.join(packages)}.")


def webkit(profile, port):
    def find():
        browsers = Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")
        return shutil.which("xvfb-run") and next(browsers, None)

    browser = installed(find, "webkit2gtk-driver", "xvfb", "xauth")
    return ["xvfb-run", "--auto-servernum", browser]


def firefox(profile, port):
    browser = installed(lambda: shutil.which("firefox-esr"), "firefox-esr")
    # Firefox's own traffic goes to our host as its proxy, and ends there.
    preferences = {"network.proxy.type": 1, "network.proxy.failover_direct": False}
    for scheme in ("http", "ssl"):
        preferences |= {
            f"network.proxy.{scheme}": "127.0.0.1",
            f"network.proxy.{scheme}_port": port,
        }
    lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in preferences.items())
    (profile / "user.js").write_text("\n".join(lines))
    return [browser, "--headless", "--no-remote", "--profile", profile]


class Reporter:
    """Takes the page's reports. After the first, it is all that is left of the host."""

    def __init__(self, script):
        self.script, self.reports, self.gone = script, queue.Queue(), False

    def __call__(self, handler):
        if handler.path == "/report":
            self.gone = True
            self.reports.put(json.loads(handler.rfile.read(int(handler.headers["Content-Length"]))))
            return reply(handler, b"")
        return reply(handler, self.script) if handler.path == "/tour.js" else self.gone

    def next(self, log):
        """The next report, or one that gives the last words in the browser's ``log``."""
        for _ in range(WAIT_SECONDS):
            with suppress(queue.Empty):
                return self.reports.get(timeout=1)
            said = log.read_text(errors="replace")
            if "WebProcess CRASHED" in said:
                break
        return {"errors": [f"No report came. The browser said: {said[-500:]}"]}


@contextmanager
def running(prepare, port, url):
    """The browser, in a new profile. Gives its version and the file that takes its output."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = prepare(Path(profile), port)
        log = Path(profile) / "output"
        with log.open("w") as output:
            options = {"stderr": output, "env": os.environ | {"HOME": profile}}
            version = subprocess.check_output([*command, "--version"], text=True, **options).strip()
            browser = subprocess.Popen(
                [*command, url], stdout=output, start_new_session=True, **options
            )
        with browser:
            try:
                yield version, log
            finally:
                os.killpg(browser.pid, signal.SIGTERM)


def faults(report, starts, first):
    """What is wrong with a report. Every state must read as it did in the ``first``."""
    if report["errors"]:
        return report["errors"]
    wanted = {"starts": starts, "numbers": NUMBERS, "offline": "ready"}
    found = [f"{key}: {report.get(key)}" for key in wanted if report.get(key) != wanted[key]]
    for state in STATES:
        text = report["texts"][state]
        if len(text) < 50 or text != first.get("texts", {}).get(state):
            found.append(f"{state} reads: {text[:500]}")
    return found


def tour_script(host):
    states = {name: (link, file and file.decode()) for name, (link, file) in STATES.items()}
    settings = {
        "host": host.url,
        "patience": 1000 * WAIT_SECONDS // 4,
        "states": states,
        "workbook": base64.b64encode(tour.workbook_of_emfs()).decode(),
    }
    script = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    return f"const TOUR = {json.dumps(settings)};\n{script}".encode()


def main(*names):
    failed = False
    with tempfile.TemporaryDirectory() as scratch, StaticHost(scratch) as host:
        name, policy = manual_code("hosting.md", "script-src", "http").strip().split(": ", 1)
        host.headers[name] = policy
        files, script = assemble.site_files(), tour_script(host)
        added = {"index.html": b' src="tour.js">', assemble.SINGLE_FILE: b">" + script}
        for name, tag in added.items():
            files[name] = files[name].replace(b"</head>", b"<script%s</script></head>" % tag, 1)
        folder.publish(files, Path(scratch))
        editions = {
            host.url: {"first start": ["ordinary", "make"], "restored, offline": ["restore"]},
            (Path(scratch) / assemble.SINGLE_FILE).as_uri(): {"one file": ["ordinary"]},
        }
        for prepare in (each for each in (webkit, firefox) if each.__name__ in names or not names):
            first = None
            for url, visits in editions.items():
                host.interfere = reporter = Reporter(script)
                with running(prepare, host.server_address[1], url) as (version, log):
                    for visit, starts in visits.items():
                        report = reporter.next(log)
                        found = faults(report, starts, first := first or report)
                        failed |= bool(found)
                        print(f"{version}, {visit}: {f'FAILED: {found}' if found else 'passed'}")
                        sys.stdout.flush()
    sys.exit(int(failed))


if __name__ == "__main__":
    main(*sys.argv[1:])
