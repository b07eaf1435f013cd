from types import SimpleNamespace

import pytest

from fairness.solvers import choose


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    """Searches end by work done, so these tests do not depend on the machine's speed."""
    monkeypatch.setattr("fairness.solvers.clock.time", SimpleNamespace(monotonic=lambda: 0.0))


@pytest.fixture
def switch_off(monkeypatch):
    """A function that takes fast paths out of use."""

    def without(*paths):
        monkeypatch.setattr(choose, "FAST_PATHS", [p for p in choose.FAST_PATHS if p not in paths])

    return without


@pytest.fixture
def slow_local_search(monkeypatch):
    """Local search and the relaxation do little, so the exact methods must do the work."""
    monkeypatch.setattr("fairness.solvers.general.relaxation.SOFTNESS", (0.1, 0.01))
    monkeypatch.setattr("fairness.solvers.general.tabu.STEP_SECONDS", 0.02)


@pytest.fixture
def no_fast_paths(switch_off, slow_local_search):
    switch_off(*choose.FAST_PATHS)
