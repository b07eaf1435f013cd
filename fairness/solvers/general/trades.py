"""What a tabu search aims at, and the parts of a trade between two people."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Floats, Ints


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
