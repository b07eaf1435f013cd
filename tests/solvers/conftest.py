from types import SimpleNamespace

import pytest


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    """Searches end by work done, so these tests do not depend on the machine's speed."""
    monkeypatch.setattr("fairness.solvers.clock.time", SimpleNamespace(monotonic=lambda: 0.0))
