"""Waiting in tests, always with a deadline."""

import os
import time

PATIENCE = float(os.environ.get("FAIRNESS_PATIENCE", 90))


def wait_until(condition, pause=0.02):
    """The condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {PATIENCE:g} s"
        time.sleep(pause)
    return value
