import pytest
from playwright.sync_api import expect

from fairness.ui import explorer
from fairness.ui.teaching import stage
from fairness.workspace.genetic import playback
from fairness.workspace.searching import searches
from tests.ui import browser


@pytest.fixture(autouse=True)
def no_pacing(monkeypatch):
    monkeypatch.setattr(playback, "PLAY_SECONDS", 1e-6)


@pytest.fixture
def short_searches(monkeypatch):
    """For tests of the pages, where it does not matter how good a plan is."""
    for name in ("solve", "frontier"):
        search = getattr(searches, name)

        def shortened(*arguments, search=search, **options):
            return search(*arguments, **options | {"time_limit": 0.3})

        monkeypatch.setattr(searches, name, shortened)
    monkeypatch.setattr(explorer, "SEARCH_SECONDS", 0.3)
    monkeypatch.setattr(stage, "FRONTIER_SECONDS", 0.3)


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
