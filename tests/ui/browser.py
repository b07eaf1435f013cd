"""A real server on loopback and a real Chromium, for the browser tests and the benchmark."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.deadlines import PATIENCE

expect.set_options(timeout=1000 * PATIENCE)
# Another name for loopback. A browser treats it as any machine on the network: as not secure.
OFFICE = "office.test"
_NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)
_USUAL = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
)


def chromium_path():
    """FAIRNESS_CHROMIUM, or a Chromium or Chrome in one of the usual places."""
    candidates = (os.environ.get("FAIRNESS_CHROMIUM", ""), *_NAMES, *_USUAL)
    return next(filter(None, map(shutil.which, candidates)), None)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def server(port=None):
    """Yields the address and the process. It runs in an empty folder, as a user's might."""
    port = port or free_port()
    command = [sys.executable, "-m", "fairness", "--port", str(port), "--no-browser"]
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[2]),
        "STREAMLIT_SERVER_ALLOWED_HOSTS": f"127.0.0.1 localhost {OFFICE}",
    }
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
        try:
            for _ in range(600):
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                assert process.poll() is None, "the server stopped"
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}", process
        finally:
            process.kill()
            process.wait(30)


@contextmanager
def chromium():
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    # Drawing a window's own controls, or faking a graphics card, takes a third of the time.
    own_pages = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI"
    lean = ["--disable-gpu", f"--disable-features={own_pages}"]
    flags = [*quiet, *lean, f"--host-resolver-rules=MAP {OFFICE} 127.0.0.1"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=flags)
        yield browser
        browser.close()


class Tab:
    """One visitor, with a session of their own."""

    def __init__(self, browser, address, beside=None, width=1366, **options):
        """With `beside`, it is another tab of that tab's browser."""
        screen = {"width": width, "height": 768}
        self.page = (
            beside.page.context if beside else browser.new_context(viewport=screen, **options)
        ).new_page()
        self.page.set_default_timeout(1000 * PATIENCE)
        self.requests = []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.goto(address)
        self.main = self.page.get_by_test_id("stMain")

    def close(self):
        self.page.context.close()

    def sees(self, text):
        expect(self.main).to_contain_text(text)

    def settled(self):
        """Wait until no script has been running for a moment."""
        for _ in range(2):
            self.page.wait_for_timeout(200)
            self.page.wait_for_selector("[data-test-script-state=notRunning]")

    def searched(self):
        """Wait until no search is running."""
        self.settled()
        expect(self.main.get_by_role("button", name="Cancel")).to_have_count(0)
        self.settled()

    def figure(self, name):
        metric = self.main.get_by_test_id("stMetric").filter(has_text=name)
        return metric.get_by_test_id("stMetricValue")

    def heatmaps(self):
        return self.main.locator(".heatmaps .cells")

    def click_cell(self, row, column, rows, columns):
        cells = self.heatmaps().first
        box = cells.bounding_box()
        x, y = box["width"] * (column + 0.5) / columns, box["height"] * (row + 0.5) / rows
        cells.click(position={"x": x, "y": y})

    def column(self, person):
        return self.main.locator(f'.column[data-person="{person}"]')

    def card(self, task):
        return self.main.locator(f'.card[data-task="{task}"]')

    def drag(self, task, person, drop=True):
        self.card(task).hover()
        self.page.mouse.down()
        box = self.column(person).bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 40, steps=4)
        if drop:
            self.page.mouse.up()

    @property
    def menu(self):
        return self.main.locator(".menu:popover-open")

    def pick(self, label):
        self.menu.get_by_role("button", name=label).click()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "text/csv", "buffer": data}
        self.page.locator("input[type=file]").first.set_input_files(file)

    def through_import(self):
        """Confirm the import step, if the file stops there."""
        self.settled()
        if (button := self.page.get_by_role("button", name="Use this table")).count():
            button.click()
            self.settled()

    def press(self, name):
        self.page.get_by_role("button", name=re.compile(f"{name}$")).last.click()

    def goal(self, name):
        self.main.get_by_text(name, exact=True).click()

    def go(self, title):
        self.page.get_by_role("link", name=title).first.click()
        self.settled()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settled()

    def nudge(self, label, key):
        self.page.get_by_role("slider", name=label).press(key)
