"""Fit lists together so that everyone has one, and each task is in one: an exact cover.

All partial plans grow by one list at a time. Each serves the task or person with the fewest lists
left to choose from. Sets of lists are rows of bits, so thousands of plans take one step at once.
Plans that leave the same tasks and people are merged, as in dynamic programming.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.small.lists import Lists
from fairness.solvers.fast_paths.small.query import ABOVE, MOVES, TOTAL, VALUE, PlanQuery

# Words of bits that are worked on at once, and the plans that are returned at most.
CHUNK, MOST_PLANS = 120_000, 40
Bits = NDArray[np.uint64]


class Cover:
    """An item is a kind of row or a kind of task. `complete` says that no plan was dropped."""

    def __init__(self, query: PlanQuery, lists: Lists, clock: Clock) -> None:
        kinds = self._kinds = query.kinds
        self._query, self._lists, self._clock = query, lists, clock
        self._takes = np.hstack(
            [np.eye(len(kinds.headcount), dtype=np.int16)[lists.who], lists.uses]
        )
        self._items = np.append(kinds.headcount, kinds.copies).astype(np.int16)
        takes = np.ascontiguousarray(self._takes.T)
        self._has = _bits(takes > 0)
        # Row offset + n holds the lists that take no more than n of an item.
        self._offsets = np.cumsum(self._items + 1) - self._items - 1
        item = np.arange(len(takes)).repeat(self._items + 1)
        self._fit = _bits(takes[item] <= (np.arange(len(item)) - self._offsets[item])[:, None])
        self._least = np.full((len(kinds.headcount), 5), 1e300)
        for row in np.unique(lists.who):
            self._least[row] = lists.sums[lists.who == row].min(axis=0)
        self._keys = np.random.default_rng(0).integers(2**62, size=len(takes))
        self.complete = lists.complete
        clock.spend(3e-4 + 5e-9 * takes.size)

    def plans(self, width: int) -> list[Ints]:
        """The best plans found, keeping the `width` cheapest partial plans at each step."""
        lists, left = self._lists, self._items[None]
        sums, cost, steps = np.zeros((1, 5)), np.zeros(1), []
        for _ in range(self._kinds.headcount.sum()):
            parent, chosen = self._children(left, sums, cost, 2 * width)
            left, sums = left[parent] - self._takes[chosen], sums[parent] + lists.sums[chosen]
            cost = cost[parent] + lists.cost[chosen]
            if not len(kept := self._undominated(left, sums)):
                return []
            kept = kept[cost[kept].argsort(kind="stable")]
            self.complete &= len(kept) <= width
            left, sums, cost = left[kept[:width]], sums[kept[:width]], cost[kept[:width]]
            steps.append((parent[kept[:width]], chosen[kept[:width]]))
            self._clock.spend(2e-4 + 4e-7 * len(parent))
        return self._best(np.flatnonzero(~left.any(axis=1)), sums, steps)

    def _children(self, left: Any, sums: Floats, cost: Floats, most: int) -> tuple[Ints, Ints]:
        """Each partial plan with each list that may come next: the `most` cheapest such pairs."""
        lists, start, ceiling = self._lists, 0, self._lists.budget
        found = [np.zeros((2, 0), dtype=np.intp)]
        while start < len(cost):
            affordable = int(lists.cost.searchsorted(ceiling - cost[start], "right"))
            if not affordable or self._clock.out():
                self.complete &= not affordable
                break
            words = -(-affordable // 64)
            part = slice(start, start + max(8, CHUNK // (words * len(self._items))))
            parent, chosen = self._options(left[part], ceiling - cost[part], words)
            parent += start
            fits = self._within(
                left[part], sums[parent] + lists.sums[chosen], parent - start, chosen
            )
            found.append(np.array([parent[fits], chosen[fits]]))
            start = part.stop
            if sum(pairs.shape[1] for pairs in found) > most * (1 + (start < len(cost))):
                pairs = np.hstack(found)
                costs = cost[pairs[0]] + lists.cost[pairs[1]]
                order = costs.argpartition(most)
                found, ceiling = [pairs[:, order[:most]]], float(costs[order[most]])
                self.complete = False
        parent, chosen = np.hstack(found)
        return parent, chosen

    def _options(self, left: Any, spare: Floats, words: int) -> tuple[Ints, Ints]:
        """For each partial plan, the lists that serve its scarcest item."""
        affordable = self._lists.cost.searchsorted(spare, "right")[:, None] - 64 * np.arange(words)
        alive = ~(~np.uint64(0) << affordable.clip(0, 64).astype(np.uint64))
        alive &= np.bitwise_and.reduce(self._fit[:, :words].take((self._offsets + left).T, 0))
        has = self._has[:, :words]
        served = np.bitwise_count(alive.T[:, None, :].copy() & has.T[:, :, None])
        counts = served.sum(axis=0, dtype=np.uint32)
        counts[left.T == 0] = 2**31
        alive &= has[counts.argmin(axis=0)]
        plan, word = np.nonzero(alive)
        place = np.flatnonzero(np.unpackbits(alive[plan, word].view(np.uint8), bitorder="little"))
        self._clock.spend(1.5e-4 + 3e-9 * served.size + 5e-9 * counts.size + 1e-7 * len(place))
        return plan[place >> 6], 64 * word[place >> 6] + (place & 63)

    def _within(self, left: Any, sums: Floats, parent: Ints, chosen: Ints) -> Bools:
        """Whether the limits can still be kept."""
        query, kinds, who = self._query, self._kinds, self._lists.who[chosen]
        rows = left[:, : len(kinds.headcount)]
        least = sums + (rows @ self._least)[parent] - self._least[who]
        fits = np.ones(len(who), dtype=bool)
        for column in np.flatnonzero((limits := query.limits) < np.inf):
            fits &= least[:, column] <= limits[column] * (1 + 1e-12) + 1e-13 * query.level
        if query.value < np.inf:
            # At best, those still to come share alike what the mean needs of them.
            share, smallest = kinds.share * kinds.person, kinds.model.share.min()
            gaps, waiting = sums[:, ABOVE], (rows @ share)[parent] - share[who]
            served = kinds.model.full_timers - waiting
            mean = (gaps / np.maximum(served, smallest)).clip(-query.reach, query.reach)
            value = sums[:, VALUE] + mean * (served * mean - 2 * gaps)
            value += np.square(served * mean - gaps) / np.maximum(waiting, smallest)
            value += query.weight * (least[:, TOTAL] - sums[:, TOTAL])
            fits &= value <= query.value + 1e-12 * limits[VALUE]
        return fits

    def _undominated(self, left: Any, sums: Floats) -> Ints:
        """Drop each plan whose neighbour leaves the same items, with no greater sums."""
        query = self._query
        gaps = sums[:, ABOVE] * (query.value < np.inf)
        drift = np.rint(gaps / (1e-9 * self._kinds.model.typical)).astype(np.int64)
        keys = left @ self._keys + drift + (sums[:, MOVES].astype(np.int64) << 40)
        order = sums[:, VALUE if query.value < np.inf else TOTAL].argsort(kind="stable")
        order = order[keys[order].argsort(kind="stable")]
        twin = np.flatnonzero(np.diff(keys[order]) == 0)
        first, second = order[twin], order[twin + 1]
        used = np.append(np.flatnonzero(query.limits < np.inf), TOTAL)
        rounding = 1e-15 * (np.abs(sums[first]) + query.level * np.array([0, 1, 1, 0, 0]))
        beaten = (sums[first] <= sums[second] + rounding)[:, used].all(axis=1)
        return np.delete(order, twin[beaten & (left[first] == left[second]).all(axis=1)] + 1)

    def _best(self, ends: Ints, sums: Floats, steps: list[tuple[Ints, Ints]]) -> list[Ints]:
        """The plans of least value, of least total and of fewest moves."""
        value = sums[ends, VALUE] - np.square(sums[ends, ABOVE]) / self._kinds.model.full_timers
        ranked = [value, sums[ends, TOTAL], sums[ends, MOVES]]
        self.complete &= len(ends) <= MOST_PLANS
        if not len(ends):
            return []
        ends = np.unique([ends[rank.argsort(kind="stable")[:MOST_PLANS]] for rank in ranked])
        picks = []
        for parent, chosen in reversed(steps):
            picks.append(chosen[ends])
            ends = parent[ends]
        lists = self._lists
        return [
            self._kinds.owner(lists.who[pick], lists.uses[pick]) for pick in np.transpose(picks)
        ]


def _bits(rows: Bools) -> Bits:
    padded = np.pad(rows, ((0, 0), (0, -rows.shape[1] % 64)))
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)
