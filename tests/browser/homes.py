"""Runs a server of Panel's or Jupyter's on loopback, for the views' homes other than the site."""

import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

from playwright.sync_api import expect

from tests.browser import plots
from tests.browser.driver import START_MS
from tests.harness import ROOT


@contextmanager
def serving(arguments, log, **options):
    """``python -m arguments``, with a free port for ``{port}``. Gives its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *(part.format(port=port) for part in arguments)]
    url = f"http://127.0.0.1:{port}/"
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=ROOT, stdout=output, stderr=output, **options) as server,
    ):
        try:
            for _ in range(600):
                assert server.poll() is None, log.read_text()
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.1)
            yield url
        finally:
            server.terminate()


def upload_a_log(app):
    """Through Files for type T. It is larger than one message may be."""
    rows = f"{'note ' * 200},4.279\n" * 6000
    app.upload("run.csv", f"Remark,EMF (mV)\n{rows}".encode())
    expect(app.page.get_by_text("6,000 of 6,000").first).to_be_visible(timeout=START_MS)
    plots.drawn(app, "files")
    with app.page.expect_download(timeout=START_MS) as started:
        app.page.get_by_role("button", name="Download CSV").last.click()
    assert started.value.path().read_bytes().count(b",4.279,100.0") == 6000
