"""Waiting in tests, always with a deadline."""

import time

PATIENCE = 90


def wait_until(condition, pause=0.02):
    """The condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {PATIENCE} s"
        time.sleep(pause)
    return value
