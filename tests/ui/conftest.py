import pytest
from playwright.sync_api import expect

from fairness.workspace.genetic import playback
from tests.ui import browser


@pytest.fixture(autouse=True)
def no_pacing(monkeypatch):
    monkeypatch.setattr(playback, "PLAY_SECONDS", 1e-6)


@pytest.fixture(scope="session")
def site():
    if not browser.chromium_path():
        pytest.skip("needs Chromium or Chrome on PATH, or FAIRNESS_CHROMIUM")
    with browser.server() as (address, _), browser.chromium() as chromium:
        yield address, chromium


@pytest.fixture
def visit(site):
    address, chromium = site
    tabs = []

    def visit(path="/", beside=None, width=1366):
        tabs.append(browser.Tab(chromium, address + path, beside, width))
        expect(tabs[-1].main.locator("h2")).to_be_visible()
        tabs[-1].settled()
        return tabs[-1]

    yield visit
    for tab in tabs:
        if not tab.page.is_closed():
            expect(tab.page.get_by_test_id("stException")).to_have_count(0)
        assert [
            url for url in tab.requests if url.startswith("http") and not url.startswith(address)
        ] == []
    for tab in tabs:
        tab.close()
