import os

import pytest

from fairness.workspace.searching.sharing import shared_results

SLOW_FOLDERS = ("ui", "solvers")


def pytest_collection_modifyitems(items):
    """Slow files go first, so that the two processes finish together on the quick ones."""
    items.sort(key=lambda item: [folder not in item.nodeid.split("/") for folder in SLOW_FOLDERS])


@pytest.fixture(autouse=True)
def nothing_shared_yet():
    shared_results._results.clear()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """In CI everything is installed, so a skipped test means that something is wrong."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr}"
    return report
