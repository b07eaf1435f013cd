"""A browser that acts again before the answer to its last step has arrived.

Each request repeats the value of every control, as the browser last saw it.
"""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from fairness import read
from tests.deadlines import wait_until
from tests.ui import browser


class SlowTab(browser.Tab):
    """A tab whose messages from the server can be held back."""

    def __init__(self, chromium, address):
        super().__init__(chromium, "about:blank")
        self._held, self.sent = None, 0
        self.page.route_web_socket("**/_stcore/stream", self._connect)
        self.page.goto(address)

    def _connect(self, socket):
        self._socket = socket
        server = socket.connect_to_server()
        server.on_message(self._receive)

        def send(message):
            self.sent += 1
            server.send(message)

        socket.on_message(send)

    def _receive(self, message):
        if self._held is None:
            self._socket.send(message)
        else:
            self._held.append(message)

    @contextmanager
    def deaf(self):
        self.settled()
        self._held = []
        yield
        held, self._held = self._held, None
        for message in held:
            self._socket.send(message)

    def wait_for_scripts(self, count):
        """Until the server has begun so many script runs, and ended the first, unheard."""

        def has_answered():
            self.page.wait_for_timeout(20)  # Playwright passes messages on only while it waits
            kinds = [ForwardMsg.FromString(message).WhichOneof("type") for message in self._held]
            return kinds.count("new_session") >= count and "script_finished" in kinds

        wait_until(has_answered)


@pytest.fixture
def slow_visit(site):
    tabs = []

    def visit(path):
        tabs.append(SlowTab(site[1], site[0] + path))
        return tabs[-1]

    yield visit
    for tab in tabs:
        tab.close()


def test_run_right_after_a_preset_keeps_the_preset(slow_visit):
    tab = slow_visit("/genetic?sample=by_hand_3x3")
    tab.sees("Press Run")
    with tab.deaf():
        tab.press("Improved")
        tab.wait_for_scripts(1)
        tab.press("Run")
        tab.wait_for_scripts(2)
    tab.sees("Run 1: improved")
    expect(tab.main.get_by_role("slider", name="Bands")).to_have_value("20")

    # The user can still go back to the earlier value.
    tab.nudge("Bands", "Home")
    tab.sees("which had bands 20")


def test_a_choice_outlasts_a_redraw_and_a_click_outlasts_the_next_request(slow_visit):
    tab = slow_visit("/")
    tab.sees("The fairest plan")
    with tab.deaf():
        tab.page.get_by_text("Paste cells").click()
        tab.wait_for_scripts(1)
        tab.goal("Balanced")
    tab.sees("The balanced plan")
    tab.settled()
    tab.press("Next period")
    start = tab.page.get_by_role("button", name="Start the next period")
    expect(start).to_be_visible()
    assert "The balanced plan" in tab.main.inner_text()

    with tab.deaf():
        tab.page.clock.install()
        tab.page.clock.set_fixed_time(0)  # so that the wait for the server never runs out
        before = tab.sent
        start.dblclick(delay=20)
        tab.page.keyboard.press("Escape")
        tab.wait_for_scripts(1)
        assert tab.sent == before + 1
    tab.sees("Period 2")
    tab.searched()
    tab.sees("Period 2")


def test_a_second_edit_does_not_bring_the_sample_back_and_saving_waits(slow_visit):
    tab = slow_visit("/team?sample=by_hand_3x3")
    tab.main.get_by_placeholder("Add a task").click()
    with tab.deaf():
        for count, task in enumerate(("Records", "Cleaning"), 1):
            tab.page.keyboard.type(task)
            for key in ("Tab", "1", "Tab", "2", "Tab", "3", "Tab"):
                tab.page.keyboard.press(key)
            tab.wait_for_scripts(count)
    tab.sees("3 people × 5 tasks")

    tab.page.clock.install()
    with tab.page.expect_download() as download, tab.deaf():
        tab.main.get_by_label("Person: Ana", exact=True).fill("Zoë")
        tab.press("Save the problem")
        tab.wait_for_scripts(1)
        tab.page.clock.fast_forward(60_000)
    assert read(download.value.path()).people[0] == "Zoë"
