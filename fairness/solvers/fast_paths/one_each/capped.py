"""The cheapest assignment that stays under caps on sums such as its total workload or its moves.

A price on the capped sum (a Lagrange multiplier) gives a lower bound from a few plain assignments:
one just over the cap and one just under. Branching on a cell in which they differ closes the gap.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.caps import Cap
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.one_each.matching import match_in_time, reduced_costs


class _Match(NamedTuple):
    """`excess` is how far it is over each cap."""

    cost: float
    excess: tuple[float, ...]
    columns: Ints


class _Node(NamedTuple):
    """The matches on each side of the cap `side` that are cheapest at `prices`, and their bound."""

    bound: float
    prices: tuple[float, ...]
    side: int
    under: _Match
    over: _Match | None


class CappedMatch:
    """Minimises `cost` over the assignments that keep the caps.

    Only costs below `limit` are of interest. `found` hears of each cheaper assignment. Costs come
    in multiples of `step`, if given. Raises TimeoutError when the clock runs out.
    """

    def __init__(
        self,
        cost: Floats,
        caps: Sequence[Cap],
        limit: float,
        found: Callable[[Ints], object],
        clock: Clock,
        step: float = 0.0,
    ) -> None:
        self.limit = limit
        self.columns: Ints | None = None
        self._cost, self._caps, self._found, self._step = cost, caps, found, step
        self._clock = clock
        self._rows = np.arange(len(cost))
        self._root = self._relax(cost, (0.0,) * len(caps))

    @property
    def bound(self) -> float:
        """A lower bound from prices alone."""
        return min(self._root.bound, self.limit) if self._root else self.limit

    def solve(self) -> float:
        """Branch until `columns` is the cheapest. Returns its cost, or else the limit."""
        if self._root is None:
            return self.limit
        root, base = self._root, self._cost
        reduced, rounding = reduced_costs(self._priced(base, root.prices), root.under.columns)
        base = np.where(reduced <= self.limit - root.bound + rounding, base, np.inf)

        tick = itertools.count()
        heap: list[tuple[float, int, _Node, tuple[tuple[int, int, bool], ...]]]
        heap = [(root.bound, next(tick), root, ())]
        while heap and self._open(heap[0][0]):
            _, _, node, choices = heapq.heappop(heap)
            assert node.over is not None
            under, over, cells = node.under.columns, node.over.columns, self._caps[node.side].cells
            row = int((cells[self._rows, over] - cells[self._rows, under]).argmax())
            for taken in (False, True):
                branch = (*choices, (row, int(over[row]), taken))
                kept = (None, node.over) if taken else (node.under, None)
                if child := self._relax(_apply(base, branch), node.prices, node.side, *kept):
                    heapq.heappush(heap, (child.bound, next(tick), child, branch))
        return self.limit

    def _open(self, bound: float) -> bool:
        return bound < self.limit - 0.99 * self._step - 1e-14 * abs(bound)

    def _priced(self, cost: Floats, prices: Sequence[float]) -> Floats:
        for cap, price in zip(self._caps, prices, strict=True):
            cost = cost + price * cap.cells if price else cost
        return cost

    def _relax(
        self,
        cost: Floats,
        prices: tuple[float, ...],
        side: int = 0,
        under: _Match | None = None,
        over: _Match | None = None,
    ) -> _Node | None:
        """Price each cap in turn, ending on one that binds. None if nothing cheaper lies here."""
        for turn in itertools.count(1):
            node = self._newton(cost, list(prices), side, under, over)
            if node is None or (node.over and turn >= 2 * len(prices) - 1):
                break
            prices, side, under, over = node.prices, (side + 1) % len(prices), None, None
        return node

    def _newton(
        self,
        cost: Floats,
        prices: list[float],
        side: int,
        under: _Match | None,
        over: _Match | None,
    ) -> _Node | None:
        """Find the best price for one cap by Newton's method."""

        def value(of: _Match, price: float) -> float:
            at = [*prices[:side], price, *prices[side + 1 :]]
            return of.cost + sum(p * excess for p, excess in zip(at, of.excess, strict=True))

        price, ceiling = prices[side] * (1.5 if over else 0.6), math.inf
        while True:
            if price == math.inf:
                new = self._match(np.where(cost < np.inf, self._caps[side].cells, np.inf), cost)
                if new is None or new.excess[side] > 0:
                    return None
            else:
                prices[side] = price
                new = self._match(self._priced(cost, prices), cost)
                if new is None or not self._open(bound := value(new, price)):
                    return None
                if not price and new.excess[side] <= 0:
                    return _Node(bound, tuple(prices), side, new, None)
                paid = zip(prices, new.excess, self._caps, strict=True)
                rounding = 1e-14 * (new.cost + sum(p * (x + cap.most) for p, x, cap in paid))
                if under and over and bound >= ceiling - rounding:
                    return _Node(bound, tuple(prices), side, under, over)
            under, over = (new, over) if new.excess[side] <= 0 else (under, new)
            if under and over:
                span = over.excess[side] - under.excess[side]
                price = max(0.0, (value(under, 0) - value(over, 0)) / span)
                ceiling = value(over, price)
            else:
                price = 0.0 if under else math.inf

    def _match(self, priced: Floats, cost: Floats) -> _Match | None:
        if self._clock.out():
            raise TimeoutError
        if (columns := match_in_time(priced, self._clock)) is None:
            return None
        cells = self._rows, columns
        excess = tuple(float(cap.cells[cells].sum()) - cap.most for cap in self._caps)
        new = _Match(float(cost[cells].sum()), excess, columns)
        if max(excess) <= 0 and new.cost < self.limit:
            self.limit, self.columns = new.cost, columns
            self._found(columns)
        return new


def _apply(cost: Floats, choices: tuple[tuple[int, int, bool], ...]) -> Floats:
    """`cost` with each chosen cell either barred, or the only one left in its row."""
    cost = cost.copy()
    for row, column, taken in choices:
        kept = cost[row, column] if taken else np.inf
        if taken:
            cost[row] = cost[:, column] = np.inf
        cost[row, column] = kept
    return cost
