"""The state that all methods share: the best plan so far, and the best bound."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.plan import mean_of, unfairness_of
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.objective import Objective
from fairness.solvers.scoring import keeps_rules


@dataclass(frozen=True, eq=False)
class Candidate:
    """A plan within the rules. Values within `tolerance` of its own count as ties.

    `unfairness_tolerance` is the same tolerance for its unfairness alone.
    `without_wish` counts the people who have wishes and get none.
    """

    owner: Ints
    value: float
    tolerance: float
    total: float
    unfairness: float
    unfairness_tolerance: float
    mean: float
    moves: int
    regret: int
    without_wish: int


class Search:
    """Methods `offer` plans and `raise_bound`; the search keeps the best of each.

    A bound of infinity proves that no plan exists.
    """

    def __init__(
        self,
        model: Model,
        objective: Objective,
        clock: Clock,
        seed: int = 0,
        on_better: Callable[["Search"], None] | None = None,
    ) -> None:
        self.model, self.objective, self.clock, self.seed = model, objective, clock, seed
        self.best: Candidate | None = None
        self.bound = 0.0
        # A plan that is proved to have the least total among the plans of its value.
        self.lightest: Candidate | None = None
        # A plan that is proved to win the further tie-breaks among those of its value and total.
        self.fewest: Candidate | None = None
        # A bound on the value, and a total below which no plan meets it.
        self.ideal = 0.0, 0.0
        # From a search for the least total, where known: the model of just the plans that tie.
        self.tied: Model | None = None
        # A lower bound on what the measures add to any plan's unfairness.
        self.measure_bound = 0.0
        # A plan to search from, which may break a rule.
        self.near: Ints | None = None
        self._on_better = on_better

    @property
    def value(self) -> float:
        return self.best.value if self.best else math.inf

    @property
    def tolerance(self) -> float:
        return self.best.tolerance if self.best else 0.0

    @property
    def cutoff(self) -> float:
        """The highest value that a better plan can have: on a grid, values come in steps."""
        model, value = self.model, self.value
        if self.objective.figure in ("moves", "regret", "left"):
            return value - 1
        if self.best is None or not model.grid:
            return value - self.tolerance
        if self.objective.figure == "total":
            return value - model.grid + self.tolerance
        if self.objective.figure == "peak":
            steps = np.ceil(
                ((value - 4 * self.tolerance) * model.share - model.existing) / model.grid
            )
            return float(model.loads((steps - 1) * model.grid).max()) + self.tolerance
        if self.objective.weight or not model.unfairness_grid:
            return value - self.tolerance
        return value - max(model.unfairness_grid - self.tolerance, self.tolerance)

    @property
    def proven(self) -> bool:
        return self.bound >= self.value - self.tolerance or self.bound > self.cutoff

    @property
    def best_bound(self) -> float:
        """The bound, raised to the value where that is proven."""
        return self.value if self.proven else self.bound

    @property
    def may_be_lighter(self) -> bool:
        """Whether the total could still break a tie."""
        if self.best is None or self.objective.figure == "total" or self.model.same_total:
            return False
        if self.lightest and self.ties_with(self.lightest):
            return False
        floor = self.ideal[1] if self.value <= self.ideal[0] + self.tolerance else 0.0
        return self.model.below(self.best.total) >= max(floor, self.objective.floor)

    @property
    def may_move_less(self) -> bool:
        """Whether the moves, or the preference before them, could still break a tie."""
        model, best = self.model, self.best
        if best is None or best is self.fewest or self.objective.figure == "moves":
            return False
        if model.preferences and best.regret > model.preferences.regret.span(model.usable)[0]:
            return True
        return best.moves > model.move_range[0]

    def ties_with(self, other: Candidate) -> bool:
        """Whether the best plan has this one's value."""
        return abs(self.value - other.value) <= max(self.tolerance, other.tolerance)

    @property
    def settled(self) -> bool:
        """Whether the value is proven, and the tie-breaks too."""
        return self.proven and not (self.may_be_lighter or self.may_move_less)

    @property
    def satisfied(self) -> bool:
        """Whether nothing that the objective asks for is left to look for."""
        if self.objective.until == "found" and self.best:
            return True
        return self.settled if self.objective.until == "settled" else self.proven

    def raise_bound(self, bound: float) -> None:
        self.bound = max(self.bound, min(bound, self.value))

    def finish(self) -> None:
        """Record that no better plan exists, ties included."""
        self.bound, self.lightest, self.fewest = self.value, self.best, self.best

    def offer(self, owner: Ints) -> Candidate | None:
        """Keep a plan if it is the best so far. Returns None if it breaks a rule or the cap."""
        new, old = self.judge(owner), self.best
        if new is None:
            return None
        if old is not None:
            tolerance = max(old.tolerance, new.tolerance)
            if new.value > old.value + tolerance:
                return new
            if new.value >= old.value - tolerance and not _wins_tie(new, old):
                return new
        same = old and (new.total, new.regret, new.moves) == (old.total, old.regret, old.moves)
        if same and old is self.fewest:
            self.fewest = new if self.ties_with(new) else old
        self.best = new
        self.bound = min(self.bound, new.value)
        if self._on_better:
            self._on_better(self)
        return new

    def offer_best_of(self, other: "Search") -> None:
        """`offer` the plan of a search on a model that has the same rows and columns."""
        if other.best:
            self.offer(other.best.owner)

    def offer_if_promising(
        self, owner: Ints, loads: Floats, spread: Floats, total: float, in_measures: float
    ) -> None:
        """`offer` a plan whose figures say that it may be the best.

        spread: each load less the mean. in_measures: what the measures add to the unfairness.
        """
        model, objective, best = self.model, self.objective, self.best
        moves = int(model.moves(owner)) if model.move_range[1] else 0
        if moves > model.max_moves:
            return
        if objective.figure == "unfairness":
            value = float((model.share * spread) @ spread) + in_measures + objective.weight * total
        elif objective.figure == "left":
            value = model.left(owner)[objective.rank]
        elif objective.figure == "peak":
            value = loads.max()
        else:
            value = total if objective.figure == "total" else moves
        wins_tie = best and (total < best.total or moves < best.moves)
        if best is None or value < best.value + (best.tolerance if wins_tie else -best.tolerance):
            self.offer(owner)

    def judge(self, owner: Ints) -> Candidate | None:
        """A plan's figures, or None if it breaks a rule or the cap."""
        model, objective = self.model, self.objective
        work = model.task_work(owner)
        total = float(work.sum())
        if total > objective.cap or total == math.inf or not keeps_rules(model, owner):
            return None
        assigned = np.bincount(owner, work, model.people)[: model.people]
        moves = int(model.moves(owner)) if model.move_range[1] else 0
        loads = (model.existing + assigned) / model.share
        peak, unfairness = float(loads.max()), float(unfairness_of(loads, model.share))
        error = 1e-15 * peak * math.sqrt(model.people)  # the rounding error in the loads
        if model.measures:
            unfairness += float(model.measures.unfairness(owner[None])[0])
            error += 1e-15 * model.measures.peak
        regret = without_wish = 0
        if model.preferences:
            regret = int(model.preferences.regret.sums(owner))
            without_wish = int(model.preferences.without_wish(owner).sum())
        unfairness_tolerance = 1e-13 * unfairness + error * (2 * math.sqrt(unfairness) + error)
        if objective.figure == "unfairness":
            value = unfairness + objective.weight * total
            tolerance = unfairness_tolerance + ROUNDING * objective.weight * total
        else:
            left = float(model.left(owner)[objective.rank]) if objective.figure == "left" else 0.0
            figures = {"total": total, "peak": peak, "moves": moves, "regret": regret, "left": left}
            value = figures[objective.figure]
            tolerance = ROUNDING * value
        mean = float(mean_of(loads, model.share))
        fairness = unfairness, unfairness_tolerance, mean
        return Candidate(
            owner.copy(), value, tolerance, total, *fairness, moves, regret, without_wish
        )


def tie_breaks(plan: Candidate) -> tuple[int, int, int]:
    """Among plans with one value and one total, the lowest of these is the best."""
    return plan.regret, plan.moves, plan.without_wish


def _wins_tie(new: Candidate, old: Candidate) -> bool:
    if abs(new.total - old.total) > ROUNDING * old.total:
        return new.total < old.total
    ours, theirs = tie_breaks(new), tie_breaks(old)
    return ours < theirs if ours != theirs else new.unfairness < old.unfairness * (1 - 1e-9)
