"""A run that is computed at full speed, and played out over a few seconds.

The browser gets the frames as soon as they exist, and plays them by itself. The server keeps the
same time, to know where Stop leaves a run and when it has been seen to its end.
"""

import math
import secrets
import time
from functools import partial

from fairness.model.problem import Problem
from fairness.solvers.genetic.runs import Run
from fairness.workspace.genetic import workers
from fairness.workspace.searching.jobs import Job
from fairness.workspace.searching.sharing import shared_results

PLAY_SECONDS, FRAMES = 5.0, 50


class Playback:
    def __init__(self, problem: Problem, empty: Run) -> None:
        key = ("genetic", empty.settings, empty.seed, empty.rules)
        self.job = Job(shared_results.once(partial(workers.compute, problem, empty), problem, key))
        self.name = secrets.token_hex(4)
        self.computed = empty
        self.played = 0.0  # seconds
        self._skips = self._is_final = False
        self._ticked = time.monotonic()

    def advance(self) -> None:
        """Take in what has been computed. The clock stands still while there is nothing to play."""
        before, self._ticked = self._ticked, time.monotonic()
        if self.computed.steps:
            self.played += math.inf if self._skips else self._ticked - before
        self._is_final = self.job.done
        # A run that is taken over from another session begins again, and must not shrink here.
        if (run := self.job.so_far) and len(run.steps) > len(self.computed.steps):
            self.computed = run.first(len(run.steps))
        self.played = min(self.played, self.time_of(self.computed.last_generation))

    def skip(self) -> None:
        self._skips = True

    @property
    def is_over(self) -> bool:
        return self._is_final and self.played >= self.time_of(self.computed.last_generation)

    @property
    def seen(self) -> Run:
        """The run as far as it has been played."""
        run = self.computed
        return run.first(sum(self.time_of(n) <= self.played for n in range(len(run.steps))))

    def frames(self) -> list[int]:
        """The generations to show. The very last comes with the result, in a new script run."""
        planned, last = self.computed.settings.generations, self.computed.last_generation
        spaced = {int(planned * (frame / FRAMES) ** 2) for frame in range(FRAMES)}
        return sorted(n for n in {*spaced, min(last, planned - 1)} if 0 <= n <= last)

    def time_of(self, generation: int) -> float:
        """The first generations, in which most happens, play slowest."""
        share = max(generation, 0) / max(self.computed.settings.generations, 1)
        return PLAY_SECONDS * math.sqrt(share)
