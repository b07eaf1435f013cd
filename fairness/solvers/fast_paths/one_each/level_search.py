"""Branch and bound on the level t that the loads gather round.

For any plan, unfairness = min over t of Σ share × (load − t)². So the optimum is the minimum of

    F(t) = min over plans of Σ share × (load − t)² + weight × total,

and F(t) − Σ share × t² is concave, being a minimum of lines. Between two probes it lies above its
chord, which bounds F from below there. The parametric idea is Katoh's (minimum-variance
problems, 1987–89).
"""

import heapq
import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

from fairness.solvers.clock import Clock


class Probe(NamedTuple):
    """F(level) = value, reached by a plan with this mean load. With no mean, only F ≥ value.

    `doubt` marks a quick probe, and is roughly how much a careful one would add.
    """

    level: float
    value: float
    mean: float | None = None
    doubt: float = 0.0


class LevelFunction(Protocol):
    """One kind of problem, as the search sees it."""

    full_timers: float

    def probe(self, level: float, reach: float, quick: bool = True) -> Probe:
        """F(level) or a lower bound on it. A bound that is not `quick` exceeds the best value.

        No level further than `reach` away is still in question. May raise TimeoutError.
        """

    def floor(self, low: float) -> float:
        """A lower bound on the value of every plan whose mean load is `low` or more."""

    def worth(self, bound: float, low: float) -> bool:
        """Whether plans of value ≥ `bound` and mean ≥ `low` could beat or out-tie the best."""


def search_levels(function: LevelFunction, low: float, high: float, clock: Clock) -> float:
    """Probe levels from `low` to `high`. Returns a bound on the unexplored; infinity if none."""
    full_timers = function.full_timers
    heap: list[tuple[float, float, float, Probe, Probe]] = []
    careful: dict[float, Probe] = {}

    def keep(left: Probe, right: Probe) -> None:
        left, right = careful.get(left.level, left), careful.get(right.level, right)
        # The best plan is optimal at its own mean, and the optimal mean rises with the level.
        start = left.level if left.mean is None else max(left.level, left.mean)
        stop = right.level if right.mean is None else min(right.level, right.mean)
        slack = 1e-15 * abs(right.level)
        if start > stop + slack or right.level - left.level <= 4 * slack:
            return
        bound, level = _chord_minimum(left, right, start, max(start, stop), full_timers)
        bound = max(bound, function.floor(start))
        if function.worth(bound, start):
            heapq.heappush(heap, (bound, start, level, left, right))

    def probe(level: float, reach: float, quick: bool = True) -> Probe:
        if clock.out():
            raise TimeoutError
        return function.probe(level, reach, quick)

    bound = function.floor(low)
    try:
        keep(probe(low, high - low), probe(high, high - low))
        while heap:
            bound, start, level, left, right = heapq.heappop(heap)
            if not function.worth(bound, start):
                continue
            width = right.level - left.level
            if max(left.doubt, right.doubt) > full_timers * width * width:
                # Splitting so narrow a stretch gains less than a careful look at its lower end.
                end = min((end for end in (left, right) if end.doubt), key=lambda end: end.value)
                if end.level not in careful:
                    careful[end.level] = probe(end.level, width, quick=False)
                keep(left, right)
                continue
            level, settled_at = _next_level(left, right, level, full_timers)
            if left.level < level < right.level:
                middle = probe(level, max(level - left.level, right.level - level))
                if middle.value < settled_at:
                    keep(left, middle)
                    keep(middle, right)
    except TimeoutError:
        return bound
    return math.inf


def _chord_minimum(
    left: Probe, right: Probe, start: float, stop: float, full_timers: float
) -> tuple[float, float]:
    """The least value of the chord bound from `start` to `stop`, and where it lies."""
    width = right.level - left.level
    rise, sag = right.value - left.value, full_timers * width * width
    level = left.level + width * (0.5 - rise / (2 * sag)) if sag else start
    level = min(max(level, start), stop)
    along = (level - left.level) / width
    rounding = 1e-14 * (abs(left.value) + abs(right.value) + sag)
    return left.value + along * (rise - sag * (1 - along)) - rounding, level


def _next_level(
    left: Probe, right: Probe, lowest: float, full_timers: float
) -> tuple[float, float]:
    """Where to probe next, and the value there that would show that no third plan lies between."""
    width = right.level - left.level
    if left.mean is None or right.mean is None:
        return min(max(lowest, left.level + 0.1 * width), right.level - 0.1 * width), math.inf
    if right.mean <= left.mean:
        return left.level, math.inf
    # Each plan is a parabola in t. Where the two cross, either a third is lower, or none is.
    parabolas = [
        _parabola(probe.level, probe.value, probe.mean or 0.0, full_timers)
        for probe in (left, right)
    ]
    gap = parabolas[1](left.level) - left.value
    level = left.level + gap / (2 * full_timers * (right.mean - left.mean))
    value = min(parabola(level) for parabola in parabolas)
    size = max(left.value, right.value)
    if size > 1e3 * value and width > 1e-9 * abs(right.level):
        # The crossing is known only to the precision of the larger value: trust it later.
        return min(max(level, left.level + 1e-3 * width), right.level - 1e-3 * width), math.inf
    return level, value - 1e-14 * size


def _parabola(
    level: float, value: float, mean: float, full_timers: float
) -> Callable[[float], float]:
    return lambda t: value + full_timers * (t - level) * (t + level - 2 * mean)
