"""What the sessions of one server share: its time, and their results on public problems.

They share one interpreter, so only a few search at once. Work on a sample or a random matrix is
done once for all who ask for it.
"""

import threading
from collections import OrderedDict
from collections.abc import Hashable
from contextlib import suppress
from typing import Any

from fairness.model.problem import Problem
from fairness.workspace.address import is_public
from fairness.workspace.searching.jobs import Job, Work
from fairness.workspace.searching.turns import POLL, Turns

# So many sessions search at once.
MOST_SEARCHING = 3
# So many results are shared, on so many cells in all.
MOST_SHARED, MOST_CELLS = 48, 6_000_000

_searching = Turns(MOST_SEARCHING)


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
