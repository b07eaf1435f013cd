"""How even can a task list be? Its total is fixed, and loads come in steps of the grid.

Sharing out that many steps freely, as if tasks could be cut to the grid, bounds the unfairness.
"""

import math

import numpy as np

from fairness.model.plan import unfairness_of
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.level import Probe, search_levels


def least_unfairness(model: Model, clock: Clock) -> float:
    """A lower bound for a model in which every plan has the same total."""
    if not model.grid or model.cells.min(axis=0).sum() > 1e13 * model.grid:
        return 0.0
    steps = _Steps(model)
    low, high = steps.mean_range()
    return min(search_levels(steps, low, high, clock), steps.best)


class _Steps:
    """The landscape F(t) for whole steps of work. Each probe is a convex allocation."""

    def __init__(self, model: Model) -> None:
        self.people, self.best = model.people, math.inf
        sizes = np.rint(model.cells.min(axis=0) / model.grid)
        self._steps = float(sizes.sum())
        self._base, self._rise = model.existing / model.share, model.grid / model.share
        forced = model.allowed & (model.usable.sum(axis=0) == 1)
        self._least = forced @ sizes
        self._most = np.minimum(model.allowed @ sizes, np.floor(model.room / model.grid + 1e-9))
        if not np.ptp(self._base) and not np.ptp(self._rise) and not forced.any():
            # Among people who are alike, the largest tasks are best held by different people.
            self._least = np.sort(np.append(sizes, np.zeros(model.people)))[-model.people :]
            self._most = np.full(model.people, self._steps)

    def mean_range(self) -> tuple[float, float]:
        base, rise = self._base.mean(), self._rise * self._steps / self.people
        return float(base + rise.min()), float(base + rise.max())

    def floor(self, low: float) -> float:
        return 0.0

    def worth(self, bound: float, low: float) -> bool:
        return bound < self.best

    def probe(self, level: float, reach: float, quick: bool = True) -> Probe:
        """Bisect on the price of a step until the steps that are worth it add up."""
        base, rise = self._base - level, self._rise
        cheap = float((rise * (2 * base + rise * (2 * self._least - 1))).min())
        dear = float((rise * (2 * base + rise * (2 * self._most + 1))).max())
        fewer, more = self._least, self._most
        while cheap < (price := (cheap + dear) / 2) < dear and (more - fewer).sum() > 0:
            taken = np.floor((price / rise - 2 * base) / (2 * rise) + 0.5)
            taken = np.minimum(np.maximum(taken, self._least), self._most)
            if taken.sum() >= self._steps:
                dear, more = price, taken
            if taken.sum() <= self._steps:
                cheap, fewer = price, taken
        # The steps still in question all have the same price.
        extra = np.minimum(np.cumsum(more - fewer), self._steps - fewer.sum())
        gaps = base + rise * (fewer + np.diff(extra, prepend=0))
        self.best = min(self.best, float(unfairness_of(gaps)))
        return Probe(level, float(gaps @ gaps), level + float(gaps.mean()))
