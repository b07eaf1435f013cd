"""Prices under which few combinations of lists fit the budget.

Let each person draw a list with odds exp(−cost). The prices at which every task is drawn once on
average, and every sum keeps its limit, are the dual of a maximum-entropy problem. They minimise a
bound on the number of combinations, and put the likeliest lists first. Newton's method finds them.
"""

import numpy as np

from fairness.model.problem import Floats
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.small.lists import KnapsackTable, Lists
from fairness.solvers.fast_paths.small.query import PlanQuery

# The lists say little about prices far from their own, so springs hold the new ones near: one on
# their common scale, and one on each price. No fit shifts the lists' costs by more than this.
SCALE_SPRING, SPRING, MOST_SHIFT = 2.0, 0.15, 2.0
# Fitting ends after so many fits, or on a smaller shift than this.
FITS, SETTLED, NEWTON_STEPS = 5, 0.6, 3
# If the cheapest lists all cost less than this, they are too alike to fit together.
CROWDED = 2.5
# Prices are fitted on so many lists; up to the second number, they are used as they are.
SAMPLE, FEW_LISTS = 1_500, 400
# For each person: a usual budget, and one so large that the prices are scaled down to start with.
USUAL_BUDGET, LARGE_BUDGET = 3.0, 8.0


class Pricing:
    """Carries prices from query to query: those of the five sums, then of each column."""

    def __init__(self, prices: Floats, offsets: Floats) -> None:
        self._prices, self._offsets, self._scaled = prices, offsets, False

    def lists(self, query: PlanQuery, most: int, clock: Clock) -> Lists | None:
        """The `most` likeliest lists, or None if prices alone prove that no plan fits."""
        kinds, (prices, table) = query.kinds, self._start(query, clock)
        lists = None if table.budget < 0 else table.lists(SAMPLE)
        for _ in range(FITS):
            if lists is None or (lists.complete and len(lists.who) <= FEW_LISTS) or clock.out():
                break
            sample = lists if lists.complete else table.lists(SAMPLE, drawn=True)
            fitted, shift = _fitted(query, sample, prices, clock)
            if shift < SETTLED:
                break
            prices, table = fitted, KnapsackTable(query, fitted, self._offsets, clock)
            lists = None if table.budget < 0 else table.lists(SAMPLE) if lists.complete else lists
        if np.isfinite(table.budget):
            self._prices[:5] = prices[:5]
            self._prices[5:][kinds.columns] = prices[5:].repeat(kinds.copies)
        if lists and not lists.complete:
            lists = table.lists(most)
        if lists is None or lists.complete:
            return lists if lists and len(lists.who) else None
        crowded = lists.cost.max(initial=0) < min(CROWDED, lists.budget)
        return table.lists(most, drawn=True).distinct() if crowded else lists

    def _start(self, query: PlanQuery, clock: Clock) -> tuple[Floats, KnapsackTable]:
        """The last prices, on a scale that suits the query."""
        kinds, people = query.kinds, query.kinds.model.people
        sums = self._prices[:5] * (query.limits < np.inf)
        prices = np.append(sums, self._prices[5:][kinds.column])
        table = KnapsackTable(query, prices, self._offsets, clock)
        if table.budget < (LARGE_BUDGET * people if self._scaled else 0):
            return prices, table
        budget = max(table.budget, 1e-4 * np.abs(prices[5:]).sum(), 1e-9)
        prices, self._scaled = prices * USUAL_BUDGET * people / budget, True
        return prices, KnapsackTable(query, prices, self._offsets, clock)


def _fitted(query: PlanQuery, lists: Lists, prices: Floats, clock: Clock) -> tuple[Floats, float]:
    """Better prices, from all lists or from a draw, and how far they shift the lists' costs."""
    kinds = query.kinds
    limits: Floats = np.append(query.limits, kinds.copies)
    order = lists.who.argsort(kind="stable")
    who = lists.who[order]
    starts = np.flatnonzero(np.diff(who, prepend=-1))
    if len(starts) < len(kinds.headcount):
        return prices, 0.0
    used = limits < np.inf
    table = np.hstack([lists.sums[order], lists.uses[order]])[:, used]
    centres = np.add.reduceat(table, starts) / np.bincount(who)[:, None]
    table -= centres[who]
    limits, start = limits[used] - kinds.headcount @ centres, prices[used]
    sums = np.count_nonzero(used[:5])
    spread = np.ones(len(start))
    spread[:sums] = np.maximum(
        table[:, :sums].std(axis=0), 0.1 * np.abs(limits[:sums]) / len(starts)
    )
    spread[spread < 1e-100] = 1.0
    # The unknowns are a change to each price, in units of its spread, and last the scale.
    table = np.c_[table / spread, table @ start]
    limits = np.append(limits / spread, limits @ start)
    springs = np.append(np.full(len(start), SPRING), SCALE_SPRING)

    def within(change: Floats) -> Floats:
        change[-1] = max(change[-1], -0.8)
        change[:sums] = np.maximum(change[:sums], -(1 + change[-1]) * (start * spread)[:sums])
        return change

    def entropy(change: Floats) -> tuple[float, Floats]:
        cost = table @ change + table[:, -1] * lists.complete
        cheapest = np.minimum.reduceat(cost, starts)
        odds = np.exp(np.maximum(cheapest[who] - cost, -50))
        wholes = np.add.reduceat(odds, starts)
        value = kinds.headcount @ (np.log(wholes) - cheapest) + limits @ change
        return float(value + springs @ change**2 / 2), odds / wholes[who]

    change = np.zeros(len(springs))
    value, odds = entropy(change)
    for _ in range(NEWTON_STEPS):
        clock.spend(4e-4 + 6e-9 * table.size)
        weighed = table * odds[:, None]
        means = np.add.reduceat(weighed, starts)
        slope = limits - kinds.headcount @ means + springs * change
        bend = (
            table.T @ (weighed * kinds.headcount[who, None]) - (means.T * kinds.headcount) @ means
        )
        free = within(change - 1e-9 * np.sign(slope)) != change
        step = np.zeros(len(change))
        step[free] = np.linalg.solve(
            (bend + np.diag(springs + 1e-12 * bend.diagonal()))[np.ix_(free, free)], -slope[free]
        )
        for length in 0.4 ** np.arange(8):
            tried = within(change + length * step)
            if (found := entropy(tried))[0] < value:
                break
        else:
            break
        gain, change, (value, odds) = value - found[0], tried, found
        if gain < 0.1:
            break
    shift = float(np.std(table @ change))
    change *= min(1, MOST_SHIFT / max(shift, 1e-9))
    prices = np.zeros(len(used))
    prices[used] = start * (1 + change[-1]) + change[:-1] / spread
    prices[:5] = np.maximum(prices[:5], 0)
    return prices, shift
