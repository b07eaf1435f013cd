"""Long work in a thread, so that a page can show progress and its user can cancel.

The sessions of one server share its interpreter, so only a few search at once. Work on a sample or
a random matrix is done once for all who ask for it.
"""

import atexit
import math
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, NamedTuple

from fairness.model.problem import Problem
from fairness.workspace.address import is_public
from fairness.workspace.searching.turns import POLL, Turns

# A job ends this many seconds after the last script that wanted it: time enough for the next.
GRACE = 2.5
# Work that ends this soon never shows a progress bar.
SOON = 0.12
# What one session remembers, and what all share: so many results, on so many cells in all.
MOST_JOBS, MOST_SHARED, MOST_CELLS = 24, 48, 6_000_000
# So many sessions search at once. Others first get a short trial, which is enough for most work.
MOST_SEARCHING, TRIAL_SECONDS = 3, 0.3
WAITING = "The server is busy with other people's work. Yours is waiting its turn."

Work = Callable[["Job"], Any]
_running: set["Job"] = set()
_searching = Turns(MOST_SEARCHING)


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


def in_turn(work: Work, session: Hashable) -> Work:
    """`work`, done when the server has room. Short work does not wait behind long work.

    A search that is cut short starts again in its turn, so that it gets its whole time limit.
    """

    def queued(job: Job) -> Any:
        if not _searching.take(session):
            with suppress(TimeoutError):
                return job.try_briefly(work)
            if not job.take_turn(_searching, session):
                return work(job) if job.stopped else None  # which ends with its first answer
        try:
            return work(job)
        finally:
            _searching.leave(session)

    return queued


class SharedResults:
    """The results that any session may have. Only whole ones are kept, and no errors."""

    def __init__(self) -> None:
        self._results: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._at_work: dict[Hashable, Job] = {}
        self._lock = threading.Lock()

    def once(self, work: Work, problem: Problem | None, key: Hashable) -> Work:
        """`work`, unless another session has done it or is doing it.

        Work on a user's own problem is never shared. None stands for work that takes no problem.
        """
        if problem is not None and not is_public(problem):
            return work
        key, cells = (problem, key), problem.workload.size if problem else 0

        def shared(job: Job) -> Any:
            while not job.cancelled():
                with self._lock:
                    if key in self._results:
                        self._results.move_to_end(key)
                        return self._results[key][0]
                    other = self._at_work.setdefault(key, job)
                if other is job:
                    return self._work_for_all(job, work, key, cells)
                other.wait(POLL)
                job.latest, job.is_waiting = other.latest, other.is_waiting
            return work(job) if job.stopped else None

        return shared

    def _work_for_all(self, job: Job, work: Work, key: Hashable, cells: int) -> Any:
        try:
            result = work(job)
            with self._lock:
                if not (job.stopped or job.abandoned):
                    self._results[key] = result, cells
                while (
                    len(self._results) > MOST_SHARED
                    or sum(size for _, size in self._results.values()) > MOST_CELLS
                ):
                    self._results.popitem(last=False)
            return result
        finally:
            with self._lock:
                del self._at_work[key]


shared_results = SharedResults()


class _Name(NamedTuple):
    kind: str
    problem: Problem | None
    key: Hashable


class Jobs:
    """One session's jobs, which double as its cache."""

    def __init__(self) -> None:
        self._jobs: OrderedDict[_Name, Job] = OrderedDict()
        self._wanted: set[_Name] = set()
        self._lock = threading.Lock()  # a rerun can start before the last run has stopped

    def begin_page(self) -> None:
        """A page is about to be drawn. Whatever it asks for is safe from its other requests."""
        self._wanted = set()

    def get(
        self,
        kind: str,
        problem: Problem | None,
        key: Hashable,
        work: Work,
        *,
        is_remark: bool = False,
    ) -> Job:
        """The job for `problem` and `key`, started now unless it is running or has finished.

        A new job ends the others of its kind, unless this page has asked for them too.

        is_remark: it is short work on the user's own plan, and is neither queued nor shared.
        """
        name = _Name(kind, problem, key)
        with self._lock:
            self._wanted.add(name)
            job = self._jobs.pop(name, None)
            if job is None or job.abandoned:
                self._make_room(name)
                if not is_remark:
                    work = shared_results.once(in_turn(work, self), problem, (kind, key))
                job = Job(work)
            job.claim()
            self._jobs[name] = job
            return job

    def _make_room(self, new: _Name) -> None:
        for name, job in list(self._jobs.items()):
            is_replaced = name.kind == new.kind and not (job.done or job.stopped)
            cells = sum(n.problem.workload.size for n in (new, *self._jobs) if n.problem)
            is_full = len(self._jobs) >= MOST_JOBS or cells > MOST_CELLS
            if name not in self._wanted and (is_replaced or is_full or job.abandoned):
                self._jobs.pop(name).abandoned = not job.done
