"""The cheapest assignment whose total workload stays under a cap.

A price on workload (a Lagrange multiplier) gives a lower bound from a few plain assignments: one
just over the cap and one just under. Branching on a cell in which they differ closes the gap.
"""

import heapq
import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.one_each.matching import match, reduced_costs


class _Match(NamedTuple):
    cost: float
    total: float
    columns: Ints


class _Node(NamedTuple):
    """The matches on each side of the cap that are cheapest at `price`, and their bound."""

    bound: float
    price: float
    under: _Match
    over: _Match


class CappedMatch:
    """Minimises `cost` over assignments whose sum of `work` is at most `cap`.

    Only costs below `limit` are of interest. `found` hears of each cheaper assignment.
    Raises TimeoutError when the clock runs out.
    """

    def __init__(
        self,
        cost: Floats,
        work: Floats,
        cap: float,
        limit: float,
        found: Callable[[Ints], object],
        clock: Clock,
    ) -> None:
        self.limit = limit
        self.columns: Ints | None = None
        self._cost, self._work, self._cap, self._found = cost, work, cap, found
        self._clock = clock
        self._rows = np.arange(len(cost))
        self._root = self._relax(cost, None, None, 0.0)

    @property
    def bound(self) -> float:
        """A lower bound from prices alone."""
        return min(self._root.bound, self.limit) if self._root else self.limit

    def solve(self) -> float:
        """Branch until `columns` is the cheapest. Returns its cost, or else the limit."""
        if self._root is None:
            return self.limit
        root, base = self._root, self._cost
        reduced, rounding = reduced_costs(base + root.price * self._work, root.under.columns)
        base = np.where(reduced <= self.limit - root.bound + rounding, base, np.inf)

        tick = itertools.count()
        heap: list[tuple[float, int, _Node, tuple[tuple[int, int, bool], ...]]]
        heap = [(root.bound, next(tick), root, ())]
        while heap and self._open(heap[0][0]):
            _, _, node, choices = heapq.heappop(heap)
            under, over = node.under.columns, node.over.columns
            added = self._work[self._rows, over] - self._work[self._rows, under]
            row = int(added.argmax())
            for taken in (False, True):
                branch = (*choices, (row, int(over[row]), taken))
                kept_under, kept_over = (None, node.over) if taken else (node.under, None)
                child = self._relax(_apply(base, branch), kept_under, kept_over, node.price)
                if child:
                    heapq.heappush(heap, (child.bound, next(tick), child, branch))
        return self.limit

    def _open(self, bound: float) -> bool:
        return bound < self.limit - 1e-14 * abs(bound)

    def _relax(
        self, cost: Floats, under: _Match | None, over: _Match | None, price: float
    ) -> _Node | None:
        """Find the best price by Newton's method. None if nothing cheaper can lie here."""
        price *= 1.5 if over else 0.6
        ceiling = math.inf
        while True:
            if self._clock.out():
                raise TimeoutError
            if price == math.inf:
                columns = match(np.where(cost < np.inf, self._work, np.inf))
            else:
                columns = match(cost + price * self._work)
            if columns is None:
                return None
            cells = self._rows, columns
            new = _Match(float(cost[cells].sum()), float(self._work[cells].sum()), columns)
            fits = new.total <= self._cap
            if fits and new.cost < self.limit:
                self.limit, self.columns = new.cost, columns
                self._found(columns)
            if price == math.inf:
                if not fits:
                    return None
            else:
                bound = new.cost + price * (new.total - self._cap)
                if not self._open(bound):
                    return None
                rounding = 1e-14 * (new.cost + price * new.total)
                if under and over and bound >= ceiling - rounding:
                    return _Node(bound, price, under, over)
            under, over = (new, over) if fits else (under, new)
            if under and over:
                price = max(0.0, (under.cost - over.cost) / (over.total - under.total))
                ceiling = over.cost + price * (over.total - self._cap)
            else:
                price = 0.0 if under else math.inf


def _apply(cost: Floats, choices: tuple[tuple[int, int, bool], ...]) -> Floats:
    """`cost` with each chosen cell either barred, or the only one left in its row."""
    cost = cost.copy()
    for row, column, taken in choices:
        kept = cost[row, column] if taken else np.inf
        if taken:
            cost[row] = cost[:, column] = np.inf
        cost[row, column] = kept
    return cost
