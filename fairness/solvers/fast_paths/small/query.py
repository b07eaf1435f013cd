"""One query: is there a plan within these limits? Identical tasks or people count as one kind."""

import math
from dataclasses import dataclass

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model

# What is summed over a plan's lists, in this order. "Gap" is a load's distance from the level,
# and each person counts by their share.
VALUE, ABOVE, BELOW, TOTAL, MOVES = range(5)


class Kinds:
    """A model's distinct rows and columns, without the columns that must be left out.

    Each rank of which tasks are yet to be left out has a row that takes just so many.

    headcount, copies: how many rows, and columns, each one stands for.
    row, column: the first of them in the model. columns: all of the latter, in order.
    """

    def __init__(self, model: Model, with_moves: bool) -> None:
        self.model, people = model, model.people
        out = ~model.allowed.any(axis=0) & model.usable[-1]
        free, left = np.flatnonzero(~out), model.most_left - model.ranks @ out
        ranks = np.flatnonzero(left)
        rows = np.append(np.arange(people), np.full(len(ranks), people))
        work, moved = model.cells[rows][:, free], model.moved[rows][:, free] * with_moves
        work[people:][model.ranks[ranks][:, free] == 0] = np.inf
        self.forced_moves = int(model.moved[-1] @ out) * with_moves
        own = np.vstack(
            [
                np.c_[model.share, model.existing, model.least, model.most, model.room],
                np.c_[np.ones(len(ranks)), np.outer(left[ranks], [0, 1, 1, 0])],
            ]
        )
        row, order, self.headcount = _distinct(np.c_[rows == people, own, work, moved])
        self.row, self._rows = rows[row], rows[order]
        by_column = [-model.finite_work.max(axis=0), model.size, *model.groups]
        column, order, self.copies = _distinct(
            np.c_[np.transpose(by_column)[free], work.T, moved.T]
        )
        self.column, self.columns = free[column], free[order]
        self.work, self.moved = (part[np.ix_(row, column)] for part in (work, moved))
        self.share, self.existing, self.least, self.most, self.room = own[row].T
        self.person, self.size = self.row < people, model.size[self.column]
        groups = model.groups[:, self.column].astype(np.intp)
        self.conflicts = groups.T @ groups > 0

    def owner(self, who: Ints, uses: Ints) -> Ints:
        """The plan in which a row of each kind in `who` takes so many columns of each kind."""
        rows = np.empty(len(who), dtype=np.intp)
        rows[who.argsort(kind="stable")] = self._rows
        owner = np.full(self.model.tasks, self.model.people)
        owner[self.columns] = np.tile(rows, len(self.copies)).repeat(uses.T.ravel())
        return owner


@dataclass(frozen=True, eq=False)
class PlanQuery:
    """The plans with unfairness + weight × total ≤ `value`, and a mean load near `level`.

    reach: how near. The value is then at least Σ share × (gap² − reach²) + weight × total.
    """

    kinds: Kinds
    total: float
    moves: float
    value: float = math.inf
    weight: float = 0.0
    level: float = 0.0
    reach: float = math.inf

    @property
    def limits(self) -> Floats:
        """The most that each sum may come to."""
        drift = self.kinds.model.full_timers * self.reach
        moves = self.moves - self.kinds.forced_moves
        return np.array([self.value + drift * self.reach, drift, drift, self.total, moves])

    def sums(self, who: Ints, work: Floats, moves: Floats | float = 0.0) -> Floats:
        """What lists add to each sum, along a new last axis."""
        kinds = self.kinds
        gap = ((kinds.existing[who] + work) / kinds.share[who] - self.level) * kinds.person[who]
        weighted = kinds.share[who] * gap
        parts = weighted * gap + self.weight * work, weighted, -weighted, work, moves
        return np.stack(np.broadcast_arrays(*parts), axis=-1)

    def work_range(self) -> tuple[Floats, Floats]:
        """The least and the most work that each kind of row may be assigned."""
        kinds = self.kinds
        leeway = np.maximum(1 / kinds.share - 1 / kinds.model.full_timers, 0.5)
        widest = self.reach + np.sqrt(self.value * leeway)
        widest = widest * (1 + 1e-9) + 1e-14 * self.level
        low, high = (kinds.share * (self.level + gap) - kinds.existing for gap in (-widest, widest))
        everything = np.where(kinds.work < np.inf, kinds.work, 0) @ kinds.copies * (1 + 1e-13)
        high = np.minimum(np.minimum(high, kinds.room), np.minimum(everything, self.total))
        high = high * kinds.person
        # Whatever the others have no room for falls to each one.
        needed = kinds.work.min(axis=0) @ kinds.copies * (1 - 1e-13) - high @ kinds.headcount + high
        return np.maximum(np.maximum(low, needed - 1e-13 * high.max()), 0) * kinds.person, high


def _distinct(rows: Floats) -> tuple[Ints, Ints, Ints]:
    """With the rows sorted: the place of each distinct one, every place, and each one's count."""
    order = np.lexsort(rows.T[::-1])
    new = np.append(True, (rows[order[1:]] != rows[order[:-1]]).any(axis=1))[: len(rows)]
    return order[new], order, np.diff(np.flatnonzero(new), append=len(rows))
