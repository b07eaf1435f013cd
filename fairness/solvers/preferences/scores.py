"""The preferences as the solvers see them: what each cell gives up against the most wanted one."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.caps import Cap
from fairness.solvers.grid import grid_of

# Scores that have no common step are told apart to one part in so many of the largest.
MOST_STEPS = 1e9


@dataclass(frozen=True, eq=False)
class Preferences:
    """The most preference is the least regret, and `min_preference` is a cap on the regret.

    regret: by how many steps each cell's score is below the best in its column.
    wished: people × columns, where the person has a positive score for a task.
    has_wishes: the people who have a wish that the rules do not bar.
    """

    regret: Cap
    wished: Bools
    has_wishes: Bools

    def without_wish(self, owner: Ints) -> Bools:
        """Who has wishes and gets none of them."""
        chosen = owner == np.arange(len(self.wished))[:, None]
        return self.has_wishes & ~(self.wished & chosen).any(axis=1)

    def within(self, regret: float) -> "Preferences":
        """Under a further cap on the regret."""
        return replace(self, regret=self.regret._replace(most=min(self.regret.most, regret)))

    def of(self, rows: Ints, columns: Ints) -> "Preferences":
        """For these rows and columns, in that order."""
        people = rows[rows < len(self.wished)]
        regret = self.regret._replace(cells=self.regret.cells[np.ix_(rows, columns)])
        return Preferences(regret, self.wished[np.ix_(people, columns)], self.has_wishes[people])


def in_steps(scores: Floats, least: float | None) -> tuple[Ints, float]:
    """The scores as whole numbers of one step, and `least` likewise, allowing for rounding."""
    largest, error = float(np.abs(scores).max()) or 1.0, 1e-6
    if (step := grid_of(np.abs(scores).ravel())) < largest / MOST_STEPS:
        step, error = largest / MOST_STEPS, scores.shape[1] / 2
    steps = np.rint(scores / step).astype(np.intp)
    if least is None:
        return steps, -math.inf
    wanted = min(max(least / step, -1e18), 1e18)
    return steps, math.ceil(wanted - error - 1e-15 * abs(wanted))


def preferences_of(steps: Ints, least: float, wishes: Any, usable: Bools) -> Preferences:
    """From the scores and their least sum in steps, and each cell's number of wishes."""
    best = np.where(usable, steps, steps.min(axis=0)).max(axis=0)
    regret = (best - steps) * usable
    unit = float(np.median(regret[regret > 0])) if regret.any() else 1.0
    wished = (wishes > 0) & usable[: len(wishes)]
    return Preferences(Cap(regret, int(best.sum()) - least, unit), wished, wished.any(axis=1))
