"""What a tabu search aims at, and the parts of a trade between two people."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.model.compiled import Limit
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model

# The factor by which a penalty rises or falls at each step, and the range that it stays in.
PENALTY_GROWTH, LEAST_PENALTY, MOST_PENALTY = 1.15, 1e-2, 1e9


@dataclass(frozen=True)
class Target:
    """The tabu search minimises Σ share × (load − level)² + Σ rate × assigned workload.

    level: one, or one each; None for the mean load, wherever that goes. With a fixed level,
        people who keep missing it count for more and more, which breaks deadlocks.
    below, above: how much a gap on each side of the level counts.
    ideal: each load's expected gap, if not 0. Those furthest from it are looked at first.
    memory: a task may not return to a person for up to this many steps.
    move_price: what each move adds.
    """

    level: Floats | float | None
    rates: Floats | float = 0.0
    below: float = 1.0
    above: float = 1.0
    ideal: Floats | None = None
    memory: int = 7
    move_price: float = 0.0


class Bundles(NamedTuple):
    """Each bundle's two tasks (one past the last task means none), holder, workload and size."""

    first: Ints
    second: Ints
    holder: Ints
    work: Floats
    size: Ints

    def at(self, places: Ints | slice) -> "Bundles":
        return Bundles._make(field[places, None] for field in self)


class TeamState(NamedTuple):
    """Where each person stands before a trade."""

    target: Target
    rates: Floats
    gaps: Floats
    squares: Floats
    urgency: Floats
    assigned: Floats
    counts: Ints
    limits: tuple[Ints, Ints]
    excess: tuple[float, float]


def with_no_task(cells: NDArray[Any]) -> NDArray[Any]:
    """With a last column of zeros, for no task."""
    return np.pad(cells, ((0, 0), (0, 1)))


def sum_change(cells: NDArray[Any], mine: Bundles, theirs: Bundles) -> NDArray[Any]:
    """How each trade changes the sum over the chosen `cells`."""
    rows = cells[mine.holder[:, 0]]
    columns = (cells[:, mine.first[:, 0]] + cells[:, mine.second[:, 0]]).T
    change = rows.take(theirs.first, axis=1) + rows.take(theirs.second, axis=1)
    change += columns.take(theirs.holder, axis=1)
    for side in (mine, theirs):
        change -= cells[side.holder, side.first] + cells[side.holder, side.second]
    return change


def squared_gaps(gaps: Floats, target: Target) -> Floats:
    """The weighted squares of `gaps`, which it overwrites."""
    if target.below != 1:
        np.maximum(gaps, -target.below * gaps, out=gaps)
    gaps *= gaps if target.above else 0
    return gaps


class LimitPenalty:
    """What trades cost by one of the model's `limits`, at a price that follows its breaches."""

    def __init__(self, model: Model, limit: Limit) -> None:
        self._limit, self._unit, self._price = limit, model.typical**2 / limit.typical, 1.0
        # One more row for the tasks left out, and one more column for no task.
        self._weight = np.pad(limit.weight, (0, 1))
        self._least, self._most = np.append(limit.least, 0), np.append(limit.most, np.inf)
        self._sums = np.zeros(len(self._least))

    def update(self, owner: Ints) -> Bools:
        """Take in the plan as it stands. Returns who is outside the limit, and one more False."""
        self._sums[:-1] = self._limit.sums(owner[None])[0]
        outside = (self._sums < self._least) | (self._sums > self._most)
        self._price *= PENALTY_GROWTH if outside.any() else 1 / PENALTY_GROWTH
        self._price = min(max(self._price, LEAST_PENALTY), MOST_PENALTY)
        return outside

    def of_trades(self, mine: Bundles, theirs: Bundles) -> Floats:
        return self._for_holders(mine, theirs) + self._for_holders(theirs, mine)

    def _for_holders(self, given: Bundles, taken: Bundles) -> Floats:
        who, weight = given.holder, self._weight
        gain = weight[who, taken.first] + weight[who, taken.second]
        gain -= weight[who, given.first] + weight[who, given.second]
        return self.of_gains(who, gain)

    def of_gains(self, who: Ints, gain: Floats) -> Floats:
        """What it costs that these people's sums rise by so much."""
        over, under = (self._sums - self._most)[who], (self._least - self._sums)[who]
        after = np.maximum(np.maximum(over + gain, under - gain), 0)
        return self._price * self._unit * (after - np.maximum(np.maximum(over, under), 0))
