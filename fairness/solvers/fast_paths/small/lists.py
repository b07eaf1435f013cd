"""The task lists that each person could hold in an answer to a query.

Give each task a price, and each limited sum a price of 0 or more. Whatever the prices, the lists
of a plan within the limits cost no more than all the tasks and limits do. So they exceed each
person's cheapest list by a known budget at most, and only lists within it matter. A knapsack table
says how cheaply a list can be finished, so that building them meets few dead ends.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from fairness.model.problem import Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.small.query import ABOVE, BELOW, MOVES, TOTAL, VALUE, PlanQuery

# Entries in the knapsack table, and the fewest and most steps of work that it tells apart.
TABLE_ENTRIES, FEWEST_STEPS, MOST_STEPS = 500_000, 100, 6_000
MOST_COUNTED, FEW_MOVES = 16, 3
# What is known of an unfinished list. LOT is a tiny random number that breaks ties.
WORK, COUNT, MOVED, COST, LOT = range(5)


@dataclass(frozen=True, eq=False)
class Lists:
    """One row for each list, the cheapest first. If `complete`, none within the budget is missing.

    who: its kind of row. uses: how many tasks of each kind it has. sums: see `PlanQuery.sums`.
    cost: beyond that of its holder's cheapest list. A negative `budget` proves that no plan fits.
    """

    who: Ints
    uses: NDArray[np.int16]
    sums: Floats
    cost: Floats
    budget: float
    complete: bool

    def distinct(self) -> "Lists":
        keys = np.random.default_rng(0).integers(2**36, size=self.uses.shape[1])
        first = np.sort(np.unique(self.uses @ keys + (self.who << 52), return_index=True)[1])
        parts = self.who[first], self.uses[first], self.sums[first], self.cost[first]
        return Lists(*parts, self.budget, self.complete)


class KnapsackTable:
    """For each kind of task: the least that the kinds after it add, by row, count and work so far.

    prices: those of the five sums, and then of each kind of task.
    offsets: roughly how far each person's load will be from the level.
    """

    def __init__(self, query: PlanQuery, prices: Floats, offsets: Floats, clock: Clock) -> None:
        kinds, grid = query.kinds, query.kinds.model.grid
        self._query, self._prices, self._clock = query, prices, clock
        self._low, self._high = query.work_range()
        # The table rounds the work, so whatever is linear in it is charged to the cells instead.
        usual = np.append(offsets, 0)[kinds.row] * (query.value < np.inf)
        self._rate = 2 * prices[VALUE] * usual + prices[ABOVE] - prices[BELOW]
        self._rate += prices[TOTAL] + prices[VALUE] * query.weight
        fits = kinds.work <= self._high[:, None]
        cells = self._rate[:, None] * np.where(fits, kinds.work, 0) + prices[MOVES] * kinds.moved
        self._cells, self._usual = np.where(fits, cells + prices[5:], np.inf), usual
        # Counts have an axis where they bind, or else few moves do. Its last place is "or more".
        self._axis, self._counts = COUNT, 1
        if kinds.model.counts_bind or not kinds.person.all():
            most = np.where(kinds.most < kinds.size @ kinds.copies, kinds.most + 1, 0)
            self._counts = (
                int(max(kinds.least.max(), most[most <= MOST_COUNTED].max(initial=0))) + 1
            )
        elif query.moves <= FEW_MOVES:
            self._axis, self._counts = MOVED, int(max(query.moves, 0)) + 2
        sizes = np.broadcast_to(kinds.size, kinds.work.shape)
        self._counted = sizes if self._axis == COUNT else kinds.moved
        steps = np.clip(TABLE_ENTRIES / kinds.work.size / self._counts, FEWEST_STEPS, MOST_STEPS)
        top = max(float(self._high.max()), 1e-100)
        self._exact = top <= grid * steps
        self._step = grid if self._exact else top / steps
        self._steps = int(top / self._step + 1e-6) + 1
        self._after = self._fill(soft=False)
        self.cheapest = self._after[0][:, 0, 0]
        limits = np.append(np.nan_to_num(query.limits, posinf=0), kinds.copies)
        self.worth = float(prices @ limits)
        self.worth += 1e-11 * float(np.abs(prices) @ limits + 1)
        self.budget = self.worth - float(self.cheapest @ kinds.headcount)

    def _fill(self, *, soft: bool) -> list[Floats]:
        """With `soft`, entries are −log Σ exp(−cost) over all ways to finish, not the least."""
        kinds, steps, counts = self._query.kinds, self._steps, np.arange(self._counts)
        rows = np.arange(len(kinds.headcount))
        padded = np.full((len(rows), self._counts, 2 * steps + 1), np.inf)
        ahead = sliding_window_view(padded, steps, axis=2)
        after = [self._finished()]
        whole = np.minimum(kinds.work, 2 * steps * self._step) / self._step
        for kind in reversed(range(len(kinds.copies))):
            best = padded[..., :steps] = after[-1]
            if not self._exact and not soft:
                # Work anywhere within one step, plus a task, lands in one of two steps.
                np.minimum(best[..., :-1], best[..., 1:], out=padded[..., : steps - 1])
            for many in range(1, self._most_copies(kind) + 1):
                shift = np.minimum(
                    many * whole[:, kind] + 0.5 * (self._exact or soft), steps
                ).astype(np.intp)
                later = np.minimum(counts + many * self._counted[:, kind, None], counts[-1])
                taken = ahead[rows[:, None], later, shift[:, None]]
                taken += many * self._cells[:, kind, None, None]
                best = _soft_minimum(best, taken) if soft else np.minimum(best, taken, out=taken)
                self._clock.spend((2e-5 + 2e-9 * taken.size) * (1 + 2 * soft))
            after.append(best)
        return after[::-1]

    def _finished(self) -> Floats:
        """What the sums cost for a finished list: the least over each step of work."""
        query, prices, kinds = self._query, self._prices, self._query.kinds
        start = np.arange(self._steps) * self._step
        blur = 1e-9 * self._step
        low = np.maximum(start - blur, self._low[:, None])
        high = np.minimum(start + blur + self._step * (not self._exact), self._high[:, None])
        vertex = (query.level + self._usual) * kinds.share - kinds.existing
        work = np.minimum(np.maximum(vertex[:, None], low), high)
        cost = query.sums(np.arange(len(low))[:, None], work) @ prices[:5]
        cost = np.where(low <= high, cost - self._rate[:, None] * work, np.inf)[:, None]
        if self._counts == 1:
            return cost
        counts = np.arange(self._counts)
        within = (counts >= kinds.least[:, None]) & (counts <= kinds.most[:, None])
        if self._axis == MOVED:
            within = (counts <= query.moves)[None]
        return np.where(within[..., None], cost, np.inf)

    def _most_copies(self, kind: int) -> int:
        kinds = self._query.kinds
        if (copies := int(kinds.copies[kind])) == 1 or not kinds.person.all():
            return copies
        fit = (self._high / np.maximum(kinds.work[:, kind], 1e-100)).max() + 1e-9
        return 1 if kinds.conflicts[kind, kind] else int(min(copies, kinds.most.max(), fit))

    @cached_property
    def _soft_after(self) -> list[Floats]:
        return self._fill(soft=True)

    def lists(self, most: int, *, drawn: bool = False) -> Lists:
        """Build the lists a kind of task at a time, keeping the `most` cheapest at each step.

        If `drawn`, so many are drawn at random instead, each with odds exp(−cost).
        """
        query, kinds = self._query, self._query.kinds
        who, dropped = np.arange(len(kinds.headcount)), np.inf
        who, rng = who.repeat(most // len(who) if drawn else 1), np.random.default_rng(most)
        uses = np.zeros((len(who), len(kinds.copies)), dtype=np.int16)
        state = np.zeros((len(who), 5))
        state[:, COST] = -self.cheapest[who]
        lots = 1e-7 * rng.normal(size=kinds.work.shape)
        sizes = np.broadcast_to(kinds.size, kinds.work.shape)
        work = np.minimum(kinds.work, 2 * self._steps * self._step)
        adds = np.stack([work, sizes, kinds.moved, np.minimum(self._cells, 1e300), lots], axis=-1)
        ceiling = np.c_[self._high, kinds.most, np.full(len(self._high), query.moves)]
        for kind, after in enumerate((self._soft_after if drawn else self._after)[1:]):
            many = np.arange(self._most_copies(kind) + 1)
            grown = state + many[:, None, None] * adds[who, kind]
            step = np.minimum(grown[..., WORK] / self._step + 0.5 * self._exact, self._steps - 1)
            count = np.minimum(grown[..., self._axis], self._counts - 1).astype(np.intp)
            cost = grown[..., COST] + after[who, count, step.astype(np.intp)]
            fits = cost <= min(self.budget, dropped + 1e-5, 1e300)
            for column in (WORK, COUNT, MOVED):
                fits &= grown[..., column] <= ceiling[who, column]
            if kinds.conflicts[kind].any():
                clear = ~uses[:, kinds.conflicts[kind]].any(axis=1) & (many[:, None] < 2)
                fits[1:] &= (clear | ~kinds.person[who])[1:]
            kept = np.flatnonzero(fits)
            if drawn:
                luck = np.where(fits, cost + np.log(rng.exponential(size=cost.shape)), np.inf)
                kept = luck.argmin(axis=0) * len(who) + np.arange(len(who))
                kept = kept[fits.take(kept)]
            elif len(kept) > most:
                cost = cost.take(kept)
                order = (cost + grown[..., LOT].take(kept)).argpartition(most)
                kept, dropped = kept[order[:most]], min(dropped, float(cost[order[most:]].min()))
            taken, parent = np.divmod(kept, len(who))
            who, state, uses = who[parent], grown.reshape(-1, 5).take(kept, 0), uses.take(parent, 0)
            uses[:, kind] = taken
            self._clock.spend(6e-5 + 7e-8 * fits.size)
        kept = (state[:, WORK] >= self._low[who]) & (state[:, COUNT] >= kinds.least[who])
        sums = query.sums(who[kept], state[kept, WORK], state[kept, MOVED])
        return self._priced(who[kept], uses[kept], sums, -np.inf if drawn else dropped)

    def _priced(self, who: Ints, uses: NDArray[np.int16], sums: Floats, dropped: float) -> Lists:
        """The lists at their true costs. No list was dropped whose bound is under `dropped`."""
        cost = sums @ self._prices[:5] + uses @ self._prices[5:]
        cheapest = self.cheapest + max(dropped, 0)
        np.minimum.at(cheapest, who, cost)
        budget = self.worth - float(cheapest @ self._query.kinds.headcount)
        complete = dropped == np.inf or budget < max(0, (dropped + self.cheapest - cheapest).min())
        cost -= cheapest[who]
        order = cost.argsort(kind="stable")
        order = order[cost[order] <= budget]
        return Lists(who[order], uses[order], sums[order], cost[order], budget, bool(complete))


def _soft_minimum(one: Floats, other: Floats) -> Floats:
    """−log(exp(−one) + exp(−other)), in single precision, which is much quicker."""
    with np.errstate(invalid="ignore"):
        apart = np.fmin(np.abs(one - other), 30).astype(np.float32)
    return np.minimum(one, other) - np.log(1 + np.exp(-apart))
