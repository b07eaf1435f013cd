"""The time that a search may take, and the caller's wish to stop it."""

import copy
import math
import time
from collections.abc import Callable
from concurrent.futures import wait

from fairness.solvers.threads import Result, in_background

# Searches stop by work done, so that a seed repeats. Their allowance of work follows the time
# limit up to this many seconds; the deadline is only the backstop.
LONGEST_PLANNED = 600.0
# Seconds between looks at the clock while waiting for another thread.
POLL = 0.05


class Clock:
    """One deadline, and allowances of work in nominal seconds, which a busy machine cannot change.

    planned: for a search that keeps improving.
    patience: for one that does not. It grows slowly, so a generous limit is not simply waited out.
    spent: the work done so far.
    """

    def __init__(self, seconds: float, cancel: Callable[[], bool] | None = None) -> None:
        self.planned = min(seconds, LONGEST_PLANNED)
        self.patience = min(self.planned, math.sqrt(4 * self.planned))
        self.spent = 0.0
        self._end = time.monotonic() + seconds
        self._cancel = cancel
        self._whole: Clock | None = None

    def spend(self, seconds: float) -> None:
        self.spent += seconds
        if self._whole:
            self._whole.spend(seconds)

    def allowance(self) -> float:
        """The work that is still allowed. The whole search has no such limit, only its deadline."""
        return min(self.planned - self.spent, self._whole.allowance()) if self._whole else math.inf

    def out(self) -> bool:
        """Whether the step must stop now: by its allowance, the deadline or the caller's wish."""
        return self.allowance() <= 0 or self._is_over()

    def _is_over(self) -> bool:
        return bool(self._cancel and self._cancel()) or time.monotonic() >= self._end

    def wait_for(self, work: Callable[[], Result]) -> Result:
        """Run a call that cannot be stopped. Raises TimeoutError if time ends before it does."""
        running = in_background(work)
        while not wait([running], POLL).done:
            if self._is_over():
                raise TimeoutError
        return running.result()

    def part(self, share: float, most: float = math.inf) -> "Clock":
        """A clock for one step, with `share` of the allowances and `most` seconds at most."""
        step = copy.copy(self)
        step.planned = min(share * self.planned, most)
        step.patience = min(share * self.patience, most)
        step.spent, step._whole = 0.0, self
        return step

    def rest(self, share: float, most: float = math.inf) -> "Clock":
        """The same, but with `share` of the planned work that is still left."""
        return self.part(share * max(0.0, 1 - self.spent / max(self.planned, 1e-100)), most)
