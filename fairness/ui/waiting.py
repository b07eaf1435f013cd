"""A progress bar with a button that stops the work."""

import math
import time
from collections.abc import Callable

import streamlit as st

from fairness.ui.scripts import mount
from fairness.workspace.searching.jobs import WAITING, Job

TICK = 0.15


def allow_interruption() -> None:
    """Streamlit stops a script for a newer one only when the script uses it."""
    st.session_state.get("workspace")


class Waiting:
    """Draws its bar where it is created, if there is work to wait for. Call `wait` last."""

    def __init__(self, jobs: list[Job], text: str, button: str = "Cancel") -> None:
        self._jobs = [job for job in jobs if not job.done]
        self._all, self._text = jobs, text
        place = st.empty()
        if self._jobs:
            row = place.container(horizontal=True, vertical_alignment="center")
            self._bar = row.progress(0.0, text)
            row.button(button, on_click=self._stop, disabled=all(job.stopped for job in self._jobs))

    def wait(self, share: Callable[[], float], until: Callable[[], bool] = lambda: False) -> None:
        """Show `share()` as the progress until the work ends or `until()` holds, then rerun."""
        if not self._jobs:
            return
        shown = 0.0  # work that had to queue starts again, but its bar should not
        while (running := [job for job in self._jobs if not job.done]) and not until():
            text = WAITING if any(job.is_waiting for job in running) else self._text
            shown = max(shown, min(1.0, share()))
            self._bar.progress(shown, "Stopping…" if running[0].stopped else text)
            running[0].wait(TICK)
        st.rerun()

    def time_share(self, seconds: float) -> Callable[[], float]:
        """Progress by the time that has passed, for searches with this time limit."""
        return lambda: _progress(min(job.created for job in self._all), seconds)

    def _stop(self) -> None:
        for job in self._jobs:
            job.stop()
        # Most searches notice at once, and then the page can skip "Stopping…".
        for job in self._jobs:
            job.wait(0.2)


def watch(jobs: list[Job], since: float, seconds: float, redraw: Callable[[], bool]) -> None:
    """A short bar for running jobs, while the page is complete and at its user's disposal.

    The page is run again once they have ended or `redraw()` holds, unless the user is in the middle
    of something. Unlike `Waiting`, this lets the script end, which clears what is left of an
    earlier page.
    """
    heard: list[str] = []

    def stop() -> None:
        for job in jobs:
            job.stop()

    @st.fragment
    def bar() -> None:
        for job in jobs:
            job.claim()
        if heard and heard.pop() == "free" and (all(job.done for job in jobs) or redraw()):
            st.rerun()
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            if any(job.is_waiting for job in jobs):
                st.caption(WAITING)
            else:
                st.progress(_progress(since, seconds), width=90)
            st.button("Cancel", type="tertiary", on_click=stop)
            mount("ticker.js", key="ticker", data=None, heard=heard.append)

    if jobs:
        bar()


def _progress(since: float, seconds: float) -> float:
    """One search may follow another, so the bar slows down rather than fill up or start again."""
    return 1 - math.exp(-2 * (time.monotonic() - since) / max(seconds, 0.1))
