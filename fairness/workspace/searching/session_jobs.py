"""One session's jobs: which to start, which to end, and which results to remember."""

import threading
from collections import OrderedDict
from collections.abc import Hashable
from typing import NamedTuple

from fairness.model.problem import Problem
from fairness.workspace.searching.jobs import Job, Work
from fairness.workspace.searching.sharing import MOST_CELLS, in_turn, shared_results

# A session remembers so many results, on no more cells in all than the sessions share.
MOST_JOBS = 24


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
