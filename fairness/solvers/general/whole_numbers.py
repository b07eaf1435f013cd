"""How even can a task list be? Its total is fixed, and loads come in steps of the grid.

Sharing out that many steps freely, as if tasks could be cut to the grid, bounds the unfairness.
Where tasks are left out, each possible total is tried. A measure is bounded in the same way.
"""

import math
from dataclasses import replace

import numpy as np

from fairness.model.plan import mean_of, unfairness_of
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock

MOST_TOTALS = 40


def least_unfairness(model: Model, clock: Clock) -> tuple[float, float]:
    """A lower bound, and the least total that could meet it. 0 where totals take many values."""
    if not model.grid or model.total_range[1] > 1e13 * model.grid:
        return 0.0, 0.0
    least, most = (total / model.grid for total in model.total_range)
    totals = range(math.ceil(least * (1 - 1e-14) - 1e-6), math.floor(most * (1 + 1e-14) + 1e-6) + 1)
    if not 0 < len(totals) <= MOST_TOTALS:
        return 0.0, 0.0
    reached, bounds = _reached(model) if len(totals) > 1 else -1, {}
    for place, total in enumerate(totals):
        if reached >> place & 1 and (steps := _Steps(model, total)).possible:
            bounds[total] = 0.0 if clock.out() else steps.least_unfairness()
    bound = min(bounds.values(), default=0.0)
    tied = (total for total in bounds if bounds[total] <= bound * (1 + 1e-6) + 1e-9 * model.grid**2)
    return bound, min(tied, default=0) * model.grid


def least_in_measures(model: Model, clock: Clock) -> float:
    """A lower bound on what the measures add: each is shared out alone, as if it were the work."""
    if not (measures := model.measures):
        return 0.0
    bounds = []
    for amounts, carried in zip(measures.amounts, measures.carried, strict=True):
        cells = np.where(model.usable, 0.0, np.inf)
        cells[: model.people] += amounts
        own = [x for x in model.rules.limits if not ((x.cells != amounts) & model.allowed).any()]
        room = np.min([np.full(model.people, np.inf), *(limit.most for limit in own)], axis=0)
        alone = replace(model, cells=cells, existing=carried, room=room, limits=tuple(own))
        bounds.append(least_unfairness(alone, clock)[0])
    return float(measures.weights @ bounds)


def _reached(model: Model) -> int:
    """Bit n is set if a total of n steps above the least can be had. All bits, where unknown."""
    free = model.usable[-1] & model.allowed.any(axis=0)
    sizes, left = model.work.min(axis=0), model.most_left - model.ranks @ ~model.allowed.any(axis=0)
    if not (
        model.partial and model.task_list and model.size.max() == 1 and np.isfinite(left).all()
    ):
        return -1
    reached, window = 1, 2**MOST_TOTALS - 1
    for rank, many in zip(model.ranks, left.astype(int), strict=True):
        steps = np.sort(np.rint(sizes[free & (rank > 0)] / model.grid)).astype(int).tolist()
        kept = len(steps) - many
        # For each number of tasks kept so far: how far their sum can exceed that of the smallest.
        ways = [reached] + [0] * kept
        for place, size in enumerate(steps):
            for n in range(min(place + 1, kept), max(0, place - many), -1):
                ways[n] |= ways[n - 1] << min(size - steps[n - 1], MOST_TOTALS) & window
        reached = ways[-1]
    return reached


class _Steps:
    """So many whole steps of work, to be shared out freely: a convex allocation."""

    def __init__(self, model: Model, steps: int) -> None:
        self._model = model
        sizes = np.rint(model.cells.min(axis=0) / model.grid)
        self._steps = float(steps)
        self._base, self._rise = model.existing / model.share, model.grid / model.share
        forced = model.allowed & (model.usable.sum(axis=0) == 1)
        floor = np.ceil(model.least_work / model.grid * (1 - 1e-14) - 1e-9).clip(0)
        self._least = np.maximum(forced @ sizes, floor)
        theirs = np.rint(model.finite_work.sum(axis=1) / model.grid)
        self._most = np.minimum(theirs, np.floor(model.room / model.grid * (1 + 1e-14) + 1e-9))
        self.possible = self._least.sum() <= steps <= self._most.sum()
        self.possible &= (floor <= self._most).all()
        if not (np.ptp(self._base) or np.ptp(self._rise) or np.ptp(floor) or forced.any()):
            # Among people who are alike, the largest tasks are best held by different people.
            largest = np.sort(np.append(sizes, np.zeros(model.people)))[-model.people :]
            self._least = np.maximum(largest, floor)
            self._most = np.full(model.people, self._steps)
            self.possible &= self._least.sum() <= steps

    def least_unfairness(self) -> float:
        """Bisect on the price of a step until the steps that are worth it add up."""
        model, grid, rise = self._model, self._model.grid, self._rise
        base = self._base - (
            mean_of(self._base, model.share) + grid * self._steps / model.full_timers
        )
        cheap = float((grid * (2 * base + rise * (2 * self._least - 1))).min())
        costly = float((grid * (2 * base + rise * (2 * self._most + 1))).max())
        fewer, more = self._least, self._most
        while cheap < (price := (cheap + costly) / 2) < costly and (more - fewer).sum() > 0:
            taken = np.floor((price / grid - 2 * base) / (2 * rise) + 0.5)
            taken = np.minimum(np.maximum(taken, self._least), self._most)
            if taken.sum() >= self._steps:
                costly, more = price, taken
            if taken.sum() <= self._steps:
                cheap, fewer = price, taken
        # The steps still in question all have the same price.
        extra = np.minimum(np.cumsum(more - fewer), self._steps - fewer.sum())
        gaps = base + rise * (fewer + np.diff(extra, prepend=0))
        return float(unfairness_of(gaps, model.share))
