"""A progress bar with a button that stops the work."""

import time
from collections.abc import Callable

import streamlit as st

from fairness.workspace.jobs import Job

TICK = 0.15


class Waiting:
    """Draws its bar where it is created, if there is work to wait for. Call `wait` last."""

    def __init__(self, jobs: list[Job], text: str, button: str = "Cancel") -> None:
        self._jobs = [job for job in jobs if not job.done]
        self._text = text
        place = st.empty()
        if self._jobs:
            row = place.container(horizontal=True, vertical_alignment="center")
            self._bar = row.progress(0.0, text)
            row.button(button, on_click=self._stop, disabled=all(job.stopped for job in self._jobs))

    def wait(self, share: Callable[[], float], until: Callable[[], bool] = lambda: False) -> None:
        """Show `share()` as the progress until the work ends or `until()` holds, then rerun."""
        if not self._jobs:
            return
        while (running := [job for job in self._jobs if not job.done]) and not until():
            self._show(min(1.0, share()), "Stopping…" if running[0].stopped else self._text)
            running[0].wait(TICK)
        st.rerun()

    def _show(self, share: float, text: str) -> None:
        self._bar.progress(share, text)

    def time_share(self, seconds: float) -> Callable[[], float]:
        """Progress as the share of a time limit that has passed."""
        return lambda: (time.monotonic() - self._jobs[0].started) / max(seconds, 0.1)

    def _stop(self) -> None:
        for job in self._jobs:
            job.stop()
        # Most searches notice at once, and then the page can skip "Stopping…".
        for job in self._jobs:
            job.wait(0.2)


class WaitingInLine(Waiting):
    """A short bar within a row, for jobs that were running when the page read them."""

    def __init__(self, running: list[Job]) -> None:
        self._jobs, self._text = running, ""
        if running:
            self._bar = st.progress(0.0, width=90)
            st.button("Cancel", type="tertiary", on_click=self._stop)

    def _show(self, share: float, text: str) -> None:
        self._bar.progress(share, width=90)
