"""Long work in a thread, so that a page can show progress and its user can cancel."""

import atexit
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any

# A job ends this many seconds after the last script that wanted it: time enough for the next.
GRACE = 2.5
# Work that ends this quickly never shows a progress bar.
SOON = 0.12
# What one session remembers: this many results, on problems with this many cells in all.
MOST_JOBS, MOST_CELLS = 24, 6_000_000

_running: set["Job"] = set()


class Job:
    """`work(job)` runs at once. It should call `job.report` and ask `job.cancelled` often."""

    def __init__(self, work: Callable[["Job"], Any], cells: int = 0) -> None:
        self.cells = cells
        self.latest: Any = None
        self.result: Any = None
        self.error: Exception | None = None
        self.stopped = False  # by its user, who keeps what it had found
        self.abandoned = False  # because nobody waits for it any more
        self.started = time.monotonic()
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
        """Give a newly started job a moment to finish, and say whether it has."""
        return self.wait(self.started + seconds - time.monotonic())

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
        if self._wanted_by.is_alive():
            self._wanted_at = time.monotonic()
        elif not self.stopped and time.monotonic() - self._wanted_at > GRACE:
            self.abandoned = True
        return self.stopped or self.abandoned

    def _run(self, work: Callable[["Job"], Any]) -> None:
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


class Jobs:
    """One session's jobs, which double as its cache. One job of each kind runs at a time."""

    def __init__(self) -> None:
        self._jobs: OrderedDict[tuple[str, Hashable], Job] = OrderedDict()
        self._lock = threading.Lock()  # a rerun can start before the last run has stopped

    def get(self, kind: str, key: Hashable, work: Callable[[Job], Any], cells: int = 0) -> Job:
        """The job for `key`, started now unless it is running or has finished."""
        with self._lock:
            for (other_kind, other_key), other in list(self._jobs.items()):
                if other_kind == kind and other_key != key and not (other.done or other.stopped):
                    other.abandoned = True
                if other.abandoned:
                    del self._jobs[other_kind, other_key]
            job = self._jobs.pop((kind, key), None) or Job(work, cells)
            job.claim()
            self._jobs[kind, key] = job
            while (
                len(self._jobs) > MOST_JOBS
                or sum(j.cells for j in self._jobs.values()) > MOST_CELLS
            ):
                self._jobs.popitem(last=False)[1].abandoned = True
            return job
