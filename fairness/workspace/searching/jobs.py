"""Long work in a thread, so that a page can show progress and its user can cancel."""

import atexit
import math
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any

from fairness.workspace.searching.turns import Turns

# A job ends this many seconds after the last script that wanted it: time enough for the next.
GRACE = 2.5
# Work that ends this soon never shows a progress bar.
SOON = 0.12
# Before it waits for its turn, a job gets a short trial, which is enough for most work.
TRIAL_SECONDS = 0.3
WAITING = "The server is busy with other people's work. Yours is waiting its turn."

Work = Callable[["Job"], Any]
_running: set["Job"] = set()


class Job:
    """Runs `work(job)`, which should call `job.report` and ask `job.cancelled` often."""

    def __init__(self, work: Work) -> None:
        self.latest: Any = None
        self.result: Any = None
        self.error: Exception | None = None
        self.stopped = False  # by its user, who keeps what it had found
        self.abandoned = False  # because nobody waits for it any more
        self.is_waiting = False  # for its turn
        self.created = time.monotonic()
        self._trial_ends = math.inf
        self._done = threading.Event()
        self.claim()
        _running.add(self)
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    @property
    def done(self) -> bool:
        return self._done.is_set()

    @property
    def so_far(self) -> Any:
        """The result, or else the latest report."""
        return self.result if self.done else self.latest

    def ends_soon(self, seconds: float = SOON) -> bool:
        """Give a new job a moment to finish, and say whether it has."""
        return self.wait(self.created + seconds - time.monotonic())

    def wait(self, seconds: float) -> bool:
        return self._done.wait(max(0.0, seconds))

    def claim(self) -> None:
        """Keep the job going for as long as the calling script runs.

        Streamlit stops a script when its user changes page or closes the tab.
        """
        self._wanted_by, self._wanted_at = threading.current_thread(), time.monotonic()

    def report(self, latest: Any) -> None:
        self.latest = latest

    def stop(self) -> None:
        self.stopped = self.stopped or not self.done

    def cancelled(self) -> bool:
        now = time.monotonic()
        if self._wanted_by.is_alive():
            self._wanted_at = now
        elif not self.stopped and now - self._wanted_at > GRACE:
            self.abandoned = True
        return self.stopped or self.abandoned or now > self._trial_ends

    def take_turn(self, turns: Turns, owner: Hashable) -> bool:
        """Wait for a place. Returns False, and holds none, if the job is cancelled first."""

        def gives_up() -> bool:
            self.is_waiting = True
            return self.cancelled()

        has_place = turns.take(owner, gives_up)
        self.is_waiting = False
        return has_place

    def try_briefly(self, work: Work) -> Any:
        """The result of `work`, or a TimeoutError unless it ends by itself within a short trial."""
        self._trial_ends = time.monotonic() + TRIAL_SECONDS
        try:
            result = work(self)
            if time.monotonic() > self._trial_ends:
                raise TimeoutError
            return result
        finally:
            self._trial_ends = math.inf

    def _run(self, work: Work) -> None:
        try:
            self.result = work(self)
        except Exception as error:  # raised again in the script that reads the result
            self.error = error
        finally:
            self._done.set()
            _running.discard(self)


@atexit.register
def _end_all() -> None:
    """A thread that is still inside HiGHS when Python ends would abort the process."""
    jobs = list(_running)
    for job in jobs:
        job.stop()
    for job in jobs:
        job.wait(2)
