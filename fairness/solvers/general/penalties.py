"""What a local search pays for breaking a rule. A price rises for as long as its rule is broken."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.compiled import Limit
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.general.trades import Bundles, with_no_task
from fairness.solvers.search import Search

# The factor by which a price rises or falls at each step, and the range that it stays in.
GROWTH, LEAST_PRICE, MOST_PRICE = 1.15, 1e-2, 1e9


def next_price(price: float, broken: bool) -> float:
    price *= GROWTH if broken else 1 / GROWTH
    return min(max(price, LEAST_PRICE), MOST_PRICE)


class LimitPenalty:
    """For a limit on each person's sum."""

    def __init__(self, model: Model, limit: Limit) -> None:
        self._limit, self._unit, self._price = limit, model.typical**2 / limit.typical, 1.0
        # One more row for the tasks left out, and one more column for no task.
        self.weight = np.pad(limit.cells, (0, 1))
        self._least, self._most = np.append(limit.least, 0), np.append(limit.most, np.inf)
        self._sums = np.zeros(len(self._least))

    def update(self, owner: Ints) -> Bools:
        """Take in the plan as it stands. Returns who is outside the limit, and one more False."""
        self._sums[:-1] = self._limit.sums(owner[None])[0]
        outside = (self._sums < self._least) | (self._sums > self._most)
        self._price = next_price(self._price, bool(outside.any()))
        return outside

    def of_trades(self, mine: Bundles, theirs: Bundles) -> Floats:
        return self._for_holders(mine, theirs) + self._for_holders(theirs, mine)

    def _for_holders(self, given: Bundles, taken: Bundles) -> Floats:
        who, weight = given.holder, self.weight
        gain = weight[who, taken.first] + weight[who, taken.second]
        gain -= weight[who, given.first] + weight[who, given.second]
        return self.of_gains(who, gain)

    def of_gains(self, who: Ints, gain: Floats) -> Floats:
        """What it costs that these people's sums rise by so much."""
        over, under = (self._sums - self._most)[who], (self._least - self._sums)[who]
        after = np.maximum(np.maximum(over + gain, under - gain), 0)
        return self._price * self._unit * (after - np.maximum(np.maximum(over, under), 0))


class CapPenalty:
    """For a cap on the sum over the whole plan's `cells`.

    most: gives the cap, which may tighten as better plans are found.
    step: what one task typically adds to the sum.
    rate: a further price on the sum itself, whether or not it is over the cap.
    """

    def __init__(
        self, model: Model, cells: NDArray[Any], most: Callable[[], float], step: float = 1.0
    ) -> None:
        self.cells, self._most, self._unit = with_no_task(cells), most, model.typical**2 / step
        self.price, self.rate, self.excess = 1.0, 0.0, 0.0
        self._widest_trade = 4 * float(cells.max())

    def update(self, owner: Ints) -> None:
        """Take in the plan as it stands."""
        self.excess = float(self.cells[owner, np.arange(len(owner))].sum()) - self._most()
        self.price = next_price(self.price, self.excess > 0)

    @property
    def matters(self) -> bool:
        """Whether one trade could cost anything."""
        return bool(self.rate) or self.excess > -self._widest_trade

    def of_changes(self, change: NDArray[Any]) -> Floats:
        """What it costs that the sum rises by so much."""
        further = np.maximum(change + self.excess, 0) - max(self.excess, 0)
        return self.rate * change + self.price * self._unit * further


def cap_penalties(search: Search) -> list[CapPenalty]:
    """For the moves first, then the other caps and the tasks left out, as a better plan needs."""
    model, objective, caps = search.model, search.objective, []

    def most_moves() -> float:
        lowers = objective.figure == "moves" or (search.proven and search.may_move_less)
        return search.best.moves - 1 if search.best and lowers else model.max_moves

    if model.move_range[1]:
        caps.append(CapPenalty(model, model.moved, most_moves, model.move_unit))
        if search.best and model.moves_bind:
            # One move can be worth most of the unfairness, so the first steps stay within the cap.
            caps[0].price += search.best.unfairness / model.typical**2
    for cap in model.other_caps:
        caps.append(CapPenalty(model, cap.cells, partial(float, cap.most), cap.unit))
    if objective.figure == "left":
        caps.append(CapPenalty(model, model.costs(objective), lambda: search.cutoff))
    return caps
