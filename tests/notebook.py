"""Runs examples/views.ipynb in a real JupyterLab, and uses its views: python3 build.py notebook."""

import json
import os
import secrets
import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.browser import plots
from tests.browser.driver import START_MS, App
from tests.browser.homes import serving, upload_a_log
from tests.harness import ROOT, launch_chromium

#: JupyterLab is to ask no outside host for news or extensions, and to draw every cell.
OPTIONS = """
    --no-browser --allow-root --ip=127.0.0.1 --port={port} --ServerApp.port_retries=0
    --LabApp.news_url=None --LabApp.extension_manager=readonly --expose-app-in-browser
    --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate
"""
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false"},
}


def use_the_views(app):
    page = app.page
    expect(page.get_by_text("| Idle")).to_be_visible(timeout=START_MS)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(app.field("EMF").first).to_have_value("20.644", timeout=START_MS)  # set by a later cell
    app.field("Temperature").first.click()
    page.keyboard.type("100")  # which are also JupyterLab's shortcuts
    expect(app.field("EMF").first).to_have_value("4.096")
    expect(page.get_by_text("41.37\xa0µV/°C.").first).to_be_visible()  # Curves shares the state
    plots.drawn(app, "convert")
    plots.drawn(app, "curves")
    app.unfold("Uncertainty")
    app.field("Inhomogeneity").fill("3")
    expect(page.get_by_text("100.0 ± 4.5").first).to_be_visible()  # 2·√((2.5² + 3²) / 3)
    app.button("Keep").click()
    assert b",K,,100,0," in app.download("Download CSV")[1]
    assert app.download("Download XLSX")[1].startswith(b"PK")
    upload_a_log(app)


def main(screenshot=None):
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        home, token = Path(scratch), secrets.token_hex()
        shutil.copy(ROOT / "examples/views.ipynb", home)
        for name, values in SETTINGS.items():
            path = home / f"settings/@jupyterlab/{name}.jupyterlab-settings"
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(values))
        folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTERLAB_WORKSPACES_DIR")
        own = {name: str(home / name) for name in folders}
        own |= {"JUPYTERLAB_SETTINGS_DIR": str(home / "settings"), "JUPYTER_TOKEN": token}
        command = ["jupyterlab", *OPTIONS.split(), f"--ServerApp.root_dir={home}"]
        with serving(command, home / "log", env=os.environ | own) as url:
            page = launch_chromium(playwright).new_page(viewport={"width": 1300, "height": 3600})
            app = App(page, url)
            page.goto(f"{url}lab/tree/views.ipynb?token={token}")
            try:
                use_the_views(app)
            finally:
                if screenshot:
                    page.screenshot(path=screenshot)
                    print(*app.problems, sep="\n")
            expect(page.locator("[data-mime-type$=stderr]")).to_have_count(0)
            assert [text for text in app.problems if text.startswith("Outside")] == []
    print("The notebook's views work in JupyterLab.")


if __name__ == "__main__":
    main(*sys.argv[1:])
