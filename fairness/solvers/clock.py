"""The time that a search may take, and the caller's wish to stop it."""

import math
import time
from collections.abc import Callable

# Searches stop by work done, so that a seed repeats. Their allowance of work follows the time
# limit up to this many seconds; the clock is only the backstop.
LONGEST_PLANNED = 600.0


class Clock:
    """A deadline, and two allowances of work, in nominal seconds, that do not tick.

    planned: for a search that keeps improving.
    patience: for one that does not. It grows slowly, so a generous limit is not simply waited out.
    """

    def __init__(self, seconds: float, cancel: Callable[[], bool] | None = None) -> None:
        self.planned = min(seconds, LONGEST_PLANNED)
        self.patience = min(self.planned, math.sqrt(4 * self.planned))
        self._end = time.monotonic() + seconds
        self._cancel = cancel

    def left(self) -> float:
        """Seconds until the deadline; none once the caller has cancelled."""
        if self._cancel is not None and self._cancel():
            return 0.0
        return max(0.0, self._end - time.monotonic())

    def out(self) -> bool:
        """Whether the search must stop now."""
        return self.left() <= 0

    def part(self, share: float, most: float = math.inf) -> "Clock":
        """A clock for one step, with `share` of the time left and `most` seconds at most."""
        step = Clock(min(share * self.left(), most), self._cancel)
        step.planned = min(share * self.planned, most)
        step.patience = min(share * self.patience, most)
        return step
